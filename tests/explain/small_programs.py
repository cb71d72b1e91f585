"""Random programs over a few atoms, one rule to a line, with their meaning worked out naively."""
from __future__ import annotations

import itertools
import operator
from dataclasses import dataclass
from random import Random
from typing import Iterable, Iterator, Sequence

ATOMS = "abcde"
RELATIONS = {">=": operator.ge, "<=": operator.le, "=": operator.eq, "!=": operator.ne}
Interpretation = frozenset[str]


def subsets(atoms: Iterable[str]) -> Iterator[Interpretation]:
    pool = sorted(atoms)
    for size in range(len(pool) + 1):
        yield from (frozenset(part) for part in itertools.combinations(pool, size))


@dataclass(frozen=True)
class Literal:
    atom: str
    negated: bool

    def __str__(self) -> str:
        return "not " * self.negated + self.atom

    def holds(self, subset: Interpretation, candidate: Interpretation) -> bool:
        """In a subset of the candidate, under the reduct by the candidate."""
        return self.atom not in candidate if self.negated else self.atom in subset


@dataclass(frozen=True)
class Sum:
    elements: tuple[tuple[int, Literal], ...]
    relation: str
    bound: int

    def __str__(self) -> str:
        elements = (f"{weight},{i}: {literal}" for i, (weight, literal) in enumerate(self.elements))
        return f"#sum {{ {'; '.join(elements)} }} {self.relation} {self.bound}"

    def holds(self, subset: Interpretation, candidate: Interpretation) -> bool:
        totals = (sum(weight for weight, literal in self.elements if literal.holds(part, candidate))
                  for part in (subset, candidate))
        return all(RELATIONS[self.relation](total, self.bound) for total in totals)


@dataclass(frozen=True)
class Rule:
    head: tuple[str, ...]
    is_choice: bool
    body: tuple[Literal | Sum, ...]

    def __str__(self) -> str:
        head = "; ".join(self.head)
        body = " :- " + ", ".join(map(str, self.body)) if self.body else ""
        return ((f"{{ {head} }}" if self.is_choice else head) + body + ".").strip()

    def holds(self, subset: Interpretation, candidate: Interpretation) -> bool:
        if not all(part.holds(subset, candidate) for part in self.body):
            return True
        if self.is_choice:
            return all(atom in subset for atom in self.head if atom in candidate)
        return any(atom in subset for atom in self.head)

    def is_fact(self) -> bool:
        return len(self.head) == 1 and not self.is_choice and not self.body


def models_reduct(rules: Sequence[Rule], subset: Interpretation, candidate: Interpretation) -> bool:
    return all(rule.holds(subset, candidate) for rule in rules)


def answer_sets(rules: Sequence[Rule]) -> Iterator[Interpretation]:
    for candidate in subsets(ATOMS):
        if models_reduct(rules, candidate, candidate) and not any(
                models_reduct(rules, subset, candidate)
                for subset in subsets(candidate) if subset != candidate):
            yield candidate


def random_rule(random: Random) -> Rule:
    def literal() -> Literal:
        return Literal(random.choice(ATOMS), random.random() < 0.35)

    def part() -> Literal | Sum:
        if random.random() < 0.8:
            return literal()
        elements = tuple((random.choice((-1, 1, 1, 2)), literal()) for _ in range(3))
        return Sum(elements, random.choice(list(RELATIONS)), random.randint(0, 3))

    size, is_choice = random.choice([(0, False), (1, False), (1, False), (1, False), (2, False),
                                     (1, True), (2, True)])
    body = tuple(part() for _ in range(random.randint(size == 0, 2)))
    return Rule(tuple(random.sample(ATOMS, size)), is_choice, body)


def random_program(random: Random) -> list[Rule]:
    return [random_rule(random) for _ in range(random.randint(3, 7))]
