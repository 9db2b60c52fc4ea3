import json
import os
import pty
import random
import signal
import subprocess

import pytest


@pytest.fixture
def hard(suffice):
    """Arguments for a reduction that would take hours."""
    generator = random.Random(0)
    rows = [[generator.randint(1, 1000) for _ in range(80)] for _ in range(3000)]
    text = "".join(",".join(map(str, row)) + "\n" for row in [*rows, [0] * 80])
    return suffice.write("t.csv", text), "--select", 60


def assert_sufficient_but_not_minimum(suffice, result, status):
    assert (result["status"], result["minimum"]) == (status, False)
    assert suffice.read("few.csv").count("\n") == len(result["kept"])
    assert json.loads(suffice.read("proof.json"))["kept"] == result["kept"]
    assert suffice.json("verify", "t.csv", "proof.json", "--select", 60)["valid"]


def test_the_time_limit_gives_a_sufficient_set(suffice, hard):
    outputs = ("-o", "few.csv", "--certificate", "proof.json")
    result = suffice.json("reduce", *hard, *outputs, "--time-limit", 0.05)
    assert_sufficient_but_not_minimum(suffice, result, "time_limit")


def test_a_terminal_shows_progress_and_ctrl_c_gives_a_sufficient_set(suffice, hard):
    screen, terminal = pty.openpty()
    words = suffice.words("reduce", *hard, "-o", "few.csv", "--certificate", "proof.json", "--json")
    with subprocess.Popen(
        words, cwd=suffice.folder, stdout=subprocess.PIPE, stderr=terminal
    ) as run:
        os.close(terminal)
        shown = b""
        while b"Ctrl-C" not in shown:
            shown += os.read(screen, 1000)
        run.send_signal(signal.SIGINT)
        output, _ = run.communicate()
    os.close(screen)
    assert run.returncode == 130
    assert_sufficient_but_not_minimum(suffice, json.loads(output), "interrupted")
