import pytest

# Only the first three of these 3,640 rows are needed.
TABLE = "9,1,1\n1,9,1\n1,1,9\n" + "1,1,1\n" * 3637
ROUTES = ("--paths", "arcs.csv", "--from", "s", "--to", "t", "--detour", 2)


@pytest.fixture
def table(suffice):
    suffice.write("arcs.csv", "from,to\ns,t\ns,m\nm,t\n")
    return suffice.write("t.csv", TABLE)


def test_the_risk_comes_with_its_assumption(suffice, table):
    arguments = ("reduce", table, "--select", 1)
    assert "risk" not in suffice.json(*arguments)
    risk = suffice.json(*arguments, "--confidence", 0.99)["risk"]
    assert risk == pytest.approx(0.0036, abs=5e-5)
    lines = suffice.run(*arguments, "--confidence", 0.99).stdout.splitlines()
    (sentence,) = (line for line in lines if "99% confidence" in line)
    assert "drawn independently" in sentence
    assert 100 * risk <= float(sentence.split()[-1].rstrip("%.")) < 100 * risk + 0.001


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (("--select", 1, "--confidence", 0), "between 0 and 1"),
        (("--select", 1, "--confidence", 1), "between 0 and 1"),
        (("--select", 1, "--confidence", 99), "between 0 and 1"),
        (("--select", 1, "--confidence", 0.9, "--tolerance", 0.1), "excludes --tolerance"),
        (("--select", 1, "--confidence", 0.9, "--within", 0), "excludes --within"),
        ((*ROUTES, "--confidence", 0.9), "--detour uses their means"),
        ((*ROUTES, "--confidence", 0.9, "--detour-costs", "t.csv"), "--detour uses their means"),
    ],
)
def test_it_is_refused_where_it_does_not_hold(suffice, table, flags, message):
    assert message in suffice.error("reduce", table, *flags)


def test_a_detour_in_other_costs_is_allowed(suffice, table):
    flags = ("--detour-costs", suffice.write("other.csv", "2,1,1\n"), "--confidence", 0.9)
    assert 0 < suffice.json("reduce", table, *ROUTES, *flags)["risk"] < 0.01
