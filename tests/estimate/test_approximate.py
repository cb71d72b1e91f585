"""--approximate, as a user meets it."""
import json
import os
import pty
import re
import signal
import subprocess
import sys
import unittest
from fractions import Fraction
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
sys.path[:0] = [str(ROOT / "tests/cli"), str(ROOT / "bench")]

import honesty  # noqa: E402
from command import ASPCOUNT, QUEENS, RELEASE, ask, run, scratch_folder  # noqa: E402
from rounds import rounds  # noqa: E402

METHODS = ("rejection", "hashing", "importance")
NETWORK = """
v(1..n). e(X,(X*K+1)\\n+1) :- v(X), K = (1;2;3).
{ up(X) } :- v(X). on(1) :- up(1). on(Y) :- on(X), e(X,Y), up(Y). :- not on(n).
#const n = 13.
"""
# Nothing counts it in the time of a test, and its estimates are quick.
WIDE = """{ up(1..100) }. on(1) :- up(1). :- not on(100).
on(Y) :- on(X), up(Y), K = (2;7;11;29), Y = (X*K+K)\\101."""


class Estimates(unittest.TestCase):
    def assert_holds(self, estimate, truth, tolerance):
        """The intervals hold the exact figures, and are as narrow as was asked."""
        low, count, high = (int(estimate[key]) for key in ("low", "count", "high"))
        self.assertTrue(low <= int(truth["count"]) <= high, (estimate, truth))
        self.assertLessEqual(max(high / count, count / low), 1 + tolerance + 1 / low)
        if "weight" in truth:
            self.assertTrue(Fraction(estimate["weight_low"]) <= Fraction(truth["weight"])
                            <= Fraction(estimate["weight_high"]), (estimate, truth))
        pairs = list(zip(estimate["questions"], truth["questions"], strict=True))
        pairs += [(estimate["marginals"][atom], exact)
                  for atom, exact in truth.get("marginals", {}).items()]
        for share, exact in pairs:
            self.assertTrue(share["low"] <= exact["plausibility"] <= share["high"], (share, exact))
            self.assertLessEqual(share["high"] - share["low"], tolerance / 5)

    def check(self, program, *options, methods=METHODS, tolerance=0.5, binary=ASPCOUNT):
        truth = ask(*options, program=program, binary=RELEASE)
        for method in methods:
            with self.subTest(method=method):
                sure = "--confidence=0.999" if method == "importance" else "--confidence=0.9"
                reply = ask(f"--approximate={tolerance}", sure, "--engine", method, "-t1",
                            *options, program=program, binary=binary)
                self.assertFalse(reply["complete"])
                self.assertTrue(0 < int(reply["count"]) <= int(truth["count"]))
                self.assertEqual(reply["estimate"]["method"], method)
                self.assertEqual(reply["estimate"]["proved"], method != "importance")
                self.assert_holds(reply["estimate"], truth, tolerance)
                for key in ("brave", "cautious", "optimum"):
                    self.assertEqual(reply.get(key), truth.get(key))

    def test_an_exact_count_that_comes_first_is_printed_as_ever(self):
        for options in (["--marginals"], ["--project", "--question", "on(3)", "--json"],
                        ["--shard", "2/3", "--brave"], ["--assume", "not up(1)"]):
            self.assertEqual(run("--approximate", *options, program=NETWORK).stdout,
                             run(*options, program=NETWORK).stdout)

    def test_questions_marginals_and_consequences_come_with_the_count(self):
        self.check(NETWORK, "--question", "on(5)", "--question", "not up(2)", "--marginals",
                   "--assume", "up(4)", "--cautious", binary=RELEASE)

    def test_weights_are_estimated_beside_the_count(self):
        self.check(NETWORK.replace("{ up(X) }", "0.7::up(X)"), "--question", "on(5)",
                   methods=("rejection", "importance"))

    def test_a_rare_condition_does_not_starve_a_plausibility(self):
        program = """0.000001::bad(1..3). 0.5::load(1..8).
                     alarm :- bad(1), bad(2), load(1). alarm :- bad(3), bad(2), load(2..4)."""
        self.check(program, "--assume", "alarm", "--question", "bad(1)", methods=["importance"],
                   binary=RELEASE)

    def test_a_projection_is_estimated_with_a_question_outside_it(self):
        program = NETWORK + "#show on/1."
        self.check(program, "--project", methods=["hashing"])
        self.check(program, "--project", "--question", "not up(2)", methods=["importance"],
                   tolerance=0.9, binary=RELEASE)

    def test_only_the_optimal_answer_sets_are_estimated(self):
        self.check(NETWORK + "#minimize { 1,X : up(X), X < 4 }.", "--optimal")

    def test_equal_and_unequal_parts_share_the_tolerance(self):
        program = """p(1,9; 2,9; 3,10). { x(P,1..N) } :- p(P,N). r(P,1) :- x(P,1..3).
                     r(P,J) :- r(P,I), x(P,J), |I-J| < 3. :- p(P,_), not r(P,9). { z }."""
        self.check(program, methods=("rejection", "importance"), tolerance=0.2, binary=RELEASE)

    def test_a_relaxation_too_large_to_list_is_counted_and_sampled(self):
        self.check(NETWORK + ":- #count { X : up(X) } > 9.", "-c", "n=17", "--question", "on(5)",
                   methods=["rejection"])

    def test_short_constraints_that_make_draws_rare_stay_in_the_relaxation(self):
        program = NETWORK.replace("{ up(X) }", "{ up(X); a(X); b(X); c(X) }") + """
            :- v(X), a(X), not a(X+1), X < n. :- v(X), b(X), not b(X+1), X < n.
            :- v(X), c(X), a(X). :- v(X), not c(X), not b(X). :- a(1), up(3)."""
        self.check(program, "-c", "n=22", methods=["rejection"], binary=RELEASE)

    def test_parity_constraints_may_span_several_words(self):
        self.check(QUEENS, "-c", "n=9", methods=["hashing"], binary=RELEASE)

    def test_a_seed_gives_one_result_on_one_thread(self):
        first, again, other = (run("--approximate", "-t1", f"--seed={seed}", program=WIDE,
                                   binary=RELEASE).stdout for seed in (1, 1, 2))
        self.assertEqual(first, again)
        self.assertNotEqual(first, other)
        self.assertIn("Confidence: 95%, proved (method: rejection)", first)

    def test_the_text_says_when_an_interval_is_not_proved(self):
        self.assertIn("not proved", run("--approximate", "--engine=importance",
                                        program=NETWORK).stdout)

    def test_the_progress_line_has_the_interval_and_an_interrupt_prints_it(self):
        program = scratch_folder(self) / "two.lp"
        program.write_text(WIDE + WIDE.replace("up", "in").replace("on", "at").replace("29", "31"))
        screen, terminal = pty.openpty()
        self.addCleanup(os.close, screen)
        with subprocess.Popen([RELEASE, program, "--approximate=0.00001", "--json", "-t2",
                               "--time-limit=100"], stdout=subprocess.PIPE, stderr=terminal,
                              env={"TERM": "xterm"}) as process:
            os.close(terminal)
            shown = b""
            while not re.search(rb"\d\.\d+e\d+ to \d\.\d+e\d+", shown):
                shown += os.read(screen, 1000)
            process.send_signal(signal.SIGINT)
            estimate = json.loads(process.communicate()[0])["estimate"]
        self.assertEqual(process.returncode, 3)
        self.assertTrue(2**190 < int(estimate["low"]) < int(estimate["high"]) < 2**200)

    def test_a_stopped_count_names_the_option_on_standard_error(self):
        done = run("--time-limit=1", "-c", "n=20", "-t1", program=QUEENS, binary=RELEASE)
        self.assertEqual(done.returncode, 3)
        self.assertIn("--approximate", done.stderr)
        self.assertNotIn("approximate", done.stdout)

    def test_it_is_not_named_where_it_would_be_refused(self):
        done = run("--credal", "--time-limit=0.3", "-c", "n=20", program=QUEENS, binary=RELEASE)
        self.assertEqual((done.returncode, "--approximate" in done.stderr), (3, False))

    def test_the_text_rounds_no_end_of_a_share_inwards(self):
        text = run("--approximate", "--question=x", program=WIDE + "1 { x; y; z } 1.",
                   binary=RELEASE).stdout
        low, high = map(Fraction, re.search(r"\(([\d.]+)% to ([\d.]+)%\)", text).groups())
        self.assertTrue(low < Fraction(100, 3) < high, text)

    def test_with_no_successful_draw_there_is_no_estimate(self):
        done = run("--time-limit=1", "-c", "n=30", "-t1", "--approximate", "--engine=rejection",
                   "--json", program=QUEENS, binary=RELEASE)
        self.assertEqual(done.returncode, 3)
        self.assertNotIn("estimate", json.loads(done.stdout))
        self.assertIn("no estimate yet", done.stderr)

    def test_a_value_out_of_range_is_refused_with_the_range(self):
        for value in ("0", "1", "-0.1", "2", "nan", "", "0.1x"):
            for option in ("--approximate", "--confidence"):
                done = run("--approximate", f"{option}={value}", binary=RELEASE)
                self.assertEqual(done.returncode, 2)
                self.assertIn("above 0 and below 1", done.stderr)
        for options in ("--confidence=0.9", "--engine=hashing", "--approximate --sample=1"):
            self.assertEqual(run(*options.split(), binary=RELEASE).returncode, 2)

    def shards(self, program, *options):
        """The first is exact."""
        rough = ["--approximate=0.5", "--engine=rejection", "-t1"]
        return "".join(run("--shard", f"{index}/3", *options, *(rough if index > 1 else []),
                           program=program, binary=RELEASE).stdout for index in (1, 2, 3))

    def test_estimated_and_exact_shards_merge(self):
        program = NETWORK.replace("{ up(X) }", "0.7::up(X)")
        options = ("--question", "on(5)", "--marginals", "--brave")
        merged = ask("--merge", program=self.shards(program, *options))
        truth = ask(*options, program=program)
        self.assertFalse(merged["complete"])
        self.assertGreaterEqual(merged["estimate"]["confidence"], 0.95)
        self.assert_holds(merged["estimate"], truth, 0.5)
        self.assertEqual(merged["brave"], truth["brave"])

    def test_the_consequences_of_shards_are_those_of_the_optimal_answer_sets(self):
        program = "{ a(1..6) }. :- a(X), a(X+1). :~ a(X). [X\\3-1,X]"
        options = ("--optimal", "--brave", "--cautious")
        merged = ask("--merge", program=self.shards(program, *options))
        self.assertEqual((merged["optimum"], merged["brave"], merged["cautious"]),
                         ([-2], ["a(1)", "a(3)", "a(6)"], ["a(3)", "a(6)"]))

    def test_merging_says_if_the_shards_fall_short_of_a_tolerance(self):
        text = self.shards(NETWORK)
        self.assertIn("not within", run("--merge", "--approximate=0.001", program=text).stderr)
        self.assertEqual(run("--merge", "--approximate=0.5", program=text).stderr, "")

    def test_a_damaged_estimate_is_refused(self):
        text = self.shards(NETWORK)
        for pattern, damage in ((r'"count": \[', '"count": [9'),
                                (r'"weight": \[\d+,', '"weight": ['),
                                (r'"shares": \[', '"shares": [[0, 0, 0]'), ('"risk"', '"risc"')):
            done = run("--merge", program=re.sub(pattern, damage, text))
            self.assertEqual((done.returncode, done.stdout), (1, ""))
            self.assertIn("damaged", done.stderr)

    def test_a_small_round_of_the_honesty_study_passes(self):
        done = list(honesty.trials(RELEASE, rounds(2, 15), rounds(2, 3)))
        self.assertEqual(list(honesty.faults(done)), [])
