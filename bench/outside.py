"""Cases that come from outside the project, in folders that docs/benchmarks.md describes, and their
tables. Each table yields its headings, and then its rows."""
import csv
import json
import re
import shlex
import statistics
from collections.abc import Callable
from dataclasses import dataclass, replace
from decimal import Decimal
from pathlib import Path

from measure import Bench, Run, aspcount_count, clingo_count
from sections import Rows, cost, figure, magnitude, ratio

TASKS = {
    "decide": "One answer set, or none",
    "optimise": "A proven optimum",
    "count": "An exact count",
}
OUR_OPTIONS: dict[str, list[str]] = {
    "decide": ["-n1", "-q"],
    "optimise": ["-n1", "-q", "--optimal"],
    "count": [],
}
CLINGO_OPTIONS = {
    "decide": [["-n1", "--opt-mode=ignore"]],
    "optimise": [["--opt-strategy=usc"], ["--opt-strategy=bb"]],
    "count": [["-n0", "--opt-mode=ignore"]],
}

# clingo counts by listing, so it is not started on more answer sets than this.
MOST_TO_LIST = 10**9
# Added to each time in a mean, so that the shortest runs do not make it one of start-up times.
SHIFT_SECONDS = 0.05


@dataclass(frozen=True)
class Problem:
    name: str
    task: str
    arguments: list[str]
    result: str
    probabilities: dict[str, float]
    tolerance: float

    def has_result(self, result: str) -> bool:
        if not self.result.startswith("~"):
            return self.result in ("?", result)
        rounded = Decimal(self.result[1:])
        last_digit = Decimal(1).scaleb(int(rounded.as_tuple().exponent))
        return abs(Decimal(result) - rounded) <= last_digit

    def has_probabilities(self, output: str) -> bool:
        found = {" ".join(question["literals"]): question["plausibility"]
                 for question in json.loads(output)["questions"]}
        return all(atom in found and abs(found[atom] - wanted) <= self.tolerance
                   for atom, wanted in self.probabilities.items())

    @property
    def is_beyond_listing(self) -> bool:
        return (self.task == "count" and self.result != "?"
                and Decimal(self.result.lstrip("~")) > MOST_TO_LIST)


Table = Callable[[Bench, list[Problem]], Rows]


def problem_of(folder: Path, row: dict[str, str]) -> Problem:
    cells = {column: cell for column, cell in row.items() if cell not in ("-", "", None)}
    files = [Path(name) for name in cells.get("files", cells.get("file", "")).split()]
    task, result = cells.get("task", "count"), cells.get("result", cells.get("count", "?"))
    if not files:
        raise ValueError("it names no file")
    if missing := [str(path) for path in files if not (folder / path).is_file()]:
        raise ValueError(f"there is no file {missing[0]}")
    if task not in TASKS:
        raise ValueError(f"the task is '{task}', not one of {', '.join(TASKS)}")
    if task == "count" and not re.fullmatch(r"\?|\d+|~\d(\.\d+)?e\+?\d+", result):
        raise ValueError(f"'{result}' is no count")
    pairs = (pair.rpartition("=") for pair in cells.get("probabilities", "").split())
    return Problem(f"{cells.get('domain', files[-1].parent)} {files[-1].stem}", task,
                   [*(str(folder / path) for path in files), *shlex.split(cells.get("args", ""))],
                   result, {atom: float(value) for atom, _, value in pairs},
                   float(cells.get("tolerance", 1e-9)))


def read_problems(folder: Path) -> list[Problem]:
    problems = []
    with open(folder / "cases.tsv", newline="") as lines:
        rows = csv.DictReader(lines, delimiter="\t", quoting=csv.QUOTE_NONE)
        for row in rows:
            try:
                problems.append(problem_of(folder, row))
            except ValueError as fault:
                raise ValueError(f"{lines.name}:{rows.line_num}: {fault}") from None
    return problems


def our_result(task: str, output: str) -> str | None:
    count = aspcount_count(output)
    if count is None or task == "count":
        return count
    costs = " ".join(map(str, json.loads(output).get("optimum", [])))
    return "unsatisfiable" if count == "0" else costs if task == "optimise" else "satisfiable"


def clingo_result(task: str, output: str) -> str | None:
    count = clingo_count(output)
    if count is None or task == "count":
        return count
    found = re.search(r"^Optimization +: (.*)", output, re.MULTILINE)
    costs = found[1].strip() if found else ""
    return "unsatisfiable" if count == "0" else costs if task == "optimise" else "satisfiable"


