"""Runs the benchmarks that are named, or all of them, and prints Markdown tables."""

import sys

import against_paper
import approximation
import beyond_memory
import reading
import real_tables
import solving

BENCHMARKS = {
    "paper": against_paper.main,
    "real": real_tables.main,
    "approximation": approximation.main,
    "solving": solving.main,
    "reading": reading.main,
    "dask": beyond_memory.main,
}

if __name__ == "__main__":
    for name in sys.argv[1:] or BENCHMARKS:
        if name not in BENCHMARKS:
            raise SystemExit(f"unknown benchmark {name!r}; choose from {', '.join(BENCHMARKS)}")
        BENCHMARKS[name]()
