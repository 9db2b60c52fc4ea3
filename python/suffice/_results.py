"""What the verbs return. Rows are counted from 0, and every claim holds under every `status`."""

import html
import json
import math
from collections.abc import Hashable
from dataclasses import dataclass, field, fields
from functools import cached_property
from typing import Any, ClassVar, TypeVar

import numpy as np

from . import _core

_Kind = TypeVar("_Kind", bound="_Result")
_FORMS: dict[str, Any] = {
    "labels": lambda labels: list(map(str, labels)),
    "nodes": lambda nodes: list(map(str, nodes)),
    "curve": lambda curve: [{"k": k, "guarantee": guarantee} for k, guarantee in curve.items()],
    "representatives": lambda rows: np.asarray(rows).tolist(),
}
_SHOWN_IF_SET = (
    "variables",
    "nodes",
    "levels",
    "support",
    "criterion_reason",
    "risk",
    "minimum_reason",
)


def _plain(value: Any) -> Any:
    if isinstance(value, dict):
        return {str(key): _plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value


def _brief(value: Any) -> str:
    most = 10
    if isinstance(value, list | dict) and len(value) > most:
        first = value[:most] if isinstance(value, list) else dict(list(value.items())[:most])
        return f"{first!r} and {len(value) - most:,} more"
    return f"{value:.9g}" if isinstance(value, float) else repr(value)


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class _Result:
    status: str
    """Either "complete" or "time_limit". Every claim holds under both."""
    seconds: float
    """How long the run took."""
    shape: tuple[int, int]
    """The rows and columns of the full table."""
    proof: str = "checked"
    """It is "checked", or "solver" if some claim rests on the word of HiGHS."""
    warnings: list[str] = field(default_factory=list)
    """The warnings that the call gave."""
    matched: str = ""
    """With one model, how many of its variables take their cost from the table."""

    _VERB: ClassVar[str] = ""
    _SHOWN: ClassVar[tuple[str, ...]] = ()

    @classmethod
    def _from_json(
        cls: type[_Kind], printed: dict[str, Any], feasible: _core.Set, /, **natural: Any
    ) -> _Kind:
        """`natural` has the attributes that the JSON lacks, or has in another form."""
        names = {attribute.name for attribute in fields(cls)}
        plain: dict[str, Any] = {
            name: math.inf if value is None else value
            for name, value in printed.items()
            if name in names
        }
        if isinstance(feasible, _core.Model):
            plain["matched"] = feasible.matched
        result = cls(shape=(printed["scenarios"], printed["columns"]), **plain | natural)
        vars(result)["_json"] = printed
        return result

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update({"warnings": [], "levels": [], "support": [], "bounds": {}} | state)

    def _values(self) -> dict[str, Any]:
        """The attributes to show, in the form that the JSON gives them."""
        return {
            name: _FORMS.get(name, lambda value: value)(getattr(self, name))
            for name in self._SHOWN
            if name not in _SHOWN_IF_SET or getattr(self, name)
        }

    @cached_property
    def _json(self) -> dict[str, Any]:
        """As the core wrote it. This rebuilds it for a result that was made or changed by hand."""
        own = _plain(self._values())
        own = {"solutions": [own]} if self._VERB == "solve" else own
        size = {"scenarios": self.shape[0], "columns": self.shape[1]}
        common = {name: getattr(self, name) for name in ("status", "seconds", "proof", "warnings")}
        return {"format": 1, "command": self._VERB} | size | common | own

    def _headline(self) -> str:
        raise TypeError("only the results of the verbs have a headline")

    def _shown(self) -> dict[str, str]:
        values = self._values() | {
            name: getattr(self, name) for name in ("status", "warnings", "proof")
        }
        hidden = (
            "representatives",
            "weights",
            "tie",
            *(["needed"] if values.get("minimum") else []),
        )
        return {
            name: _brief(value)
            for name, value in values.items()
            if name not in hidden and value not in ([], "checked")
        }

    def __repr__(self) -> str:
        return "\n".join(
            [self._headline(), *(f"  {name}: {text}" for name, text in self._shown().items())]
        )

    def _repr_html_(self) -> str:
        rows = (
            f"<tr><th>{name}</th><td>{html.escape(text)}</td></tr>"
            for name, text in self._shown().items()
        )
        return f"<p><b>{html.escape(self._headline())}</b></p><table>{''.join(rows)}</table>"

    def to_json(self) -> str:
        """What the command prints with --json."""
        return json.dumps(self._json)


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class Reduction(_Result):
    """What `reduce` returns: the rows to keep, and what is proven about them."""

    kept: list[int]
    """The numbers of the kept rows."""
    labels: list[Hashable]
    """The kept rows' index, or empty if the table has none."""
    scenarios: Any
    """The kept rows: of the table's kind if that has named columns, and else an array."""
    minimum: bool
    """No fewer rows meet the criterion. False means only that this is not proven."""
    criterion: str
    """The criterion that was used."""
    guarantee: float
    """The most by which a true worst case can be worse than over the kept rows."""
    measure: str
    """Whether the guarantee is a "ratio" or a "difference"."""
    certificate: str | None
    """The proof as JSON, if it was asked for."""
    needed: int = 1
    """No set of fewer rows meets the criterion. If `minimum`, it is the number kept."""
    levels: list[float] = field(default_factory=list)
    """With `within`, for each member: the worst case up to which decisions are served."""
    criterion_reason: str = ""
    """For a model with recourse or uncertain constraints: why the default is this criterion."""
    risk: float | None = None
    """With `confidence`: if the rows were drawn independently from one distribution, a new one
    raises some decision's worst case with at most this chance."""

    def _headline(self) -> str:
        return f"Kept {len(self.kept):,} of {self.shape[0]:,} scenarios"

    _VERB = "reduce"
    _SHOWN = (
        "kept",
        "labels",
        "criterion",
        "criterion_reason",
        "guarantee",
        "measure",
        "minimum",
        "needed",
        "levels",
        "risk",
    )


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class Verdict(_Result):
    """What `verify` returns. In a condition, it is true exactly if it is valid."""

    valid: bool
    """Every row was checked, so the kept rows are sufficient."""
    row: int | None
    """If it is not valid: the row that the objection is about, if there is one."""
    reason: str
    """If it is not valid: why."""
    undecided: bool
    """Nothing was found false, but the check did not finish."""
    guarantee: float
    """If it is valid: what the certificate claims."""
    measure: str
    """Whether the guarantee is a "ratio" or a "difference"."""
    maximize: bool = False
    """The sense that was checked: the certificate's."""
    minimum: bool = False
    """It was also checked that no fewer rows do."""
    minimum_reason: str = ""
    """If it is valid, but `minimum` is false: why."""
    solver_rows: int = 0
    """For so many rows the certificate had no proof, and a solver was asked for hints."""
    tie: float = 1e-9
    """No worst case is understated by more than this share of the costs involved."""

    def __bool__(self) -> bool:
        return self.valid

    def _headline(self) -> str:
        return "Valid" if self.valid else "Not verified" if self.undecided else "Not valid"

    _VERB = "verify"
    _SHOWN = (
        "valid",
        "minimum",
        "minimum_reason",
        "solver_rows",
        "tie",
        "maximize",
        "guarantee",
        "measure",
        "row",
        "reason",
        "undecided",
    )

    def _values(self) -> dict[str, Any]:
        absent = ("row", "reason", "undecided") if self.valid else ("guarantee", "measure", "tie")
        return {name: value for name, value in super()._values().items() if name not in absent}


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class Approximation(_Result):
    """What `approximate` returns: K scenarios, and what it can cost to use them."""

    representatives: Any
    """K rows: of the table's kind if that has named columns, and else an array."""
    weights: list[list[tuple[int, float]]]
    """For each representative, the rows that it is made of, with their weights."""
    guarantee: float
    """The most by which a true worst case can be worse than over the representatives."""
    measure: str
    """Whether the guarantee is a "ratio" or a "difference"."""
    curve: dict[int, float]
    """The guarantee for each K."""
    criterion: str
    """The criterion under which the guarantee is proven."""
    method: str
    """The method that built the representatives."""
    bound: float = 0
    """No K mixtures of the rows have a smaller guarantee."""
    optimal: bool = False
    """The guarantee and the bound meet, to four digits."""
    bounds: dict[int, float] = field(default_factory=dict)
    """The bound for each K."""

    @property
    def scenarios(self) -> Any:
        """The representatives, under the name that a Reduction has for its rows."""
        return self.representatives

    def _values(self) -> dict[str, Any]:
        values = super()._values()
        for point in values["curve"]:
            point["bound"] = self.bounds.get(point["k"], 0)
        return values

    def _headline(self) -> str:
        return f"Built {len(self.weights):,} scenarios from {self.shape[0]:,}"

    _VERB = "approximate"
    _SHOWN = (
        "criterion",
        "method",
        "guarantee",
        "bound",
        "optimal",
        "measure",
        "curve",
        "representatives",
        "weights",
    )


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class Evaluation(_Result):
    """What `evaluate` returns: how far the small table can mislead."""

    optimism: float
    """The most by which the small table can make a worst case look better than it is."""
    pessimism: float
    """The most by which it can make one look worse."""
    guarantee: float
    """The most by which the small table's best decision can be worse than the true best."""
    measure: str
    """Whether the guarantee is a "ratio" or a "difference"."""
    worst_scenario: int
    """The row of the full table at which the optimism is reached."""
    worst_decision: dict[Hashable, float]
    """With `worst_scenario`, where the small table is most optimistic."""
    criterion: str
    """The criterion under which the figures are proven."""

    def _headline(self) -> str:
        return f"Evaluated against {self.shape[0]:,} scenarios"

    _VERB = "evaluate"
    _SHOWN = (
        "criterion",
        "optimism",
        "pessimism",
        "guarantee",
        "measure",
        "worst_scenario",
        "worst_decision",
    )


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class Solution(_Result):
    """What `solve` returns: a decision, its worst case, and how far it can be from the best."""

    decision: dict[Hashable, float] | None
    """The nonzero amounts by column, or with a map or recourse by variable, less the recourse.

    None if time ran out first.
    """
    variables: dict[str, float]
    """The nonzero values of a model's variables that have no column."""
    nodes: list[Hashable]
    """The nodes of a path, in order."""
    objective: float
    """The decision's worst case over the whole table."""
    bound: float
    """No decision has a better worst case than this."""
    gap: float
    """The relative distance between `objective` and `bound`."""
    worst_scenario: int | None
    """The row in which the decision has its worst case."""
    support: list[int] = field(default_factory=list)
    """If it was asked for: a few rows that alone have the same optimum, in ascending order."""
    scenarios: Any = None
    """Those rows: of the table's kind if that has named columns, and else an array."""

    def _headline(self) -> str:
        return f"Worst case {self.objective:.9g} over {self.shape[0]:,} scenarios"

    _VERB = "solve"
    _SHOWN = (
        "decision",
        "variables",
        "nodes",
        "objective",
        "bound",
        "gap",
        "worst_scenario",
        "support",
    )


class Solutions(list[Solution]):
    """A list with one solution for each member of a family."""

    scenarios: Any = None
    """The rows of `support`, of the same kind as a Solution's."""

    @property
    def support(self) -> list[int]:
        """The rows that are in the support of any member."""
        return sorted({row for solution in self for row in solution.support})

    def to_json(self) -> str:
        """What the command prints with --json."""
        entries = [solution._json["solutions"][0] for solution in self]
        return json.dumps(self[0]._json | {"solutions": entries})
