"""`solve --recourse` against column-and-constraint generation, and `--support` against tsam."""

import math
import tempfile
from pathlib import Path

import numpy as np
from harness import BUILD, Timing, duration, print_header, print_row, run_once, suffice
from instances import Floats
from peers import run_peer
from recourse_instances import (
    OAHU,
    RECOURSE,
    Case,
    Prices,
    noisy_copies,
    periods_of,
    read_hours,
    with_fuel_prices,
    with_long_periods,
    write_model,
    write_table,
)

CAPACITIES = ("wind", "solar", "battery", "plant")
OTHER_PRICES = {
    "Dear fuel": Prices(fuel=3),
    "Cheap fuel and plant": Prices(plant=2, fuel=0.05),
    "Cheap wind": Prices(wind=0.1),
    "Cheap sun and battery": Prices(solar=0.2, battery=0.02),
    "Dear battery": Prices(battery=1.5),
}


def by_suffice(case: Case, *flags: object, threads: int = 1, runs: int = 1) -> Timing:
    flags += ("--model", case.model, "--map", case.map, "--recourse", RECOURSE)
    ours = suffice("solve", case.table, *flags, "--threads", threads, "--quiet", runs=runs)
    if ours.result["status"] != "complete":
        raise SystemExit(f"{case.model.name} on {case.table.name} has met the time limit")
    return ours


def by_baseline(case: Case, *task: object) -> Timing:
    program = BUILD / "bench" / "recourse_generation"
    return run_once(program, case.table, case.model, case.map, RECOURSE, *task)


def design_of(ours: Timing) -> list[float]:
    return [ours.result["solutions"][0]["decision"].get(name, 0) for name in CAPACITIES]


def optimum_of(ours: Timing) -> float:
    return float(ours.result["solutions"][0]["objective"])


def spelled(design: list[float]) -> str:
    return ", ".join(f"{amount:.2f}" for amount in design)


def race(name: str, case: Case, rows_per_round: int = 10, runs: int = 3) -> None:
    theirs, ours = by_baseline(case, "add", rows_per_round), by_suffice(case, runs=runs)
    expected, found = theirs.result["objective"], optimum_of(ours)
    if not math.isclose(found, expected, rel_tol=2e-6):
        raise SystemExit(f"{name}: we find {found}, the baseline {expected}")
    times = duration(theirs.seconds), duration(ours.seconds), f"{theirs.seconds / ours.seconds:.1f}"
    print_row(name, f"{found:.7g}", spelled(design_of(ours)), theirs.result["rounds"], *times)


def compare_solve(folder: Path, oahu: Case, hours: Floats) -> None:
    columns = ("Case", "Optimum", "Design", "Rounds", "Baseline", "suffice", "Ratio")
    print_header("Solving with recourse, one thread", *columns)
    race("Oahu", oahu)
    for name, prices in OTHER_PRICES.items():
        race(name, Case(oahu.table, write_model(folder / "prices.lp", prices)))
    priced = with_fuel_prices(folder, periods_of(hours, 24)[:2000])
    race("2,000 days with synthetic fuel prices", priced, runs=1)
    months = with_long_periods(folder, hours[: 52 * 672], 672)
    race("52 periods of four weeks", months, rows_per_round=1, runs=1)


def compare_sizes(folder: Path, days: Floats) -> None:
    columns = ("Synthetic days", "One thread", "Times as long", "Two threads", "Gain")
    print_header("More days and threads", *columns)
    times = []
    for copies in (1, 10):
        case = Case(write_table(folder / "noisy.csv", noisy_copies(days, copies)))
        one, two = (by_suffice(case, threads=threads, runs=3).seconds for threads in (1, 2))
        times.append(one)
        cells = duration(one), f"{one / times[0]:.1f}", duration(two), f"{one / two:.2f}"
        print_row(f"{copies * len(days):,}", *cells)


def usual_picks(days: Floats) -> list[int]:
    """The days of the peak hour, the most demand, the least wind and the least sun."""
    demand, wind, solar = days.sum(axis=1).T
    picks = days[:, :, 0].max(axis=1).argmax(), demand.argmax(), wind.argmin(), solar.argmin()
    return sorted({int(day) for day in picks})


def compare_extreme_days(folder: Path, oahu: Case, days: Floats) -> None:
    def judge(name: str, chosen: Floats) -> None:
        planned = by_suffice(Case(write_table(folder / "chosen.csv", chosen)))
        design = design_of(planned)
        found = by_baseline(oahu, "score", *design).result
        plan = spelled(design), f"{optimum_of(planned):.4f}"
        print_row(name, len(chosen), *plan, f"{found['failures']:,}", f"{found['unmet']:.3f}")

    columns = ("Chosen by", "Days", "Design", "Cost on those days", "Days that fail", "Most unmet")
    print_header("Extreme days", *columns)
    judge("The usual picks", days[usual_picks(days)])
    np.save(folder / "days.npy", days)
    for typical in (8, 20, 100):
        name = f"tsam, {typical} typical days and extremes"
        outcome = run_peer("extreme_days", folder / "days.npy", typical)
        if outcome.note:
            print_row(name, outcome.note, "", "", "", "")
        else:
            judge(name, np.array(outcome.answer))
    ours = by_suffice(oahu, "--support", folder / "support.csv")
    judge("`--support`", days[ours.result["solutions"][0]["support"]])


def main() -> None:
    if not OAHU.is_dir():
        print(f"\nSkipped recourse: {OAHU} is not there.")
        return
    hours = read_hours()
    days = periods_of(hours, 24)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        oahu = Case(write_table(folder / "days.csv", days))
        compare_solve(folder, oahu, hours)
        compare_sizes(folder, days)
        compare_extreme_days(folder, oahu, days)
