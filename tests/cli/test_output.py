"""The three forms of output, and what goes to standard error."""
import os
import pty
import re
import subprocess
import unittest

from command import ASPCOUNT, QUEENS, ask, run, scratch_folder


class Text(unittest.TestCase):
    def test_plausibility_is_one_count_over_the_other(self):
        done = run("--question", "a", "--question", "not b", program="{ a; b; c }.")
        self.assertEqual(done.stdout, "Answer sets: 8\nPlausibility of a, not b: 2/8 (25.0%)\n")
        self.assertEqual(done.stderr, "")

    def test_the_magnitude_is_added_past_twenty_digits(self):
        self.assertEqual(run(program="{ a(1..66) }.").stdout, f"Answer sets: {2 ** 66}\n")
        self.assertEqual(run(program="{ a(1..67) }.").stdout,
                         f"Answer sets: {2 ** 67} (about 1.5e20)\n")

    def test_a_magnitude_that_rounds_up_moves_to_the_next_power(self):
        self.assertTrue(str(2 ** 485).startswith("998"))
        self.assertIn("(about 1.0e146)", run(program="{ a(1..485) }.").stdout)

    def test_only_certainty_reads_as_zero_or_a_hundred_percent(self):
        program = "{ a(1..20) }. all :- a(X) : X = 1..20."
        self.assertIn("(9.5e-05%)", run("--question", "all", program=program).stdout)
        self.assertIn("(>99.9%)", run("--question", "not all", program=program).stdout)

    def test_a_listing_that_stops_early_gives_a_lower_bound_and_no_plausibility(self):
        done = run("-n", "2", "--question", "a", program="{ a; b; c }.")
        self.assertEqual(done.returncode, 0)
        self.assertRegex(done.stdout, r"^Answer: 1\n.*\nAnswer: 2\n.*\nAnswer sets: at least 2\n$")

    def test_a_listing_that_runs_out_is_a_count(self):
        self.assertEqual(run("-n", "5", "--question", "a", program="a. b.").stdout,
                         "Answer: 1\na b\nAnswer sets: 1\nPlausibility of a: 1/1 (100.0%)\n")

    def test_quiet_counts_all_without_visiting_them(self):
        self.assertEqual(run("-n0", "-q", program="{ a(1..60) }.").stdout,
                         f"Answer sets: {2 ** 60}\n")

    def test_statistics_stay_out_of_the_results(self):
        done = run("--stats", program="{ a }.")
        self.assertEqual(done.stdout, "Answer sets: 2\n")
        self.assertRegex(done.stderr, r"(?m)^atoms +1$")


class Json(unittest.TestCase):
    def test_only_three_keys_come_unasked(self):
        self.assertEqual(ask(program="{ a }."), {"count": "2", "complete": True, "questions": []})

    def test_what_is_asked_for_appears_even_when_there_is_no_answer_set(self):
        reply = ask("-n0", "--marginals", "--brave", "--cautious", "--optimal", "--sample", "2",
                    program="a :- not a. :~ a. [1]")
        self.assertEqual(reply, {"count": "0", "complete": True, "questions": [], "answer_sets": [],
                                 "marginals": {}, "brave": [], "cautious": [], "optimum": [],
                                 "samples": []})

    def test_atoms_come_once_each_in_term_order(self):
        program = 'p(10). p(9). b. #show b/0. #show p/1. #show b. #show 7. #show "s" : b.'
        self.assertEqual(ask("-n0", program=program)["answer_sets"],
                         [["7", "b", '"s"', "p(9)", "p(10)"]])

    def test_plausibility_is_the_nearest_double(self):
        reply = ask("--question", "low", program="{ a(1..7) } = 1. low :- a(1..3).")
        self.assertEqual(reply["questions"][0]["plausibility"], 3 / 7)

    def test_any_string_survives(self):
        reply = ask("-n0", program='s("q\\"b\\\\n\\n\t\x01é😀").')
        self.assertEqual(reply["answer_sets"], [['s("q\\"b\\\\n\\n\t\x01é😀")']])

    def test_bytes_that_are_not_utf8_give_valid_utf8(self):
        self.assertEqual(ask("-n0", program=b's("caf\xe9").')["answer_sets"], [['s("café")']])

    def test_statistics_are_a_member(self):
        self.assertEqual(ask("--stats", "--verify", program="{ a; b }.")["stats"]["verified"], 4)

    def test_an_explanation_comes_with_the_count(self):
        reply = ask("--check", "a b", program="a :- b. b :- a. { c }. a :- c.")
        self.assertEqual((reply["check"]["stable"], reply["check"]["unfounded"], reply["count"]),
                         (False, ["a", "b"], "2"))

    def test_a_fault_in_the_input_prints_no_json(self):
        done = run("--json", program="a :- .b")
        self.assertEqual((done.returncode, done.stdout), (1, ""))


