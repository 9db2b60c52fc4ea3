"""Reads a CVXPY problem, with its parameters at their present values.

CVXPY compiles a copy whose variables have no attributes, so the problem and its cache stay as they
are, and each entry of a variable keeps a column of its own.
"""

import math
from typing import Any

import cvxpy
import numpy as np
from cvxpy.atoms.affine.affine_atom import AffAtom
from scipy import sparse

from .._program import Constraint, Program, Variable, merged, sides, unsupported
from . import require_kind

_LINEAR_CONSTRAINTS = ("Equality", "Inequality", "NonNeg", "NonPos", "Zero")
_ATTRIBUTES = ("boolean", "bounds", "integer", "neg", "nonneg", "nonpos", "pos")


def _value(constant: Any) -> Any:
    for parameter in constant.parameters():
        if parameter.value is None:
            raise ValueError(f"the parameter {parameter.name()!r} has no value")
    return constant.value


def _running_sum(atom: Any) -> Any:
    """A cumsum as a product with a matrix."""
    summed = atom.args[0] if atom.axis is not None else cvxpy.vec(atom.args[0], order="C")
    shape, axis = summed.shape or (1,), (atom.axis or 0) % max(summed.ndim, 1)
    before, after = (sparse.eye(math.prod(part)) for part in (shape[:axis], shape[axis + 1 :]))
    matrix = sparse.kron(after, sparse.kron(np.tri(shape[axis]), before), format="csc")
    return cvxpy.reshape(matrix @ cvxpy.vec(summed, order="F"), atom.shape, order="F")


def _copy(expression: Any, plain: dict[int, Any], *, is_objective: bool) -> Any:
    place = "the objective" if is_objective else "a constraint"
    if expression.is_complex() or isinstance(expression, cvxpy.real | cvxpy.imag):
        raise unsupported(f"complex numbers in {place}")
    if isinstance(expression, cvxpy.Variable):
        return plain[expression.id]
    if not expression.variables():
        return cvxpy.Constant(_value(expression))
    if isinstance(expression, AffAtom):
        copy = expression.copy(
            [_copy(part, plain, is_objective=is_objective) for part in expression.args]
        )
        if copy.is_affine():
            # CVXPY would move a cumsum's costs to helper variables, out of the table's reach.
            return _running_sum(copy) if is_objective and isinstance(copy, cvxpy.cumsum) else copy
    raise unsupported(f"the nonlinear term {expression!s:.60} in {place}")


def _copy_constraint(constraint: Any, plain: dict[int, Any]) -> Any:
    kind = type(constraint)
    if kind.__name__ not in _LINEAR_CONSTRAINTS:
        raise unsupported(f"the {kind.__name__} constraint {constraint!s:.60}")
    return kind(*(_copy(side, plain, is_objective=False) for side in constraint.args))


def _require_known_attributes(variable: Any) -> None:
    for attribute, value in variable.attributes.items():
        if attribute not in _ATTRIBUTES and value is not None and value is not False:
            raise unsupported(f"the variable {variable.name()!r} with the attribute {attribute}")


def _bound(given: Any, default: float, shape: tuple[int, ...]) -> Any:
    value = _value(given) if isinstance(given, cvxpy.Expression) else given
    value = value.toarray() if sparse.issparse(value) else value
    return (
        np.broadcast_to(default if value is None else value, shape).ravel(order="F").astype(float)
    )


def _names(name: str, shape: tuple[int, ...]) -> list[str]:
    return [
        name + (str(list(reversed(index))) if index else "") for index in np.ndindex(shape[::-1])
    ]


def _entries(variable: Any, costs: Any) -> list[Variable]:
    """Column by column, which is CVXPY's order."""
    has, shape = variable.attributes, variable.shape or (1,)
    given = has.get("bounds") or (None, None)
    lowers, uppers = _bound(given[0], -math.inf, shape), _bound(given[1], math.inf, shape)
    booleans, integers = (
        np.ravel_multi_index(indices, shape, order="F") if len(indices) else []
        for indices in (variable.boolean_idx, variable.integer_idx)
    )
    is_boolean, is_integer = (np.isin(range(variable.size), at) for at in (booleans, integers))
    lowers = np.where(is_boolean | has["nonneg"] | has["pos"], np.maximum(lowers, 0), lowers)
    uppers = np.where(is_boolean, np.minimum(uppers, 1), uppers)
    uppers = np.minimum(uppers, 0) if has["nonpos"] or has["neg"] else uppers
    names = _names(variable.name(), variable.shape)
    parts = (part.tolist() for part in (lowers, uppers, is_boolean | is_integer, costs))
    return list(map(Variable, names, *parts))


def _as_written(rows: list[Constraint], original: Any) -> list[Constraint]:
    """With the constraint's label, and with its variables on the left if one side has none."""
    label = getattr(original, "label", None)
    if not label:
        return rows
    is_turned = type(original).__name__ == "NonNeg" or not original.args[0].variables()
    return [
        (row.negated() if is_turned else row)._replace(name=name)
        for row, name in zip(rows, _names(label, original.shape), strict=True)
    ]


def read(problem: Any) -> Program:
    require_kind(problem, cvxpy.Problem, "cvxpy.Problem")
    own = sorted(problem.variables(), key=lambda variable: variable.id)
    if not own:
        raise ValueError("the model has no variables")
    for variable in own:
        _require_known_attributes(variable)
    plain = {variable.id: cvxpy.Variable(variable.shape) for variable in own}
    # CVXPY compiles no problem for SCS that lacks a constraint.
    always = 0 * cvxpy.sum(plain[own[0].id]) <= 1
    copies = [_copy_constraint(constraint, plain) for constraint in problem.constraints]
    objective = cvxpy.Minimize(_copy(problem.objective.expr, plain, is_objective=True))
    copy = cvxpy.Problem(objective, [*copies, always])
    data, _, inverse = copy.get_problem_data(cvxpy.SCS)

    compiled, originals = data["param_prob"], {plain[one.id].id: one for one in own}
    ranks = {key: rank for rank, key in enumerate(originals)}
    variables: list[Variable] = []
    columns: list[int] = []
    for one in sorted(compiled.variables, key=lambda one: ranks.get(one.id, len(ranks))):
        span = range(start := compiled.var_id_to_col[one.id], start + one.size)
        if one.id not in originals and data["c"][span].any():
            raise unsupported("a term in the objective for which CVXPY needs helper variables")
        variables += _entries(originals.get(one.id, one), data["c"][span])
        columns += span
    matrix = sparse.csr_array(sparse.csc_array(data["A"])[:, columns])
    terms = list(zip(matrix.indices.tolist(), matrix.data.tolist(), strict=True))
    constraints = [
        Constraint(
            merged(terms[matrix.indptr[row] : matrix.indptr[row + 1]]),
            *sides("=" if row < data["dims"].zero else "<", side),
        )
        for row, side in enumerate(data["b"].tolist())
    ]
    written = {one.id: given for one, given in zip(copies, problem.constraints, strict=True)}
    start = 0
    for block in compiled.constraints:
        rows = slice(start, start := start + block.size)
        constraints[rows] = _as_written(constraints[rows], written.get(block.id))
    constraints = [
        row for row in constraints if row.terms or row.name or not row.lower <= 0 <= row.upper
    ]
    maximize = isinstance(problem.objective, cvxpy.Maximize)
    helpers = tuple(range(sum(variable.size for variable in own), len(variables)))
    return Program(variables, constraints, float(inverse[-1]["offset"]), maximize, helpers)
