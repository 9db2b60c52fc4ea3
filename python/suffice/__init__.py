"""Finds the few scenarios that matter in robust optimisation, with proof.

A table holds one scenario of costs in each row, and a set says which decisions are feasible.

>>> import suffice
>>> prices = [[9, 2, 3], [2, 9, 4], [5, 5, 3], [7, 7, 1], [4, 4, 4]]
>>> suffice.reduce(prices, suffice.Select(2)).kept
[0, 1, 3]
>>> suffice.solve(prices, suffice.Select(2)).objective
12.0
"""

from . import plot
from ._core import EmptySetError, UnboundedError
from ._graphs import Paths, SpanningTrees
from ._model import Model
from ._results import Approximation, Evaluation, Reduction, Solution, Solutions, Verdict
from ._sets import Assignments, AtLeast, Decisions, FeasibleSet, Select
from ._verbs import approximate, evaluate, reduce, solve, verify

# CMake and the package's metadata both read this line.
__version__ = "0.2.0"

__all__ = [
    "Approximation",
    "Assignments",
    "AtLeast",
    "Decisions",
    "EmptySetError",
    "Evaluation",
    "FeasibleSet",
    "Model",
    "Paths",
    "Reduction",
    "Select",
    "Solution",
    "Solutions",
    "SpanningTrees",
    "UnboundedError",
    "Verdict",
    "approximate",
    "evaluate",
    "plot",
    "reduce",
    "solve",
    "verify",
]
