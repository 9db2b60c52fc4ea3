"""`hull` on up to a million rows that are made from the Dow Jones weeks, read from .npy."""

import tempfile
from pathlib import Path

import numpy as np
from harness import DATA, duration, peak_bytes, print_header, print_row, suffice
from instances import Floats

from suffice._tables import Table

FLAGS = ("--select", 5, "--maximize", "--criterion", "hull")


def among_blends(weeks: Floats, rows: int) -> tuple[Floats, list[int]]:
    """The weeks at random places among random blends of two of them, and those places."""
    generator = np.random.default_rng(0)
    first = generator.integers(len(weeks), size=rows)
    second = (first + generator.integers(1, len(weeks), size=rows)) % len(weeks)
    shares = generator.uniform(size=(rows, 1))
    table = shares * weeks[first] + (1 - shares) * weeks[second]
    places = generator.choice(rows, len(weeks), replace=False)
    table[places] = weeks
    return table, places.tolist()


def with_noise(weeks: Floats, rows: int) -> Floats:
    generator = np.random.default_rng(0)
    drawn = weeks[generator.integers(len(weeks), size=rows)]
    return drawn + generator.normal(scale=0.005, size=drawn.shape)


def measure(name: str, table: Floats, path: Path, needed: list[int] | None = None) -> None:
    np.save(path, table)
    timing = suffice("reduce", path, *FLAGS, runs=3)
    kept = timing.result["kept"]
    if needed not in (kept, None):
        raise SystemExit(f"{name}: the kept rows are not the weeks that matter")
    memory = f"{peak_bytes('reduce', path, *FLAGS) / table.nbytes:.2f}"
    print_row(
        name,
        f"{len(table):,}",
        f"{len(kept):,}",
        timing.result["minimum"],
        duration(timing.wall_seconds),
        memory,
    )


def main() -> None:
    if not DATA.is_dir():
        print(f"\nSkipped scale: {DATA} is not there.")
        return
    source = DATA / "returns/dow-jones.csv"
    weeks, needed = Table(source).values, suffice("reduce", source, *FLAGS, runs=1).result["kept"]
    print_header(
        "Scale",
        "Synthetic table",
        "Rows",
        "Kept",
        "Minimum",
        "Whole command",
        "Peak memory over table",
    )
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "table.npy"
        for rows in (100_000, 1_000_000):
            table, places = among_blends(weeks, rows)
            measure("Weeks among blends", table, path, sorted(places[week] for week in needed))
        measure("Weeks with noise", with_noise(weeks, 100_000), path)
