"""The benchmark cases, and how one run of a solver on one of them is measured and checked."""
import csv
import hashlib
import json
import os
import re
import shutil
import signal
import statistics
import subprocess
import tempfile
import threading
import time
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from pathlib import Path

import instances

BENCH = Path(__file__).resolve().parent
ROOT = BENCH.parent
GNU_TIME = "/usr/bin/time"

# A short run is repeated, and its median time is taken.
MOST_RUNS = 5
SECONDS_OF_REPEATS = 1.0

STOPPED_BY_A_LIMIT = 3  # aspcount's status. It is given no time limit, so it lacked memory.

Reader = Callable[[str], str | None]  # finds the result in a solver's output


@dataclass(frozen=True)
class Case:
    suite: str
    program: str
    n: int  # 0 for a program of one size
    graph: str  # "-", or a shape of instances.py and perhaps a seed, as in "grid:2"
    count: str | None  # the digits, or "sha256:" and the start of their digest

    @property
    def name(self) -> str:
        return Path(self.program).stem

    def accepts(self, count: str) -> bool:
        digest = "sha256:" + hashlib.sha256(count.encode()).hexdigest()[:12]
        return self.count in (None, count, digest)


@dataclass(frozen=True)
class Run:
    seconds: float
    megabytes: float = 0
    result: str = ""  # the count, or what else was asked for
    trouble: str = ""  # why there is no time to compare
    output: str = ""

    @property
    def was_stopped(self) -> bool:
        return self.trouble.startswith(">")


def read_cases() -> list[Case]:
    with open(BENCH / "cases.tsv", newline="") as lines:
        return [Case(row["suite"], row["program"], int(row["n"]), row["graph"], row["count"])
                for row in csv.DictReader(lines, delimiter="\t")]


def aspcount_count(output: str) -> str | None:
    try:
        return str(json.loads(output)["count"])
    except (ValueError, KeyError):
        return None


def clingo_count(output: str) -> str | None:
    found = re.search(r"^Models +: (\d+)", output, re.MULTILINE)
    return found[1] if found else None


def run_once(command: list[str], limit: float, read_result: Reader) -> Run:
    """Memory is read by GNU time, since a child of this process would start with its peak."""
    with tempfile.TemporaryFile("w+") as output, tempfile.NamedTemporaryFile("r") as usage:
        start = time.perf_counter()
        process = subprocess.Popen(
            [GNU_TIME, "--format=%x %M", "--quiet", "--output", usage.name, *command],
            stdin=subprocess.DEVNULL, stdout=output, stderr=subprocess.DEVNULL,
            start_new_session=True)
        alarm = threading.Timer(limit, os.killpg, (process.pid, signal.SIGKILL))
        try:
            alarm.start()
            process.wait()
        finally:
            alarm.cancel()
            if process.returncode is None:
                os.killpg(process.pid, signal.SIGKILL)
        seconds = time.perf_counter() - start
        if seconds >= limit:
            return Run(limit, trouble=f"> {limit:.3g}")
        status, kilobytes = map(int, usage.read().split())
        output.seek(0)
        text = output.read()
    result = read_result(text)
    if result is None or status not in (0, 10, 20, 30):
        return Run(seconds, trouble="no memory" if status == STOPPED_BY_A_LIMIT else "failed")
    return Run(seconds, kilobytes / 1024, result, output=text)


def start_up_seconds(command: list[str], runs: int = 50) -> float:
    """The median time of a run that is too short to bear a process around it."""
    quiet = [(os.POSIX_SPAWN_OPEN, stream, os.devnull, os.O_WRONLY, 0) for stream in (1, 2)]
    program, times = shutil.which(command[0]) or command[0], []
    for _ in range(runs):
        start = time.perf_counter()
        os.waitpid(os.posix_spawn(program, command, os.environ, file_actions=quiet), 0)
        times.append(time.perf_counter() - start)
    return statistics.median(times)


@dataclass
class Bench:
    """Runs the solvers. It remembers each run, since several tables show the same ones."""
    aspcount_path: str
    clingo_path: str
    scratch: Path
    pattern: str = ""
    limit: float = 60
    short_limit: float = 3
    faults: list[str] = field(default_factory=list)
    runs: dict[tuple[str, ...], Run] = field(default_factory=dict)

    def cases(self, *suites: str) -> list[Case]:
        return [case for case in read_cases()
                if case.suite in suites and re.search(self.pattern, case.name)]

    def has_clingo(self) -> bool:
        return shutil.which(self.clingo_path) is not None

    def arguments(self, case: Case) -> list[str]:
        arguments = [str(BENCH / "programs" / case.program)]
        if case.n:
            arguments += ["-c", f"n={case.n}"]
        if case.graph != "-":
            path = self.scratch / f"{case.graph}-{case.n}.lp"
            if not path.exists():
                shape, _, seed = case.graph.partition(":")
                path.write_text(instances.facts(shape, case.n, int(seed or 1)))
            arguments.append(str(path))
        return arguments

    def aspcount(self, case: Case, *options: str, threads: int = 1, limit: float = 0) -> Run:
        command = [self.aspcount_path, "--json", f"--threads={threads}", *options]
        return self.count(case, command, limit, aspcount_count)

    def clingo(self, case: Case, *options: str, models: int = 0, limit: float = 0) -> Run:
        if not self.has_clingo():
            return Run(0, trouble="absent")
        command = [self.clingo_path, f"-n{models}", "-q", *options]
        return self.count(case, command, limit, clingo_count)

    def count(self, case: Case, command: list[str], limit: float, read_count: Reader) -> Run:
        return self.measure(command + self.arguments(case), limit or self.limit, read_count,
                            lambda run: case.accepts(run.result))

    def measure(self, command: list[str], limit: float, read_result: Reader,
                is_right: Callable[[Run], bool], may_fail: bool = False) -> Run:
        known = self.runs.get(tuple(command))
        if known and not (known.was_stopped and known.seconds < limit):
            return known
        runs = [run_once(command, limit, read_result)]
        while (len(runs) < MOST_RUNS and not runs[-1].trouble
               and sum(run.seconds for run in runs) < SECONDS_OF_REPEATS):
            runs.append(run_once(command, limit, read_result))
        result = replace(runs[-1], output="")
        if any(not run.trouble and not is_right(run) for run in runs):
            result = replace(result, trouble="wrong")
        if result.trouble == "wrong" or (result.trouble == "failed" and not may_fail):
            self.faults.append(f"{result.trouble}: {' '.join(command)}")
        elif not result.trouble:
            result = replace(result, seconds=statistics.median(run.seconds for run in runs))
        self.runs[tuple(command)] = result
        return result
