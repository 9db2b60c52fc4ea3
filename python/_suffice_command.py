"""Starts the `suffice` command. It is outside the package so as not to wait for numpy."""

import os
import signal
import sys


def main() -> None:
    # Python ignores this signal, and the command would inherit that.
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    program = os.path.join(os.path.dirname(__file__), "suffice", "bin", "suffice")
    os.execv(program, ["suffice", *sys.argv[1:]])
