#!/usr/bin/env python3
"""Reads and writes commands.txt, and says whether a run keeps the promise of a recorded one.

    tests/release/recording.py RELEASED_COMMAND

fills in the output under each "$" line. Give it a released binary, never the build under test.
"""
import json
import re
import shlex
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Any

FOLDER = Path(__file__).resolve().parent
COMMANDS = FOLDER / "commands.txt"

# What no release promises: its version, times, figures of work, and which samples are drawn.
MASKS = [
    (r"^(aspcount(?: version)?) \d+\.\d+\.\d+$", r"\1 VERSION"),
    (r"^((?:CPU )?Time +:).*", r"\1 TIME"),
    (r"^([a-z_]+) +[\d.e+-]+$", r"\1 FIGURE"),
    (r'"fingerprint": "[0-9a-f]{16}"', '"fingerprint": "HASH"'),
    (r"^(Sample: \d+\n).*", r"\1ATOMS"),
    (r"(produced the most:) \d+", r"\1 FIGURE"),
]


@dataclass
class Run:
    line: str  # the arguments, and perhaps "< FILE"
    status: int
    output: str
    errors: str


def masked(text: str) -> str:
    for pattern, replacement in MASKS:
        text = re.sub(pattern, replacement, text, flags=re.MULTILINE)
    return re.sub(r'"stats": \{.*?\}', lambda stats: re.sub(r": [\d.e+-]+", ": 0", stats[0]), text,
                  flags=re.DOTALL)


def run(binary: str, line: str) -> Run:
    arguments, _, source = line.partition("< ")
    given = (FOLDER / "programs" / source).read_bytes() if source else b""
    done = subprocess.run([binary, *shlex.split(arguments)], cwd=FOLDER / "programs", input=given,
                          capture_output=True, timeout=120)
    return Run(line, done.returncode, masked(done.stdout.decode()), masked(done.stderr.decode()))


def recorded() -> list[Run]:
    runs = []
    for line in COMMANDS.read_text(encoding="utf-8").splitlines():
        mark, text = line[:1], line[2:]
        if mark == "$":
            runs.append(Run(text, 0, "", ""))
        elif mark == "|":
            runs[-1].output += text + "\n"
        elif mark == "!":
            runs[-1].errors += text + "\n"
        elif mark == "?":
            runs[-1].status = int(text)
    return runs


def json_keeps(old: Any, new: Any, key: str = "") -> bool:
    """Objects may gain keys."""
    if type(old) is not type(new):
        return False
    if isinstance(old, dict):
        return all(name in new and json_keeps(old[name], new[name], name) for name in old)
    if not isinstance(old, list):
        return bool(old == new)
    if key == "samples":
        return len(old) == len(new) and all(isinstance(sample, list) for sample in new)
    if key == "answer_sets":
        old, new = sorted(old), sorted(new)
    return len(old) == len(new) and all(map(json_keeps, old, new))


def in_any_order(output: str) -> tuple[str, list[str]]:
    """The text with a gap for each listed answer set, and what stood in the gaps."""
    listed = re.compile(r"^(Answer: \d+\n)(.*)", re.MULTILINE)
    return listed.sub(r"\1", output), sorted(atoms for _, atoms in listed.findall(output))


def output_keeps(old: Run, new: Run) -> bool:
    if old.output.startswith("{\n"):
        try:
            return json_keeps(json.loads(old.output), json.loads(new.output))
        except json.JSONDecodeError:
            return False
    if "--ground" in old.line.split():
        return sorted(old.output.splitlines()) == sorted(new.output.splitlines())
    return in_any_order(old.output) == in_any_order(new.output)


def keeps(old: Run, new: Run) -> bool:
    """Standard error may gain lines."""
    return (old.status == new.status and output_keeps(old, new)
            and set(old.errors.splitlines()) <= set(new.errors.splitlines()))


def transcript(done: Run) -> str:
    lines = [f"$ {done.line}", *(f"| {line}" for line in done.output.splitlines()),
             *(f"! {line}" for line in done.errors.splitlines()), f"? {done.status}"]
    return "".join((line.rstrip() if len(line) == 2 else line) + "\n" for line in lines)


def record(binary: str) -> None:
    text = ""
    for line in COMMANDS.read_text(encoding="utf-8").splitlines():
        if line.startswith("$"):
            text += transcript(run(binary, line[2:]))
        elif not line.startswith(("|", "!", "?")):
            text += line + "\n"
    COMMANDS.write_text(text, encoding="utf-8")


if __name__ == "__main__":
    record(str(Path(sys.argv[1]).resolve()) if len(sys.argv) == 2 else sys.exit(__doc__))
