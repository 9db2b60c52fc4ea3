"""The solutions of a linear or mixed-integer model."""

import os
from collections.abc import Callable, Iterable, Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _core
from ._frames import frame_of
from ._function import FunctionModel
from ._maps import core_map
from ._program import Program, Terms
from ._sets import Set
from ._tables import Floats, Table, is_path
from ._tools import program_of


def _spread(values: Any, size: int, what: str) -> list[float]:
    array = np.asarray(values, dtype=float)
    if array.size not in (1, size) or np.isnan(array).any():
        raise ValueError(f"{what} must be one number or {size}, and not NaN")
    return list(np.broadcast_to(array.ravel(), size).tolist())


def _rows_of(matrix: Any) -> tuple[list[Terms], int]:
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


def _recourse_names(given: Any) -> tuple[str, ...]:
    if given is None:
        return ()
    names = tuple(given) if isinstance(given, Iterable) and not isinstance(given, str) else (given,)
    if not all(isinstance(name, str) for name in names):
        raise ValueError(f"recourse takes names of variables or patterns with *, not {given!r:.60}")
    return names


@dataclass(frozen=True, eq=False)
class Model(Set):
    """An MPS or LP file, another tool's model, or one given as for `scipy.optimize.milp`.

    A model from Pyomo, PuLP, CVXPY, linopy or gurobipy is copied as it is now. The table's columns
    are the costs of the variables that the tool calls by their names, such as `x[1]`.

    For any model:

    - `map` is a file or a DataFrame with the columns column, constraint, variable and factor. It
      says where the table's columns go, in place of their names: into costs, right-hand sides and
      coefficients.
    - `recourse` has the variables that are chosen once the scenario is known, as names or patterns
      with `*`.
    - `encoding` is for files that are not Unicode.

    For a model that is given by its parts:

    - `constraints` is a `LinearConstraint` or a tuple (A, lower, upper), or a list of them, with A
      dense or sparse.
    - `bounds` is a `Bounds` or a tuple (lower, upper), and is x >= 0 by default.
    - `integrality` is 1 for integer variables and 0 for others.
    - `constant` is added to the objective, and `maximize` makes that a profit.
    - `constraint_names` are what a map calls the constraints' rows: c0, c1 and so on by default.

    The table's columns are the costs of the variables of their `names`, or without names, of the
    first variables. Other variables keep their cost in `c` in every scenario.

    Examples:
        >>> import suffice
        >>> shares = suffice.Model(constraints=([[1, 1]], 1, 1))
        >>> suffice.solve([[4, 0], [0, 4]], shares).decision
        {0: 0.5, 1: 0.5}
    """

    file: Any = None
    _: KW_ONLY
    c: ArrayLike | None = None
    constraints: Any = None
    bounds: Any = None
    integrality: ArrayLike | None = None
    names: Sequence[str] | None = None
    constant: float = 0
    maximize: bool = False
    map: Any = None
    encoding: str = ""
    recourse: str | Sequence[str] | None = None
    constraint_names: Sequence[str] | None = None

    def __post_init__(self) -> None:
        _triples(self.constraints)
        object.__setattr__(self, "recourse", _recourse_names(self.recourse))
        parts = (
            self.c,
            self.constraints,
            self.bounds,
            self.integrality,
            self.names,
            self.constraint_names,
        )
        has_parts = any(part is not None for part in parts) or self.constant or self.maximize
        if self.file is not None and has_parts:
            raise ValueError(
                "Model takes either the path of a file, a tool's model, or its parts by keyword"
            )
        if not (self.file is None or is_path(self.file) or isinstance(self.file, Program)):
            object.__setattr__(self, "file", program_of(self.file))

    @staticmethod
    def from_function(
        build: Callable[[Any], Any], *, recourse: str | Sequence[str] | None = None
    ) -> Set:
        """The model that `build(scenario)` returns in Pyomo, PuLP, CVXPY, linopy or gurobipy.

        A scenario is a Series for a pandas DataFrame, and otherwise an array. Costs, the
        objective's constant, right-hand sides, coefficients and bounds may depend on it, and must
        be affine in it. Each verb finds the map by calling `build`, also with synthetic scenarios,
        and checks it on a few rows. `recourse` is as for `Model`.
        """
        if not callable(build):
            raise ValueError(f"expected a function that builds a model, not {build!r:.60}")
        return FunctionModel(build, _recourse_names(recourse))

    def _names(self, table: Table, size: int) -> tuple[list[str], list[str]]:
        """Of the table's columns, and of all the variables."""
        if self.map is not None:
            given = (f"x{at}" for at in range(size)) if self.names is None else self.names
            return table.core.names, list(map(str, given))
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
        recourse = list(self.recourse or ())
        if self.file is None:
            return self._bind_parts(table, recourse)
        if not isinstance(self.file, Program):
            path, placing = os.fspath(self.file), core_map(self.map, self.encoding)
            return _core.model_file(table.core, path, self.encoding, placing, recourse)
        for name in sorted(self.file.shared_names()):
            # A pattern could miss one of them without a word.
            if self.map is not None or recourse or name in table.core.names:
                raise ValueError(f"two variables are named {name!r}; give each a name of its own")
        return self.file.bind(table.core, core_map(self.map, self.encoding), recourse)

    def _constraint_names(self, count: int) -> list[str]:
        if self.constraint_names is None:
            return ["" if self.map is None else f"c{at}" for at in range(count)]
        if len(self.constraint_names) != count:
            raise ValueError(f"constraint_names must have {count} names, one for each row")
        return list(map(str, self.constraint_names))

    def _bind_parts(self, table: Table, recourse: list[str]) -> _core.Set:
        widths = [len(self.names)] if self.names is not None else []
        widths += [np.size(self.c)] if self.c is not None else []
        constraints: list[tuple[Terms, float, float]] = []
        for matrix, lower, upper in _triples(self.constraints):
            rows, width = _rows_of(matrix)
            widths.append(width)
            sides = (_spread(side, len(rows), "a constraint's side") for side in (lower, upper))
            constraints += zip(rows, *sides, strict=True)
        size = widths[0] if widths else table.shape[1]
        lacks_variables = self.map is None and size < table.shape[1]
        if any(width != size for width in widths) or lacks_variables:
            raise ValueError(
                f"the model's parts have {widths} variables, and the table {table.shape[1]} columns"
            )

        columns, names = self._names(table, size)
        for matrix, _, _ in _triples(self.constraints):
            frame = frame_of(matrix)
            if frame is not None and list(map(str, frame.columns)) not in (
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
        named = zip(constraints, self._constraint_names(len(constraints)), strict=True)
        header = _core.Table(table.values[:1], columns)
        return _core.model(
            header,
            variables,
            [(*row, name) for row, name in named],
            float(self.constant),
            bool(self.maximize),
            core_map(self.map, self.encoding),
            recourse,
        )
