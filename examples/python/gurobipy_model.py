"""Reduces synthetic fuel prices for a gurobipy model, and solves the small robust one in Gurobi."""

import gurobipy as gp
import numpy as np
import pandas as pd

import suffice

draws = np.random.default_rng(0).lognormal([3.9, 3.8, 4.1, 4.0], 0.2, size=(300, 4))
prices = pd.DataFrame(draws, columns=[f"buy[{fuel}]" for fuel in range(4)])

model = gp.Model()
buy = model.addMVar(4, ub=6, vtype=gp.GRB.INTEGER, name="buy")
model.addConstr(buy.sum() == 10)
few = suffice.reduce(prices, suffice.Model(model), criterion="hull")

worst = model.addMVar(1, lb=-gp.GRB.INFINITY, obj=1, name="worst")
model.addConstr(few.scenarios.to_numpy() @ buy <= worst)
model.Params.OutputFlag = 0
model.optimize()
print(f"Gurobi on {len(few.kept)} rows: {model.ObjVal:.2f}")
