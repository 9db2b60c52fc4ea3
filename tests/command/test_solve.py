import re
import subprocess

import highspy
import pytest

CHICAGO = [
    10.202089,
    10.990991,
    21.992421,
    11.960140,
    13.137390,
    12.137699,
    10.858380,
    11.375213,
    12.655039,
    15.134071,
]
FILES = {
    "t.csv": "day,a b,x[1],inflow,2nd\nmon,5,-9,-4,3\ntue,1,-8,-6,7\nwed,0,-9,-7,2\n",
    "arcs.csv": "from,to\ns,t\nu,v\nv,t\nt,u\n",
    "plans.csv": "1,0,2,0\n0,-1,0.5,1\n",
    "m.csv": "x[1],y\n1,3\n2,-1\n",
    "m.lp": "max\n2 z + 7\nst\n-1 <= x[1] + y + z <= 4\n"
    "bounds\n-2 <= y <= 3\nz <= 1.5\ngeneral\ny\nend",
}


@pytest.fixture(autouse=True)
def files(suffice):
    for name, text in FILES.items():
        suffice.write(name, text)


def objectives(suffice, *arguments):
    solutions = suffice.json("solve", *arguments)["solutions"]
    assert all(solution["gap"] <= 1e-6 for solution in solutions)
    return [solution["objective"] for solution in solutions]


@pytest.mark.parametrize(
    ("table", "flags", "optima"),
    [
        ("uber-la/seconds.csv", "--paths arcs.csv --from 1221 --to 1256", [2297]),
        ("england/minutes.csv", "--paths arcs.csv --from 1 --to 60", [279.9017]),
        ("chicago/minutes.csv", "--paths arcs.csv --pairs pairs.csv", CHICAGO),
        ("returns/dow-jones.csv", "--select 5 --maximize", [-0.4391857]),
        ("los-angeles-sensors/minutes-per-mile.csv", "--select 40 --time-limit 0", [42.5164]),
    ],
)
def test_known_optima(suffice, data, table, flags, optima):
    words = [(data / table).with_name(word) if ".csv" in word else word for word in flags.split()]
    assert objectives(suffice, data / table, *words) == pytest.approx(optima)


def test_all_of_england(suffice, data):
    flags = ("--paths", data / "england/arcs.csv", "--all-pairs")
    found = objectives(suffice, data / "england/minutes.csv", *flags)
    assert (len(found), sum(found)) == (5256, pytest.approx(710157.8981, abs=1e-3))


@pytest.mark.parametrize(
    ("model", "table", "optimum"),
    [
        ("p0033.mps", "C157\n171", 3089),
        ("stein27.gz", "0001\n1", 18),
        ("pulp.lp", "route_A_1\n2", 8600),
    ],
)
def test_models_with_their_own_costs(suffice, data, model, table, optimum):
    name = suffice.write("own.csv", table)
    assert objectives(suffice, name, "--model", data / "models" / model) == [pytest.approx(optimum)]


def test_a_header_of_numbers_names_a_models_variables(suffice):
    model = (
        "--model",
        suffice.write("m.mps", "ROWS\n N c\nCOLUMNS\n 7 c 1\nBOUNDS\n FX b 7 2\nENDATA"),
    )
    suffice.json("reduce", suffice.write("n.csv", "7\n1\n3\n"), *model, "-o", "few.csv")
    assert suffice.json("evaluate", "n.csv", "few.csv", *model)["pessimism"] == 1
    assert objectives(suffice, "n.csv", *model) == [6]


def test_empty_and_unbounded_problems_say_which_they_are(suffice):
    for text, cause in [
        ("min\nx[1] + y\nst\ny <= -1\nend", "is empty"),
        ("max\nx[1] + y\nend", "is unbounded"),
    ]:
        command = ("solve", "m.csv", "--model", suffice.write("bad.lp", text))
        assert cause in suffice.error(*command, exit_code=3)
    assert "needs a feasible set" in suffice.error("solve", "t.csv")
    assert ".lp or .mps" in suffice.error("solve", "t.csv", "--select", 1, "--write-model", "m.txt")
    assert "already uses" in suffice.error(
        "solve", "m.csv", "--model", "m.lp", "--write-model", "m.lp"
    )


def test_a_path_ignores_a_negative_cycle_and_reads_back(suffice):
    flags = ("--paths", "arcs.csv", "--from", "s", "--to", "u", "-o", "best.csv")
    assert suffice.json("solve", "t.csv", *flags)["solutions"] == [
        {
            "decision": {"a b": 1, "2nd": 1},
            "nodes": ["s", "t", "u"],
            "objective": 8,
            "bound": 8,
            "gap": 0,
            "worst_scenario": 0,
        }
    ]
    assert "Decision: s > t > u\n" in suffice.run("solve", "t.csv", *flags).stdout
    assert objectives(suffice, "t.csv", "--decisions", "best.csv") == [8]


def test_using_a_small_table_reports_the_full_worst_case(suffice):
    small = suffice.write("s.csv", "0,-9,-17,2\n")
    (solution,) = suffice.json("solve", "t.csv", "--select", 1, "--using", small)["solutions"]
    assert (solution["decision"], solution["objective"]) == ({"inflow": 1}, -4)
    assert solution["bound"] <= -8


def optimum_by_highs(path):
    solver = highspy.Highs()
    solver.silent()
    assert solver.readModel(str(path)) == highspy.HighsStatus.kOk
    solver.run()
    return solver.getObjectiveValue()


def optimum_by_glpk(path):
    flags = ["--lp"]
    if path.suffix == ".mps":
        # GLPK takes the sense of an MPS file from its command line only.
        text, senses = re.subn(r"OBJSENSE\s+MAX\n", "", path.read_text())
        path.write_text(text)
        flags = ["--max"] * senses + ["--freemps"]
    report = subprocess.check_output(["glpsol", *flags, path, "-o", "/dev/stdout"], text=True)
    return float(re.search(r"Objective: +objective = (\S+)", report)[1])


@pytest.mark.parametrize("ending", [".lp", ".mps"])
@pytest.mark.parametrize(
    "problem",
    [
        "t.csv --select 2",
        "t.csv --at-least 0 --maximize",
        "t.csv --assignment",
        "t.csv --decisions plans.csv",
        "t.csv --spanning-tree arcs.csv",
        "t.csv --paths arcs.csv --all-pairs",
        "t.csv --paths arcs.csv --from s --to v --undirected",
        "m.csv --model m.lp",
    ],
)
def test_other_solvers_get_the_same_optimum_from_a_written_model(suffice, problem, ending):
    result = suffice.json("solve", *problem.split(), "--write-model", "robust" + ending)
    for solution, name in zip(result["solutions"], result["models"], strict=True):
        assert optimum_by_highs(suffice.folder / name) == pytest.approx(
            solution["objective"], abs=1e-5
        )
        assert optimum_by_glpk(suffice.folder / name) == pytest.approx(
            solution["objective"], abs=1e-5
        )


def test_a_written_model_is_reduced_and_states_changed_names(suffice):
    result = suffice.run("solve", "t.csv", "--select", 4, "--write-model", "robust.lp")
    assert "Wrote robust.lp, with 1 scenario.\nThe format cannot hold 4 names" in result.stdout
    assert suffice.read("robust.lp").startswith("\\ a_b stands for a b\n\\ x(1) stands for x[1]\n")
