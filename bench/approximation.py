"""The four methods of `approximate` against ten starts of alternation, and its bound."""

import tempfile
from pathlib import Path

import numpy as np
from harness import BUILD, DATA, duration, print_header, print_row, run_once, suffice

from suffice._tables import Table

FOLDER = DATA / "synthetic"
ARCS = FOLDER / "layered-6x3-arcs.csv"
METHODS = ("kmeans", "cluster", "subset", "optimize")
# Table, the set as suffice takes it, and as the baseline does.
CASES: list[tuple[str, tuple[object, ...], tuple[object, ...]]] = [
    ("select-12", (), ()),
    ("select-12", ("--select", 6), ("select", 6)),
    ("layered-6x3", ("--paths", ARCS, "--from", 0, "--to", 19), ("paths", ARCS, 0, 19)),
    ("select-50", ("--select", 25), ("select", 25)),
]
# For the first 8 columns of select-12: how many are selected, and K.
SMALL_CASES = [(1, 5), (2, 2), (2, 3), (2, 5), (4, 2), (4, 3)]


def print_bound(name: str, table: Path, count: int, k: int, criterion: str) -> None:
    flags = ("--select", count, "-k", k, "--criterion", criterion, "--threads", 1)
    run = suffice("approximate", table, *flags, runs=1)
    guarantee, bound = run.result["guarantee"], run.result["bound"]
    gap = "optimal" if run.result["optimal"] else f"{guarantee / bound - 1:.1%}"
    figures = f"{guarantee:.6f}", f"{bound:.6f}", gap, duration(run.seconds)
    print_row(f"{count} of {name}", k, criterion, *figures)


def bounds() -> None:
    if not FOLDER.is_dir():
        print(f"\nSkipped the bounds: {FOLDER} is not there.")
        return
    print_header("Bounds", "Selection", "K", "Criterion", "Guarantee", "Bound", "Gap", "Time")
    with tempfile.TemporaryDirectory() as folder:
        narrow = Path(folder) / "narrow.npy"
        np.save(narrow, Table(FOLDER / "select-12.csv").values[:, :8])
        for count, k in SMALL_CASES:
            print_bound("8", narrow, count, k, "exact")
    for columns, criterion in [(12, "exact"), (12, "hull"), (50, "hull")]:
        print_bound(str(columns), FOLDER / f"select-{columns}.csv", columns // 2, 5, criterion)


def main() -> None:
    if not FOLDER.is_dir():
        print(f"\nSkipped approximation: {FOLDER} is not there.")
        return
    title = "Five scenarios: guarantee and the whole command's time, one thread"
    print_header(title, "Table", "Criterion", *METHODS, "Alternation", "Time ratio to optimize")
    for name, flags, words in CASES:
        table = FOLDER / f"{name}.csv"
        command = ("approximate", table, *flags, "-k", 5, "--threads", 1)
        runs = [suffice(*command, "--method", method, runs=3) for method in METHODS]
        runs.append(run_once(BUILD / "bench" / "alternation", table, 5, *words))
        cells = (f"{run.result['guarantee']:.4f} in {duration(run.wall_seconds)}" for run in runs)
        ratio = runs[-1].seconds / runs[-2].wall_seconds
        print_row(name, runs[0].result["criterion"], *cells, f"{ratio:.1f}")
