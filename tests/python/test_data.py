import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy import optimize, sparse

import suffice

ROWS = [[9, 2, 3], [2, 9, 4], [5, 5, 3], [7, 7, 1], [4, 4, 4]]
FRAME = pd.DataFrame(ROWS, index=list("vwxyz"), columns=list("abc"))


@pytest.mark.parametrize(
    "table",
    [
        ROWS,
        np.array(ROWS, dtype=np.uint8),
        np.array(ROWS, dtype=">f4"),
        np.asfortranarray(ROWS),
        np.repeat(ROWS, 2, axis=1)[:, ::2],
        np.array(ROWS, dtype=object),
        FRAME.astype("Int64"),
    ],
)
def test_any_numeric_type_and_layout(table):
    few = suffice.reduce(table, suffice.Select(np.int32(2)))
    assert few.kept == [0, 1, 3]
    assert np.asarray(few.scenarios).tolist() == [ROWS[0], ROWS[1], ROWS[3]]


def test_a_frame_comes_back_as_one_and_columns_match_by_name():
    few = suffice.reduce(FRAME, suffice.Select(2))
    pd.testing.assert_frame_equal(few.scenarios, FRAME.loc[["v", "w", "y"]])
    assert few.labels == ["v", "w", "y"]
    assert list(suffice.approximate(FRAME, k=1).representatives.columns) == ["a", "b", "c"]
    assert (
        suffice.evaluate(
            FRAME, few.scenarios[["c", "a", "b"]], suffice.Select(2), criterion="exact"
        ).guarantee
        == 1
    )
    assert suffice.solve(
        FRAME, suffice.Decisions(pd.DataFrame({"c": [2], "b": [0], "a": [0]}))
    ).decision == {"c": 2}


@pytest.mark.parametrize(
    "arcs",
    [
        [(1, 2), (2, 3), (1, 3)],
        np.array([(1.0, 2), (2, 3), (1, 3)]),
        [(1, 3, "c"), (1, 2, "a"), (2, 3, "b")],
        pd.DataFrame({"Target": [3, 2, 3], "name": list("cab"), "Source": [1, 1, 2]}),
        nx.Graph([(3, 1, {"name": "c"}), (2, 1, {"name": "a"}), (3, 2, {"name": "b"})]),
    ],
)
def test_forms_of_one_graph(arcs):
    best = suffice.solve(FRAME, suffice.Paths(arcs, 1, 3))
    assert (best.nodes, best.decision) == ([1, 3], {"c": 1})
    assert suffice.solve(FRAME, suffice.SpanningTrees(arcs)).objective == 12


def test_columns_labelled_by_their_ends_match_a_networkx_graph():
    table = FRAME.set_axis(pd.Index([(2, 3), (1, 2), (3, 1)], tupleize_cols=False), axis=1)
    assert suffice.solve(table, suffice.Paths(nx.cycle_graph([1, 2, 3]), 1, 3)).decision == {
        (3, 1): 1
    }


def test_columns_labelled_by_their_ends_match_parallel_arcs_and_nodes_of_any_type():
    ends = [(0, 1, 0), ("1", "2", 0), (0, 2, 0), (0, 2, 1)]
    table = pd.DataFrame([[1, 1, 9, 8]], columns=pd.Index(ends, tupleize_cols=False))
    graph = nx.MultiDiGraph([(0, 2), (0, 1), (0, 2), (1, 2)])
    assert suffice.solve(table, suffice.Paths(graph, 0, 2)).nodes == [0, 1, 2]
    with pytest.raises(ValueError, match="matches no arc"):
        suffice.solve(table, suffice.Paths(graph.reverse(), 2, 0))


def test_numbered_columns_match_their_own_numbers_in_any_order():
    table, one = pd.DataFrame([[1, 10, 100], [2, 20, 50]]), suffice.Select(1)
    assert suffice.evaluate(table, table[[2, 0, 1]], one).guarantee == 1
    assert (
        suffice.solve(table[[2, 0, 1]], suffice.Decisions(pd.DataFrame([[1, 0, 0]]))).objective == 2
    )
    arcs = [("s", "t", 2), ("s", "m", 0), ("m", "t", 1)]
    assert suffice.solve(table, suffice.Paths(arcs, "s", "t")).objective == 22
    first = suffice.Model(names=[2, 1, 0], bounds=([1, 0, 0], [1, 0, 0]))
    assert suffice.solve(table, first).objective == 100


