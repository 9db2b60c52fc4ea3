"""Reduces synthetic fuel prices for a linopy model, and solves the small robust model in linopy."""

import linopy
import numpy as np
import pandas as pd
import xarray as xr

import suffice

fuels = pd.Index(["gas", "coal", "oil", "wood"], name="fuel")
draws = np.random.default_rng(0).lognormal([3.9, 3.8, 4.1, 4.0], 0.2, size=(300, 4))
prices = xr.DataArray(draws, coords=[pd.RangeIndex(300, name="week"), fuels])

model = linopy.Model()
buy = model.add_variables(0, 6, coords=[fuels], name="buy", integer=True)
model.add_constraints(buy.sum() == 10)
costs = pd.DataFrame({"column": ["*"], "variable": ["buy[*]"]})
few = suffice.reduce(prices, suffice.Model(model, map=costs), criterion="hull")

worst = model.add_variables(name="worst")
model.add_constraints((buy * few.scenarios).sum("fuel") <= worst)
model.add_objective(1 * worst)
model.solve("highs", output_flag=False)
print(f"linopy on {len(few.kept)} rows: {model.objective.value:.2f}")
