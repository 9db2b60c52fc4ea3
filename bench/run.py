"""Runs the benchmarks that are named, or all of them, and prints Markdown tables."""

import sys

import against_clustering
import against_filters
import against_paper
import approximation
import beyond_memory
import hardware
import own_models
import proofs
import reading
import real_tables
import scale
import solving
import wide_roads
import with_recourse

BENCHMARKS = {
    "paper": against_paper.main,
    "pareto": against_filters.pareto,
    "convex": against_filters.convex,
    "clustering": against_clustering.main,
    "scale": scale.main,
    "kernel": hardware.kernel,
    "threads": hardware.threads,
    "real": real_tables.main,
    "approximation": approximation.main,
    "bounds": approximation.bounds,
    "proofs": proofs.main,
    "solving": solving.main,
    "models": own_models.main,
    "recourse": with_recourse.main,
    "roads": wide_roads.main,
    "reading": reading.main,
    "dask": beyond_memory.main,
}

if __name__ == "__main__":
    for name in sys.argv[1:] or BENCHMARKS:
        if name not in BENCHMARKS:
            raise SystemExit(f"unknown benchmark {name!r}; choose from {', '.join(BENCHMARKS)}")
        BENCHMARKS[name]()
