"""The five verbs.

They share these options. `maximize`: the table holds profits. `threads`: 0 uses every core.
`time_limit`: in seconds, and 0 is none; at the limit, a verb returns what is proven. `seed`: for
randomised searches. `progress`: True to show it on standard error, or a function that gets the
stage, the work done and its total. `columns`, `transpose`, `drop_incomplete`, `missing` and the
command's other flags for reading say how to take `table`.
"""

import os
import sys
import time
from collections.abc import Callable, Hashable
from typing import TYPE_CHECKING, Any, TypeAlias

from . import _core, _dask
from ._graphs import Paths
from ._reading import Reading, checked
from ._results import Approximation, Evaluation, Reduction, Solution, Solutions, Verdict
from ._sets import Decisions, SetLike, bind, members, number, whole_number
from ._tables import Floats, Table, TableLike, comes_from, is_path
from ._warnings import lists_warnings

if TYPE_CHECKING:
    from typing_extensions import Unpack

_Path: TypeAlias = str | os.PathLike[str]
_Progress: TypeAlias = bool | Callable[[str, int, int], object]
_Run: TypeAlias = tuple[int, float, int, Callable[[str, int, int], object] | None]


def _show_progress(stage: str, done: int, total: int) -> None:
    print(f"{stage}: {done:,} of {total:,}".ljust(40), end="\r", file=sys.stderr, flush=True)


def _run(threads: int, time_limit: float, seed: int, progress: _Progress) -> _Run:
    show = progress if callable(progress) else _show_progress if progress else None
    return (
        whole_number(threads, "threads"),
        number(time_limit, "time_limit"),
        whole_number(seed, "seed"),
        show,
    )


def _measure(absolute: bool) -> str:
    return "difference" if absolute else "ratio"


def _small_table(small: Any, table: Table) -> _core.Table:
    rows = small.scenarios if isinstance(small, Reduction | Approximation) else small
    return table.matching(rows, "the small table")


class _Input:
    """A table in this process. A Dask table is shrunk first, as the plan says."""

    def __init__(self, table: TableLike, plan: _dask.Plan, reading: Reading) -> None:
        self._start = time.perf_counter()
        self._survivors = None
        if comes_from(table, "dask"):
            if checked(reading):
                raise ValueError("a Dask table takes no options for reading")
            plan.feasible = _dask.with_fixed_detours(plan.feasible, table)
            self._survivors = _dask.shrink(table, plan)
        self.table = Table(
            table if self._survivors is None else self._survivors.rows, reading=reading
        )
        self.feasible = plan.feasible

    def row_number(self, row: int) -> int:
        if self._survivors is None:
            return self.table.core.number_of(row)
        return self._survivors.numbers[row]

    def overall(self, found: dict[str, Any]) -> dict[str, Any]:
        """The core's fields, with those that speak of the whole table and run."""
        if self._survivors is None:
            return found | {"shape": self.table.shape}
        return found | {
            "shape": (self._survivors.count, self.table.shape[1]),
            "seconds": time.perf_counter() - self._start,
            "status": found["status"] if self._survivors.is_complete else "time_limit",
            "proof": found["proof"] if self._survivors.is_checked else "solver",
        }


