"""Random programs with variables, which are safe and have a finite grounding by construction.

The facts d/1 and e/2 give the domain. Rules derive p/1, q/1, r/2, s and t from one another in any
recursion, and out/1, which no body reads. A variable's first letter says what it may do in a head:

    D   bound by the domain      may stand in any term
    X   bound by a derived atom  may be passed on as it is
    W   worked out from those    is folded into a small range first, except in out/1
"""
from __future__ import annotations

from random import Random

from ground_programs import Dialect, GroundGenerator, Scope

SYMBOLS = ("u", "w", "-u", '"s"', '""', "f(1)", "f(u)", "-f(2)", "g(1,2)", "(1,2)", "(2,)", "()",
           "#inf", "#sup")
PREDICATES = (("p", 1), ("p", 1), ("q", 1), ("q", 1), ("r", 2), ("s", 0), ("t", 0))


def apply(name: str, arguments: list[str]) -> str:
    return f"{name}({','.join(arguments)})" if arguments else name


class VariableGenerator(GroundGenerator):
    def __init__(self, random: Random, dialect: Dialect) -> None:
        super().__init__(random, dialect)
        self.size = self.pick(2, 2, 3, 3, 4)
        self.variable_count = 0

    def fresh(self, letter: str) -> str:
        """Never the name of another variable, which would make a local one global."""
        self.variable_count += 1
        return f"{letter}{self.variable_count}"

    # Terms.

    def value(self) -> str:
        if self.uses("symbols", 0.2):
            return self.pick(*SYMBOLS)
        if self.uses("constants", 0.1):
            return self.pick("k", "m")
        return str(self.random.randint(-2 if self.uses("negative weights", 0.3) else 1, self.size))

    def leaf(self, scope: Scope) -> str:
        return self.pick(*scope) if scope and self.chance(0.75) else self.value()

    def arithmetic(self, scope: Scope, depth: int) -> str:
        def operand() -> str:
            if depth and self.chance(0.3):
                return self.pick("({})", "({})", "{}").format(self.arithmetic(scope, depth - 1))
            return self.leaf(scope)

        if self.chance(0.2):
            return self.pick("-{}", "|{}|", "~{}").format(operand())
        if self.chance(0.08):
            return f"({self.leaf(scope)}**{self.random.randint(-1, 2)})"
        operator = self.pick("+", "+", "-", "-", "*", "/", "\\", "&", "?", "^")
        text = f"{operand()}{operator}{operand()}"
        # Old versions take X+0 and 1*X for X, even where that is not a number.
        return text if self.dialect.modern else f"(({text})/1)"

    def number(self, scope: Scope) -> str:
        if self.uses("arithmetic", 0.25):
            return self.arithmetic(scope, 1)
        if self.uses("intervals", 0.05):
            return f"({self.small(scope)}..{self.random.randint(1, 3)})"
        if self.uses("pools", 0.05):
            return f"({self.leaf(scope)};{self.leaf(scope)})"
        return self.leaf(scope) if self.chance(0.6) else super().number(scope)

    def small(self, scope: Scope) -> str:
        return self.pick("0", "1", "2", *(name for name in scope if name[0] == "D"))

    def term(self, scope: Scope) -> str:
        if self.uses("symbols", 0.1):
            return self.pick("f({})", "({},2)", "-f({})").format(self.number(scope))
        return self.number(scope) if self.chance(0.6) else self.leaf(scope)

    def head_term(self, scope: Scope) -> str:
        if self.chance(0.25):
            return self.term(tuple(name for name in scope if name[0] == "D"))
        if self.uses("arithmetic", 0.1):
            return f"|{self.number(scope)}|\\3"
        leaf = self.leaf(scope)
        return f"|{leaf}|\\3" if leaf[0] == "W" else leaf

    # Atoms.

    def predicate(self) -> tuple[str, int]:
        name, arity = self.pick(*PREDICATES)
        return ("-" if self.uses("classical negation", 0.12) else "") + name, arity

    def atom(self, scope: Scope) -> str:
        name, arity = self.pick(("d", 1), ("e", 2)) if self.chance(0.1) else self.predicate()
        arguments = [self.term(scope) if self.chance(0.3) else self.leaf(scope)
                     for _ in range(arity)]
        if arity and self.uses("anonymous", 0.12):
            arguments[self.random.randrange(arity)] = "_"
        if arity and self.uses("pools", 0.05):
            arguments[-1] += ";" + ",".join(self.leaf(scope) for _ in range(arity))
        return apply(name, arguments)

    def negated_atom(self, scope: Scope) -> str:
        atom = self.atom(scope)
        return atom.lstrip("-") if "_" in atom else atom  # clingo takes `not -p(_)` for unsafe

    def head_atom(self, scope: Scope) -> str:
        if scope and self.chance(0.5 if scope[-1][0] == "W" else 0.08):
            return f"out({self.pick(scope[-1], self.term(scope))})"
        name, arity = self.predicate()
        return apply(name, [self.head_term(scope) for _ in range(arity)])

    def plain_atom(self) -> str:
        name, arity = self.predicate()
        return apply(name, [str(self.random.randint(1, self.size)) for _ in range(arity)])

    def signature(self) -> str:
        return "{}/{}".format(*self.predicate())

    # Binding.

    def bind_by_atom(self, scope: Scope) -> tuple[list[str], Scope]:
        is_domain = self.chance(0.45)
        name, arity = self.pick(("d", 1), ("d", 1), ("e", 2)) if is_domain else self.predicate()
        arguments = []
        for _ in range(arity):
            if scope and self.chance(0.3):
                arguments.append(self.pick(*scope))
                continue
            pattern = "{}"
            if self.uses("arithmetic", 0.12):
                pattern = self.pick("{}+1", "{}-1", "2*{}", "-{}", "3-{}", "2*{}-1")
            elif self.uses("symbols", 0.06):
                pattern = self.pick("f({})", "({},2)", "-f({})", "g({},_)")
            scope += (self.fresh("D" if is_domain else "X" if pattern == "{}" else "W"),)
            arguments.append(pattern.format(scope[-1]))
        return [apply(name, arguments)], scope

    def bind_by_equation(self, scope: Scope) -> tuple[list[str], Scope]:
        variable = self.fresh("W")
        pattern = self.pick("{0} = {1}", "{0} = {1}", "{0}+1 = {1}", "2*{0} = {1}",
                            "({0},1) = ({1},1)", "f({0}) = {1}",
                            *(["{1} = {0}", "not {0} != {1}"] if self.dialect.modern else []))
        return [pattern.format(variable, self.term(scope))], scope + (variable,)

    def bind_by_bounds(self, scope: Scope) -> tuple[list[str], Scope]:
        x, y = self.fresh("D"), self.fresh("D")
        if self.chance(0.3):
            return self.pick([f"0 < {x} < {y} < 4"],
                             [f"{x}+{y} = 2", f"{x} >= 0", f"{y} >= 0"]), scope + (x, y)
        return self.pick([f"0 < {x} <= {self.size}"], [f"{x} > -1", f"2*{x} < 5"],
                         [f"not {x} < 1", f"3 > {x}"]), scope + (x,)

    def bind_once(self, scope: Scope) -> tuple[list[str], Scope]:
        if self.uses("equations", 0.15):
            return self.bind_by_equation(scope)
        if self.uses("intervals", 0.1):
            variable = self.fresh("D")
            return [f"{variable} = {self.small(scope)}..{self.size}"], scope + (variable,)
        if self.dialect.modern and self.uses("bounds", 0.1):
            return self.bind_by_bounds(scope)
        return self.bind_by_atom(scope)

    def bind(self, scope: Scope) -> tuple[list[str], Scope]:
        literals = []
        for _ in range(self.pick(0, 1, 1, 1, 1, 2)):
            more, scope = self.bind_once(scope)
            literals += more
        return literals, scope

    # Statements.

    def rule(self) -> str:
        if not self.uses("assignments", 0.2):
            return super().rule()
        body, scope = self.body(0, 0)
        variable = self.fresh("W")
        assignment = self.pick("{0} = {1}", "{1} = {0}", "{0} = {1} < 3").format(
            variable, self.body_set(scope))
        return f"{self.head_atom(scope + (variable,))} :- {assignment}{'; ' if body else ''}{body}."

    def weighted_body(self) -> tuple[str, Scope]:
        """Plain atoms, so that all variables are global and the instances are beyond doubt."""
        x, y = self.fresh("D"), self.fresh("X")
        return self.pick(("", ()), (f"d({x})", (x,)), (f"p({y})", (y,)),
                         (f"d({x}), not q({x})", (x,)), (f"e({x},{y}), q({y})", (x, y)))

    def weighted_atom(self, scope: Scope) -> str:
        name, arity = self.predicate()
        return apply(name, [self.pick("1", *scope) for _ in range(arity)])

    def externals(self) -> list[str]:
        value = self.pick("", " [true]", " [free]", " [free]")
        return [f"#external x(D) : d(D), D < 3.{value}",
                f"{self.head_atom(('D',))} :- d(D), {self.sign()}x(D)."]

    def projection(self) -> str:
        return "#project q(D) : d(D), D > 1." if self.chance(0.2) else super().projection()

    def foundation(self) -> list[str]:
        lines = [f"d(1..{self.size})."]
        if self.uses("symbols", 0.6):
            lines.append(f"d({self.pick(*SYMBOLS)}).")
        lines += self.several(1, 4, lambda: f"e({self.value()},{self.value()}).")
        return lines + self.pick(
            ["{ p(D) } :- d(D)."], ["{ p(D) : d(D) } 2.", "{ s }."], ["p(D); q(D) :- d(D)."],
            ["p(D) :- d(D), not q(D).", "q(D) :- d(D), not p(D)."],
            ["{ r(D,E) } :- e(D,E).", "{ q(1) }."], ["1 { q(D) : d(D) } 1.", "{ p(1); t }."])

    def rules(self) -> list[str]:
        return self.several(1, 5, self.rule)
