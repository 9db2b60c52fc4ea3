"""The options that say how to read a table."""

from collections.abc import Hashable, Mapping, Sequence
from typing import Any, TypedDict

import numpy as np

from . import _core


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


def _with_gaps(cells: Any, missing: list[Any]) -> Any:
    """One column as floats. What is neither a cost nor missing gets a stand-in, and is refused later."""
    if cells.dtype.kind in "biuf":
        values = cells.astype(float)
        gaps = np.isin(values, [mark for mark in missing if not isinstance(mark, str)])
        return np.where(gaps, np.nan, np.where(np.isinf(values), 1e308, values))
    marks = (
        cell is None or cell in missing or str(cell) in ("nan", "<NA>", "NaT") for cell in cells
    )
    return [np.nan if is_gap else 1e308 for is_gap in marks]


def applied(data: Any, is_frame: bool, options: dict[str, Any]) -> tuple[Any, list[int]]:
    """An array or DataFrame under these options, and the numbers of its rows."""
    if unfit := [name for name in options if name not in _FOR_ANY_TABLE]:
        raise ValueError(f"{unfit[0]} applies only to a file")
    if isinstance(data, np.ma.MaskedArray):
        data = np.where(data.mask, np.nan, data.data)
    data = data if is_frame else np.asarray(data)
    if data.ndim != 2 or data.size == 0:
        return data, []
    data = data.T if "transpose" in options else data
    names = list(map(str, data.columns if is_frame else range(data.shape[1])))
    for item in options.get("columns", ()):
        # In memory, a number is a column's label, and never its place from 1.
        if str(item).lstrip("!-").isdigit() and str(item).lstrip("!") not in names:
            raise ValueError(f"columns: there is no column {str(item).lstrip('!')!r}")
    cells = [np.asarray(data.iloc[:, at] if is_frame else data[:, at]) for at in range(len(names))]
    values = np.column_stack([_with_gaps(column, options.get("missing", [])) for column in cells])
    rows, columns = _core.used_cells(values, names, for_files(options))
    return data.take(columns, axis=1).take(rows, axis=0), rows
