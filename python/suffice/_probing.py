"""Finds how a model's objective depends on the data, by calling the function that builds it."""

import math
from collections import Counter
from collections.abc import Callable, Hashable, Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ._program import Program
from ._tables import Floats, Table
from ._tools import program_of

# A probe is this many bits larger than the data. Its product with a factor is exact, and rounds
# away whatever is added to it, so factors come out to the last bit.
_PROBE_BITS = 70
_ROUNDING = 1e-14
_TOLERANCE = 1e-10
_FAR_BELOW = "a scenario of huge negative numbers"


class AffineObjective(NamedTuple):
    """Each cost, and last the constant, is its intercept plus factor * column for its terms."""

    intercepts: Floats
    targets: NDArray[np.intp]
    columns: NDArray[np.intp]
    factors: Floats

    def at(self, scenario: Floats) -> tuple[Floats, Floats]:
        """The costs and the constant, and the sizes that their rounding errors scale with."""
        terms = self.factors * scenario[self.columns]
        sums, sizes = (
            np.bincount(self.targets, weights, len(self.intercepts))
            for weights in (terms, np.abs(terms))
        )
        return self.intercepts + sums, np.abs(self.intercepts) + sizes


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
        self._require_count("constraints", self._rows.total(), len(other.constraints), case)
        for part in self._differences(other, positions):
            raise ValueError(
                f"{part} differs between {self._case} and {case}; "
                "only costs and the objective's constant can depend on the data"
            )
        numbers = np.zeros(len(self._positions) + 1)
        numbers[positions] = [variable.cost for variable in other.variables]
        numbers[-1] = other.constant
        return numbers

    def _require_count(self, what: str, own: int, others: int, case: str) -> None:
        if own != others:
            raise ValueError(
                f"the function changes the model's shape: the number of {what} is {own} for "
                f"{self._case}, and {others} for {case}"
            )

    def _positions_of(self, other: Program, case: str) -> list[int]:
        """By name, or by order if the names are generated.

        A variable that is only in the objective may be missing: PuLP forgets it at a cost of 0.
        """
        names = other.distinct_names()
        if self._constrained <= set(names) <= self._positions.keys():
            return [self._positions[name] for name in names]
        self._require_count("variables", len(self._positions), len(names), case)
        return list(range(len(names)))

    def _differences(self, other: Program, positions: list[int]) -> Iterator[str]:
        if other.maximize != self.program.maximize:
            yield "the objective's sense"
        for at, variable in zip(positions, other.variables, strict=True):
            own = self.program.variables[at]
            if variable.is_integer != own.is_integer:
                yield f"the integrality of {own.name!r}"
            if (variable.lower, variable.upper) != (own.lower, own.upper):
                yield f"a bound of {own.name!r}"
        keys = _constraint_keys(other, positions)
        for key in Counter(keys) - self._rows:
            yield other.describe(other.constraints[keys.index(key)])


def _fit(objective: Callable[[Floats, str], Floats], step: float, marks: Floats) -> AffineObjective:
    """`marks` has a number for each column, in ascending order, that no sum of others imitates."""
    intercepts = objective(np.zeros(len(marks)), "a scenario of zeros")

    def slopes(direction: Floats) -> Floats:
        change = objective(step * direction, "a scenario of huge numbers") - intercepts
        # Huge terms that cancel take the intercept with them, which is no slope.
        return np.where(np.abs(change) > np.abs(intercepts), change / step, 0)

    # If each number takes a single column, two calls tell its factor and that column's mark.
    factors, marked = slopes(np.ones(len(marks))), slopes(marks)
    targets = np.flatnonzero((factors != 0) | (marked != 0))
    with np.errstate(divide="ignore"):
        seen = marked[targets] / factors[targets]
    columns = np.searchsorted((marks[1:] + marks[:-1]) / 2, seen)
    if (np.abs(seen - marks[columns]) <= _ROUNDING).all():
        return AffineObjective(intercepts, targets, columns, factors[targets])

    parts = []
    for column in range(len(marks)):
        factors = slopes(np.eye(1, len(marks), column)[0])
        targets = np.flatnonzero(factors)
        parts.append((targets, np.full(len(targets), column), factors[targets]))
    return AffineObjective(intercepts, *map(np.concatenate, zip(*parts, strict=True)))


def _checks(values: Floats, random: np.random.Generator) -> dict[str, Floats]:
    """Synthetic scenarios of the data's size, at which a cap, a branch or rounding shows."""
    lows, highs = values.min(axis=0), values.max(axis=0)
    sizes = np.maximum(-lows, highs)
    return {
        "each column's lowest value": lows,
        "each column's highest value": highs,
        "a scenario of random numbers": random.uniform(-1, 1, len(sizes)) * sizes,
    }


def _require_fit(
    fitted: AffineObjective, program: Program, scenario: Floats, case: str, observed: Floats
) -> None:
    expected, sizes = fitted.at(scenario)
    allowed = _TOLERANCE * sizes + (np.abs(fitted.intercepts) if case == _FAR_BELOW else 0)
    for at in np.flatnonzero(~(np.abs(observed - expected) <= allowed)):
        is_cost = at < len(program.variables)
        part = (
            f"the cost of {program.variables[at].name!r}" if is_cost else "the objective's constant"
        )
        raise ValueError(
            f"{part} is not affine in the data: for {case} it is {observed[at]:.12g}, where other "
            f"calls imply {expected[at]:.12g}; look for abs, max, rounding, a product or a branch"
        )


def probe(
    build: Callable[[Any], Any], table: Table, row_number: Callable[[int], int]
) -> tuple[Program, AffineObjective]:
    """The model for one scenario, and its objective for any. Raises if a check refutes that."""

    def built_for_synthetic(scenario: Floats, case: str) -> Program:
        try:
            return program_of(build(table.scenario(scenario)))
        except Exception as error:
            raise ValueError(
                f"the function must be affine for all numbers, but fails for {case}: {error!r:.200}"
            ) from error

    values, random = table.values, np.random.default_rng(0)
    step = 2.0 ** min(math.frexp(max(values.max(), -values.min(), 1))[1] + _PROBE_BITS, 1000)
    marks = np.sort(random.uniform(1, 2, table.shape[1]))
    rows = sorted({0, int(np.ptp(values, axis=1).argmax()), len(values) - 1})
    real = {f"row {row_number(row)}": values[row] for row in rows}
    synthetic = _checks(values, random) | {_FAR_BELOW: -step * marks}

    # Real rows come first, since they make the clearest refusals.
    programs = {case: program_of(build(table.scenario(row))) for case, row in real.items()}
    programs |= {case: built_for_synthetic(row, case) for case, row in synthetic.items()}
    fullest = max(programs, key=lambda case: len(programs[case].variables))
    reference = _Reference(programs[fullest], fullest)
    observed = {case: reference.objective(program, case) for case, program in programs.items()}
    fitted = _fit(
        lambda scenario, case: reference.objective(built_for_synthetic(scenario, case), case),
        step,
        marks,
    )
    for case, scenario in (real | synthetic).items():
        _require_fit(fitted, reference.program, scenario, case, observed[case])
    return reference.program, fitted
