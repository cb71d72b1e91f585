"""Random programs over facts, large enough that a bad order of a join shows in the time.

Each body starts from one large goal, and every later goal has few matches once the variables before
it are bound. So there is an order that takes some thousands of steps. The body is then shuffled.
"""
from __future__ import annotations

from ground_programs import GroundGenerator, Scope, join_body

FUNCTIONS = ("{x}\\{k}", "{x}/{k}", "{x}+{k}", "2*{x}", "{x}*{x}\\{k}", "|{x}-{k}|",
             "({x}+{y})\\{k}", "{x}-{y}", "({x}*7+{y})/{k}")
STARTS = ("A = 0..n", "A = 0..n", "large(A)", "size(N), A = 0..N", "link(A,_)", "box(f(A,_))")
TESTS = ("small({f})", "medium({f})", "large({f})", "not small({f})", "link({f},{g})", "{f} <= {g}",
         "#count {{ Z : link({f},Z) }} > 1", "medium(Z) : link({f},Z)")
BINDINGS = ("link({f},{v})", "link({v},{f})", "box(f({f},{v}))", "{v} = {f}", "{v} = {f}..{f}+1",
            "{v} = {f}, small({v})", "{v} = {f}, medium({v})", "{v} = {f}, large({v})",
            "{v} = {f}, {v} = 0..n", "{v} = #count {{ Z : link({f},Z) }}, medium({v})",
            "{v} = #max {{ Z : link({f},Z); 0 }}, large({v})")


class LargeGenerator(GroundGenerator):
    def computed(self, scope: Scope) -> str:
        return self.pick("{x}", *FUNCTIONS).format(x=self.pick(*scope), y=self.pick(*scope),
                                                   k=self.pick(7, 30, 100))

    def join(self, head: str) -> str:
        scope: Scope = ("A",)
        goals = [self.pick(*STARTS, *[f"{head}(A,_)"] * self.chance(0.3))]
        for variable in "BCDE"[:self.random.randint(1, 4)]:
            binds = self.chance(0.6)
            goals.append(self.pick(*(BINDINGS if binds else TESTS)).format(
                f=self.computed(scope), g=self.computed(scope), v=variable))
            scope += (variable,) * binds
        self.random.shuffle(goals)
        return f"{head}(|{scope[-1]}|\\n,A\\3) :- {join_body(goals)}."

    def program(self) -> str:
        lines = [f"#const n = {self.pick(2000, 5000)}.", "size(n).", "large(0..n).",
                 f"small(0..{self.pick(9, 29, 99)}).", f"medium(0..{self.pick(300, 1000)}).",
                 f"link(X,(X*{self.pick(3, 7, 11)}+K)\\n) :- large(X), K = 1..2.",
                 "box(f(X,n-X)) :- large(X).", "p(0..9,0).", "q(0..9,0).",
                 self.join("p"), self.join("q")]
        return "".join(line + "\n" for line in lines)
