"""The feasible sets that need no graph or model. A set meets its table only inside a verb."""

import math
import numbers
from abc import ABC, abstractmethod
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from . import _core
from ._tables import Floats, Table, TableLike
from ._warnings import warn


def whole_number(value: Any, what: str) -> int:
    if not isinstance(value, numbers.Integral) or not 0 <= int(value) < 2**63:
        raise ValueError(f"{what} must be a whole number of 0 or more, not {value!r}")
    return int(value)


def number(value: Any, what: str) -> float:
    if not isinstance(value, numbers.Real):
        raise ValueError(f"{what} must be a number, not {value!r}")
    return float(value)


class Set(ABC):
    @abstractmethod
    def _bind(self, table: Table) -> _core.Set: ...

    def _nodes(self) -> dict[str, Hashable]:
        """The user's own nodes, by their text."""
        return {}


SetLike: TypeAlias = Set | Sequence[Set] | None
"""One set, a list of them for a family, or None for every x >= 0."""


def members(feasible: SetLike) -> list[Set]:
    listed = list(feasible) if isinstance(feasible, list | tuple) else [feasible]
    sets = [member for member in listed if isinstance(member, Set)]
    if feasible is not None and (not sets or len(sets) < len(listed)):
        raise ValueError(
            f"expected a set such as Select(3), or a list of sets, not {feasible!r:.60}"
        )
    return sets


def bind_each(feasible: SetLike, table: Table, *, warns: bool = True) -> list[_core.Set]:
    bound = [member._bind(table) for member in members(feasible)]
    models = [member for member in bound if warns and isinstance(member, _core.Model)]
    for message in dict.fromkeys(text for model in models for text in model.warnings):
        warn(message)
    return bound


def joined(sets: list[_core.Set]) -> _core.Set:
    if len(sets) > 1:
        return _core.family(sets)
    return sets[0] if sets else _core.Set()


def bind(feasible: SetLike, table: Table, *, warns: bool = True) -> _core.Set:
    return joined(bind_each(feasible, table, warns=warns))


@dataclass(frozen=True)
class Select(Set):
    """Exactly `count` of the columns."""

    count: int

    def _bind(self, table: Table) -> _core.Set:
        return _core.select(table.core, whole_number(self.count, "the count"))


@dataclass(frozen=True)
class AtLeast(Set):
    """At least `count` of the columns."""

    count: int

    def _bind(self, table: Table) -> _core.Set:
        return _core.at_least(table.core, whole_number(self.count, "the count"))


@dataclass(frozen=True)
class Assignments(Set):
    """Perfect matchings of m agents to m tasks. The m * m columns are in row-major order."""

    def _bind(self, table: Table) -> _core.Set:
        return _core.assignments(table.core)


@dataclass(frozen=True, eq=False)
class Decisions(Set):
    """One decision a row. Columns match by name if both tables have names, else by position."""

    decisions: TableLike

    def _bind(self, table: Table) -> _core.Set:
        return _core.decisions(
            table.core, table.matching(self.decisions, "the decisions", holds_costs=False)
        )


class FeasibleSet(Set):
    """A set of your own, given by its oracle. It serves every criterion up to `hull`.

    `solve` has only the oracle to go by, so it may end with an open gap.

    Examples:
        >>> import suffice
        >>> class AnyOne(suffice.FeasibleSet):
        ...     nonnegative = True
        ...     def minimize(self, costs):
        ...         return np.eye(len(costs))[costs.argmin()]
        >>> suffice.reduce([[2, 0], [0, 2], [1, 1]], AnyOne(), criterion="hull").kept
        [0, 1]
    """

    nonnegative: bool = False
    """True promises that no decision has a negative amount. Ratios and `pareto` need that."""

    @abstractmethod
    def minimize(self, costs: Floats) -> ArrayLike | tuple[ArrayLike, float] | None:
        """The cheapest decision for costs of any sign, with one amount for each column.

        If it may not be the cheapest, return it with a lower bound on every decision's cost.
        Return None if there is no decision. Several threads may call this.
        """

    def _ask(self, costs: list[float]) -> tuple[list[tuple[int, float]] | None, float]:
        answer = self.minimize(np.array(costs))
        if answer is None:
            return None, math.inf
        has_bound = isinstance(answer, tuple) and len(answer) == 2 and np.ndim(answer[0]) == 1
        parts: Any = answer if has_bound else (answer, math.inf)
        amounts, bound = np.asarray(parts[0], dtype=float), float(parts[1])
        if amounts.shape != (len(costs),) or not np.isfinite(amounts).all() or math.isnan(bound):
            raise ValueError(
                f"minimize must return {len(costs)} finite amounts, not {answer!r:.80}"
            )
        if self.nonnegative and amounts.min() < 0:
            raise ValueError("minimize returned a negative amount, but the set is nonnegative")
        terms = [(column, amount) for column, amount in enumerate(amounts.tolist()) if amount]
        return terms, min(bound, math.fsum(costs[column] * amount for column, amount in terms))

    def _bind(self, table: Table) -> _core.Set:
        return _core.oracle_set(table.shape[1], bool(self.nonnegative), self._ask)
