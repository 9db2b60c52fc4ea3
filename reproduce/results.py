"""Runs the samples that a folder still lacks, and gives their means."""

import json
import statistics
import sys
from concurrent.futures import ProcessPoolExecutor, as_completed
from pathlib import Path

from experiments import Figure, Figures
from grids import Series
from problems import Problem


def _key(series: Series, problem: Problem, sample: int) -> str:
    return f"{series.experiment.__name__}, {problem}, sample {sample}, {series.seconds} s"


class Results:
    """Each finished sample is a line of a file, so a run that was stopped loses next to nothing."""

    def __init__(self, path: Path) -> None:
        self._path = path
        self._samples: dict[str, Figures] = {}
        text = path.read_text() if path.exists() else ""
        whole = text[: text.rfind("\n") + 1]
        for line in whole.splitlines():
            self._samples |= json.loads(line)
        with path.open("a") as file:
            file.truncate(len(whole))  # A kill can leave half a line.

    def complete(self, grid: list[Series], jobs: int | None) -> int:
        """Returns how many samples it ran."""
        pool = ProcessPoolExecutor(jobs)
        try:
            keys = {
                pool.submit(series.experiment, problem, sample, series.seconds): key
                for series in grid
                for sample in range(series.samples)
                for problem in series.problems
                if (key := _key(series, problem, sample)) not in self._samples
            }
            for count, future in enumerate(as_completed(keys), 1):
                self._samples[keys[future]] = future.result()
                with self._path.open("a") as file:
                    file.write(json.dumps({keys[future]: future.result()}) + "\n")
                if sys.stderr.isatty():
                    print(f"\r{count:,} of {len(keys):,} samples", end="", file=sys.stderr)
        finally:
            pool.shutdown(cancel_futures=True)
        return len(keys)

    def methods(self, series: Series, figure: str) -> list[str]:
        first = self._samples[_key(series, series.problems[0], 0)]
        return [method for method, figures in first.items() if figure in figures]

    def mean(self, series: Series, problem: Problem, method: str, figure: str) -> Figure:
        """With whether any sample hit a time limit."""
        found = [
            self._samples[_key(series, problem, sample)][method][figure]
            for sample in range(series.samples)
        ]
        return statistics.fmean(value for value, _ in found), any(is_cut for _, is_cut in found)

    def cut_figures(self, series: Series) -> set[str]:
        """The figures that a time limit affected in some sample."""
        return {
            figure
            for problem in series.problems
            for sample in range(series.samples)
            for figures in self._samples[_key(series, problem, sample)].values()
            for figure, (_, is_cut) in figures.items()
            if is_cut
        }

    def line(self, series: Series, method: str, figure: str) -> list[float]:
        return [self.mean(series, problem, method, figure)[0] for problem in series.problems]
