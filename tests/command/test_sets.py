import json

import pytest

TABLE = "a,b,c\n1,1,9\n2,2,0\n0,0,1\n"
ARCS = "from,to\nOld Town,Zürich\nZürich,end\nOld Town,end\n"


@pytest.fixture
def graph(suffice):
    return suffice.write("t.csv", TABLE), "--paths", suffice.write("arcs.csv", ARCS)


def test_undirected_allows_the_way_back(suffice, graph):
    ends = ("--from", "end", "--to", "Zürich")
    assert "no path" in suffice.error("reduce", *graph, *ends, exit_code=3)
    assert suffice.proven(*graph, *ends, "--undirected") == [0, 1]


def test_all_pairs_skips_what_a_list_of_pairs_may_not(suffice, graph):
    assert "every path of 3 pairs" in suffice.run("reduce", *graph, "--all-pairs").stdout
    pairs = suffice.write("pairs.csv", "Old Town,end\nend,Zürich\n")
    message = suffice.error("reduce", *graph, "--pairs", pairs, exit_code=3)
    assert "pairs.csv: there is no path from 'end' to 'Zürich'" in message


def test_detour_costs_fix_the_paths_and_are_recorded(suffice, graph):
    flags = ("--from", "Old Town", "--to", "end", "--detour", 1.5)
    assert suffice.proven(*graph, *flags) == [1]
    other = suffice.write("other.csv", "c,b,a\n1,5,5\n")
    assert suffice.proven(*graph, *flags, "--detour-costs", other) == [0]
    assert json.loads(suffice.read("proof.json"))["detour_costs"] == [5, 5, 1]
    result = suffice.run("verify", "t.csv", "proof.json", *graph[1:], *flags)
    assert (result.returncode, "other detour costs" in result.stderr) == (1, True)


def test_decisions_match_by_name_or_else_by_position(suffice):
    table = suffice.write("t.csv", TABLE)
    assert suffice.proven(table, "--decisions", suffice.write("d", "c,b,a\n1,0,0\n")) == [0]
    assert suffice.proven(table, "--decisions", suffice.write("d", "1,0,0\n")) == [1]
    assert suffice.proven(table, "--decisions", suffice.write("d", "-1,0,0\n")) == [2]


@pytest.mark.parametrize(
    ("flags", "file", "message", "exit_code"),
    [
        ("--paths f", ARCS, "--paths needs --from and --to", 2),
        ("--paths f --all-pairs --detour 0.9", ARCS, "--detour", 2),
        ("--paths arcs.csv --all-pairs --detour 2 --detour-costs f", "1,-1,1", "mean -1", 2),
        ("--undirected", "", "--paths", 2),
        ("--at-least 4", "", "cannot select 4", 2),
        ("--assignment", "", "square number of columns", 2),
        ("--spanning-tree f", "1,2\n2,1\n3,4\n", "nothing connects '1' and '3'", 3),
        ("--decisions f", "1,2\n", "f: it has 2 columns, but the table has 3", 2),
        ("--decisions f", "a,b,cc\n1,2,3\n", "column 'c'; did you mean 'cc'?", 2),
    ],
)
def test_bad_sets_get_one_line(suffice, graph, flags, file, message, exit_code):
    suffice.write("f", file)
    assert message in suffice.error("reduce", "t.csv", *flags.split(), exit_code=exit_code)
