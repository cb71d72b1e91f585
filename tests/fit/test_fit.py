"""--fit and --predict, as a user meets it."""
import json
import math
import random
import re
import sys
import unittest
from collections import Counter
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "cli"))

from command import ASPCOUNT, ENGINES, RELEASE, ask, run, scratch_folder  # noqa: E402
from rounds import rounds  # noqa: E402

QUIZ = "{ hint }. t(_)::knows.\nt(_)::right :- hint. right :- knows."
QUIZ_ROWS = [("not hint", "right", 30), ("not hint", "not right", 70),
             ("hint", "right", 72), ("hint", "not right", 28)]


def spelt(values):
    return " ".join(atom if holds else f"not {atom}" for atom, holds in values.items())


def tallied(draw, count):
    """The rows of so many draws, each a pair of a given and what was observed."""
    chance = random.Random(1)
    return [(*row, times) for row, times in Counter(draw(chance) for _ in range(count)).items()]


def random_case(seed):
    """A program and a table."""
    chance = random.Random(seed)

    def body():
        return ", ".join(chance.choice(("", "", "not ")) + atom
                         for atom in chance.sample("abcdg", chance.randint(1, 2)))
    program = "{ g }. t(_)::a. t(0)::b. 0.3::c. t(1)::d. " + "".join(
        chance.choice(("t(_)::{}", "1/3::{}; t(_)::{}", "0.6::{}", "t(_)::{}; t(_)::{}",
                       "{{ {} }}", "{}; {}")).format(*chance.sample("abcd", 2))
        + f" :- {body()}. " for _ in range(5))
    return program, [(given, observed, chance.randint(1, 50))
                     for given in ("g", "not g") for observed in ("a b", "c", "b d")]


def values(fit):
    return [value for rule in fit["weights"] for value in rule["values"]]


def determined(fit):
    return [flag for rule in fit["weights"] for flag in rule["determined"]]


class FitCase(unittest.TestCase):
    def setUp(self):
        self.folder = scratch_folder(self)

    def start(self, program, rows, *options, binary=ASPCOUNT, mode="--fit"):
        table = self.folder / "table.tsv"
        table.write_text("given\tobserved\tcount\n"
                         + "".join("\t".join(map(str, row)) + "\n" for row in rows))
        return run(mode, str(table), *options, program=program, binary=binary)

    def fit(self, program, rows, *options, binary=ASPCOUNT):
        done = self.start(program, rows, "--json", *options, binary=binary)
        self.assertEqual(done.returncode, 0, done.stderr)
        self.stderr, self.output = done.stderr, json.loads(done.stdout)
        self.assertTrue(self.output["fit"]["converged"], program)
        return self.output["fit"]

    def assert_planted(self, fit, planted):
        errors = [error for rule in fit["weights"] for error in rule["standard_errors"]]
        for value, truth, error in zip(values(fit), planted, errors, strict=True):
            self.assertLess(error, 0.05)
            self.assertLess(abs(value - truth), 4 * error)

    def assert_counts_agree(self, fit, *options):
        """The predictions are those of an exact count of the printed program."""
        for row in fit["rows"]:
            literals = [f"--assume={literal}" for literal in row["given"]]
            literals += [f"--question={literal}" for literal in row["observed"]]
            result = ask(*literals, *options, program=fit["program"], binary=RELEASE)
            self.assertAlmostEqual(row["predicted_share"], result["questions"][0]["plausibility"],
                                   11, fit["program"])


