"""The solutions of a linear or mixed-integer model."""

import os
from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _core
from ._sets import Set
from ._tables import Floats, Table, is_frame, is_path

_Terms = list[tuple[int, float]]


def _spread(values: Any, size: int, what: str) -> list[float]:
    array = np.asarray(values, dtype=float)
    if array.size not in (1, size) or np.isnan(array).any():
        raise ValueError(f"{what} must be one number or {size}, and not NaN")
    return list(np.broadcast_to(array.ravel(), size).tolist())


def _rows_of(matrix: Any) -> tuple[list[_Terms], int]:
    """The nonzero entries of each row of a dense or sparse matrix, and its width."""
    if not hasattr(matrix, "tocsr"):
        dense: Floats = np.atleast_2d(np.asarray(matrix, dtype=float))
        return [
            [term for term in enumerate(row) if term[1]] for row in dense.tolist()
        ], dense.shape[1]
    sparse = matrix.reshape(-1, matrix.shape[-1]).tocsr(copy=True).astype(float)
    sparse.sum_duplicates()
    terms = list(zip(sparse.indices.tolist(), sparse.data.tolist(), strict=True))
    return [
        terms[begin:end] for begin, end in zip(sparse.indptr, sparse.indptr[1:], strict=False)
    ], sparse.shape[1]


def _triples(constraints: Any) -> list[tuple[Any, Any, Any]]:
    """As (matrix, lower, upper)."""
    if constraints is None:
        return []
    is_triple = isinstance(constraints, tuple) and len(constraints) == 3
    is_triple = (
        is_triple and not hasattr(constraints[2], "lb") and not isinstance(constraints[2], tuple)
    )
    listed = (
        constraints if isinstance(constraints, list | tuple) and not is_triple else [constraints]
    )
    triples = [(one.A, one.lb, one.ub) if hasattr(one, "lb") else one for one in listed]
    if not all(isinstance(one, tuple) and len(one) == 3 for one in triples):
        raise ValueError("a constraint must be a LinearConstraint or a tuple (A, lower, upper)")
    return triples


def _sides(bounds: Any) -> tuple[Any, Any]:
    if bounds is None:
        return 0, np.inf
    if hasattr(bounds, "lb"):
        return bounds.lb, bounds.ub
    # Pairs are how linprog takes bounds, and two of them would be misread without a word.
    if not isinstance(bounds, tuple) or len(bounds) != 2 or isinstance(bounds[0], tuple):
        raise ValueError("bounds must be a Bounds or a tuple (lower, upper) of numbers or arrays")
    return bounds[0], bounds[1]


@dataclass(frozen=True, eq=False)
class Model(Set):
    """An MPS or LP file, or a model given as for `scipy.optimize.milp`.

    `constraints` is a `LinearConstraint` or a tuple (A, lower, upper), or a list of them, with A
    dense or sparse. `bounds` is a `Bounds` or a tuple (lower, upper), and is x >= 0 by default.
    `integrality` is 1 for integer variables and 0 for others.

    The table's columns are the costs of the variables of their `names`, or without names, of the
    first variables. Other variables keep their cost in `c` in every scenario.

    >>> import suffice
    >>> shares = suffice.Model(constraints=([[1, 1]], 1, 1))
    >>> suffice.solve([[4, 0], [0, 4]], shares).decision
    {0: 0.5, 1: 0.5}
    """

    file: str | os.PathLike[str] | None = None
    _: KW_ONLY
    c: ArrayLike | None = None
    constraints: Any = None
    bounds: Any = None
    integrality: ArrayLike | None = None
    names: Sequence[str] | None = None
    constant: float = 0
    maximize: bool = False

    def __post_init__(self) -> None:
        _triples(self.constraints)
        parts = (self.c, self.constraints, self.bounds, self.integrality, self.names)
        has_parts = any(part is not None for part in parts) or self.constant or self.maximize
        if self.file is not None and (has_parts or not is_path(self.file)):
            raise ValueError("Model takes either the path of a file, or its parts by keyword")

    def _names(self, table: Table, size: int) -> tuple[list[str], list[str]]:
        """Of the table's columns, and of all the variables."""
        if self.names is not None:
            names = list(map(str, self.names))
            by_name = table.core.names or (
                table.column_texts and set(table.column_texts) <= set(names)
            )
            return table.column_texts if by_name else names[: table.shape[1]], names
        columns = table.core.names or [f"x{at}" for at in range(table.shape[1])]
        others = (f"x{at}" for at in range(len(columns), size))
        return columns, [*columns, *(f"_{name}" if name in columns else name for name in others)]

    def _bind(self, table: Table) -> _core.Set:
        if self.file is not None:
            return _core.model_file(table.core, os.fspath(self.file))
        widths = [len(self.names)] if self.names is not None else []
        widths += [np.size(self.c)] if self.c is not None else []
        constraints: list[tuple[_Terms, float, float]] = []
        for matrix, lower, upper in _triples(self.constraints):
            rows, width = _rows_of(matrix)
            widths.append(width)
            sides = (_spread(side, len(rows), "a constraint's side") for side in (lower, upper))
            constraints += zip(rows, *sides, strict=True)
        size = widths[0] if widths else table.shape[1]
        if any(width != size for width in widths) or size < table.shape[1]:
            raise ValueError(
                f"the model's parts have {widths} variables, and the table {table.shape[1]} columns"
            )

        columns, names = self._names(table, size)
        for matrix, _, _ in _triples(self.constraints):
            if is_frame(matrix) and list(map(str, matrix.columns)) not in (
                names,
                list(map(str, range(size))),
            ):
                raise ValueError(
                    f"a constraint's columns must be the variables in order: {names!r:.80}"
                )
        lowers, uppers = (_spread(side, size, "a bound") for side in _sides(self.bounds))
        kinds = _spread(0 if self.integrality is None else self.integrality, size, "integrality")
        costs = _spread(0 if self.c is None else self.c, size, "c")
        if not set(kinds) <= {0, 1} or not np.isfinite([*costs, self.constant]).all():
            raise ValueError("integrality must be 0 or 1, and c and the constant must be finite")
        variables = list(zip(names, lowers, uppers, map(bool, kinds), costs, strict=True))
        header = _core.Table(np.zeros((1, len(columns))), columns)
        return _core.model(
            header, variables, constraints, float(self.constant), bool(self.maximize)
        )
