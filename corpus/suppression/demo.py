#!/usr/bin/env python3
"""Counts the twelve cases of the suppression task and prints them beside the two experiments."""
import csv
import json
import os
import subprocess
from fractions import Fraction
from pathlib import Path

HERE = Path(__file__).resolve().parent
ASPCOUNT = os.environ.get("ASPCOUNT", str(HERE.parents[1] / "aspcount"))
EXPERIMENTS = ("byrne", "dieussaert")
ROW = "{:13}{:7}{:10}{:>5}{:>11}{:>8}{:>12}"


def main() -> None:
    lines = (HERE / "experiments.csv").read_text().splitlines()
    cases = list(csv.DictReader(line for line in lines if not line.startswith("#")))
    errors = dict.fromkeys(EXPERIMENTS, Fraction(0))

    print(ROW.format("Case", "Group", "Question", "Count", "Plausible", "Byrne", "Dieussaert"))
    for case in cases:
        program = HERE / f"{case['case']}-{case['group']}.lp"
        result = json.loads(subprocess.check_output([ASPCOUNT, "--json", str(program)]))
        question = result["questions"][0]
        percent = 100 * Fraction(question["ratio"])
        for experiment in EXPERIMENTS:
            errors[experiment] += abs(percent - int(case[experiment])) / len(cases)
        print(ROW.format(case["case"].replace("-", " "), "I" * int(case["group"]),
                         question["literals"][0], f"{question['count']}/{result['count']}",
                         f"{float(percent):.1f}%", *(f"{case[name]}%" for name in EXPERIMENTS)))
    means = (f"{float(errors[name]):.1f}" for name in EXPERIMENTS)
    print("\n{:46}{:>8}{:>12}".format("Mean absolute error, in percentage points", *means))


if __name__ == "__main__":
    main()
