#!/usr/bin/env python3
"""Fits and tests the models of human reasoning, for the tables and the plot of docs/modelling.md.

Every fit starts afresh, from t(_), since the numbers in the files have seen all of the data.
"""
import argparse
import csv
import json
import math
import os
import re
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import replace
from pathlib import Path
from statistics import mean
from typing import Any

from scatter import FITTED, UNSEEN, Panel, Point, draw, points_of, root_mean_square_error

HERE = Path(__file__).resolve().parent
ASPCOUNT = os.environ.get("ASPCOUNT", str(HERE.parent / "aspcount"))
FOLDS = 8

Row = tuple[str, str, int]  # given, observed, count


def unfitted(name: str) -> str:
    """The text of a model with no number in its weights, to be run from any folder."""
    path = HERE / name
    program = re.sub(r"\bt\([\d.]+\)::", "t(_)::", path.read_text())
    return re.sub(r'(?m)^#include "(.*)"\.$', lambda found: unfitted(str(path.parent / found[1])),
                  program)


def table(name: str) -> list[Row]:
    lines = [line for line in (HERE / name).read_text().splitlines() if not line.startswith("#")]
    return [(row["given"], row["observed"], int(row["count"])) for row in csv.DictReader(lines)]


def aspcount(program: str, mode: str, rows: list[Row], *options: str) -> Any:
    with tempfile.NamedTemporaryFile("w", suffix=".csv", newline="") as file:
        csv.writer(file).writerows([("given", "observed", "count"), *rows])
        file.flush()
        done = subprocess.run([ASPCOUNT, "--json", mode, file.name, *options], input=program,
                              text=True, capture_output=True)
    if done.returncode:
        sys.exit(done.stderr)
    return json.loads(done.stdout)


def fit(program: str, rows: list[Row], *options: str) -> Any:
    result = aspcount(program, "--fit", rows, *options)["fit"]
    if not result["converged"]:
        sys.exit("a fit did not converge")
    return result


def predict(program: str, rows: list[Row], *options: str) -> list[Point]:
    return points_of(aspcount(program, "--predict", rows, *options)["prediction"])


def observations(rows: list[Row]) -> list[Point]:
    """Each with the prediction of guessing: an even share."""
    people: Counter[str] = Counter()
    for given, _, count in rows:
        people[given] += count
    answers = Counter(given for given, _, _ in rows)
    return [Point(given, outcome, 100 * count / people[given], 100 / answers[given])
            for given, outcome, count in rows]


def hold_out(program: str, rows: list[Row], kind_of: Callable[[str], str]) -> list[Point]:
    """Predicts each kind of given from a fit to all the other kinds."""
    points = []
    for kind in sorted({kind_of(row[0]) for row in rows}):
        fitted = fit(program, [row for row in rows if kind_of(row[0]) != kind])["program"]
        points += predict(fitted, [row for row in rows if kind_of(row[0]) == kind])
    return points


def markdown(heading: list[str], *lines: list[object]) -> Iterator[str]:
    yield f"| {' | '.join(heading)} |"
    yield "|---" * len(heading) + "|"
    for line in lines:
        cells = (f"{cell:.1f}" if isinstance(cell, float) else str(cell) for cell in line)
        yield f"| {' | '.join(cells)} |"


def moods_of(given: str) -> str:
    """In either order: ae1 and ea2 are one syllogism with the premises exchanged."""
    return "".join(sorted(given.removeprefix("task(")[:2]))


def sampling_error(rows: list[Row]) -> float:
    """What the true shares would score against a table of this size."""
    people = sum(count for given, _, count in rows if given == rows[0][0])
    return math.sqrt(mean(p.observed * (100 - p.observed) for p in observations(rows))
                     / (people - 1))


def syllogisms() -> Iterator[str]:
    program, rows = unfitted("syllogisms/model.lp"), table("syllogisms/ragni2016.csv")
    result = fit(program, rows, f"--folds={FOLDS}")
    weights = len(result["weights"])
    return markdown(
        ["Shares from", "Weights", "Error"],
        ["Guessing", 0, root_mean_square_error(observations(rows))],
        ["Fit: all 64 syllogisms", weights, 100 * result["rmse"]],
        [f"Prediction: {FOLDS} folds", weights, 100 * result["held_out_rmse"]],
        ["Prediction: each pair of moods held out", weights,
         root_mean_square_error(hold_out(program, rows, moods_of))],
        ["The true shares, as expected from sampling alone", "", sampling_error(rows)])


