"""Our K scenarios against those of clustering tools, on the real tables, under `hull`."""

import statistics
import tempfile
from pathlib import Path

import numpy as np
from harness import DATA, duration, print_header, print_row, suffice
from instances import REAL_TABLES, RealTable
from peers import run_peer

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
    measure = ["--absolute"] if real.is_signed else []
    guarantee = suffice("evaluate", real.path, small, *real.flags, *measure, runs=1).result[
        "guarantee"
    ]
    pairs = zip(worst_cases(real, "--using", small), optima, strict=True)
    realised = statistics.mean(
        abs(got - best) if real.is_signed else got / best for got, best in pairs
    )
    return guarantee, f"{guarantee:.4f} / {realised:.4f}"


def compare(real: RealTable, folder: Path) -> None:
    table, small = folder / "table.npy", folder / "small.npy"
    np.save(table, Table(real.path).values)
    optima = worst_cases(real)
    stopped: dict[str, str] = {}
    for k in (5, 10):
        measure = ["--absolute"] if real.is_signed else []
        ours = suffice(
            "approximate",
            real.path,
            *real.flags,
            *measure,
            "-k",
            k,
            "--threads",
            1,
            "-o",
            small,
            runs=1,
        )
        guarantee, cell = judged(real, small, optima)
        cells, best = [], np.inf
        for peer in PEERS:
            # The model that did not finish for one K is the same for the other.
            if peer not in stopped and (outcome := run_peer(peer, table, k)).note:
                stopped[peer] = outcome.note
            elif peer in stopped:
                stopped[peer] = "not run"
            else:
                np.save(small, outcome.answer)
                theirs, their_cell = judged(real, small, optima)
                best = min(best, theirs)
            cells.append(stopped.get(peer) or their_cell)
        verdict = (
            "ours" if guarantee < best - 1e-9 else "tie" if guarantee < best + 1e-9 else "a peer"
        )
        name = real.name + (", differences" if real.is_signed else "")
        print_row(name, k, *cells, cell, duration(ours.seconds), verdict)


def main() -> None:
    if not DATA.is_dir():
        print(f"\nSkipped clustering: {DATA} is not there.")
        return
    title = "K scenarios: guarantee / realised UB ratio"
    print_header(title, "Table", "K", *PEERS.values(), "suffice", "Our time", "Best guarantee")
    with tempfile.TemporaryDirectory() as folder:
        for real in REAL_TABLES:
            compare(real, Path(folder))
