"""What a certificate costs to write and to check, on one thread."""

import tempfile
from pathlib import Path

from harness import DATA, duration, print_header, print_row, suffice
from real_tables import CASES
from recourse_instances import OAHU, RECOURSE

MODELS = DATA / "own-models"
FTSE, PRICES = DATA / "returns/ftse100.csv", MODELS / "prices.csv.gz"
DAYS = ("--period", 24, "--model", OAHU / "day.lp", "--map", OAHU / "map.csv")
# Name, table, set.
PROBLEMS: list[tuple[str, Path, tuple[object, ...]]] = [
    *((name, DATA / table, flags) for name, table, flags, _ in CASES),
    ("Oahu", OAHU / "hourly.csv.gz", (*DAYS, "--recourse", RECOURSE)),
    *(
        (name, table, ("--model", MODELS / f"{name}.lp"))
        for name, table in [
            ("select-10", FTSE),
            ("knapsack", MODELS / "knapsack.csv.gz"),
            ("site-lp", PRICES),
            ("battery", PRICES),
            ("portfolio-long", FTSE),
            ("portfolio-short", FTSE),
        ]
    ),
]


def main() -> None:
    if not DATA.is_dir():
        print(f"\nSkipped the certificates: {DATA} is not there.")
        return
    columns = ("Rows kept", "`reduce`", "With a certificate", "Its size", "`verify`")
    print_header("Certificates", "Problem", *columns, "Over `reduce`", "`minimum`")
    with tempfile.TemporaryDirectory() as folder:
        proof = Path(folder) / "proof.json"
        for name, table, flags in PROBLEMS:
            options = (*flags, "--threads", 1)
            plain = suffice("reduce", table, *options, runs=1)
            written = suffice("reduce", table, *options, "--certificate", proof, runs=1)
            checked = suffice("verify", table, proof, *options, runs=1)
            if checked.result["proof"] != "checked" or checked.result["solver_rows"]:
                raise SystemExit(f"{name}: verify needed a solver")
            print_row(
                name,
                f"{len(plain.result['kept']):,}",
                duration(plain.seconds),
                duration(written.seconds),
                f"{proof.stat().st_size / 1e3:,.0f} kB",
                duration(checked.seconds),
                f"{checked.seconds / plain.seconds:.2f}",
                "checked" if checked.result["minimum"] else "not checked",
            )
