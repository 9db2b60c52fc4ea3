"""How well the hardware is used: the main kernel against the peak, and a second thread."""

import tempfile
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from harness import BUILD, DATA, duration, print_header, print_row, run_once, suffice
from instances import independent, roads


def kernel() -> None:
    print_header(
        "Scoring a decision against rows", "Rows by columns", "Kernels", "GFLOP/s", "Peak", "Share"
    )
    for rows, columns in [(128, 28), (656, 207), (100_000, 28)]:
        found = run_once(BUILD / "bench" / "kernel_peak", rows, columns).result
        share = f"{found['score'] / found['peak']:.0%}"
        print_row(
            f"{rows:,} by {columns}",
            found["kernels"],
            f"{found['score']:.1f}",
            f"{found['peak']:.1f}",
            share,
        )


def long_runs(folder: Path) -> Iterator[tuple[str, tuple[object, ...]]]:
    table = folder / "table.npy"
    np.save(table, independent(60_000, 15))
    yield "`reduce`, 60,000 by 15 uniform, convex", ("reduce", table)
    np.save(table, independent(60_000, 30))
    yield (
        "`reduce`, 60,000 by 30 uniform, hull of select 15",
        ("reduce", table, "--select", 15, "--criterion", "hull"),
    )
    np.save(table, independent(12_000, 60))
    yield (
        "`approximate -k 10`, 12,000 by 60 uniform, select 30",
        ("approximate", table, "--select", 30, "-k", 10),
    )
    if not DATA.is_dir():
        print(f"\nSkipped the real tables: {DATA} is not there.")
        return
    chicago = (
        DATA / "chicago/minutes.csv",
        *roads("chicago", "--pairs", DATA / "chicago/pairs.csv"),
    )
    england = (DATA / "england/minutes.csv", *roads("england", "--all-pairs"))
    sensors = (DATA / "los-angeles-sensors/minutes-per-mile.csv", "--select", 40)
    yield "`reduce`, Chicago pairs, detour 2.5", ("reduce", *chicago, "--detour", 2.5)
    yield "`approximate -k 5`, England, all pairs", ("approximate", *england, "-k", 5)
    yield (
        "`approximate -k 1..5`, Chicago pairs, detour 1.5",
        ("approximate", *chicago, "--detour", 1.5, "-k", "1..5"),
    )
    yield "`solve`, sensors", ("solve", *sensors)
    yield "`approximate -k 1..20`, sensors", ("approximate", *sensors, "-k", "1..20")
    yield (
        "The same with `--method subset`",
        ("approximate", *sensors, "-k", "1..20", "--method", "subset"),
    )


def threads() -> None:
    print_header("Two threads on long runs", "Run", "One thread", "Two threads", "Gain")
    with tempfile.TemporaryDirectory() as folder:
        for name, command in long_runs(Path(folder)):
            one, two = (
                suffice(*command, "--threads", count, "--time-limit", 0, runs=1) for count in (1, 2)
            )
            if one.result | {"seconds": 0} != two.result | {"seconds": 0}:
                raise SystemExit(f"{name}: the results differ")
            print_row(
                name,
                duration(one.seconds),
                duration(two.seconds),
                f"{one.seconds / two.seconds:.2f}",
            )
