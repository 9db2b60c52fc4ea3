import gzip
import json
from pathlib import Path

import pytest

STORED = Path(__file__).parent / "stored"
TABLE = "10,0,0\n0,10,0\n5,5,-1\n9,0,0\n0,0,10\n6,0,6\n"


@pytest.fixture
def proof(suffice):
    assert suffice.proven(suffice.write("t.csv", TABLE), "--select", 1) == [0, 1, 4]
    return json.loads(suffice.read("proof.json"))


def verdict(suffice, proof, table=TABLE):
    suffice.write("t.csv", table)
    suffice.write("proof.json", json.dumps(proof))
    return suffice.json("verify", "t.csv", "proof.json", "--select", 1, exit_code=1)


def test_a_dropped_row_made_the_worst_fails(suffice, proof):
    result = verdict(suffice, proof, TABLE.replace("6,0,6", "6,0,11"))
    assert (result["valid"], result["row"], result["undecided"]) == (False, 5, False)


def test_a_kept_row_taken_away_fails(suffice, proof):
    proof["kept"].remove(4)
    assert verdict(suffice, proof)["row"] == 4


def test_a_falsified_weight_fails(suffice, proof):
    drop = next(drop for drop in proof["dropped"] if "mixture" in drop)
    drop["mixture"][0][1] /= 2
    assert verdict(suffice, proof)["row"] == drop["row"]


def test_another_set_or_sense_fails(suffice, proof):
    for flags in (("--select", 2), ("--select", 1, "--maximize")):
        result = suffice.run("verify", "t.csv", "proof.json", *flags)
        assert (result.returncode, "Not valid: row" in result.stdout) == (1, True)
    assert "give the same set" in suffice.error("verify", "t.csv", "proof.json")


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"format": 99}, "format 99 is unknown"),
        ({"kept": [0, -1]}, "/kept/1 must be a whole number"),
        ({"dropped": [{"row": 2}]}, '/dropped/0 must be an object with "mixture"'),
    ],
)
def test_a_malformed_certificate_is_bad_input(suffice, proof, change, message):
    suffice.write("proof.json", json.dumps(proof | change))
    assert f"proof.json: {message}" in suffice.error("verify", "t.csv", "proof.json", "--select", 1)


def test_other_files_are_not_certificates(suffice, proof):
    assert "t.csv: not a certificate" in suffice.error("verify", "t.csv", "t.csv")
    assert "nested more than" in suffice.error("verify", "t.csv", suffice.write("c", "[" * 10**6))


def test_a_stored_format_1_certificate_still_verifies(suffice):
    table = suffice.write("t.csv", TABLE)
    assert suffice.json("verify", table, STORED / "certificate-1.json", "--select", 1)["valid"]


def test_a_gz_name_compresses(suffice, proof):
    suffice.json("reduce", "t.csv", "--select", 1, "--certificate", "proof.json.gz")
    assert json.loads(gzip.decompress((suffice.folder / "proof.json.gz").read_bytes())) == proof
    assert suffice.json("verify", "t.csv", "proof.json.gz", "--select", 1)["minimum"]


def test_a_needless_row_is_valid_but_not_minimum(suffice, proof):
    proof["kept"].append(proof["dropped"].pop()["row"])
    arguments = ("verify", "t.csv", suffice.write("proof.json", json.dumps(proof)), "--select", 1)
    result = suffice.json(*arguments)
    assert (result["valid"], result["minimum"]) == (True, False)
    assert f"was not checked: {result['minimum_reason']}." in suffice.run(*arguments).stdout


def test_only_a_certificate_without_its_record_needs_a_solver(suffice):
    table = suffice.write("t.csv", "a,b\n9,1\n1,9\n9.5,0\n0,9.5\n")
    model = "Minimize\n 0 a + 0 b\nSubject To\n a - 2 b <= 0\n b - 2 a <= 0\nEnd\n"
    flags = ("--model", suffice.write("m.lp", model))
    assert suffice.proven(table, *flags) == [0, 1]
    proof = json.loads(suffice.read("proof.json"))
    assert proof["format"] == 2
    result = suffice.json("verify", table, "proof.json", *flags)
    assert (result["minimum"], result["solver_rows"]) == (True, 0)

    del proof["record"]
    suffice.write("proof.json", json.dumps(proof | {"format": 1}))
    result = suffice.json("verify", table, "proof.json", *flags)
    assert (result["valid"], result["proof"], result["solver_rows"]) == (True, "checked", 2)
    assert "hints on 2 rows" in suffice.run("verify", table, "proof.json", *flags).stdout
