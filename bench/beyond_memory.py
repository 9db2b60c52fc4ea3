"""Ten million synthetic rows on two Dask workers that are limited to 1 GB each.

Set BASES=uniform for unrelated base rows, which take about ten minutes.
"""

import os
from functools import partial

import dask.array as da
import numpy as np
from distributed import Client, LocalCluster
from harness import duration, print_header, print_row
from instances import Floats, correlated, independent

import suffice

PARTS, ROWS_PER_PART, BASES_PER_PART, COLUMNS = 100, 100_000, 10, 28
BASES = {
    # Like weekly returns: a common factor and each column's own noise.
    "correlated": 0.02 * correlated(PARTS * BASES_PER_PART, COLUMNS, 0.4),
    "uniform": independent(PARTS * BASES_PER_PART, COLUMNS),
}
SPACING = ROWS_PER_PART // BASES_PER_PART


def part(bases: Floats, block_id: tuple[int, int]) -> Floats:
    """Random blends of two base rows, with this part's own base rows spread among them."""
    generator = np.random.default_rng(block_id[0] + 1)
    first, second = generator.integers(len(bases), size=(2, ROWS_PER_PART))
    shares = generator.uniform(0.001, 0.999, size=(ROWS_PER_PART, 1))
    # Two different base rows, since a blend of one with itself would be a copy of it.
    second = np.where(first == second, (second + 1) % len(bases), second)
    rows: Floats = shares * bases[first] + (1 - shares) * bases[second]
    rows[::SPACING] = bases[block_id[0] * BASES_PER_PART :][:BASES_PER_PART]
    return rows


def measure(name: str, bases: Floats) -> None:
    five = suffice.Select(5)
    expected = [SPACING * base for base in suffice.reduce(bases, five, criterion="hull").kept]
    chunks = ((ROWS_PER_PART,) * PARTS, (COLUMNS,))
    table = da.map_blocks(partial(part, bases), chunks=chunks, meta=bases[:0])
    limits = {"n_workers": 2, "threads_per_worker": 1, "memory_limit": "1GB"}
    with (
        LocalCluster(host="127.0.0.1", dashboard_address=None, **limits) as cluster,
        Client(cluster),
    ):
        few = suffice.reduce(table, five, criterion="hull", time_limit=0)
    if few.kept != expected or not few.minimum:
        raise SystemExit(f"kept {len(few.kept)} rows, but the base rows need {len(expected)}")
    print_row(name, f"{few.shape[0]:,}", few.shape[1], len(few.kept), duration(few.seconds))


def main() -> None:
    columns = ("Base rows", "Rows", "Columns", "Kept, as for the base rows", "Time")
    print_header("Beyond memory, on Dask", *columns)
    name = os.environ.get("BASES") or "correlated"
    if name not in BASES:
        raise SystemExit(f"unknown base rows {name!r}; choose from {', '.join(BASES)}")
    measure(name, BASES[name])
