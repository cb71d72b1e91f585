"""Conditional heads, spelt out by their definition as plain disjunctions.

A rule such as `a : b :- c.` on a loop makes clingo's grounder lose elements and instances, of other
rules too. Our engines share one grounder, and so cannot judge that. Here clingo judges it, on a
program with the same answer sets and no conditional head.

The disjunct `l : c` is (c -> l) and not not c, for any values of the variables of l. To list those
values, clingo first grounds a relaxed program, in which every disjunct is a choice of its own.
Programs are read as the generators write them, where no two variables share a name.
"""
from __future__ import annotations

import re

ATOM = re.compile(r"-?(?:[a-jp-t]|out|via|path|off)(?:\(\S*\))?")
HELPERS = ("_instance(", "_domain(", "_condition(", "_atom(", "_disjunct(", "_holds_in(")


def has_conditional_head(line: str) -> bool:
    """To clingo, a comparison in a disjunction is a condition too."""
    head = line.partition(":-")[0]
    return (bool(re.search(" (?::|[<>!=]=?) ", head)) and "{" not in head
            and not re.match("#(?!true|false|inf|sup)|:", head))


def is_plain(literal: str, condition: str) -> bool:
    return not condition and bool(ATOM.fullmatch(literal))


def variables_of(text: str) -> set[str]:
    return set(re.findall(r"\b[A-Z]\w*", text))


def tuple_of(*terms: object) -> str:
    return f"({''.join(f'{term},' for term in terms)})"


def define_disjunct(key: str, atom: str, condition: str) -> list[str]:
    """A pool or an interval in the atom stands for a conjunction."""
    name, _, arguments = atom.partition("(")
    while "(" in arguments:
        arguments = re.sub(r"\([^()]*\)", "", arguments)
    arity = arguments.count(",") + bool(arguments)
    any_atom = f"{name}({','.join(f'A{place}' for place in range(arity))})"
    return [f"_condition({key}) :- _domain({key}), {condition}.",
            f"_atom({key},{atom}) :- _domain({key}).",
            f"{atom} :- _disjunct({key}), _condition({key}).",
            f"_disjunct({key}) :- _condition({key}), {any_atom} : _atom({key},{any_atom}).",
            f":- _disjunct({key}), not _condition({key})."]


class ConditionalRule:
    def __init__(self, number: int, line: str) -> None:
        head, _, body = line.removesuffix(".").partition(" :- ")
        self.number, self.body = number, body or "#true"
        self.disjuncts = [disjunct.partition(" : ")[::2] for disjunct in head.split("; ")]
        shared = {name for literal, condition in self.disjuncts
                  if not is_plain(literal, condition)
                  for name in variables_of(f"{literal} {condition}") & variables_of(body)}
        self.instance = tuple_of(number, tuple_of(*sorted(shared)))

    def key(self, place: int) -> str:
        variables = sorted(variables_of(self.disjuncts[place][0]))
        return f"{self.instance},{place},{tuple_of(*variables)}"

    def relaxed(self) -> list[str]:
        lines = [f"_instance({self.instance}) :- {self.body}."]
        for place, (literal, condition) in enumerate(self.disjuncts):
            if ATOM.fullmatch(literal):
                premises = f"{condition or '#true'}; {self.body}"
                lines.append(f"{{ {literal} }} :- {premises}.")
                lines += [f"_domain({self.key(place)}) :- {premises}."] * bool(condition)
        return lines

    def spelt(self, possible: list[str]) -> list[str]:
        lines, plain, body = [], [], [self.body]
        for place, (literal, condition) in enumerate(self.disjuncts):
            if is_plain(literal, condition):
                plain.append(literal)
            elif ATOM.fullmatch(literal):
                lines += define_disjunct(self.key(place), literal, condition)
            else:  # it derives nothing, so the rule applies unless it holds
                holds = f"_holds_in({self.instance},{place})"
                lines.append(f"{holds} :- _instance({self.instance}), {literal}, "
                             f"{condition or '#true'}.")
                body.append(f"not {holds}")
        for atom in possible:
            if atom.startswith(f"_instance(({self.number},"):
                values = atom.removeprefix("_instance(").removesuffix(")")
                head = plain + [each.replace("_domain", "_disjunct", 1) for each in possible
                                if each.startswith(f"_domain({values},")]
                lines.append(f"{'; '.join(head)} :- {self.instance} = {values}; {'; '.join(body)}.")
        return lines


def relaxed(program: str) -> str:
    """What it shows of the helpers, and grounding finds possible, is for `spelt_out`."""
    lines = ["#show _instance/1. #show _domain/3."]
    for number, line in enumerate(program.splitlines()):
        lines += ConditionalRule(number, line).relaxed() if has_conditional_head(line) else [line]
    return "\n".join(lines) + "\n"


def spelt_out(program: str, possible: list[str]) -> str:
    lines = [f"{atom}." for atom in possible]
    for number, line in enumerate(program.splitlines()):
        stays = not has_conditional_head(line)
        lines += [line] if stays else ConditionalRule(number, line).spelt(possible)
    return "\n".join(lines) + "\n"
