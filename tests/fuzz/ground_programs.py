"""Random programs over a few propositional atoms, with every kind of statement.

Each method returns the text of one construct. A scope lists the variables that are bound at a
place; here it is always empty, and programs_with_variables.py overrides the leaves to fill it.
Each program uses a random half of the features, since a mix of few finds what a mix of all hides.
"""
from __future__ import annotations

from dataclasses import dataclass
from random import Random
from typing import Callable, TypeVar

from clingo_faults import PREDICATE

T = TypeVar("T")
Scope = tuple[str, ...]

FEATURES = (
    "negation", "double negation", "classical negation", "disjunction", "head conditions",
    "negated heads", "choices", "head aggregates", "body aggregates", "extrema", "conditionals",
    "comparisons", "constraints", "negative weights", "externals", "edges", "shows", "constants",
    "parts", "heuristics", "arithmetic", "pools", "intervals", "symbols", "anonymous", "equations",
    "assignments", "bounds", "ties",
)
RELATIONS = ("<", "<=", ">", ">=", "=", "!=")


@dataclass(frozen=True)
class Dialect:
    """What a program may use."""

    modern: bool = True  # what clingo has, or has right, only since 5.6
    costs: bool = False
    weights: bool = False
    projection: bool = False


class GroundGenerator:
    def __init__(self, random: Random, dialect: Dialect) -> None:
        self.random = random
        self.dialect = dialect
        self.features = {feature for feature in FEATURES if random.random() < 0.5}
        self.names = list("abcdefghij"[:random.randint(3, 10)])

    def chance(self, probability: float) -> bool:
        return self.random.random() < probability

    def uses(self, feature: str, probability: float) -> bool:
        return feature in self.features and self.chance(probability)

    def pick(self, *options: T) -> T:
        return self.random.choice(options)

    def several(self, least: int, most: int, make: Callable[[], str]) -> list[str]:
        return [make() for _ in range(self.random.randint(least, most))]

    # The leaves.

    def atom(self, scope: Scope) -> str:
        return ("-" if self.uses("classical negation", 0.15) else "") + self.pick(*self.names)

    def head_atom(self, scope: Scope) -> str:
        return self.atom(scope)

    def negated_atom(self, scope: Scope) -> str:
        return self.atom(scope)

    def plain_atom(self) -> str:
        """An atom that can be named on the command line."""
        return self.atom(())

    def number(self, scope: Scope) -> str:
        """A term that is most often an integer."""
        if self.uses("symbols", 0.05):
            return self.pick("u", '"s"', "#inf", "#sup", "f(1)")
        if self.uses("constants", 0.15):
            return self.pick("k", "m")
        return str(self.random.randint(-3 if self.uses("negative weights", 0.6) else 0, 3))

    def term(self, scope: Scope) -> str:
        return self.pick("u", "w", self.number(scope))

    def bind(self, scope: Scope) -> tuple[list[str], Scope]:
        """Literals that bind more variables, and the wider scope."""
        return [], scope

    def signature(self) -> str:
        return self.atom(()) + "/0"

    # Literals.

    def sign(self) -> str:
        if self.uses("double negation", 0.12):
            return "not not "
        return "not " if self.chance(0.4 if "negation" in self.features else 0.08) else ""

    def comparison(self, scope: Scope) -> str:
        text = self.term(scope)
        for _ in range(2 if self.dialect.modern and self.chance(0.25) else 1):
            text += f" {self.pick(*RELATIONS)} {self.term(scope)}"
        return text

    def literal(self, scope: Scope) -> str:
        sign = self.sign()
        if self.uses("comparisons", 0.25 if scope else 0.05):
            return sign + self.pick(*[self.comparison(scope)] * 9, self.pick("#true", "#false"))
        return sign + (self.negated_atom(scope) if sign else self.atom(scope))

    def condition(self, scope: Scope, least: int) -> tuple[str, Scope]:
        """The text from the colon on, which may be empty, and the scope of the element."""
        literals, inner = self.bind(scope)
        literals += self.several(0 if literals else least, 1 + least, lambda: self.literal(inner))
        return (" : " + ", ".join(literals) if literals else ""), inner

    def conditional(self, scope: Scope, make: Callable[[Scope], str], probability: float) -> str:
        if not self.chance(probability):
            return make(scope)
        condition, inner = self.condition(scope, 1)
        return make(inner) + condition

    def head_literal(self, scope: Scope) -> str:
        if self.uses("negated heads", 0.1):
            return self.pick("not ", "not ", "not not ") + self.head_atom(scope)
        if self.uses("comparisons", 0.03):
            return self.pick(self.comparison(scope), "#false", "#true")
        return self.head_atom(scope)

    # Aggregates.

    def function(self) -> str:
        return self.pick("#min", "#max") if self.uses("extrema", 0.5) else self.pick(
            "#count", "#sum", "#sum", "#sum+")

    def tuple_of(self, weight: str, scope: Scope) -> str:
        return ",".join([weight] + self.several(0, 2, lambda: self.term(scope)))

    def guarded(self, text: str, scope: Scope, unguarded: float) -> str:
        if self.chance(unguarded):
            return text
        left, right = self.pick((True, False), (False, True), (False, True), (True, True))
        if left:
            text = f"{self.number(scope)} {self.pick(*RELATIONS, '<=', '')} {text}"
        if right:
            text = f"{text} {self.pick(*RELATIONS, '>=', '')} {self.number(scope)}"
        return text.replace("  ", " ")

    def braces(self, make: Callable[[], str]) -> str:
        return "{ " + "; ".join(self.several(0 if self.chance(0.03) else 1, 4, make)) + " }"

    def body_element(self, scope: Scope) -> str:
        condition, inner = self.condition(scope, 0 if self.chance(0.1) else 1)
        return self.tuple_of(self.number(inner), inner) + condition

    def body_set(self, scope: Scope) -> str:
        if self.chance(0.25):
            return self.braces(lambda: self.conditional(scope, self.literal, 0.4))
        return self.function() + " " + self.braces(lambda: self.body_element(scope))

    def head_element(self, scope: Scope, function: str) -> str:
        condition, inner = self.condition(scope, 0)
        weight = self.number(inner)
        if function == "#sum+":  # in a head, clingo counts its negative weights
            weight = f"|{weight}|"
        return f"{self.tuple_of(weight, inner)} : {self.head_literal(inner)}{condition}"

    # Rules.

    def body_literal(self, scope: Scope) -> str:
        if self.uses("body aggregates", 0.3):
            # Old versions ignore a `not` before an aggregate without guards.
            return self.sign() + self.guarded(self.body_set(scope), scope,
                                              0.03 if self.dialect.modern else 0)
        return self.conditional(scope, self.literal, 0.2 if "conditionals" in self.features else 0)

    def body(self, least: int, most: int) -> tuple[str, Scope]:
        literals, scope = self.bind(())
        literals += self.several(0 if literals else least, most, lambda: self.body_literal(scope))
        self.random.shuffle(literals)
        return join_body(literals), scope

    def choice(self, scope: Scope) -> str:
        text = self.braces(lambda: self.conditional(scope, self.head_literal, 0.3))
        return self.guarded(text, scope, 0.6)

    def disjunct(self, scope: Scope, conditions: float) -> str:
        """clingo loses the disjunct `a : a`, so a predicate is kept out of its own condition."""
        while True:
            text = self.conditional(scope, self.head_literal, conditions)
            literal, _, condition = text.partition(" : ")
            if not set(PREDICATE.findall(literal)) & set(PREDICATE.findall(condition)):
                return text

    def head(self, scope: Scope, may_have_conditions: bool) -> str:
        if self.uses("choices", 0.25):
            return self.choice(scope)
        if self.uses("head aggregates", 0.12):
            function = self.function()
            elements = self.braces(lambda: self.head_element(scope, function))
            return self.guarded(f"{function} {elements}", scope, 0.2)
        conditions = 0.3 if may_have_conditions and "head conditions" in self.features else 0
        most = 3 if self.uses("disjunction", 0.5) else 1
        return "; ".join(self.several(1, most, lambda: self.disjunct(scope, conditions)))

    def rule(self) -> str:
        if self.uses("constraints", 0.12):
            return f":- {self.body(2, 3)[0]}."
        body, scope = self.body(0 if self.chance(0.15) else 1, self.pick(1, 2, 3))
        # clingo loses instances of a recursive rule with a conditional head and an aggregate.
        head = self.head(scope, not (scope and "{" in body))
        return head + (f" :- {body}." if body else ".")

    def weighted_rule(self) -> str:
        body, scope = self.weighted_body()
        weights = self.pick(["0.5"], ["0.3"], ["1/3"], ["0.125"], ["0.2", "0.5"], ["1/3", "2/3"],
                            ["0.1", "1/7", "0.25"], ["1"], ["0", "0.9"])
        head = "; ".join(f"{weight}::{self.weighted_atom(scope)}" for weight in weights)
        return head + (f" :- {body}." if body else ".")

    def weighted_body(self) -> tuple[str, Scope]:
        return self.body(0, 1)

    def weighted_atom(self, scope: Scope) -> str:
        return self.atom(scope)

    # Directives.

    def with_body(self, make: Callable[[Scope], str], least: int) -> str:
        body, scope = self.body(least, 2)
        return make(scope) + (f" : {body}." if body else ".")

    def cost(self, scope: Scope) -> str:
        priority = self.pick("", "", "@1", "@2", "@-1")
        return self.tuple_of(self.number(scope) + priority, scope)

    def optimisation(self) -> str:
        if self.chance(0.5):
            body, scope = self.body(1, 2)
            return f":~ {body}. [{self.cost(scope)}]"

        def goal() -> str:
            condition, scope = self.condition((), 1)
            return self.cost(scope) + condition

        return f"{self.pick('#minimize', '#maximize')} {self.braces(goal)}."

    def show(self) -> str:
        if self.chance(0.3):
            return "#show " + self.with_body(lambda scope: self.pick(
                f"shown({self.term(scope)})", self.head_atom(scope), f"({self.term(scope)},)"), 0)
        return "#show." if self.chance(0.1) else f"#show {self.signature()}."

    def externals(self) -> list[str]:
        """Their atoms head no rule, since clingo's answer would then depend on preprocessing."""
        value = self.pick("", " [true]", " [false]", " [free]", " [free]", " [release]")
        return [f"#external x.{value}", f"{self.head_atom(())} :- {self.sign()}x."]

    def edge(self) -> str:
        def node(scope: Scope) -> str:
            return self.pick("1", "2", "3", *scope)

        return "#edge " + self.with_body(lambda scope: f"({node(scope)},{node(scope)})", 1)

    def projection(self) -> str:
        return f"#project {self.pick(self.signature(), self.plain_atom())}."

    def tie(self) -> list[str]:
        """Makes a sum equivalent to one of its own summands, for preprocessing to merge the two."""
        atoms = [self.plain_atom() for _ in range(self.random.randint(2, 4))]
        summands = "; ".join(f"{self.pick(1, 1, 2, 4, -2)},{place} : {atom}"
                             for place, atom in enumerate(atoms))
        same, other = self.pick(("", "not "), ("", "not "), ("not ", ""))
        return [*(f"{{ {atom} }}." for atom in atoms),
                f"out :- #sum {{ {summands} }} >= {self.random.randint(1, 5)}.",
                f":- out, {other}{atoms[0]}.", f":- not out, {same}{atoms[0]}."]

    def directives(self) -> list[str]:
        lines = []
        if "constants" in self.features:
            lines += [f"#const k = {self.random.randint(0, 3)}.",
                      f"#const m = {self.pick('k+1', '2', 'k*k-1')}."]
        if self.uses("shows", 0.6):
            lines += self.several(1, 3, self.show)
        if self.uses("externals", 0.4):
            lines += self.externals()
        if self.uses("edges", 0.3):
            lines += self.several(2, 4, self.edge)
        if self.uses("heuristics", 0.1):
            lines += [f"#heuristic {self.with_body(self.head_atom, 0)} [1@2,level]",
                      f"#defined {self.signature()}."]
        if self.uses("parts", 0.1):
            lines.append(f"#program other(t). {self.rule()} #program base.")
        if self.dialect.costs or self.chance(0.03):
            lines += self.several(1, 3, self.optimisation)
        if self.dialect.weights:
            lines += self.several(1, 3, self.weighted_rule)
        if self.dialect.projection:
            lines += self.several(1, 3, self.projection)
        return lines

    # Programs.

    def foundation(self) -> list[str]:
        """Statements that leave something open, so that few programs have just one answer set."""
        a, b, c = (self.plain_atom() for _ in range(3))
        return self.pick([f"{{ {a}; {b}; {c} }}."], [f"{{ {a}; {b} }}."],
                         [f"{a}; {b}.", f"{{ {c} }}."],
                         [f"{a} :- not {b}.", f"{b} :- not {a}.", f"{{ {c} }}."])

    def rules(self) -> list[str]:
        return self.several(2, 2 + len(self.names), self.rule)

    def program(self) -> str:
        """One statement on each line."""
        lines = self.foundation() + self.rules() + self.directives()
        lines += self.tie() if self.uses("ties", 0.15) else []
        self.random.shuffle(lines)
        return "".join(line + "\n" for line in lines)


def join_body(literals: list[str]) -> str:
    """A comma after a condition would continue it."""
    text = ""
    for literal in literals:
        text += literal + ("; " if " : " in literal else ", ")
    return text[:-2]
