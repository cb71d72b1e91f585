"""Two variations of a program, to tell whether clingo's grounder is at fault in a difference.

Both read the program as the generators write it: one statement on each line, and only their names
for predicates.
"""
from __future__ import annotations

import re

PREDICATE = re.compile(r"\b(?:[a-jp-t]|out|via|path|off)\b")
WRITTEN_ATOM = re.compile(r"-?\b[a-jp-t](?:\(\d(?:,\d)*\)|\b(?!\())")


def padding(program: str, true_atoms: list[str]) -> str:
    """Rules that never fire, for these atoms and those that are written out. They change no answer
    set, but keep clingo's grounder from giving up on an atom too early."""
    externals = set(re.findall(r"#external (-?\w+)", program))
    return "#program base. { _never }. :- _never.\n" + "".join(
        f"{atom} :- _never.\n" for atom in sorted(set(true_atoms + WRITTEN_ATOM.findall(program)))
        if atom.partition("(")[0] not in externals)


def derived_and_read(line: str) -> tuple[set[str], set[str]]:
    head, _, body = line.partition(":-")
    derived, read = set(), set(PREDICATE.findall(body))
    for element in head.split("; "):
        parts = element.split(" : ")
        literal = 1 if re.search("#(count|sum|min|max)", head) else 0  # after the tuple
        derived.update(PREDICATE.findall(" ".join(parts[:literal + 1])))
        read.update(PREDICATE.findall(" ".join(parts[literal + 1:])))
    return derived, read


def without_recursive_conditional_heads(program: str) -> str:
    """clingo loses elements and whole instances of a rule such as `a : b :- c.` when its condition
    or its body depends on its head."""
    rules = [derived_and_read(line) for line in program.splitlines()
             if not re.match(r"#(?!count|sum|min |max )|:", line)]

    def is_suspect(line: str) -> bool:
        head = line.partition(":-")[0]
        if " : " not in head or "{" in head or re.match("#(?!true|false|inf|sup)|:", head):
            return False
        own, needed = derived_and_read(line)
        for _ in rules:
            needed = needed.union(*(read for derived, read in rules if derived & needed))
        return bool(own & needed)

    return "".join(line for line in program.splitlines(keepends=True) if not is_suspect(line))
