"""Finds how all of a model's numbers depend on the data, when its constraints or bounds do.

Tools take huge sides for infinite, and refuse or clip bounds that cross. So the factors are found
within the data's range, and then cleared of their rounding errors.
"""

import contextlib
from collections.abc import Callable, Iterator

import numpy as np

from ._affine import Affine, marked_columns, not_affine
from ._builder import Builder
from ._layout import Layout
from ._program import Program
from ._tables import Floats

_LAST_BITS = 4 * np.finfo(float).eps
_NOISE = 1e-13
_MARK_ROUNDING = 1e-10
_MOST_TIDYING = 1e-11
_TOLERANCE = 1e-9
_FAR_TOLERANCE = 1e-6
_FAR = 128
_BASE = "a scenario within the data's range"
_MOVED = "another scenario within that range"


def _tidied(values: Floats, errors: Floats) -> Floats:
    """For each value, the shortest decimal within its error."""

    def shortest(value: float, error: float) -> float:
        decimals = (float(f"{value:.{digits}e}") for digits in range(17))
        near = (decimal for decimal in decimals if abs(decimal - value) <= error)
        return 0.0 if abs(value) <= error else next(near, value)

    return np.array(list(map(shortest, values.tolist(), errors.tolist())))


def _fit(
    numbers: Callable[[Floats], Floats], own: Floats, base: Floats, steps: Floats, marks: Floats
) -> Affine:
    """`own` has the numbers at `base`."""

    def changes(direction: Floats) -> Floats:
        moved = numbers(base + steps * direction)
        with np.errstate(invalid="ignore"):
            return np.where(np.abs(moved - own) > _NOISE * np.abs(own), moved - own, 0)

    plain, marked = changes(np.ones(len(marks))), changes(marks)
    targets = np.flatnonzero((plain != 0) | (marked != 0))
    columns = marked_columns(plain[targets], marked[targets], marks, _MARK_ROUNDING)
    rises = plain[targets]
    if columns is None:
        parts = []
        for column in range(len(marks)):
            plain = changes(np.eye(1, len(marks), column)[0])
            targets = np.flatnonzero(plain)
            parts.append((targets, np.full(len(targets), column), plain[targets]))
        targets, columns, rises = map(np.concatenate, zip(*parts, strict=True))

    runs = ((base + steps) - base)[columns]
    rough = Affine(own, targets, columns, rises / runs)
    _, sizes = rough.at(np.abs(base) + steps)
    errors = _LAST_BITS * sizes[targets] / runs
    factors = _tidied(rough.factors, errors)
    intercepts, _ = rough._replace(factors=factors).at(-base)
    drift, _ = Affine(_LAST_BITS * sizes, targets, columns, errors).at(np.abs(base))
    uncertain = np.unique(targets)
    slack = np.minimum(drift, _MOST_TIDYING * sizes)
    intercepts[uncertain] = _tidied(intercepts[uncertain], slack[uncertain])
    kept = factors != 0
    return Affine(intercepts, targets[kept], columns[kept], factors[kept])


def _optional_checks(
    builder: Builder, scenarios: list[Floats], case: str
) -> Iterator[tuple[Floats, Program]]:
    """A tool may refuse these scenarios, such as for bounds that cross."""
    for scenario in scenarios:
        with contextlib.suppress(ValueError):
            yield scenario, builder.synthetic(scenario, case)


def probe_region(builder: Builder) -> tuple[Layout, Affine]:
    """The model for one scenario, and its numbers for any. Raises if a check refutes that."""
    values, random = builder.table.values, np.random.default_rng(0)
    lows, highs = values.min(axis=0), values.max(axis=0)
    sizes = np.where((lows == 0) & (highs == 0), 1, np.maximum(-lows, highs))
    steps = np.maximum((highs - lows) / 3, sizes / 1024)
    base = lows + steps * random.uniform(0.2, 0.8, len(lows))
    marks = np.sort(random.uniform(1, 2, len(lows)))
    layout = Layout(builder.synthetic(base, _BASE), _BASE)

    def numbers(scenario: Floats) -> Floats:
        found = layout.numbers(builder.synthetic(scenario, _MOVED), _MOVED)
        for at in np.flatnonzero(np.isinf(found) != np.isinf(layout.own)):
            raise not_affine(layout.name_of(int(at)), _MOVED, found[at], layout.own[at])
        return found

    fitted = _fit(numbers, layout.own, base, steps, marks)
    _, own_sizes = fitted.at(base)
    bounds = slice(layout.lowers.start, layout.uppers.stop)

    def require(scenario: Floats, program: Program, case: str, *, is_far: bool = False) -> None:
        expected, scales = fitted.at(scenario)
        tolerance = _FAR_TOLERANCE if is_far else _TOLERANCE
        allowed = np.where(np.isfinite(expected), tolerance * (scales + own_sizes), 0)
        if is_far:
            # A variable's domain may clip its bounds out there.
            allowed[bounds] = np.inf
        layout.require(program, case, expected, allowed)

    for case, sample in builder.samples.items():
        require(*sample, case)
    # Opposite scenarios put a kink, such as that of max(a - b, 0), between them.
    signs = random.choice([-1.0, 1.0], len(lows))
    case = "a mix of the columns' lowest and highest values"
    corners = [np.where(side * signs > 0, highs, lows) for side in (1, -1)]
    for sample in _optional_checks(builder, corners, case):
        require(*sample, case)
    case, far = "a scenario of large numbers of either sign", _FAR * sizes * marks * signs
    for sample in _optional_checks(builder, [far, -far], case):
        require(*sample, case, is_far=True)
    return layout, fitted
