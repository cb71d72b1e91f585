"""What a Program computes, and what it makes of bad input."""
import copy
import csv
import decimal
import math
import os
import pickle
import random
import sys
import tempfile
import unittest
import warnings
from collections import Counter
from fractions import Fraction
from pathlib import Path

from package import ENDLESS, ROOT

import aspcount
from aspcount import InputError, Program, UsageError, _numbers

LAWN = "{ rain; sprinkler }. wet :- rain. wet :- sprinkler. :- not wet."
COSTS = "{ a; b; c }. :- not a, not b. #minimize { 1@2,a : a; 1@2,b : b; -3@1 : c }."


class Case(unittest.TestCase):
    """A warning that a test does not expect fails it."""

    def setUp(self):
        caught = warnings.catch_warnings()
        caught.__enter__()
        self.addCleanup(caught.__exit__)
        warnings.simplefilter("error")

    def file(self, name, content):
        if not hasattr(self, "folder"):
            self.folder = tempfile.TemporaryDirectory()
            self.addCleanup(self.folder.cleanup)
        path = Path(self.folder.name, name)
        path.write_bytes(content)
        return path


class Counts(Case):
    def test_a_count_has_any_length_and_the_limit_on_digits_stays(self):
        limit = getattr(sys, "get_int_max_str_digits", int)
        before = limit()
        program = Program("{ a(1..20000) }. all :- a(X) : X = 1..20000.")
        self.assertTrue(program.count() == 2 ** 20000)
        self.assertTrue(program.plausibility("all") == Fraction(1, 2 ** 20000))
        self.assertEqual(limit(), before)

    def test_a_result_can_be_shown_at_any_length(self):
        program = Program("0.000000001::a(1..500). { b(1..15000) }. all :- a(X) : X = 1..500.")
        tiny = f"Fraction(1, 1{'0' * 4500})"
        count = decimal.Decimal(2 ** 15500)
        self.assertTrue(f"Result(count={count}, complete=True" in repr(program.solve()))
        self.assertTrue(f"questions={{'all': {tiny}}}" in repr(program.solve("all")))
        self.assertTrue(f"count=Interval(value={count}, low=" in repr(program.estimate()))
        self.assertTrue(repr(aspcount.Bounds(Fraction(1, 10 ** 4500), Fraction(1)))
                        == f"Bounds(lower={tiny}, upper=Fraction(1, 1))")

    def test_digits_are_read_right_wherever_they_are_split(self):
        chance = random.Random(1)
        for length in 1, 639, 640, 641, 1281, 4301, 9999:
            digits = "".join(chance.choices("0000123456789", k=length))
            self.assertTrue(_numbers.integer(digits.encode()) == int(decimal.Decimal(digits)))

    def test_a_plausibility_is_an_ordinary_fraction(self):
        share = Program(LAWN).plausibility("rain", "not sprinkler")
        self.assertEqual((type(share), share + 1, hash(share)),
                         (Fraction, Fraction(4, 3), hash(Fraction(1, 3))))

    def test_literals_are_asked_apart_from_the_questions_of_the_program(self):
        marbles = Program.from_files(ROOT / "corpus/marbles.lp")
        self.assertEqual(marbles.plausibility("blues(2)"), Fraction(2, 5))
        self.assertEqual(marbles.plausibility(), Fraction(3, 20))

    def test_a_program_with_several_questions_or_none_has_no_one_plausibility(self):
        program = Program("{ a; b }. question(a). question(b). query(a).")
        self.assertEqual(program.questions(), {"a, b": Fraction(1, 4), "a": Fraction(1, 2)})
        self.assertRaisesRegex(UsageError, "2 questions", program.plausibility)
        self.assertRaisesRegex(UsageError, "0 questions", Program(LAWN).plausibility)

    def test_assumptions_are_a_literal_several_or_a_mapping_and_last_one_call(self):
        program = Program(LAWN)
        for assume, count in [("rain", 2), (["rain", "not sprinkler"], 1), ({"rain": False}, 1),
                              (iter(["sprinkler"]), 2), ((), 3)]:
            self.assertEqual(program.count(assume=assume), count)

    def test_defaults_are_replaced_but_assumptions_add_up(self):
        program = Program("{ a; b; c }. #show a/0. #show b/0.", assume=iter(["a"]), project=True)
        self.assertEqual([program.count(), program.count(project=False),
                          program.count(assume="b"), program.count()], [2, 4, 1, 2])

    def test_without_an_answer_set_everything_is_empty(self):
        program = Program("{ a }. :- a. :- not a. #minimize { 1 : a }.", optimal=True)
        self.assertEqual(
            [program.count(), program.plausibility("a"), program.marginals(), program.brave(),
             program.cautious(), program.sample(2), list(program.answer_sets()), program.optimum()],
            [0, 0, {}, set(), set(), [], [], None])

    def test_weights_are_exact(self):
        program = Program("0.3::a. 0.5::b. :- a, b.")
        self.assertEqual((program.weight(), program.count()), (Fraction(17, 20), 3))
        self.assertEqual(program.marginals(), {"a": Fraction(3, 17), "b": Fraction(7, 17)})
        self.assertEqual(Program(LAWN).weight(), 3)

    def test_each_preference_selects_its_answer_sets(self):
        self.assertEqual(Program(COSTS).optimum(), (1, -3))
        self.assertEqual(Program(COSTS).plausibility("a", optimal=True), Fraction(1, 2))
        self.assertEqual(Program(LAWN).count(minimal=True), 2)
        self.assertEqual(list(Program("0.3::a. 0.6::b.").answer_sets(most_probable=True)), [{"b"}])
        with self.assertWarnsRegex(aspcount.ProgramNote, "no costs"):
            self.assertEqual(Program(LAWN).optimum(), ())

    def test_one_search_gives_all_that_is_asked(self):
        result = Program("0.4::storm. { sail } :- not storm.").solve(
            "sail", marginals=True, credal=True, brave=True, cautious=True, samples=3)
        self.assertEqual((result.count, result.complete, result.weight), (3, True, Fraction(8, 5)))
        self.assertEqual(result.questions, {"sail": Fraction(3, 8)})
        self.assertEqual(result.bounds, {"sail": (0, Fraction(3, 5)),
                                         "storm": (Fraction(2, 5), Fraction(2, 5))})
        self.assertEqual((result.brave, result.cautious), ({"sail", "storm"}, set()))
        self.assertEqual((len(result.samples), result.optimum), (3, None))
        self.assertGreater(result.statistics["rules"], 0)

    def test_consequences_and_an_optimum_do_not_wait_for_a_count(self):
        hard = "1 { in(P,1..40) } 1 :- P = 1..40. :- H = 1..40, 2 { in(P,H) }. a. #show a/0."
        self.assertEqual((Program(hard).brave(), Program(hard).cautious()), ({"a"}, {"a"}))
        self.assertEqual(Program(hard + "#minimize { H : in(1,H) }.").optimum(), (1,))

    def test_samples_follow_the_weights_and_the_seed(self):
        program = Program("0.9::a. 0.5::b(1..60).")
        self.assertIn(Counter("a" in each for each in program.sample(500, seed=1))[True],
                      range(420, 480))
        self.assertEqual(program.sample(3, seed=7), program.sample(3, seed=7))
        self.assertNotEqual(program.sample(3), program.sample(3))
        self.assertEqual(program.sample(0), [])

    def test_an_estimate_holds_the_truth(self):
        program = Program("0.3::a(1..12). :- a(X), a(X+1).")
        estimate = program.estimate("a(1)", engine="importance", marginals=True, seed=1, threads=1,
                                    tolerance=0.2, confidence=0.999)
        self.assertEqual((estimate.method, estimate.proved, estimate.confidence),
                         ("importance", False, 0.999))
        self.assertIn(377, estimate.count)
        self.assertIn(program.weight(), estimate.weight)
        self.assertIn(program.plausibility("a(1)"), estimate.questions["a(1)"])
        self.assertIn(program.plausibility("a(2)"), estimate.marginals["a(2)"])
        self.assertNotIn(1000, estimate.count)

    def test_an_estimate_that_was_counted_exactly_is_a_point(self):
        estimate = Program("{ a; b }.").estimate("a")
        self.assertEqual((estimate.method, estimate.count, estimate.questions["a"]),
                         ("exact", aspcount.Interval(4, 4, 4), aspcount.Interval(.5, .5, .5)))

    def test_problog_answers_do_not_depend_on_earlier_calls(self):
        program = Program("0.5::a. 0.2::b. c :- a ; b. query(a).", problog=True)
        self.assertEqual(program.plausibility("c"), Fraction(3, 5))
        self.assertEqual(program.plausibility(assume="c"), Fraction(5, 6))
        self.assertEqual((program.count(), program.questions()), (2, {"a": Fraction(1, 2)}))

    def test_problog_literals_are_in_its_spelling_on_every_solver(self):
        program = Program("0.2::in('New York', [a]).", problog=True, assume="\\+ fail")
        self.assertEqual(copy.copy(program).plausibility("in('New York', [a])"), Fraction(1, 5))


