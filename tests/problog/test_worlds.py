"""Random ProbLog programs against the distribution semantics, world by world."""
import itertools
import json
import random
import unittest
from fractions import Fraction

from cli.command import run
from rounds import rounds

DOMAIN = (1, 2)
STRATA = ("pq", "r", "s")  # a predicate is negated only above its own


def random_clause(chance):
    """Weighted heads, and a body of disjunctions of (is_negated, predicate, argument)."""
    level = chance.choice([0, 0, 1, 2])
    arguments = ["X", "X", "Y", 1, 2]

    def literal():
        is_negated = level > 0 and chance.random() < 0.4
        names = "".join(STRATA[:level + 1 - is_negated])
        return is_negated, chance.choice(names), chance.choice(arguments)

    weights = chance.choice([[None], [None], [Fraction(3, 10)], [Fraction(1, 4), Fraction(1, 2)]])
    heads = [(weight, chance.choice(STRATA[level]), chance.choice(arguments)) for weight in weights]
    return heads, [[literal() for _ in range(chance.choice([1, 1, 2]))]
                   for _ in range(chance.randrange(3))]


def variables_of(clause):
    heads, body = clause
    return sorted({part[2] for part in itertools.chain(heads, *body)} & {"X", "Y"})


def text_of(clause):
    heads, body = clause
    goals = [f"between(1,2,{name})" for name in variables_of(clause)]
    goals += ["(" + " ; ".join("\\+ " * is_negated + f"{name}({argument})"
                               for is_negated, name, argument in options) + ")" for options in body]
    return ("; ".join(f"{weight}::" * bool(weight) + f"{name}({argument})"
                      for weight, name, argument in heads)
            + " :- " + ", ".join(goals or ["true"]) + ".")


def outcomes_of_instances(clause):
    """For each instance, its outcomes: a probability, and perhaps a ground rule."""
    heads, body = clause
    names = variables_of(clause)
    for values in itertools.product(DOMAIN, repeat=len(names)):
        value = {1: 1, 2: 2, **dict(zip(names, values))}
        goals = [[(is_negated, (name, value[argument])) for is_negated, name, argument in options]
                 for options in body]
        outcomes = [(weight or 1, ((name, value[argument]), goals))
                    for weight, name, argument in heads]
        rest = 1 - sum(weight for weight, _ in outcomes)
        yield outcomes + [(rest, None)] * (rest > 0)


def perfect_model(rules):
    model = set()
    for stratum in STRATA:
        while new := {head for head, goals in rules if head[0] in stratum
                      and all(any((atom in model) != is_negated for is_negated, atom in options)
                              for options in goals)} - model:
            model |= new
    return model


def worlds_of(instances):
    for outcomes in itertools.product(*instances):
        weight = Fraction(1)
        for probability, _ in outcomes:
            weight *= probability
        yield weight, perfect_model([rule for _, rule in outcomes if rule])


class Worlds(unittest.TestCase):
    def test_each_probability_is_the_weight_of_the_worlds_in_which_the_query_holds(self):
        uncertain = contradictory = 0
        for seed in range(rounds(70, 350)):
            chance = random.Random(seed)
            clauses = [random_clause(chance) for _ in range(chance.randrange(3, 9))]
            instances = [one for clause in clauses for one in outcomes_of_instances(clause)]
            if sum(len(outcomes) - 1 for outcomes in instances) > 10:
                continue
            given = [((chance.choice("pqrs"), 1), chance.random() < 0.5)] * chance.randrange(2)
            program = "\n".join([":- unknown(fail).", *map(text_of, clauses),
                                 *(f"query({name}({chance.choice('_12')}))." for name in "pqrs"),
                                 *(f"evidence({name}(1), {str(holds).lower()})."
                                   for (name, _), holds in given)])
            worlds = [(weight, model) for weight, model in worlds_of(instances)
                      if all((atom in model) == holds for atom, holds in given)]
            done = run("--problog", "--json", program=program)
            self.assertEqual(done.returncode, 0 if worlds else 1, program)
            contradictory += not worlds
            got = {question["literals"][0]: Fraction(question["ratio"])
                   for question in json.loads(done.stdout)["questions"]} if worlds else {}
            for name, value in itertools.product("pqrs" * bool(worlds), DOMAIN):
                if f"query({name}({3 - value}))" not in program:
                    wanted = (sum(weight for weight, model in worlds if (name, value) in model)
                              / sum(weight for weight, _ in worlds))
                    self.assertEqual(got.get(f"{name}({value})", 0), wanted, program)
                    uncertain += 0 < wanted < 1
        self.assertGreater(uncertain, 25)
        self.assertGreater(contradictory, 0)
