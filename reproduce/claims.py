"""What the paper says of its results. Each claim is checked at every point that it speaks of."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from experiments import DIRECT, SEARCHES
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

    def is_below(
        self, starts: str | tuple[str, ...], figure: str, low: str, high: str
    ) -> list[bool]:
        """A tie does not count."""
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
    yield "No reduction removes more than Red-4", removes_least("Red-4S", "Red-4")
    for method in ("Red-3", "Red-4S"):
        rises = found.each_reduction("reduction n", method, lambda line: line == sorted(line))
        yield f"{method} grows stronger with p", rises
    flat, rising = (found.lines(SMALL_REDUCTIONS, "Reduction", name) for name in ("Red-2", "Red-3"))
    crosses = [line[0] < level[0] < line[-1] for level, line in zip(flat, rising, strict=True)]
    yield "Red-3 starts below Red-2 and ends above it", crosses
    dips = found.each_reduction(
        SMALL_REDUCTIONS, "Red-4", lambda line: line[0] > min(line) < line[-2]
    )
    yield "Red-4 first weakens with p, and then recovers", dips
    wide = ("reduction n=25", "reduction n=40")
    is_idle = found.each_reduction(wide, "Red-2", lambda line: line[0] < 0.02)
    yield "Red-2 does next to nothing (under 2%) for n > 15", is_idle
    # The paper writes "n > 28" for p.
    early = found.points("reduction n=40", "Reduction", "Red-3")[:28]
    yield "At n = 40, Red-3 does little (under 10%) up to p = 28", [share < 0.1 for share in early]
    gains = found.is_below("reduction of", "Reduction", "Red-4S relaxed", "Red-4S")
    yield "A graph's own structure beats its selection relaxation", gains


def of_selections(found: Evidence) -> Iterator[tuple[str, list[bool]]]:
    beats = found.is_below(("small", "large"), "Guarantee", "App-3", "k-means")
    yield "Selections: App-3 has a better guarantee than k-means", beats
    improves = [line[-1] < line[1] for line in found.lines("small", "Guarantee", "App-3")]
    yield "Small selections: App-3 improves with p, small p aside", improves
    own, exact = (found.points("small", name, "App-3") for name in ("Guarantee", "Guarantee-T4"))
    is_tight = [one <= 1.01 * other for one, other in zip(own, exact, strict=True)]
    yield "Small selections: App-3's guarantee is nearly (1%) its Guarantee-T4", is_tight
    pairs = list(
        zip(*(found.lines("small", "Guarantee", name) for name in ("App-3", "App-4")), strict=True)
    )
    yield "Small selections: at p = 1, App-4 is best", [four[0] < three[0] for three, four in pairs]
    lags = [three[at] + 1e-9 < four[at] for three, four in pairs for at in range(1, len(four))]
    yield "Small selections: otherwise App-4 is behind App-3, for lack of time", lags
    best = found.is_least("small", "UB ratio", "App-3", "App-1/2", "App-4", "k-means")
    yield "Small selections: no UB ratio beats App-3's (in most cases)", best
    best = found.is_below("large", "Guarantee", "App-3", "App-1/2")
    yield "Large selections: App-3 has a better guarantee than App-1/2", best
    for method in ("App-1/2", "App-3"):
        pays = found.is_below("large", "Process time", method, DIRECT)
        yield f"Large selections: {method} is faster than the direct solve", pays


def of_graphs(found: Evidence) -> Iterator[tuple[str, list[bool]]]:
    tighter = [
        exact <= hull + 1e-9
        for method in SEARCHES
        for exact, hull in zip(
            found.points("graphs", "Guarantee-T4", method),
            found.points("graphs", "Guarantee-T3", method),
            strict=True,
        )
    ]
    yield "Graphs: Guarantee-T4 is at least as good as Guarantee-T3", tighter
    best = found.is_least("graphs W", "Guarantee-T4", "App-4", *SEARCHES)
    yield (
        "Graphs with W = 3: on the longer ones, no guarantee beats App-4's",
        best[len(best) // 2 :],
    )
    for method in ("App-1/2", "App-3"):
        leads = found.is_below("graphs L", "Guarantee-T4", method, "App-4")
        yield f"Graphs with L = 4: {method} has a better Guarantee-T4 than App-4", leads
        best = found.is_least("graphs", "UB ratio", method, "App-4", "k-means")
        yield f"Graphs: neither App-4 nor k-means beats the UB ratio of {method}", best
    yield (
        "Graphs: App-4 has the lowest solution time",
        found.is_least("graphs", "Solution time", "App-4", *SEARCHES),
    )
    slower = found.is_below(("small", "graphs"), "Aggregation time", "App-3", "App-4")
    yield "Graphs and small selections: App-4 takes longer to aggregate than App-3", slower
    direct = found.is_least(
        ("small", "graphs"), "Process time", DIRECT, "App-1/2", "App-3", "App-4"
    )
    yield "Graphs and small selections: the direct solve is faster than any App", direct


def checked(found: Evidence) -> Iterator[tuple[str, list[bool]]]:
    for claims in (of_reduction, of_selections, of_graphs):
        yield from claims(found)
