"""The five verbs, and the arguments that they share.

- `table`: one scenario a row, as an array, a list of rows, a DataFrame or the path of a file.
- `feasible`: the set of decisions, such as `Select(3)`. A list of sets is a family, and the result
  serves each of its members. None stands for every x >= 0.
- `maximize`: the table holds profits, not costs.
- `threads`: how many to use. 0 uses every core.
- `time_limit`: in seconds, and 0 is none. At the limit, a verb returns what it has proven.
- `seed`: for the searches that are randomised.
- `progress`: True shows it on standard error. A function gets the stage, the work done and its
  total.
- `verbose`: prints each stage's effect and time on standard error.
- `**reading`: the command's flags for reading `table`, as keywords. `long`, `period`, `columns`,
  `transpose`, `drop_incomplete` and `missing` also apply to arrays and DataFrames. `encoding`,
  `separator`, `decimal`, `header`, `label_columns`, `first_line` and `last_line` are for files.
"""

import json
import math
import os
import time
from collections.abc import Callable, Hashable
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np

from . import _core, _dask
from ._frames import comes_from
from ._graphs import Paths
from ._options import Progress, options_among
from ._reading import Reading, checked
from ._results import Approximation, Evaluation, Reduction, Solution, Solutions, Verdict
from ._sets import Decisions, SetLike, bind, bind_each, joined, members, whole_number
from ._tables import Floats, Table, TableLike, is_path
from ._warnings import lists_warnings, warn

if TYPE_CHECKING:
    from typing_extensions import Unpack

_Path: TypeAlias = str | os.PathLike[str]


def _or(figure: float | None, infinite: float) -> float:
    """JSON has null for either infinity."""
    return infinite if figure is None else figure


def _small_table(small: Any, table: Table) -> _core.Table:
    rows = small.scenarios if isinstance(small, Reduction | Approximation) else small
    return table.matching(rows, "the small table")


class _Input:
    """A table in this process. A Dask table is shrunk first."""

    def __init__(
        self,
        table: TableLike,
        feasible: SetLike,
        options: dict[str, Any],
        needs_ratio: bool,
        reading: Reading,
    ) -> None:
        self._start = time.perf_counter()
        self._survivors = None
        if comes_from(table, "dask"):
            if checked(reading):
                raise ValueError("a Dask table takes no options for reading")
            if "confidence" in options and _dask.has_own_detours(feasible):
                raise ValueError(
                    "confidence needs a set that does not depend on the rows, but detour uses "
                    "their means; give detour_costs from other data"
                )
            feasible = _dask.with_found_maps(_dask.with_fixed_detours(feasible, table), table)
            plan = _dask.Plan(feasible, options | {"progress": None}, needs_ratio)
            self._survivors = _dask.shrink(table, plan)
        self.table = Table(
            table if self._survivors is None else self._survivors.rows, reading=reading
        )
        self.feasible = feasible

    def row_number(self, row: int) -> int:
        return row if self._survivors is None else self._survivors.numbers[row]

    def overall(self, text: str) -> dict[str, Any]:
        """The core's JSON, with the fields that speak of the whole table and run."""
        found: dict[str, Any] = json.loads(text)
        if self._survivors is None:
            return found
        return found | {
            "scenarios": self._survivors.count,
            "seconds": time.perf_counter() - self._start,
            "status": found["status"] if self._survivors.is_complete else "time_limit",
            "proof": found["proof"] if self._survivors.is_checked else "solver",
        }


