import subprocess

import pytest


def output_of(*command):
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


def test_the_installed_package_serves_the_examples_after_a_move(root, build, tmp_path):
    if build.name == "sanitize":
        pytest.skip("a sanitized library links only into sanitized programs")
    output_of("cmake", "--install", build, "--prefix", tmp_path / "first")
    prefix = (tmp_path / "first").rename(tmp_path / "moved")
    examples = tmp_path / "examples"
    output_of(
        "cmake", "-S", root / "examples/library", "-B", examples, f"-DCMAKE_PREFIX_PATH={prefix}"
    )
    output_of("cmake", "--build", examples)
    assert output_of(examples / "suppliers") == "kept: 0 1 3\nminimum: true\nverified: true\n"
    own_set = output_of(examples / "own_set")
    assert own_set == "pareto: 0 1 2 3\nconvex: 0 1 3\npairwise: 0 1 3\nhull: 0 1\n"
    assert output_of(prefix / "bin/suffice", "--version").startswith("suffice ")
