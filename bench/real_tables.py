"""Reduction of the real tables, and what vector kernels and a second thread give."""

from harness import DATA, duration, print_header, print_row, suffice

UBER = ("--paths", DATA / "uber-la/arcs.csv", "--from", 1221, "--to", 1256)
ENGLAND = ("--paths", DATA / "england/arcs.csv")
CHICAGO = ("--paths", DATA / "chicago/arcs.csv")
PAIRS = ("--pairs", DATA / "chicago/pairs.csv")
ALL = ("pareto", "convex", "pairwise", "hull", "exact")
# Name, table, set, criteria.
CASES = [
    ("Uber", "uber-la/seconds.csv", UBER, ALL),
    ("Germany", "power-prices/germany.csv", ("--select", 6), ALL),
    ("Dow Jones", "returns/dow-jones.csv", ("--select", 5, "--maximize"), ALL),
    ("FTSE", "returns/ftse100.csv", ("--select", 10, "--maximize"), ALL),
    ("Sensors", "los-angeles-sensors/minutes-per-mile.csv", ("--select", 40), ALL[:4]),
    ("England, all pairs", "england/minutes.csv", (*ENGLAND, "--all-pairs"), ALL[4:]),
    ("Chicago, pairs, detour 2", "chicago/minutes.csv", (*CHICAGO, *PAIRS, "--detour", 2), ALL[4:]),
    ("Chicago, 34 to 28", "chicago/minutes.csv", (*CHICAGO, "--from", 34, "--to", 28), ALL[3:]),
]


def main() -> None:
    if not DATA.is_dir():
        print(f"\nSkipped the real tables: {DATA} is not there.")
        return
    columns = ("Table", "Criterion", "Rows kept", "One thread", "Vector gain", "Two-thread gain")
    print_header("Real tables", *columns)
    for name, table, flags, criteria in CASES:
        for criterion in criteria:
            command = ("reduce", DATA / table, *flags, "--criterion", criterion)
            portable = suffice(*command, "--threads", 1, kernels="portable")
            one = suffice(*command, "--threads", 1)
            two = suffice(*command, "--threads", 2)
            if not portable.result["kept"] == one.result["kept"] == two.result["kept"]:
                raise SystemExit(f"{name}, {criterion}: the runs keep different rows")
            print_row(
                name,
                criterion,
                len(one.result["kept"]),
                duration(one.seconds),
                f"{portable.seconds / one.seconds:.2f}",
                f"{one.seconds / two.seconds:.2f}",
            )
