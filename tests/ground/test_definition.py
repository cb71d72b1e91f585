"""Random programs with variables, against a naive grounding and Ferraris's definition.

The programs recurse through aggregates of every kind, conditional literals and disjuncts with
conditions. $DEFINITION_ROUNDS sets how many are tried.
"""
import itertools
import operator
import os
import unittest
from random import Random

from ground.running import answer_sets, result
from rounds import rounds

ROUNDS = int(os.environ.get("DEFINITION_ROUNDS", rounds(15, 30)))
VALUES = (1, 2, 3)
ATOMS = [f"{name}({value})" for name in "pq" for value in VALUES]
RELATIONS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge,
             "=": operator.eq, "!=": operator.ne}
FUNCTIONS = {
    "#count": len,
    "#sum": sum,
    "#sum+": lambda weights: sum(max(weight, 0) for weight in weights),
    "#min": lambda weights: min(weights, default=99),
    "#max": lambda weights: max(weights, default=-99),
}


# A formula is its text and its meaning. Given values for the variables, the meaning says whether a
# subset of a candidate satisfies the formula's reduct by that candidate.
def implies(condition, consequence, values, subset, candidate):
    return all(not condition(values, world, candidate) or consequence(values, world, candidate)
               for world in (subset, candidate))


def signed(random, text, meaning):
    sign = random.choice((0, 0, 0, 0, 0, 1, 1, 2))
    if not sign:
        return text, meaning
    return "not " * sign + text, lambda v, _, there: meaning(v, there, there) == (sign == 2)


def atom(random, terms):
    name, term = random.choice("pq"), random.choice(terms + [str(random.choice(VALUES))])
    return f"{name}({term})", lambda v, here, _: f"{name}({v.get(term, term)})" in here


def comparison(random, terms):
    left, relation = random.choice(terms), random.choice(list(RELATIONS))
    right = random.choice(terms + ["2"])
    return f"{left} {relation} {right}", lambda v, *_: RELATIONS[relation](v[left], v.get(right, 2))


def literal(random, terms):
    return signed(random, *(comparison if random.random() < 0.15 else atom)(random, terms))


def condition(random):
    """Over the global X and the local L."""
    parts = [literal(random, ["X", "L", "L"]) for _ in range(random.choice((0, 1, 1, 1, 2)))]
    return (", ".join([text for text, _ in parts] + ["d(L)"]),
            lambda *state: all(meaning(*state) for _, meaning in parts))


def local_values(values):
    return [{**values, "L": value} for value in VALUES]


def aggregate(random):
    function = random.choice(list(FUNCTIONS))
    elements = [(random.choice((1, 1, -1, 0)), random.choice((0, 0, 1, -2)), random.choice("ab"),
                 *condition(random)) for _ in range(random.choice((1, 1, 2)))]
    guards = [(random.choice(list(RELATIONS)), random.choice((-1, 0, 1, 2, 3, "X")))
              for _ in range(random.choice((1, 1, 2)))]

    def holds(values, here, there):
        tuples = {(factor * local["L"] + offset, tag)
                  for factor, offset, tag, _, meaning in elements
                  for local in local_values(values) if meaning(local, here, there)}
        value = FUNCTIONS[function]([weight for weight, _ in tuples])
        sides = [(value, values.get(guards[0][1], guards[0][1]))]
        sides += [(values.get(bound, bound), value) for _, bound in guards[1:]]
        return all(RELATIONS[guard[0]](*pair) for guard, pair in zip(guards, sides))

    inside = "; ".join(f"{a}*L+{b},{tag} : {text}" for a, b, tag, text, _ in elements)
    left = "".join(f"{bound} {relation} " for relation, bound in guards[1:])
    return signed(random, f"{left}{function} {{ {inside} }} {guards[0][0]} {guards[0][1]}",
                  lambda v, here, there: holds(v, there, there) and holds(v, here, there))


