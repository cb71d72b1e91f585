"""What aspcount must print, worked out from clingo's list of answer sets by the definitions.

clingo knows neither our options nor weights, and prints only shown atoms. So `instrument` adds show
statements that reveal the rest, as terms that start with an underscore, and spells a weighted rule
as a choice. It takes a program with one statement on each line.
"""
from __future__ import annotations

import re
from collections import Counter
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any, Callable

from cases import Case
from conditional_heads import HELPERS, relaxed, spelt_out
from solvers import Clingo, Model

MOST_ANSWER_SETS = 600


@dataclass(frozen=True)
class AnswerSet:
    shown: frozenset[str]
    revealed: frozenset[str]
    costs: tuple[int, ...]
    weight: Fraction

    def satisfies(self, literal: str) -> bool:
        atom = literal.removeprefix("not ")
        return (f"_holds({atom})" in self.revealed) == (atom == literal)

    def projected(self) -> frozenset[str]:
        return frozenset(term for term in self.revealed if term.startswith("_projected("))


def spell_weighted_rule(number: int, line: str) -> list[str]:
    """Each instance picks one outcome that has a weight, and shows that weight."""
    head, _, body = line.rstrip(".").partition(" :- ")
    outcomes = [(Fraction(weight), atom) for weight, atom in
                (alternative.split("::") for alternative in head.split("; "))]
    outcomes.append((1 - sum((weight for weight, _ in outcomes), Fraction(0)), ""))
    instance = ",".join([str(number), *sorted(set(re.findall(r"\b[A-Z]\w*", line)))])
    picks = {f"_pick({weight.numerator},{weight.denominator},{index},{instance})": atom
             for index, (weight, atom) in enumerate(outcomes) if weight}
    return ([f"1 {{ {'; '.join(picks)} }} 1 :- {body}."]
            + [f"{atom} :- {pick}." for pick, atom in picks.items() if atom]
            + [f"#show {pick} : {pick}." for pick in picks])


def reveal_projection(line: str) -> str:
    atom, _, body = line.removeprefix("#project ").rstrip(".").partition(" : ")
    if signature := re.fullmatch(r"(-?\w+)/(\d+)", atom):
        atom = f"{signature[1]}({','.join(f'V{i}' for i in range(int(signature[2])))})"
    return f"#show _projected({atom}) : {atom}{', ' if body else ''}{body}."


def instrument(case: Case) -> str:
    lines = []
    for number, line in enumerate(case.program.splitlines()):
        if re.match(r"[\d./]+::", line):
            lines += spell_weighted_rule(number, line)
        elif line.startswith("#project ") and case.has("--project"):
            lines.append(reveal_projection(line))
        else:
            lines.append(line)
    for literal in case.values("--assume") + case.values("--question"):
        atom = literal.removeprefix("not ")
        lines.append(f"#show _holds({atom}) : {atom}.")
    return "\n".join(lines) + "\n"


def constants(case: Case) -> list[str]:
    return [f"--const={definition}" for definition in case.values("--const")]


def answer_set_of(model: Model) -> AnswerSet:
    revealed = frozenset(atom for atom in model.shown
                         if atom.startswith(("_holds(", "_projected(", "_pick(")))
    weight = Fraction(1)
    for atom in revealed:
        if pick := re.match(r"_pick\((\d+),(\d+)", atom):
            weight *= Fraction(int(pick[1]), int(pick[2]))
    return AnswerSet(model.shown - revealed, revealed, model.costs, weight)


def clingo_models(clingo: Clingo, case: Case, padding: str = "") -> list[Model]:
    mode = "--opt-mode=enum" if case.has("--optimal") else "--opt-mode=ignore"
    return clingo.models(instrument(case) + padding, [mode, *constants(case)], MOST_ANSWER_SETS)


def models_by_definition(clingo: Clingo, case: Case, padding: str) -> list[Model]:
    """Those of the program with its conditional heads spelt out. aspcount has no part in this."""
    wider = instrument(replace(case, program=relaxed(case.program))) + padding
    possible = re.findall(r"(?m)^4 \d+ (_(?:instance|domain)\(\S*)",
                          clingo.aspif(wider, constants(case)))
    spelt = replace(case, program=spelt_out(case.program, possible))
    return [Model(frozenset(atom for atom in model.shown if not atom.startswith(HELPERS)),
                  model.costs) for model in clingo_models(clingo, spelt, padding)]


def in_play(case: Case, models: list[Model]) -> list[AnswerSet]:
    """Those under the assumptions, of these the optimal ones, and of these one per projection."""
    kept = [answer_set for answer_set in map(answer_set_of, models)
            if all(map(answer_set.satisfies, case.values("--assume")))]
    if case.has("--optimal") and kept:
        optimum = min(answer_set.costs for answer_set in kept)
        kept = [answer_set for answer_set in kept if answer_set.costs == optimum]
    if case.has("--project"):
        has_directive = "#project" in case.program
        kept = list({answer_set.projected() if has_directive else answer_set.shown: answer_set
                     for answer_set in kept}.values())
    return kept


def share(answer_sets: list[AnswerSet], holds: Callable[[AnswerSet], bool]) -> dict[str, Any]:
    chosen = [answer_set for answer_set in answer_sets if holds(answer_set)]
    weight = sum(answer_set.weight for answer_set in chosen)
    total = sum(answer_set.weight for answer_set in answer_sets)
    return {"count": len(chosen), "ratio": Fraction(weight, total or 1)}


def marginals(answer_sets: list[AnswerSet]) -> dict[str, dict[str, Any]]:
    """Sums by groups of equal weight, since adding fractions would be most of the fuzzer's time."""
    counts: dict[Fraction, Counter[str]] = {}
    for answer_set in answer_sets:
        counts.setdefault(answer_set.weight, Counter()).update(answer_set.shown)
    total = sum(answer_set.weight for answer_set in answer_sets)
    return {atom: {"count": count,
                   "ratio": sum(weight * group[atom] for weight, group in counts.items()) / total}
            for atom, count in sum(counts.values(), Counter[str]()).items()}


def expected_result(case: Case, answer_sets: list[AnswerSet]) -> dict[str, Any]:
    """All that could be asked, in the form that comparison.normalise gives to aspcount's JSON."""
    shown = [answer_set.shown for answer_set in answer_sets]
    questions = case.values("--question")
    return {
        "count": len(answer_sets),
        "complete": True,
        "weight": sum(answer_set.weight for answer_set in answer_sets),
        "questions": [share(answer_sets, lambda each: all(map(each.satisfies, questions)))
                      ] if questions else [],
        "answer_sets": sorted(sorted(atoms) for atoms in shown),
        "marginals": marginals(answer_sets),
        "brave": sorted(frozenset[str]().union(*shown)),
        "cautious": sorted(frozenset.intersection(*shown)) if shown else [],
        "optimum": [cost for cost in answer_sets[0].costs if cost] if answer_sets else [],
    }
