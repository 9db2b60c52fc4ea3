"""Parquet and Excel files, which pandas reads."""

import os
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from ._frames import calendar_among

_PARQUET = (".parquet", ".pq")
_WORKBOOKS = (".xlsx", ".xlsm", ".xls", ".ods")


def _has_ending(path: Any, endings: tuple[str, ...]) -> bool:
    return isinstance(path, str | os.PathLike) and Path(path).suffix.lower() in endings


def _read_with_pandas(reader: str, path: Any, **options: Any) -> Any:
    try:
        import pandas

        # An open file, since pandas would also fetch an address.
        with Path(path).open("rb") as file:
            return getattr(pandas, reader)(file, **options)
    except Exception as error:
        raise ValueError(f"{os.fspath(path)}: cannot read: {error}") from error


def unless_parquet(table: Any) -> Any:
    """A Parquet file as a DataFrame, with its leading text, dates and calendar as labels."""
    if not _has_ending(table, _PARQUET):
        return table
    frame = _read_with_pandas("read_parquet", table)
    calendar = calendar_among(list(frame.columns))
    kinds = [kind.kind in "biufm" and name not in calendar for name, kind in frame.dtypes.items()]
    labels = list(frame.columns[: kinds.index(True)]) if any(kinds) else []
    has_index = any(name is not None for name in frame.index.names)
    return frame.set_index(labels, append=has_index) if labels else frame


@contextmanager
def as_text(path: Any) -> Iterator[str]:
    """The path, or for a workbook that of its first sheet as CSV, where all the rules apply."""
    if not _has_ending(path, _WORKBOOKS):
        yield os.fspath(path)
        return
    sheet = _read_with_pandas("read_excel", path, header=None, dtype=object, keep_default_na=False)
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(folder) / Path(path).name
        sheet.to_csv(copy, header=False, index=False)
        try:
            yield str(copy)
        except ValueError as error:
            raise ValueError(str(error).replace(str(copy), os.fspath(path))) from None