@pytest.mark.parametrize("matrix", [np.array, sparse.coo_array])
def test_a_model_in_the_style_of_milp(matrix):
    parts = {
        "constraints": optimize.LinearConstraint(matrix([[1, 1, 1, -2]]), -np.inf, 1),
        "bounds": optimize.Bounds(0, [2, 2, 2, 1]),
        "integrality": [1, 1, 1, 1],
    }
    own = [-3, -1, -2, 1.5]
    best = suffice.solve([own[:3]], suffice.Model(c=own, constant=10, **parts))
    assert best.objective == pytest.approx(10 + optimize.milp(own, **parts).fun)
    assert best.variables == {"x3": 1}


def test_a_list_is_a_family():
    family = [suffice.Select(1), suffice.AtLeast(3)]
    assert [best.objective for best in suffice.solve(ROWS, family)] == [4, 15]
    assert suffice.reduce(ROWS, family).kept == [0, 1]


def test_a_set_and_an_objective_written_in_python():
    class Two(suffice.FeasibleSet):
        nonnegative = True

        def minimize(self, costs):
            return np.isin(range(len(costs)), costs.argsort()[:2])

    table = np.random.default_rng(0).random((200, 6))
    for criterion in ("pareto", "convex", "pairwise", "hull"):
        expected = suffice.reduce(table, suffice.Select(2), criterion=criterion).kept
        assert suffice.reduce(table, Two(), criterion=criterion).kept == expected

    plans = suffice.Decisions(table[:9])
    few = suffice.reduce(table, plans, objective=lambda plan, row: ((plan - row) ** 2).sum())
    assert few.kept == sorted({((table - plan) ** 2).sum(axis=1).argmax() for plan in table[:9]})


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: suffice.reduce(FRAME.replace(1, np.nan)), r"row 3 \('y'\), column 'c': nan"),
        (lambda: suffice.reduce(FRAME.assign(day="mon")), "column 'day': 'mon' is not"),
        (lambda: suffice.reduce([[1, 2], [3]]), "row 1 has 1 values"),
        (lambda: suffice.reduce([[1, 2], [3, None]]), "row 1, column 1: None"),
        (lambda: suffice.reduce([[1, 2j]]), "row 0, column 1"),
        (lambda: suffice.reduce(np.ma.masked_equal(ROWS, 1)), "row 3, column 2"),
        (lambda: suffice.reduce([1, 2]), "two dimensions"),
        (lambda: suffice.reduce(np.zeros((0, 2))), "a row and a column"),
        (lambda: suffice.reduce(ROWS, suffice.Select(-1)), "whole number"),
        (lambda: suffice.reduce(ROWS, suffice.Select(4)), "cannot select 4"),
        (lambda: suffice.reduce(ROWS, 2), "expected a set"),
        (lambda: suffice.reduce(ROWS, criterion="best"), "unknown criterion"),
        (lambda: suffice.reduce(ROWS, suffice.Paths([(1, 2)] * 3, 2, 1)), "no path"),
        (lambda: suffice.reduce(ROWS, time_limit=None), "time_limit must be a number"),
        (lambda: suffice.Model("m.lp", integrality=1), "either the path"),
        (lambda: suffice.solve([[1, 2]], suffice.Model(bounds=[(0, 1), (0, 1)])), "bounds must be"),
        (
            lambda: suffice.solve(FRAME, suffice.Model(constraints=(FRAME[["c", "b", "a"]], 0, 1))),
            "in order",
        ),
        (lambda: suffice.SpanningTrees(nx.empty_graph(2)), "no spanning tree"),
        (
            lambda: suffice.reduce(
                FRAME, suffice.Decisions(FRAME.rename(columns={"a": "A"})), objective=np.dot
            ),
            "nothing matches",
        ),
        (lambda: suffice.approximate(ROWS, k=0), "at least 1"),
        (lambda: suffice.verify(ROWS, suffice.reduce(ROWS)), "no certificate"),
        (lambda: suffice.solve(ROWS, suffice.Model(maximize=True)), "unbounded"),
        (lambda: suffice.solve(ROWS, suffice.Model(constraints=([[1, 1]], 0, 1))), "variables"),
    ],
)
def test_bad_input_is_a_value_error(call, message):
    with pytest.raises(ValueError, match=message):
        call()
