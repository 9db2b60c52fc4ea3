"""Synthetic models of several kinds and sizes, as LP files with tables of cost scenarios.

Run it with a folder to write them there.
"""

import sys
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from pathlib import Path
from typing import TypeAlias

import numpy as np
from instances import Floats
from numpy.random import Generator

Terms: TypeAlias = dict[str, float]


@dataclass
class Instance:
    columns: list[str]
    table: Floats
    maximize: bool = False
    certain_costs: Terms = field(default_factory=dict)
    constraints: list[str] = field(default_factory=list)
    bounds: list[str] = field(default_factory=list)
    binaries: list[str] = field(default_factory=list)

    def require(self, terms: Terms, relation: str, side: float) -> None:
        self.constraints.append(f"c{len(self.constraints)}: {linear(terms)} {relation} {side:.6g}")

    def bound(self, names: Iterable[str], lower: float, upper: float) -> None:
        self.bounds += [f"{lower:.6g} <= {name} <= {upper:.6g}" for name in names]

    def write(self, model: Path, table: Path) -> None:
        means = dict(zip(self.columns, self.table.mean(axis=0), strict=True))
        lines = ["Maximize" if self.maximize else "Minimize"]
        lines += [f"total: {linear(means | self.certain_costs)}", "Subject To", *self.constraints]
        lines += ["Bounds", *self.bounds, "Binaries", *self.binaries, "End", ""]
        model.write_text("\n".join(lines))
        np.savetxt(table, self.table, "%.2f", ",", header=",".join(self.columns), comments="")


def linear(terms: Terms) -> str:
    return "\n ".join(f"{value:+.6g} {name}" for name, value in terms.items())


def names(stem: str, *shape: int) -> list[str]:
    return ["_".join(map(str, (stem, *index))) for index in np.ndindex(shape)]


def ones(variables: Iterable[str]) -> Terms:
    return dict.fromkeys(variables, 1)


def scenarios(random: Generator, rows: int, means: Floats, factors: int = 5) -> Floats:
    """Log-normal around the means: a common level, some factors with signed loadings, and noise."""
    loadings = random.normal(size=(factors, means.size)) / factors**0.5
    shocks = 0.1 * random.normal(size=(rows, 1))
    shocks = shocks + 0.15 * random.normal(size=(rows, factors)) @ loadings
    costs: Floats = means * np.exp(shocks + 0.05 * random.normal(size=shocks.shape))
    return costs


def storage(random: Generator, hours: int = 168, weeks: int = 1000) -> Instance:
    """A site that buys and sells power for a week, with a small load and a large battery."""
    daily = np.sin(2 * np.pi * (np.arange(hours) - 9) / 24)
    drift = np.cumsum(random.normal(0, 1.5, (weeks, hours)), axis=1)
    prices = random.normal(50, 6, (weeks, 1)) + random.normal(15, 5, (weeks, 1)) * daily + drift
    site = Instance(names("net", hours), prices + random.normal(0, 3, prices.shape))
    charge, release, level = (names(stem, hours) for stem in ("charge", "release", "level"))
    for hour, net in enumerate(site.columns):
        site.require({net: 1, charge[hour]: -1, release[hour]: 1}, "=", 2 + daily[hour])
        flows = {charge[hour]: -0.95, release[hour]: 1 / 0.95}
        site.require({level[hour]: 1, level[hour - 1]: -1} | flows, "=", 0)
    site.certain_costs = dict.fromkeys(release, 2)
    site.bound(site.columns, -10, 10)
    site.bound(charge + release, 0, 4)
    site.bound(level, 0, 16)
    return site


def distances(random: Generator, sources: int, targets: int) -> Floats:
    offsets = random.uniform(0, 100, (sources, 1, 2)) - random.uniform(0, 100, (targets, 2))
    lengths: Floats = 5 + np.linalg.norm(offsets, axis=2).ravel()
    return lengths


def transport(random: Generator, plants: int = 25, markets: int = 40) -> Instance:
    costs = scenarios(random, 400, distances(random, plants, markets))
    plan = Instance(names("ship", plants, markets), costs)
    demands = random.integers(10, 60, markets)
    for market, demand in enumerate(demands):
        plan.require(ones(plan.columns[market::markets]), "=", demand)
    for plant in range(plants):
        supply = round(random.uniform(1, 1.6) * demands.sum() / plants)
        plan.require(ones(plan.columns[plant * markets : (plant + 1) * markets]), "<=", supply)
    return plan


def blending(random: Generator, ingredients: int = 80, qualities: int = 40) -> Instance:
    """Every ingredient has some of every quality, so the constraints are dense."""
    prices = scenarios(random, 2000, random.uniform(20, 100, ingredients))
    blend = Instance(names("use", ingredients), prices)
    blend.require(ones(blend.columns), "=", 100)
    for contents in random.gamma(2, 1, (qualities, ingredients)):
        terms = dict(zip(blend.columns, contents, strict=True))
        blend.require(terms, ">=", 85 * contents.mean())
        blend.require(terms, "<=", 120 * contents.mean())
    blend.bound(blend.columns, 0, 15)
    return blend


