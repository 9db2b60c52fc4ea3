"""Calls the other tools, each on one thread and for two minutes at the most."""

import json
import os
import subprocess
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from harness import BUILD, duration

PYTHON = BUILD / "peers" / "bin" / "python"
SECONDS = 120
ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "NUMBA_NUM_THREADS"), "1")


@dataclass
class Outcome:
    answer: Any = None
    seconds: float | None = None
    """A lower bound if it was stopped, and None if it did not run."""
    note: str = ""
    """Why there is no answer."""

    def __str__(self) -> str:
        return self.note or duration(self.seconds or 0)


def run_peer(name: str, table: Path, k: int = 0) -> Outcome:
    if not PYTHON.exists():
        return Outcome(note="not installed")
    command = [str(word) for word in (PYTHON, Path(__file__).with_name("peer.py"), name, table, k)]
    try:
        done = subprocess.run(
            command, env=os.environ | ONE_THREAD, capture_output=True, timeout=SECONDS
        )
    except subprocess.TimeoutExpired:
        return Outcome(seconds=SECONDS, note=f"over {SECONDS} s")
    if done.returncode != 0:
        return Outcome(note="failed")
    printed = json.loads(done.stdout.splitlines()[-1])
    return Outcome(**printed) if printed else Outcome(note="not installed")


def ratio(outcomes: list[Outcome], ours: float) -> str:
    """The fastest peer's time over ours."""
    timed = [outcome for outcome in outcomes if outcome.seconds is not None]
    if not timed:
        return ""
    best = min(timed, key=lambda outcome: outcome.seconds or 0)
    return ("over " if best.note else "") + f"{(best.seconds or 0) / ours:,.1f}"
