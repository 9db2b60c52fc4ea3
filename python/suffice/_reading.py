"""The options that say how to read a table."""

from collections.abc import Hashable, Mapping, Sequence
from typing import Any, TypedDict

import numpy as np


class Reading(TypedDict, total=False):
    """The command's flags. The first four apply to arrays and DataFrames as well as to files."""

    columns: str | Sequence[Hashable]
    transpose: bool
    drop_incomplete: bool
    missing: float | str | Sequence[float | str]
    encoding: str
    separator: str
    decimal: str
    header: bool
    label_columns: int
    first_line: int
    last_line: int


_FOR_ANY_TABLE = ("columns", "transpose", "drop_incomplete", "missing")


def checked(reading: Mapping[str, Any]) -> dict[str, Any]:
    """Without the options that change nothing, and with lists for those that take several."""
    options: dict[str, Any] = {}
    for name, value in reading.items():
        if name not in Reading.__annotations__:
            raise TypeError(f"unexpected keyword argument {name!r}")
        if value is None:
            continue
        if name in ("columns", "missing"):
            options[name] = [value] if np.isscalar(value) else list(value)
        elif name not in _FOR_ANY_TABLE:
            options[name] = value
        elif value:
            options[name] = True
    return options


def for_files(options: dict[str, Any]) -> dict[str, Any]:
    return {
        name: list(map(str, value)) if name in ("columns", "missing") else value
        for name, value in options.items()
    }


def _positions(wanted: list[Hashable], names: list[Hashable]) -> list[int]:
    chosen: list[int] = []
    excluded: list[int] = []
    for item in wanted:
        excludes = isinstance(item, str) and item.startswith("!") and item not in names
        text = str(item)[excludes:]
        found = [at for at, name in enumerate(names) if str(name) == text]
        if not found:
            raise ValueError(f"columns: there is no column {text!r}")
        (excluded if excludes else chosen).extend(found)
    return [at for at in dict.fromkeys(chosen or range(len(names))) if at not in excluded]


def applied(data: Any, is_frame: bool, options: dict[str, Any]) -> tuple[Any, list[int]]:
    """An array or DataFrame under these options, and its rows' numbers if some may be dropped."""
    if unfit := [name for name in options if name not in _FOR_ANY_TABLE]:
        raise ValueError(f"{unfit[0]} applies only to a file")
    if isinstance(data, np.ma.MaskedArray):
        data = np.where(data.mask, np.nan, data.data)
    data = data if is_frame else np.asarray(data)
    if data.ndim != 2:
        return data, []
    if "transpose" in options:
        data = data.T
    if "columns" in options:
        names = list(data.columns if is_frame else range(data.shape[1]))
        data = data.take(_positions(options["columns"], names), axis=1)
    if is_frame and "missing" in options:
        data = data.mask(data.isin(options["missing"]))
    elif "missing" in options:
        data = np.where(np.isin(data, options["missing"]), np.nan, data)
    if "drop_incomplete" not in options:
        return data, []
    gaps = data.isna().to_numpy() if is_frame else np.isnan(data.astype(float))
    complete = np.flatnonzero(~gaps.any(axis=1))
    return data.take(complete, axis=0), complete.tolist()
