"""The paper's table beside ours, and its claims against the results."""

import itertools
from collections.abc import Iterable, Iterator

from experiments import DIRECT
from grids import Series
from problems import layers, selection
from published import REDUCTIONS, SHORTEST_PATHS
from results import Results

NOISE = 0.08
"""How far a cell may be from the published one, which is a mean of only ten samples."""


def _table(columns: Iterable[str], rows: Iterable[Iterable[object]]) -> list[str]:
    header = list(columns)
    lines = ["| " + " | ".join(map(str, cells)) + " |" for cells in (header, *rows)]
    return [lines[0], "|---" * len(header) + "|", *lines[1:], ""]


class Report:
    def __init__(self, results: Results, grid: dict[str, Series]) -> None:
        self._results, self._grid = results, grid
        self._graphs = grid["reduction of graphs"]

    def largest_distance(self) -> float:
        return max(
            abs(self._results.mean(self._graphs, problem, label, "Reduction")[0] - share)
            for problem, shares in SHORTEST_PATHS.items()
            for label, share in zip(REDUCTIONS, shares, strict=True)
        )

    def _graph_rows(self) -> Iterator[list[object]]:
        for problem, shares in SHORTEST_PATHS.items():
            cells: list[object] = [problem.first, problem.second, problem.columns()]
            methods = self._results.methods(self._graphs, "Reduction")
            for method, share in itertools.zip_longest(methods, shares):
                ours, is_cut = self._results.mean(self._graphs, problem, method, "Reduction")
                cells.append(
                    f"{ours:.3f}{'*' * is_cut}" + ("" if share is None else f" ({share:.3f})")
                )
            yield cells

    def _named(self, *starts: str) -> list[Series]:
        return [series for name, series in self._grid.items() if name.startswith(starts)]

    def _at_most(self, series: list[Series], figure: str, low: str, *others: str) -> list[bool]:
        """For each point of these series: that method's figure is at most all the others'."""
        return [
            values[0] <= min(values[1:]) + 1e-6
            for one in series
            for values in zip(
                *(self._results.line(one, method, figure) for method in (low, *others)), strict=True
            )
        ]

    def _reduction_claims(self) -> Iterator[tuple[str, list[bool]]]:
        selections, small = (
            self._named("reduction n"),
            [self._grid[f"reduction n={n}"] for n in (6, 7, 8, 9)],
        )

        def line(series: Series, method: str) -> list[float]:
            return self._results.line(series, method, "Reduction")

        every = self._named("reduction")
        yield "Red-1 is always the weakest", self._at_most(every, "Reduction", *REDUCTIONS)
        yield (
            "Red-4S removes at least as much as Red-3",
            self._at_most(every, "Reduction", "Red-3", "Red-4S"),
        )
        yield "Red-4 removes the most", self._at_most(every, "Reduction", "Red-4S", "Red-4")
        yield (
            "Red-3 and Red-4S grow stronger with p",
            [
                line(one, method) == sorted(line(one, method))
                for one in selections
                for method in ("Red-3", "Red-4S")
            ],
        )
        yield (
            "Red-3 starts below Red-2 and ends above it",
            [
                line(one, "Red-3")[0] < line(one, "Red-2")[0] < line(one, "Red-3")[-1]
                for one in small
            ],
        )
        yield (
            "Red-4 first weakens with p and then recovers",
            [
                min(line(one, "Red-4")) < min(line(one, "Red-4")[0], line(one, "Red-4")[-1])
                for one in selections
            ],
        )
        yield (
            "Red-2 removes under 1% for n > 15",
            [line(self._grid[f"reduction n={n}"], "Red-2")[0] < 0.01 for n in (25, 40)],
        )
        yield (
            "At n = 40, Red-3 removes under 5% up to p = 28",
            [share < 0.05 for share in line(self._grid["reduction n=40"], "Red-3")[:28]],
        )
        yield (
            "A graph's own structure beats its selection relaxation",
            self._at_most([self._graphs], "Reduction", "Red-4S relaxed", "Red-4S"),
        )

    def _approximation_claims(self) -> Iterator[tuple[str, list[bool]]]:
        small, large, graphs = self._named("small"), self._named("large"), self._named("graphs")
        every = small + large + graphs
        yield (
            "App-3 has a better guarantee than k-means",
            self._at_most(every, "Guarantee", "App-3", "k-means"),
        )
        yield (
            "App-3's guarantee is within 1% of its Guarantee-T4 on small selections",
            [
                own <= 1.01 * exact
                for one in small
                for own, exact in zip(
                    *(
                        self._results.line(one, "App-3", name)
                        for name in ("Guarantee", "Guarantee-T4")
                    ),
                    strict=True,
                )
            ],
        )
        yield (
            "App-4's guarantee is worse than App-3's on small selections",
            [not is_as_good for is_as_good in self._at_most(small, "Guarantee", "App-4", "App-3")],
        )
        yield (
            "App-3 has the best UB ratio on small selections",
            self._at_most(small, "UB ratio", "App-3", "App-1/2", "App-4", "k-means"),
        )
        yield (
            "App-3 has the best guarantee of the three on large selections",
            self._at_most(large, "Guarantee", "App-3", "App-1/2", "k-means"),
        )
        yield (
            "App-4 has the best Guarantee-T4 on graphs with W = 3",
            self._at_most(
                self._named("graphs W"), "Guarantee-T4", "App-4", "App-1/2", "App-3", "k-means"
            ),
        )
        yield (
            "App-3 has a better Guarantee-T4 than App-4 on graphs with L = 4",
            [
                not is_as_good
                for is_as_good in self._at_most(
                    self._named("graphs L"), "Guarantee-T4", "App-4", "App-3"
                )
            ],
        )
        yield (
            "App-3 has a better UB ratio than App-4 and k-means on graphs",
            self._at_most(graphs, "UB ratio", "App-3", "App-4", "k-means"),
        )
        yield (
            "App-4 takes longest to aggregate",
            self._at_most(small + graphs, "Aggregation time", "App-3", "App-4"),
        )
        yield (
            "The direct solve is fastest on small selections",
            self._at_most(small, "Process time", DIRECT, "App-1/2", "App-3", "App-4"),
        )
        yield (
            "App-3 is faster than the direct solve on large selections",
            self._at_most(large, "Process time", "App-3", DIRECT),
        )
        yield (
            "Shared by all pairs of a graph, App-3 is faster than the direct solve",
            self._at_most(self._named("pairs"), "Process time per pair", "App-3", DIRECT),
        )

    def _claim_rows(self) -> Iterator[list[object]]:
        for claim, points in itertools.chain(
            self._reduction_claims(), self._approximation_claims()
        ):
            held = sum(points)
            verdict = (
                "held"
                if all(points)
                else "mostly held"
                if 2 * held > len(points)
                else "did not hold"
            )
            yield [claim, f"{held} of {len(points)}", verdict]

    def _quoted_relaxation(self) -> str:
        graph = [
            self._results.mean(self._graphs, layers(2, 3), f"{label} relaxed", "Reduction")[0]
            for label in ("Red-3", "Red-4S")
        ]
        four = [
            self._results.mean(self._grid["reduction n=15"], selection(15, 4), label, "Reduction")[
                0
            ]
            for label in ("Red-3", "Red-4S")
        ]
        return (
            "For L = 2 and W = 3 the paper relaxes to p = 4, with 0.016 and 0.124. Here that gives "
            f"{four[0]:.3f} and {four[1]:.3f}, and the valid p = 3 gives {graph[0]:.3f} and {graph[1]:.3f}."
        )

    def text(self) -> str:
        columns = ("L", "W", "n", *self._results.methods(self._graphs, "Reduction"))
        return "\n".join(
            [
                "## Shortest paths\n",
                f"The share of 100 synthetic rows that goes, over {self._graphs.samples} samples, with the paper's in brackets.",
                f"The largest distance is {self.largest_distance():.3f}. A * marks a time limit.\n",
                *_table(columns, self._graph_rows()),
                self._quoted_relaxation(),
                "\n## The paper's claims\n",
                *_table(("Claim", "True at", "Verdict"), self._claim_rows()),
            ]
        )
