"""Graph files, and how their arcs find their columns."""

import itertools
from pathlib import Path

import networkx as nx
import numpy as np
import pytest

FILES = Path(__file__).with_name("files")


def optimum(suffice, table, arcs, source, target, *flags):
    given = ("--paths", arcs, "--from", source, "--to", target, *flags)
    return suffice.json("solve", table, *given)["solutions"][0]["objective"]


def refusal(suffice, table, arcs):
    files = suffice.write("t.csv", table), "--paths", suffice.write("arcs", arcs)
    return suffice.error("solve", *files, "--from", 10, "--to", 30)


def test_names_are_found_in_any_column(suffice):
    assert optimum(suffice, FILES / "road-times.csv", FILES / "road-arcs.csv", "Home", "Work") == 12


@pytest.mark.parametrize(
    ("name", "ends"),
    [("arcs-unknown-header.csv", (10, 30)), ("net.tntp", (10, 30)), ("net.gr", (1, 3))],
)
def test_standard_files(suffice, name, ends):
    assert optimum(suffice, FILES / "three.csv", FILES / name, *ends) == 7


@pytest.mark.parametrize("ends", ["bus0,bus1", "fbus,tbus", "start_station_id,end_station_id"])
def test_other_words_for_the_ends(suffice, ends):
    arcs = suffice.write("arcs", f"line,{ends}\nL1,10,20\nL2,20,30\nL3,10,30\n")
    assert optimum(suffice, FILES / "three.csv", arcs, 10, 30) == 7


@pytest.mark.parametrize("form", ["{}-{}", "{}->{}", "arc_{}_{}", '"x({},{})"', "{} to {}"])
def test_columns_that_are_named_by_their_ends(suffice, form):
    names = ",".join(form.format(*ends) for ends in [(10, 30), (10, 20), (20, 30)])
    table = suffice.write("t.csv", names + "\n9,4,1\n8,5,2\n")
    assert optimum(suffice, table, FILES / "net.tntp", 10, 30) == 7


def test_names_that_share_their_first_word(suffice):
    table = suffice.write("t.csv", "Close A3,Close A1,Close A2\n9,1,1\n")
    arcs = suffice.write("arcs", "UID,From Bus,To Bus\nA1,1,2\nA2,2,3\nA3,1,3\n")
    assert optimum(suffice, table, arcs, 1, 3) == 2


def test_an_edge_may_be_named_from_either_end(suffice):
    content = "30-10,10-20,20-30\n9,4,1\n8,5,2\n"
    table = suffice.write("t.csv", content)
    assert optimum(suffice, table, FILES / "net.tntp", 10, 30, "--undirected") == 7
    assert "only in the other direction" in refusal(suffice, content, "10,20\n20,30\n10,30\n")


@pytest.mark.parametrize(
    ("table", "arcs", "message"),
    [
        ("c,a,x\n1,2,3\n", "id,from,to\na,10,20\nb,20,30\nc,10,30\n", "'b' matches no table"),
        ("10-30,10-20,20-31\n1,2,3\n", "10,20\n20,30\n10,30\n", "from '20' to '30' has none"),
        ("1,2\n", "here,there\n10,20\n20,30\n", "no from and to columns were found"),
        ("1,2\n", "p sp 3 3\na 10 20 1\na 20 30 1\n", "declares 3 arcs, but has 2"),
        ("1\n", "p sp 3 1\na 10 x 1\n", "line 2: a node must be a whole number, not 'x'"),
        ("1\n", "<NUMBER OF ZONES> 2\n\nOrigin 1\n", "line 3: this is a TNTP file of trips"),
    ],
)
def test_what_is_not_matched_by_position(suffice, table, arcs, message):
    assert message in refusal(suffice, table, arcs)


@pytest.mark.parametrize(("seed", "side"), [(0, 3), (1, 3), (2, 4)])
def test_no_route_passes_through_a_zone(suffice, seed, side):
    random = np.random.default_rng(seed)
    graph = nx.convert_node_labels_to_integers(nx.grid_2d_graph(side, side), 4).to_directed()
    for zone, node in itertools.product((1, 2, 3), (0, 1)):
        gate = 4 + int(random.integers(side * side)) if node else 3 + zone
        graph.add_edges_from([(zone, gate), (gate, zone)])
    arcs = list(graph.edges)
    costs = random.integers(1, 30, (6, len(arcs))) * [min(arc) > 3 for arc in arcs]
    np.save(suffice.folder / "t.npy", costs)
    lines = "".join(f"\t{tail}\t{head}\t1\t;\n" for tail, head in arcs)
    net = suffice.write("net", f"<FIRST THRU NODE> 4\n<END OF METADATA>\n{lines}")

    for ends in [(1, 2), (3, 3 + side * side), (4, 3 + side * side)]:
        allowed = graph.subgraph([node for node in graph if node > 3 or node in ends])
        paths = nx.all_simple_edge_paths(allowed, *ends)
        totals = np.array([costs[:, list(map(arcs.index, path))].sum(axis=1) for path in paths])
        assert optimum(suffice, "t.npy", net, *ends) == totals.max(axis=1).min()
        kept = suffice.proven("t.npy", "--paths", net, "--from", ends[0], "--to", ends[1])
        assert (totals[:, kept].max(axis=1) == totals.max(axis=1)).all()