def conditional(random):
    (text, meaning), (given, applies) = literal(random, ["X", "L"]), condition(random)
    return f"{text} : {given}", lambda v, *worlds: all(
        implies(applies, meaning, local, *worlds) for local in local_values(v))


def conditional_disjunct(random):
    """Its atom has L, so that each instance is a disjunct of its own, even if two are one atom."""
    name, (given, applies) = random.choice("pq"), condition(random)
    term, value = random.choice((("L", lambda v: v["L"]), ("L/2+1", lambda v: v["L"] // 2 + 1)))
    text, meaning = signed(random, f"{name}({term})",
                           lambda v, here, _: f"{name}({value(v)})" in here)
    return f"{text} : {given}", lambda v, here, there: any(
        applies(local, there, there) and implies(applies, meaning, local, here, there)
        for local in local_values(v))


def choice(random):
    name, (given, applies) = random.choice("pq"), condition(random)
    low, high = random.choice(((0, 3), (0, 3), (0, 1), (1, 2)))

    def meaning(values, here, there):
        chosen = [local for local in local_values(values)
                  if applies(local, there, there) and f"{name}({local['L']})" in there]
        return low <= len(chosen) <= high and all(
            f"{name}({local['L']})" in here for local in chosen if applies(local, here, there))
    return f"{low} {{ {name}(L) : {given} }} {high}", meaning


def head(random):
    if random.random() < 0.25:
        return choice(random)
    parts = [conditional_disjunct(random) if random.random() < 0.15 else atom(random, ["X", "X"])
             for _ in range(random.choice((0, 1, 1, 1, 1, 1, 1, 1, 2)))]
    return ("; ".join(text for text, _ in parts),
            lambda *state: any(meaning(*state) for _, meaning in parts))


def rule(random):
    kinds = (aggregate, aggregate, conditional, lambda random: literal(random, ["X"]))
    body = [random.choice(kinds)(random) for _ in range(random.choice((0, 1, 1, 1, 2)))]
    text, consequence = head(random)
    first = random.choice(VALUES)

    def applies(*state):
        return all(meaning(*state) for _, meaning in body)
    return (f"{text} :- " + "; ".join([f"X = {first}..3"] + [part for part, _ in body]) + ".",
            lambda *worlds: all(implies(applies, consequence, {"X": value}, *worlds)
                                for value in range(first, 4)))


def subsets(atoms):
    return [set(chosen) for size in range(len(atoms) + 1)
            for chosen in itertools.combinations(atoms, size)]


def is_stable(rules, candidate):
    def satisfies(subset):
        return all(meaning(subset, candidate) for _, meaning in rules)
    return satisfies(candidate) and not any(map(satisfies, subsets(sorted(candidate))[:-1]))


def random_programs():
    for seed in range(ROUNDS):
        random = Random(seed)
        rules = [rule(random) for _ in range(random.randint(2, 5))]
        yield random, rules, "\n".join(["d(1..3). #show p/1. #show q/1."] + [r[0] for r in rules])


class DefinitionTest(unittest.TestCase):
    def test_the_answer_sets_are_those_of_the_definition(self):
        for _, rules, text in random_programs():
            stable = [" ".join(sorted(each)) for each in subsets(ATOMS) if is_stable(rules, each)]
            self.assertEqual(answer_sets(text), sorted(stable), text)

    def test_a_faithful_grounding_judges_each_model_as_the_definition_does(self):
        for random, rules, text in random_programs():
            models = [atoms for atoms in subsets(ATOMS)
                      if all(meaning(atoms, atoms) for _, meaning in rules)]
            stable = [atoms for atoms in models if is_stable(rules, atoms)]
            model = random.choice(random.choice((stable, models)) or [set()])
            verdict = result(text, "--check", " ".join(["d(1)", *sorted(model)]))["check"]["stable"]
            self.assertEqual(verdict, model in stable, f"{text}\n{model}")
