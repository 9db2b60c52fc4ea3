"""Reduces synthetic fuel prices for a Pyomo model, and solves the small robust model in Pyomo."""

import tempfile
from pathlib import Path

import numpy as np
import pandas as pd
import pyomo.environ as pyo

import suffice

FUELS = ["gas", "coal", "oil", "wood"]
model = pyo.ConcreteModel()
model.buy = pyo.Var(FUELS, bounds=(0, 6), domain=pyo.Integers)
model.demand = pyo.Constraint(expr=sum(model.buy.values()) == 10)
model.cost = pyo.Objective(expr=sum(model.buy.values()))

# Pyomo writes buy[gas] as buy(gas), and the table's columns must have those names.
draws = np.random.default_rng(0).lognormal([3.9, 3.8, 4.1, 4.0], 0.2, size=(300, 4))
prices = pd.DataFrame(draws, columns=[f"buy({fuel})" for fuel in FUELS])
with tempfile.TemporaryDirectory() as folder:
    file = Path(folder) / "fuel.lp"
    model.write(str(file), io_options={"symbolic_solver_labels": True})
    few = suffice.reduce(prices, suffice.Model(file), criterion="hull")
    direct = suffice.solve(prices, suffice.Model(file))
print(few)

model.worst = pyo.Var()
model.cost.set_value(model.worst)
model.scenarios = pyo.ConstraintList()
for row in few.scenarios.to_numpy():
    model.scenarios.add(
        sum(price * model.buy[fuel] for fuel, price in zip(FUELS, row, strict=True)) <= model.worst
    )
pyo.SolverFactory("highs").solve(model)
print(f"Pyomo on {len(few.kept)} rows: {pyo.value(model.worst):.2f}")
print(f"suffice on all rows: {direct.objective:.2f}")
