"""Our K scenarios against those of clustering tools, on the real tables, under `hull`."""

import statistics
import tempfile
from pathlib import Path

import numpy as np
from harness import DATA, print_header, print_row, suffice
from instances import REAL_TABLES, RealTable
from peers import Outcome, run_peer

from suffice._tables import Table

# tsam's k-medoids is a MIP with a variable for each pair of rows, so its default method stands by.
PEERS = {
    "kmeans": "k-means",
    "kmedoids": "tsam k-medoids",
    "ward_medoids": "tsam Ward medoids",
    "forward": "Forward selection",
}


def worst_cases(real: RealTable, *flags: object) -> list[float]:
    solved = suffice("solve", real.path, *real.flags, *flags, runs=1).result
    return [solution["objective"] for solution in solved["solutions"]]


def judged(real: RealTable, small: Path, optima: list[float]) -> tuple[float, str]:
    """The guarantee, and a cell with what the best decision for `small` really loses."""
    evaluation = suffice("evaluate", real.path, small, *real.flags, *real.measure, runs=1)
    guarantee = evaluation.result["guarantee"]
    pairs = zip(worst_cases(real, "--using", small), optima, strict=True)
    realised = statistics.mean(
        abs(got - best) if real.is_signed else got / best for got, best in pairs
    )
    return guarantee, f"{guarantee:.4f} / {realised:.4f}"


def compare(real: RealTable, folder: Path) -> None:
    table, small = folder / "table.npy", folder / "small.npy"
    np.save(table, Table(real.path).values)
    optima = worst_cases(real)
    stopped = set()
    for k in (5, 10):
        suffice("approximate", real.path, *real.flags, *real.measure, "-k", k, "-o", small, runs=1)
        ours, our_cell = judged(real, small, optima)
        cells, best = [], np.inf
        for peer in PEERS:
            # A model that was too large for one K is as large for the other.
            outcome = Outcome(note="not run") if peer in stopped else run_peer(peer, table, k)
            if outcome.note:
                stopped.add(peer)
                cells.append(outcome.note)
                continue
            np.save(small, outcome.answer)
            theirs, cell = judged(real, small, optima)
            best = min(best, theirs)
            cells.append(cell)
        verdict = "ours" if ours < best - 1e-9 else "tie" if ours < best + 1e-9 else "a peer"
        print_row(real.name + ", differences" * real.is_signed, k, *cells, our_cell, verdict)


def main() -> None:
    if not DATA.is_dir():
        print(f"\nSkipped clustering: {DATA} is not there.")
        return
    title = "K scenarios: guarantee / realised UB ratio"
    print_header(title, "Table", "K", *PEERS.values(), "suffice", "Best guarantee")
    with tempfile.TemporaryDirectory() as folder:
        for real in REAL_TABLES:
            compare(real, Path(folder))
