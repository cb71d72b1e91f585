"""Samples have the right distribution, and a seed fixes them."""
import unittest
from collections import Counter

from command import ASPCOUNT, ENGINES, RELEASE, ask, run

DRAWS = 6000

# By degrees of freedom: the value that chi-square exceeds by chance once in a thousand times.
CRITICAL = {2: 13.8, 3: 16.3, 4: 18.5, 7: 24.3}


def chi_square(samples, weights):
    seen = Counter(" ".join(atoms) for atoms in samples)
    assert set(seen) <= set(weights), seen
    expected = {key: len(samples) * weight / sum(weights.values())
                for key, weight in weights.items()}
    return sum((seen[key] - mean) ** 2 / mean for key, mean in expected.items())


class Distribution(unittest.TestCase):
    def assert_drawn_by(self, weights, program, *arguments):
        skewed = {**weights, min(weights): 1.4 * weights[min(weights)]}
        for engine in ENGINES:
            samples = ask(f"--sample={DRAWS}", "--seed=7", f"--engine={engine}", *arguments,
                          program=program,
                          binary=ASPCOUNT if engine == "auto" else RELEASE)["samples"]
            self.assertEqual(len(samples), DRAWS)
            self.assertLess(chi_square(samples, weights), CRITICAL[len(weights) - 1], engine)
            self.assertGreater(chi_square(samples, skewed), CRITICAL[len(weights) - 1], engine)

    def test_samples_are_uniform_where_a_coin_for_each_choice_would_not_be(self):
        self.assert_drawn_by(dict.fromkeys(["", "a", "a b", "a c", "a b c"], 1),
                             "{ a }. { b; c } :- a.")

    def test_samples_are_uniform_across_a_loop_and_an_independent_part(self):
        self.assert_drawn_by(
            {(loop + free).strip(): 1 for loop in ("", "a p q", "b p q", "a b p q")
             for free in ("", " z")}, "{ a; b; z }. p :- a. q :- b. p :- q. q :- p.")

    def test_samples_follow_the_weights(self):
        self.assert_drawn_by({"": 7, "tired": 3, "nap tired": 3}, "0.3::tired. { nap } :- tired.")

    def test_projected_samples_are_uniform_over_the_restrictions(self):
        self.assert_drawn_by(dict.fromkeys(["", "a", "b", "a b"], 1),
                             "{ a; b }. { c(1..4) } :- a. #show a/0. #show b/0.", "--project")

    def test_optimal_samples_are_uniform_over_the_optimal_answer_sets(self):
        self.assert_drawn_by(dict.fromkeys(["a b", "a c", "b c"], 1),
                             "2 { a; b; c }. :~ a. [1,a] :~ b. [1,b] :~ c. [1,c]", "--optimal")


class Seeds(unittest.TestCase):
    PROGRAM = "{ on(1..90) }. :- on(I), on(I+1)."

    def draw(self, *arguments):
        return ask("--sample=20", *arguments, program=self.PROGRAM)["samples"]

    def test_a_seed_gives_the_same_samples_with_any_number_of_threads(self):
        self.assertEqual(self.draw("--seed=3", "-t1"), self.draw("--seed=3", "-t4"))

    def test_a_note_says_when_a_lack_of_memory_may_have_changed_the_samples(self):
        program = "{ x(1..18) }. :- #sum { (I*I*I*7919)\\99991+50000,I : x(I) } > 600000."
        for limit, has_note in (("2", True), ("1000", False)):
            done = run("--sample=1", "--memory-limit", limit, program=program, binary=RELEASE)
            self.assertEqual((done.returncode, "short of memory" in done.stderr), (0, has_note))

    def test_another_seed_gives_other_samples(self):
        self.assertNotEqual(self.draw("--seed=3"), self.draw("--seed=4"))
