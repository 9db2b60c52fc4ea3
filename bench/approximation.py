"""The four methods of `approximate` against ten starts of alternation, with K = 5."""

from harness import BUILD, DATA, duration, print_header, print_row, run_once, suffice

FOLDER = DATA / "synthetic"
ARCS = FOLDER / "layered-6x3-arcs.csv"
METHODS = ("kmeans", "cluster", "subset", "optimize")
# Table, the set as suffice takes it, and as the baseline does.
CASES: list[tuple[str, tuple[object, ...], tuple[object, ...]]] = [
    ("select-12", (), ()),
    ("select-12", ("--select", 6), ("select", 6)),
    ("layered-6x3", ("--paths", ARCS, "--from", 0, "--to", 19), ("paths", ARCS, 0, 19)),
    ("select-50", ("--select", 25), ("select", 25)),
]


def main() -> None:
    if not FOLDER.is_dir():
        print(f"\nSkipped approximation: {FOLDER} is not there.")
        return
    title = "Five scenarios: guarantee and the whole command's time, one thread"
    print_header(title, "Table", "Criterion", *METHODS, "Alternation", "Time ratio to optimize")
    for name, flags, words in CASES:
        table = FOLDER / f"{name}.csv"
        command = ("approximate", table, *flags, "-k", 5, "--threads", 1)
        runs = [suffice(*command, "--method", method, runs=3) for method in METHODS]
        runs.append(run_once(BUILD / "bench" / "alternation", table, 5, *words))
        cells = (f"{run.result['guarantee']:.4f} in {duration(run.wall_seconds)}" for run in runs)
        ratio = runs[-1].seconds / runs[-2].wall_seconds
        print_row(name, runs[0].result["criterion"], *cells, f"{ratio:.1f}")
