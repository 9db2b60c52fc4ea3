"""Plots with matplotlib, which the extra `suffice[plot]` installs.

Each function draws on `ax`, or on a new figure, and returns the axes.
"""

import math
from typing import Any

import numpy as np

from . import _core
from ._results import Approximation, Reduction
from ._sets import SetLike, bind
from ._tables import Table, TableLike
from ._verbs import _small_table

__all__ = ["curve", "scenarios", "worst_cases"]


def _axes(ax: Any, x_label: str, y_label: str) -> Any:
    if ax is None:
        try:
            from matplotlib import pyplot
        except ImportError as error:
            raise ImportError("plots need matplotlib: pip install 'suffice[plot]'") from error
        ax = pyplot.subplots(figsize=(7.5, 4), layout="constrained")[1]
    ax.set(xlabel=x_label, ylabel=y_label)
    ax.spines[["top", "right"]].set_visible(False)
    return ax


def _literal(label: object) -> str:
    """Matplotlib would read dollar signs as mathematics."""
    return str(label).replace("$", r"\$")


def scenarios(table: TableLike, result: Reduction | Approximation, ax: Any = None) -> Any:
    """The kept rows or the representatives, as lines across the columns, over the other rows."""
    costs = Table(table)
    rows, columns = costs.shape
    ax = _axes(ax, "", "cost or profit")
    shown = costs.values[:: max(1, rows // 1000)]
    background = ax.plot(shown.T, color="0.6", linewidth=0.6, alpha=min(0.5, 8 / len(shown) ** 0.6))
    lines = ax.plot(_small_table(result, costs).values.T, linewidth=2)
    if isinstance(result, Reduction):
        names = result.labels or [f"row {row}" for row in result.kept]
    else:
        names = [f"representative {at + 1}" for at in range(len(lines))]
    named = len(lines) if len(lines) <= 8 else 0
    legend = ax.legend(
        [background[0], *lines[:named]],
        ["all scenarios", *map(_literal, names[:named])],
        frameon=False,
    )
    legend.legend_handles[0].set_alpha(1)
    ticks = range(0, columns, max(1, columns // 20))
    ax.set_xticks(ticks, [_literal(costs.columns[at]) for at in ticks], rotation=40, ha="right")
    ax.set_title(f"{len(lines):,} scenarios stand for {rows:,}")
    return ax


def curve(*approximations: Approximation, ax: Any = None) -> Any:
    """The guarantee against K. Pass results for a range of k, such as `optimize` and `kmeans`.

    The best that any K mixtures can do lies in the band below the first result's line.
    """
    if len({result.measure for result in approximations}) != 1:
        raise ValueError("curve needs at least one approximation, and all in one measure")
    measure = approximations[0].measure
    ax = _axes(ax, "scenarios (K)", f"proven guarantee ({measure})")
    for result in approximations:
        ax.plot(list(result.curve), list(result.curve.values()), marker="o", label=result.method)
    first = approximations[0]
    if first.bounds:
        ax.fill_between(
            list(first.bounds),
            list(first.bounds.values()),
            list(first.curve.values()),
            color=ax.lines[-len(approximations)].get_color(),
            alpha=0.2,
            linewidth=0,
            label="the best possible lies here",
        )
    ax.axhline(1 if measure == "ratio" else 0, color="0.5", linestyle=":", label="perfect")
    ax.xaxis.get_major_locator().set_params(integer=True)
    ax.legend(frameon=False)
    return ax


def worst_cases(
    table: TableLike,
    small: TableLike,
    feasible: SetLike = None,
    *,
    maximize: bool = False,
    samples: int = 500,
    seed: int = 0,
    ax: Any = None,
) -> Any:
    """Random decisions' worst cases under `small`, against the true ones. Without certain costs."""
    costs = Table(table)
    few = _small_table(small, costs).values
    directions = np.random.default_rng(seed).normal(size=(samples, costs.shape[1]))
    decisions = bind(feasible, costs).cheapest_decisions(_core.Table(directions, []))
    amounts = np.zeros((len(decisions), costs.shape[1]))
    for at, decision in enumerate(decisions):
        for column, amount in decision:
            amounts[at, column] = amount
    worst = np.min if maximize else np.max
    truth = [worst(costs.values @ decision) for decision in amounts]
    ax = _axes(
        ax, f"worst case over all {costs.shape[0]:,} scenarios", f"worst case over {len(few):,}"
    )
    ax.scatter(truth, worst(few @ amounts.T, axis=0), s=14, alpha=0.6, label="a random decision")
    ax.axline((min(truth), min(truth)), slope=1, color="0.4", linewidth=1, label="exact")
    if isinstance(small, Reduction) and len(small.levels) == 1 and math.isfinite(small.levels[0]):
        ax.axhline(small.levels[0], color="0.4", linestyle=":", label="level of `within`")
    ax.legend(frameon=False)
    return ax