class Fitting(Case):
    QUIZ = "{ hint; late }. t(_)::knows.\nt(_)::right :- hint. right :- knows."
    ROWS = [("not hint", "right", 30), ("not hint", "not right", 70),
            (["hint", "late"], "right", 36), ({"hint": 1, "late": 1}, {"right": False}, 14.0),
            ("hint not late", "right", Fraction(9, 8)), ("hint not late", "not right", 0.4375)]

    def test_rows_mappings_and_a_file_give_one_fit(self):
        text = 'count,given,observed\n1,,"p(1,2)"\n3,,"not p(1,2)"\n'
        program = Program("t(_)::p(1,2).")
        for table in ([((), "p(1,2)", 1), ("", "not p(1,2)", 3)], self.file("t.csv", text.encode()),
                      csv.DictReader(text.splitlines())):
            self.assertEqual(program.fit(table).text.strip(), "0.25::p(1,2).")
        self.assertEqual(program.plausibility("p(1,2)"), Fraction(1, 2))

    def test_a_fit_has_its_figures(self):
        fit = Program(self.QUIZ, name="quiz.lp").fit(self.ROWS)
        self.assertEqual([(each.head, each.value, each.determined, each.file, each.line)
                          for each in fit.weights],
                         [("knows", .3, True, "quiz.lp", 1), ("right", .6, True, "quiz.lp", 2)])
        self.assertAlmostEqual(fit.weights[0].standard_error, math.sqrt(.3 * .7 / 100), places=4)
        self.assertAlmostEqual(fit.log_likelihood, sum(
            row.count * math.log(row.observed_share) for row in fit.rows))
        row = fit.rows[4]
        self.assertEqual((set(row.given), row.observed, row.count, row.held_out_share),
                         ({"hint", "not late"}, ("right",), 1.125, None))
        self.assertEqual((fit.converged, fit.held_out_rmse), (True, None))

    def test_no_engine_rounds_a_weight_to_0_that_a_given_needs(self):
        program = Program("t(_)::a. t(_)::b. c :- a. c :- b. t(_)::d :- c.")
        for engine in "auto", "enumerate":
            with warnings.catch_warnings():
                warnings.simplefilter("ignore", aspcount.ProgramWarning)  # a and b trade off
                fit = program.fit([("", "not c", 50), ("c", "d", 1), ("c", "not d", 1)],
                                  engine=engine)
            self.assertAlmostEqual(Program(fit.text).plausibility("d", assume="c"), .5, places=3)

    def test_folds_add_predictions_of_what_was_held_out(self):
        fit = Program("{ x }. t(_)::a.").fit(
            [("x", "a", 1), ("x", "not a", 3), ("not x", "a", 1), ("not x", "not a", 1)], folds=2)
        self.assertEqual([round(row.held_out_share, 4) for row in fit.rows], [.5, .5, .25, .75])
        self.assertAlmostEqual(fit.held_out_rmse, .25, places=4)

    def test_a_prediction_leaves_the_weights_as_they_stand(self):
        prediction = Program("t(0.5)::a.").predict([("", "a", 1), ("", "not a", 3)])
        self.assertEqual([row.predicted_share for row in prediction.rows], [.5, .5])
        self.assertAlmostEqual(prediction.rmse, .25)
        self.assertAlmostEqual(prediction.log_likelihood, 4 * math.log(.5))

    def test_a_bad_row_is_refused_with_its_place(self):
        program = Program(self.QUIZ)
        self.assertRaisesRegex(InputError, r"<table>:3:.*rihgt", program.fit,
                               [self.ROWS[0], ("", "rihgt", 1)])
        for row in ("", "right"), "abc", {"given": "", "count": 1}, (None, "a", 1), ("", "a", None):
            self.assertRaises(TypeError, program.fit, [row])
        self.assertRaises(UsageError, program.fit, self.ROWS, folds=2 ** 32 + 2)

    def test_a_fit_that_is_stopped_at_once_has_no_best(self):
        with self.assertRaises(aspcount.TimeLimitError) as caught:
            Program(self.QUIZ).fit(self.ROWS, time_limit=1e-9)
        self.assertIsNone(caught.exception.fit)


