"""Reruns the paper's two experiments, and writes its table and figures. Run it again to resume."""

import argparse
from pathlib import Path

import report
from claims import Evidence
from figures import draw_all
from grids import grid
from results import Results


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="where the results go")
    parser.add_argument(
        "--full", action="store_true", help="the paper's whole grid, which takes days"
    )
    parser.add_argument("--jobs", type=int, help="samples at a time (default: one for each core)")
    arguments = parser.parse_args()

    folder, series = arguments.folder, grid(arguments.full)
    folder.mkdir(parents=True, exist_ok=True)
    results = Results(folder / "samples.jsonl")
    try:
        count = results.complete(series, arguments.jobs)
    except KeyboardInterrupt:
        raise SystemExit("\nStopped. The same command goes on from here.") from None
    by_name = {one.name: one for one in series}
    draw_all(folder, results, by_name)
    found = Evidence(results, by_name)
    (folder / "report.md").write_text(report.text(found))
    print(f"\n{report.text(found)}")
    print(f"Ran {count:,} new samples. The report and the figures are in {folder}.")
    if report.largest_distance(found) > report.NOISE:
        raise SystemExit(f"The shortest-path table is more than {report.NOISE} from the paper's.")


if __name__ == "__main__":
    main()
