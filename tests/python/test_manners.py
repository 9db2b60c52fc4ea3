import doctest
import importlib
import os
import pkgutil
import re
import signal
import subprocess
import sys

import numpy as np
import pandas as pd
import pytest

import suffice


def python(*words, cwd=None):
    environment = {**os.environ, "MPLBACKEND": "agg"}
    return subprocess.check_output([sys.executable, *words], text=True, env=environment, cwd=cwd)


def test_the_examples_in_docstrings_and_the_manual(root, monkeypatch):
    monkeypatch.chdir(root)
    names = [module.name for module in pkgutil.iter_modules(suffice.__path__, "suffice.")]
    results = [doctest.testmod(importlib.import_module(name)) for name in ["suffice", *names]]
    for page in (root / "README.md", *sorted(root.glob("docs/*.md"))):
        text = page.read_text().replace("```", "")
        test = doctest.DocTestParser().get_doctest(text, {}, page.name, str(page), 0)
        results.append(doctest.DocTestRunner().run(test))
    assert sum(result.attempted for result in results) > 30
    assert sum(result.failed for result in results) == 0


def test_users_text_stays_text_in_a_notebook():
    page = suffice.reduce(pd.DataFrame([[1]], index=["<b>"]))._repr_html_()
    assert "&lt;b&gt;" in page


def test_ctrl_c_ends_a_long_run_that_shows_progress():
    stages = []

    def interrupt(stage, done, total):
        stages.append(stage)
        os.kill(os.getpid(), signal.SIGINT)

    hours_of_work = np.random.default_rng(0).random((3000, 80))
    with pytest.raises(KeyboardInterrupt):
        suffice.reduce(hours_of_work, suffice.Select(60), time_limit=0, progress=interrupt)
    assert len(stages) == 1


@pytest.mark.parametrize(
    ("answer", "error"), [(lambda: 1 / 0, ZeroDivisionError), (lambda: [1], ValueError)]
)
def test_errors_in_a_python_oracle_come_through_from_any_thread(answer, error):
    class Broken(suffice.FeasibleSet):
        def minimize(self, costs):
            return answer() if costs.any() else [1, 0, 0]

    with pytest.raises(error):
        suffice.reduce(np.random.default_rng(0).random((500, 3)), Broken(), threads=3)


OURS = """import suffice
one = suffice.Model(constraints=([[1, 1]], 1, 1), integrality=1)
print(suffice.solve([[4, 0], [0, 4]], one).objective)"""
HIGHSPY = """import highspy
solver = highspy.Highs()
solver.silent()
solver.maximize(solver.addIntegral(ub=4.5))
print(solver.getObjectiveValue())"""
SCIPY = "from scipy.optimize import milp; print(milp([1], bounds=(3.5, 9), integrality=1).fun)"


@pytest.mark.parametrize(
    "order", [(OURS, HIGHSPY, SCIPY, OURS), (SCIPY, HIGHSPY, OURS, HIGHSPY, SCIPY)]
)
def test_other_copies_of_highs_work_in_either_order(order):
    assert python("-c", "\n".join(order)).split() == ["4.0"] * len(order)


def test_numpy_is_the_only_import_and_the_command_is_installed():
    others = {"pandas", "matplotlib", "dask", "scipy", "polars", "pyarrow", "xarray"}
    assert not (others | {"pyomo", "pulp", "cvxpy", "linopy", "gurobipy"}) & set(
        python("-c", "import sys, suffice; print(*sys.modules)").split()
    )
    assert python("-m", "suffice", "--version").startswith("suffice ")


def test_the_example_programs(root, tmp_path):
    folder = root / "examples/python"
    assert "Hold stock" in python(folder / "portfolio.py")
    theirs, ours = re.findall(r"[\d.]{5}", python(folder / "kmeans_guarantee.py"))
    assert 1 < float(ours) < float(theirs)
    python(folder / "plots.py", tmp_path)
    python(folder / "within.py", tmp_path)
    assert "33.3 minutes, on Home > Park > Tunnel" in python(folder / "routes.py", tmp_path)
    assert len(list(tmp_path.glob("*.png"))) == 5


def test_the_plots_show_the_results():
    from matplotlib.figure import Figure

    table, two = np.random.default_rng(0).random((40, 5)), suffice.Select(2)
    few = suffice.reduce(table, two)
    lines = suffice.plot.scenarios(table, few, Figure().subplots()).lines[40:]
    assert np.array_equal([line.get_ydata() for line in lines], few.scenarios)
    points = (
        suffice.plot.worst_cases(table, few, two, ax=Figure().subplots())
        .collections[0]
        .get_offsets()
    )
    assert np.allclose(points[:, 0], points[:, 1])
    near = suffice.reduce(table, two, within=0.1)
    level = suffice.plot.worst_cases(table, near, two, ax=Figure().subplots()).lines[-1]
    assert level.get_ydata()[0] == near.levels[0]
    built = suffice.approximate(table, two, range(1, 4), method="kmeans")
    line = suffice.plot.curve(built, ax=Figure().subplots()).lines[0]
    assert dict(line.get_xydata().tolist()) == built.curve
