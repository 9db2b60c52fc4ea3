"""A linear or mixed-integer model as plain data, whichever tool it came from."""

import math
from collections import Counter
from collections.abc import Iterable, Sequence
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

    def negated(self) -> "Constraint":
        terms = [(at, -value) for at, value in self.terms]
        return Constraint(terms, 0.0 - self.upper, 0.0 - self.lower, self.name)


def distinct(names: list[str]) -> list[str]:
    """A name that is shared gets its position too."""
    counts = Counter(names)
    return [f"{name} #{at}" if counts[name] > 1 else name for at, name in enumerate(names)]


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
    helpers: tuple[int, ...] = ()
    """Variables that only follow the others or the data, such as the slack of a range."""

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
        return distinct([variable.name for variable in self.variables])

    def bind(
        self, header: _core.Table, placing: _core.Map | None, recourse: Sequence[str]
    ) -> _core.Set:
        names = self.distinct_names()
        variables = [(name, *one[1:]) for name, one in zip(names, self.variables, strict=True)]
        parts = (variables, self.constraints, self.constant, self.maximize, placing)
        model = _core.model(header, *parts, list(recourse))
        if not (model.is_two_stage and self.helpers):
            return model
        # A helper that had to be the same in all scenarios would restrict the model.
        return _core.model(header, *parts, [*recourse, *(names[at] for at in self.helpers)])