class Recovery(FitCase):
    def test_the_figures_are_those_of_the_closed_form(self):
        for engine in ENGINES:
            fit = self.fit(QUIZ, QUIZ_ROWS, "--engine", engine)
            self.assertEqual([(rule["file"], rule["line"], rule["heads"], rule["values"])
                              for rule in fit["weights"]],
                             [("<stdin>", 1, ["knows"], [0.3]), ("<stdin>", 2, ["right"], [0.6])])
            self.assertAlmostEqual(fit["log_likelihood"],
                                   sum(count * math.log(count / 100) for *_, count in QUIZ_ROWS))
            self.assertAlmostEqual(fit["weights"][0]["standard_errors"][0],
                                   math.sqrt(0.3 * 0.7 / 100))
            self.assertEqual(self.stderr, "")

    def test_planted_weights_come_back_through_a_hidden_cause(self):
        def draw(chance):
            cause = chance.random() < 0.35
            return "", spelt({f"e({i})": chance.random() < 0.1 or cause and chance.random() < weight
                              for i, weight in enumerate((0.9, 0.7, 0.5, 0.8))})
        program = "t(_)::cause. t(_)::e(0..3)." + "".join(
            f"t(_)::e({i}) :- cause." for i in range(4))
        self.assert_planted(self.fit(program, tallied(draw, 5000)), [0.35, 0.1, 0.9, 0.7, 0.5, 0.8])

    def test_planted_weights_come_back_through_a_positive_loop(self):
        def draw(chance):
            smokers = {person for person in range(4) if chance.random() < 0.2}
            sways = [(x, (x + step) % 4) for x in range(4) for step in (1, 3)
                     if chance.random() < 0.4]
            for _ in range(4):
                smokers |= {y for x, y in sways if x in smokers}
            return "", spelt({f"smokes({person})": person in smokers for person in range(4)})
        program = r"""t(_)::smokes(0..3).
                      t(_)::smokes(Y) :- smokes(X), Y = (X+(1;3))\4."""
        self.assert_planted(self.fit(program, tallied(draw, 5000)), [0.2, 0.4])

    def test_twenty_weights_fit_six_hundred_rows_with_a_circuit(self):
        planted = [0.15 + 0.035 * i for i in range(20)]
        rows = []
        for given in range(300):
            members = random.Random(given).sample(range(20), 3)
            share = 1 - math.prod(1 - planted[member] for member in members)
            on = spelt({f"on({i})": i in members for i in range(20)})
            rows += [(on, "effect", 1000 * share), (on, "not effect", 1000 * (1 - share))]
        program = "{ on(0..19) }." + "".join(f"t(_)::effect :- on({i})." for i in range(20))
        fit = self.fit(program, rows, "--stats", "--folds=5", binary=RELEASE)
        for value, truth in zip(values(fit), planted, strict=True):
            self.assertAlmostEqual(value, truth, 6)
        self.assertLess(fit["held_out_rmse"], 1e-6)
        self.assertNotIn("recounted", self.output["stats"])

    def test_the_best_of_several_maxima_is_found_from_a_start_that_is_stuck(self):
        program = "t(_)::h. t(_)::e(1..4) :- h. t(_)::e(1..4) :- not h."
        rows = [("", spelt({f"e({i + 1})": bits >> i & 1 for i in range(4)}),
                 sum(5000 * p ** bits.bit_count() * (1 - p) ** (4 - bits.bit_count())
                     for p in (0.1, 0.9))) for bits in range(16)]
        fit = self.fit(program, rows)
        self.assertEqual(sorted(values(fit)), [0.1, 0.5, 0.9])
        self.assertLess(fit["agreeing_starts"], fit["starts"])
        self.assertEqual(determined(fit), [True, False, False])
        self.assertIn("a second maximum", self.stderr)

    def test_random_programs_predict_what_their_exact_counts_say(self):
        for seed in range(rounds(15, 40)):
            self.assert_counts_agree(self.fit(*random_case(seed), binary=RELEASE))


