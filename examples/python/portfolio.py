"""Picks the five stocks with the best worst week, from synthetic returns of both signs."""

import numpy as np
import pandas as pd

import suffice

generator = np.random.default_rng(0)
market = generator.standard_t(4, size=(1000, 1)) * 0.015
draws = 0.002 + market * generator.uniform(0.5, 1.5, 30) + generator.normal(0, 0.02, (1000, 30))
weeks = pd.date_range("2005-01-07", periods=1000, freq="W-FRI").date
returns = pd.DataFrame(draws, index=weeks, columns=[f"stock {number}" for number in range(30)])

five = suffice.Select(5)
few = suffice.reduce(returns, five, maximize=True)
print(f"Only {len(few.kept)} weeks can be the worst for any five stocks.")

best = suffice.solve(returns, five, maximize=True)
print(f"Hold {', '.join(best.decision)}.")
print(f"Their worst week, {weeks[best.worst_scenario]}, returned {best.objective / 5:.1%}.")

# A ratio of signed returns has no meaning, so this guarantee is a difference.
three = suffice.approximate(returns, five, k=3, maximize=True, absolute=True)
print(f"Three scenarios would cost at most {three.guarantee / 5:.1%} in the worst week.")
