"""Random command lines for clingo, and what their JSON must have in common in any solver.

Which answer sets come first, and which steps lead to an optimum, is up to the search. So a run is
boiled down to the rest.
"""
from __future__ import annotations

import json
import re
from typing import Any

from ground_programs import GroundGenerator
from solvers import Aspcount, Clingo, Run, Skip

TUNING = ("--configuration=crafty", "--conf=trendy", "--opt-strategy=usc", "--seed=3", "-t2",
          "--parallel-mode=3,split", "--sign-def=rnd", "--no-init-moms", "--stats", "-Wnone",
          "--restarts=L,100", "--backprop", "--time-limit=600")


def domain_options(generator: GroundGenerator) -> list[str]:
    modifier = generator.pick("5,16", "3,16", "false,show", "true,show")
    return ["--enum-mode=domRec", "--heuristic=Domain", f"--dom-mod={modifier}", "-n0"]


def cost_options(generator: GroundGenerator, may_stop_early: bool) -> list[str]:
    mode = generator.pick("opt", "optN", "optN", "enum", "ignore")
    bounds = generator.several(0, generator.pick(0, 0, 2), lambda: f",{generator.pick(-1, 0, 2)}")
    number = generator.pick("0", "-n 0", "--models=0")
    options = [f"--opt-mode={mode}{''.join(bounds)}"] if generator.chance(0.8) else []
    return options + ([] if may_stop_early and generator.chance(0.3) else [number])


def command_line(generator: GroundGenerator) -> list[str]:
    reasoning = generator.pick("answers", "answers", "answers", "consequences", "domain")
    if reasoning == "domain":
        options = [*domain_options(generator), "--opt-mode=ignore"]
    elif reasoning == "consequences":
        options = [generator.pick("--enum-mode=brave", "--enum-mode=cautious", "-ebrave"), "0",
                   f"--opt-mode={generator.pick('ignore', 'optN', 'enum')}"]
    elif generator.dialect.costs:
        options = cost_options(generator, may_stop_early=True)
    else:
        options = ["--opt-mode=ignore", generator.pick("-V1", "0", "-n 0", "--model=0", "-n3")]
    if reasoning == "answers" and (generator.dialect.projection or generator.chance(0.15)):
        modes = ("", "=auto", "=show", "=project") if generator.dialect.modern else ("",)
        options.append("--project" + generator.pick(*modes))
    if generator.chance(0.3):
        options.append(generator.pick("-q", "--quiet=1", "--quiet=0,2", "-q1,1"))
    if generator.chance(0.4):
        options.append(generator.pick(*TUNING))
    generator.random.shuffle(options)
    return options


def has(options: list[str], *parts: str) -> bool:
    return any(part in option for option in options for part in parts)


def settled_by(options: list[str], done: Run) -> dict[str, Any]:
    """What the program and the options settle of a run."""
    status = done.status
    if not done.output:
        return {"status": status}
    run = json.loads(done.output)
    models = run["Models"]
    witnesses = [(sorted(witness.get("Value", [])), witness.get("Costs"))
                 for witness in run["Call"][0].get("Witnesses", [])]
    optimises = "Costs" in models and not has(options, "=enum")
    lists_all = any(option in ("0", "-n0", "-n 0") or option.endswith(("models=0", "model=0"))
                    for option in options)
    if not (lists_all or optimises) and models["Number"]:
        # A solver may or may not see that the last answer set it was asked for is the last of all.
        return {"found": models["Number"], "satisfiable": status in (10, 30)}

    settled = {"status": status, "result": run["Result"], "more": models["More"]}
    is_printed = not has(options, "-q", "--quiet=1") or has(options, "--quiet=0")
    if has(options, "brave", "cautious"):
        return {**settled, "atoms": [] if "-q" in options else [each[0] for each in witnesses[-1:]]}
    if optimises:
        settled["costs"] = models["Costs"]
        if not has(options, "optN"):
            return settled
        settled["optimal"] = models["Optimal"]
        witnesses = witnesses[-models["Optimal"]:]
    else:
        settled["number"] = models["Number"]
    if is_printed and not has(options, "--project"):  # which may show any representative
        settled["witnesses"] = sorted(witnesses, key=str)
    return settled


def settled_in_both(aspcount: Aspcount, clingo: Clingo, program: str,
                    options: list[str]) -> tuple[dict[str, Any], dict[str, Any]]:
    theirs = clingo.call(program, options)
    if theirs.status is None or theirs.status < 0:
        raise Skip("clingo ran out of time" if theirs.status is None else "clingo crashed")
    ours = aspcount.stand_in(program, ["--outf=2", *options])
    if "domRec gives" in ours.errors or re.search("domRec ignored|may depend on", theirs.errors):
        raise Skip("the result depends on clingo's search or preprocessing")
    return settled_by(options, ours), settled_by(options, theirs)


def excuse(aspcount: Aspcount, clingo: Clingo, program: str, options: list[str],
           found: dict[str, Any], expected: dict[str, Any]) -> None:
    """Skips the case if the difference is one of those in docs/clingo.md."""
    every = settled_in_both(aspcount, clingo, program, ["--opt-mode=enum", "0"])
    ours, theirs = (each["witnesses"] for each in every)
    if ours and theirs and len(ours[0][1] or []) != len(theirs[0][1] or []):
        raise Skip("one grounder sees that a level has no costs")

    bound = re.search(r"--opt-mode=\w+,(\S+)", " ".join(options))
    if bound and expected.get("result") == "UNSATISFIABLE":
        most = [int(number) for number in bound[1].split(",")]
        if found.get("status") != 20 and any(costs[:len(most)] <= most for _, costs in theirs):
            raise Skip("clingo loses the answer sets within a bound")

    if has(options, "brave", "cautious") and "#project" in program:
        if "[true]" in program:
            raise Skip("a true external is no fact to clingo")
        mine, other = (set(sum(each.get("atoms", []), [])) for each in (found, expected))
        if mine < other and found["status"] == expected["status"]:
            raise Skip("clingo adds the atoms that it has merged with #project atoms")

    if has(options, "domRec"):
        sets = {frozenset(atoms) for atoms, _ in theirs}
        is_maximal = has(options, "=3,", "=true,")
        extreme = [one for one in sets
                   if not any(one < other if is_maximal else other < one for other in sets)]
        listed = {frozenset(atoms) for atoms, _ in found.get("witnesses", [])}
        if found.get("number") == len(extreme) and listed <= set(extreme):
            raise Skip("clingo's domRec is not by the subset order")
