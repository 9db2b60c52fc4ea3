"""Turns what probing found into a model and its map."""

import math
from collections import defaultdict
from dataclasses import replace

from ._affine import Affine
from ._layout import Layout
from ._maps import Line
from ._program import Constraint, Program, distinct

_SIDE = -1


class FoundMap:
    """`fitted` starts with the costs and the constant. With a layout it has all the numbers."""

    def __init__(
        self, program: Program, fitted: Affine, columns: list[str], layout: Layout | None = None
    ) -> None:
        self._intercepts: list[float] = fitted.intercepts.tolist()
        self._terms: dict[int, list[tuple[str, float]]] = defaultdict(list)
        for place, column, factor in zip(*(part.tolist() for part in fitted[1:]), strict=True):
            self._terms[place].append((columns[column], factor))
        self._names = [*program.distinct_names(), ""]
        self._variables = [
            variable._replace(cost=self._intercepts[at])
            for at, variable in enumerate(program.variables)
        ]
        self._helpers = list(program.helpers)
        # Each constraint, with the places of its side and its coefficients.
        self._rows: list[tuple[Constraint, dict[int, int]]] = []
        if layout is None:
            self._rows = [(row, {}) for row in program.constraints]
        else:
            self._add_constraints(layout)
            self._add_bounds(layout)

        self.lines: list[Line] = []
        for at, name in enumerate(self._names):
            self._add_lines(at, "", name)
        rows = [row for row, _ in self._rows]
        if layout is not None:
            names = distinct([row.name or "constraint" for row in rows])
            rows = [row._replace(name=name) for row, name in zip(rows, names, strict=True)]
        for row, (_, places) in zip(rows, self._rows, strict=True):
            for at, place in places.items():
                self._add_lines(place, row.name, self._names[at])
        self.program = replace(
            program,
            variables=self._variables,
            constraints=rows,
            constant=self._intercepts[len(self._variables)],
            helpers=tuple(self._helpers),
        )

    def _add_lines(self, place: int, constraint: str, variable: str) -> None:
        if place not in self._terms:
            return
        certain = [("", self._intercepts[place])] if self._intercepts[place] else []
        for column, factor in self._terms[place] + certain:
            self.lines.append((column, constraint, variable, factor))

    def _add_constraints(self, layout: Layout) -> None:
        for row, (lower, upper, places) in zip(
            layout.program.constraints, layout.rows, strict=True
        ):
            is_range = -math.inf < row.lower != row.upper < math.inf
            if is_range and (lower in self._terms or upper in self._terms):
                name = row.name or "constraint"
                above = row._replace(upper=math.inf, name=f"lower side of {name}")
                below = row._replace(lower=-math.inf, name=f"upper side of {name}")
                self._rows += [(above, places | {_SIDE: lower}), (below, places | {_SIDE: upper})]
            else:
                self._rows.append((row, places | {_SIDE: lower if lower in self._terms else upper}))

    def _add_bounds(self, layout: Layout) -> None:
        """An uncertain bound becomes a constraint."""
        for at, (lower, upper) in enumerate(zip(layout.lowers, layout.uppers, strict=True)):
            own, term = self._variables[at], [(at, 1.0)]
            if lower in self._terms and own.lower == own.upper:
                # The data fixes this variable, so it is no decision.
                self._helpers.append(at)
                row = Constraint(term, own.lower, own.upper, f"value of {own.name}")
                self._rows.append((row, {_SIDE: lower}))
                self._variables[at] = own._replace(lower=-math.inf, upper=math.inf)
                continue
            if lower in self._terms:
                row = Constraint(term, own.lower, math.inf, f"lower bound of {own.name}")
                self._rows.append((row, {_SIDE: lower}))
                own = own._replace(lower=-math.inf)
            if upper in self._terms:
                row = Constraint(term, -math.inf, own.upper, f"upper bound of {own.name}")
                self._rows.append((row, {_SIDE: upper}))
                own = own._replace(upper=math.inf)
            self._variables[at] = own
