"""A model that a function builds from one scenario."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from . import _core
from ._builder import Builder
from ._found_map import FoundMap
from ._maps import Line
from ._probing import UncertainRegionError, probe
from ._program import Program
from ._region_probing import probe_region
from ._sets import Set
from ._tables import Table


@dataclass(frozen=True, eq=False)
class _MappedProgram(Set):
    """Plain data, which a Dask worker can take without the function or its tool."""

    program: Program
    columns: list[str]
    lines: list[Line]
    recourse: tuple[str, ...] = ()

    def _bind(self, table: Table) -> _core.Set:
        header = _core.Table(np.zeros((1, len(self.columns))), self.columns)
        found = _core.map_of(self.lines, "the function", True)
        return self.program.bind(header, found, self.recourse)


def _found_map(builder: Builder, columns: list[str]) -> FoundMap:
    try:
        return FoundMap(*probe(builder), columns)
    except UncertainRegionError:
        pass
    layout, fitted = probe_region(builder)
    return FoundMap(layout.program, fitted, columns, layout)


@dataclass(frozen=True, eq=False)
class FunctionModel(Set):
    build: Callable[[Any], Any]
    recourse: tuple[str, ...] = ()

    def mapped(self, table: Table, row_number: Callable[[int], int]) -> Set:
        columns = table.core.names
        if len(set(columns) - {""}) < table.shape[1]:
            columns = list(map(str, range(table.shape[1])))
        found = _found_map(Builder(self.build, table, row_number), columns)
        if not found.lines:
            raise ValueError("the model that the function builds does not depend on the data")
        return _MappedProgram(found.program, columns, found.lines, self.recourse)

    def _bind(self, table: Table) -> _core.Set:
        return self.mapped(table, table.core.number_of)._bind(table)
