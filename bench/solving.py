"""`solve` against row generation, and against one MIP that holds every row."""

import math
import random
import statistics
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from harness import BUILD, DATA, Timing, duration, print_header, print_row, run_once, suffice
from instances import write_integers, write_layers

from suffice._tables import Table


@dataclass
class Case:
    name: str
    table: Path
    select: int = 0
    paths: tuple[Path, object, object] | None = None
    maximize: bool = False
    mip_seconds: int = 40

    def by_mip(self) -> Timing:
        words = ("paths", *self.paths) if self.paths else ("select", self.select)
        sense = "max" if self.maximize else "min"
        return run_once(BUILD / "bench" / "one_mip", self.mip_seconds, sense, self.table, *words)

    def by_row_generation(self) -> Timing:
        program = (BUILD / "bench" / "row_generation", self.mip_seconds)
        if self.paths:
            return run_once(*program, self.table, "paths", *self.paths)
        values = Table(self.table).values
        names = [f"x{column}" for column in range(values.shape[1])]
        with tempfile.TemporaryDirectory() as folder:
            table, model = Path(folder) / "table.csv", Path(folder) / "select.lp"
            np.savetxt(table, values, "%.17g", ",", header=",".join(names), comments="")
            model.write_text(
                f"{'Maximize' if self.maximize else 'Minimize'}\n cost: 0 x0\nSubject To\n"
                f" count: {' + '.join(names)} = {self.select}\nBinary\n {' '.join(names)}\nEnd\n"
            )
            return run_once(*program, table, "model", model)

    def by_suffice(self) -> Timing:
        flags: list[object] = ["--select", self.select]
        if self.paths:
            flags = ["--paths", self.paths[0], "--from", self.paths[1], "--to", self.paths[2]]
        flags += ["--maximize"] * self.maximize
        return suffice("solve", self.table, *flags, "--threads", 1, "--time-limit", 0, runs=1)


def roads(name: str, table: str, source: object, target: object) -> Case:
    path = DATA / table
    return Case(name, path, paths=(path.with_name("arcs.csv"), source, target))


def real_cases() -> Iterator[Case]:
    yield roads("Uber", "uber-la/seconds.csv", 1221, 1256)
    yield roads("England, 1 to 60", "england/minutes.csv", 1, 60)
    yield roads("Chicago, 34 to 28", "chicago/minutes.csv", 34, 28)
    yield Case("Germany", DATA / "power-prices/germany.csv", 6)
    yield Case("Dow Jones", DATA / "returns/dow-jones.csv", 5, maximize=True)
    yield Case("FTSE", DATA / "returns/ftse100.csv", 10, maximize=True)
    yield Case("Sensors", DATA / "los-angeles-sensors/minutes-per-mile.csv", 40, mip_seconds=300)


def synthetic_cases(folder: Path) -> Iterator[Case]:
    table, arcs = folder / "table.csv", folder / "arcs.csv"
    for columns, count in [(30, 6), (30, 14), (30, 24), (50, 6), (50, 24), (50, 40), (100, 4)]:
        yield Case(f"Select {count} of {columns}", write_integers(table, 50, columns, count), count)
    for length, width in [(4, 3), (10, 3), (15, 3), (4, 5), (4, 8)]:
        write_integers(table, 20, write_layers(arcs, length, width), length)
        yield Case(f"Layers {length} by {width}", table, paths=(arcs, "s", "t"))


def compare(title: str, cases: Iterator[Case]) -> None:
    columns = ("Row generation", "Ratio", "One MIP", "Ratio")
    print_header(title, "Problem", "Optimum", "suffice", *columns)
    ratios: tuple[list[float], list[float]] = ([], [])
    for case in cases:
        ours = case.by_suffice()
        optimum = ours.result["solutions"][0]["objective"]
        cells = []
        for rival, own_ratios in zip(
            (case.by_row_generation(), case.by_mip()), ratios, strict=True
        ):
            found = rival.result["objective"]
            if found is None:
                cells += [f"over {case.mip_seconds} s", ""]
                continue
            if not math.isclose(optimum, found, rel_tol=1e-5):
                raise SystemExit(f"{case.name}: we find {optimum}, and a baseline {found}")
            own_ratios.append(rival.seconds / ours.seconds)
            cells += [duration(rival.seconds), f"{own_ratios[-1]:,.1f}"]
        print_row(case.name, f"{optimum:.7g}", duration(ours.seconds), *cells)
    generation, mip = (f"{statistics.geometric_mean(each):,.1f}" for each in ratios)
    print_row("Geometric mean", "", "", "", generation, "", mip)


def all_of_england() -> None:
    table, arcs = DATA / "england/minutes.csv", DATA / "england/arcs.csv"
    ours = suffice("solve", table, "--paths", arcs, "--all-pairs", "--threads", 1, runs=3)
    solutions = ours.result["solutions"]
    sample = [solution["nodes"] for solution in random.Random(0).sample(solutions, 20)]
    cases = [roads("", "england/minutes.csv", nodes[0], nodes[-1]) for nodes in sample]
    each = statistics.mean(case.by_row_generation().seconds for case in cases)
    columns = ("Pairs", "Row generation per pair (mean of 20)", "suffice, all pairs", "Ratio")
    print_header("All of England, one thread", *columns)
    ratio = each * len(solutions) / ours.seconds
    print_row(f"{len(solutions):,}", duration(each), duration(ours.seconds), f"{ratio:,.0f}")


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        compare("Solving synthetic problems, one thread", synthetic_cases(Path(folder)))
    if not DATA.is_dir():
        print(f"\nSkipped solving the real tables: {DATA} is not there.")
        return
    compare("Solving the real tables, one thread", real_cases())
    all_of_england()
