"""What is run: the paper's grid, or a thinned one."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

import experiments
from problems import Problem, layers, selection
from published import SHORTEST_PATHS


@dataclass(frozen=True)
class Series:
    """One experiment on problems that differ in one number."""

    name: str
    axis: str
    """p, L or W; empty for a table."""
    experiment: Callable[[Problem, int, float], experiments.Figures]
    problems: tuple[Problem, ...]
    samples: int
    seconds: float
    """The limit for each call."""

    def position(self, problem: Problem) -> int:
        return problem.first if self.axis == "L" else problem.second


def _selections(items: int, counts: Iterable[int]) -> tuple[Problem, ...]:
    return tuple(selection(items, count) for count in counts)


def _thinned(values: range, count: int) -> list[int]:
    return sorted({values[round(at * (len(values) - 1) / (count - 1))] for at in range(count)})


def grid(is_full: bool) -> list[Series]:
    def choose(values: range, count: int) -> Iterable[int]:
        return values if is_full else _thinned(values, count)

    seconds = 300 if is_full else 3
    series = [
        Series("reduction of graphs", "", experiments.reduction, tuple(SHORTEST_PATHS), 20, 300)
    ]
    for items in (6, 7, 8, 9, 15, 25, 40):
        problems = _selections(items, range(1, items + 1))

        series.append(Series(f"reduction n={items}", "p", experiments.reduction, problems, 10, 300))

    samples = 50 if is_full else 5
    for items in (8, 12, 15):
        problems = _selections(items, choose(range(1, items + 1), 8 if items == 12 else 5))
        series.append(
            Series(
                f"small selection n={items}", "p", experiments.optimal, problems, samples, seconds
            )
        )
    samples = 50 if is_full else 3
    for items in (20, 30, 50, 100):
        problems = _selections(items, choose(range(2, items + 1, 2), 5))
        series.append(
            Series(
                f"large selection n={items}", "p", experiments.heuristic, problems, samples, seconds
            )
        )

    samples = 50 if is_full else 5
    pair_samples, pair_seconds = (50, 300) if is_full else (1, 15)
    by_length = tuple(layers(length, 3) for length in choose(range(2, 16), 5))
    by_width = tuple(layers(4, width) for width in choose(range(2, 9), 4))
    for name, axis, problems in (("W=3", "L", by_length), ("L=4", "W", by_width)):
        series.append(
            Series(f"graphs {name}", axis, experiments.optimal, problems, samples, seconds)
        )
        series.append(
            Series(
                f"pairs {name}",
                axis,
                experiments.every_pair,
                problems,
                pair_samples,
                pair_seconds,
            )
        )
    return series
