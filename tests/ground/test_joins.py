"""Random recursive Datalog, against trying every assignment until nothing changes.

This exercises join orders, indexes, backjumping, projection, solved equations and the windows of
semi-naive evaluation. $JOIN_ROUNDS sets how many programs are tried.
"""
import itertools
import os
import re
import unittest
from random import Random

from ground.running import answer_sets, run
from rounds import rounds

ROUNDS = int(os.environ.get("JOIN_ROUNDS", rounds(10, 20)))
VALUES = range(5)
TESTS = ("{} < {}", "{} != {}", "{} + {} == 4", "{} - 2*{} == 0 - 1", "3 - {} == {} + 0")


def random_rule(random):
    """The head, the positive and the negative atoms, and the comparisons."""
    def term():
        return random.choice(("X", "Y", "Z", "X", "Y", "Z", "X+1", "2"))
    atoms = [(random.choice("eepq"), term(), term()) for _ in range(random.randint(1, 3))]
    bound = sorted({argument[0] for atom in atoms for argument in atom[1:]})
    negative = [("e", *random.choices(bound, k=2)) for _ in range(random.random() < 0.3)]
    tests = [random.choice(TESTS).format(*random.choices(bound, k=2))
             for _ in range(random.random() < 0.5)]
    return (random.choice("pq"), *random.choices(bound, k=2)), atoms, negative, tests


def atom_text(atom):
    """One predicate nests its arguments, for the indexes that look inside terms."""
    return ("{}(f({},{}))" if atom[0] == "q" else "{}({},{})").format(*atom)


def rule_text(rule, hides_singletons):
    head, atoms, negative, tests = rule
    body = [*map(atom_text, atoms), *("not " + atom_text(atom) for atom in negative), *tests]
    text = f"{atom_text(head)} :- {', '.join(body)}."
    for name in "YZ" if hides_singletons else "":
        text = text.replace(name, "_") if text.count(name) == 1 else text
    return text


def instances(rule, known):
    head, atoms, negative, tests = rule
    names = sorted({argument[0] for atom in atoms for argument in atom[1:]} - {"2"})
    for numbers in itertools.product(range(-3, len(VALUES)), repeat=len(names)):
        values = dict(zip(names, numbers))
        terms = {**values, "2": 2, "X+1": values.get("X", 0) + 1}
        if (all((name, terms[a], terms[b]) in known for name, a, b in atoms)
                and not any((name, terms[a], terms[b]) in known for name, a, b in negative)
                and all(eval(test, {}, values) for test in tests)):
            yield head[0], terms[head[1]], terms[head[2]]


def random_programs():
    """Each comes with its least model. Those that count down past the range tried are left out."""
    for seed in range(ROUNDS):
        random = Random(seed)
        rules = [random_rule(random) for _ in range(random.randint(2, 5))]
        facts = {(random.choice("eeepq"), *random.choices(VALUES, k=2)) for _ in range(14)}
        known = set(facts)
        while new := {atom for rule in rules for atom in instances(rule, known)} - known:
            known |= new
        if min(min(atom[1:]) for atom in known) > -3:
            yield rules, sorted(facts), known


class JoinTest(unittest.TestCase):
    def test_the_facts_are_the_least_model(self):
        for rules, facts, model in random_programs():
            text = "\n".join([atom_text(fact) + "." for fact in facts]
                             + [rule_text(rule, True) for rule in rules])
            self.assertEqual(answer_sets(text), [" ".join(sorted(map(atom_text, model)))], text)

    def test_each_instance_is_found_exactly_once(self):
        """A weighted rule has one hidden choice for each instance, so they can be counted."""
        for rules, facts, model in random_programs():
            text = "\n".join([atom_text(fact) + "." for fact in facts]
                             + ["0.5::" + rule_text(rule, False) for rule in rules])
            choices = re.findall(r"^\{", run(text, "--ground").stdout, re.M)
            self.assertEqual(len(choices), sum(len(list(instances(r, model))) for r in rules), text)
