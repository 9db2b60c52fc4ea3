"""Reads a Pyomo model, with its parameters at their present values."""

from typing import Any

import pyomo.environ as pyo
from pyomo.core.base.block import BlockData
from pyomo.core.expr import identify_variables, replace_expressions
from pyomo.repn import generate_standard_repn

from .._program import Constraint, Program, Variable, interval, merged, unsupported
from . import require_kind

# The kinds of component that are read, and then those that restrict no decision.
_KNOWN = {"Block", "Constraint", "Objective", "Var"} | {
    *("BooleanVar", "BuildAction", "BuildCheck", "ContinuousSet", "Expression", "ExternalFunction"),
    *("Param", "Port", "RangeSet", "Set", "SetOf", "Suffix"),
}


def _active(model: Any, kind: Any) -> list[Any]:
    return list(model.component_data_objects(kind, active=True))


def _require_known_components(model: Any) -> None:
    for kind in sorted(model.collect_ctypes(active=True), key=lambda kind: kind.__name__):
        if kind.__name__ not in _KNOWN and (found := _active(model, kind)):
            raise unsupported(f"the {kind.__name__} {found[0].name!r}")
    for suffix in model.component_objects(pyo.Suffix, active=True):
        if suffix.local_name == "sosno" and len(suffix):
            raise unsupported(f"SOS constraints in the suffix {suffix.name!r}")


def _linear(expression: Any, place: str) -> Any:
    """Fixed variables count as numbers."""
    try:
        form = generate_standard_repn(expression, quadratic=False)
    except (TypeError, ValueError) as error:
        raise ValueError(f"{place} cannot be evaluated: {error}") from error
    if not form.is_linear():
        raise unsupported(f"the nonlinear term {form.nonlinear_expr!s:.60} in {place}")
    return form


def _with_stand_ins(expression: Any, fixed: list[Any]) -> tuple[Any, dict[int, Any]]:
    """With free variables for the fixed ones, and the fixed ones by the ids of those."""
    stand_ins = {id(variable): pyo.Var(name=variable.name) for variable in fixed}
    for stand_in in stand_ins.values():
        stand_in.construct()
    originals = {id(stand_ins[id(variable)]): variable for variable in fixed}
    return replace_expressions(expression, stand_ins) if fixed else expression, originals


def _objective(objective: Any) -> tuple[list[tuple[Any, float]], float, set[int]]:
    """Its terms, its constant, and the ids of the fixed variables that serve as parameters.

    Any other fixed variable keeps its term, since the table may replace its cost.
    """
    place = f"the objective {objective.name!r}"
    form = _linear(objective.expr, place)
    fixed = [variable for variable in identify_variables(objective.expr) if variable.fixed]
    parameters: set[int] = set()
    originals: dict[int, Any] = {}
    if fixed:
        freed, originals = _with_stand_ins(objective.expr, fixed)
        nonlinear = generate_standard_repn(freed, quadratic=False).nonlinear_vars
        parameters = {id(originals[id(one)]) for one in nonlinear if id(one) in originals}
        priced = [variable for variable in fixed if id(variable) not in parameters]
        freed, originals = _with_stand_ins(objective.expr, priced)
        form = _linear(freed, place)
    variables = [originals.get(id(one), one) for one in form.linear_vars]
    return list(zip(variables, form.linear_coefs, strict=True)), float(form.constant), parameters


def _variable(variable: Any, cost: float) -> Variable:
    if variable.fixed:
        if variable.value is None:
            raise ValueError(f"the variable {variable.name!r} is fixed, but has no value")
        return Variable(variable.name, *interval(variable.value, variable.value), False, cost)
    if not variable.is_continuous() and not variable.is_integer():
        raise unsupported(f"the variable {variable.name!r}, whose domain has gaps")
    return Variable(variable.name, *interval(*variable.bounds), variable.is_integer(), cost)


def read(model: Any) -> Program:
    require_kind(model, BlockData, "pyomo.environ.ConcreteModel")
    if not model.parent_component().is_constructed():
        raise ValueError("the model is abstract; pass the result of its create_instance")
    _require_known_components(model)
    objectives = _active(model, pyo.Objective)
    if len(objectives) > 1:
        raise unsupported(f"several objectives, {objectives[0].name!r} and {objectives[1].name!r}")
    terms, constant, parameters = _objective(objectives[0]) if objectives else ([], 0.0, set())
    rows = [
        (row, _linear(row.body, f"the constraint {row.name!r}"))
        for row in _active(model, pyo.Constraint)
    ]

    # Active parts may also use the variables of inactive blocks.
    used = [one for _, form in rows for one in form.linear_vars] + [one for one, _ in terms]
    variables = {
        id(one): one for one in _active(model, pyo.Var) + used if id(one) not in parameters
    }
    positions = {key: at for at, key in enumerate(variables)}
    costs = dict(merged((positions[id(one)], cost) for one, cost in terms))
    constraints = []
    for row, form in rows:
        places = [positions[id(one)] for one in form.linear_vars]
        lower, upper = (side - float(form.constant) for side in interval(row.lb, row.ub))
        left = merged(zip(places, form.linear_coefs, strict=True))
        constraints.append(Constraint(left, lower, upper, row.name))
    return Program(
        [_variable(one, costs.get(at, 0.0)) for at, one in enumerate(variables.values())],
        constraints,
        constant,
        any(objective.sense == pyo.maximize for objective in objectives),
    )