class Weights(FitCase):
    def test_without_a_fit_they_are_the_number_or_an_even_share(self):
        for options in ((), ("--problog",)):
            result = ask(*options, program="t(0.3)::a. t(_)::b. 0.4::c; t(_)::d; t(_)::e. "
                                           "query(a). query(b). query(d).")
            self.assertEqual([share["ratio"] for share in result["questions"]],
                             ["3/10", "1/2", "1/5"])

    def test_learned_heads_divide_what_the_fixed_ones_leave(self):
        fit = self.fit("t(_)::a; 1/3::b; t(_)::c; t(_)::d.",
                       [("", "a", 1), ("", "b", 50), ("", "c", 1), ("", "d", 1)])
        self.assertEqual(values(fit), [0.222222] * 3)
        self.assert_counts_agree(fit)

    def test_rounding_keeps_the_sum_within_one_and_a_rare_row_possible(self):
        fit = self.fit("t(_)::a; t(_)::b; t(_)::c.", [("", "a", 1), ("", "b", 1), ("", "c", 4)])
        self.assertEqual(values(fit), [0.166667, 0.166667, 0.666666])
        fit = self.fit("t(_)::a.", [("", "a", 1), ("", "not a", 10 ** 9)])
        self.assertEqual(fit["program"], "0.000000001::a.\n")

    def test_zero_and_one_are_reached_and_can_be_left(self):
        fit = self.fit("t(0)::a. t(1)::b. t(0)::c.",
                       [("", "a not b c", 1), ("", "a not b not c", 3)])
        self.assertEqual(fit["program"], "1::a. 0::b. 0.25::c.\n")
        self.assertEqual(determined(fit), [True] * 3)

    def test_weights_that_the_data_cannot_tell_are_named(self):
        program = "t(0.7)::idle. t(_)::p.\nt(_)::q. r :- p, q. t(_)::s. t(0.2)::given."
        fit = self.fit(program,
                       [("given", "r s", 6), ("given", "r not s", 6), ("given", "not r", 28)])
        self.assertEqual(determined(fit), [False, False, False, True, False])
        self.assertEqual(re.findall(r"(\d+:\d+): warning: the data cannot tell", self.stderr),
                         ["1:1", "1:15", "2:1", "2:30"])
        idle, p, q, s, given = values(fit)
        self.assertEqual((idle, round(p * q, 5), s, given), (0.7, 0.3, 0.5, 0.2))

    def test_a_likelihood_with_no_maximum_has_not_converged(self):
        """It rises as both weights fall, and at 0 there is no answer set."""
        case = "t(_)::a. t(_)::b. :- not a, not b.", [("", "not a", 5), ("a", "not b", 2)]
        done = self.start(*case)
        self.assertEqual(done.returncode, 0)
        self.assertIn("warning: the fit has not converged", done.stderr)
        self.assertIn("(not converged, ", done.stdout)
        self.assertFalse(json.loads(self.start(*case, "--json").stdout)["fit"]["converged"])

    def test_a_program_with_nothing_to_fit_is_an_error(self):
        for program, cause in (("0.5::a.", "no weight to fit"),
                               ("1::a; t(_)::b.", "nothing to fit")):
            done = self.start(program, [("", "a", 1)])
            self.assertEqual((done.returncode, done.stdout), (1, ""))
            self.assertIn(cause, done.stderr)


class Output(FitCase):
    def test_the_printed_program_runs_without_its_files_and_constants(self):
        files = {"main.lp": '#const n = 1. #include "in\\nner.lp". #include "in\\nner.lp".\n'
                            'all :- a(X) : X = 1..n. #program later. :- all. % no line end',
                 "in\nner.lp": "k(1..n). z :- 1=1.t(_)::\na(X) :- k(X). #program other. :- z.",
                 "more.lp": "t(_)::b :- all."}
        for name, text in files.items():
            (self.folder / name).write_text(text)
        paths = [str(self.folder / name) for name in ("main.lp", "more.lp")]
        done = self.start("", [("", "b", 5), ("", "all not b", 20), ("", "not all", 75)],
                          "-c", "n=2", *paths)
        self.assertEqual(done.returncode, 0, done.stderr)
        for name in files:
            (self.folder / name).unlink()
        for options in ((), ("-c", "n=2")):
            result = ask("--question=b", *options, program=done.stdout)
            self.assertEqual(result["questions"][0]["ratio"], "1/20")

    def test_each_fold_is_predicted_by_the_others_alone(self):
        rows = [(f"g({given})", observed, count) for given, yes in enumerate((10, 20, 60))
                for observed, count in (("a", yes), ("not a", 100 - yes))]
        fit = self.fit("{ g(0..2) }. t(_)::a.", rows, "--folds", "3")
        held_out = [row["held_out_share"] for row in fit["rows"]]
        for share, expected in zip(held_out[::2], (0.4, 0.35, 0.15)):
            self.assertAlmostEqual(share, expected)
        self.assertEqual(values(fit), [0.3])
        self.assertAlmostEqual(fit["rmse"], math.sqrt((0.2 ** 2 + 0.1 ** 2 + 0.3 ** 2) / 3))
        self.assertAlmostEqual(fit["held_out_rmse"], 1.5 * fit["rmse"])
        self.assertAlmostEqual(fit["held_out_log_likelihood"],
                               sum(row[2] * math.log(share) for row, share in zip(rows, held_out)))


