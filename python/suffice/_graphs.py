"""The feasible sets on a graph."""

from collections.abc import Hashable, Sequence
from typing import Any, NamedTuple

import numpy as np

from . import _core
from ._frames import comes_from, is_frame, is_null, named_columns
from ._sets import Set, number
from ._tables import Table, TableLike, is_path
from ._warnings import warn
from ._workbooks import as_text, unless_parquet


class _Arc(NamedTuple):
    tail: Hashable
    head: Hashable
    name: Hashable | None = None


def _text(node: Hashable) -> str:
    """The same for 1, 1.0 and "1", since files and arrays do not keep a node's type."""
    if isinstance(node, float | np.floating) and float(node).is_integer():
        return str(int(node))
    if isinstance(node, tuple):
        return f"({', '.join(map(_text, node))})"
    return str(node)


class _Graph(NamedTuple):
    """As GraphFile in the core."""

    arcs: list[_Arc]
    zones: Sequence[str] = ()
    other_columns: Sequence[list[str]] = ()
    doubt: str = ""

    def for_core(
        self, table: Table, undirected: bool
    ) -> tuple[list[tuple[str, str, str]], list[str], list[list[str]], str]:
        arcs = _in_table_order(self.arcs, table, undirected)
        texts = [
            (_text(tail), _text(head), "" if name is None else str(name))
            for tail, head, name in arcs
        ]
        others = list(self.other_columns) if arcs is self.arcs else []
        return texts, list(self.zones), others, self.doubt


def _graph_in(graph: Any, what: str, encoding: str = "") -> _Graph:
    graph = unless_parquet(graph)
    if is_path(graph):
        with as_text(graph) as path:
            arcs, zones, others, doubt = _core.read_graph(path, {"encoding": encoding})
        return _Graph(
            [_Arc(tail, head, name or None) for tail, head, name in arcs], zones, others, doubt
        )
    if comes_from(graph, "networkx") and hasattr(graph, "is_directed"):
        return _Graph([_Arc(*edge) for edge in graph.edges(data="name")])
    columns = named_columns(graph)
    if columns is None:
        return _Graph(_listed_arcs(graph, what))
    if is_frame(graph) and (graph.index.name is not None or graph.index.dtype.kind == "O"):
        columns.append(("", graph.index.tolist()))
    if len(columns) < 2:
        raise ValueError(f"the {what} need two columns, from and to")
    names = [name for name, _ in columns]
    *chosen, has_header = _core.arc_columns(names)
    if not has_header and len(set(names) - {""}) > 2 and names[0] != "0":
        warn(f"the {what} have no from and to columns; took {names[0]!r} and {names[1]!r}")
    rows = zip(*(columns[at][1] for at in chosen if at is not None), strict=True)
    others = [list(map(_text, cells)) for at, (_, cells) in enumerate(columns) if at not in chosen]
    return _Graph(_listed_arcs(rows, what), other_columns=others)


def _listed_arcs(graph: Any, what: str) -> list[_Arc]:
    try:
        arcs = [_Arc(*arc) for arc in (graph.tolist() if isinstance(graph, np.ndarray) else graph)]
    except TypeError as error:
        raise ValueError(f"each of the {what} must be (from, to) or (from, to, name)") from error
    for at, arc in enumerate(arcs):
        if any(map(is_null, arc[:2])):
            raise ValueError(f"row {at} of the {what} lacks a node")
    return arcs


def _in_column_order(arcs: list[_Arc], table: Table, undirected: bool) -> list[_Arc]:
    """For columns labelled (from, to) or (from, to, key). Parallel arcs are interchangeable."""

    def ends(pair: tuple[Any, ...]) -> tuple[str, ...]:
        texts = (_text(pair[0]), _text(pair[1]))
        return tuple(sorted(texts)) if undirected else texts

    unmatched: dict[tuple[str, ...], list[_Arc]] = {}
    for arc in arcs:
        unmatched.setdefault(ends(arc), []).append(arc)
    ordered = []
    for column in table.columns:
        if not isinstance(column, tuple) or len(column) < 2 or not unmatched.get(ends(column)):
            raise ValueError(f"the column {column!r} matches no arc")
        ordered.append(unmatched[ends(column)].pop())
    return ordered + [arc for rest in unmatched.values() for arc in rest]


