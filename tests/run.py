#!/usr/bin/env python3
"""Runs test files side by side and adds up their results. "make test" builds them and calls this.

A file test_X.c is a cmocka program, and test_X.py holds unittest cases. Each runs from the
project's root in a process of its own, reports in the Test Anything Protocol, and is given

  ASPCOUNT          the command, built as the test is, with a sanitizer
  ASPCOUNT_BUILD    the folder of that build, with libaspcount.a
  ASPCOUNT_CC       the compiler and flags that link with that archive
  ASPCOUNT_RELEASE  the optimised command, for what a sanitizer would be in the way of
  ASPCOUNT_LIBRARY  the optimised shared library
  LONG              "yes" for the long rounds; see rounds.py and support/fixture.h

A file that crashes, leaks, hangs or holds no test counts as a failure. The times that are
printed are processor times, those of the processes that a test waits for included.
"""
import argparse
import contextlib
import importlib
import os
import platform
import re
import resource
import subprocess
import sys
import tempfile
import threading
import unittest
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
SECONDS_PER_FILE = 600

# By default a sanitizer exits with 1, which a test would take for a fault in the input.
SANITIZER_OPTIONS = {
    "ASAN_OPTIONS": "exitcode=99:allocator_may_return_null=1",
    "UBSAN_OPTIONS": "exitcode=99:print_stacktrace=1",
    "TSAN_OPTIONS": "exitcode=99:allocator_may_return_null=1:halt_on_error=1",
}


@dataclass
class Job:
    source: Path
    build: Path
    compiler: str


@dataclass
class Outcome:
    passed: int = 0
    failed: int = 0
    skipped: list[str] = field(default_factory=list)  # the reasons
    log: str = ""
    seconds: float = 0


def report_python_file(source: Path) -> None:
    sys.path.insert(0, str(source.resolve().parent))
    suite = unittest.defaultTestLoader.loadTestsFromModule(importlib.import_module(source.stem))

    class Result(unittest.TestResult):
        def addSuccess(self, test: unittest.TestCase) -> None:
            print(f"ok - {test.id()}", flush=True)

    result = Result()
    suite.run(result)
    for test, reason in result.skipped:
        print(f"ok - {test.id()} # SKIP {reason}")
    for test, trace in result.failures + result.errors:
        print(f"not ok - {test.id()}\n" + re.sub(r"(?m)^(?=.)", "    ", trace))
    sys.exit(not result.wasSuccessful())


def fixed_addresses() -> list[str]:
    """Sanitizers older than the kernel die at random of its wider address randomisation."""
    prefix = ["setarch", platform.machine(), "-R"]
    with contextlib.suppress(OSError):
        if subprocess.run([*prefix, "true"], capture_output=True).returncode == 0:
            return prefix
    return []


def environment(job: Job) -> dict[str, str]:
    # A test that runs make must not take itself for a part of the make that runs the tests.
    inherited = {name: value for name, value in os.environ.items()
                 if name not in ("MAKEFLAGS", "MFLAGS", "MAKELEVEL")}
    return SANITIZER_OPTIONS | inherited | {
        "ASPCOUNT": str(ROOT / job.build / "aspcount"),
        "ASPCOUNT_BUILD": str(ROOT / job.build),
        "ASPCOUNT_CC": job.compiler,
        "ASPCOUNT_RELEASE": str(ROOT / "aspcount"),
        "ASPCOUNT_LIBRARY": str(ROOT / "build/library/libaspcount.so"),
        "CMOCKA_MESSAGE_OUTPUT": "TAP",
        "PYTHONDONTWRITEBYTECODE": "1",
        "PYTHONPATH": str(ROOT / "tests"),
    }


def execute(command: list[str], job: Job) -> tuple[str, str | None, float]:
    """The output, what was wrong with the way that the process ended, and its processor time."""
    with tempfile.TemporaryFile() as log:
        process = subprocess.Popen(command, cwd=ROOT, env=environment(job), stdout=log, stderr=log,
                                   stdin=subprocess.DEVNULL)
        alarm = threading.Timer(SECONDS_PER_FILE, process.kill)
        alarm.daemon = True
        alarm.start()
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
        trouble = (f"no end after {SECONDS_PER_FILE} s" if alarm.finished.is_set() else
                   f"exit status {process.returncode}" if process.returncode else None)
        alarm.cancel()
        log.seek(0)
        return log.read().decode(errors="replace"), trouble, usage.ru_utime + usage.ru_stime


def tally(output: str, trouble: str | None) -> Outcome:
    outcome = Outcome()
    for line in output.splitlines():
        if skip := re.match(r"(?:not )?ok .*?# SKIP ?(.*)", line):
            outcome.skipped.append(skip[1])
        elif line.startswith("ok "):
            outcome.passed += 1
        else:
            outcome.failed += line.startswith("not ok ")
            outcome.log += line + "\n"
    if not outcome.failed and (trouble or not (outcome.passed or outcome.skipped)):
        outcome.failed = 1
        outcome.log += f"not ok - {trouble or 'the file holds no test'}\n"
    return outcome


def run(job: Job, prefix: list[str]) -> Outcome:
    if job.source.suffix == ".py":
        command = [sys.executable, __file__, "--python-file", str(job.source)]
    else:
        command = [str(ROOT / job.build / job.source.with_suffix(""))]
    output, trouble, seconds = execute(prefix + command, job)
    outcome = tally(output, trouble)
    outcome.seconds = seconds
    heading = (f"{'FAIL' if outcome.failed else 'ok':4} {job.build.name} {job.source}:"
               f" {outcome.passed} in {seconds:.1f} s\n")
    print(heading + (outcome.log if outcome.failed else ""), end="", flush=True)
    return outcome


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--jobs", type=int, default=os.cpu_count())
    parser.add_argument("--build", nargs="+", action="append", default=[], metavar="WORD",
                        help="a build folder, its compiler, and the test files to run with it")
    parser.add_argument("--python-file", type=Path, help="report on this one file's cases")
    options = parser.parse_args()
    if options.python_file:
        report_python_file(options.python_file)

    jobs = [Job(Path(source), Path(build), compiler)
            for build, compiler, *sources in options.build for source in sources]
    # The Python files tend to take longest, and one that started last would run alone.
    jobs.sort(key=lambda job: job.source.suffix != ".py")
    prefix = fixed_addresses()
    # Every descendant inherits this, so none that a hanging test leaves behind can run for ever.
    if resource.getrlimit(resource.RLIMIT_CPU)[1] == resource.RLIM_INFINITY:
        resource.setrlimit(resource.RLIMIT_CPU, (SECONDS_PER_FILE, SECONDS_PER_FILE))
    with ThreadPoolExecutor(options.jobs) as pool:
        outcomes = list(pool.map(lambda job: run(job, prefix), jobs))

    for reason, count in Counter(why for outcome in outcomes for why in outcome.skipped).items():
        print(f"skipped {count}: {reason}")
    passed = sum(outcome.passed for outcome in outcomes)
    failed = sum(outcome.failed for outcome in outcomes)
    print(f"processor time: {sum(outcome.seconds for outcome in outcomes):.1f} s")
    print(f"{passed} passed, {failed} failed")
    sys.exit(failed > 0 or not jobs)


if __name__ == "__main__":
    main()
