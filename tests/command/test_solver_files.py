"""Model files as solvers write them, and names that their readers take."""

from pathlib import Path

import pytest

FILES = Path(__file__).with_name("solver_files")


def optimum(suffice, model, warning=""):
    result = suffice.json("solve", FILES / "own.csv", "--model", model, warning=warning)
    return result["solutions"][0]["objective"]


@pytest.mark.parametrize("name", ["dollar.mps", "lazy.lp", "lazy.mps", "tail.mps", "fortran.mps"])
def test_dialects(suffice, name):
    assert optimum(suffice, FILES / name) == 50


def test_a_column_may_first_appear_in_the_bounds_unless_it_looks_like_a_slip(suffice):
    assert optimum(suffice, FILES / "unused.mps", "'spare' is declared") == 50
    slip = suffice.write("m.mps", (FILES / "unused.mps").read_text().replace("spare", "OWN"))
    assert "no column 'OWN'" in suffice.error("solve", FILES / "own.csv", "--model", slip)


def test_free_keeps_an_upper_bound_and_refuses_a_lower_one(suffice):
    assert optimum(suffice, FILES / "free.lp") == 38
    both = suffice.write("m.lp", (FILES / "free.lp").read_text().replace("<= 4", ">= 4"))
    assert "'trade' has a lower bound" in suffice.error("solve", FILES / "own.csv", "--model", both)


def test_a_hyphen_is_a_minus_only_between_names_that_stand_alone(suffice):
    refusal = suffice.error("solve", FILES / "own.csv", "--model", FILES / "hyphen.lp")
    assert "line 3: 'spot-buy'" in refusal
    assert optimum(suffice, suffice.write("m.lp", "min own + y\nst\nown-y >= 2\ny >= 1\nend")) == 16


@pytest.mark.parametrize("tail", ["NAME more\nQUADOBJ\n own own 1\n", "BOUNDS\n UP b own 1\n"])
def test_more_of_the_model_after_its_end_is_refused(suffice, tail):
    model = suffice.write("m.mps", (FILES / "fortran.mps").read_text() + tail)
    assert ", line 1" in suffice.error("solve", FILES / "own.csv", "--model", model)


@pytest.mark.parametrize(
    ("ending", "names"), [("lp", "e1 E ee lazy St"), ("mps", "RHS name BOUNDS marker ENDATA")]
)
def test_written_names_avoid_keywords_and_exponents(suffice, ending, names):
    import highspy

    table = suffice.write("t.csv", names.replace(" ", ",") + "\n9,1,4,7,8\n1,9,6,7,8\n")
    suffice.json("solve", table, "--select", 1, "--write-model", f"m.{ending}")
    solver = highspy.Highs()
    solver.silent()
    solver.readModel(str(suffice.folder / f"m.{ending}"))
    solver.run()
    assert solver.getObjectiveValue() == 6
    assert solver.getLp().col_names_[:5] == [f"_{name}" for name in names.split()]