@lists_warnings
def reduce(
    table: TableLike,
    feasible: SetLike = None,
    *,
    criterion: str = "exact",
    tolerance: float = 0,
    absolute: bool = False,
    certificate: bool | _Path = False,
    objective: Callable[[Floats, Floats], float] | None = None,
    maximize: bool = False,
    threads: int = 0,
    time_limit: float = 60,
    seed: int = 0,
    progress: _Progress = False,
    **reading: "Unpack[Reading]",
) -> Reduction:
    """Keeps the fewest rows that give every decision its true worst case.

    `table` may also be a Dask array or DataFrame, which is never gathered. `criterion` is "pareto",
    "convex", "pairwise", "hull" or "exact". `tolerance` allows a guarantee of 1 + tolerance, or
    with `absolute` of just that. `certificate` is True or a path, to get a proof for `verify`.
    `objective(decision, scenario)` replaces the linear cost, and needs a `Decisions` set.

    >>> import suffice
    >>> suffice.reduce([[10, 0], [0, 10], [9, 9]], suffice.Select(1))
    Kept 2 of 3 scenarios
      kept: [0, 1]
      criterion: 'exact'
      guarantee: 1
      measure: 'ratio'
      minimum: True
      status: 'complete'
    """
    run = _run(threads, time_limit, seed, progress)
    criterion, tolerance = _core.criterion_name(str(criterion)), number(tolerance, "tolerance")
    absolute, maximize = bool(absolute), bool(maximize)
    if comes_from(table, "dask") and (certificate or objective):
        raise ValueError("a Dask table takes no certificate and no objective")
    given = _Input(
        table,
        _dask.Plan(
            feasible, criterion, maximize, tolerance > 0 and not absolute, tolerance > 0, run[1]
        ),
        reading,
    )
    costs = given.table
    if objective is None:
        bound = bind(given.feasible, costs)
        found = _core.reduce(
            costs.core, bound, criterion, maximize, bool(certificate), tolerance, absolute, run
        )
    elif callable(objective) and isinstance(feasible, Decisions) and not certificate:
        # A decision need not have the table's columns, but one that shares a name must share all.
        listed = Table(feasible.decisions, "the decisions").core
        if set(listed.names) & set(costs.column_texts):
            listed = costs.matching(feasible.decisions, "the decisions", holds_costs=False)
        amounts = listed.values

        def value(decision: int, row: int) -> float:
            return float(objective(amounts[decision], costs.values[row]))

        found = _core.reduce_nonlinear(
            costs.core, listed, value, criterion, maximize, tolerance, absolute, run
        )
    else:
        raise ValueError(
            "an objective must be a function, needs a Decisions set, and has no certificate"
        )
    if isinstance(certificate, str | os.PathLike):
        _core.write_text(os.fspath(certificate), found["certificate"])

    rows = found.pop("kept")
    found = given.overall(found)
    found["minimum"] = found["minimum"] and found["status"] == "complete"
    kept = [given.row_number(row) for row in rows]
    return Reduction(
        kept=kept,
        labels=costs.labels(rows),
        scenarios=costs.rows(rows),
        measure=_measure(absolute),
        **found,
    )


@lists_warnings
def verify(
    table: TableLike,
    certificate: Reduction | _Path,
    feasible: SetLike = None,
    *,
    maximize: bool = False,
    threads: int = 0,
    time_limit: float = 60,
    seed: int = 0,
    progress: _Progress = False,
    **reading: "Unpack[Reading]",
) -> Verdict:
    """Checks a certificate, given as a Reduction that has one, as its JSON, or as a file.

    >>> import suffice
    >>> costs = [[2, 0], [0, 2], [1, 1]]
    >>> suffice.verify(costs, suffice.reduce(costs, certificate=True)).valid
    True
    """
    text: Any = certificate.certificate if isinstance(certificate, Reduction) else certificate
    if not is_path(text):
        raise ValueError("there is no certificate; reduce with certificate=True")
    if not (isinstance(text, str) and text.lstrip().startswith("{")):
        text = _core.read_text(os.fspath(text))
    costs = Table(table, reading=reading)
    run = _run(threads, time_limit, seed, progress)
    return Verdict(
        shape=costs.shape,
        **_core.verify(costs.core, text, bind(feasible, costs), bool(maximize), run),
    )


@lists_warnings
def approximate(
    table: TableLike,
    feasible: SetLike = None,
    k: int | range = 1,
    *,
    criterion: str = "hull",
    method: str = "optimize",
    absolute: bool = False,
    effort: float = 1,
    maximize: bool = False,
    threads: int = 0,
    time_limit: float = 60,
    seed: int = 0,
    progress: _Progress = False,
    **reading: "Unpack[Reading]",
) -> Approximation:
    """Builds `k` scenarios with a proven guarantee. A range of k gives the whole curve.

    `criterion` is "convex", "hull" or "exact". `method` is "optimize", "cluster", "subset" or
    "kmeans". `absolute` measures by differences, which suits any signs. `effort` scales the search.

    >>> import suffice
    >>> round(suffice.approximate([[30, 20], [10, 24]], suffice.Select(1), k=1).guarantee, 3)
    1.154
    """
    counts = k if isinstance(k, range) else range(whole_number(k, "k"), k + 1)
    if not counts or counts.step != 1 or counts[0] < 1:
        raise ValueError(f"k must be at least 1, or a range of consecutive such numbers, not {k!r}")
    costs = Table(table, reading=reading)
    found = _core.approximate(
        costs.core,
        bind(feasible, costs),
        counts[0],
        whole_number(counts[-1], "k"),
        str(method),
        str(criterion),
        bool(maximize),
        bool(absolute),
        number(effort, "effort"),
        _run(threads, time_limit, seed, progress),
    )
    found["representatives"] = costs.like(found["representatives"].values)
    found["weights"] = [
        [(costs.core.number_of(row), weight) for row, weight in mixture]
        for mixture in found["weights"]
    ]
    return Approximation(shape=costs.shape, measure=_measure(absolute), **found)


