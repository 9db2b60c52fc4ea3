"""The paper's synthetic instances."""

import itertools
import random
from collections.abc import Callable
from pathlib import Path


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
