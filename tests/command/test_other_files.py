"""The files that go with a table, and rows that keep their numbers."""

import json

import numpy as np
import pytest

ARCS = "from,to\nü,v\nv,w\n"


@pytest.mark.parametrize(
    "arcs",
    [
        ARCS,
        "ü,v\nv,w\n",
        "Id;TargetNode;SourceNode\n1;v;ü\n2;w;v\n",
        "tail head\nü v\nv w\n",
        "to,name,from\nw,b,v\nv,a,ü\n",
        ARCS.encode("utf-16"),
        ARCS.replace("\n", "\r").encode("latin-1"),
        "sep=;\n" + ARCS.replace(",", ";").replace("\n", ";\n;;\n"),
        "Road network\nExported,2020\n" + ARCS,
        "Road network, 2020\n\nsource;target;km\nü;v;1,5\nv;w;2,5\n",
        "Roads of the town\n\nü,v\nv,w\n",
        "# A graph from here to there\n# FromNodeId\tToNodeId\nü\tv\nv\tw\n",
        '"from","to"\n"1","ü","v"\n"2","v","w"\n',
        ",0,1\n0,ü,v\n1,v,w\n",
        ",from,to\n0,ü,v\n1,v,w\n",
        "ü,v,\nv,w,toll\n",
        '"V1" "V2"\n"1" ü v\n"2" v w\n',
    ],
    ids=range(17),
)
def test_forms_of_one_graph(suffice, arcs):
    table = suffice.write("t.csv", "a,b\n1,9\n2,0\n")
    assert suffice.proven(
        table, "--paths", suffice.write("arcs", arcs), "--from", "ü", "--to", "v"
    ) == [1]


def test_nodes_that_are_named_like_a_header(suffice):
    table = suffice.write("t.csv", "1,9,0\n2,0,0\n")
    arcs = suffice.write("arcs", "u,v\nv,start\nstart,end\n")
    assert suffice.proven(table, "--paths", arcs, "--from", "u", "--to", "v") == [1]


def test_a_node_that_pandas_spells_in_two_ways(suffice):
    flags = (
        "--paths",
        suffice.write("arcs", "from,to\n1,2.0\n2,3.0\n1,3\n"),
        "--from",
        1,
        "--to",
        3,
    )
    assert (
        suffice.json("solve", suffice.write("t", "1,2,9\n2,1,8\n"), *flags)["solutions"][0][
            "objective"
        ]
        == 3
    )


def test_pairs_above_another_table(suffice):
    flags = ("--paths", suffice.write("arcs", ARCS), "--pairs")
    pairs = suffice.write(
        "pairs", "Trips\norigin;destination\nü;v\n\norigin;destination\nv;w\n".encode("utf-16")
    )
    table = suffice.write("t.csv", "a,b\n1,9\n2,0\n")
    assert suffice.json("reduce", table, *flags, pairs, warning="ends at line 3")["kept"] == [1]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_encodings_of_a_model_and_its_decisions(suffice, encoding):
    table = suffice.write("t.csv", "é,b\n1,9\n2,0\n")
    model = "Minimize\r\n obj: é + b\r\nSubject To\r\n c: é + b = 1\r\nBinary\r\n é b\r\nEnd\r\n"
    listed = "Plans\nplan;b;é\nx;0;1,0\ny;1,0;0\n"
    for flag, text in (("--model", model), ("--decisions", listed)):
        best = suffice.json("solve", table, flag, suffice.write("set", text.encode(encoding)))[
            "solutions"
        ][0]
        assert (best["decision"], best["objective"]) == ({"é": 1}, 2)


def test_a_few_rows_of_a_table_are_read_like_it(suffice):
    lines = ["m,a,b,c", *(f"{192601 + at},{2 * at}.5,{20 - at},1" for at in range(12))]
    table = suffice.write("t", "\n".join(lines))
    small = suffice.write("small", "\n".join([*lines[:2], lines[-1]]))
    for flags in ((), ("--columns", "!c")):
        assert suffice.json("evaluate", table, small, *flags)["guarantee"] == pytest.approx(1)


@pytest.mark.parametrize("verb", [("reduce",), ("approximate", "-k", 2, "--method", "subset")])
def test_what_was_written_from_a_transposed_table_serves_with_it(suffice, verb):
    table = suffice.write("t", "d;x;y;z\na;1,234;2,5;1\nb;2,345;1,5;1\nc;1;1;9\n")
    flags = ("--transpose", "--columns", "a,b", "--decimal", "comma")
    suffice.json(*verb, table, *flags, "-o", "small")
    assert sorted(suffice.everything("small")[0]) == [[1.234, 2.345], [2.5, 1.5]]
    assert suffice.json("evaluate", table, "small", *flags)["guarantee"] == pytest.approx(1)


@pytest.mark.parametrize(
    ("table", "costs"),
    [("a;b\n1.234;2.000\n0,5;1\n", [[1234, 2000]]), ("a;b\n1,234;2,000\n0,5;1\n", [[1.234, 2]])],
)
def test_output_reads_back_when_the_kept_rows_hide_the_decimal_mark(suffice, table, costs):
    suffice.json("reduce", suffice.write("t", table), "-o", "few")
    assert suffice.everything("few")[0] == costs


def test_output_as_npy(suffice):
    suffice.json("reduce", suffice.write("t", "1,2\n0,0\n2,0.1\n"), "-o", "few.npy")
    assert np.load(suffice.folder / "few.npy").tolist() == [[1, 2], [2, 0.1]]


def test_row_numbers_count_dropped_rows(suffice):
    table = suffice.write("t", "d,a,b\np,,1\nq,9,1\nr,NA,1\ns,1,1\nt,1,8\n")

    def run(verb, *words, **options):
        return suffice.json(
            verb,
            table,
            *words,
            "--select",
            1,
            "--drop-incomplete",
            warning="dropped 2 incomplete rows of 5",
            **options,
        )

    few = run("reduce", "--certificate", "proof", "-o", "few")
    assert (few["scenarios"], few["kept"], few["labels"]) == (3, [1, 4], ["q", "t"])
    assert suffice.read("few") == "d,a,b\nq,9,1\nt,1,8\n"
    assert run("solve")["solutions"][0]["worst_scenario"] == 4
    assert run("evaluate", suffice.write("small", "9,1\n"))["worst_scenario"] == 4
    assert sorted(run("approximate", "-k", 2, "--method", "subset")["weights"]) == [
        [[1, 1]],
        [[4, 1]],
    ]
    assert run("verify", "proof")["valid"]

    proof = json.loads(suffice.read("proof"))
    assert (proof["kept"], proof["dropped"][0]["row"]) == ([1, 4], 3)
    suffice.write("proof", json.dumps(proof | {"kept": [1, 2, 4]}))
    assert run("verify", "proof", exit_code=1)["row"] == 2
    suffice.write("proof", json.dumps(proof | {"dropped": [{"row": 3, "by": 3}]}))
    assert "rests on row 3, which is not kept" in run("verify", "proof", exit_code=1)["reason"]