class Explanations(Case):
    def test_each_gives_its_verdict_text_and_data(self):
        program = Program(LAWN)
        self.assertTrue(program.check({"rain", "wet"}))
        self.assertEqual(program.check("wet").data["unfounded"], ["wet"])
        self.assertFalse(program.check([]))
        self.assertFalse(program.why("rain", ["sprinkler", "wet"]))
        why = program.why("wet", assume="not rain")
        self.assertIn("wet :- sprinkler.", str(why))
        self.assertIn("digraph", why.dot)
        self.assertFalse(program.why_unsat())
        self.assertIn(":- not wet.", program.why_unsat(assume="not wet").text)

    def test_a_preference_that_would_be_ignored_is_refused(self):
        self.assertRaisesRegex(UsageError, "minimal", Program(LAWN).why, "wet", minimal=True)

    def test_the_ground_program_can_be_read_back(self):
        for form in "text", "aspif":
            self.assertEqual(Program(Program(LAWN).ground(form)).marginals(),
                             Program(LAWN).marginals())
        self.assertIn("sprinkler", Program(LAWN).graph())
        self.assertRaises(UsageError, Program(LAWN).ground, "graph")


class Sources(Case):
    def test_constants_are_numbers_or_terms(self):
        program = Program("#const n=1. p(n,who).", constants={"n": -3, "who": 'f("Ann")'})
        self.assertEqual(program.brave(), {'p(-3,f("Ann"))'})

    def test_files_come_singly_or_in_a_list(self):
        a, b = self.file("a.lp", b"{ a(1..n) }."), self.file("b.lp", b"{ b }.")
        self.assertEqual(Program.from_files(a, str(b), constants={"n": 3}).count(), 16)
        self.assertEqual(Program.from_files([a, b], constants={"n": 1}).count(), 4)
        self.assertRaises(UsageError, Program.from_files, [])
        self.assertRaises(FileNotFoundError, Program.from_files, a.with_name("c.lp"))

    def test_a_file_is_read_once_however_it_is_reached(self):
        a = self.file("a.lp", b"0.5::a.")
        for other in a, self.file("b.lp", '#include "a.lp".'.encode("utf-16")):
            with self.assertWarnsRegex(aspcount.ProgramWarning, "already included"):
                self.assertEqual(Program.from_files(a, other).plausibility("a"), Fraction(1, 2))

    def test_a_program_outlives_its_file(self):
        path = self.file("a.lp", b"{ a; b }.")
        program = Program.from_files(path)
        path.unlink()
        self.assertEqual([program.count() for _ in program.answer_sets()], [4] * 4)

    def test_an_included_file_that_has_changed_is_never_taken_for_the_old_one(self):
        self.file("b.lp", b"{ b }.")
        program = Program.from_files(self.file("a.lp", b'#include "b.lp".'))
        self.assertEqual(copy.copy(program).count(), 2)
        self.file("b.lp", b"{ b; c }.")
        self.assertRaisesRegex(InputError, "b.lp' has changed", copy.copy(program).count)
        self.assertEqual(program.count(), 2)

    def test_programs_results_and_errors_can_be_pickled(self):
        program = pickle.loads(pickle.dumps(Program(LAWN, assume="rain")))
        self.assertEqual(pickle.loads(pickle.dumps(program.solve("wet"))).count, 2)
        with self.assertRaises(aspcount.TimeLimitError) as caught:
            Program(ENDLESS).count(time_limit=0.01)
        error = pickle.loads(pickle.dumps(caught.exception))
        self.assertEqual((str(error), error.result.complete), (str(caught.exception), False))

    def test_text_may_be_in_any_encoding_that_the_command_reads(self):
        text, atoms = 'p("café").', {'p("café")'}
        self.assertEqual(Program(text).brave(assume=atoms), atoms)
        self.assertEqual(Program(text.encode("utf-16")).brave(), atoms)
        with self.assertWarnsRegex(aspcount.ProgramNote, "Windows-1252"):
            self.assertEqual(Program(text.encode("latin-1")).brave(), atoms)

    def test_a_path_need_not_be_utf_8(self):
        path = self.file(os.fsdecode(b"caf\xe9.lp"), b"a :- .. b")
        with self.assertRaises(InputError) as caught:
            Program.from_files(path)
        self.assertEqual(caught.exception.diagnostics[0].file, str(path))
        self.assertIn(b".lp:1:6", str(caught.exception).encode())

    def test_a_nul_never_cuts_a_text_short(self):
        program = Program("{ a }.")
        for attempt in (lambda: Program("a.\0b."), lambda: Program("a.", name="a\0"),
                        lambda: Program("a.", constants={"n": "1\0"}),
                        lambda: program.plausibility("a\0b"), lambda: program.count(assume="a\0b"),
                        lambda: program.check("a\0b"), lambda: program.why("a\0b")):
            self.assertRaisesRegex(UsageError, "NUL", attempt)
        self.assertRaisesRegex(InputError, "binary", Program, b"{ a }.\0 :- a.")


