"""Shrinks a Dask table part by part, until one process can finish the job.

A sufficient subset of each part is sufficient for the whole. That holds too if a part may rely on
shared rows from anywhere in the table, as long as those stay to the end.
"""

import copy
import json
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._corners import CornerFinder
from ._frames import is_frame
from ._function import FunctionModel
from ._graphs import Paths
from ._sets import SetLike, bind, members
from ._tables import Table

_PARTS_PER_MERGE = 12
_SAMPLED_PARTS = 4
_SAMPLED_ROWS_PER_PART = 500
_MOST_SHARED_ROWS = 4096
_PLACES_PER_PART = 1 << 32


@dataclass
class Survivors:
    """What is left of some partitions, in table order."""

    rows: Any
    places: NDArray[np.int64]
    """Of those rows. Each partition has its own range, since Dask may not know their lengths."""
    lengths: dict[int, int]
    """Of the partitions, by their numbers."""
    is_complete: bool = True
    is_checked: bool = True

    @property
    def count(self) -> int:
        return sum(self.lengths.values())

    @cached_property
    def numbers(self) -> list[int]:
        """Of the rows in the whole table, once all partitions are joined."""
        starts = np.cumsum([0, *(length for _, length in sorted(self.lengths.items()))])
        parts, offsets = np.divmod(self.places, _PLACES_PER_PART)
        return [int(number) for number in starts[parts] + offsets]

    def table(self) -> Table:
        """Raises for a cell that is no cost, so each partition must first come here whole."""
        is_one = len(self.lengths) == 1
        return Table(
            self.rows, f"partition {min(self.lengths)} of the table" if is_one else "the table"
        )

    def only(self, positions: Any) -> "Survivors":
        rows = self.rows.iloc[positions] if is_frame(self.rows) else self.rows[positions]
        return replace(self, rows=rows, places=self.places[positions])


def _join(groups: list[Survivors]) -> Survivors:
    """A row that is in several groups appears once."""
    parts = [group.rows for group in groups if len(group.places)] or [groups[0].rows]
    if is_frame(parts[0]):
        import pandas

        rows = pandas.concat(parts)
    else:
        rows = np.concatenate(parts)
    joined = Survivors(
        rows,
        np.concatenate([group.places for group in groups]),
        {part: length for group in groups for part, length in group.lengths.items()},
        all(group.is_complete for group in groups),
        all(group.is_checked for group in groups),
    )
    return joined.only(np.unique(joined.places, return_index=True)[1])


@dataclass
class Plan:
    feasible: SetLike
    options: dict[str, Any]
    """The verb's."""
    needs_ratio: bool

    def safe_criterion(self, is_family: bool) -> str:
        """The strongest that drops no row which the smallest set for the whole table might need."""
        criterion = self.options.get("criterion", "exact")
        # Under a tolerance or a level, a row that is nowhere worst can be in the smallest set.
        is_lenient = self.options.get("tolerance", 0) > 0 or "within" in self.options
        one_row = criterion in ("pareto", "pairwise") or is_lenient
        if criterion in ("pareto", "convex"):
            return "pareto" if one_row else "convex"
        return "pairwise" if one_row or is_family else "hull"

    def options_for(self, bound: _core.Set) -> dict[str, Any]:
        # Dask runs the parts in parallel, so each takes one thread.
        options = {name: self.options[name] for name in ("maximize", "time_limit")} | {"threads": 1}
        if not bound.is_two_stage:
            return options | {"criterion": self.safe_criterion(bound.size > 1)}
        # Both of its criteria are safe, and the core refuses the rest before any work is done.
        names = ("criterion", "tolerance", "within")
        return options | {name: self.options[name] for name in names if name in self.options}

    def shrink(self, group: Survivors, shared: Survivors | None = None) -> Survivors:
        """The group's rows that are needed besides the shared ones."""
        if not len(group.places):
            return group
        # Table order decides which of equal rows stays.
        together = group if shared is None else _join([shared, group])
        table = together.table()
        if self.needs_ratio and table.values.min() < 0:
            raise ValueError(
                "a ratio is undefined, because the table has negative values; use absolute=True"
            )
        # The last step gives the warnings, once.
        bound = bind(self.feasible, table, warns=False)
        text, kept, _ = _core.reduce(table.core, bound, self.options_for(bound))
        found = json.loads(text)
        return replace(
            group.only(np.flatnonzero(np.isin(group.places, together.places[kept]))),
            is_complete=group.is_complete and found["status"] == "complete",
            is_checked=group.is_checked and found["proof"] == "checked",
        )


