"""Random programs in which something spreads through a graph of chosen links.

These have long positive loops and many answer sets, which is what a counter contracts and caches,
and which random rules seldom give.
"""
from __future__ import annotations

from ground_programs import Scope
from programs_with_variables import VariableGenerator

CHOICES = (
    ["{ r(X,Y) } :- e(X,Y)."],
    ["{ r(X,Y) : e(X,Y) } 1 :- d(X)."],
    ["1 { r(X,Y) : e(X,Y) } 2 :- e(X,_)."],
    ["r(X,Y); off(X,Y) :- e(X,Y)."],
    ["r(X,Y) :- e(X,Y), not off(X,Y).", "off(X,Y) :- e(X,Y), not r(X,Y)."],
    ["{ r(X,Y) } :- e(X,Y), p(X)."],
    ["{ q(X) } :- d(X).", "r(X,Y) :- e(X,Y), not q(Y)."],
)
RECURSIONS = (
    ["p(Y) :- p(X), r(X,Y)."],
    ["p(Y) :- p(X), r(X,Y).", "p(X) :- p(Y), r(X,Y)."],
    ["via(X,Y) :- p(X), r(X,Y).", "p(Y) :- via(_,Y)."],
    ["path(X,Y) :- r(X,Y).", "path(X,Z) :- path(X,Y), path(Y,Z).", "p(Y) :- path(1,Y)."],
    ["p(Y) :- d(Y), 2 { p(X) : r(X,Y); p(X) : r(Y,X) }.", "p(2)."],
    ["p(Y) :- d(Y), #sum { X : p(X), r(X,Y); 1,own : r(Y,_) } >= 2."],
    ["p(Y) :- d(Y), p(X) : r(X,Y)."],
    ["{ p(Y) } :- p(X), r(X,Y), Y > 2.", "p(2) :- p(X), r(X,2)."],
    ["p(Y); q(Y) :- p(X), r(X,Y).", "p(X) :- q(X), r(X,_).", "q(X) :- p(X), X > 2."],
    ["p(Y) :- p(X), r(X,Y).", "#edge (X,Y) : r(X,Y)."],
)
GOALS: tuple[list[str], ...] = (
    [], [], [":- d(X), not p(X)."], [":- not p(3)."], ["s :- p(2), not p(3).", ":- s."],
    ["t :- p(X) : d(X).", ":- not t."], [":- #count { X : p(X) } != 3."],
    [":- d(Y), 2 { r(X,Y) }."], [":- r(X,Y), r(X,Z), Y < Z."], ["{ s } :- not p(2)."],
)


class GraphGenerator(VariableGenerator):
    def foundation(self) -> list[str]:
        self.size = self.random.randint(3, 6)
        nodes = range(1, self.size + 1)
        pairs = [(x, y) for x in nodes for y in nodes if x != y]
        links = self.random.sample(pairs, self.random.randint(4, min(8, len(pairs))))
        return [f"d(1..{self.size}).", self.pick("p(1).", "p(1).", "{ p(1) }.", "p(1) :- r(_,1).")
                ] + [f"e({x},{y})." for x, y in links]

    def weighted_body(self) -> tuple[str, Scope]:
        return self.pick(("", ()), ("p(X), X > 3", ("X",)))

    def rules(self) -> list[str]:
        return (self.pick(*CHOICES) + self.pick(*RECURSIONS) + self.pick(*GOALS) + self.pick(*GOALS)
                + self.several(0, 1, self.rule))
