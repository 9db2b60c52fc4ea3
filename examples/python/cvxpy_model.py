"""Reduces synthetic fuel prices for a CVXPY model, and solves the small robust model in CVXPY."""

import cvxpy as cp
import numpy as np

import suffice

prices = np.random.default_rng(0).lognormal([3.9, 3.8, 4.1, 4.0], 0.2, size=(300, 4))

buy = cp.Variable(4, name="buy", integer=True, bounds=[0, 6])
demand = [cp.sum(buy) == 10]
model = suffice.Model.from_function(lambda price: cp.Problem(cp.Minimize(price @ buy), demand))
few = suffice.reduce(prices, model, criterion="hull")

robust = cp.Problem(cp.Minimize(cp.max(few.scenarios @ buy)), demand)
print(f"CVXPY on {len(few.kept)} rows: {robust.solve(cp.HIGHS):.2f}")
