"""The tables that the benchmarks share."""

import itertools
import random
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import TypeAlias

import numpy as np
from harness import DATA
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.float64]


@dataclass
class RealTable:
    name: str
    path: Path
    flags: tuple[object, ...]
    is_signed: bool = False

    @property
    def measure(self) -> tuple[str, ...]:
        return ("--absolute",) if self.is_signed else ()


def roads(place: str, *flags: object) -> tuple[object, ...]:
    return ("--paths", DATA / place / "arcs.csv", *flags)


REAL_TABLES = [
    RealTable("Uber", DATA / "uber-la/seconds.csv", roads("uber-la", "--from", 1221, "--to", 1256)),
    RealTable("England", DATA / "england/minutes.csv", roads("england", "--from", 1, "--to", 60)),
    RealTable(
        "Chicago",
        DATA / "chicago/minutes.csv",
        roads("chicago", "--pairs", DATA / "chicago/pairs.csv", "--detour", 1.5),
    ),
    RealTable("Germany", DATA / "power-prices/germany.csv", ("--select", 6), True),
    RealTable("Dow Jones", DATA / "returns/dow-jones.csv", ("--select", 5, "--maximize"), True),
    RealTable("FTSE", DATA / "returns/ftse100.csv", ("--select", 10, "--maximize"), True),
    RealTable("Sensors", DATA / "los-angeles-sensors/minutes-per-mile.csv", ("--select", 40)),
]


def independent(rows: int, columns: int) -> Floats:
    return np.random.default_rng(0).uniform(size=(rows, columns))


def correlated(rows: int, columns: int, correlation: float = 0.5) -> Floats:
    """Normal, with the same correlation between any two columns."""
    draws = np.random.default_rng(0).normal(size=(rows, 1 + columns))
    costs: Floats = correlation**0.5 * draws[:, :1] + (1 - correlation) ** 0.5 * draws[:, 1:]
    return costs


def simplex(rows: int, columns: int) -> Floats:
    """Rows that sum to 1, so none dominates another."""
    return np.random.default_rng(0).dirichlet(np.ones(columns), size=rows)


def sorted_simplex(rows: int, columns: int) -> Floats:
    """In the order of the first column."""
    costs = simplex(rows, columns)
    return costs[np.argsort(costs[:, 0])]


def sphere(rows: int, columns: int) -> Floats:
    """Positive rows of length 1."""
    draws = np.abs(np.random.default_rng(0).normal(size=(rows, columns)))
    costs: Floats = draws / np.linalg.norm(draws, axis=1, keepdims=True)
    return costs


def lattice(rows: int, columns: int) -> Floats:
    """Whole numbers that sum to 0, with many ties. About a third of the rows are copies."""
    free = np.random.default_rng(0).integers(
        round(rows ** (1 / (columns - 1))), size=(rows, columns - 1)
    )
    return np.column_stack([free, -free.sum(axis=1)]).astype(np.float64)


def write_table(path: Path, rows: int, columns: int, draw: Callable[[], float]) -> Path:
    path.write_text("\n".join(",".join(str(draw()) for _ in range(columns)) for _ in range(rows)))
    return path


def write_integers(path: Path, rows: int, columns: int, seed: int) -> Path:
    """Uniform on 1 to 100."""
    generator = random.Random(seed)
    return write_table(path, rows, columns, lambda: generator.randint(1, 100))


def write_layers(path: Path, length: int, width: int) -> int:
    """A layered graph from s to t. Returns its number of arcs."""
    inner = [[f"n{layer}_{at}" for at in range(width)] for layer in range(length)]
    pairs = itertools.pairwise([["s"], *inner, ["t"]])
    arcs = [",".join(arc) for pair in pairs for arc in itertools.product(*pair)]
    path.write_text("\n".join(["from,to", *arcs]))
    return len(arcs)
