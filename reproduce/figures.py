"""Draws each kind of figure that the paper has."""

import math
from pathlib import Path
from typing import Any

from experiments import DIRECT
from grids import Series
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator
from results import Results

QUALITY = ("Guarantee", "Guarantee-T3", "Guarantee-T4", "UB ratio")
TIMES = ("Aggregation time", "Solution time", "Process time")
# A method looks the same in every figure, and lines that coincide can be told apart.
STYLES = {
    "Red-1": ("C7", "v"),
    "Red-2": ("C0", "s"),
    "Red-3": ("C1", "^"),
    "Red-4": ("C3", "D"),
    "Red-4S": ("C2", "o"),
    "App-1/2": ("C0", "s"),
    "App-3": ("C2", "o"),
    "App-4": ("C3", "D"),
    "k-means": ("C7", "v"),
    "optimize": ("C4", "P"),
    DIRECT: ("black", "^"),
}


def _draw(axes: Any, results: Results, series: Series, figure: str) -> None:
    positions = [series.position(problem) for problem in series.problems]
    for method in results.methods(series, figure):
        colour, marker = STYLES[method]
        means = [results.mean(series, problem, method, figure) for problem in series.problems]
        values = [value for value, _ in means]
        axes.plot(positions, values, color=colour, marker=marker, markersize=4, label=method)
        cut = [(at, value) for at, (value, is_cut) in zip(positions, means, strict=True) if is_cut]
        if cut:
            axes.scatter(
                *zip(*cut, strict=True),
                s=90,
                facecolors="none",
                edgecolors="black",
                linewidths=0.7,
                label="time limit",
            )
    is_time = "time" in figure
    label = "Share of rows removed" if figure == "Reduction" else figure + " (s)" * is_time
    axes.set(title=series.name.replace("reduction", "selection"), xlabel=series.axis, ylabel=label)
    axes.set_yscale("log" if is_time else "linear")
    axes.xaxis.set_major_locator(MaxNLocator(integer=True))


def _save(path: Path, results: Results, panels: list[tuple[Series, str]]) -> None:
    columns = min(len(panels), 4)
    rows = math.ceil(len(panels) / columns)
    picture = Figure(figsize=(3.6 * columns, 3 * rows + 0.4), layout="constrained")
    legend: dict[str, Any] = {}
    for at, (series, figure) in enumerate(panels, 1):
        axes = picture.add_subplot(rows, columns, at)
        _draw(axes, results, series, figure)
        legend |= {
            label: line for line, label in zip(*axes.get_legend_handles_labels(), strict=True)
        }
    labels = sorted(legend, key=lambda label: label == "time limit")
    picture.legend([legend[label] for label in labels], labels, loc="outside lower center", ncols=7)
    picture.savefig(path, dpi=100)


def draw_all(folder: Path, results: Results, grid: dict[str, Series]) -> None:
    for name, sizes in (("small", (6, 7, 8, 9)), ("medium", (15, 25, 40))):
        panels = [(grid[f"reduction n={items}"], "Reduction") for items in sizes]
        _save(folder / f"reduction-{name}.png", results, panels)
    for name, series in grid.items():
        if name.startswith(("reduction", "pairs")):
            continue
        panels = [(series, figure) for figure in (*QUALITY, *TIMES)]
        if name.startswith("graphs"):
            panels.append((grid[name.replace("graphs", "pairs")], "Process time per pair"))
        _save(folder / f"{name.replace(' ', '-').replace('=', '')}.png", results, panels)
