"""Runs one case, and raises a Difference at the first thing that aspcount gets wrong."""
from __future__ import annotations

import json
import math
import re
import shlex
import tempfile
from collections import Counter
from dataclasses import replace
from fractions import Fraction
from pathlib import Path
from typing import Any

from cases import Case
from clingo_faults import padding, reason_to_reject, with_definite_chains
from command_lines import excuse, settled_in_both
from conditional_heads import has_conditional_head
from expected import (MOST_ANSWER_SETS, AnswerSet, clingo_models, constants, expected_result,
                      in_play, instrument, models_by_definition)
from solvers import Aspcount, Clingo, Model, Rejected, Run, Skip, run

ENGINES = ("enumerate", "decompose", "reference")
KEY_OF_OPTION = {"--models": "answer_sets", "--marginals": "marginals", "--brave": "brave",
                 "--cautious": "cautious", "--optimal": "optimum"}
BAD_INPUT, STOPPED = 1, 3
SLOWNESS, LEAST_SECONDS = 10, 0.01  # a shorter run of clingo's counts as this long


class Difference(Exception):
    """Shrinking keeps the kind, so that it does not wander from one fault to another."""

    def __init__(self, kind: str, options: list[str], detail: str) -> None:
        super().__init__(f"{kind}\n  aspcount {shlex.join(options)}\n  {detail}")
        self.kind = kind


def normalise(result: dict[str, Any]) -> dict[str, Any]:
    """Makes numbers numbers, and drops the order of atoms and the levels of no cost."""
    def share(figures: dict[str, Any]) -> dict[str, Any]:
        return {"count": int(figures["count"]), "ratio": Fraction(figures["ratio"])}

    forms: dict[str, Any] = {
        "count": int, "complete": bool, "weight": Fraction, "brave": sorted, "cautious": sorted,
        "questions": lambda questions: list(map(share, questions)),
        "answer_sets": lambda answer_sets: sorted(map(sorted, answer_sets)),
        "marginals": lambda marginals: {atom: share(each) for atom, each in marginals.items()},
        "optimum": lambda costs: [cost for cost in costs if cost],
        "samples": list, "parts_won": int,
    }
    return {key: forms[key](value) for key, value in result.items() if key in forms}


def describe(ours: Any, theirs: Any) -> str:
    if isinstance(ours, dict) and isinstance(theirs, dict):
        ours, theirs = list(ours.items()), list(theirs.items())
    if isinstance(ours, list) and isinstance(theirs, list):
        mine, other = Counter(map(str, ours)), Counter(map(str, theirs))
        if mine != other:
            return (f"only aspcount: {' '.join((mine - other).elements())[:400]}\n"
                    f"  only clingo:   {' '.join((other - mine).elements())[:400]}")
    return f"aspcount: {ours}\n  clingo:   {theirs}"


def sample_fault(samples: list[list[str]], wanted: int, answer_sets: list[AnswerSet]) -> str | None:
    """Each answer set must come up about as often as its weight says. By Hoeffding's inequality a
    fair sampler exceeds the margin less than once in 10^12 trials."""
    if len(samples) != (wanted if answer_sets else 0):
        return f"{len(samples)} samples"
    weights: dict[frozenset[str], float] = {}
    for answer_set in answer_sets:
        weights[answer_set.shown] = weights.get(answer_set.shown, 0) + float(answer_set.weight)
    drawn, total = Counter(frozenset(atoms) for atoms in samples), sum(weights.values())
    for shown in drawn.keys() | weights.keys():
        if shown not in weights:
            return f"{sorted(shown)} is no answer set"
        if abs(drawn[shown] - wanted * weights[shown] / total) > math.sqrt(15 * wanted):
            return f"{sorted(shown)} was drawn {drawn[shown]} times in {wanted}"
    return None


