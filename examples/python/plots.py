"""Draws the three plots for the synthetic commute, into the folder that is given."""

import sys
from pathlib import Path

import pandas as pd

import suffice

commute = Path(__file__).resolve().parents[1] / "commute"
folder = Path(sys.argv[1] if len(sys.argv) > 1 else ".")
minutes = pd.read_csv(commute / "minutes.csv", index_col="day")

routes = suffice.Paths(commute / "roads.csv", "Home", "Office")
axes = suffice.plot.scenarios(minutes, suffice.reduce(minutes, routes))
axes.set_ylabel("minutes")
axes.figure.savefig(folder / "scenarios.png", dpi=110)

four = suffice.Select(4)
results = [
    suffice.approximate(minutes, four, range(1, 5), method=method, effort=0.1)
    for method in ("optimize", "kmeans")
]
suffice.plot.curve(*results).figure.savefig(folder / "curve.png", dpi=110)
suffice.plot.worst_cases(minutes, results[0], four).figure.savefig(folder / "worst.png", dpi=110)
