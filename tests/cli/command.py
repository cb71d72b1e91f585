"""Runs the command under test."""
import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
ASPCOUNT = os.path.abspath(os.environ.get("ASPCOUNT", ROOT / "aspcount"))
RELEASE = os.path.abspath(os.environ.get("ASPCOUNT_RELEASE", ASPCOUNT))
ENGINES = ("auto", "enumerate", "decompose", "reference")

# No test is timed. This only keeps a hang from blocking the others.
PATIENCE = 120

# Answer sets are quick to find and hopeless to count.
QUEENS = """
1 { queen(R,1..n) } 1 :- R = 1..n.
:- C = 1..n, 2 { queen(R,C) }.
:- D = 1..2*n, 2 { queen(R,C) : R+C = D, R = 1..n, C = 1..n }.
:- D = -n..n, 2 { queen(R,C) : R-C = D, R = 1..n, C = 1..n }.
"""


def run(*arguments: str, program: str | bytes = "",
        binary: str = ASPCOUNT) -> "subprocess.CompletedProcess[str]":
    """The program goes to standard input. Standard output must be valid UTF-8."""
    data = program.encode() if isinstance(program, str) else program
    done = subprocess.run([binary, *arguments], input=data, capture_output=True, timeout=PATIENCE)
    return subprocess.CompletedProcess(done.args, done.returncode, done.stdout.decode(),
                                       done.stderr.decode(errors="replace"))


def ask(*arguments: str, program: str | bytes = "", binary: str = ASPCOUNT) -> Any:
    """The JSON of a run that succeeds."""
    done = run("--json", *arguments, program=program, binary=binary)
    assert done.returncode == 0, f"status {done.returncode}: {done.stderr}"
    return json.loads(done.stdout)


def scratch_folder(test: unittest.TestCase) -> Path:
    """It is removed when the test ends."""
    folder = tempfile.TemporaryDirectory()
    test.addCleanup(folder.cleanup)
    return Path(folder.name)
