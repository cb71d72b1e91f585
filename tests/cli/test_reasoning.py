"""Questions, marginals, consequences, weights, projection and optimal answer sets."""
import json
import random
import re
import shlex
import unittest
from fractions import Fraction
from pathlib import Path

from command import ASPCOUNT, ENGINES, QUEENS, RELEASE, ask, run
from rounds import command_for_many_runs, rounds

CASES = Path(__file__).parent / "reasoning"


def within(reply, wanted):
    """The part of the reply that a case speaks of."""
    if isinstance(wanted, dict) and isinstance(reply, dict):
        return {key: within(reply.get(key), value) for key, value in wanted.items()}
    if isinstance(wanted, list) and isinstance(reply, list) and len(reply) == len(wanted):
        return [within(*pair) for pair in zip(reply, wanted)]
    return reply


class Cases(unittest.TestCase):
    def test_each_case_gives_its_stated_result_with_every_engine_that_can_reach_it(self):
        paths = sorted(CASES.glob("*.lp"))
        self.assertTrue(paths)
        for path in paths:
            for line, text in re.findall(r"(?m)^% run:(.*)=>(.*)$", path.read_text()):
                wanted = json.loads(text)
                for engine in ("auto", "decompose") if "large" in path.name else ENGINES:
                    reply = ask(f"--engine={engine}", *shlex.split(line), str(path),
                                binary=command_for_many_runs() if engine == "auto" else RELEASE)
                    self.assertEqual(within(reply, wanted), wanted, (path.name, line, engine))


ATOMS = "abcdef"


def literal(chance):
    return chance.choice(["", "", "not "]) + chance.choice(ATOMS)


def holds(text, answer_set):
    return (text.removeprefix("not ") in answer_set) != text.startswith("not ")


class Trial:
    """A random program and options, with the result worked out from a plain list of answer sets.

    For that list, `0.3::w.` becomes `{ w }.`, and the directives are left out."""

    def __init__(self, seed):
        chance = random.Random(seed)
        self.binary = RELEASE if seed % 19 else ASPCOUNT  # a sanitizer is slow to start
        self.rules = "{ a; b; c }.\n" + "".join(
            f"{chance.choice(['{%s}', '%s', '%s', '%s; f']) % chance.choice(ATOMS)} :- "
            f"{literal(chance)}, {literal(chance)}.\n" for _ in range(5))
        self.rules += f"{chance.choice(ATOMS)} :- w. :- {literal(chance)}, {literal(chance)}.\n"
        self.is_weighted = chance.random() < 0.4
        self.costs = [(literal(chance), chance.randint(-2, 2), level) for level in (2, 1, 1)]
        self.shown = [(atom, atom) for atom in chance.sample(ATOMS, 3)]
        self.shown += [(chance.choice("at"), literal(chance)) for _ in range(2)]
        self.projected = chance.choice([None, chance.sample(ATOMS, 2)])
        self.question = sorted({literal(chance) for _ in range(2)},
                               key=lambda text: (text[-1], len(text)))
        self.assumptions = [literal(chance)] if chance.random() < 0.4 else []
        self.flags = [flag for flag in ("--project", "--optimal", "--marginals", "--brave",
                                        "--cautious") if chance.random() < 0.6]

    def program(self):
        lines = [self.rules, "0.3::w." if self.is_weighted else "{ w }.", "#show."]
        lines += [f"#show {term} : {condition}." for term, condition in self.shown]
        lines += [f":~ {condition}. [{weight}@{level},{index}]"
                  for index, (condition, weight, level) in enumerate(self.costs)]
        lines += [f"#project {atom}." for atom in self.projected or []]
        return "\n".join(lines)

    def ask(self, *arguments):
        return ask(*arguments, *self.flags, *(f"--question={text}" for text in self.question),
                   *(f"--assume={text}" for text in self.assumptions), program=self.program(),
                   binary=self.binary)

    def cost(self, answer_set):
        return [sum(weight for condition, weight, level in self.costs
                    if level == wanted and holds(condition, answer_set)) for wanted in (2, 1)]

    def shows(self, answer_set):
        return frozenset(term for term, condition in self.shown if holds(condition, answer_set))

    def class_of(self, answer_set):
        if "--project" not in self.flags:
            return answer_set
        return answer_set & set(self.projected) if self.projected else self.shows(answer_set)

    def in_play(self):
        listed = ask("-n0", "--engine=reference", program=self.rules + "{ w }.", binary=RELEASE)
        sets = [frozenset(atoms) for atoms in listed["answer_sets"]
                if all(holds(text, atoms) for text in self.assumptions)]
        if "--optimal" in self.flags:
            sets = [each for each in sets if self.cost(each) == min(map(self.cost, sets))]
        return sets

    def size(self, sets):
        if self.is_weighted:
            return sum(Fraction(3 if "w" in each else 7, 10) for each in sets)
        return len(set(map(self.class_of, sets)))

    def share(self, some, sets):
        ratio = Fraction(self.size(some)) / (self.size(sets) or 1)
        figures = {"count": str(len(set(map(self.class_of, some)))),
                   "ratio": "%d/%d" % ratio.as_integer_ratio(), "plausibility": float(ratio)}
        if self.is_weighted:
            figures["weight"] = "%d/%d" % self.size(some).as_integer_ratio()
        return figures

    def expected(self, sets):
        whole = self.share(sets, sets)
        asked = [each for each in sets if all(holds(text, each) for text in self.question)]
        brave = sorted({term for each in sets for term in self.shows(each)})
        having = {term: [each for each in sets if term in self.shows(each)] for term in brave}
        wished = {"marginals": {term: self.share(having[term], sets) for term in brave},
                  "brave": brave, "cautious": [term for term in brave if having[term] == sets]}
        return {**{key: whole[key] for key in ("count", "weight") if key in whole},
                "complete": True,
                "questions": [{"literals": self.question, **self.share(asked, sets)}],
                **{key: value for key, value in wished.items() if "--" + key in self.flags}}


