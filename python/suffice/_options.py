"""Checks a verb's options, and passes them on by name."""

import sys
from collections.abc import Callable, Mapping
from typing import Any, TypeAlias

from . import _core
from ._sets import number, whole_number

Progress: TypeAlias = bool | Callable[[str, int, int], object]

_FLAGS = ("absolute", "certificate", "maximize", "support", "verbose")
_NUMBERS = ("effort", "gap", "time_limit", "tolerance")
_COUNTS = ("seed", "threads")


def _show_progress(stage: str, done: int, total: int) -> None:
    print(f"{stage}: {done:,} of {total:,}".ljust(40), end="\r", file=sys.stderr, flush=True)


def options_among(arguments: Mapping[str, Any]) -> dict[str, Any]:
    """Those of a verb's arguments that the core takes as they are."""
    options: dict[str, Any] = {}
    for name, value in arguments.items():
        if name in _FLAGS:
            options[name] = bool(value)
        elif name in _NUMBERS or name in _COUNTS:
            options[name] = (number if name in _NUMBERS else whole_number)(value, name)
        elif name in ("within", "confidence") and value is not None:
            options[name] = number(value, name)
        elif name == "criterion" and value is not None:
            options[name] = _core.criterion_name(str(value))
        elif name == "method":
            options[name] = str(value)
        elif name == "progress" and value:
            options[name] = value if callable(value) else _show_progress
    return options