class Comparison:
    def __init__(self, aspcount: Aspcount, clingo: Clingo) -> None:
        self.aspcount = aspcount
        self.clingo = clingo
        self.may_use_library = False  # for the current case
        self.remarks: Counter[str] = Counter()  # the single runs that were left out, and why
        self.wins = Counter(dict.fromkeys(aspcount.entrants, 0))  # parts, while it was favoured

    def favourites(self, case: Case) -> list[list[str]]:
        """The options that favour each entrant. The library has no shards and no limits."""
        return [["--engine=auto", f"--favour={name}"] for name in self.aspcount.entrants
                if not case.has("--shard") and not case.has("--memory-limit")]

    def call(self, options: list[str], program: str) -> Run:
        return self.aspcount.call(program, options, self.may_use_library)

    def output(self, options: list[str], program: str) -> str | None:
        """None if a limit that the case asked for, or the reference engine's own, is in the way."""
        done = self.call(options, program)
        if done.status == 0:
            return done.output
        if "--engine=reference" in options and (
                done.status is None or re.search("error: .*reference engine", done.errors)):
            self.remarks["too large for the reference engine"] += 1
        elif done.status is None and re.search(r"--favour=\S*frontier/[1-9]", " ".join(options)):
            self.remarks["a forced order of the variables took too long"] += 1
        elif done.status == STOPPED and any("--memory-limit" in option for option in options):
            self.remarks["stopped by the memory limit"] += 1
        else:
            errors = re.findall(r".*(?:error|ERROR|Assertion).*", done.errors) or [done.errors]
            kind = "no result in time" if done.status is None else f"exit status {done.status}"
            raise Difference(kind, options, errors[0][:300])
        return None

    def result(self, options: list[str], program: str) -> dict[str, Any] | None:
        output = self.output(["--json", *options], program)
        try:
            return None if output is None else normalise(json.loads(output))
        except (ValueError, KeyError) as error:
            raise Difference("malformed JSON", options, repr(error)) from None

    def merged_result(self, options: list[str], program: str, parts: int) -> dict[str, Any] | None:
        with tempfile.TemporaryDirectory() as folder:
            paths = [Path(folder, f"{index}.json") for index in range(1, parts + 1)]
            for index, path in enumerate(paths, 1):
                output = self.output(["--json", f"--shard={index}/{parts}", *options], program)
                if output is None:
                    return None
                path.write_text(output)
            return self.result(["--merge", *map(str, paths)], "")

    def note_wins(self, options: list[str], result: dict[str, Any]) -> None:
        self.wins.update({option.partition("=")[2]: result["parts_won"] for option in options
                          if option.startswith("--favour")})

    def require(self, case: Case, options: list[str], result: dict[str, Any] | None,
                expected: dict[str, Any]) -> None:
        if result is None:
            return
        self.note_wins(options, result)
        keys = [KEY_OF_OPTION[name] for name in (option.partition("=")[0] for option in options)
                if name in KEY_OF_OPTION]
        if "#project" in case.program and case.has("--project"):
            keys = [key for key in keys if key != "answer_sets"]  # any representative will do
        if not expected["count"]:
            keys = [key for key in keys if key not in ("cautious", "optimum")]
        for key in keys + ["count", "complete", "questions"] + ["weight"] * ("weight" in result):
            if result.get(key) != expected[key]:
                raise Difference(f"wrong {key}", options, describe(result.get(key), expected[key]))

    def compare_answers(self, case: Case, expected: dict[str, Any]) -> None:
        """Listing would bypass the counter, so its marginals stand for its answer sets. It takes
        another path for a bare count."""
        runs = [["--engine=enumerate", "--models=0"], ["--engine=reference", "--models=0"],
                ["--engine=decompose", "--marginals"], ["--engine=decompose"]]
        runs += self.favourites(case) + [[*words, "--marginals"] for words in self.favourites(case)]
        for words in runs + [["--engine=auto"]] * case.is_thorough:
            options = [*words, "--threads=1", *case.options]
            self.require(case, options, self.result(options, case.program), expected)
        for words in self.favourites(case) or [["--engine=auto"]]:
            self.compare_one_answer(case, words, expected)

    def compare_one_answer(self, case: Case, words: list[str], expected: dict[str, Any]) -> None:
        """With no count to wait for, one answer set and consequences have methods of their own."""
        options = [*words, "--models=1", "--brave", "--cautious", "--threads=4", *case.options]
        result = self.result(options, case.program)
        if result is None:
            return
        self.note_wins(options, result)
        listed, every = result.get("answer_sets", []), expected["answer_sets"]
        if len(listed) != min(1, len(every)) or any(atoms not in every for atoms in listed):
            raise Difference("wrong answer_sets", options, describe(listed, every))
        for key in ("brave", "cautious") if every else ():
            if result.get(key) != expected[key]:
                raise Difference(f"wrong {key}", options, describe(result.get(key), expected[key]))

    def compare_reasoning(self, case: Case, answer_sets: list[AnswerSet],
                          expected: dict[str, Any]) -> None:
        words = [option for option in case.options if not option.startswith("--shard")]
        engines = [[f"--engine={engine}"] for engine in ENGINES + ("auto",) * case.is_thorough]
        for engine in engines + self.favourites(case):
            options = [*engine, *words]
            if case.has("--shard"):
                result = self.merged_result(options, case.program, int(case.values("--shard")[0]))
            else:
                result = self.result(options, case.program)
            self.require(case, options, result, expected)
            if result and case.has("--sample"):
                wanted = int(case.values("--sample")[0])
                if fault := sample_fault(result.get("samples", []), wanted, answer_sets):
                    raise Difference("wrong samples", options, fault)

    def compare_groundings(self, case: Case, expected: dict[str, Any]) -> None:
        """Each form of our grounding must read back, in both solvers, and so must clingo's."""
        def read_back(origin: str, text: str) -> None:
            result = self.result(["--models=0"], text)
            ours = result and result.get("answer_sets")
            if ours != expected["answer_sets"]:
                raise Difference(f"{origin} reads back wrong in aspcount", ["--models=0"],
                                 describe(ours, expected["answer_sets"]))

        read_back("clingo's aspif", self.clingo.aspif(case.program, constants(case)))
        for form in ("--ground=text", "--ground=aspif"):
            options = [form, *case.options]
            text = self.output(options, case.program) or ""
            read_back(form, text)
            try:
                models = self.clingo.models(text, ["--opt-mode=ignore"], MOST_ANSWER_SETS)
            except Rejected as error:
                raise Difference(f"clingo rejects {form}", options, str(error)) from None
            if listing(models) != expected["answer_sets"]:
                self.break_tie(text, [], models)
                raise Difference(f"{form} reads back wrong in clingo", options,
                                 describe(expected["answer_sets"], listing(models)))

    def compare_speed(self, case: Case) -> int:
        """The program is stratified, so its grounding is the facts of its one answer set."""
        theirs = run([self.clingo.path, "--warn=none", "--text"], case.program, self.clingo.seconds)
        if theirs.status != 0:
            raise Skip("clingo ran out of time" if theirs.status is None else "clingo crashed")
        options = ["--ground=text", "--threads=1"]
        ours = self.call(options, case.program)
        if ours.seconds > SLOWNESS * max(theirs.seconds, LEAST_SECONDS):
            raise Difference("slow grounding", options, "seconds of processor time: "
                             f"aspcount {ours.seconds:.2f}, clingo {theirs.seconds:.2f}")
        if ours.status is None:
            raise Skip("aspcount got too little of the processor")
        if ours.status:
            raise Difference(f"exit status {ours.status}", options, ours.errors[:300])
        facts = [sorted(re.findall(r"(?m)^[a-z]\S*\.$", done.output)) for done in (ours, theirs)]
        if facts[0] != facts[1]:
            raise Difference("other facts", options, describe(*facts))
        return 1

    def compare_command_lines(self, case: Case) -> int:
        """A difference in the answer sets themselves is one for the first mode to judge."""
        options = list(case.options)
        count = self.check(Case("answers", case.program, is_thorough=False))
        try:
            found, expected = settled_in_both(self.aspcount, self.clingo, case.program, options)
        except (ValueError, KeyError) as error:
            raise Difference("malformed JSON", options, repr(error)) from None
        for key in expected:
            if found.get(key) != expected[key]:
                excuse(self.aspcount, self.clingo, case.program, options, found, expected)
                raise Difference(f"other {key} in clingo's place", options,
                                 describe(found.get(key), expected[key]))
        return count

    def break_tie(self, program: str, options: list[str], models: list[Model]) -> None:
        """Skips the case if clingo's list is wrong for clingo's own grounding, by the definition.
        Our grounder has no part in that verdict."""
        aspif = self.clingo.aspif(program, options)
        try:
            verdict = self.result(["--engine=reference", "--models=0"], aspif)
        except Difference:
            return
        if verdict and verdict["answer_sets"] != listing(models):
            raise Skip("the reference engine overrules clingo's solver")

    def compare(self, case: Case, models: list[Model]) -> int:
        answer_sets = in_play(case, models)
        expected = expected_result(case, answer_sets)
        if case.mode == "answers":
            self.compare_answers(case, expected)
        elif case.mode == "grounding":
            self.compare_groundings(case, expected)
        else:
            self.compare_reasoning(case, answer_sets, expected)
        return len(answer_sets)

    def agrees(self, case: Case, models: list[Model]) -> bool:
        try:
            mode = "answers" if case.mode == "grounding" else case.mode
            self.compare(replace(case, mode=mode), models)
        except Difference:
            return False
        return True

    def suspect_grounder(self, case: Case, models: list[Model]) -> None:
        """Skips the case if the difference comes from a known weakness of clingo's grounder."""
        unhidden = re.sub(r"(?m)^#show.*", "", instrument(case))
        ours = self.result(["--engine=enumerate", "--brave", *constants(case)], unhidden) or {}
        idle = padding(case.program, ours.get("brave", []))
        padded = clingo_models(self.clingo, case, idle)
        if listing(padded) != listing(models) and self.agrees(case, padded):
            raise Skip("clingo agrees only once rules that never fire are added")
        definite = replace(case, program=with_definite_chains(case.program))
        if definite != case and self.agrees(case, clingo_models(self.clingo, definite, idle)):
            raise Skip("clingo agrees once a negated chain needs all its terms to be defined")
        if any(map(has_conditional_head, case.program.splitlines())) and self.agrees(
                case, models_by_definition(self.clingo, case, idle)):
            raise Skip("clingo agrees once conditional heads are spelt out by their definition")

    def check(self, case: Case) -> int:
        """Returns the number of answer sets in play."""
        self.may_use_library = not case.is_thorough
        if case.mode == "speed":
            return self.compare_speed(case)
        if case.mode == "command":
            return self.compare_command_lines(case)
        try:
            models = clingo_models(self.clingo, case)
        except Rejected as error:
            status = self.call(constants(case), case.program).status
            if status not in (0, BAD_INPUT):
                raise Difference(f"exit status {status}", [], "clingo rejects it") from None
            reason = "rejected by both" if status else reason_to_reject(case.program, str(error))
            if not reason:
                raise Difference("only clingo rejects it", [], str(error)[:300]) from None
            raise Skip(reason) from None
        try:
            return self.compare(case, models)
        except Difference as difference:
            if "wrong" in difference.kind:
                self.break_tie(instrument(case), constants(case), models)
                self.suspect_grounder(case, models)
            raise


def listing(models: list[Model]) -> list[list[str]]:
    return sorted(sorted(model.shown) for model in models)
