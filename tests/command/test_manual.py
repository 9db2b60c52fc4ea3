"""Runs every `$ build/suffice` example in the docs, and compares what it prints."""

import re
import shlex
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
EXAMPLE = re.compile(r"^\$ build/suffice ((?:.*\\\n)*.*)\n((?:[^$`\n].*\n)*)", re.MULTILINE)
PAGES = [
    page
    for page in (ROOT / "README.md", *ROOT.glob("docs/*.md"))
    if EXAMPLE.search(page.read_text())
]


def without_times(text):
    return re.sub(r"[\d.]+ m?s\b", "", text)


@pytest.mark.parametrize("page", sorted(PAGES), ids=lambda page: page.name)
def test_examples_print_what_the_page_shows(suffice, page):
    (suffice.folder / "examples").symlink_to(ROOT / "examples")
    examples = EXAMPLE.findall(page.read_text())
    assert examples
    for command, shown in examples:
        result = suffice.run(*shlex.split(command.replace("\\\n", " ")))
        assert without_times(result.stdout + result.stderr) == without_times(shown), command
