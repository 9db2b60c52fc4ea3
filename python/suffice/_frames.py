"""Tables with named columns. Those of polars, pyarrow and xarray get the manners of pandas."""

import re
from abc import ABC, abstractmethod
from collections.abc import Hashable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray


def comes_from(value: object, package: str) -> bool:
    """Tells a package's objects without importing it."""
    return any(kind.__module__.partition(".")[0] == package for kind in type(value).__mro__)


def is_frame(value: object) -> bool:
    """Of pandas."""
    return comes_from(value, "pandas") and hasattr(value, "columns")


def is_null(cell: object) -> bool:
    """An empty cell of a frame. Text never is one."""
    return not isinstance(cell, str) and str(cell) in ("None", "nan", "<NA>")


def calendar_among(names: Sequence[Hashable]) -> list[Hashable]:
    """The names of a date's parts, if there are several."""
    parts = ("year", "month", "day", "hour", "minute", "period")
    found = [name for name in names if str(name).lower() in parts]
    return found if len(found) > 1 else []


class Frame(ABC):
    """The little of a pandas DataFrame that suffice uses, over another package's table."""

    ndim = 2
    source: Any
    columns: list[Hashable]
    index: Any
    """The rows' labels, or empty."""
    shape: tuple[int, int]

    @abstractmethod
    def to_numpy(self) -> NDArray[Any]: ...

    @abstractmethod
    def take(self, positions: Sequence[int], axis: int) -> "Frame": ...

    @abstractmethod
    def transpose(self) -> "Frame": ...

    @abstractmethod
    def like(self, values: NDArray[Any]) -> Any:
        """A table of the source's kind, with these rows and no labels."""

    @abstractmethod
    def rebuilt(
        self, values: NDArray[Any], labels: Sequence[Hashable], names: Sequence[Hashable]
    ) -> "Frame":
        """Another table of the same package. `labels` may be empty."""

    def __len__(self) -> int:
        return self.shape[0]

    def __array__(self, dtype: Any = None, copy: Any = None) -> NDArray[Any]:
        return np.asarray(self.to_numpy(), dtype)


def _is_columnar(table: object) -> bool:
    if comes_from(table, "polars") and hasattr(table, "collect"):
        raise ValueError("a LazyFrame has no rows yet; pass the result of its collect()")
    is_theirs = comes_from(table, "polars") or comes_from(table, "pyarrow")
    return is_theirs and hasattr(table, "columns")


def _columns_in(table: Any) -> list[tuple[str, Any]]:
    """Of polars or pyarrow, with each column as an object of that package."""
    if comes_from(table, "polars"):
        return [(column.name, column) for column in table.get_columns()]
    return list(zip(table.schema.names, table.columns, strict=True))


def _cells(column: Any) -> list[Any]:
    return list(column.to_list() if comes_from(column, "polars") else column.to_pylist())


def _is_number(cell: str) -> bool:
    """Also as an amount, such as "$1" or "1,5"."""
    try:
        float(re.sub(r"^[$€£¥]|[$€£¥%]$|[, ](?=\d)", "", cell.strip()).replace("\u2212", "-"))
    except ValueError:
        return False
    return True


def _holds_labels(column: Any) -> bool:
    """Dates or text. Text with a number in it is more likely a column of costs with a flaw."""
    kind = np.asarray(column[:1]).dtype.kind
    if kind in "biufm":
        return False
    cells = _cells(column)
    return any(cell is not None for cell in cells) and not any(
        map(_is_number, set(map(str, cells)))
    )


def _default_names(count: int) -> list[str]:
    """What polars calls the columns of an array."""
    return [f"column_{at}" for at in range(count)]


