"""Runs and times the built programs, and prints tables."""

import json
import os
import statistics
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[1]
BUILD = ROOT / "build"
DATA = ROOT.parent / "shared" / "data"


@dataclass
class Timing:
    result: dict[str, Any]
    seconds: float
    """As the program reports it: computing, without start-up and reading."""
    wall_seconds: float


def run_once(*command: object, kernels: str = "") -> Timing:
    environment = {**os.environ, "SUFFICE_KERNELS": kernels}
    start = time.perf_counter()
    output = subprocess.check_output([str(word) for word in command], env=environment)
    wall_seconds = time.perf_counter() - start
    result = json.loads(output)
    return Timing(result, result["seconds"], wall_seconds)


def peak_bytes(*arguments: object) -> int:
    """Of the command. GNU time starts it, since a child of ours would inherit our own peak."""
    words = ["time", "--format=%M", BUILD / "suffice", *arguments, "--quiet"]
    report = subprocess.run(list(map(str, words)), capture_output=True, check=True).stderr
    return 1024 * int(report.split()[-1])


def suffice(*arguments: object, runs: int = 5, kernels: str = "") -> Timing:
    """The medians of several fresh runs of the command."""
    command = (BUILD / "suffice", *arguments, "--json")
    timings = [run_once(*command, kernels=kernels) for _ in range(runs)]
    return Timing(
        timings[0].result,
        statistics.median(timing.seconds for timing in timings),
        statistics.median(timing.wall_seconds for timing in timings),
    )


def duration(seconds: float) -> str:
    return f"{seconds:.2f} s" if seconds >= 1 else f"{1000 * seconds:.3g} ms"


def megabytes(size: float) -> str:
    return f"{size / 1e6:,.0f} MB"


def print_header(title: str, *columns: str) -> None:
    print(f"\n## {title}\n")
    print_row(*columns)
    print("|---" * len(columns) + "|")


def print_row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)
