"""Explanations of seeded random programs are checked against the naive definition."""
import graphlib
import itertools
import json
import os
import subprocess
import unittest
from random import Random

from rounds import rounds
from small_programs import (ATOMS, Literal, Sum, answer_sets, models_reduct, random_program,
                            subsets)

ROUNDS = rounds(40, 100)

# A process under the sanitizers is slow to start, so only every eighth question goes to one.
BINARIES = itertools.cycle(
    [os.environ["ASPCOUNT"]] + 7 * [os.environ.get("ASPCOUNT_RELEASE", os.environ["ASPCOUNT"])])


def ask(rules, *options):
    text = "".join(f"{rule}\n" for rule in rules)
    result = subprocess.run([next(BINARIES), "--json", "--threads=1", *options], input=text,
                            capture_output=True, text=True, timeout=60, check=True)
    return json.loads(result.stdout)


def programs(are_satisfiable):
    every = ((random, random_program(random)) for random in map(Random, itertools.count()))
    wanted = (pair for pair in every if bool(list(answer_sets(pair[1]))) == are_satisfiable)
    return itertools.islice(wanted, ROUNDS)


def listing(rules):
    return "\n" + "\n".join(map(str, rules))


class Verdicts(unittest.TestCase):
    def check_verdict(self, rules, candidate):
        candidate |= {rule.head[0] for rule in rules if rule.is_fact()}
        reply = ask(rules, "--check", " ".join(sorted(candidate)), "-n0", "--engine=enumerate")
        check = reply["check"]
        self.assertEqual(check["stable"], sorted(candidate) in reply["answer_sets"])
        self.assertEqual(check["stable"], candidate in answer_sets(rules))

        violated = [line for line, rule in enumerate(rules, 1)
                    if not rule.holds(candidate, candidate)]
        self.assertEqual(sorted(rule["line"] for rule in check["violated"]), violated)
        self.assertEqual(check["stable"], not violated and not check["unfounded"])
        satisfied = [rule for rule in rules if rule.holds(candidate, candidate)]
        removable = [part for part in subsets(check["unfounded"])
                     if models_reduct(satisfied, candidate - part, candidate)]
        if "#sum" in listing(rules):  # above unfounded atoms, a sum is read partly as an assumption
            self.assertEqual(any(removable), bool(check["unfounded"]))
        else:
            self.assertIn(set(check["unfounded"]), removable)

    def test_each_verdict_agrees_with_the_enumerator_and_names_true_faults(self):
        for random, rules in programs(are_satisfiable=True):
            models = [set_ for set_ in subsets(ATOMS) if models_reduct(rules, set_, set_)]
            pool = random.choice([list(answer_sets(rules)), models, list(subsets(ATOMS))])
            candidate = random.choice(pool)
            with self.subTest(candidate=sorted(candidate), program=listing(rules)):
                self.check_verdict(rules, candidate)


class Derivations(unittest.TestCase):
    def settles(self, premise, part, value):
        """Whether a step shows that a part of a body has the value. An aggregate need not cite the
        atoms that can never hold."""
        if isinstance(part, Literal):
            return premise.get("atom") == part.atom and (premise["holds"] != part.negated) == value
        if "condition" not in premise or premise["holds"] != value:
            return False
        known = self.premises(premise["reasons"][0])
        return all(part.holds(set_, set_) == value for set_ in subsets(self.possible)
                   if all((step["atom"] in set_) == step["holds"] for step in known))

    def premises(self, reason, keys=("supports", "assumes")):
        return [self.steps[number] for key in keys for number in reason[key]]

    def check_true_atom(self, rules, step):
        (reason,) = step["reasons"]
        rule = rules[reason["line"] - 1]
        self.assertIn(step["atom"], rule.head)
        self.assertEqual(reason["kind"] == "chosen", rule.is_choice)
        for part in rule.body:
            needs_support = isinstance(part, Sum) or not part.negated
            premises = self.premises(reason, ["supports" if needs_support else "assumes"])
            self.assertTrue(any(self.settles(premise, part, True) for premise in premises), part)

    def check_false_atom(self, rules, step, answer_set):
        self.assertEqual({reason["line"] for reason in step["reasons"]},
                         {line for line, rule in enumerate(rules, 1) if step["atom"] in rule.head})
        for reason in step["reasons"]:
            rule, premises = rules[reason["line"] - 1], self.premises(reason)
            if reason["kind"] == "not_chosen":
                self.assertTrue(rule.is_choice)
                self.assertTrue(all(part.holds(answer_set, answer_set) for part in rule.body))
            elif reason["kind"] == "other_disjunct":
                self.assertIn(premises[0]["atom"], answer_set.intersection(rule.head))
            elif premises:
                self.assertTrue(any(self.settles(premises[0], part, False) for part in rule.body))
            else:
                self.assertFalse(all(part.holds(answer_set, answer_set) for part in rule.body))

    def check_justification(self, rules, atom):
        why = ask(rules, "--why", atom)["why"]
        answer_set, self.steps = frozenset(why["answer_set"]), why["steps"]
        self.assertIn(answer_set, answer_sets(rules))
        self.possible = frozenset().union(*answer_sets(rules))
        self.assertEqual(why["holds"], atom in self.possible)
        for step in (step for step in self.steps if "atom" in step):
            self.assertEqual(step["holds"], step["atom"] in answer_set)
            if step["holds"]:
                self.check_true_atom(rules, step)
            else:
                self.check_false_atom(rules, step, answer_set)
        supports = {number: [other for reason in step["reasons"] for other in reason["supports"]]
                    for number, step in enumerate(self.steps)}
        graphlib.TopologicalSorter(supports).prepare()  # raises on a circle

    def test_each_derivation_is_valid_and_each_blocker_blocks(self):
        for random, rules in programs(are_satisfiable=True):
            atom = random.choice(ATOMS)
            with self.subTest(atom=atom, program=listing(rules)):
                self.check_justification(rules, atom)


def is_strongly_inconsistent(rules, lines):
    kept = [rules[line - 1] for line in lines]
    others = [rule for line, rule in enumerate(rules, 1) if line not in lines]
    return all(next(answer_sets(kept + list(more)), None) is None
               for size in range(len(others) + 1) for more in itertools.combinations(others, size))


class Cores(unittest.TestCase):
    def test_each_core_is_a_minimal_strongly_inconsistent_set(self):
        for _, rules in programs(are_satisfiable=False):
            with self.subTest(program=listing(rules)):
                core = {rule["line"] for rule in ask(rules, "--why-unsat")["core"]}
                self.assertTrue(is_strongly_inconsistent(rules, core))
                for line in core:
                    self.assertFalse(is_strongly_inconsistent(rules, core - {line}))


if __name__ == "__main__":
    unittest.main()