class RandomPrograms(unittest.TestCase):
    def assert_as_expected(self, trial, sets, reply, where):
        # The grounder drops a level whose costs can never apply.
        optimum = reply.pop("optimum", [])
        if sets and "--optimal" in trial.flags:
            self.assertEqual([cost for cost in optimum if cost],
                             [cost for cost in trial.cost(sets[0]) if cost], where)
        self.assertEqual(reply, trial.expected(sets), where)

    def test_every_engine_and_combination_agrees_with_the_list_of_answer_sets(self):
        for seed in range(rounds(18, 60)):
            trial = Trial(seed)
            sets = trial.in_play()
            for engine in ENGINES:
                reply = trial.ask(f"--engine={engine}")
                self.assert_as_expected(trial, sets, reply, (seed, engine))

    def test_listings_and_samples_show_answer_sets_that_are_in_play(self):
        for seed in range(60, rounds(80, 120)):
            trial = Trial(seed)
            sets = trial.in_play()
            reply = trial.ask("-n0", "--verify", "--sample=5", f"--engine={ENGINES[seed % 4]}")
            listed, samples = reply.pop("answer_sets"), reply.pop("samples")
            self.assertEqual((len(listed), len(samples)), (int(reply["count"]), 5 * bool(sets)))
            self.assertLessEqual(set(map(frozenset, listed + samples)), set(map(trial.shows, sets)))
            self.assert_as_expected(trial, sets, reply, seed)

    def test_consequences_after_a_short_listing_are_exact(self):
        for seed in range(120, rounds(135, 160)):
            trial = Trial(seed)
            trial.flags += ["--brave", "--cautious"]
            reply = trial.ask("-n1")
            wanted = trial.expected(trial.in_play())
            for key in ("brave", "cautious"):
                self.assertEqual(reply[key], wanted[key], seed)

    def test_merged_shards_give_what_one_run_gives(self):
        for seed in range(160, rounds(172, 200)):
            trial = Trial(seed)
            shards = [trial.ask(f"--shard={index}/3", f"--engine={ENGINES[seed % 4]}")
                      for index in (2, 3, 1)]
            reply = ask("--merge", program="".join(map(json.dumps, shards)), binary=trial.binary)
            self.assert_as_expected(trial, trial.in_play(), reply, seed)


class BeyondCounting(unittest.TestCase):
    @unittest.skipUnless(rounds(False, True), "it waits five seconds, so it needs LONG=yes")
    def test_consequences_are_found_where_the_count_is_too_hard(self):
        program = QUEENS + "queen(1,1). corner :- queen(1,n). top :- queen(2,_). " \
                           "#show corner/0. #show top/0. #show last : queen(2,n)."
        done = run("--brave", "--cautious", "-c", "n=24", program=program, binary=RELEASE)
        self.assertRegex(done.stdout,
                         r"^Answer sets: at least [1-9]\d*\nBrave: last top\nCautious: top\n$")
        self.assertIn("only a lower bound", done.stderr)
        self.assertEqual(done.returncode, 0)

    def test_one_optimal_answer_set_is_found_where_only_search_can(self):
        program = QUEENS + "#maximize { C : queen(1,C) }."
        reply = ask("--optimal", "-n1", "-c", "n=24", program=program, binary=RELEASE)
        self.assertEqual(reply["optimum"], [-24])
        self.assertIn("queen(1,24)", reply["answer_sets"][0])

    def test_optimal_answer_sets_are_listed_where_only_decomposition_can_prove_them(self):
        reply = ask("--optimal", "-n3", str(CASES / "optimal-large.lp"), binary=RELEASE)
        self.assertEqual(reply["optimum"], [50])
        self.assertEqual([len(atoms) for atoms in reply["answer_sets"]], [50] * 3)
        self.assertEqual(len(set(map(tuple, reply["answer_sets"]))), 3)

    def test_the_reference_engine_refuses_a_large_program(self):
        done = run("--engine=reference", program="{ a(1..200) }.")
        self.assertEqual((done.returncode, done.stdout), (1, ""))
        self.assertIn("too large for the reference engine", done.stderr)
