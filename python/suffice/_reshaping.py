"""The options `long` and `period`, for a table that is already in memory."""

from collections.abc import Hashable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._frames import Frame, is_frame, named_columns


def _rebuilt(
    like: Any, values: NDArray[Any], labels: Sequence[Hashable], names: Sequence[Hashable]
) -> Any:
    """A table of the same kind."""
    if isinstance(like, Frame):
        return like.rebuilt(values, labels, names)
    import pandas

    return pandas.DataFrame(values, index=labels or None, columns=names)


def _numbered(columns: list[list[Any]]) -> tuple[NDArray[np.intp], list[Hashable]]:
    """Each line's key as a number, and the keys in the order in which they first appear."""
    keys = columns[0] if len(columns) == 1 else list(zip(*columns, strict=True))
    numbers: dict[Hashable, int] = {}
    found = np.fromiter((numbers.setdefault(key, len(numbers)) for key in keys), np.intp)
    for key, number in numbers.items():
        if str(key) in ("None", "nan", "<NA>", "NaT"):
            raise ValueError(f"the table, row {np.argmax(found == number)}: a key is missing")
    return found, list(numbers)


def widened(frame: Any, options: dict[str, Any]) -> Any:
    """A scenario a row, from one value a row."""
    source = frame.source if isinstance(frame, Frame) else frame
    if is_frame(source) and any(name is not None for name in source.index.names):
        source = source.reset_index(allow_duplicates=True)
    columns = named_columns(source)
    if columns is None:
        raise ValueError("long needs a table whose columns have names")
    row, column, value = _core.long_columns([name for name, _ in columns], options)
    rows, labels = _numbered([columns[at][1] for at in row])
    places, names = _numbered([columns[at][1] for at in column])
    cells = rows * len(names) + places
    _, firsts, kinds = np.unique(cells, return_index=True, return_inverse=True)
    if len(firsts) < len(cells):
        again = int(np.argmax(firsts[kinds] != np.arange(len(cells))))
        pair = f"{labels[rows[again]]!r} with {names[places[again]]!r}"
        raise ValueError(f"the table, row {again}: {pair} is also in row {firsts[kinds[again]]}")
    given = np.asarray(columns[value][1])
    values = np.full(
        len(labels) * len(names), np.nan, float if given.dtype.kind in "biuf" else object
    )
    values[cells] = columns[value][1]
    return _rebuilt(frame, values.reshape(len(labels), len(names)), labels, names)


def _time_text(label: Hashable) -> str:
    return " ".join(map(str, label)) if isinstance(label, tuple) else str(label)


def in_periods(data: Any, is_named: bool, options: dict[str, Any]) -> tuple[Any, list[int]]:
    """A period a row, and each one's number among those that the times spoil too."""
    length = options["period"]
    labels = list(data.index) if is_named else []
    starts, numbers = _core.whole_periods(list(map(_time_text, labels)), len(data), options)
    rows = np.array(starts)[:, None] + np.arange(length)
    values = np.asarray(data)[rows].transpose(0, 2, 1).reshape(len(starts), -1)
    if not is_named:
        return values, numbers
    is_numbered = list(data.columns) == list(range(data.shape[1]))
    names = [f"{name}({at})" for name in data.columns for at in range(length)]
    firsts = [labels[start] for start in starts] if labels else []
    return _rebuilt(data, values, firsts, range(len(names)) if is_numbered else names), numbers
