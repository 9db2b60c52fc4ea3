import gzip

import pytest


@pytest.mark.parametrize(
    ("content", "labels"),
    [
        ("1,5\n0,0\n5,1", []),
        ("a,b\n1,5\n0,0\n5,1\n", []),
        ("x,1,5\ny,0,0\nz,5,1\n", ["x", "z"]),
        ("\ufeffday;a;b\r\nx;1;5\r\n\r\ny;0;0\r\nz;5;1\r\n", ["x", "z"]),
        ("a\tb\r+1\t5e0\r0\t-.5\r5.\t1\r", []),
        ("  1   5\n  0   0\n  5   1\n", []),
        (
            'd|t|a|b\n1 May|9:00|1|5\n2 May|9:00|0|0\n3 May|9:00| 5 |"1"\n',
            ["1 May 9:00", "3 May 9:00"],
        ),
        ('day,a,b\n"x,""1""\nx",1,5\ny,0,0\n5" z,5,1\n', ['x,"1"\nx', '5" z']),
        (",a,b\n0,1,5\n1,0,0\n2,5,1\n", ["0", "2"]),
        (",0,1\n0,1,5\n1,0,0\n2,5,1\n", ["0", "2"]),
        ("a;x,b;y\n1,5\n0,0\n5,1\n", []),
        (gzip.compress(b"1,5\n0,0\n5,1\n", mtime=0), []),
    ],
)
def test_layouts_of_one_table(suffice, content, labels):
    result = suffice.json("reduce", suffice.write("t", content))
    assert (result["scenarios"], result["columns"]) == (3, 2)
    assert (result["kept"], result["labels"]) == ([0, 2], labels)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "t: the file is empty"),
        ("a,b\n", "t: there is a header, but no row of costs"),
        ("a,b\n1,2\n\n3\n", "t, line 4: 1 cell, but line 1 has 2"),
        ("1,2\n3,4,5\n", "t, line 2: 3 cells"),
        ("a,b\n1,nan\n", "t, line 2, column 2: 'nan' is not a finite number (under 'b')"),
        ("NaN,NaN\n1,2\n", "t, line 1, column 1: 'NaN' is not a finite number"),
        ("a,b\n1,1e999\n", "line 2, column 2: '1e999' is not a finite number"),
        ("a,b\n1,2\n,3\n", "line 3, column 1: the value is missing"),
        ("a,b\n1,2\n2x,3\n", "line 3, column 1: '2x' is not a number"),
        ("1,2x\n1,2\n", "line 1, column 2: '2x' is not a number"),
        ("a;b\n1,5;2,5\n", "no column holds costs: '2,5' is not a number"),
        ('a,b\n"x,1\n', "t, line 2: a quote is never closed"),
        (gzip.compress(b"1,2\n" * 50, mtime=0)[:-6], "t: the gzip data is damaged or cut short"),
    ],
)
def test_bad_tables_are_refused_with_the_place(suffice, content, message):
    assert message in suffice.error("reduce", suffice.write("t", content))


@pytest.mark.parametrize(
    "arcs",
    [
        "u,v\nv,w\n",
        "from,to\nu,v\nv,w\n",
        "Id;TargetNode;SourceNode\n1;v;u\n2;w;v\n",
        "tail head\nu v\nv w\n",
        "to,name,from\nw,b,v\nv,a,u\n",
    ],
)
def test_layouts_of_one_graph(suffice, arcs):
    table = suffice.write("t.csv", "a,b\n1,9\n2,0\n")
    flags = ("--paths", suffice.write("arcs", arcs), "--from", "u", "--to", "v")
    assert suffice.proven(table, *flags) == [1]
