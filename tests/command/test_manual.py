"""Holds the manual to the product: its commands are run, and its code is from tested files."""

import re
import shlex
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
EXAMPLE = re.compile(r"^\$ ((?:.*\\\n)*.*)\n((?:[^$`\n].*\n)*)", re.MULTILINE)
EXCERPT = re.compile(r"^```(?:python|cpp|cmake)\n(.*?)^```", re.MULTILINE | re.DOTALL)


def pages_with(pattern):
    pages = [page for page in PAGES if pattern.search(page.read_text())]
    return pytest.mark.parametrize("page", pages, ids=lambda page: page.name)


def without_times(text):
    return re.sub(r"[\d.]+ m?s\b", "", text)


def one_line(text):
    return " ".join(text.split())


@pages_with(EXAMPLE)
def test_examples_print_what_the_page_shows(suffice, page):
    (suffice.folder / "examples").symlink_to(ROOT / "examples")
    for command, shown in EXAMPLE.findall(page.read_text()):
        program, *words = shlex.split(command.replace("\\\n", " "))
        if program == "build/suffice":
            result = suffice.run(*words)
        else:
            assert program in ("cat", "head"), command
            result = subprocess.run(
                [program, *words], cwd=suffice.folder, capture_output=True, text=True
            )
        assert without_times(result.stdout + result.stderr) == without_times(shown), command


@pages_with(EXCERPT)
def test_code_is_an_excerpt_of_an_example(page):
    """A line of three dots stands for lines that are left out."""
    files = [*ROOT.glob("examples/python/*.py"), *ROOT.glob("examples/library/*.*")]
    sources = [one_line(file.read_text()) for file in files]
    for block in EXCERPT.findall(page.read_text()):
        pattern = ".*".join(re.escape(one_line(part)) for part in block.split("\n...\n"))
        assert any(re.search(pattern, source) for source in sources), block


def test_the_synopsis_has_only_flags_that_exist(suffice):
    lines = re.findall(r"^suffice (\w+) (.*)", (ROOT / "docs/command.md").read_text(), re.MULTILINE)
    assert len(lines) == 5
    for verb, synopsis in lines:
        flags = re.compile(r"(?<!\w)--?[a-z][a-z-]*")
        assert set(flags.findall(synopsis)) <= set(flags.findall(suffice.run(verb, "-h").stdout))