def production(random: Generator, products: int = 80, periods: int = 12) -> Instance:
    """Only the prices of the materials are uncertain: a tenth of the variables or fewer."""
    materials, machines = 8, 6
    prices = scenarios(random, 200, np.repeat(random.uniform(5, 20, materials), periods))
    plan = Instance(names("buy", materials, periods), prices)
    demands = random.integers(0, 40, (products, periods))
    for product, period in np.ndindex(products, periods):
        stock = f"stock_{product}_{period}"
        carried = ones([f"stock_{product}_{period - 1}"] if period else [])
        made = {f"make_{product}_{period}": 1, stock: -1}
        plan.require(carried | made, "=", float(demands[product, period]))
        plan.certain_costs[stock] = 1 + product % 3

    def uses(count: int) -> Floats:
        return random.uniform(0.5, 2, (count, products)) * (random.random((count, products)) < 0.3)

    def used(rates: Floats, period: int) -> Terms:
        return {f"make_{product}_{period}": rates[product] for product in np.flatnonzero(rates)}

    for material, rates in enumerate(uses(materials)):
        for period in range(periods):
            plan.require(used(rates, period) | {f"buy_{material}_{period}": -1}, "=", 0)
    for rates in uses(machines):
        for period in range(periods):
            plan.require(used(rates, period), "<=", 1.2 * (rates @ demands).max())
    plan.bound(names("make", products, periods) + names("stock", products, periods), 0, 80)
    return plan


def assignment(random: Generator, size: int = 15) -> Instance:
    costs = scenarios(random, 500, random.uniform(10, 100, size * size))
    match = Instance(names("give", size, size), costs)
    for at in range(size):
        match.require(ones(match.columns[at::size]), "=", 1)
        match.require(ones(match.columns[at * size : (at + 1) * size]), "=", 1)
    match.binaries = match.columns
    return match


def lot_sizing(random: Generator, items: int = 4, periods: int = 12) -> Instance:
    costs = scenarios(random, 1000, np.repeat(random.uniform(8, 20, items), periods))
    plan = Instance(names("make", items, periods), costs, binaries=names("setup", items, periods))
    demands = random.integers(10, 60, (items, periods))
    for item, period in np.ndindex(items, periods):
        make, stock, setup = (f"{stem}_{item}_{period}" for stem in ("make", "stock", "setup"))
        carried = ones([f"stock_{item}_{period - 1}"] if period else [])
        plan.require(carried | {make: 1, stock: -1}, "=", float(demands[item, period]))
        plan.require({make: 1, setup: -demands[item, period:].sum()}, "<=", 0)
        plan.certain_costs |= {stock: 1, setup: 100 + 30 * item}
    for period in range(periods):
        plan.require(ones(plan.columns[period::periods]), "<=", 70 * items)
    return plan


def multi_knapsack(random: Generator, items: int = 40, resources: int = 5) -> Instance:
    weights = random.integers(1, 100, (resources, items))
    profits = scenarios(random, 1500, weights.mean(axis=0) + random.uniform(0, 50, items))
    sack = Instance(names("take", items), profits, maximize=True)
    for row in weights:
        sack.require(dict(zip(sack.columns, row, strict=True)), "<=", row.sum() // 3)
    sack.binaries = sack.columns
    return sack


def fixed_charge(random: Generator, nodes: int = 24) -> Instance:
    """Node 0 supplies the others over a ring with chords. An arc costs a fixed sum to open."""
    arcs = [(node, (node + step) % nodes) for node in range(nodes) for step in (1, -1, 5, -7)]
    flows = [f"flow_{start}_{end}" for start, end in arcs]
    network = Instance(flows, scenarios(random, 800, random.uniform(2, 10, len(arcs))))
    demands = random.integers(0, 20, nodes)
    for node in range(1, nodes):
        ends = zip(flows, arcs, strict=True)
        balance = {flow: 1.0 if arc[1] == node else -1.0 for flow, arc in ends if node in arc}
        network.require(balance, "=", demands[node])
    for flow in flows:
        network.binaries.append(f"open_{flow}")
        network.require({flow: 1, f"open_{flow}": -demands.sum() / 2}, "<=", 0)
        network.certain_costs[f"open_{flow}"] = random.uniform(20, 80)
    return network


CONTINUOUS: dict[str, Callable[[Generator], Instance]] = {
    "storage": storage,
    "transport": transport,
    "blending": blending,
    "production": production,
}
SYNTHETIC = CONTINUOUS | {
    "assignment": assignment,
    "lot-sizing": lot_sizing,
    "multi-knapsack": multi_knapsack,
    "fixed-charge": fixed_charge,
}


def write_instance(name: str, folder: Path) -> tuple[Path, Path]:
    """Returns the paths of the model and the table."""
    paths = folder / f"{name}.lp", folder / f"{name}.csv"
    SYNTHETIC[name](np.random.default_rng(0)).write(*paths)
    return paths


if __name__ == "__main__":
    for each in SYNTHETIC:
        write_instance(each, Path(sys.argv[1]))
