"""A linear or mixed-integer model as plain data, whichever tool it came from."""

import math
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from . import _core

Terms = list[tuple[int, float]]


class Variable(NamedTuple):
    name: str
    lower: float
    upper: float
    is_integer: bool
    cost: float


class Constraint(NamedTuple):
    terms: Terms
    lower: float
    upper: float
    name: str = ""


def merged(terms: Iterable[tuple[int, float]]) -> Terms:
    """In order, with one term for each variable and none that is 0."""
    sums: dict[int, float] = {}
    for position, value in terms:
        sums[position] = sums.get(position, 0.0) + float(value)
    return sorted(term for term in sums.items() if term[1])


def sides(sense: str, side: float) -> tuple[float, float]:
    """The lower and the upper one, for a sense such as "<", ">=" or "=="."""
    return -math.inf if sense[0] == "<" else side, math.inf if sense[0] == ">" else side


def interval(lower: float | None, upper: float | None) -> tuple[float, float]:
    return -math.inf if lower is None else float(lower), math.inf if upper is None else float(upper)


def unsupported(part: str) -> ValueError:
    return ValueError(f"the model has {part}; suffice takes only linear and mixed-integer models")


@dataclass(frozen=True, repr=False)
class Program:
    variables: list[Variable]
    constraints: list[Constraint]
    constant: float
    maximize: bool

    def __post_init__(self) -> None:
        if not math.isfinite(self.constant):
            raise ValueError(f"the objective's constant is {self.constant}")
        for name, lower, upper, _, cost in self.variables:
            if not math.isfinite(cost):
                raise ValueError(f"the cost of {name!r} is {cost}")
            if math.isnan(lower) or math.isnan(upper):
                raise ValueError(f"a bound of {name!r} is nan")
        for row in self.constraints:
            if math.isnan(row.lower) or math.isnan(row.upper):
                raise ValueError(f"a side of {self.describe(row)} is nan")
            for _, value in row.terms:
                if not math.isfinite(value):
                    raise ValueError(f"a coefficient of {self.describe(row)} is {value}")

    def __repr__(self) -> str:
        return f"<{len(self.variables):,} variables, {len(self.constraints):,} constraints>"

    def describe(self, row: Constraint) -> str:
        if row.name:
            return f"the constraint {row.name!r}"
        return "a constraint" + "".join(
            f" on {self.variables[at].name!r}" for at, _ in row.terms[:1]
        )

    def shared_names(self) -> set[str]:
        counts = Counter(variable.name for variable in self.variables)
        return {name for name, count in counts.items() if count > 1}

    def distinct_names(self) -> list[str]:
        """Variables that share a name get their position too."""
        shared = self.shared_names()
        return [
            f"{variable.name} #{at}" if variable.name in shared else variable.name
            for at, variable in enumerate(self.variables)
        ]

    def bind(self, header: _core.Table, cost_map: _core.Map | None) -> _core.Set:
        named = zip(self.distinct_names(), self.variables, strict=True)
        variables = [(name, *variable[1:]) for name, variable in named]
        constraints = [row[:3] for row in self.constraints]
        return _core.model(header, variables, constraints, self.constant, self.maximize, cost_map)
