"""Reduces synthetic fuel prices for a Pyomo model, and solves the small robust model in Pyomo."""

import numpy as np
import pandas as pd
import pyomo.environ as pyo

import suffice

FUELS = ["gas", "coal", "oil", "wood"]
draws = np.random.default_rng(0).lognormal([3.9, 3.8, 4.1, 4.0], 0.2, size=(300, 4))
prices = pd.DataFrame(draws, columns=[f"buy[{fuel}]" for fuel in FUELS])

model = pyo.ConcreteModel()
model.buy = pyo.Var(FUELS, bounds=(0, 6), domain=pyo.Integers)
model.demand = pyo.Constraint(expr=sum(model.buy.values()) == 10)
few = suffice.reduce(prices, suffice.Model(model), criterion="hull")

model.worst = pyo.Var()
model.cost = pyo.Objective(expr=model.worst)
model.scenarios = pyo.ConstraintList()
for row in few.scenarios.to_numpy():
    model.scenarios.add(row @ list(model.buy.values()) <= model.worst)
pyo.SolverFactory("highs").solve(model)
print(f"Pyomo on {len(few.kept)} rows: {pyo.value(model.worst):.2f}")
