"""Numbers of a model as affine functions of the scenario."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ._tables import Floats


class Affine(NamedTuple):
    """Each number is its intercept plus factor * column for its terms."""

    intercepts: Floats
    targets: NDArray[np.intp]
    columns: NDArray[np.intp]
    factors: Floats

    def at(self, scenario: Floats) -> tuple[Floats, Floats]:
        """The numbers, and the sizes that their rounding errors scale with."""
        terms = self.factors * scenario[self.columns]
        sums, sizes = (
            np.bincount(self.targets, weights, len(self.intercepts))
            for weights in (terms, np.abs(terms))
        )
        return self.intercepts + sums, np.abs(self.intercepts) + sizes


def marked_columns(
    plain: Floats, marked: Floats, marks: Floats, rounding: float
) -> NDArray[np.intp] | None:
    """The one column of each number, or None if some number takes several.

    `plain` is how the numbers change when all columns take a step, and `marked` when each step is
    multiplied by its column's mark. The marks ascend, and no sum of some imitates another.
    """
    with np.errstate(divide="ignore"):
        seen = marked / plain
    columns = np.searchsorted((marks[1:] + marks[:-1]) / 2, seen)
    return columns if (np.abs(seen - marks[columns]) <= rounding).all() else None


def not_affine(part: str, case: str, observed: float, expected: float) -> ValueError:
    return ValueError(
        f"{part} is not affine in the data: for {case} it is {observed:.12g}, where other "
        f"calls imply {expected:.12g}; look for abs, max, rounding, a product or a branch"
    )
