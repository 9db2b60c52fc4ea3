"""Our reductions against the paper's MIPs, on 100 uniform rows and the 2 x 3 layered graph."""

import random
import tempfile
from pathlib import Path

from harness import BUILD, duration, print_header, print_row, run_once, suffice
from instances import write_layers, write_table

SEEDS = (0, 1, 2)
MIP_SECONDS = 120


def write_instance(folder: Path, seed: int) -> tuple[Path, Path]:
    table, arcs = folder / "table.csv", folder / "arcs.csv"
    write_table(table, 100, write_layers(arcs, 2, 3), random.Random(seed).random)
    return table, arcs


def compare(table: Path, arcs: Path, criterion: str, seed: int) -> None:
    paths = ("--paths", arcs, "--from", "s", "--to", "t")
    ours = suffice("reduce", table, *paths, "--criterion", criterion, "--threads", 1)
    mip = run_once(BUILD / "bench" / "paper_mips", table, arcs, "s", "t", criterion, MIP_SECONDS)
    kept, mip_kept = len(ours.result["kept"]), mip.result["kept"]
    if mip_kept not in (kept, None):
        raise SystemExit(f"{criterion}, seed {seed}: we keep {kept} rows and the MIP {mip_kept}")
    over = "over " if mip_kept is None else ""
    print_row(
        criterion,
        seed,
        f"{kept} (MIP unfinished)" if over else kept,
        over + duration(mip.seconds),
        duration(ours.seconds),
        f"{over}{mip.seconds / ours.seconds:,.0f}",
        duration(ours.wall_seconds - ours.seconds),
    )


def main() -> None:
    columns = ("Criterion", "Seed", "Rows kept", "MIP", "suffice", "Ratio", "Start-up and reading")
    print_header("Against the paper's MIPs, one thread", *columns)
    with tempfile.TemporaryDirectory() as folder:
        for criterion in ("pareto", "pairwise", "convex", "hull"):
            for seed in SEEDS:
                compare(*write_instance(Path(folder), seed), criterion, seed)
