"""Telling when clingo is at fault, on programs as the generators write them: one statement on each
line, and only their names for predicates."""
from __future__ import annotations

import re

PREDICATE = re.compile(r"\b(?:[a-jp-t]|out|via|path|off)\b")
NEGATED_CHAIN = re.compile(r"(?<!not )not (\S+) [<>!=]+ (\S+) [<>!=]+ (\S+?)(?=[,;]? |\.$)")
WRITTEN_ATOM = re.compile(r"-?\b[a-jp-t](?:\(\d(?:,\d)*\)|\b(?!\())")


def padding(program: str, true_atoms: list[str]) -> str:
    """Rules that never fire, for these atoms and those that are written out. They change no answer
    set, but keep clingo's grounder from giving up on an atom too early."""
    externals = set(re.findall(r"#external (-?\w+)", program))
    return "#program base. { _never }. :- _never.\n" + "".join(
        f"{atom} :- _never.\n" for atom in sorted(set(true_atoms + WRITTEN_ATOM.findall(program)))
        if atom.partition("(")[0] not in externals)


def with_definite_chains(program: str) -> str:
    """Whether `not x < y < z` holds in clingo when a term is undefined depends on whether that is
    seen before grounding. Here each such literal of a body comes with `x = x` for its terms."""
    def guarded(chain: re.Match[str]) -> str:
        terms = [term for term in chain.groups() if "_" not in term and ".." not in term]
        return ", ".join([f"{term} = {term}" for term in terms] + [chain[0]])

    def rewritten(line: str) -> str:
        head, neck, body = line.partition(":- ")
        return head + neck + NEGATED_CHAIN.sub(guarded, body)

    return "".join(map(rewritten, program.splitlines(keepends=True)))


def reason_to_reject(program: str, errors: str) -> str | None:
    """Why clingo alone rejects the program, if that is known."""
    if "atom expected" in errors and "#program other" in program:
        return "clingo fails on classical negation in a part that is not grounded"
    return None
