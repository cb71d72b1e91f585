"""Runs the command on the text of a program."""
from __future__ import annotations

import json
import os
import subprocess
from typing import Any


def run(text: str, *options: str, binary: str = "ASPCOUNT") -> subprocess.CompletedProcess[str]:
    """`binary` is the environment variable that names the command."""
    return subprocess.run([os.environ[binary], "--threads=1", *options], input=text,
                          capture_output=True, encoding="utf-8", timeout=300, check=False)


def result(text: str, *options: str, binary: str = "ASPCOUNT") -> Any:
    finished = run(text, "--json", *options, binary=binary)
    if finished.returncode != 0:
        raise AssertionError(f"status {finished.returncode}: {finished.stderr[:2000]}")
    return json.loads(finished.stdout)


def answer_sets(text: str, *options: str) -> list[str]:
    """Each is its atoms in alphabetical order, and so is the list."""
    listed = result(text, "--models=0", *options)["answer_sets"]
    return sorted(" ".join(sorted(atoms)) for atoms in listed)
