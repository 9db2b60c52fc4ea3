"""The solutions of a linear or mixed-integer model."""

import os
from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _core
from ._sets import Set
from ._tables import Floats, Table, is_path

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
    sparse = matrix.tocsr(copy=True).astype(float)
    sparse.sum_duplicates()
    terms = list(zip(sparse.indices.tolist(), sparse.data.tolist(), strict=True))
    return [
        terms[begin:end] for begin, end in zip(sparse.indptr, sparse.indptr[1:], strict=False)
    ], sparse.shape[1]


def _triples(constraints: Any) -> list[tuple[Any, Any, Any]]:
    is_one = hasattr(constraints, "A") or (
        isinstance(constraints, tuple)
        and len(constraints) == 3
        and not isinstance(constraints[0], tuple)
        and not hasattr(constraints[0], "lb")
    )
    listed = [constraints] if is_one else constraints
    return [(one.A, one.lb, one.ub) if hasattr(one, "lb") else one for one in listed]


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
    constraints: Any = ()
    bounds: Any = (0, np.inf)
    integrality: ArrayLike = 0
    names: Sequence[str] | None = None
    constant: float = 0
    maximize: bool = False

    def __post_init__(self) -> None:
        has_parts = self.c is not None or _triples(self.constraints) or self.names is not None
        if self.file is not None and (not is_path(self.file) or has_parts or self.maximize):
            raise ValueError("Model takes either the path of a file, or its parts by keyword")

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

        own = [str(name) for name in (() if self.names is None else self.names)]
        columns = (
            table.core.names or own[: table.shape[1]] or [f"x{at}" for at in range(table.shape[1])]
        )
        names = own or [*columns, *(f"x{at}" for at in range(len(columns), size))]
        bounds = (self.bounds.lb, self.bounds.ub) if hasattr(self.bounds, "lb") else self.bounds
        lowers, uppers = (_spread(side, size, "a bound") for side in bounds)
        kinds = _spread(self.integrality, size, "integrality")
        costs = _spread(0 if self.c is None else self.c, size, "c")
        if not set(kinds) <= {0, 1} or not np.isfinite([*costs, self.constant]).all():
            raise ValueError("integrality must be 0 or 1, and c and the constant must be finite")
        variables = list(zip(names, lowers, uppers, map(bool, kinds), costs, strict=True))
        header = _core.Table(np.zeros((1, len(columns))), columns)
        return _core.model(
            header, variables, constraints, float(self.constant), bool(self.maximize)
        )
