#!/usr/bin/env python3
"""How often each estimator's 95% intervals hold the truth. $ASPCOUNT names another binary."""
import argparse
import json
import os
import subprocess
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from random import Random
from typing import Any

from known_counts import FAMILIES, SKEWED, Program
from measure import ROOT
from run import PAGE, print_table, with_section
from sections import Rows

# The proved intervals are far from tight at any tolerance, so theirs are wide, which is quicker.
TOLERANCES = {"rejection": 0.3, "hashing": 0.5, "importance": 0.1}
KINDS = ("count", "weight", "plausibility")
LEAST_SHARE = 0.93


@dataclass(frozen=True)
class Trial:
    method: str
    family: str
    kind: str  # one of KINDS, or "none" for a run with no estimate
    holds: bool


def ask(aspcount: str, program: Program, *options: str) -> Any:
    command = [aspcount, "--json", "--threads=1", *program.options, *options]
    return json.loads(subprocess.run(command, input=program.text, capture_output=True, text=True,
                                     check=True, timeout=600).stdout)


def verdicts(truth: Any, estimate: Any) -> Iterator[tuple[str, bool]]:
    yield "count", int(estimate["low"]) <= int(truth["count"]) <= int(estimate["high"])
    if "weight" in truth:
        low, high = Fraction(estimate["weight_low"]), Fraction(estimate["weight_high"])
        yield "weight", low <= Fraction(truth["weight"]) <= high
    for exact, share in zip(truth["questions"], estimate["questions"]):
        yield "plausibility", share["low"] <= exact["plausibility"] <= share["high"]


def trials(aspcount: str, programs_each: int, seeds: int) -> Iterator[Trial]:
    for family in FAMILIES:
        for number in range(programs_each):
            program = family(Random(number))
            question = ["--question", program.question] if number % 3 == 2 else []
            truth = ask(aspcount, program, *question)
            for method, tolerance in TOLERANCES.items():
                for seed in range(seeds * number, seeds * number + seeds):
                    reply = ask(aspcount, program, *question, f"--approximate={tolerance}",
                                f"--engine={method}", f"--seed={seed}")
                    found = (verdicts(truth, reply["estimate"]) if "estimate" in reply
                             else [("none", reply["count"] == truth["count"])])
                    yield from (Trial(method, family.__name__, *verdict) for verdict in found)


def outcomes(done: list[Trial], method: str, kind: str) -> list[bool]:
    return [trial.holds for trial in done if (trial.method, trial.kind) == (method, kind)]


def faults(done: list[Trial]) -> Iterator[str]:
    for method in TOLERANCES:
        if not outcomes(done, method, "count") or not all(outcomes(done, method, "none")):
            yield f"{method}: there is no estimate at all, or an exact count is wrong"
        for kind in KINDS:
            held = outcomes(done, method, kind)
            if sum(held) < LEAST_SHARE * len(held):
                yield f"{method}: only {sum(held)} of {len(held)} intervals hold the {kind}"


def table(done: list[Trial]) -> Rows:
    def row(title: str, some: list[Trial], kind: str) -> list[str]:
        cells = (outcomes(some, method, kind) for method in TOLERANCES)
        return [title, *(f"{sum(held) / len(held):.1%} of {len(held)}" if held else ""
                         for held in cells)]

    yield ["Interval of the", *(f"{name} at {tolerance}" for name, tolerance in TOLERANCES.items())]
    for kind in KINDS:
        yield row(kind, done, kind)
    for family in SKEWED:
        yield row(f"count, {family.__name__.replace('_', ' ')} only",
                  [trial for trial in done if trial.family == family.__name__], "count")
    yield ["runs with no estimate",
           *(str(len(outcomes(done, name, "none"))) for name in TOLERANCES)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--programs", type=int, default=15, help="of each family")
    parser.add_argument("--seeds", type=int, default=3, help="for each program and method")
    parser.add_argument("--write", action="store_true", help="put the table into the docs")
    options = parser.parse_args()
    done = list(trials(os.environ.get("ASPCOUNT", str(ROOT / "aspcount")), options.programs,
                       options.seeds))
    content = print_table(table(done))
    if options.write:
        size = f"{len(FAMILIES) * options.programs} programs, with {options.seeds} seeds for each:"
        PAGE.write_text(with_section(PAGE.read_text(), "honesty", f"{size}\n\n{content}"))
    if found := list(faults(done)):
        sys.exit("\n".join(found))


if __name__ == "__main__":
    main()
