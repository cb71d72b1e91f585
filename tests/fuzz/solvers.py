"""Running clingo and aspcount, always under a time limit."""
from __future__ import annotations

import json
import os
import re
import resource
import select
import shutil
import subprocess
import sys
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
    seconds: float = 0  # of processor time, which unlike a clock does not grow with load


def seconds_of_children() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def run(command: Sequence[str], text: str, seconds: float) -> Run:
    before = seconds_of_children()
    try:
        done = subprocess.run(command, input=text.encode(), capture_output=True, timeout=seconds,
                              check=False)
    except subprocess.TimeoutExpired:
        return Run(None, "", "", seconds_of_children() - before)
    return Run(done.returncode, done.stdout.decode(errors="replace"),
               done.stderr.decode(errors="replace"), seconds_of_children() - before)


class Server:
    """A process that takes many programs, and is replaced when it hangs, dies or has grown old.

    A request is one line of JSON with "program" and "options". The reply is a line with the members
    of a Run.
    """

    CALLS_PER_PROCESS = 20000
    SECONDS_TO_START = 30

    def __init__(self, command: list[str]) -> None:
        self.command = command
        self.process: subprocess.Popen[bytes] | None = None
        self.calls = 0

    def close(self) -> None:
        if self.process:
            self.process.kill()
            self.process.communicate()
        self.process, self.calls = None, 0

    def call(self, program: str, options: list[str], seconds: float) -> Run:
        if not self.process:
            self.process = subprocess.Popen(self.command, stdin=subprocess.PIPE,
                                            stdout=subprocess.PIPE)
            seconds += self.SECONDS_TO_START
        assert self.process.stdin and self.process.stdout
        request = json.dumps({"program": program, "options": options}) + "\n"
        self.process.stdin.write(request.encode())
        self.process.stdin.flush()
        is_ready = bool(select.select([self.process.stdout], [], [], seconds)[0])
        reply = self.process.stdout.readline() if is_ready else b""
        done = Run(**json.loads(reply)) if reply else Run(
            self.process.wait() if is_ready else None, "", "")
        self.calls += 1
        if not reply or self.calls == self.CALLS_PER_PROCESS:
            self.close()
        return done


@dataclass(frozen=True)
class Model:
    shown: frozenset[str]
    costs: tuple[int, ...] = ()


class Clingo:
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


class Aspcount:
    """The command, and perhaps the library as a faster way to the same results."""

    def __init__(self, path: str, library: Path | None, seconds: float) -> None:
        self.path = path
        self.seconds = seconds
        script = str(Path(__file__).with_name("library_server.py"))
        self.server = library and Server([sys.executable, script, str(library.resolve(True))])
        listed = self.server.call("", ["--entrants"], seconds).output if self.server else ""
        self.entrants = listed.split()  # those that the option --favour can name

    def call(self, program: str, options: list[str], may_use_library: bool) -> Run:
        needs_library = any(option.startswith("--favour") for option in options)
        if self.server and (needs_library or may_use_library and "--json" in options):
            return self.server.call(program, options, self.seconds)
        return run([self.path, *options], program, self.seconds)

    def stand_in(self, program: str, options: list[str]) -> Run:
        return run([f"{self.path}-clingo", *options], program, self.seconds)

    def close(self) -> None:
        if self.server:
            self.server.close()


def find_clingo(name: str | None, seconds: float) -> Clingo | None:
    """The named executable, else $CLINGO, else the clingo on PATH."""
    name = name or os.environ.get("CLINGO") or "clingo"
    path = shutil.which(name)
    return Clingo(path, seconds) if path else None
