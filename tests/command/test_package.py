import re
import subprocess

import pytest


def output_of(*command, cwd=None):
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True, cwd=cwd).stdout


def test_the_installed_package_serves_the_examples_after_a_move(root, build, tmp_path):
    if build.name == "sanitize":
        pytest.skip("a sanitized library links only into sanitized programs")
    output_of("cmake", "--install", build, "--prefix", tmp_path / "first")
    prefix = (tmp_path / "first").rename(tmp_path / "moved")
    examples = tmp_path / "examples"
    output_of(
        "cmake", "-S", root / "examples/library", "-B", examples, f"-DCMAKE_PREFIX_PATH={prefix}"
    )
    output_of("cmake", "--build", examples, "--parallel", "2")
    assert output_of(examples / "suppliers") == "kept: 0 1 3\nminimum: true\nverified: true\n"
    own_set = output_of(examples / "own_set")
    assert own_set == "pareto: 0 1 2 3\nconvex: 0 1 3\npairwise: 0 1 3\nhull: 0 1\n"
    assert output_of(examples / "nonlinear") == "kept: 0 2\n"
    village = output_of(examples / "village", cwd=root / "examples/sets")
    assert village == "worst case: 58\nvariables: wind plant one fuel_row0 fuel_row1 worst_case\n"
    assert output_of(prefix / "bin/suffice", "--version").startswith("suffice ")
    assert "the suffice authors" in (prefix / "share/doc/suffice/LICENSE").read_text()
    assert (prefix / "share/doc/suffice/NOTICE").is_file()


def test_the_command_and_the_cmake_package_have_the_python_version(root, build):
    source = (root / "python/suffice/__init__.py").read_text()
    (version,) = re.findall(r'^__version__ = "(.+)"$', source, re.MULTILINE)
    assert output_of(build / "suffice", "--version") == f"suffice {version}\n"
    assert f'PACKAGE_VERSION "{version}"' in (build / "suffice-config-version.cmake").read_text()
