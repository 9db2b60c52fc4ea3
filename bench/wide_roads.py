"""`solve` and `reduce --within` on street maps that are too wide for a decision diagram."""

import tempfile
from pathlib import Path

import numpy as np
from harness import BUILD, DATA, duration, print_header, print_row, run_once, suffice

Trip = tuple[Path, Path, object, object]
"""The table, the arcs, and the two ends."""


def write_street_map(folder: Path, side: int, rows: int, seed: int = 0) -> Trip:
    """A synthetic grid of two-way streets, from corner to corner.

    Each row has a general level of traffic, a few jams around random places, and noise.
    """
    random = np.random.default_rng(seed)
    nodes = np.arange(side * side).reshape(side, side)
    tails = np.concatenate([nodes[:, :-1].ravel(), nodes[:-1].ravel()])
    heads = np.concatenate([nodes[:, 1:].ravel(), nodes[1:].ravel()])
    free_flow = np.tile(random.lognormal(0.15, 0.65, len(tails)), 2)
    tails, heads = np.concatenate([tails, heads]), np.concatenate([heads, tails])
    places = (np.array(np.divmod(tails, side)) + np.divmod(heads, side)) / (2 * side)
    minutes = np.empty((rows, len(tails)))
    for row in minutes:
        delay = np.full(len(tails), random.lognormal(-1.9, 0.4))
        for centre in random.random((4, 2, 1)):
            reach = random.uniform(0.03, 0.2)
            nearness = np.exp(-((places - centre) ** 2).sum(axis=0) / reach**2)
            delay += random.exponential(0.6) * nearness
        row[:] = np.round(free_flow * (1 + delay * random.lognormal(0, 0.5, len(tails))), 2)
    np.save(folder / "minutes.npy", minutes)
    lines = (f"{tail},{head}\n" for tail, head in zip(tails, heads, strict=True))
    (folder / "arcs.csv").write_text("from,to\n" + "".join(lines))
    return folder / "minutes.npy", folder / "arcs.csv", 0, side * side - 1


def flags_for(trip: Trip) -> tuple[object, ...]:
    table, arcs, source, target = trip
    return table, "--paths", arcs, "--from", source, "--to", target


def against_baselines(name: str, trip: Trip, within: float) -> None:
    problem = (trip[0], "paths", *trip[1:])
    solved = suffice("solve", *flags_for(trip), "--threads", 1, runs=3)
    generated = run_once(BUILD / "bench" / "row_generation", 60, *problem)
    optimum = solved.result["solutions"][0]["objective"]
    reduced = suffice("reduce", *flags_for(trip), "--within", within, "--threads", 1, runs=3)
    warm = run_once(BUILD / "bench" / "warm_lps", 120, "within", within, optimum, *problem)
    print_row(
        name,
        duration(generated.seconds),
        duration(solved.seconds),
        f"{generated.seconds / solved.seconds:.1f}",
        f"{warm.result['kept']} in {duration(warm.seconds)}",
        f"{len(reduced.result['kept'])} in {duration(reduced.seconds)}",
        f"{warm.seconds / reduced.seconds:.1f}",
    )


def large_map() -> None:
    print_header("A synthetic map of 40,400 arcs, 500 rows", "Run", "Status", "Result", "Time")
    with tempfile.TemporaryDirectory() as folder:
        flags = flags_for(write_street_map(Path(folder), 101, 500))
        solved = suffice("solve", *flags, runs=1)
        gap = f"gap {solved.result['solutions'][0]['gap']:.2g}"
        print_row("`solve`", solved.result["status"], gap, duration(solved.seconds))
        reduced = suffice("reduce", *flags, "--within", 0.01, runs=1)
        kept = f"{len(reduced.result['kept'])} rows"
        print_row("`--within 0.01`", reduced.result["status"], kept, duration(reduced.seconds))


def main() -> None:
    large_map()
    if not DATA.is_dir():
        print(f"\nSkipped the town and the city: {DATA} is not there.")
        return
    columns = ("Row generation", "`solve`", "Ratio", "Warm LPs", "`--within 0.05`", "Ratio")
    print_header("Wide street maps, one thread", "Map", *columns)
    for name, source, target in [("town", 139, 28), ("city", 883, 28)]:
        files = (DATA / f"city/{name}-minutes.csv.gz", DATA / f"city/{name}-arcs.csv")
        against_baselines(name, (*files, source, target), 0.05)
