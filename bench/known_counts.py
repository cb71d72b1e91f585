"""Seeded families of programs that can be counted exactly, and are yet worth an estimate."""
from collections.abc import Callable
from dataclasses import dataclass
from random import Random


@dataclass(frozen=True)
class Program:
    text: str
    question: str
    options: tuple[str, ...] = ()


def edges(random: Random, vertices: int, extra: int) -> str:
    """A random tree and some more edges, in both directions."""
    pairs = [(random.randrange(1, vertex), vertex) for vertex in range(2, vertices + 1)]
    pairs += [(one, other) for one, other in
              (random.sample(range(1, vertices + 1), 2) for _ in range(extra))]
    return f"v(1..{vertices}). " + " ".join(f"e({a},{b}). e({b},{a})." for a, b in pairs)


def reachability(random: Random) -> Program:
    size = random.randint(12, 18)
    return Program(edges(random, size, size // 2) + "{ up(X) } :- v(X). on(1) :- up(1)."
                   "on(Y) :- on(X), e(X,Y), up(Y).", "on(3)", ("--assume", f"on({size})"))


def spanning_trees(random: Random) -> Program:
    return Program(edges(random, random.randint(8, 11), 9) + "fed(1). :- v(X), not fed(X)."
                   "{ to(X,Y) : e(X,Y) } = 1 :- v(X), X > 1. fed(X) :- to(X,Y), fed(Y).", "to(2,1)")


def independent_sets(random: Random) -> Program:
    return Program(edges(random, random.randint(16, 24), 8) + "in(X) :- v(X), not out(X)."
                   "out(X) :- v(X), not in(X). :- e(X,Y), in(X), in(Y).", "in(5)")


def colourings(random: Random) -> Program:
    return Program(edges(random, random.randint(9, 12), 3) + "c(X,1); c(X,2); c(X,3) :- v(X)."
                   ":- e(X,Y), c(X,C), c(Y,C). :- c(1,1).", "c(4,1)")


def clauses(random: Random) -> Program:
    size = random.randint(16, 22)
    bodies = (", ".join(random.choice(("", "not ")) + f"x({atom})"
                        for atom in random.sample(range(1, size + 1), 3))
              for _ in range(3 * size // 2))
    return Program(f"{{ x(1..{size}) }}." + "".join(f":- {body}." for body in bodies), "x(1)")


def knapsacks(random: Random) -> Program:
    size = random.randint(13, 18)
    items = "".join(f"i({item},{random.randint(1, 9)},{random.randint(1, 9)})."
                    for item in range(size))
    return Program(items + "{ in(I) } :- i(I,_,_)."
                   f":- #sum {{ W,I : in(I), i(I,W,_) }} > {2 * size}."
                   f":- #sum {{ V,I : in(I), i(I,_,V) }} < {2 * size}.", "in(2)")


def matchings(random: Random) -> Program:
    banned = "".join(f":- p({random.randint(1, 7)},{random.randint(2, 7)})." for _ in range(8))
    return Program("{ p(X,1..7) } = 1 :- X = 1..7. :- Y = 1..7, 2 { p(X,Y) }." + banned, "p(1,1)")


def head_cycles(random: Random) -> Program:
    size = random.randint(9, 12)
    return Program(edges(random, size, 2) + "{ s(X) } :- v(X). a(X); b(X) :- s(X)."
                   "a(X) :- b(X), e(X,Y), Y < X, s(Y). b(X) :- a(X), X \\ 2 = 0."
                   ":- #count { X : a(X) } < 3.", "b(3)")


def projections(random: Random) -> Program:
    size = random.randint(12, 15)
    return Program(edges(random, size, 6) + "{ m(X,Y) : e(X,Y), X < Y }."
                   ":- v(X), 2 { m(X,Y); m(Y,X) }."
                   "hit(X) :- m(X,_). hit(X) :- m(_,X). #show hit/1.", "hit(2)", ("--project",))


def influence(random: Random) -> Program:
    size = random.randint(5, 7)
    return Program(edges(random, size, 1) + f"0.{random.randint(1, 4)}::own(X) :- v(X)."
                   "0.3::sways(X,Y) :- e(X,Y). on(X) :- own(X). on(Y) :- on(X), sways(X,Y).",
                   "on(1)", ("--assume", f"on({size})"))


def networks(random: Random) -> Program:
    """Bayesian ones, with rare evidence."""
    rules = ["0.02::n(0). 0.4::n(1)."]
    for node in range(2, 9):
        one, other = random.sample(range(node), 2)
        rules += [f"0.{random.randint(1, 9)}::n({node}) :- {first}n({one}), {second}n({other})."
                  for first in ("", "not ") for second in ("", "not ")]
    return Program("".join(rules) + "0.9::sign :- n(0). 0.001::sign :- n(8).", "n(4)",
                   ("--assume", "sign"))


def gates(random: Random, count: int) -> str:
    setting = ", ".join(random.choice(("", "not ")) + f"g({gate})" for gate in range(count))
    return f"{{ g(0..{count - 1}) }}. open :- {setting}."


def long_shots(random: Random) -> Program:
    """Each gate that is set wrong shows at once that little is left."""
    count = random.randint(6, 16)
    return Program(gates(random, count) + f"{{ x(1..{count + 8}) }} :- open."
                   "{ y(1..3) } :- not open. :- y(1), y(2), g(0).", "x(1)")


def decoys(random: Random) -> Program:
    """The other branch has far more open atoms, but they are a chain with few answer sets."""
    count = random.randint(3, 10)
    return Program(gates(random, count) + f"{{ x(1..{count + 9}) }} :- open."
                   "{ y(1..40) } :- not open. :- y(I), not y(I+1), I < 40.", "open")


def locks(random: Random) -> Program:
    """Only a sum opens it, so a wrong gate mostly shows nothing."""
    count = random.randint(5, 11)
    weights = [random.randint(100, 999) for _ in range(count)]
    key = sum(random.sample(weights, count // 2))
    terms = "; ".join(f"{weight},{gate} : g({gate})" for gate, weight in enumerate(weights))
    return Program(f"{{ g(0..{count - 1}) }}. open :- #sum {{ {terms} }} = {key}."
                   f"{{ x(1..{count + 5}) }}. :- x(I), not open.", "x(1)")


Family = Callable[[Random], Program]
SKEWED: list[Family] = [long_shots, decoys, locks]
FAMILIES: list[Family] = [reachability, spanning_trees, independent_sets, colourings, clauses,
                          knapsacks, matchings, head_cycles, projections, influence, networks,
                          *SKEWED]