def _in_table_order(arcs: list[_Arc], table: Table, undirected: bool) -> list[_Arc]:
    """For the labels of columns that the core does not see. Otherwise it is the same list."""
    if all(arc.name is None for arc in arcs):
        if any(isinstance(column, tuple) for column in table.columns):
            arcs = _in_column_order(arcs, table, undirected)
    elif not table.core.names and sorted(str(arc.name) for arc in arcs) == sorted(
        table.column_texts
    ):
        arcs = sorted(arcs, key=lambda arc: int(str(arc.name)))
    return arcs


class Paths(Set):
    """Simple paths from `source` to `target`, or a family for `pairs` or `all_pairs`.

    `arcs` is a list of (from, to) or (from, to, name), a DataFrame with such columns, a NetworkX
    graph, or a file. Arcs match the table's columns by whichever column holds their names (in
    NetworkX, the attribute "name"), by columns labelled (from, to) or "from-to", or else by
    position. `encoding` is for files that are not Unicode.

    `detour` admits only paths whose mean cost is at most so many times their pair's shortest. To
    reuse a reduced table with it, pass the full one as `detour_costs`.

    Examples:
        >>> import suffice
        >>> roads = [("home", "park"), ("park", "work"), ("home", "work")]
        >>> suffice.solve([[2, 2, 3], [1, 3, 9]], suffice.Paths(roads, "home", "work")).nodes
        ['home', 'park', 'work']
    """

    def __init__(
        self,
        arcs: Any,
        source: Hashable | None = None,
        target: Hashable | None = None,
        *,
        pairs: Any = None,
        all_pairs: bool = False,
        undirected: bool = False,
        detour: float | None = None,
        detour_costs: TableLike | None = None,
        encoding: str = "",
    ) -> None:
        has_ends = source is not None
        if (
            has_ends != (target is not None)
            or has_ends + (pairs is not None) + bool(all_pairs) != 1
        ):
            raise ValueError("Paths needs a source and a target, or pairs, or all_pairs=True")
        self._graph = _graph_in(arcs, "arcs", encoding)
        self._pairs = (
            None
            if all_pairs
            else _graph_in([(source, target)] if has_ends else pairs, "pairs", encoding).arcs
        )
        self._is_family = not has_ends
        self._undirected = bool(
            undirected or (hasattr(arcs, "is_directed") and not arcs.is_directed())
        )
        self.detour = detour
        self.detour_costs = detour_costs

    def __repr__(self) -> str:
        ends = "all" if self._pairs is None else len(self._pairs)
        return f"<Paths on {len(self._graph.arcs)} arcs, pairs: {ends}>"

    def _nodes(self) -> dict[str, Hashable]:
        return {_text(node): node for arc in self._graph.arcs for node in arc[:2]}

    def _bind(self, table: Table) -> _core.Set:
        pairs = None if self._pairs is None else [(_text(a), _text(b)) for a, b, _ in self._pairs]
        costs = (
            None if self.detour_costs is None else table.matching(self.detour_costs, "detour_costs")
        )
        detour = None if self.detour is None else number(self.detour, "detour")
        arcs = self._graph.for_core(table, self._undirected)
        return _core.paths(table.core, arcs, pairs, self._undirected, detour, costs)


class SpanningTrees(Set):
    """The spanning trees of a graph, which is given as for `Paths`. Direction is ignored."""

    def __init__(self, edges: Any, *, encoding: str = "") -> None:
        self._graph = _graph_in(edges, "edges", encoding)
        if hasattr(edges, "is_directed"):
            for node in edges:
                if edges.degree(node) == 0:
                    raise _core.EmptySetError(f"there is no spanning tree: {node!r} has no edge")

    def __repr__(self) -> str:
        return f"<SpanningTrees on {len(self._graph.arcs)} edges>"

    def _bind(self, table: Table) -> _core.Set:
        return _core.spanning_trees(table.core, self._graph.for_core(table, undirected=True))
