"""Running clingo and aspcount, always under a time limit."""
from __future__ import annotations

import json
import os
import re
import select
import shutil
import subprocess
from dataclasses import dataclass
from pathlib import Path
from typing import Sequence


class Skip(Exception):
    """The case says nothing about aspcount. The message is the heading to tally it under."""


class Rejected(Exception):
    """clingo finds an error in the program."""


@dataclass(frozen=True)
class Run:
    status: int | None  # None after the time limit, and negative after a signal
    output: str
    errors: str


def run(command: Sequence[str], text: str, seconds: float) -> Run:
    try:
        done = subprocess.run(command, input=text.encode(), capture_output=True, timeout=seconds,
                              check=False)
    except subprocess.TimeoutExpired:
        return Run(None, "", "")
    return Run(done.returncode, done.stdout.decode(errors="replace"),
               done.stderr.decode(errors="replace"))


@dataclass(frozen=True)
class Model:
    shown: frozenset[str]
    costs: tuple[int, ...] = ()


class Clingo:
    """An executable."""

    def __init__(self, path: str, seconds: float) -> None:
        self.path = path
        self.seconds = seconds
        try:
            name = json.loads(self.call("", []).output)["Solver"]
        except (ValueError, KeyError) as error:
            raise OSError(f"{path} does not answer as clingo does") from error
        self.version = tuple(int(number) for number in re.findall(r"\d+", name)[:3])

    def call(self, program: str, options: list[str]) -> Run:
        return run([self.path, "--outf=2", *options], program, self.seconds)

    def close(self) -> None:
        pass

    def is_modern(self) -> bool:
        return self.version >= (5, 6)

    def output(self, program: str, options: list[str]) -> str:
        # Only as clasp do old versions read aspif, and new ones not take shown terms for atoms.
        is_aspif = program.startswith("asp 1 ")
        done = self.call(program, ["--mode=clasp" if is_aspif else "--warn=none", *options])
        if done.status is None:
            raise Skip("clingo ran out of time")
        if "error" in done.errors.lower():
            raise Rejected(done.errors.strip())
        return done.output

    def models(self, program: str, options: list[str], most: int) -> list[Model]:
        try:
            result = json.loads(self.output(program, [f"--models={most + 1}", *options]))
        except ValueError:
            raise Skip("clingo crashed") from None
        witnesses = result["Call"][0].get("Witnesses", [])
        if len(witnesses) > most:
            raise Skip("too many answer sets")
        return [Model(frozenset(witness["Value"]), tuple(witness.get("Costs", ())))
                for witness in witnesses]

    def aspif(self, program: str, options: list[str]) -> str:
        output = self.output(program, ["--mode=gringo", *options])
        found = re.search(r"asp 1 0 0\n.*^0$", output, re.M | re.S)
        if not found:
            raise Skip("clingo crashed")
        return found[0] + "\n"


class WasmClingo(Clingo):
    """npm's clingo-wasm, in a node process that is replaced when it hangs or has grown old."""

    CALLS_PER_PROCESS = 5000
    SECONDS_TO_START = 30

    def __init__(self, path: str, seconds: float) -> None:
        self.server: subprocess.Popen[bytes] | None = None
        self.calls = 0
        super().__init__(path, seconds)

    def close(self) -> None:
        if self.server:
            self.server.kill()
            self.server.communicate()
        self.server, self.calls = None, 0

    def call(self, program: str, options: list[str]) -> Run:
        seconds = self.seconds if self.server else self.seconds + self.SECONDS_TO_START
        self.server = self.server or subprocess.Popen(
            ["node", str(Path(__file__).with_name("clingo-wasm.js")), self.path],
            stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
        assert self.server.stdin and self.server.stdout
        request = json.dumps({"program": program, "options": options}) + "\n"
        self.server.stdin.write(request.encode())
        self.server.stdin.flush()
        if not select.select([self.server.stdout], [], [], seconds)[0]:
            self.close()
            return Run(None, "", "")
        reply = json.loads(self.server.stdout.readline() or '{"output": "", "errors": ""}')
        self.calls += 1
        if self.calls == self.CALLS_PER_PROCESS or not (reply["output"] or reply["errors"]):
            self.close()
        return Run(0, reply["output"], reply["errors"])


def find_clingo(name: str | None, seconds: float) -> Clingo | None:
    """The named executable or clingo-wasm directory, else $CLINGO, else the clingo on PATH."""
    name = name or os.environ.get("CLINGO") or "clingo"
    if Path(name, "package.json").is_file():
        return WasmClingo(name, seconds)
    path = shutil.which(name)
    return Clingo(path, seconds) if path else None
