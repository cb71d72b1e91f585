#!/usr/bin/env python3
"""Compares aspcount with clingo on seeded random programs, and shrinks each difference.

The exit status is 0 if there was no difference, 1 if there was, and 2 if nothing could be compared.
"""
from __future__ import annotations

import argparse
import os
import shlex
import shutil
import sys
import time
from collections import Counter
from pathlib import Path
from typing import Iterator

from cases import FAMILIES, MODES, Case, case_of_seed, read_case
from comparison import Comparison, Difference
from shrinking import shrink
from solvers import Aspcount, Rejected, Skip, find_clingo


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("--seed", type=int, default=1, help="the first seed (default: 1)")
    add("--count", type=int, default=1000, help="how many seeds (default: 1000)")
    add("--mode", choices=MODES, help="what to compare (default: a mix)")
    add("--family", choices=FAMILIES, help="which programs (default: a mix)")
    add("--print", type=int, metavar="SEED", help="print that seed's program and stop")
    add("--old", action="store_true", help="with --print: the program for a clingo before 5.6")
    add("--replay", type=Path, nargs="+", metavar="FILE", help="compare on files instead of seeds")
    add("--aspcount", default=os.environ.get("ASPCOUNT", "./aspcount"), metavar="PATH",
        help="default: $ASPCOUNT, or ./aspcount")
    add("--library", type=Path, metavar="PATH",
        help="libaspcount.so, to run most programs faster than the command can start, or "
        "libfavouring.so, which also runs every method of the portfolio")
    add("--clingo", metavar="PATH", help="default: $CLINGO, or clingo")
    add("--time-limit", type=float, default=10, metavar="SECONDS",
        help="for each run of a solver (default: 10)")
    add("--differences", type=int, default=1, metavar="N", help="stop after N (default: 1)")
    add("--shrink-for", type=float, default=60, metavar="SECONDS",
        help="the most time to spend on shrinking one difference (default: 60)")
    add("--findings", type=Path, default=Path("build/findings"), metavar="DIRECTORY",
        help="where shrunk programs go (default: build/findings)")
    return parser.parse_args()


def named_cases(arguments: argparse.Namespace, modern: bool) -> Iterator[tuple[str, Case]]:
    if arguments.replay:
        for path in arguments.replay:
            yield path.stem, read_case(path.read_text(encoding="utf-8"))
    else:
        for seed in range(arguments.seed, arguments.seed + arguments.count):
            yield f"seed-{seed}", case_of_seed(seed, modern, arguments.mode, arguments.family)


def report(arguments: argparse.Namespace, comparison: Comparison, name: str, case: Case,
           first: Difference) -> None:
    deadline, latest = time.monotonic() + arguments.shrink_for, first

    def fails_alike(candidate: Case) -> bool:
        nonlocal latest
        try:
            if time.monotonic() < deadline:
                comparison.check(candidate)
        except Difference as difference:
            if difference.kind == first.kind:
                latest = difference
                return True
        except (Skip, Rejected, ValueError, ZeroDivisionError):
            pass  # the step has broken the program, or the form of a weighted rule
        return False

    remarks = comparison.remarks.copy()
    smallest = shrink(case, fails_alike)
    comparison.remarks = remarks
    arguments.findings.mkdir(parents=True, exist_ok=True)
    path = arguments.findings / f"{name}.lp"
    path.write_text(smallest.text(), encoding="utf-8")
    command = [sys.argv[0], "--aspcount", arguments.aspcount, "--clingo", comparison.clingo.path,
               *[f"--library={arguments.library}"] * bool(arguments.library), "--replay", str(path)]
    print(f"{name}: {latest}\n\n{smallest.text()}\nReplay: {shlex.join(command)}\n", flush=True)


class Tally:
    def __init__(self) -> None:
        self.agreed: Counter[str] = Counter()
        self.sizes: Counter[str] = Counter()
        self.skipped: Counter[str] = Counter()
        self.differences = 0

    def show(self, comparison: Comparison) -> None:
        def parts(counter: Counter[str]) -> str:
            return ", ".join(f"{name}: {count}" for name, count in sorted(counter.items()))

        print(f"clingo {'.'.join(map(str, comparison.clingo.version))}: "
              f"{sum(self.agreed.values())} programs agree, {self.differences} differ, "
              f"{sum(self.skipped.values())} skipped")
        for heading, counter in (("by mode", self.agreed), ("by answer sets", self.sizes),
                                 ("skipped", self.skipped), ("runs left out", comparison.remarks),
                                 ("parts won when favoured", comparison.wins)):
            if any(counter.values()):
                print(f"  {heading}: {parts(counter)}")


def compare_all(arguments: argparse.Namespace, comparison: Comparison, tally: Tally) -> None:
    for name, case in named_cases(arguments, comparison.clingo.is_modern()):
        if sys.stderr.isatty():
            print(name, end="\r", file=sys.stderr)
        try:
            count = comparison.check(case)
            tally.agreed[case.mode] += 1
            tally.sizes["none" if count == 0 else "one" if count == 1 else "several"] += 1
        except Skip as reason:
            tally.skipped[str(reason)] += 1
        except Difference as difference:
            tally.differences += 1
            report(arguments, comparison, name, case, difference)
            if tally.differences == arguments.differences:
                return


def main() -> int:
    arguments = parse_arguments()
    if arguments.print is not None:
        case = case_of_seed(arguments.print, not arguments.old, arguments.mode or MODES[0],
                            arguments.family)
        print(case.text(), end="")
        return 0
    if not shutil.which(arguments.aspcount):
        raise OSError(f"{arguments.aspcount} is not there; run 'make'")
    clingo = find_clingo(arguments.clingo, arguments.time_limit)
    if not clingo:
        raise OSError("no clingo found; install it (Debian's package 'gringo'), or set $CLINGO")

    aspcount = Aspcount(arguments.aspcount, arguments.library, arguments.time_limit)
    comparison, tally = Comparison(aspcount, clingo), Tally()
    try:
        compare_all(arguments, comparison, tally)
    except KeyboardInterrupt:
        print("Interrupted.")
    finally:
        aspcount.close()
    tally.show(comparison)
    return 1 if tally.differences else 0 if tally.agreed else 2


if __name__ == "__main__":
    try:
        sys.exit(main())
    except OSError as error:
        print(f"fuzz: {error}", file=sys.stderr)
        sys.exit(2)
