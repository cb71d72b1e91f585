#!/usr/bin/env python3
"""Measures aspcount beside clingo, checks every result, and prints tables in Markdown.

docs/benchmarks.md gives the method. $ASPCOUNT and $CLINGO name other binaries.
"""
import argparse
import os
import platform
import re
import subprocess
import sys
import tempfile
from pathlib import Path

from measure import GNU_TIME, ROOT, Bench
from outside import OUTSIDE_TABLES, Problem, read_problems
from plot import time_against_size
from sections import TABLES, Rows

PAGE = ROOT / "docs/benchmarks.md"
PICTURE = "time-against-size.svg"
OWN_SECTIONS = [*TABLES, "plot"]
SECTIONS = [*OUTSIDE_TABLES, *OWN_SECTIONS]


def print_table(rows: Rows) -> str:
    """Prints each row as soon as it is measured, and returns the whole."""
    headings = next(rows)
    widths = [28] + [max(len(heading), 7) for heading in headings[1:]]
    lines = []

    def show(cells: list[str]) -> None:
        padded = [cell.rjust(width) for cell, width in zip(cells[1:], widths[1:])]
        lines.append("| " + " | ".join([cells[0].ljust(widths[0]), *padded]) + " |")
        print(lines[-1], flush=True)

    show(headings)
    show(["-" * widths[0]] + ["-" * (width - 1) + ":" for width in widths[1:]])
    for row in rows:
        show(row)
    return "\n".join(lines)


def machine(bench: Bench) -> str:
    details = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.*)", details.read_text() if details.exists() else "")
    gigabytes = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") / 2**30
    solvers = [bench.aspcount_path] + [bench.clingo_path] * bench.has_clingo()
    versions = (subprocess.check_output([solver, "--version"], text=True).splitlines()[0]
                for solver in solvers)
    return (f"{model[1] if model else platform.machine()}, {os.cpu_count()} cores,"
            f" {gigabytes:.0f} GB, {platform.system()}; {'; '.join(versions)}.")


def with_section(page: str, name: str, content: str) -> str:
    before, opening, rest = page.partition(f"<!-- begin {name} -->")
    _, closing, after = rest.partition(f"<!-- end {name} -->")
    if not closing:
        raise ValueError(f"the page has no markers for {name}")
    return f"{before}{opening}\n\n{content}\n\n{closing}{after}"


def run_section(bench: Bench, name: str, problems: list[Problem], picture_folder: Path) -> str:
    print(f"\n## {name}\n", flush=True)
    if name in OUTSIDE_TABLES:
        return print_table(OUTSIDE_TABLES[name](bench, problems))
    if name in TABLES:
        return print_table(TABLES[name](bench))
    picture_folder.mkdir(exist_ok=True)
    (picture_folder / PICTURE).write_text(time_against_size(bench))
    print(f"wrote {picture_folder / PICTURE}")
    return f"![Time against size, for aspcount and clingo]({PICTURE})"


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sections", nargs="*", metavar="SECTION",
                        help=f"any of {', '.join(SECTIONS)}; by default the first five"
                             " with --cases, and the others without")
    parser.add_argument("--cases", type=Path, action="append", default=[], metavar="FOLDER",
                        help="a folder of cases from outside the project; may be repeated")
    parser.add_argument("--match", default="", metavar="REGEX", help="only programs so named")
    parser.add_argument("--limit", type=float, default=Bench.limit, metavar="SECONDS",
                        help="for one run (default: %(default)s)")
    parser.add_argument("--short-limit", type=float, default=Bench.short_limit, metavar="SECONDS",
                        help="for the plot, and for clingo on counts beyond enumeration"
                             " (default: %(default)s)")
    parser.add_argument("--write", action="store_true", help="put the results into the docs")
    options = parser.parse_args()
    if unknown := set(options.sections) - set(SECTIONS):
        parser.error(f"no such section: {', '.join(sorted(unknown))}")
    if options.write and options.match:
        parser.error("--write with --match would drop rows from the docs")
    if not options.cases and set(options.sections) & set(OUTSIDE_TABLES):
        parser.error(f"{', '.join(OUTSIDE_TABLES)} need --cases")
    options.sections = options.sections or (list(OUTSIDE_TABLES) if options.cases else OWN_SECTIONS)
    return options


def main() -> None:
    options = parse_options()
    aspcount = os.path.abspath(os.environ.get("ASPCOUNT", ROOT / "aspcount"))
    for program, remedy in ((aspcount, "make"), (GNU_TIME, "make setup bench")):
        if not os.access(program, os.X_OK):
            sys.exit(f"{program} is missing: run '{remedy}'")
    try:
        problems = [problem for folder in options.cases for problem in read_problems(folder)]
    except (OSError, ValueError) as fault:
        sys.exit(str(fault))

    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(aspcount, os.environ.get("CLINGO", "clingo"), Path(scratch), options.match,
                      options.limit, options.short_limit)
        print(setting := machine(bench))
        for name in options.sections:
            content = run_section(bench, name, problems,
                                  PAGE.parent if options.write else ROOT / "build")
            if options.write:
                page = with_section(PAGE.read_text(), "machine", setting)
                PAGE.write_text(with_section(page, name, content))
    if bench.faults:
        sys.exit("\n" + "\n".join(bench.faults))


if __name__ == "__main__":
    main()
