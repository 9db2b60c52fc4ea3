"""Reduces synthetic fuel prices for a PuLP model, and solves the small robust model in PuLP."""

import numpy as np
import pandas as pd
import pulp

import suffice

draws = np.random.default_rng(0).lognormal([3.9, 3.8, 4.1, 4.0], 0.2, size=(300, 4))
prices = pd.DataFrame(draws, columns=["gas", "coal", "oil", "wood"])

model = pulp.LpProblem("fuel")
buy = [model.add_variable(fuel, 0, 6, pulp.LpInteger) for fuel in prices]
model += pulp.lpSum(buy) == 10
few = suffice.reduce(prices, suffice.Model(model), criterion="hull")

worst = model.add_variable("worst")
model.setObjective(worst)
for row in few.scenarios.to_numpy().tolist():
    model += pulp.lpDot(row, buy) <= worst
model.solve(pulp.HiGHS(msg=False))
print(f"PuLP on {len(few.kept)} rows: {worst.value():.2f}")
