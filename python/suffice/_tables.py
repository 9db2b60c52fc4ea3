"""Takes in the user's tables, and gives back the same kind."""

import os
from collections.abc import Hashable, Mapping, Sequence
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from . import _core, _reading
from ._frames import Frame, comes_from, frame_of, is_frame
from ._workbooks import as_text, unless_parquet

Floats: TypeAlias = NDArray[np.float64]
TableLike: TypeAlias = Any
"""An array, a list of rows, a table of pandas, polars, pyarrow or xarray, or a file's path."""


def is_path(value: object) -> bool:
    return isinstance(value, str | os.PathLike)


def _first_bad_cell(rows: Any, what: str, index: Sequence[Any], columns: Sequence[Any]) -> None:
    """Raises for the first ragged row or cell that is no finite number."""
    width = None
    for at, row in enumerate(rows):
        place = f"{what}, row {at}" + (f" ({index[at]!r})" if len(index) else "")
        if np.ndim(row) != 1:
            raise ValueError(f"{place} is not a row of numbers; a table has two dimensions")
        width = len(row) if width is None else width
        if len(row) != width:
            raise ValueError(f"{place} has {len(row)} values, but row 0 has {width}")
        for column, cell in enumerate(row):
            try:
                is_cost = not isinstance(
                    cell, str | bytes | complex | np.complexfloating
                ) and np.isfinite(float(cell))
            except (TypeError, ValueError, OverflowError):
                is_cost = False
            if not is_cost:
                name = columns[column] if len(columns) else column
                shown = repr(cell) if isinstance(cell, str) else cell
                raise ValueError(f"{place}, column {name!r}: {shown} is not a finite number")


def _as_floats(
    data: Any, what: str, index: Sequence[Any] = (), columns: Sequence[Any] = ()
) -> Floats:
    if isinstance(data, np.ma.MaskedArray):
        data = np.where(data.mask, np.nan, data.data)
    try:
        values = np.asarray(data)
    except ValueError:
        _first_bad_cell(data, what, index, columns)
        raise
    if values.ndim != 2 or values.size == 0:
        raise ValueError(
            f"{what} needs two dimensions, a row and a column; its shape is {values.shape}"
        )
    if values.dtype.kind in "mM":
        raise ValueError(f"{what} holds dates or durations; convert them to numbers")
    if values.dtype.kind not in "biuf":
        _first_bad_cell(values if isinstance(data, np.ndarray) else data, what, index, columns)
    values = np.ascontiguousarray(values, dtype=np.float64)
    if not np.isfinite(values).all():
        _first_bad_cell(values, what, index, columns)
    return values


class Table:
    """A checked table. `what` names it in messages."""

    def __init__(
        self, data: TableLike, what: str = "the table", reading: Mapping[str, Any] | None = None
    ) -> None:
        if comes_from(data, "dask"):
            raise ValueError(
                f"{what} is a Dask collection; reduce it first, and pass its scenarios"
            )
        self._options = _reading.checked(reading or {})
        self._label_columns = 0
        numbers: list[int] = []
        self.earlier_reading = ""
        data = unless_parquet(data)
        frame = frame_of(data)
        data = data if frame is None else frame
        if self._options and not is_path(data):
            data, numbers = _reading.applied(data, frame is not None, self._options)
        self._frame: Any = None if frame is None else data
        self._array = data if isinstance(data, np.ndarray) else None
        if is_path(data):
            options = _reading.for_files(self._options)
            with as_text(data) as path:
                read = _core.read_table(path, options)
            self.core, self._label_columns, self.earlier_reading = read
            columns: list[Hashable] = list(self.core.names)
        elif self._frame is None:
            self.core, columns = _core.Table(_as_floats(data, what), [], numbers), []
        else:
            columns = list(data.columns)
            # Columns that are only numbered from 0 have no names to be matched by.
            names = [] if columns == list(range(len(columns))) else [str(name) for name in columns]
            if reading is not None:
                _reading.warn_of_labels(names)
            self.core = _core.Table(
                _as_floats(data.to_numpy(), what, data.index, columns), names, numbers
            )
        self.values = self.core.values
        self.shape: tuple[int, int] = (self.values.shape[0], self.values.shape[1])
        self.columns = columns or list(range(self.shape[1]))

    def labels(self, rows: list[int]) -> list[Hashable]:
        if isinstance(self._frame, Frame):
            return [self._frame.index[row] for row in rows] if len(self._frame.index) else []
        if self._frame is not None:
            return list(self._frame.index[rows])
        labels = self.core.labels
        return [labels[row] for row in rows] if labels else []

    def rows(self, rows: list[int]) -> Any:
        """These rows, of the kind that came in."""
        if isinstance(self._frame, Frame):
            return self._frame.take(rows, axis=0).source
        if self._frame is not None:
            return self._frame.iloc[rows]
        return (self.values if self._array is None else self._array)[rows]

    def like(self, values: Floats) -> Any:
        """New rows with the same columns."""
        if self._frame is None:
            return np.array(values)
        if isinstance(self._frame, Frame):
            return self._frame.like(values)
        import pandas

        return pandas.DataFrame(np.array(values), columns=self._frame.columns)

    def scenario(self, values: Floats) -> Any:
        """A copy of one row for the user's code: a Series if the table is from pandas."""
        if not is_frame(self._frame):
            return np.array(values)
        import pandas

        return pandas.Series(np.array(values), index=self._frame.columns)

    def by_column(self, terms: list[tuple[int, float]]) -> dict[Hashable, float]:
        amounts: dict[Hashable, float] = {}
        for column, amount in terms:
            # Columns of the same name must not hide each other.
            name = self.columns[column]
            amounts[f"{name} #{column}" if name in amounts else name] = amount
        return amounts

    @property
    def column_texts(self) -> list[str]:
        """The names, or a DataFrame's column numbers. Empty for a table that has neither."""
        return self.core.names if self._frame is None else list(map(str, self.columns))

    def matching(self, data: TableLike, what: str, *, holds_costs: bool = True) -> _core.Table:
        """Another table, with its columns in the order of this one's."""
        own = self.column_texts
        header = _core.Table(self.values[:1], own)
        data = unless_parquet(data)
        if is_path(data):
            # A number that marks a missing cost is an ordinary amount in a decision.
            options = _reading.for_files(self._options | ({} if holds_costs else {"missing": []}))
            with as_text(data) as path:
                other = _core.read_companion(path, options, header, self._label_columns)
            others = other.names
        else:
            given = Table(data, what)
            other, others = given.core, given.column_texts
        try:
            if sorted(own) != sorted(others):
                return _core.in_columns_of(self.core, other)
            ordered = _core.in_columns_of(header, _core.Table(other.values, others))
        except ValueError as error:
            raise ValueError(f"{what}: {error}") from None
        return _core.Table(ordered.values, self.core.names)
