"""The paper's table beside ours, and its claims against the results, as Markdown."""

import itertools
from collections.abc import Iterable, Iterator

from claims import Evidence, checked
from problems import Problem, selection
from published import REDUCTIONS, SHORTEST_PATHS

GRAPHS = "reduction of graphs"
NOISE = 0.08
"""How far a cell may be from the published one, which is a mean of only ten samples."""


def _table(columns: Iterable[str], rows: Iterable[Iterable[object]]) -> str:
    header = list(columns)
    lines = ["| " + " | ".join(map(str, cells)) + " |\n" for cells in (header, *rows)]
    return "".join([lines[0], "|---" * len(header) + "|\n", *lines[1:]])


def _share(found: Evidence, problem: Problem, method: str, series: str = GRAPHS) -> float:
    return found.results.mean(found.grid[series], problem, method, "Reduction")[0]


def largest_distance(found: Evidence) -> float:
    return max(
        abs(_share(found, problem, label) - share)
        for problem, shares in SHORTEST_PATHS.items()
        for label, share in zip(REDUCTIONS, shares, strict=True)
    )


def _graph_rows(found: Evidence, methods: list[str]) -> Iterator[list[object]]:
    for problem, shares in SHORTEST_PATHS.items():
        cells: list[object] = [problem.first, problem.second, problem.columns()]
        for method, share in itertools.zip_longest(methods, shares):
            ours, is_cut = found.results.mean(found.grid[GRAPHS], problem, method, "Reduction")
            published = "" if share is None else f" ({share:.3f})"
            cells.append(f"{ours:.3f}{' (time limit)' * is_cut}{published}")
        yield cells


def _verdict(points: list[bool]) -> str:
    if all(points):
        return "held"
    return "mostly held" if 2 * sum(points) > len(points) else "did not hold"


def _grid_rows(found: Evidence) -> Iterator[list[object]]:
    for name, series in found.grid.items():
        cut = ", ".join(sorted(found.results.cut_figures(series)))
        if cut or not name.startswith("reduction"):
            yield [name, len(series.problems), series.samples, f"{series.seconds} s", cut]


def text(found: Evidence) -> str:
    methods = found.results.methods(found.grid[GRAPHS], "Reduction")
    four = [_share(found, selection(15, 4), name, "reduction n=15") for name in ("Red-3", "Red-4S")]
    claims = ([claim, f"{sum(at)} of {len(at)}", _verdict(at)] for claim, at in checked(found))
    return f"""\
## Shortest paths

The share of 100 synthetic rows that goes, as a mean of {found.grid[GRAPHS].samples} samples, with
the paper's in brackets. The largest distance is {largest_distance(found):.3f}.

{_table(("L", "W", "n", *methods), _graph_rows(found, methods))}
The last two columns relax the paths to selections of L + 1 arcs. For L = 2 and W = 3, the paper
selects 4 and reports 0.016 and 0.124. Selecting 4 gives {four[0]:.3f} and {four[1]:.3f} here.

## The paper's claims

The App methods and the direct solve are suffice's own, not the paper's models in CPLEX. So claims
about time, or about App-4 running out of it, can fail here and still be true of those models.

{_table(("Claim", "True at", "Verdict"), claims)}
The approximations rest on this grid. The paper's has 50 samples and a limit of 300 s.

{_table(("Series", "Points", "Samples", "Limit", "Affected by the limit"), _grid_rows(found))}"""
