"""Programs that were written against the first release, and the files that it wrote.

`commands.txt` made the files in `stored`, and printed `stored/results.jsonl`. The two other
.txt files are what the programs printed. None of these may change.
"""

import json
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

HERE = Path(__file__).parent
STORED = HERE / "stored"
COMMANDS = [line.split() for line in (HERE / "commands.txt").read_text().splitlines()]
RESULTS = [json.loads(line) for line in (STORED / "results.jsonl").read_text().splitlines()]


@pytest.fixture
def command(suffice):
    shutil.copytree(STORED, suffice.folder, dirs_exist_ok=True)
    return suffice


def printed_by(*words, folder):
    return subprocess.run(
        [*words, STORED], cwd=folder, check=True, stdout=subprocess.PIPE, text=True
    ).stdout


def test_the_program_prints_the_same(build, tmp_path):
    assert (
        printed_by(build / "tests/release_program", folder=tmp_path)
        == (HERE / "program.txt").read_text()
    )


def test_the_script_prints_the_same(tmp_path):
    assert (
        printed_by(sys.executable, HERE / "script.py", folder=tmp_path)
        == (HERE / "script.txt").read_text()
    )


def assert_within(old, new):
    """Fields may be added, and figures may differ by their accuracy."""
    if isinstance(old, dict):
        for name in old.keys() - {"seconds"}:
            assert_within(old[name], new[name])
    elif isinstance(old, list):
        for pair in zip(old, new, strict=True):
            assert_within(*pair)
    else:
        assert new == pytest.approx(old, abs=1e-6)


@pytest.mark.parametrize(("words", "result"), zip(COMMANDS, RESULTS, strict=True))
def test_results_keep_their_fields(command, words, result):
    assert_within(result, command.json(*words))


@pytest.mark.parametrize(
    ("name", "flags"),
    [
        ("exact", "--select 1"),
        ("pareto", ""),
        ("convex", ""),
        ("pairwise", "--at-least 1"),
        ("family", "--paths arcs.csv --all-pairs --detour 9"),
        ("model", "--model model.lp"),
        ("tolerance", "--select 2"),
    ],
)
def test_certificates_still_verify(command, name, flags):
    assert command.json("verify", "costs.csv", f"{name}.json", *flags.split())["valid"]


def test_tables_still_open_whole(command):
    costs, labels, _ = command.everything("costs.csv")
    for name, rows in (("kept.csv", RESULTS[0]["kept"]), ("kept.npy", RESULTS[1]["kept"])):
        assert command.everything(name)[0] == [costs[row] for row in rows]
    assert command.everything("kept.csv")[1] == [labels[row] for row in RESULTS[0]["kept"]]
    assert command.everything("built.csv")[0] == RESULTS[8]["representatives"]
    (solution,) = command.json("solve", "costs.csv", "--decisions", "decisions.csv")["solutions"]
    assert solution["decision"] == RESULTS[11]["solutions"][0]["decision"]


@pytest.mark.parametrize(
    ("name", "result"), [("robust.lp", RESULTS[10]), ("robust.mps", RESULTS[11])]
)
def test_models_still_open_whole(command, name, result):
    own_cost = command.write("own.csv", "worst_case\n1\n")
    (solution,) = command.json("solve", own_cost, "--model", name)["solutions"]
    assert solution["objective"] == pytest.approx(result["solutions"][0]["objective"])
