"""Reads a gurobipy model."""

import math
from typing import Any

import gurobipy

from .._program import Constraint, Program, Variable, merged, sides, unsupported
from . import require_kind

_INFINITE_FROM = 1e20
_UNSUPPORTED = {
    "IsMultiObj": "several objectives",
    "NumQNZs": "a quadratic objective",
    "NumPWLObjVars": "a piecewise-linear objective",
    "NumSOS": "an SOS constraint",
    "NumScenarios": "scenarios of its own",
    "NumNLConstrs": "a nonlinear constraint",
    "IsNLP": "a nonlinear part",
}


def _require_linear(model: Any) -> None:
    for row in model.getQConstrs():
        raise unsupported(f"the quadratic constraint {row.QCName!r}")
    for row in model.getGenConstrs():
        kind = "indicator" if row.GenConstrType == gurobipy.GRB.GENCONSTR_INDICATOR else "general"
        raise unsupported(f"the {kind} constraint {row.GenConstrName!r}")
    for attribute, part in _UNSUPPORTED.items():
        if getattr(model, attribute, 0):
            raise unsupported(part)
    if model.Params.LazyConstraints:
        raise unsupported("LazyConstraints set, for constraints that only a callback knows")


def _bound(value: float) -> float:
    return math.copysign(math.inf, value) if abs(value) >= _INFINITE_FROM else value


def _variable(variable: Any) -> Variable:
    name, kind, lower, upper = variable.VarName, variable.VType, variable.LB, variable.UB
    if kind not in "CIB":
        raise unsupported(
            f"the semi-{'continuous' if kind == 'S' else 'integer'} variable {name!r}"
        )
    if kind == "B":
        lower, upper = max(lower, 0.0), min(upper, 1.0)
    return Variable(name, _bound(lower), _bound(upper), kind != "C", variable.Obj)


def _constraint(model: Any, row: Any) -> Constraint:
    left = model.getRow(row)
    terms = merged((left.getVar(at).index, left.getCoeff(at)) for at in range(left.size()))
    return Constraint(terms, *sides(row.Sense, _bound(row.RHS)), row.ConstrName)


def _range_slacks(model: Any) -> tuple[int, ...]:
    """Gurobi stores a range as an equality with one more variable, which it names Rg or MRg."""
    return tuple(
        one.index
        for one in model.getVars()
        if one.VarName.startswith(("Rg", "MRg"))
        and (one.VType, one.Obj, model.getCol(one).size()) == ("C", 0, 1)
        and model.getCol(one).getConstr(0).Sense == "="
    )


def read(model: Any) -> Program:
    require_kind(model, gurobipy.Model, "gurobipy.Model")
    # Gurobi hides pending changes until this, even from a copy.
    model.update()
    _require_linear(model)
    return Program(
        [_variable(variable) for variable in model.getVars()],
        [_constraint(model, row) for row in model.getConstrs()],
        model.ObjCon,
        model.ModelSense == gurobipy.GRB.MAXIMIZE,
        _range_slacks(model),
    )
