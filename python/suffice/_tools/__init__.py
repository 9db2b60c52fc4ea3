"""Reads the models of other tools. Each has a module here, which is imported only when needed."""

import importlib

from .._frames import comes_from
from .._program import Program

_TOOLS = ("cvxpy", "gurobipy", "linopy", "pulp", "pyomo")


def program_of(model: object) -> Program:
    for tool in _TOOLS:
        if comes_from(model, tool):
            program: Program = importlib.import_module(f".from_{tool}", __name__).read(model)
            return program
    raise ValueError(
        f"expected a model from Pyomo, PuLP, CVXPY, linopy or gurobipy, not {model!r:.60}"
    )


def require_kind(model: object, kind: type, name: str) -> None:
    if not isinstance(model, kind):
        raise ValueError(f"expected a {name}, not this {type(model).__name__}")
