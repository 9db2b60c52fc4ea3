import importlib

import pytest


@pytest.fixture
def load(root, monkeypatch):
    monkeypatch.syspath_prepend(root / "reproduce")
    return importlib.import_module


def test_the_shortest_path_table_is_the_papers_and_a_cut_run_resumes(load, tmp_path):
    graphs, path = load("grids").grid(is_full=False)[0], tmp_path / "samples.jsonl"
    assert load("results").Results(path).complete([graphs], 2) == 12 * 20
    path.write_text(path.read_text()[:-10])
    results = load("results").Results(path)
    assert results.complete([graphs], 2) == 1
    assert load("results").Results(path).complete([graphs], 2) == 0
    found = load("claims").Evidence(results, {graphs.name: graphs})
    assert 0 < load("report").largest_distance(found) <= 0.08


def test_guarantees_bound_the_loss_and_time_limits_are_marked(load):
    experiments, problem = load("experiments"), load("problems").selection(20, 6)
    for method, figures in experiments.heuristic(problem, 0, 0).items():
        if method != experiments.DIRECT:
            names = ("UB ratio", "Guarantee-T4", "Guarantee-T3", "Guarantee")
            values = [1, *(figures[name][0] for name in names)]
            assert values == pytest.approx(sorted(values))
            assert not any(is_cut for _, is_cut in figures.values())
    assert experiments.reduction(problem, 0, 1e-9)["Red-4"]["Reduction"][1]
