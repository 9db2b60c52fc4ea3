"""How the kept rows grow with `within`, for portfolios of five on synthetic returns."""

import sys
from pathlib import Path

import numpy as np
from matplotlib import pyplot

import suffice

draws = np.random.default_rng(0).standard_t(5, size=(1000, 1 + 20))
returns = 0.01 * draws[:, :1] + 0.02 * draws[:, 1:]
five = suffice.Select(5)

shares = [0, 0.02, 0.05, 0.1, 0.15, 0.2, 0.3, 0.4]
kept = [len(suffice.reduce(returns, five, maximize=True, within=share).kept) for share in shares]
for_all = len(suffice.reduce(returns, five, maximize=True).kept)

figure, ax = pyplot.subplots(figsize=(5, 2.6), layout="constrained")
ax.plot(shares, kept, marker="o", label="within D of the optimum")
ax.axhline(for_all, color="0.4", linestyle=":", label="every portfolio")
ax.set(xlabel="D", ylabel="rows kept of 1,000 (synthetic)", ylim=(0, 1.1 * for_all))
ax.spines[["top", "right"]].set_visible(False)
ax.legend(frameon=False, loc="lower right")
figure.savefig(Path(sys.argv[1] if len(sys.argv) > 1 else ".") / "within.png", dpi=110)
print(f"{kept[0]} rows decide the optimum, and {for_all} serve every portfolio")
