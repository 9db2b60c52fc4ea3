"""Usage: check_installation.py EXAMPLES. Tries the installed package and its command."""

import re
import subprocess
import sys
from importlib import metadata
from pathlib import Path
from tempfile import TemporaryDirectory

import suffice


def command(*words: str | Path) -> str:
    program = Path(sys.executable).with_name("suffice")
    return subprocess.check_output([program, *words], text=True)


def check_version() -> None:
    assert Path(suffice.__file__).is_relative_to(sys.prefix), suffice.__file__
    assert metadata.version("suffice") == suffice.__version__
    assert command("--version") == f"suffice {suffice.__version__}\n"


def check_licences() -> None:
    package = metadata.distribution("suffice")
    assert package.metadata["License-Expression"] == "MIT"
    texts = {
        file.name: file.read_text() for file in package.files or () if "licenses" in file.parts
    }
    assert "the suffice authors" in texts.pop("LICENSE")
    listed = set(re.findall(r"\[(\S+\.txt)\]", texts.pop("NOTICE")))
    assert "HiGHS.txt" in listed
    assert set(texts) == listed, set(texts) ^ listed
    assert all("copyright" in text.lower() for text in texts.values())


def check_verbs() -> None:
    costs = [[2, 0], [0, 2], [1, 1]]
    reduction = suffice.reduce(costs, suffice.Select(1), certificate=True)
    assert reduction.kept == [0, 1]
    assert suffice.verify(costs, reduction, suffice.Select(1)).valid
    assert not suffice.verify([[2, 0], [0, 2], [3, 3]], reduction, suffice.Select(1)).valid
    assert (
        suffice.solve([[4, 0], [0, 4]], suffice.Model(constraints=([[1, 1]], 1, 1))).objective == 2
    )


def check_recourse(sets: Path) -> None:
    village = suffice.Model(sets / "village.lp", map=sets / "village-map.csv", recourse="fuel")
    plan = suffice.solve(sets / "village.csv", village, support=True)
    assert abs(plan.objective - 58) < 1e-6
    assert plan.support == [1, 2]


def check_command(commute: Path) -> None:
    table = commute / "minutes.csv"
    routes: tuple[str | Path, ...] = (
        "--paths",
        commute / "roads.csv",
        "--from",
        "Home",
        "--to",
        "Office",
    )
    with TemporaryDirectory() as folder:
        proof = Path(folder, "proof.json")
        assert "Kept 4 of 250" in command("reduce", table, *routes, "--certificate", proof)
        assert "Valid" in command("verify", table, proof, *routes)


if __name__ == "__main__":
    examples = Path(sys.argv[1])
    check_version()
    check_licences()
    check_verbs()
    check_recourse(examples / "sets")
    check_command(examples / "commute")