class Prediction(FitCase):
    def predict(self, program, rows, *options):
        done = self.start(program, rows, "--json", *options, mode="--predict")
        self.assertEqual(done.returncode, 0, done.stderr)
        self.stderr = done.stderr
        return json.loads(done.stdout)["prediction"]

    def test_a_fitted_program_has_the_figures_of_its_fit(self):
        for options in ((), ("--problog",), ("--minimal",), ("--engine=reference",)):
            rows = [("", "a", 3), ("", "not a", 5), ("b", "a", 7), ("b", "not a", 1)]
            fit = self.fit("0.5::b. t(_)::a :- b. c :- not a.", rows, *options)
            prediction = self.predict(fit["program"], rows, *options)
            self.assertEqual(list(prediction), ["log_likelihood", "rmse", "rows"])
            for key in "log_likelihood", "rmse":
                self.assertAlmostEqual(prediction[key], fit[key])

    def test_random_programs_with_and_without_weights_agree_with_their_counts(self):
        for seed in range(rounds(8, 25)):
            weighted, rows = random_case(seed)
            plain = "{ a; b; c; d; g }." + re.sub(r"\S+::", "", weighted.split("t(1)::d.")[1])
            for program in weighted, plain:
                self.assert_counts_agree(self.predict(program, rows) | {"program": program})

    def test_an_observation_that_is_ruled_out_is_a_result(self):
        prediction = self.predict("t(1)::a.", [("", "a", 3), ("", "not a", 1)])
        self.assertEqual((prediction["log_likelihood"], prediction["rmse"]), (None, 0.25))
        self.assertIn("table.tsv:3:2: warning: the program rules this observation out", self.stderr)

    def test_what_it_would_get_wrong_is_refused(self):
        for program, option, status in (("{ a; b }. #show a/0.", "--project", 1),
                                        ("{ a; b }.", "--minimal", 1),
                                        ("asp 1 0 0\n1 1 1 1 0 0\n4 1 a 1 1\n0\n", "-q", 2),
                                        ("{ a }.", "--folds=2", 2), ("{ a }.", "--credal", 2)):
            done = self.start(program, [("", "a", 1)], option, mode="--predict")
            self.assertEqual((done.returncode, done.stdout), (status, ""), option)


class OtherOptions(FitCase):
    def test_assumptions_join_every_given(self):
        fit = self.fit(QUIZ, [("", "right", 3), ("", "not right", 1)], "--assume", "not hint")
        self.assertEqual(values(fit), [0.75, 0.5])

    def test_a_preference_selects_among_the_answer_sets_of_each_given(self):
        rows = [("", "a", 30), ("", "b", 70), ("x", "a", 60), ("x", "b", 40)]
        program = "{ x }. t(_)::a. t(_)::a :- x. b :- not a. #show x/0. :~ x. [1]"
        for option in ("--optimal", "--minimal"):
            fit = self.fit(program, rows, option)
            self.assertEqual(values(fit), [0.3, 0.428571])
            self.assert_counts_agree(fit, option)

    def test_problog_is_fitted_and_printed_as_problog(self):
        program = ("t(_)::heads(C). t(0.1)::x; t(_)::y; 0.5::z.\nt(0.9)::unasked.\n"
                   "two :- heads(1), heads(2). either :- y; \\+ heads(1), z.")
        rows = [("", "two", 9), ("", "\\+ two", 91),
                ("not z", "either", 1), ("not z", "not y", 4)]
        fit = self.fit(program, rows, "--problog")
        self.assertEqual(values(fit)[::2], [0.3, 0.1])
        self.assertEqual(determined(fit), [True, False, True, False])
        self.assertEqual([rule["heads"] for rule in fit["weights"]],
                         [["heads(C)"], ["x", "y"], ["unasked"]])
        self.assert_counts_agree(fit, "--problog")
        self.assertIn("a weight to learn is t(_)",
                      self.start("t(_,X)::two :- a(X).", rows, "--problog").stderr)

    def test_a_limit_stops_a_circuit_that_is_out_of_reach(self):
        program = "t(_)::s(1..14). t(_)::s(Y) :- s(X), Y = 1..14, (X*X + 3*Y) \\ 5 > 0."
        for mode in "--fit", "--predict":
            done = self.start(program, [("", "s(1) s(2)", 1)], "--json", "--time-limit=0.2",
                              mode=mode)
            self.assertEqual((done.returncode, json.loads(done.stdout)), (3, {"complete": False}))

    def test_what_has_no_meaning_is_refused(self):
        for options in (["--marginals"], ["--credal"], ["--approximate"], ["--folds=1"],
                        ["--folds=3"], ["--fit=other.csv"]):
            done = self.start(QUIZ, QUIZ_ROWS, *options)
            self.assertEqual((done.returncode, done.stdout), (2, ""), options)
        self.assertIn("needs --fit", run("--folds=2").stderr)
        self.assertIn("read only once", run("--fit", "-").stderr)


if __name__ == "__main__":
    unittest.main()
