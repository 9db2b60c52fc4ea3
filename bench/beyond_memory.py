"""Ten million synthetic rows on two Dask workers that are limited to 1 GB each."""

import dask.array as da
import numpy as np
from distributed import Client, LocalCluster
from harness import duration, print_header, print_row
from numpy.typing import NDArray

import suffice

PARTS, ROWS_PER_PART, BASES_PER_PART, COLUMNS = 100, 100_000, 10, 28
# Like weekly returns: a common factor and each column's own noise, for a correlation of 0.4.
_DRAWS = np.random.default_rng(0).normal(size=(PARTS * BASES_PER_PART, 1 + COLUMNS))
BASES = 0.02 * (0.4**0.5 * _DRAWS[:, :1] + 0.6**0.5 * _DRAWS[:, 1:])
SPACING = ROWS_PER_PART // BASES_PER_PART


def part(block_id: tuple[int, int]) -> NDArray[np.float64]:
    """Random blends of two base rows, with this part's own base rows spread among them."""
    generator = np.random.default_rng(block_id[0] + 1)
    first, second = generator.integers(len(BASES), size=(2, ROWS_PER_PART))
    shares = generator.uniform(0.001, 0.999, size=(ROWS_PER_PART, 1))
    # Two different base rows, since a blend of one with itself would be a copy of it.
    second = np.where(first == second, (second + 1) % len(BASES), second)
    rows: NDArray[np.float64] = shares * BASES[first] + (1 - shares) * BASES[second]
    rows[::SPACING] = BASES[block_id[0] * BASES_PER_PART :][:BASES_PER_PART]
    return rows


def main() -> None:
    five = suffice.Select(5)
    expected = [SPACING * base for base in suffice.reduce(BASES, five, criterion="hull").kept]
    table = da.map_blocks(part, chunks=((ROWS_PER_PART,) * PARTS, (COLUMNS,)), meta=BASES[:0])
    limits = {"n_workers": 2, "threads_per_worker": 1, "memory_limit": "1GB"}
    with (
        LocalCluster(host="127.0.0.1", dashboard_address=None, **limits) as cluster,
        Client(cluster),
    ):
        few = suffice.reduce(table, five, criterion="hull", time_limit=0)
    if few.kept != expected or not few.minimum:
        raise SystemExit(f"kept {len(few.kept)} rows, but the base rows need {len(expected)}")
    print_header("Beyond memory, on Dask", "Rows", "Columns", "Kept, as for the base rows", "Time")
    print_row(f"{few.shape[0]:,}", few.shape[1], len(few.kept), duration(few.seconds))
