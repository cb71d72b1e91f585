"""Random programs that assign sums over chosen atoms to variables, and then use their values.

The grounder merges the rules and costs of adjacent values, which random rules seldom give it.
"""
from __future__ import annotations

from ground_programs import RELATIONS, Scope
from programs_with_variables import VariableGenerator

FUNCTIONS = ("{}", "{}", "{}", "-{}", "3*{}+1", "7-2*{}", "{}/3", "{0}*{0}", "|{}-4|", "{}\\2", "1")


class TotalGenerator(VariableGenerator):
    def foundation(self) -> list[str]:
        self.size = self.random.randint(3, 6)
        prices = [f"e({item},{self.random.randint(-3, 9)})." for item in range(1, self.size + 1)]
        return [f"d(1..{self.size}).", "{ s }.", *prices] + self.pick(
            ["{ p(D) } :- d(D)."], ["1 { p(D) : d(D) }."], ["p(D); q(D) :- d(D)."],
            ["{ p(1..2) }.", "{ p(D) } :- d(D), p(D-2)."])

    def assignment(self) -> str:
        elements = self.pick("P,D : e(D,P), p(D)", "P,D : e(D,P), p(D)", "P : e(D,P), p(D)",
                             "D : d(D), not p(D)", "D : p(D); 2,own : s", "2,D : p(D)")
        aggregate = f"{self.pick('#sum', '#sum', '#sum+', '#count')} {{ {elements} }}"
        return self.pick("W = {}", "W = {}", "W = {}", "W = {} < 6", "W = {}; s", "W = {}; W = 0..9"
                         ).format(aggregate)

    def valued_body(self) -> str:
        """It binds W."""
        literals = [self.pick("total(W)", "total(W)", "scaled(W)", "other(W)", self.assignment())]
        if self.chance(0.3):
            literals.append(self.pick("s", "not s", "p(1)", "t", "not t", "not total(W-1)"))
        return "; ".join(literals)

    def comparison_of_value(self) -> str:
        return self.pick(f"W {self.pick(*RELATIONS)} {self.random.randint(0, 9)}", "W > 2; W < 7",
                         "W\\3 = 0", f"other(V); W {self.pick(*RELATIONS)} V")

    def use(self) -> str:
        head = self.pick("", "", "t", "t", "p(2)", "q(1)", "{ t }", "t; q(2)", "out(W/4)",
                         "other(2)")
        return f"{head} :- {self.valued_body()}; {self.comparison_of_value()}."

    def optimisation(self) -> str:
        body = self.valued_body() + self.pick("", "", "", "; " + self.comparison_of_value())
        cost = self.pick(*FUNCTIONS).format("W") + self.pick("", "", "@1", "@2")
        return f":~ {body}. [{cost}{self.pick('', ',W', ',a', ',b')}]"

    def weighted_body(self) -> tuple[str, Scope]:
        return self.pick(("", ()), ("p(X), X > 3", ("X",)))

    def rules(self) -> list[str]:
        return [f"total(W) :- {self.assignment()}.", f"other(W) :- {self.assignment()}.",
                f"scaled({self.pick(*FUNCTIONS).format('W')}) :- total(W).",
                *self.several(0, 3, self.use)]
