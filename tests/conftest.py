import json
import os
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[1]
BUILD = ROOT / os.environ.get("SUFFICE_BUILD", "build")


class Command:
    """The built command, run in a scratch folder."""

    def __init__(self, folder):
        self.folder = folder

    def words(self, *arguments):
        return [str(word) for word in (BUILD / "suffice", *arguments)]

    def run(self, *arguments, **options):
        return subprocess.run(
            self.words(*arguments), cwd=self.folder, capture_output=True, text=True, **options
        )

    def json(self, *arguments, exit_code=0, warning="", **options):
        result = self.run(*arguments, "--json", **options)
        assert result.returncode == exit_code, result.stdout + result.stderr
        assert warning in result.stderr if warning else result.stderr == ""
        return json.loads(result.stdout)

    def table(self, table, *flags):
        """The costs, labels and names that the command reads, and its warnings."""
        result = subprocess.run(
            [BUILD / "tests/print_table", table, *flags],
            cwd=self.folder,
            capture_output=True,
            text=True,
        )
        assert result.returncode == 0, result.stderr
        return json.loads(result.stdout) | {"warnings": result.stderr}

    def everything(self, table, *flags):
        read = self.table(table, *flags)
        return read["costs"], read["labels"], read["warnings"]

    def error(self, *arguments, exit_code=2, **options):
        """The one line that a failing command prints."""
        result = self.run(*arguments, **options)
        assert (result.returncode, result.stdout) == (exit_code, ""), result.stderr
        assert result.stderr.count("\n") == 1
        return result.stderr

    def proven(self, table, *flags, criterion="exact"):
        """The rows kept, after checking that they are called minimum and that they verify."""
        options = ("--criterion", criterion, "--certificate", "proof.json")
        result = self.json("reduce", table, *flags, *options)
        assert (result["status"], result["minimum"]) == ("complete", True)
        assert self.json("verify", table, "proof.json", *flags)["valid"]
        return result["kept"]

    def write(self, name, content):
        (self.folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return name

    def read(self, name):
        return (self.folder / name).read_bytes().decode()


@pytest.fixture
def suffice(tmp_path):
    return Command(tmp_path)


@pytest.fixture
def root():
    return ROOT


@pytest.fixture
def build():
    return BUILD


@pytest.fixture
def data():
    folder = ROOT.parent / "shared" / "data"
    if not folder.is_dir():
        pytest.skip(f"{folder} is not there")
    return folder


@pytest.fixture
def command(suffice):
    """The command again, for tests that import the package under its name."""
    return suffice
