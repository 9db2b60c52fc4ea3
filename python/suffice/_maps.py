"""The map, which says where a table's columns go in a model."""

import math
import os
from typing import Any, TypeAlias

from . import _core
from ._frames import is_null, named_columns
from ._tables import is_path

Line: TypeAlias = tuple[str, str, str, float]
_HEADER = ("column", "constraint", "variable", "factor")


def _text(cell: Any) -> str:
    if is_null(cell):
        return ""
    # Empty cells turn a column of whole numbers into floats.
    return repr(float(cell)).removesuffix(".0") if isinstance(cell, float) else str(cell)


def _line(row: int, column: str, variable: str, constraint: str = "", factor: str = "") -> Line:
    try:
        value = float(factor or 1)
    except ValueError:
        value = math.nan
    if not math.isfinite(value):
        raise ValueError(f"the map, row {row}: the factor {factor!r} is not a finite number")
    return column, constraint, variable, value


def _lines_in(frame: Any) -> list[Line]:
    columns = named_columns(frame)
    if columns is None:
        raise ValueError(f"map must be the path of a file or a DataFrame, not {frame!r:.60}")
    names = [name for name, _ in columns]
    if len(set(names)) < len(names) or not {"column", "variable"} <= set(names) <= {*_HEADER}:
        raise ValueError(
            f"the map's columns must be column, constraint, variable and factor, not {names!r:.80}"
        )
    rows = zip(*(map(_text, cells) for _, cells in columns), strict=True)
    return [_line(at, **dict(zip(names, row, strict=True))) for at, row in enumerate(rows)]


def core_map(given: Any, encoding: str = "") -> _core.Map | None:
    if given is None:
        return None
    if is_path(given):
        return _core.read_map(os.fspath(given), encoding)
    return _core.map_of(_lines_in(given), "the map", False)
