"""Finds how a model's objective depends on the data, by calling the function that builds it."""

import math
from collections import Counter
from collections.abc import Callable, Hashable, Sequence

import numpy as np

from ._affine import Affine, marked_columns, not_affine
from ._builder import Builder
from ._layout import shape_error
from ._program import Program
from ._tables import Floats

# A probe is this many bits larger than the data. Its product with a factor is exact, and rounds
# away whatever is added to it, so factors come out to the last bit.
_PROBE_BITS = 70
_ROUNDING = 1e-14
_TOLERANCE = 1e-10
_FAR_BELOW = "a scenario of huge negative numbers"


class UncertainRegionError(Exception):
    """A constraint or a bound depends on the data too."""


def _constraint_keys(program: Program, positions: Sequence[int]) -> list[Hashable]:
    return [
        (frozenset((positions[at], value) for at, value in terms), lower, upper)
        for terms, lower, upper, _ in program.constraints
    ]


class _Reference:
    """One call's model, which every other must equal in all but its objective."""

    def __init__(self, program: Program, case: str) -> None:
        self.program, self._case = program, case
        self._positions = {name: at for at, name in enumerate(program.distinct_names())}
        names = list(self._positions)
        self._constrained = {names[at] for row in program.constraints for at, _ in row.terms}
        self._rows = Counter(_constraint_keys(program, range(len(program.variables))))

    def objective(self, other: Program, case: str) -> Floats:
        """The other model's costs in the order of this one's variables, and then its constant."""
        positions = self._positions_of(other, case)
        self._require_same_region(other, positions, case)
        numbers = np.zeros(len(self._positions) + 1)
        numbers[positions] = [variable.cost for variable in other.variables]
        numbers[-1] = other.constant
        return numbers

    def _positions_of(self, other: Program, case: str) -> list[int]:
        """By name, or by order if the names are generated.

        A variable that is only in the objective may be missing: PuLP forgets it at a cost of 0.
        """
        names = other.distinct_names()
        if self._constrained <= set(names) <= self._positions.keys():
            return [self._positions[name] for name in names]
        if set(names) <= self._positions.keys():
            raise UncertainRegionError
        if len(names) != len(self._positions):
            raise shape_error("variables", (len(self._positions), len(names)), (self._case, case))
        return list(range(len(names)))

    def _require_same_region(self, other: Program, positions: list[int], case: str) -> None:
        differs = f"differs between {self._case} and {case}, but cannot depend on the data"
        if other.maximize != self.program.maximize:
            raise ValueError(f"the objective's sense {differs}")
        for at, variable in zip(positions, other.variables, strict=True):
            own = self.program.variables[at]
            if variable.is_integer != own.is_integer:
                raise ValueError(f"the integrality of {own.name!r} {differs}")
            if (variable.lower, variable.upper) != (own.lower, own.upper):
                raise UncertainRegionError
        if Counter(_constraint_keys(other, positions)) != self._rows:
            raise UncertainRegionError


def _fit(objective: Callable[[Floats, str], Floats], step: float, marks: Floats) -> Affine:
    """`marks` has a number for each column, in ascending order, that no sum of others imitates."""
    intercepts = objective(np.zeros(len(marks)), "a scenario of zeros")

    def slopes(direction: Floats) -> Floats:
        change = objective(step * direction, "a scenario of huge numbers") - intercepts
        # Huge terms that cancel take the intercept with them, which is no slope.
        return np.where(np.abs(change) > np.abs(intercepts), change / step, 0)

    # If each number takes a single column, two calls tell its factor and that column's mark.
    factors, marked = slopes(np.ones(len(marks))), slopes(marks)
    targets = np.flatnonzero((factors != 0) | (marked != 0))
    columns = marked_columns(factors[targets], marked[targets], marks, _ROUNDING)
    if columns is not None:
        return Affine(intercepts, targets, columns, factors[targets])

    parts = []
    for column in range(len(marks)):
        factors = slopes(np.eye(1, len(marks), column)[0])
        targets = np.flatnonzero(factors)
        parts.append((targets, np.full(len(targets), column), factors[targets]))
    return Affine(intercepts, *map(np.concatenate, zip(*parts, strict=True)))


def _require_fit(
    fitted: Affine, program: Program, scenario: Floats, case: str, observed: Floats
) -> None:
    expected, sizes = fitted.at(scenario)
    allowed = _TOLERANCE * sizes + (np.abs(fitted.intercepts) if case == _FAR_BELOW else 0)
    for at in np.flatnonzero(~(np.abs(observed - expected) <= allowed)):
        is_cost = at < len(program.variables)
        part = (
            f"the cost of {program.variables[at].name!r}" if is_cost else "the objective's constant"
        )
        raise not_affine(part, case, observed[at], expected[at])


def _fullest(cases: dict[str, tuple[Floats, Program]]) -> _Reference:
    case = max(cases, key=lambda case: len(cases[case][1].variables))
    return _Reference(cases[case][1], case)


def probe(builder: Builder) -> tuple[Program, Affine]:
    """The model for one scenario, and its costs and then its constant for any.

    Raises ValueError if a check refutes that, and UncertainRegionError if more than those vary.
    """
    # This comes before the huge numbers, which a tool may refuse in a constraint or a bound.
    reference = _fullest(builder.samples)
    for case, (_, program) in builder.samples.items():
        if len(program.variables) == len(reference.program.variables):
            reference.objective(program, case)

    values, random = builder.table.values, np.random.default_rng(0)
    sizes = np.maximum(-values.min(axis=0), values.max(axis=0))
    step = 2.0 ** min(math.frexp(max(sizes.max(), 1))[1] + _PROBE_BITS, 1000)
    marks = np.sort(random.uniform(1, 2, len(sizes)))
    synthetic = {
        "a scenario of random numbers": random.uniform(-1, 1, len(sizes)) * sizes,
        _FAR_BELOW: -step * marks,
    }
    cases = builder.samples | {
        case: (scenario, builder.synthetic(scenario, case)) for case, scenario in synthetic.items()
    }
    reference = _fullest(cases)
    observed = {case: reference.objective(program, case) for case, (_, program) in cases.items()}
    fitted = _fit(
        lambda scenario, case: reference.objective(builder.synthetic(scenario, case), case),
        step,
        marks,
    )
    for case, (scenario, _) in cases.items():
        _require_fit(fitted, reference.program, scenario, case, observed[case])
    return reference.program, fitted
