"""Shrinks a Dask table part by part, until one process can finish the job.

A sufficient subset of each part is sufficient for the whole.
"""

import copy
import json
from dataclasses import dataclass
from typing import Any

import numpy as np

from . import _core
from ._graphs import Paths
from ._sets import SetLike, bind, members
from ._tables import Table, is_frame

_PARTS_PER_MERGE = 12


@dataclass
class Survivors:
    """What is left of a run of consecutive rows."""

    rows: Any
    numbers: list[int]
    """Of those rows, from the start of the run."""
    count: int
    """The rows in the run."""
    is_complete: bool = True
    is_checked: bool = True


@dataclass
class Plan:
    feasible: SetLike
    options: dict[str, Any]
    """The verb's."""
    needs_ratio: bool

    def safe_criterion(self, is_family: bool) -> str:
        """The strongest that drops no row which the smallest set for the whole table might need."""
        criterion = self.options["criterion"]
        one_row = criterion in ("pareto", "pairwise") or self.options.get("tolerance", 0) > 0
        if criterion in ("pareto", "convex"):
            return "pareto" if one_row else "convex"
        return "pairwise" if one_row or is_family else "hull"

    def shrink(self, run: Survivors, what: str = "the table") -> Survivors:
        if not run.numbers:
            return run
        table = Table(run.rows, what)
        if self.needs_ratio and table.values.min() < 0:
            raise ValueError(
                "a ratio is undefined, because the table has negative values; use absolute=True"
            )
        bound = bind(self.feasible, table)
        options = {name: self.options[name] for name in ("maximize", "time_limit")}
        # Dask runs the parts in parallel, so each takes one thread.
        options |= {"criterion": self.safe_criterion(bound.size > 1), "threads": 1}
        text, kept, _ = _core.reduce(table.core, bound, options)
        found = json.loads(text)
        return Survivors(
            table.rows(kept),
            [run.numbers[at] for at in kept],
            run.count,
            run.is_complete and found["status"] == "complete",
            run.is_checked and found["proof"] == "checked",
        )


def _shrink_partition(plan: Plan, number: int, rows: Any) -> Survivors:
    whole = Survivors(rows, list(range(len(rows))), len(rows))
    return plan.shrink(whole, f"partition {number} of the table")


def _join(runs: list[Survivors]) -> Survivors:
    numbers: list[int] = []
    count = 0
    for run in runs:
        numbers += [count + number for number in run.numbers]
        count += run.count
    parts = [run.rows for run in runs if run.numbers] or [runs[0].rows]
    if is_frame(parts[0]):
        import pandas

        rows = pandas.concat(parts)
    else:
        rows = np.concatenate(parts)
    is_complete = all(run.is_complete for run in runs)
    return Survivors(rows, numbers, count, is_complete, all(run.is_checked for run in runs))


def _merge(plan: Plan, runs: list[Survivors]) -> Survivors:
    return plan.shrink(_join(runs))


def with_fixed_detours(feasible: SetLike, table: Any) -> SetLike:
    """A part's own mean costs would admit other paths than the whole table's."""
    sets, means = members(feasible), None
    for at, member in enumerate(sets):
        if isinstance(member, Paths) and member.detour is not None and member.detour_costs is None:
            means = (
                np.asarray(table.astype(float).mean(axis=0).compute())[np.newaxis]
                if means is None
                else means
            )
            sets[at] = fixed = copy.copy(member)
            fixed.detour_costs = means
    return sets or None


def shrink(table: Any, plan: Plan) -> Survivors:
    from dask import delayed

    if table.ndim != 2:
        raise ValueError("the table needs two dimensions")
    parts = (
        table.to_delayed()
        if hasattr(table, "columns")
        else table.rechunk({1: -1}).to_delayed().ravel()
    )
    shared = delayed(plan, traverse=False)
    runs = [delayed(_shrink_partition)(shared, *numbered) for numbered in enumerate(parts)]
    while len(runs) > _PARTS_PER_MERGE:
        groups = (runs[at : at + _PARTS_PER_MERGE] for at in range(0, len(runs), _PARTS_PER_MERGE))
        runs = [delayed(_merge)(shared, group) for group in groups]
    survivors: Survivors = delayed(_join)(runs).compute()
    return survivors
