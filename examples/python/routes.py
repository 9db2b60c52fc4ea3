"""Draws every route of the synthetic commute on every day, and marks each route's worst day."""

import sys
from collections.abc import Iterator
from pathlib import Path

import pandas as pd
from matplotlib import pyplot

import suffice

commute = Path(__file__).resolve().parents[1] / "commute"
minutes = pd.read_csv(commute / "minutes.csv", index_col="day")
roads = pd.read_csv(commute / "roads.csv")
few = suffice.reduce(minutes, suffice.Paths(roads, "Home", "Office"))


def routes(place: str, taken: list[str]) -> Iterator[tuple[str, list[str]]]:
    """The name and the roads of each way from this place to the office."""
    if place == "Office":
        yield place, taken
    for road, _, to in roads[roads["from"] == place].itertuples(index=False):
        for name, whole in routes(to, [*taken, road]):
            yield f"{place} > {name}", whole


times = pd.DataFrame({name: minutes[taken].sum(axis=1) for name, taken in routes("Home", [])})
worst = times.max().sort_values(ascending=False)
times = times[worst.index]

figure, ax = pyplot.subplots(figsize=(8.5, 3.1), layout="constrained")
for at, route in enumerate(times):
    label = "one day" if at == 0 else None
    ax.scatter(times[route], [at] * len(times), marker="|", color="0.6", lw=0.7, label=label)
for day, marker in zip(few.labels, "osD^", strict=True):
    decided = [at for at, route in enumerate(times) if times[route].idxmax() == day]
    ax.scatter(worst.iloc[decided], decided, s=60, marker=marker, label=day)
ax.text(worst.min() + 1, len(worst) - 1, "the best worst case", va="center")
ax.set_yticks(range(len(worst)), worst.index)
ax.set(xlabel="minutes (synthetic data)", ylim=(-0.6, len(worst) - 0.4))
ax.spines[["top", "right"]].set_visible(False)
figure.suptitle(f"Of {len(minutes)} days, only {len(few.kept)} are ever a route's worst")
figure.legend(loc="outside lower center", ncols=5, frameon=False, handletextpad=0.1)
figure.savefig(Path(sys.argv[1] if len(sys.argv) > 1 else ".") / "routes.png", dpi=110)
print(f"The best worst case is {worst.min():.1f} minutes, on {worst.idxmin()}")
