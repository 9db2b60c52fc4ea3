"""Finds the extreme days to add to four typical ones, for the synthetic island, and draws them."""

import sys
from pathlib import Path

import pandas as pd
import pyomo.environ as pyo
from matplotlib import pyplot

import suffice

HOURS = range(24)
COSTS = {"solar": 130, "wind": 330, "battery": 60, "diesel": 210}

island = Path(__file__).resolve().parents[1] / "island"
hourly = pd.read_csv(island / "hourly.csv", index_col="time", parse_dates=True)
days = hourly.set_index([hourly.index.normalize(), hourly.index.hour]).unstack()

# Any typical days will do, such as those of tsam or k-means.
quarters = days.groupby(days.index.quarter)
typical, weights = quarters.mean(), quarters.size() / len(days)


def operate(block: pyo.Block, size: pyo.Var, day: pd.Series) -> None:
    """One day's operation of plants of these sizes."""
    for name in ("fuel", "charge", "discharge", "stored"):
        block.add_component(name, pyo.Var(HOURS, domain=pyo.NonNegativeReals))
    block.rules = pyo.ConstraintList()
    for h in HOURS:
        green = day["sun", h] * size["solar"] + day["wind", h] * size["wind"]
        supply = green + block.fuel[h] + block.discharge[h] - block.charge[h]
        gain = 0.9 * block.charge[h] - block.discharge[h]
        block.rules.add(supply >= day["demand", h])
        block.rules.add(block.stored[h] == block.stored[(h - 1) % 24] + gain)
        block.rules.add(block.stored[h] <= size["battery"])
        block.rules.add(block.fuel[h] <= size["diesel"])
    block.rules.add(sum(block.fuel.values()) <= 150)


def build(day: pd.Series) -> pyo.ConcreteModel:
    """The typical days carry the costs. The uncertain day only has to be served."""
    m = pyo.ConcreteModel()
    m.size = pyo.Var(list(COSTS), domain=pyo.NonNegativeReals)
    m.typical, m.extreme = pyo.Block(typical.index), pyo.Block()
    for key in typical.index:
        operate(m.typical[key], m.size, typical.loc[key])
    operate(m.extreme, m.size, day)
    fuel = sum(weights[key] * sum(m.typical[key].fuel.values()) for key in typical.index)
    m.cost = pyo.Objective(expr=sum(COSTS[name] * m.size[name] for name in COSTS) + 90 * fuel)
    return m


model = suffice.Model.from_function(build, recourse="extreme.*")
best = suffice.solve(days, model, support=True)
hopeful = suffice.solve(typical, model)

print("Extreme days:", *best.scenarios.index.strftime("%Y-%m-%d"))
for title, design in (("Typical days alone", hopeful), ("With the extreme days", best)):
    sizes = (f"{name} {design.decision.get(f'size[{name}]', 0):.1f}" for name in COSTS)
    print(f"{title}: {design.objective:,.0f} a day, with", ", ".join(sizes))

figure, axes = pyplot.subplots(1, 3, figsize=(9, 3.1), layout="constrained")
units = {"demand": "demand, MW", "sun": "sun, share of capacity", "wind": "wind, share of capacity"}
for ax, (name, unit) in zip(axes, units.items(), strict=True):
    ax.plot(days[name].T, color="0.85", linewidth=0.5)
    for date, day in best.scenarios[name].iterrows():
        ax.plot(day, linewidth=2, label=f"{date.day} {date:%B}")
    ax.set(xlabel="hour", ylabel=unit, xticks=range(0, 24, 6))
    ax.spines[["top", "right"]].set_visible(False)
figure.legend(
    *axes[0].get_legend_handles_labels(),
    title="The extreme days among 365 (synthetic)",
    loc="outside upper center",
    ncols=len(best.support),
    frameon=False,
)
figure.savefig(Path(sys.argv[1] if len(sys.argv) > 1 else ".") / "extreme-days.png", dpi=110)