class Clingo(unittest.TestCase):
    def test_exit_codes_are_clingos(self):
        for arguments, program, status in (([], "{ a }.", 10), ([], ":-.", 20),
                                           (["0"], "{ a }.", 30), ([], "a(X).", 65)):
            self.assertEqual(run("--clingo", *arguments, program=program).returncode, status)

    def test_the_default_is_one_answer_set(self):
        self.assertRegex(run("--clingo", program="a. { b }. #show a/0.").stdout,
                         r"^aspcount version \S+\nReading from stdin\nSolving...\nAnswer: 1\na\n"
                         r"SATISFIABLE\n\nModels       : 1\+\nCalls        : 1\nTime         : ")

    def test_quiet_prints_the_count_alone(self):
        self.assertIn(f"Solving...\nSATISFIABLE\n\nModels       : {2 ** 80}\n",
                      run("--clingo", "-n0", "-q", program="{ a(1..80) }.").stdout)

    def test_the_first_level_of_quiet_prints_the_last_answer_set(self):
        output = run("--clingo", "-n0", "--quiet=1", program="{ a; b }.").stdout
        self.assertEqual(re.findall(r"Answer: \d+", output), ["Answer: 4"])

    def test_an_optimum_is_reported_as_clingo_does(self):
        done = run("--clingo", "--optimal", program="1 { a; b }. :~ a. [2] :~ b. [3]")
        self.assertIn("Answer: 1\na\nOptimization: 2\nOPTIMUM FOUND\n", done.stdout)
        self.assertEqual(done.returncode, 30)

    def test_consequences_are_reported_as_clingo_does(self):
        self.assertIn("Answer: 1\na\nConsequences: [1;1]\nSATISFIABLE\n",
                      run("--clingo", "--cautious", program="a. { b }.").stdout)


class Advice(unittest.TestCase):
    def test_an_unknown_atom_gets_the_nearest_name(self):
        for option in ("--question", "--assume"):
            done = run(option, "rian", program="{ rain }.")
            self.assertIn("warning: no rule derives 'rian'", done.stderr)
            self.assertIn("did you mean 'rain'?", done.stderr)
            self.assertEqual((done.returncode, done.stderr.count("warning")), (0, 1))

    def test_an_unknown_atom_in_a_fact_is_shown_in_its_place(self):
        self.assertIn("<stdin>:2:1: warning", run(program="{ rain }.\nquery(snow).").stderr)

    def test_an_atom_that_merely_cannot_hold_is_no_mistake(self):
        program = "bird(tweety). penguin(tweety). flies(X) :- bird(X), not penguin(X)."
        self.assertEqual(run("--question", "flies(tweety)", program=program).stderr, "")
        self.assertIn("warning", run("--question", "flies(twety)", program=program).stderr)

    def test_a_constant_in_an_option_is_said_not_to_be_replaced(self):
        done = run("--question", "p(n)", program="#const n=2. { p(1..n) }.")
        self.assertIn("write the value of 'n'", done.stderr)

    def test_a_shown_term_is_said_to_be_no_atom(self):
        done = run("--question", "x", program="{ a }. #show x : a.")
        self.assertIn("#show prints it as a term", done.stderr)

    def test_an_atom_that_aspif_hides_is_not_said_to_be_underivable(self):
        aspif = run("--ground=aspif", program="{ a; b }. #show a/0.").stdout
        done = run("--question", "b", program=aspif)
        self.assertIn("aspif names only the shown atoms", done.stderr)
        self.assertEqual(run("--question", "a", program=aspif).stderr, "")

    def test_problogs_evidence_gets_the_constraint_that_does_its_work(self):
        for fact, constraint in (("evidence(a).", ":- not a."), ("evidence(a,true).", ":- not a."),
                                 ("evidence(a,false).", ":- a.")):
            done = run(program="0.3::a. " + fact)
            self.assertIn(f"write the constraint '{constraint}'", done.stderr)
            self.assertEqual(done.stderr.count("warning"), 1)

    def test_evidence_that_the_program_has_a_use_for_gets_no_warning(self):
        for program in ("{ a }. evidence(a).", "0.3::a. evidence(a). :- evidence(a), not a."):
            self.assertEqual(run(program=program).stderr, "")

    def test_a_question_that_depends_on_a_choice_asks_nothing(self):
        done = run(program="{ a }. question(a) :- a.")
        self.assertIn("'question(a)' is not a fact", done.stderr)
        self.assertEqual(done.stdout, "Answer sets: 2\n")

    def test_an_ignored_directive_names_the_option_that_heeds_it(self):
        for program, option in (("{ a }. #minimize { 1 : a }.", "--optimal"),
                                ("{ a }. #project a.", "--project")):
            self.assertRegex(run(program=program).stderr, f"note: .*{option}")
            self.assertEqual(run(option, program=program).stderr, "")

    def test_faults_in_several_files_are_all_reported(self):
        path = scratch_folder(self) / "bad.lp"
        path.write_text("a :- b c.")
        done = run("nowhere.lp", str(path))
        self.assertEqual((done.returncode, done.stderr.count("error:")), (1, 2))


class Terminal(unittest.TestCase):
    def screen(self, *arguments, program=None):
        """What a terminal shows of a run. With no program, the input is that terminal too."""
        near, far = pty.openpty()
        with subprocess.Popen([ASPCOUNT, *arguments], stdout=far, stderr=far,
                              stdin=far if program is None else subprocess.PIPE,
                              env={**os.environ, "TERM": "xterm"}) as process:
            os.close(far)
            if program is not None:
                process.stdin.write(program.encode())
                process.stdin.close()
            shown = b""
            try:
                while piece := os.read(near, 4096):
                    shown += piece
            except OSError:  # Linux's way of saying that the far end is closed
                pass
        os.close(near)
        return shown.decode()

    def test_with_no_file_the_usage_is_shown(self):
        self.assertIn("Usage: aspcount", self.screen())

    def test_marginals_have_bars_on_a_terminal_only(self):
        self.assertIn("█" * 10 + "░" * 10, self.screen("--marginals", program="{ a }."))
        self.assertEqual(run("--marginals", program="{ a }.").stdout,
                         "Answer sets: 2\nMarginals:\n  a   50.0%  1/2\n")

    def test_a_long_run_shows_progress_and_erases_it(self):
        shown = self.screen("-c", "n=20", "--time-limit", "2", program=QUEENS)
        self.assertRegex(shown, r"\r\d+ s: \w+.*\r\x1b\[K")
