"""What the paper says of its results. Each claim is checked at every point that it speaks of."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from experiments import DIRECT
from grids import Series
from published import REDUCTIONS
from results import Results

SMALL_REDUCTIONS = tuple(f"reduction n={items}" for items in (6, 7, 8, 9))


@dataclass
class Evidence:
    """Series are chosen by how their names begin."""

    results: Results
    grid: dict[str, Series]

    def lines(self, starts: str | tuple[str, ...], figure: str, method: str) -> list[list[float]]:
        chosen = (series for name, series in self.grid.items() if name.startswith(starts))
        return [self.results.line(series, method, figure) for series in chosen]

    def points(self, starts: str | tuple[str, ...], figure: str, method: str) -> list[float]:
        return [value for line in self.lines(starts, figure, method) for value in line]

    def is_least(self, starts: str | tuple[str, ...], figure: str, *methods: str) -> list[bool]:
        """The first method's figure is at most the others'."""
        columns = (self.points(starts, figure, method) for method in methods)
        return [values[0] <= min(values) + 1e-9 for values in zip(*columns, strict=True)]

    def exceeds(self, starts: str, figure: str, high: str, low: str) -> list[bool]:
        return [not is_least for is_least in self.is_least(starts, figure, high, low)]

    def each_reduction(
        self, starts: str | tuple[str, ...], method: str, test: Callable[[list[float]], bool]
    ) -> list[bool]:
        return [test(line) for line in self.lines(starts, "Reduction", method)]


def of_reduction(found: Evidence) -> Iterator[tuple[str, list[bool]]]:
    def removes_least(*methods: str) -> list[bool]:
        return found.is_least("reduction", "Reduction", *methods)

    yield "Red-1 is always the weakest", removes_least(*REDUCTIONS)
    yield "Red-4S removes at least as much as Red-3", removes_least("Red-3", "Red-4S")
    yield "Red-4 removes the most", removes_least("Red-4S", "Red-4")
    for method in ("Red-3", "Red-4S"):
        rises = found.each_reduction("reduction n", method, lambda line: line == sorted(line))
        yield f"{method} grows stronger with p", rises
    flat, rising = (found.lines(SMALL_REDUCTIONS, "Reduction", name) for name in ("Red-2", "Red-3"))
    crosses = [line[0] < level[0] < line[-1] for level, line in zip(flat, rising, strict=True)]
    yield "Red-3 starts below Red-2 and ends above it", crosses
    dips = found.each_reduction("reduction n", "Red-4", lambda line: line[0] > min(line) < line[-1])
    yield "Red-4 first weakens with p, and then recovers", dips
    wide = ("reduction n=25", "reduction n=40")
    is_idle = found.each_reduction(wide, "Red-2", lambda line: line[0] < 0.01)
    yield "Red-2 does next to nothing (under 1%) for n > 15", is_idle
    early = found.points("reduction n=40", "Reduction", "Red-3")[:28]
    yield "At n = 40, Red-3 does little (under 10%) up to p = 28", [share < 0.1 for share in early]
    gains = found.exceeds("reduction of", "Reduction", "Red-4S", "Red-4S relaxed")
    yield "A graph's own structure beats its selection relaxation", gains


def of_quality(found: Evidence) -> Iterator[tuple[str, list[bool]]]:
    beats = found.is_least(("small", "large", "graphs"), "Guarantee", "App-3", "k-means")
    yield "App-3 has a better guarantee than k-means", beats
    own, exact = (found.points("small", name, "App-3") for name in ("Guarantee", "Guarantee-T4"))
    is_tight = [one <= 1.01 * other for one, other in zip(own, exact, strict=True)]
    yield "Small selections: App-3's guarantee is nearly (1%) its Guarantee-T4", is_tight
    lags = found.exceeds("small", "Guarantee", "App-4", "App-3")
    yield "Small selections: App-4's guarantee is worse than App-3's", lags
    best = found.is_least("small", "UB ratio", "App-3", "App-1/2", "App-4", "k-means")
    yield "Small selections: App-3 has the best UB ratio", best
    best = found.is_least("large", "Guarantee", "App-3", "App-1/2", "k-means")
    yield "Large selections: App-3 has the best guarantee of the paper's three", best
    best = found.is_least("graphs W", "Guarantee-T4", "App-4", "App-1/2", "App-3", "k-means")
    yield "Graphs with W = 3: App-4 has the best Guarantee-T4", best
    lags = found.exceeds("graphs L", "Guarantee-T4", "App-4", "App-3")
    yield "Graphs with L = 4: App-4's Guarantee-T4 is worse than App-3's", lags
    best = found.is_least("graphs", "UB ratio", "App-3", "App-4", "k-means")
    yield "Graphs: App-3 has a better UB ratio than App-4 and k-means", best


def of_time(found: Evidence) -> Iterator[tuple[str, list[bool]]]:
    quicker = found.is_least(("small", "graphs"), "Aggregation time", "App-3", "App-4")
    yield "App-4 takes longer to aggregate than App-3", quicker
    direct = found.is_least(
        ("small", "graphs"), "Process time", DIRECT, "App-1/2", "App-3", "App-4"
    )
    yield "Small selections and single graphs: the direct solve is faster than any App", direct
    pays = found.is_least("large", "Process time", "App-3", DIRECT)
    yield "Large selections: App-3 is faster than the direct solve", pays
    pays = found.is_least("pairs", "Process time per pair", "App-3", DIRECT)
    yield "Graphs: App-3 pays for itself when all pairs share it", pays


def checked(found: Evidence) -> Iterator[tuple[str, list[bool]]]:
    for claims in (of_reduction, of_quality, of_time):
        yield from claims(found)
