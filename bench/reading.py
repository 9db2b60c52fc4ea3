"""Reading large tables, against pandas.read_csv."""

import statistics
import sys
import tempfile
from pathlib import Path

import numpy as np
from harness import duration, megabytes, peak_bytes, print_header, print_row, run_once, suffice

COLUMNS = 28
# Name, number format, separator, decimal mark.
FORMS = [
    ("17 digits", "%.17g", ",", "."),
    ("2 decimals", "%.2f", ",", "."),
    ("decimal commas", "%.2f", ";", ","),
]
PANDAS = """
import json, sys, time, pandas
start = time.perf_counter()
frame = pandas.read_csv(sys.argv[1], sep=sys.argv[2], decimal=sys.argv[3], index_col=0)
print(json.dumps({"seconds": time.perf_counter() - start, "scenarios": len(frame)}))
"""
PIVOT = """
import json, sys, time, pandas
start = time.perf_counter()
frame = pandas.read_csv(sys.argv[1]).pivot(index="time", columns="road", values="minutes")
print(json.dumps({"seconds": time.perf_counter() - start, "scenarios": len(frame)}))
"""


def write_table(path: Path, size: int, form: str, separator: str, decimal: str) -> None:
    """Labelled rows, of which the first lies above the rest, so that reducing is quick."""
    costs = np.random.default_rng(0).uniform(1, 100, (2000, COLUMNS))
    costs[0] = 200
    rows = [separator.join(form % cost for cost in row).replace(".", decimal) for row in costs]
    with path.open("w") as file:
        written = file.write(separator.join(["day", *(f"c{at}" for at in range(COLUMNS))]) + "\n")
        number = 0
        while written < size:
            written += file.write(f"d{number}{separator}{rows[number % len(rows)]}\n")
            number += 1


def write_long_table(path: Path, lines: int) -> None:
    """Each time has 50 roads, and the first lies above the rest."""
    costs = np.random.default_rng(0).uniform(1, 100, (2000, 50))
    costs[0] = 200
    blocks = ["".join(f"@,road{at},{cost:.2f}\n" for at, cost in enumerate(row)) for row in costs]
    times = np.datetime64("2000-01-01T00:00") + np.arange(lines // 50)
    with path.open("w") as file:
        file.write("time,road,minutes\n")
        for at, time in enumerate(times):
            file.write(blocks[at % len(blocks)].replace("@", str(time)))


def long_tables() -> None:
    print_header("Long tables", "Lines", "pandas, with `pivot`", "suffice", "Ratio")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "long.csv"
        for lines in (10**6, 10**7):
            write_long_table(path, lines)
            flags = ("--long", "time,road,minutes", "--criterion", "pareto", "--threads", 1)
            ours = suffice("reduce", path, *flags, runs=3)
            peers = [run_once(sys.executable, "-c", PIVOT, path) for _ in range(3)]
            if peers[0].result["scenarios"] != ours.result["scenarios"]:
                raise SystemExit("pandas makes another number of rows")
            theirs = statistics.median(peer.seconds for peer in peers)
            reading = ours.wall_seconds - ours.seconds
            print_row(f"{lines:,}", duration(theirs), duration(reading), f"{theirs / reading:.1f}")


def main() -> None:
    wide_tables()
    long_tables()


def wide_tables() -> None:
    columns = ("Numbers", "File", "pandas", "suffice", "Ratio", "On two threads", "Peak memory")
    print_header("Reading", *columns)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "table.csv"
        for name, form, separator, decimal in FORMS:
            for size in (20 * 10**6, 200 * 10**6):
                write_table(path, size, form, separator, decimal)
                reduce = ("reduce", path, "--criterion", "pareto")
                ours, two = (suffice(*reduce, "--threads", count, runs=3) for count in (1, 2))
                command = (sys.executable, "-c", PANDAS, path, separator, decimal)
                peers = [run_once(*command) for _ in range(3)]
                if peers[0].result["scenarios"] != ours.result["scenarios"]:
                    raise SystemExit(f"{name}: pandas reads another number of rows")
                theirs = statistics.median(peer.seconds for peer in peers)
                reading = ours.wall_seconds - ours.seconds
                cells = (duration(theirs), duration(reading), f"{theirs / reading:.1f}")
                print_row(
                    name,
                    megabytes(size),
                    *cells,
                    duration(two.wall_seconds - two.seconds),
                    megabytes(peak_bytes(*reduce)),
                )