@lists_warnings
def reduce(
    table: TableLike,
    feasible: SetLike = None,
    *,
    criterion: str | None = None,
    tolerance: float = 0,
    within: float | None = None,
    absolute: bool = False,
    certificate: bool | _Path = False,
    confidence: float | None = None,
    objective: Callable[[Floats, Floats], float] | None = None,
    maximize: bool = False,
    threads: int = 0,
    time_limit: float = 60,
    seed: int = 0,
    progress: Progress = False,
    verbose: bool = False,
    **reading: "Unpack[Reading]",
) -> Reduction:
    """Keeps the fewest rows that give every decision its true worst case.

    - `table` may also be a Dask array or DataFrame, which is never gathered.
    - `criterion` is "pareto", "convex", "pairwise", "hull" or "exact". The default is "exact". For
      a model with recourse or uncertain constraints, it is "convex" if that is valid, and
      otherwise "pareto".
    - `tolerance` keeps fewer rows, for a guarantee of 1 + tolerance.
    - `within` serves only the decisions whose worst case is within that share of the best one.
    - `absolute` makes `tolerance` and `within` differences in cost, not shares.
    - `certificate` asks for a proof that `verify` can check. It is True, or a path to write it to.
    - `confidence`, such as 0.99, also gives the result a `risk`.
    - `objective(decision, scenario)` replaces the linear cost, and needs a `Decisions` set.

    Examples:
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
    options = options_among(locals())
    if comes_from(table, "dask") and (certificate or objective):
        raise ValueError("a Dask table takes no certificate and no objective")
    given = _Input(table, feasible, options, options["tolerance"] > 0 and not absolute, reading)
    costs = given.table
    if objective is None:
        bound = bind(given.feasible, costs)
    elif callable(objective) and isinstance(feasible, Decisions) and not certificate:
        # A decision need not have the table's columns, but one that shares a name must share all.
        listed = Table(feasible.decisions, "the decisions").core
        if set(listed.names) & set(costs.column_texts):
            listed = costs.matching(feasible.decisions, "the decisions", holds_costs=False)
        amounts = listed.values

        def value(decision: int, row: int) -> float:
            return float(objective(amounts[decision], costs.values[row]))

        bound = _core.Set()
        options |= {"decisions": listed, "objective": value}
    else:
        raise ValueError(
            "an objective must be a function, needs a Decisions set, and has no certificate"
        )
    text, rows, proof = _core.reduce(costs.core, bound, options)
    if proof is not None and isinstance(certificate, str | os.PathLike):
        _core.write_text(os.fspath(certificate), proof)

    found, labels = given.overall(text), costs.labels(rows)
    found["minimum"] = found["minimum"] and found["status"] == "complete"
    found |= {"kept": list(map(given.row_number, found["kept"])), "labels": list(map(str, labels))}
    if confidence is not None:
        # The core has seen only what was left of a Dask table.
        found["risk"] = _core.risk_of(len(rows), found["scenarios"], options["confidence"])
    highest = -math.inf if maximize or bound.maximizes else math.inf
    levels = [_or(level, highest) for level in found.get("levels", ())]
    return Reduction._from_json(
        found, bound, labels=labels, scenarios=costs.rows(rows), certificate=proof, levels=levels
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
    progress: Progress = False,
    verbose: bool = False,
    **reading: "Unpack[Reading]",
) -> Verdict:
    """Checks a certificate, given as a Reduction that has one, as its JSON, or as a file.

    Pass the table and the set that `reduce` had, with the same options for reading.

    Examples:
        >>> import suffice
        >>> costs = [[2, 0], [0, 2], [1, 1]]
        >>> suffice.verify(costs, suffice.reduce(costs, certificate=True)).valid
        True
    """
    options = options_among(locals())
    text: Any = certificate.certificate if isinstance(certificate, Reduction) else certificate
    if not is_path(text):
        raise ValueError("there is no certificate; reduce with certificate=True")
    is_file = not (isinstance(text, str) and text.lstrip().startswith("{"))
    costs = Table(table, reading=reading)
    found: dict[str, Any] = {"valid": False}
    try:
        bound = bind(feasible, costs)
        printed, guarantee, absolute = _core.verify(
            costs.core, os.fspath(text), is_file, bound, options
        )
        found = json.loads(printed)
    finally:
        if costs.earlier_reading and not found["valid"]:
            warn(costs.earlier_reading)
    objection = {
        name: found.get(name, none)
        for name, none in (("row", None), ("reason", ""), ("undecided", False))
    }
    return Verdict._from_json(
        found,
        bound,
        guarantee=guarantee,
        measure="difference" if absolute else "ratio",
        **objection,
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
    progress: Progress = False,
    verbose: bool = False,
    **reading: "Unpack[Reading]",
) -> Approximation:
    """Builds `k` scenarios with a proven guarantee. A range of k gives the whole curve.

    - `criterion` is "convex", "hull" or "exact".
    - `method` is "optimize", "cluster", "subset" or "kmeans".
    - `absolute` measures by differences instead of ratios, which suits costs of any sign.
    - `effort` scales the length of the search.

    Examples:
        >>> import suffice
        >>> round(suffice.approximate([[30, 20], [10, 24]], suffice.Select(1), k=1).guarantee, 3)
        1.154
    """
    options = options_among(locals())
    counts = k if isinstance(k, range) else range(whole_number(k, "k"), k + 1)
    if not counts or counts.step != 1 or counts[0] < 1:
        raise ValueError(f"k must be at least 1, or a range of consecutive such numbers, not {k!r}")
    costs = Table(table, reading=reading)
    options |= {"smallest_k": counts[0], "k": whole_number(counts[-1], "k")}
    bound = bind(feasible, costs)
    found = json.loads(_core.approximate(costs.core, bound, options))
    return Approximation._from_json(
        found,
        bound,
        representatives=costs.like(np.array(found["representatives"])),
        weights=[list(map(tuple, mixture)) for mixture in found["weights"]],
        curve={point["k"]: _or(point["guarantee"], math.inf) for point in found["curve"]},
        bounds={point["k"]: _or(point["bound"], math.inf) for point in found["curve"]},
    )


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
    progress: Progress = False,
    verbose: bool = False,
    **reading: "Unpack[Reading]",
) -> Evaluation:
    """Proves what it can cost to use `small`, from any tool, in place of `table`.

    `small` is a table, or a result of `reduce` or `approximate`. `table` may also be a Dask array
    or DataFrame. `criterion` and `absolute` are as for `approximate`.

    Examples:
        >>> import suffice
        >>> suffice.evaluate([[30, 20], [10, 24]], [[20, 22]], suffice.Select(1)).guarantee
        1.5
    """
    options = options_among(locals())
    given = _Input(table, feasible, options, not absolute, reading)
    costs = given.table
    few, bound = _small_table(small, costs), bind(given.feasible, costs)
    text, worst = _core.evaluate(costs.core, few, bound, options)
    found = given.overall(text)
    found["worst_scenario"] = given.row_number(found["worst_scenario"])
    return Evaluation._from_json(found, bound, worst_decision=costs.by_column(worst))


@lists_warnings
def solve(
    table: TableLike,
    feasible: SetLike,
    *,
    using: TableLike | None = None,
    gap: float = 1e-6,
    support: bool = False,
    write_model: _Path | None = None,
    within: float | None = None,
    absolute: bool = False,
    maximize: bool = False,
    threads: int = 0,
    time_limit: float = 60,
    seed: int = 0,
    progress: Progress = False,
    verbose: bool = False,
    **reading: "Unpack[Reading]",
) -> Any:
    """Finds the decision with the best worst case: a Solution, or for a family a list of them.

    - `using` is a small table to optimise over. The objective and bound are still those of `table`.
    - `gap` is the relative distance between objective and bound at which the search may stop.
    - `support` also finds a few rows that alone have the same optimum. The result has them as
      `support` and `scenarios`.
    - `write_model` is an .lp or .mps file for the reduced robust model. A family's are numbered.
    - `within` and `absolute` are as for `reduce`, and choose that model's rows.

    Raises `EmptySetError` if there is no decision, and `UnboundedError` if there is no best one.

    Examples:
        >>> import suffice
        >>> best = suffice.solve([[30, 20], [10, 24]], suffice.Select(1))
        >>> best.decision, best.objective
        ({1: 1.0}, 24.0)
    """
    options = options_among(locals())
    if within is not None and write_model is None:
        raise ValueError("within chooses the rows of a written model, so it needs write_model")
    costs = Table(table, reading=reading)
    sets = bind_each(feasible, costs)
    bound = joined(sets)
    if using is not None:
        options["using"] = _small_table(using, costs)
    if write_model is not None:
        options["write_model"] = str(write_model)
    text, decisions, supports = _core.solve(costs.core, bound, options)
    found = json.loads(text)

    nodes: dict[str, Hashable] = {}
    for member in members(feasible):
        nodes |= member._nodes()
    worst = -math.inf if maximize or bound.maximizes else math.inf
    mapped = [member.is_mapped for member in sets for _ in range(member.size)] or [False]
    solutions = Solutions(
        Solution._from_json(
            found | {"solutions": [entry]},
            bound,
            decision=entry["decision"]
            and (entry["decision"] if is_mapped else costs.by_column(terms)),
            variables=entry.get("variables", {}),
            nodes=[nodes[node] for node in entry.get("nodes", ())],
            objective=_or(entry["objective"], worst),
            bound=_or(entry["bound"], -worst),
            gap=_or(entry["gap"], math.inf),
            worst_scenario=entry["worst_scenario"],
            support=entry.get("support", []),
            scenarios=costs.rows(rows) if support or rows else None,
        )
        for entry, terms, rows, is_mapped in zip(
            found["solutions"], decisions, supports, mapped, strict=True
        )
    )
    if support or any(supports):
        solutions.scenarios = costs.rows(sorted(set().union(*supports)))
    is_family = isinstance(feasible, list | tuple) or (
        isinstance(feasible, Paths) and feasible._is_family
    )
    return solutions if is_family else solutions[0]
