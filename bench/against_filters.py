"""`pareto`, `convex` and `hull` against the tools that find the same rows, on one thread."""

import itertools
import tempfile
from pathlib import Path

import numpy as np
from harness import BUILD, DATA, duration, print_header, print_row, run_once, suffice
from instances import correlated, independent, lattice, simplex, sorted_simplex, sphere
from peers import SECONDS, Outcome, ratio, run_peer

# Beyond this, Qhull's facets outgrow the time limit.
MOST_QHULL_COLUMNS = 10


def clarkson(table: Path, *count: int) -> Outcome:
    timing = run_once(BUILD / "bench" / "clarkson", SECONDS, table, *count)
    kept = timing.result["kept"]
    return Outcome(kept, timing.seconds, f"over {SECONDS} s" if kept is None else "")


def compare(name: str, peers: list[Outcome], table: Path, *flags: object) -> None:
    ours = suffice("reduce", table, *flags, "--threads", 1, runs=3)
    kept = len(ours.result["kept"])
    cells = [
        f"{peer} (keeps {peer.answer:,})" if peer.answer not in (kept, None) else peer
        for peer in peers
    ]
    print_row(name, f"{kept:,}", *cells, duration(ours.seconds), ratio(peers, ours.seconds))


def pareto() -> None:
    print_header("Pareto filters", "Table", "Rows kept", "moocore", "paretoset", "suffice", "Ratio")
    with tempfile.TemporaryDirectory() as folder:
        table = Path(folder) / "table.npy"
        for draw, columns, rows in itertools.product(
            (independent, correlated), (10, 28), (20_000, 200_000)
        ):
            np.save(table, draw(rows, columns))
            peers = [run_peer(name, table) for name in ("moocore", "paretoset")]
            compare(
                f"{rows:,} by {columns}, {draw.__name__}", peers, table, "--criterion", "pareto"
            )
    pareto_in_few_columns()


def pareto_in_few_columns() -> None:
    """Without paretoset, which compares all pairs of kept rows."""
    rows = 200_000
    print_header(
        "Pareto filters in few columns", "Table", "Rows kept", "moocore", "suffice", "Ratio"
    )
    with tempfile.TemporaryDirectory() as folder:
        table = Path(folder) / "table.npy"
        for draw, columns in itertools.product(
            (simplex, sorted_simplex, sphere, lattice, independent), (2, 3, 4)
        ):
            np.save(table, draw(rows, columns))
            name = f"{rows:,} by {columns}, {draw.__name__.replace('_', ' ')}"
            compare(name, [run_peer("moocore", table)], table, "--criterion", "pareto")


def convex() -> None:
    print_header("Convex hulls", "Table", "Rows kept", "Qhull", "Warm LPs", "suffice", "Ratio")
    too_wide = Outcome(note="not run")
    with tempfile.TemporaryDirectory() as folder:
        table = Path(folder) / "table.npy"
        for rows, columns in [
            (100_000, 2),
            (100_000, 3),
            (20_000, 5),
            (5000, 7),
            (2000, 9),
            (2000, 15),
            (2000, 28),
        ]:
            np.save(table, independent(rows, columns))
            qhull = run_peer("qhull", table) if columns <= MOST_QHULL_COLUMNS else too_wide
            compare(
                f"{rows:,} by {columns}, convex",
                [qhull, clarkson(table)],
                table,
                "--criterion",
                "convex",
            )
    if not DATA.is_dir():
        print(f"\nSkipped the real tables: {DATA} is not there.")
        return
    uber, sensors = DATA / "uber-la/seconds.csv", DATA / "los-angeles-sensors/minutes-per-mile.csv"
    compare("Uber, convex", [too_wide, clarkson(uber)], uber, "--criterion", "convex")
    compare(
        "Sensors, hull of select 40",
        [too_wide, clarkson(sensors, 40)],
        sensors,
        "--criterion",
        "hull",
        "--select",
        40,
    )
