import os
import resource

import pytest

TABLE = "day,a,b\nmon,10.00,0\ntue,0,1e1\nwed,9,9\nthu,1,1\n"


def test_json_has_the_documented_fields(suffice):
    result = suffice.json("reduce", suffice.write("t.csv", TABLE), "--select", 1)
    assert result.pop("seconds") > 0
    assert result == {
        "format": 1,
        "command": "reduce",
        "status": "complete",
        "scenarios": 4,
        "columns": 2,
        "proof": "checked",
        "warnings": [],
        "criterion": "exact",
        "kept": [0, 1],
        "labels": ["mon", "tue"],
        "guarantee": 1,
        "measure": "ratio",
        "minimum": True,
        "needed": 2,
    }


def test_summary_says_what_was_read_and_proven(suffice):
    lines = suffice.run("reduce", suffice.write("t.csv", TABLE), "--select", 1).stdout.splitlines()
    assert lines[0] == "Read 4 scenarios of 2 columns, with a header and 1 label column ('day')."
    assert lines[2] == "Rows (counted from 0): 0 'mon', 1 'tue'."
    assert lines[3].endswith("its true worst case, and no fewer do.")
    assert suffice.run("reduce", "t.csv", "--quiet").stdout == ""


@pytest.mark.parametrize(
    ("label", "name"),
    [("Red-1", "pareto"), ("red-2", "convex"), ("(iii)", "pairwise"), ("Red-4S", "hull")],
)
def test_the_papers_labels_are_aliases(suffice, label, name):
    result = suffice.json("reduce", "-", "--select", 1, "--criterion", label, input=TABLE)
    assert result["criterion"] == name


def test_maximize_keeps_the_smallest_profits(suffice):
    assert suffice.proven(suffice.write("t.csv", TABLE), "--select", 2, "--maximize") == [3]


def test_output_keeps_header_labels_and_digits(suffice):
    suffice.json("reduce", suffice.write("t.csv", TABLE), "--select", 1, "-o", "few.csv")
    assert suffice.read("few.csv") == "day,a,b\nmon,10.00,0\ntue,0,1e1\n"


@pytest.mark.parametrize(
    "table",
    [
        "day,a,b\n7,1,1\nmon,0,0\ntue,0,0\n",
        "day,a,b\n,1,1\nmon,0,0\ntue,0,0\n",
        "day,a,b\nNA,1,1\nmon,0,0\ntue,0,0\n",
        "7,1,1\nmon,0,0\ntue,0,0\n",
    ],
)
def test_output_reads_back_when_the_kept_labels_look_like_costs(suffice, table):
    first = suffice.json("reduce", suffice.write("t.csv", table), "-o", "few.csv")
    again = suffice.json("reduce", "few.csv")
    assert (again["columns"], again["labels"]) == (2, first["labels"])


def test_output_escapes_formulas_and_reads_back(suffice):
    suffice.write("t.csv", 'day,-a,b\n=1+1,-1,0\n"@x,y",0,-1\n')
    suffice.write("arcs.csv", "name,from,to\nb,s,t\n-a,s,t\n")
    suffice.json("reduce", "t.csv", "-o", "few.csv")
    assert suffice.read("few.csv") == "day,'-a,b\n'=1+1,-1,0\n\"'@x,y\",0,-1\n"
    again = suffice.json("reduce", "few.csv", "--paths", "arcs.csv", "--from", "s", "--to", "t")
    assert again["labels"] == ["=1+1", "@x,y"]


def test_labels_cannot_control_the_terminal_or_break_the_json(suffice):
    suffice.write("t.csv", b"day,a\n\x1b[2Jx\xff,1\n")
    assert suffice.json("reduce", "t.csv")["labels"] == ["\x1b[2Jx\xff"]
    assert "\\x1b[2Jx" in suffice.run("reduce", "t.csv", errors="replace").stdout


@pytest.mark.parametrize(
    ("flags", "message", "exit_code"),
    [
        ("--select 3", "--select: cannot select 3 of the table's 2 columns", 2),
        ("--select 0", "cannot select 0", 2),
        ("--select -1", "'-1' is not a whole number", 2),
        ("--criterion best", "unknown criterion 'best'", 2),
        ("--time-limit nan", "--time-limit", 2),
        ("--paths arcs.csv --from s", "--to", 2),
        ("--paths arcs.csv --from s --to tt", "no node 'tt'; did you mean 't'?", 2),
        ("--paths arcs.csv --from s --to s", "starts and ends at 's'", 2),
        ("--paths arcs.csv --from t --to s", "arcs.csv: there is no path from 't' to 's'", 3),
        ("--paths one.csv --from s --to t", "one.csv: the graph has 1 arc, but the table has 2", 2),
        ("--paths named.csv --from s --to t", "'bb' matches no table column; did you mean 'b'", 2),
        ("--paths absent.csv --from s --to t", "absent.csv: cannot read", 2),
        ("--certificate absent/proof.json", "absent/proof.json: cannot write", 2),
        ("--certificate t.csv", "already uses", 2),
        ("--certificate ./few.csv", "already uses", 2),
    ],
)
def test_bad_usage_gets_one_line_and_spares_the_output(suffice, flags, message, exit_code):
    suffice.write("t.csv", TABLE)
    suffice.write("arcs.csv", "from,to\ns,m\nm,t\n")
    suffice.write("one.csv", "s,t\n")
    suffice.write("named.csv", "name,from,to\na,s,t\nbb,s,t\n")
    suffice.write("few.csv", "earlier")
    command = ("reduce", "t.csv", "-o", "few.csv", *flags.split())
    assert message in suffice.error(*command, exit_code=exit_code)
    assert (suffice.read("few.csv"), suffice.read("t.csv")) == ("earlier", TABLE)


def test_a_failed_write_spares_both_earlier_files(suffice):
    for name, content in {"t.csv": TABLE, "few.csv": "earlier", "proof.json": "earlier"}.items():
        suffice.write(name, content)
    message = suffice.error(
        *("reduce", "t.csv", "-o", "few.csv", "--certificate", "proof.json"),
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100)),
    )
    assert "proof.json: cannot write" in message
    assert suffice.read("few.csv") == suffice.read("proof.json") == "earlier"
    assert sorted(os.listdir(suffice.folder)) == ["few.csv", "proof.json", "t.csv"]
