"""The paper's feasible sets and its synthetic tables."""

import itertools
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

import suffice


@dataclass(frozen=True)
class Problem:
    """A selection of `second` out of `first` items, or a graph of `first` layers of that width."""

    is_graph: bool
    first: int
    second: int

    def __str__(self) -> str:
        return f"{'layers' if self.is_graph else 'select'} {self.first} {self.second}"

    def arcs(self) -> list[tuple[str, str]]:
        inner = [[f"{layer}.{at}" for at in range(self.second)] for layer in range(self.first)]
        neighbours = itertools.pairwise([["s"], *inner, ["t"]])
        return [arc for layers in neighbours for arc in itertools.product(*layers)]

    def columns(self) -> int:
        return len(self.arcs()) if self.is_graph else self.first

    def feasible(self) -> suffice.Paths | suffice.Select:
        return (
            suffice.Paths(self.arcs(), "s", "t") if self.is_graph else suffice.Select(self.second)
        )

    def _generator(self, sample: int) -> np.random.Generator:
        """As in the paper, selections of the same items share their tables."""
        return np.random.default_rng([self.first, self.second if self.is_graph else 0, sample])

    def uniform_costs(self, sample: int) -> NDArray[np.float64]:
        return self._generator(sample).uniform(size=(100, self.columns()))

    def whole_costs(self, sample: int) -> NDArray[np.float64]:
        shape = (20 if self.is_graph else 50, self.columns())
        return self._generator(sample).integers(1, 101, size=shape).astype(float)


def selection(items: int, count: int) -> Problem:
    return Problem(False, items, count)


def layers(length: int, width: int) -> Problem:
    return Problem(True, length, width)
