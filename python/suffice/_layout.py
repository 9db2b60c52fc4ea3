"""Lists all the numbers of a model, so that those of different calls can be compared."""

import math
from collections import defaultdict, deque
from collections.abc import Callable, Hashable, Iterator
from typing import NamedTuple

import numpy as np

from ._affine import not_affine
from ._program import Constraint, Program
from ._tables import Floats


class RowPlaces(NamedTuple):
    """Where a constraint's numbers are in the list."""

    lower: int
    upper: int
    coefficients: dict[int, int]


def shape_error(what: str, counts: tuple[int, int], cases: tuple[str, str]) -> ValueError:
    return ValueError(
        f"the function changes the model's shape: the number of {what} is {counts[0]} for "
        f"{cases[0]}, and {counts[1]} for {cases[1]}"
    )


def _content(row: Constraint) -> Hashable:
    return tuple(row.terms), row.lower, row.upper


def _shape(row: Constraint) -> Hashable:
    return tuple(at for at, _ in row.terms), math.isfinite(row.lower), math.isfinite(row.upper)


_KEYS_BY_TRUST: tuple[Callable[[Constraint], Hashable], ...] = (
    _content,
    lambda row: (_shape(row), row.name),
    _shape,
)


class Layout:
    """The costs, the constant, the lower and the upper bounds, and then each constraint.

    `program` is built for a generic scenario: one at which no number is 0 by chance.
    """

    def __init__(self, program: Program, case: str) -> None:
        self.program, self._case = program, case
        self._positions = {name: at for at, name in enumerate(program.distinct_names())}
        self.constant = len(program.variables)
        self.lowers = range(self.constant + 1, 2 * self.constant + 1)
        self.uppers = range(self.lowers.stop, self.lowers.stop + self.constant)
        self.rows: list[RowPlaces] = []
        self._rows_with: dict[int, list[int]] = defaultdict(list)
        start = self.uppers.stop
        for index, row in enumerate(program.constraints):
            coefficients = {at: start + 2 + rank for rank, (at, _) in enumerate(row.terms)}
            self.rows.append(RowPlaces(start, start + 1, coefficients))
            start += 2 + len(coefficients)
            for at in coefficients:
                self._rows_with[at].append(index)
        self.own = self.numbers(program, case)

    def numbers(self, other: Program, case: str) -> Floats:
        """Of the model for another generic scenario."""
        head, rows = self._aligned(other, case)
        self._require_count("variables", self.constant, len(other.variables), case)
        self._require_count("constraints", len(self.rows), len(rows), case)
        listed = head.tolist()
        for row in self._in_own_order(rows, case):
            listed += [row.lower, row.upper, *(value for _, value in row.terms)]
        return np.array(listed)

    def require(self, other: Program, case: str, expected: Floats, allowed: Floats) -> None:
        """Raises unless the model, for any scenario, has the expected numbers."""
        head, rows = self._aligned(other, case)
        with np.errstate(invalid="ignore"):
            errors = np.abs(head - expected[: len(head)])
        for at in np.flatnonzero(errors > allowed[: len(head)]):
            raise not_affine(self.name_of(int(at)), case, head[at], expected[at])

        def misfits(row: Constraint, index: int) -> Iterator[tuple[str, float, float]]:
            places, terms = self.rows[index], dict(row.terms)
            for at in terms.keys() - places.coefficients.keys():
                yield f"the coefficient of {self._variable(at)} in", terms[at], 0
            for at, place in places.coefficients.items():
                if abs(terms.get(at, 0) - expected[place]) > allowed[place]:
                    part = f"the coefficient of {self._variable(at)} in"
                    yield part, terms.get(at, 0), expected[place]
            for side, place in ((row.lower, places.lower), (row.upper, places.upper)):
                if side != expected[place] and abs(side - expected[place]) > allowed[place]:
                    yield "a side of", side, expected[place]

        free = set(range(len(self.rows)))
        strays = []
        for position, row in enumerate(rows):
            # A tool may turn a constraint round once one of its sides has no variable left.
            fits = (
                index
                for index in self._candidates(row, position)
                if index in free
                and not (any(misfits(row, index)) and any(misfits(row.negated(), index)))
            )
            if (found := next(fits, None)) is None:
                strays.append(row)
            else:
                free.remove(found)
        lacking = [at for at in sorted(free) if not self._is_void(at, expected, allowed)]
        if strays and free:
            named = (at for at in free if self.program.constraints[at].name == strays[0].name)
            index = min(named, default=min(lacking or free))
            part, observed, implied = next(misfits(strays[0], index))
            row_name = self.program.describe(self.program.constraints[index])
            raise not_affine(f"{part} {row_name}", case, observed, implied)
        if strays or lacking:
            raise shape_error("constraints", (len(self.rows), len(rows)), (self._case, case))

    def name_of(self, place: int) -> str:
        """Of a cost, the constant or a bound."""
        if place == self.constant:
            return "the objective's constant"
        if place < self.constant:
            return f"the cost of {self._variable(place)}"
        return f"a bound of {self._variable((place - self.lowers.start) % self.constant)}"

    def _variable(self, at: int) -> str:
        return repr(self.program.variables[at].name)

    def _require_count(self, what: str, own: int, others: int, case: str) -> None:
        if own != others:
            raise shape_error(what, (own, others), (self._case, case))

    def _aligned(self, other: Program, case: str) -> tuple[Floats, list[Constraint]]:
        """The numbers before the constraints, and those, with the variables in this model's order.

        Variables match by name, or by order if the names are generated. PuLP forgets one whose
        numbers are all 0, and its bounds are then NaN, which fails no comparison.
        """
        names = other.distinct_names()
        if set(names) <= self._positions.keys():
            positions = [self._positions[name] for name in names]
        else:
            self._require_count("variables", self.constant, len(names), case)
            positions = list(range(len(names)))
        cases = f"differs between {self._case} and {case}, but cannot depend on the data"
        if other.maximize != self.program.maximize:
            raise ValueError(f"the objective's sense {cases}")
        head = np.full(self.uppers.stop, math.nan)
        head[: self.lowers.start] = [0] * self.constant + [other.constant]
        for at, variable in zip(positions, other.variables, strict=True):
            if variable.is_integer != self.program.variables[at].is_integer:
                raise ValueError(f"the integrality of {self._variable(at)} {cases}")
            head[at] = variable.cost
            head[self.lowers[at]], head[self.uppers[at]] = variable.lower, variable.upper
        return head, [
            row._replace(terms=sorted((positions[at], value) for at, value in row.terms))
            for row in other.constraints
        ]

    def _in_own_order(self, rows: list[Constraint], case: str) -> list[Constraint]:
        """Neither the order nor the names of constraints need be the same in each call."""
        own, placed = self.program.constraints, dict[int, Constraint]()
        for key in _KEYS_BY_TRUST:
            free: dict[Hashable, deque[int]] = defaultdict(deque)
            for index, row in enumerate(own):
                if index not in placed:
                    free[key(row)].append(index)
            waiting, rows = rows, []
            for row in waiting:
                if indices := free.get(key(row)):
                    placed[indices.popleft()] = row
                else:
                    rows.append(row)
        for row in rows:
            raise ValueError(
                f"{self.program.describe(row)} is not affine in the data: its variables or its "
                f"sense differ between {self._case} and {case}; look for max, rounding or a branch"
            )
        return [placed[index] for index in range(len(own))]

    def _candidates(self, row: Constraint, position: int) -> Iterator[int]:
        yield position
        sharing = (self._rows_with[at] for at, _ in row.terms)
        yield from min(sharing, key=len, default=range(len(self.rows)))

    def _is_void(self, index: int, expected: Floats, allowed: Floats) -> bool:
        """It has no terms and always holds, so a tool may drop it."""
        lower, upper, coefficients = self.rows[index]
        holds = expected[lower] <= allowed[lower] and expected[upper] >= -allowed[upper]
        return holds and all(abs(expected[at]) <= allowed[at] for at in coefficients.values())