class _Columnar(Frame):
    """Of polars or pyarrow. They have no index, so leading columns of text or dates are labels."""

    def __init__(self, source: Any, label_columns: int | None = None) -> None:
        self.source = source
        self._is_polars = comes_from(source, "polars")
        named = _columns_in(source)
        if label_columns is None:
            costs = (at for at, (_, column) in enumerate(named) if not _holds_labels(column))
            label_columns = next(costs, 0)
        self._label_columns = label_columns
        self._names = [name for name, _ in named[label_columns:]]
        self._costs = [column for _, column in named[label_columns:]]
        self.shape = (len(source), len(self._names))
        is_numbered = self._names == _default_names(len(self._names))
        self.columns = list(range(len(self._names)) if is_numbered else self._names)
        labels = [_cells(column) for _, column in named[:label_columns]]
        self.index = labels[0] if len(labels) == 1 else list(zip(*labels, strict=True))

    def to_numpy(self) -> NDArray[Any]:
        arrays = [np.asarray(column) for column in self._costs]
        if any(array.dtype.kind not in "biuf" or array.ndim != 1 for array in arrays):
            arrays = [np.fromiter(_cells(column), object) for column in self._costs]
        return np.stack(arrays, axis=1) if arrays else np.empty(self.shape)

    def take(self, positions: Sequence[int], axis: int) -> Frame:
        source, labels = self.source, self._label_columns
        if axis == 0:
            rows = np.array(positions, dtype=np.int64)
            return _Columnar(source[rows] if self._is_polars else source.take(rows), labels)
        columns = [*range(labels), *(labels + at for at in positions)]
        return _Columnar(source[:, columns] if self._is_polars else source.select(columns), labels)

    def transpose(self) -> Frame:
        names = list(map(str, self.index)) or _default_names(len(self))
        rows = [row.tolist() for row in self.to_numpy()]
        return _Columnar(self._made_of(["", *names], [self._names, *rows]), 1)

    def like(self, values: NDArray[Any]) -> Any:
        return self._made_of(self._names, list(np.array(values.T, order="C")))

    def rebuilt(
        self, values: NDArray[Any], labels: Sequence[Hashable], names: Sequence[Hashable]
    ) -> Frame:
        texts = _default_names(len(names)) if isinstance(names, range) else list(map(str, names))
        costs = [column.tolist() for column in values.T]
        if not labels:
            return _Columnar(self._made_of(texts, costs), 0)
        firsts = [str(label) if isinstance(label, tuple) else label for label in labels]
        return _Columnar(self._made_of(["", *texts], [firsts, *costs]), 1)

    def _made_of(self, names: list[str], columns: list[Any]) -> Any:
        if not self._is_polars:
            return type(self.source).from_arrays(columns, names=names)
        if len(set(names)) < len(names):
            raise ValueError("rows that share a label cannot become columns of a polars table")
        return type(self.source)(dict(zip(names, columns, strict=True)), strict=False)


class _Labelled(Frame):
    """An xarray DataArray, whose first dimension is that of the scenarios."""

    def __init__(self, source: Any) -> None:
        if source.ndim != 2:
            raise ValueError(
                f"a table needs two dimensions, the scenarios and the columns, not {source.dims}"
            )
        self.source, self.shape = source, source.shape
        self.index = source.indexes.get(source.dims[0], [])
        self.columns = list(source.get_index(source.dims[1]))

    def to_numpy(self) -> NDArray[Any]:
        return np.asarray(self.source)

    def take(self, positions: Sequence[int], axis: int) -> Frame:
        return _Labelled(self.source.isel({self.source.dims[axis]: list(positions)}))

    def transpose(self) -> Frame:
        return _Labelled(self.source.T)

    def like(self, values: NDArray[Any]) -> Any:
        of_columns = self.source.isel({self.source.dims[0]: 0}, drop=True).coords
        return type(self.source)(np.array(values), of_columns, self.source.dims)

    def rebuilt(
        self, values: NDArray[Any], labels: Sequence[Hashable], names: Sequence[Hashable]
    ) -> Frame:
        rows, columns = self.source.dims
        coordinates = {columns: list(names)} | ({rows: list(labels)} if labels else {})
        return _Labelled(type(self.source)(values, coordinates, self.source.dims))


def _as_data_array(table: Any) -> Any:
    """A Dataset holds either the one table, or a variable for each column."""
    if not hasattr(table, "data_vars"):
        return table
    arrays = list(table.data_vars.values())
    return arrays[0] if len(arrays) == 1 and arrays[0].ndim > 1 else table.to_array().T


def _with_index_first(table: Any) -> Frame:
    """pyarrow stores the index of a pandas DataFrame as its last columns."""
    names = table.schema.names
    stored = (table.schema.pandas_metadata or {}).get("index_columns", [])
    index = [names.index(name) for name in stored if name in names]
    others = [at for at in range(len(names)) if at not in index]
    return _Columnar(table.select(index + others), len(index) or None)


def frame_of(table: Any) -> Any:
    """A pandas DataFrame or a Frame, or None for a table whose columns have no names."""
    if is_frame(table):
        return table
    if comes_from(table, "xarray") and hasattr(table, "coords"):
        return _Labelled(_as_data_array(table))
    if not _is_columnar(table):
        return None
    return _Columnar(table) if comes_from(table, "polars") else _with_index_first(table)


def named_columns(table: Any) -> list[tuple[str, list[Any]]] | None:
    """Every column with its cells as they are, or None for a table without names."""
    if _is_columnar(table):
        return [(name, _cells(column)) for name, column in _columns_in(table)]
    if comes_from(table, "xarray"):
        table = table.to_pandas()
    if not is_frame(table):
        return None
    return [(str(name), column.tolist()) for name, column in table.items()]
