"""The options that say how to read a table."""

from collections.abc import Hashable, Mapping, Sequence
from decimal import Decimal
from numbers import Integral, Real
from typing import Any, TypedDict

import numpy as np

from . import _core
from ._frames import calendar_among
from ._reshaping import in_periods, widened
from ._warnings import warn


class Reading(TypedDict, total=False):
    """The command's flags. The first six apply to arrays and DataFrames as well as to files."""

    long: str | Sequence[Hashable]
    period: int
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


_FOR_ANY_TABLE = ("long", "period", "columns", "transpose", "drop_incomplete", "missing")
_LISTS = ("long", "columns", "missing")


def checked(reading: Mapping[str, Any]) -> dict[str, Any]:
    """Without the options that change nothing, and with lists for those that take several."""
    options: dict[str, Any] = {}
    for name, value in reading.items():
        if name not in Reading.__annotations__:
            raise TypeError(f"unexpected keyword argument {name!r}")
        if value is None:
            continue
        if name in _LISTS:
            options[name] = [value] if np.isscalar(value) else list(value)
        elif name == "period":
            if not isinstance(value, Integral) or isinstance(value, bool) or int(value) < 1:
                raise ValueError(f"period must be a whole number of at least 1, not {value!r}")
            options[name] = int(value)
        elif name not in _FOR_ANY_TABLE:
            options[name] = value
        elif value:
            options[name] = True
    return options


def for_files(options: dict[str, Any]) -> dict[str, Any]:
    return {
        name: list(map(str, value)) if name in _LISTS else value for name, value in options.items()
    }


def _as_number(cell: Any, words: list[str]) -> float:
    """NaN if it is missing. What is neither that nor a number is refused later."""
    if isinstance(cell, Real | Decimal):
        return float(cell)
    is_missing = cell in words if isinstance(cell, str) else str(cell) in ("None", "<NA>", "NaT")
    return np.nan if is_missing else np.inf


def _complete_rows(data: Any, missing: list[Any]) -> list[int]:
    cells, words = np.asarray(data), [mark for mark in missing if isinstance(mark, str)]
    if cells.dtype.kind not in "biuf":
        cells = np.frompyfunc(lambda cell: _as_number(cell, words), 1, 1)(cells)
    numbers = [repr(float(mark)) for mark in missing if isinstance(mark, Real)]
    return _core.complete_rows(np.ascontiguousarray(cells, dtype=float), {"missing": numbers})


def warn_of_labels(names: list[str]) -> None:
    """The command would leave these columns of a file out, but a DataFrame is taken as it is."""
    stems = list(dict.fromkeys(name.partition("(")[0] for name in names))
    doubtful = calendar_among(stems) or [stem for stem in stems if stem.lower() == "probability"]
    if doubtful:
        warn(f"read {doubtful} as costs; if they are not, move them to the index or see columns=")


def _as_stored(missing: list[Any], data: Any) -> list[Any]:
    """With each number as the table's narrower floats hold it."""
    kinds = data.dtypes if hasattr(data, "dtypes") else [np.asarray(data).dtype]
    narrow = {kind.itemsize for kind in kinds if kind.kind == "f" and kind.itemsize < 8}
    numbers = np.array([mark for mark in missing if isinstance(mark, Real)], float)
    with np.errstate(over="ignore"):
        rounded = [float(mark) for size in narrow for mark in numbers.astype(f"f{size}")]
    return [*missing, *(mark for mark in rounded if np.isfinite(mark))]


def applied(data: Any, is_frame: bool, options: dict[str, Any]) -> tuple[Any, list[int]]:
    """An array or DataFrame under these options, and its rows' numbers if some may be dropped."""
    if unfit := [name for name in options if name not in _FOR_ANY_TABLE]:
        raise ValueError(f"{unfit[0]} applies only to a file")
    if isinstance(data, np.ma.MaskedArray):
        data = np.where(data.mask, np.nan, data.data)
    data = data if is_frame else np.asarray(data)
    if data.ndim != 2 or 0 in data.shape:
        return data, []
    missing = _as_stored(options["missing"], data) if "missing" in options else []
    data = widened(data, for_files(options)) if "long" in options else data
    data = data.transpose() if "transpose" in options else data
    if "columns" in options:
        names = list(map(str, data.columns if is_frame else range(data.shape[1])))
        data = data.take(_core.chosen_columns(names, for_files(options)), axis=1)
    numbers: list[int] = []
    if "period" in options:
        data, numbers = in_periods(data, is_frame, for_files(options))
    if not options.keys() & {"missing", "drop_incomplete", "long"}:
        return data, numbers
    if "missing" in options and not is_frame and data.dtype.kind in "biu":
        data = data.astype(float)
    rows = _complete_rows(data, missing)
    if "drop_incomplete" not in options and len(rows) < len(data):
        row = min(set(range(len(data))).difference(rows))
        present = _complete_rows(np.asarray(data.take([row], axis=0)).T, missing)
        column = min(set(range(data.shape[1])).difference(present))
        name = data.columns[column] if is_frame else column
        raise ValueError(f"the table, row {row}, column {name!r}: the value is missing")
    return data.take(rows, axis=0), [numbers[row] for row in rows] if numbers else rows
