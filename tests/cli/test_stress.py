"""Programs that are large in one direction. They run on the optimised command, under a cap on
memory and with the usual 8 MB of stack."""
import resource
import subprocess
import unittest

from command import PATIENCE, RELEASE
from rounds import rounds

ENGINES = rounds(("auto",), ("auto", "enumerate"))


def cap():
    resource.setrlimit(resource.RLIMIT_AS, (2 << 30, 2 << 30))
    resource.setrlimit(resource.RLIMIT_STACK, (8 << 20, 8 << 20))


def run_capped(program, *arguments):
    return subprocess.run([RELEASE, "-t2", *arguments], input=program, capture_output=True,
                          text=True, timeout=PATIENCE, preexec_fn=cap)


def nested(depth):
    return "cons(1," * depth + "nil" + ")" * depth


class WithinTheLimits(unittest.TestCase):
    def assert_counts(self, count, program, *arguments):
        for engine in ENGINES:
            done = run_capped(program, f"--engine={engine}", *arguments)
            self.assertEqual((done.returncode, done.stdout), (0, f"Answer sets: {count}\n"),
                             done.stderr[:500])

    def test_a_loop_through_half_a_million_atoms(self):
        self.assert_counts(4, "{ a; b }. p(1) :- a. p(250000) :- b. p(1) :- p(500000)."
                              "p(X+1) :- p(X), X < 500000.", "--verify")

    def test_a_body_of_a_hundred_thousand_literals(self):
        body = ", ".join(f"p({index})" for index in range(100000))
        self.assert_counts(1, f"{{ p(0..99999) }}. all :- {body}. :- not all.")

    def test_a_sum_of_five_thousand_terms(self):
        self.assertIn("\np(5000)\n", run_capped(f"p({'+'.join(['1'] * 5000)}).", "-n0").stdout)

    def test_a_list_nested_ten_thousand_deep(self):
        self.assertIn(f"\np({nested(10000)})\n", run_capped(f"p({nested(10000)}).", "-n0").stdout)

    def test_a_million_facts(self):
        facts = "".join(f"e({index},{index + 1}).\n" for index in range(1000000))
        self.assertEqual(run_capped(facts + "{ a } :- e(7,8).").stdout, "Answer sets: 2\n")

    def test_a_hundred_thousand_queries(self):
        output = run_capped("{ a }. p(1..100000) :- a. query(p(1..100000)).").stdout
        self.assertEqual(output.count("1/2 (50.0%)"), 100000)


class PastTheLimits(unittest.TestCase):
    def assert_refused(self, program, statuses=(1,)):
        done = run_capped(program)
        self.assertIn(done.returncode, statuses)
        self.assertRegex(done.stderr, r"(?m)^<stdin>:1:\d+: error: ")
        self.assertLess(len(done.stderr), 10000)

    def test_brackets_nested_a_million_deep(self):
        self.assert_refused("p(" + "(" * 1000000 + "X" + ")" * 1000000 + ") :- X = 1.")

    def test_a_term_that_grows_for_ever(self):
        self.assert_refused("n(0). n(s(X)) :- n(X).")

    def test_an_integer_that_grows_for_ever(self):
        self.assert_refused("n(1). n(2*X) :- n(X).")

    def test_an_interval_that_cannot_fit(self):
        self.assert_refused("n(1..100000000000).", (1, 3))