@lists_warnings
def evaluate(
    table: TableLike,
    small: TableLike,
    feasible: SetLike = None,
    *,
    criterion: str = "hull",
    absolute: bool = False,
    maximize: bool = False,
    threads: int = 0,
    time_limit: float = 60,
    seed: int = 0,
    progress: _Progress = False,
    **reading: "Unpack[Reading]",
) -> Evaluation:
    """Proves what it can cost to use `small`, from any tool, in place of `table`.

    `table` may also be a Dask array or DataFrame. The options are as for `approximate`.

    >>> import suffice
    >>> suffice.evaluate([[30, 20], [10, 24]], [[20, 22]], suffice.Select(1)).guarantee
    1.5
    """
    run = _run(threads, time_limit, seed, progress)
    criterion, absolute, maximize = (
        _core.criterion_name(str(criterion)),
        bool(absolute),
        bool(maximize),
    )
    given = _Input(
        table, _dask.Plan(feasible, criterion, maximize, not absolute, False, run[1]), reading
    )
    costs = given.table
    found = _core.evaluate(
        costs.core,
        _small_table(small, costs),
        bind(given.feasible, costs),
        criterion,
        maximize,
        absolute,
        run,
    )
    found["worst_scenario"] = given.row_number(found["worst_scenario"])
    found["worst_decision"] = costs.by_column(found["worst_decision"])
    return Evaluation(measure=_measure(absolute), **given.overall(found))


@lists_warnings
def solve(
    table: TableLike,
    feasible: SetLike,
    *,
    using: TableLike | None = None,
    gap: float = 1e-6,
    write_model: _Path | None = None,
    maximize: bool = False,
    threads: int = 0,
    time_limit: float = 60,
    seed: int = 0,
    progress: _Progress = False,
    **reading: "Unpack[Reading]",
) -> Any:
    """Finds the decision with the best worst case: a Solution, or for a family a list of them.

    `using` is a small table to optimise over; objective and bound are still those of `table`.
    `write_model` is an .lp or .mps file for the reduced robust model, numbered for a family.
    Raises EmptySetError or UnboundedError, which are kinds of ValueError.

    >>> import suffice
    >>> best = suffice.solve([[30, 20], [10, 24]], suffice.Select(1))
    >>> best.decision, best.objective
    ({1: 1.0}, 24.0)
    """
    run = _run(threads, time_limit, seed, progress)
    costs = Table(table, reading=reading)
    bound = bind(feasible, costs)
    small = None if using is None else _small_table(using, costs)
    paths = [] if write_model is None else _core.model_paths(str(write_model), bound.size)
    found = _core.solve(costs.core, bound, small, bool(maximize), number(gap, "gap"), run)
    if paths:
        _core.write_models(paths, costs.core, bound, small, bool(maximize), run)

    nodes: dict[str, Hashable] = {}
    for member in members(feasible):
        nodes |= member._nodes()
    solutions = Solutions()
    for entry in found.pop("solutions"):
        entry["decision"] = (
            None if entry["decision"] is None else costs.by_column(entry["decision"])
        )
        if entry["worst_scenario"] is not None:
            entry["worst_scenario"] = costs.core.number_of(entry["worst_scenario"])
        entry["variables"] = dict(entry["variables"])
        entry["nodes"] = [nodes[node] for node in entry["nodes"]]
        solutions.append(Solution(shape=costs.shape, **entry, **found))
    is_family = isinstance(feasible, list | tuple) or (
        isinstance(feasible, Paths) and feasible._is_family
    )
    return solutions if is_family else solutions[0]
