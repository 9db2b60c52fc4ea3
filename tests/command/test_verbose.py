import re

import pytest

TABLE = "a,b\n10,0\n0,10\n9,9\n1,1\n10,0\n4,5\n"


def stages(suffice, *words):
    result = suffice.run(*words, "--select", 1, "--verbose", "--json")
    lines = [
        re.fullmatch(r"suffice: (\w+): (.*), in [\d.]+ ms", line)
        for line in result.stderr.splitlines()
    ]
    return [line.groups() for line in lines]


def test_each_stage_of_a_reduction_says_what_it_dropped(suffice):
    assert stages(suffice, "reduce", suffice.write("t.csv", TABLE))[1:] == [
        ("screen", "dropped 0 of 6 rows"),
        ("duplicates", "dropped 1 of 6 rows"),
        ("dominated", "dropped 2 of 5 rows"),
        ("hull", "dropped 0 of 3 rows"),
        ("exact", "dropped 1 of 3 rows"),
    ]


@pytest.mark.parametrize(
    ("words", "last"),
    [
        ("verify t.csv c", "minimum"),
        ("approximate t.csv -k 1", "optimize"),
        ("evaluate t.csv t.csv", "pessimism"),
        ("solve t.csv", "solve"),
    ],
)
def test_every_verb_reports_its_stages(suffice, words, last):
    suffice.json("reduce", suffice.write("t.csv", TABLE), "--select", 1, "--certificate", "c")
    assert stages(suffice, *words.split())[-1][0] == last