def _first_step(step: Callable[[Survivors], Survivors], number: int, rows: Any) -> Survivors:
    places = number * _PLACES_PER_PART + np.arange(len(rows), dtype=np.int64)
    return step(Survivors(rows, places, {number: len(rows)}))


def _merge(step: Callable[[Survivors], Survivors], groups: list[Survivors]) -> Survivors:
    return step(_join(groups))


def _fold(step: Callable[[Survivors], Survivors], parts: dict[int, Any]) -> Survivors:
    """Takes the step on each partition, and again on merged results until few are left to join."""
    from dask import delayed

    sent = delayed(step, traverse=False)
    groups = [delayed(_first_step)(sent, *numbered) for numbered in parts.items()]
    while len(groups) > _PARTS_PER_MERGE:
        starts = range(0, len(groups), _PARTS_PER_MERGE)
        groups = [delayed(_merge)(sent, groups[at : at + _PARTS_PER_MERGE]) for at in starts]
    survivors: Survivors = delayed(_join)(groups).compute()
    return survivors


def _evenly(count: int, most: int) -> NDArray[np.int64]:
    return np.linspace(0, count - 1, min(count, most), dtype=np.int64)


def _sample(group: Survivors) -> Survivors:
    if not len(group.places):
        return group
    return group.only(_evenly(group.table().shape[0], _SAMPLED_ROWS_PER_PART))


def _corners(finder: CornerFinder, group: Survivors) -> Survivors:
    return group.only(finder.find(group.table().values)) if len(group.places) else group


def _rows_to_share(parts: dict[int, Any], plan: Plan) -> Survivors | None:
    """Finding them takes a pass over the table, which pays if partitions alone would keep many."""
    if len(parts) == 1:
        return None
    sample = _fold(_sample, {int(at): parts[at] for at in _evenly(len(parts), _SAMPLED_PARTS)})
    if 4 * len(plan.shrink(sample).places) <= len(sample.places):
        return None
    most = min(_MOST_SHARED_ROWS, max(sample.lengths.values()))
    keep_corners = partial(_corners, CornerFinder(sample.table().values, most))
    corners = plan.shrink(keep_corners(_fold(keep_corners, parts)))
    # How these rows were chosen has no bearing on what is proven.
    return Survivors(corners.rows, corners.places, {})


def has_own_detours(feasible: SetLike) -> bool:
    """Some detour limit is measured in the table's own mean costs."""
    return any(
        isinstance(member, Paths) and member.detour is not None and member.detour_costs is None
        for member in members(feasible)
    )


def with_fixed_detours(feasible: SetLike, table: Any) -> SetLike:
    """A part's own mean costs would admit other paths than the whole table's."""
    sets, means = members(feasible), None
    for at, member in enumerate(sets):
        if isinstance(member, Paths) and has_own_detours(member):
            means = (
                np.asarray(table.astype(float).mean(axis=0).compute())[np.newaxis]
                if means is None
                else means
            )
            sets[at] = fixed = copy.copy(member)
            fixed.detour_costs = means
    return sets or None


def _extremes(group: Survivors) -> Survivors:
    if not len(group.places):
        return group
    values = group.table().values
    return group.only(np.union1d(values.argmin(axis=0), values.argmax(axis=0)))


def with_found_maps(feasible: SetLike, table: Any) -> SetLike:
    """A function is called here alone, and checked on the rows with the columns' extremes."""
    sets, rows = members(feasible), None
    for at, member in enumerate(sets):
        if isinstance(member, FunctionModel):
            rows = rows or _fold(_extremes, _partitions(table))
            sets[at] = member.mapped(rows.table(), rows.numbers.__getitem__)
    return sets or None


def _partitions(table: Any) -> dict[int, Any]:
    if table.ndim != 2:
        raise ValueError("the table needs two dimensions")
    return dict(
        enumerate(
            table.to_delayed()
            if hasattr(table, "columns")
            else table.rechunk({1: -1}).to_delayed().ravel()
        )
    )


def shrink(table: Any, plan: Plan) -> Survivors:
    parts = _partitions(table)
    shared = _rows_to_share(parts, plan)
    survivors = _fold(partial(plan.shrink, shared=shared), parts)
    return survivors if shared is None else _join([shared, survivors])
