import gzip

import highspy
import pulp
import pyomo.environ as pyomo
import pytest

# Each writer is given one model: maximise over whole x in [-3, 2] and y <= -1, with x - y <= 5.
# The smallest profit is in row 0 at x = -3, in row 1 at x = 2, and in row 2 at x = 0.
# Minimising would need row 3, and so would y > 0.
TABLE = "y,x\n0,1\n0,-1\n0.25,0\n-1,0\n0,0\n"
KEPT = [0, 1, 2]


def write_pyomo(path):
    model = pyomo.ConcreteModel()
    model.x = pyomo.Var(domain=pyomo.Integers, bounds=(-3, 2))
    model.y = pyomo.Var(bounds=(None, -1))
    model.profit = pyomo.Objective(expr=model.x + 2 * model.y + 7, sense=pyomo.maximize)
    model.apart = pyomo.Constraint(expr=model.x - model.y <= 5)
    model.write(str(path), io_options={"symbolic_solver_labels": True})


def write_pulp(path):
    problem = pulp.LpProblem("small", pulp.LpMaximize)
    x, y = pulp.LpVariable("x", -3, 2, pulp.LpInteger), pulp.LpVariable("y", None, -1)
    problem += x + 2 * y + 7
    problem += x - y <= 5
    (problem.writeLP if path.suffix == ".lp" else problem.writeMPS)(str(path))


def write_highs(path):
    solver = highspy.Highs()
    solver.silent()
    x = solver.addIntegral(lb=-3, ub=2, name="x")
    y = solver.addVariable(lb=-highspy.kHighsInf, ub=-1, name="y")
    solver.addConstr(x - y <= 5)
    solver.maximize(x + 2 * y + 7)
    solver.writeModel(str(path))


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
@pytest.mark.parametrize("write", [write_pyomo, write_pulp, write_highs])
@pytest.mark.parametrize("name", ["model.lp", "model.mps"])
def test_all_writers_give_one_result(suffice, write, name):
    write(suffice.folder / name)
    assert suffice.proven(suffice.write("t.csv", TABLE), "--model", name) == KEPT


@pytest.fixture
def model(suffice):
    suffice.write("t.csv", "x\n1\n2\n")
    return lambda text, name="m": ("reduce", "t.csv", "--model", suffice.write(name, text))


def test_the_content_decides_the_format(suffice, model):
    text = b"OBJSENSE MAXIMIZE\r\nROWS\r\n N c\r\nCOLUMNS\r\n x c 1\r\nENDATA\r\n"
    assert suffice.json(*model(gzip.compress(text), "m.lp"))["kept"] == [0]


def test_a_declared_but_unused_variable_gets_a_warning(suffice, model):
    assert "'xx' is declared" in suffice.run(*model("min\nx\nbounds\nxx free\nend")).stderr


def test_maximize_overrules_a_model_with_a_warning(suffice, model):
    result = suffice.run(*model("min\nx\nend"), "--maximize")
    assert "overrules" in result.stderr
    assert "(counted from 0): 0." in result.stdout


@pytest.mark.parametrize(
    ("text", "flags", "message", "exit_code"),
    [
        ("min\nx\nst\nx <= 4,5\nend", "", "m, line 4: '4,5' is not a number", 2),
        ("min\nxx + abc\nend", "", "'x' matches no variable; did you mean 'xx'?", 2),
        ("min\nx\nbounds\nx free\nend", "--criterion pareto", "'x' can be negative", 2),
        ("min\nx\nbounds\nx >= -1\nend", "--criterion convex", "'x' can be negative", 2),
        ("min\nx\nst\nx <= -1\nend", "", "the feasible set is empty", 3),
        ("min\nx\nst\n2 x = 1\ngeneral\nx\nend", "--criterion pareto", "is empty", 3),
        ("min\nx\nbounds\nx <= -1\nend", "", "no value of 'x' is within its bounds", 3),
        ("min\nx\nend", "--model max.lp", "some models of the family maximise", 2),
        ("min\nx\nst\nx <= 1e-12\nend", "", "use smaller units", 2),
        ("min\nx\nend", "--select 1", "excludes", 2),
    ],
)
def test_bad_models_get_one_line(suffice, model, text, flags, message, exit_code):
    suffice.write("max.lp", "max\nx\nend")
    assert message in suffice.error(*model(text), *flags.split(), exit_code=exit_code)