class Faults(Case):
    def test_an_error_carries_its_diagnostics(self):
        with self.assertRaises(InputError) as caught:
            Program("a.\nb :- c d.", name="mine.lp")
        (error,) = caught.exception.diagnostics
        self.assertEqual((error.severity, error.file, error.line), ("error", "mine.lp", 2))
        self.assertIn(error.message, str(caught.exception))

    def test_a_fault_that_grounding_finds_is_raised_by_every_call(self):
        program = Program("p(X) :- not q(X).")
        for call in program.count, program.graph, lambda: list(program.answer_sets()):
            self.assertRaisesRegex(InputError, "'X'", call)

    def test_a_warning_points_at_the_caller_and_carries_its_diagnostic(self):
        program = Program(LAWN)
        for call in program.count, lambda **options: list(program.answer_sets(**options)):
            with self.assertWarns(aspcount.ProgramWarning) as caught:
                call(assume="rian")
            self.assertEqual((caught.filename, len(caught.warnings)), (__file__, 1))
            self.assertEqual(caught.warning.diagnostic.help, "did you mean 'rain'?")

    def test_bad_arguments_are_refused_and_leave_the_program_usable(self):
        program = Program(LAWN)
        for error, options in [
                (UsageError, {"assume": "p(X)"}), (UsageError, {"threads": -1}),
                (UsageError, {"threads": 2 ** 64 + 1}), (UsageError, {"threads": 2000}),
                (UsageError, {"engine": "fast"}), (UsageError, {"engine": "hashing"}),
                (UsageError, {"time_limit": float("nan")}), (UsageError, {"time_limit": -1}),
                (TypeError, {"time_limit": "1"}), (TypeError, {"memory_limit": 1.5}),
                (TypeError, {"assume": [1]}), (TypeError, {"assume": b"rain"}),
                (TypeError, {"optimal": "no"}), (TypeError, {"marginals": True})]:
            with self.subTest(options):
                self.assertRaises(error, program.count, **options)
                self.assertEqual(program.count(), 3)
        self.assertRaises(UsageError, program.answer_sets, -1)
        self.assertRaises(UsageError, program.estimate, tolerance=2)
        self.assertRaises(UsageError, program.bounds, "wet", minimal=True)
        for path in Path("lawn"), "corpus/marbles.lp":
            self.assertRaisesRegex(UsageError, "from_files", Program, path)
        self.assertRaises(TypeError, Program, ["a."])