def principles() -> Iterator[str]:
    """A weight of 1 waives every objection, which takes the principle out."""
    program, rows = unfitted("syllogisms/model.lp"), table("syllogisms/ragni2016.csv")
    whole = fit(program, rows)
    lines: list[list[object]] = []
    for weight in whole["weights"]:
        head = weight["heads"][0]
        without = fit(program.replace(f"t(_)::{head}", head), rows)
        lines.append([re.findall(r"\w+", head)[1].replace("_", " "), f"{weight['values'][0]:.2f}",
                      f"{100 * without['rmse']:.2f}",
                      round(whole["log_likelihood"] - without["log_likelihood"])])
    return markdown(["Principle", "Weight", "Error of the fit without it", "Log-likelihood lost"],
                    *lines)


def selection_points() -> tuple[list[Point], list[Point]]:
    result = fit(unfitted("selection/model.lp"), table("selection/selections.csv"), "--folds=3")
    return points_of(result), points_of(result, "held_out_share")


def selection() -> Iterator[str]:
    def errors(points: list[Point]) -> list[float]:
        versions = dict.fromkeys(point.given for point in points)
        parts = [[point for point in points if point.given == version] for version in versions]
        return [root_mean_square_error(part) for part in (*parts, points)]

    fitted, held_out = selection_points()
    weights = unfitted("selection/model.lp").count("t(_)::")
    return markdown(
        ["Shares from", "Weights", "Abstract", "Everyday", "Deontic", "All"],
        ["Guessing", 0, *errors(observations(table("selection/selections.csv")))],
        ["Fit: all three versions", weights, *errors(fitted)],
        ["Prediction: each version held out", weights, *errors(held_out)])


def experiments() -> list[list[Row]]:
    return [table(f"suppression/{name}.csv") for name in ("byrne", "dieussaert")]


def drawn(points: list[Point]) -> list[Point]:
    """The other half of the rows mirrors these."""
    return [point for point in points if point.outcome == "drawn"]


def suppression_points() -> list[list[Point]]:
    fitted = fit(unfitted("suppression/weighted.lp"), experiments()[0])["program"]
    return [drawn(predict(fitted, rows)) for rows in experiments()]


def suppression() -> Iterator[str]:
    def errors(both: list[list[Point]]) -> list[str]:
        return [f"{mean(abs(p.predicted - p.observed) for p in points):.1f}"
                f" ({root_mean_square_error(points):.1f})" for points in both]

    program = unfitted("suppression/weighted.lp")
    guessed = [drawn(observations(rows)) for rows in experiments()]
    even = [drawn(predict(program, rows, "--assume=not lapse")) for rows in experiments()]
    copied = [[replace(point, predicted=first.observed) for point, first in zip(points, guessed[0])]
              for points in guessed]
    return markdown(
        ["Shares from", "Weights", "Byrne", "Dieussaert"],
        ["Guessing", 0, *errors(guessed)],
        ["The paper's programs", 0, *errors(even)],
        ["Weights fitted to Byrne", program.count("t(_)::"), *errors(suppression_points())],
        ["Byrne's own percentages", len(guessed[0]), *errors(copied)])


def plot() -> Iterator[str]:
    def column(task: str, test: str, fitted: list[Point], unseen: list[Point]) -> list[Panel]:
        return [Panel(f"{task}: fit", fitted, FITTED), Panel(f"Prediction: {test}", unseen, UNSEEN)]

    result = fit(unfitted("syllogisms/model.lp"), table("syllogisms/ragni2016.csv"),
                 f"--folds={FOLDS}")
    return draw([
        column("Syllogisms", f"{FOLDS} folds", points_of(result),
               points_of(result, "held_out_share")),
        column("Selection task", "a version held out", *selection_points()),
        column("Suppression task", "another experiment", *suppression_points())])


def main() -> None:
    reports = {report.__name__: report
               for report in (syllogisms, principles, selection, suppression, plot)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("report", choices=reports)
    print("\n".join(reports[parser.parse_args().report]()))


if __name__ == "__main__":
    main()