def run_clingo(bench: Bench, problem: Problem, *more: str) -> Run:
    """The best of its strategies. A later one gets only the time that would make it the best."""
    if not bench.has_clingo() or problem.is_beyond_listing:
        return Run(0, trouble="too many" if bench.has_clingo() else "absent")
    runs: list[Run] = []
    for options in CLINGO_OPTIONS[problem.task]:
        limit = min((run.seconds for run in runs if not run.trouble), default=bench.limit)
        command = [bench.clingo_path, "-q", *options, *more, *problem.arguments]
        runs.append(bench.measure(command, limit,
                                  lambda output: clingo_result(problem.task, output),
                                  lambda run: problem.has_result(run.result), may_fail=True))
    return min(runs, key=lambda run: (bool(run.trouble), run.seconds))


def run_ours(bench: Bench, problem: Problem, threads: int = 1) -> Run:
    command = [bench.aspcount_path, "--json", f"--threads={threads}", *OUR_OPTIONS[problem.task]]
    return bench.measure(command + problem.arguments, bench.limit,
                         lambda output: our_result(problem.task, output),
                         lambda run: (problem.has_result(run.result)
                                      and problem.has_probabilities(run.output)))


def run_both(bench: Bench, problem: Problem) -> tuple[Run, Run]:
    """Where the result is not known, aspcount's is the one that clingo is held to."""
    ours = run_ours(bench, problem)
    if problem.result == "?" and not ours.trouble:
        problem = replace(problem, result=ours.result)
    return ours, run_clingo(bench, problem)


def chosen(bench: Bench, problems: list[Problem], task: str) -> list[Problem]:
    return [problem for problem in problems
            if problem.task == task and re.search(bench.pattern, problem.name)]


def case_by_case(task: str) -> Table:
    def table(bench: Bench, problems: list[Problem]) -> Rows:
        yield ["Case", "Result", "Seconds", "MB", "clingo s", "clingo MB", "Ratio"]
        for problem in chosen(bench, problems, task):
            ours, peer = run_both(bench, problem)
            yield [problem.name, magnitude(ours) if task == "count" else ours.result, *cost(ours),
                   *cost(peer), ratio(ours, peer)]
    return table


def mean_ratio(pairs: list[tuple[Run, Run]], limit: float) -> str:
    def time(run: Run) -> float:
        return (2 * limit if run.trouble else run.seconds) + SHIFT_SECONDS

    ratios = [time(ours) / time(peer) for ours, peer in pairs]
    return figure(statistics.geometric_mean(ratios)) if ratios else ""


def either_solves(pairs: list[tuple[Run, Run]]) -> list[tuple[Run, Run]]:
    return [(ours, peer) for ours, peer in pairs
            if not peer.trouble or (peer.was_stopped and not ours.trouble)]


def summary(bench: Bench, problems: list[Problem]) -> Rows:
    yield ["Task", "Cases", "Limit s", "Solved", "clingo solved", "Ratio, both solve",
           "Ratio, either solves"]
    for task, title in TASKS.items():
        pairs = [run_both(bench, problem) for problem in chosen(bench, problems, task)]
        both = [(ours, peer) for ours, peer in pairs if not ours.trouble and not peer.trouble]
        if pairs:
            yield [title, str(len(pairs)), f"{bench.limit:g}",
                   str(sum(not ours.trouble for ours, _ in pairs)),
                   str(sum(not peer.trouble for _, peer in pairs)),
                   mean_ratio(both, bench.limit),
                   "" if task == "count" else mean_ratio(either_solves(pairs), bench.limit)]


def two_threads(bench: Bench, problems: list[Problem]) -> Rows:
    yield ["Task", "Solved", "clingo -t2 solved", "Ratio, either solves", "Runs over a second",
           "Their speed-up"]
    for task in ("decide", "optimise"):
        runs = [(run_ours(bench, problem), run_ours(bench, problem, 2),
                 run_clingo(bench, problem, "-t2")) for problem in chosen(bench, problems, task)]
        long = either_solves([(one, two) for one, two, _ in runs if one.seconds > 1])
        if runs:
            yield [TASKS[task], str(sum(not two.trouble for _, two, _ in runs)),
                   str(sum(not peer.trouble for _, _, peer in runs)),
                   mean_ratio(either_solves([(two, peer) for _, two, peer in runs]), bench.limit),
                   str(len(long)), mean_ratio(long, bench.limit)]


OUTSIDE_TABLES: dict[str, Table] = {task: case_by_case(task) for task in TASKS}
OUTSIDE_TABLES["summary"] = summary
OUTSIDE_TABLES["two-threads"] = two_threads
