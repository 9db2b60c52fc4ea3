from collections.abc import Callable, Sequence
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

_Terms: TypeAlias = list[tuple[int, float]]
_Arcs: TypeAlias = list[tuple[str, str, str]]
_Run: TypeAlias = tuple[int, float, int, Callable[[str, int, int], object] | None]
_Fields: TypeAlias = dict[str, Any]

class EmptySetError(ValueError): ...
class UnboundedError(ValueError): ...

class Table:
    def __init__(
        self, values: NDArray[np.float64], names: Sequence[str], /, numbers: Sequence[int] = ()
    ) -> None: ...
    def number_of(self, row: int, /) -> int: ...
    @property
    def values(self) -> NDArray[np.float64]: ...
    @property
    def names(self) -> list[str]: ...
    @property
    def labels(self) -> list[str]: ...

class Set:
    @property
    def size(self) -> int: ...
    def cheapest_decisions(self, costs: Table, /) -> list[_Terms]: ...

def read_table(path: str, options: _Fields, /) -> tuple[Table, int]: ...
def read_companion(
    path: str, options: _Fields, names: list[str], columns: int, label_columns: int, /
) -> Table: ...
def in_columns_of(table: Table, other: Table, /) -> Table: ...
def read_arcs(path: str, /) -> _Arcs: ...
def read_text(path: str, /) -> str: ...
def write_text(path: str, text: str, /) -> None: ...
def arc_columns(header: list[str], /) -> tuple[int, int, int | None]: ...
def criterion_name(name: str, /) -> str: ...
def family(sets: list[Set], /) -> Set: ...
def select(table: Table, count: int, /) -> Set: ...
def at_least(table: Table, count: int, /) -> Set: ...
def assignments(table: Table, /) -> Set: ...
def decisions(table: Table, listed: Table, /) -> Set: ...
def spanning_trees(table: Table, edges: _Arcs, /) -> Set: ...
def paths(
    table: Table,
    arcs: _Arcs,
    pairs: list[tuple[str, str]] | None,
    undirected: bool,
    detour: float | None,
    detour_costs: Table | None,
    /,
) -> Set: ...
def model(
    table: Table,
    variables: list[tuple[str, float, float, bool, float]],
    constraints: list[tuple[_Terms, float, float]],
    constant: float,
    maximize: bool,
    /,
) -> Set: ...
def model_file(table: Table, path: str, /) -> Set: ...
def oracle_set(
    columns: int, nonnegative: bool, oracle: Callable[[list[float]], tuple[_Terms | None, float]], /
) -> Set: ...
def reduce(
    table: Table,
    set: Set,
    criterion: str,
    maximize: bool,
    certificate: bool,
    tolerance: float,
    absolute: bool,
    run: _Run,
    /,
) -> _Fields: ...
def reduce_nonlinear(
    table: Table,
    decisions: Table,
    objective: Callable[[int, int], float],
    criterion: str,
    maximize: bool,
    tolerance: float,
    absolute: bool,
    run: _Run,
    /,
) -> _Fields: ...
def verify(table: Table, certificate: str, set: Set, maximize: bool, run: _Run, /) -> _Fields: ...
def approximate(
    table: Table,
    set: Set,
    smallest_k: int,
    k: int,
    method: str,
    criterion: str,
    maximize: bool,
    absolute: bool,
    effort: float,
    run: _Run,
    /,
) -> _Fields: ...
def evaluate(
    table: Table,
    small: Table,
    set: Set,
    criterion: str,
    maximize: bool,
    absolute: bool,
    run: _Run,
    /,
) -> _Fields: ...
def solve(
    table: Table, set: Set, small: Table | None, maximize: bool, gap: float, run: _Run, /
) -> _Fields: ...
def model_paths(path: str, members: int, /) -> list[str]: ...
def write_models(
    paths: list[str], table: Table, set: Set, small: Table | None, maximize: bool, run: _Run, /
) -> None: ...
