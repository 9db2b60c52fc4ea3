"""`solve` and `reduce` on users' own models, against what a skilled user would write on HiGHS.

Set MODELS to some of their names, with commas between them, to run only those.
"""

import math
import os
import statistics
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from harness import BUILD, DATA, Timing, duration, print_header, print_row, run_once, suffice
from model_instances import CONTINUOUS, SYNTHETIC, write_instance

SECONDS = 60
PRICES = DATA / "own-models/prices.csv.gz"
FTSE = DATA / "returns/ftse100.csv"


@dataclass
class Case:
    name: str
    model: Path
    table: Path
    is_continuous: bool

    def by_baseline(self, program: str) -> Timing:
        return run_once(BUILD / "bench" / program, SECONDS, self.table, "model", self.model)

    def by_suffice(self, verb: str, *flags: object, seconds: float = SECONDS) -> Timing:
        flags += ("--threads", 1, "--time-limit", seconds, "--quiet")
        return suffice(verb, self.table, "--model", self.model, *flags, runs=1)


def shared(name: str, table: Path | None = None, is_continuous: bool = False) -> Case:
    model = DATA / "own-models" / f"{name}.lp"
    return Case(name, model, table or model.with_suffix(".csv.gz"), is_continuous)


SELECTION = shared("select-10", FTSE)
SHARED = [
    shared("site-lp", PRICES, is_continuous=True),
    shared("site-mip", PRICES),
    shared("battery", PRICES, is_continuous=True),
    shared("commitment", PRICES),
    shared("portfolio-long", FTSE, is_continuous=True),
    shared("portfolio-short", FTSE, is_continuous=True),
    SELECTION,
    shared("knapsack"),
    shared("cover"),
    shared("facility"),
]


def chosen_cases(folder: Path) -> Iterator[Case]:
    known = [case.name for case in SHARED] + list(SYNTHETIC)
    chosen = os.environ["MODELS"].split(",") if os.environ.get("MODELS") else known
    if unknown := set(chosen) - set(known):
        raise SystemExit(f"unknown model {min(unknown)!r}; choose from {', '.join(known)}")
    if DATA.is_dir():
        yield from (case for case in SHARED if case.name in chosen)
    else:
        print(f"\nSkipped the shared models: {DATA} is not there.")
    for name in SYNTHETIC:
        if name in chosen:
            yield Case(name, *write_instance(name, folder), name in CONTINUOUS)


@dataclass
class Race:
    """A run that met the time limit counts with the time that it had."""

    theirs: Timing
    ours: Timing
    have_they_finished: bool

    @property
    def ratio(self) -> float:
        return self.theirs.seconds / self.ours.seconds

    def cells(self) -> tuple[str, str, str]:
        return (
            "over " * (not self.have_they_finished) + duration(self.theirs.seconds),
            time_of(self.ours),
            f"{self.ratio:,.2f}",
        )


def time_of(ours: Timing) -> str:
    return ("" if ours.result["status"] == "complete" else "over ") + duration(ours.seconds)


def print_mean(races: list[Race], blanks: int) -> None:
    if races:
        mean = statistics.geometric_mean(race.ratio for race in races)
        print_row("Geometric mean", *[""] * blanks, f"{mean:,.2f}")


def compare_solve(cases: list[Case]) -> None:
    columns = ("Model", "Optimum", "Row generation", "suffice", "Ratio")
    print_header("Solving own models, one thread", *columns)
    races = []
    for case in cases:
        theirs, ours = case.by_baseline("row_generation"), case.by_suffice("solve")
        expected, found = theirs.result["objective"], ours.result["solutions"][0]["objective"]
        both_finished = expected is not None and ours.result["status"] == "complete"
        if both_finished and not math.isclose(found, expected, rel_tol=1e-5, abs_tol=1e-7):
            raise SystemExit(f"{case.name}: we find {found}, row generation {expected}")
        races.append(Race(theirs, ours, expected is not None))
        print_row(case.name, "none" if found is None else f"{found:.7g}", *races[-1].cells())
    print_mean(races, 3)


def compare_reduce(cases: list[Case]) -> None:
    kept = ("Warm LPs keep", "suffice keeps in their time")
    times = ("Warm LPs", "suffice", "Ratio")
    print_header("Reducing own models, one thread; ratios if continuous", "Model", *kept, *times)
    races = []
    for case in cases:
        theirs = case.by_baseline("warm_lps")
        limited = case.by_suffice("reduce", seconds=theirs.seconds)
        counts = f"{theirs.result['kept']:,}", f"{len(limited.result['kept']):,}"
        if not case.is_continuous:
            print_row(case.name, *counts, duration(theirs.seconds), "", "")
            continue
        is_final = limited.result["status"] == "complete" or theirs.seconds >= SECONDS
        ours = limited if is_final else case.by_suffice("reduce")
        races.append(Race(theirs, ours, theirs.result["undecided"] == 0))
        print_row(case.name, *counts, *races[-1].cells())
    print_mean(races, 4)


def compare_selection() -> None:
    columns = ("Criterion", "`--select 10`", "`select-10.lp`", "Times slower")
    print_header("A selection as a model, one thread", *columns)
    for criterion in ("hull", "exact"):
        flags = ("--select", 10, "--maximize", "--threads", 1, "--time-limit", SECONDS)
        built_in = suffice("reduce", FTSE, *flags, "--criterion", criterion)
        model = SELECTION.by_suffice("reduce", "--criterion", criterion)
        ratio = model.seconds / built_in.seconds
        print_row(criterion, time_of(built_in), time_of(model), f"{ratio:,.1f}")


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        cases = list(chosen_cases(Path(folder)))
        compare_solve(cases)
        compare_reduce(cases)
    if SELECTION in cases:
        compare_selection()
