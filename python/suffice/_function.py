"""A model that a function builds from one scenario."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from . import _core
from ._maps import Line
from ._probing import probe
from ._program import Program
from ._sets import Set
from ._tables import Table


@dataclass(frozen=True, eq=False)
class _MappedProgram(Set):
    """Plain data, which a Dask worker can take without the function or its tool."""

    program: Program
    columns: list[str]
    lines: list[Line]

    def _bind(self, table: Table) -> _core.Set:
        header = _core.Table(np.zeros((1, len(self.columns))), self.columns)
        return self.program.bind(header, _core.map_of(self.lines, "the function", True))


@dataclass(frozen=True, eq=False)
class FunctionModel(Set):
    build: Callable[[Any], Any]

    def mapped(self, table: Table, row_number: Callable[[int], int]) -> Set:
        program, objective = probe(self.build, table, row_number)
        if not len(objective.targets):
            raise ValueError("the objective that the function builds does not depend on the data")
        columns = table.core.names
        if len(set(columns) - {""}) < table.shape[1]:
            columns = list(map(str, range(table.shape[1])))
        names, intercepts = [*program.distinct_names(), ""], objective.intercepts.tolist()
        terms = zip(objective.targets, objective.columns, objective.factors.tolist(), strict=True)
        lines = [(columns[column], "", names[at], factor) for at, column, factor in terms]
        lines += [
            ("", "", names[at], intercepts[at])
            for at in np.unique(objective.targets)
            if intercepts[at]
        ]
        variables = [
            variable._replace(cost=intercepts[at]) for at, variable in enumerate(program.variables)
        ]
        program = replace(program, variables=variables, constant=intercepts[-1])
        return _MappedProgram(program, columns, lines)

    def _bind(self, table: Table) -> _core.Set:
        return self.mapped(table, table.core.number_of)._bind(table)
