"""The command line: spellings, values and combinations."""
import re
import subprocess
import unittest

from command import RELEASE, ROOT, ask, run, scratch_folder

PROGRAM = "#const n=2. { a(1..n) }."


class Spellings(unittest.TestCase):
    def test_a_value_may_be_attached_or_separate(self):
        for words in (["-c", "n=3"], ["-cn=3"], ["--const", "n=3"], ["--const=n=3"]):
            self.assertEqual(ask(*words, program=PROGRAM)["count"], "8", words)

    def test_the_form_of_the_ground_program_may_be_a_separate_word(self):
        for form in ("text", "aspif"):
            done = run("--ground", form, program=PROGRAM)
            self.assertEqual((done.returncode, done.stdout),
                             (0, run(f"--ground={form}", program=PROGRAM).stdout))
        self.assertIn("cannot read 'absent.lp'", run("--ground", "absent.lp").stderr)

    def test_a_bare_number_is_the_number_of_answer_sets_to_list(self):
        for words in (["3"], ["-n3"], ["-n", "3"], ["--models=3"]):
            self.assertEqual(len(ask(*words, program=PROGRAM)["answer_sets"]), 3, words)

    def test_options_and_files_come_in_any_order(self):
        path = scratch_folder(self) / "more.lp"
        path.write_text("{ b }.")
        self.assertEqual(ask(str(path), "-c", "n=3", "-", program=PROGRAM)["count"], "16")

    def test_an_empty_input_counts_one_with_a_note(self):
        done = run()
        self.assertEqual((done.returncode, done.stdout), (0, "Answer sets: 1\n"))
        self.assertIn("note: '<stdin>' is empty", done.stderr)
        self.assertIn("note: '/dev/null' is empty", run("-", "/dev/null", program="a.").stderr)
        self.assertEqual(run(program="% meant to be empty").stderr, "")

    def test_after_two_dashes_everything_is_a_file(self):
        self.assertIn("cannot read '--json'", run("--", "--json").stderr)

    def test_the_papers_names_for_consequences_are_accepted(self):
        reply = ask("--credulous", "--skeptical", program="a. { b }.")
        self.assertEqual((reply["brave"], reply["cautious"]), (["a", "b"], ["a"]))

    def test_version_names_the_release(self):
        self.assertRegex(run("--version").stdout, r"^aspcount \d+\.\d+\.\d+\n$")


class Mistakes(unittest.TestCase):
    def assert_refused(self, line, mention):
        done = run(*line.split(), program=PROGRAM, binary=RELEASE)
        self.assertEqual((done.returncode, done.stdout), (2, ""), line)
        self.assertIn(mention, done.stderr, line)

    def test_an_unknown_option_gets_the_nearest_known_one(self):
        self.assert_refused("--marginal", "did you mean --marginals?")
        self.assert_refused("--sceptical", "did you mean --skeptical?")
        self.assert_refused("-x", "unknown option '-x'")

    def test_an_option_of_clingo_gets_its_counterpart(self):
        self.assert_refused("--opt-mode=optN", "--optimal")
        self.assert_refused("-e brave", "--brave")
        self.assert_refused("-V0", "clingo's option")

    def test_a_long_option_with_one_dash_is_not_read_as_a_letter(self):
        for name in ("question", "time-limit", "json"):
            self.assert_refused(f"-{name} 1", f"needs two dashes: --{name}")

    def test_a_question_takes_one_not_at_most(self):
        done = run("--question", "not not a", program=PROGRAM)
        self.assertEqual(done.returncode, 2)
        self.assertIn("only one 'not'", done.stderr)

    def test_a_constant_given_twice_is_a_fault_in_the_command_line(self):
        self.assert_refused("-c n=1 -c n=3", "gives 'n' a value twice")
        self.assertEqual(ask("-c", "nn=1", "-c", "n=3", program=PROGRAM)["count"], "8")

    def test_a_bad_value_is_named(self):
        for line in ("-n x", "-n -1", "-n 18446744073709551616", "--sample 1.5", "-t 0",
                     "--time-limit nan", "--time-limit -1", "--time-limit 1s", "--memory-limit 0",
                     "--shard 0/2", "--shard 3/2", "--shard 1", "--engine fast"):
            self.assert_refused(line, f"not '{line.split()[1]}'")
        self.assert_refused("--ground=lparse", "not 'lparse'")
        self.assert_refused("--json=yes", "takes no value")
        self.assert_refused("--question", "needs a value")

    def test_a_malformed_literal_or_constant_is_a_fault_in_the_command_line(self):
        for line in ("--question a(", "--assume X", "-c n", "--why a(X)", "--check a(("):
            self.assert_refused(line, "error")

    def test_a_combination_with_no_meaning_says_why(self):
        self.assert_refused("--json --clingo", "each sets the form")
        self.assert_refused("--shard 1/2 --sample 3", "no sample of the whole")
        self.assert_refused("--seed 4", "needs --sample")
        self.assert_refused("--why a --why b", "given twice")
        self.assert_refused("--clingo --optimal --opt-stop=1", "needs --opt-mode")
        self.assert_refused("--merge --approximate --seed 4", "merging reads no program")

    def test_beside_clingo_an_answer_set_is_whole_though_consequences_are_asked_for(self):
        output = run("--clingo", "--opt-mode=ignore", "--brave", "-n0", "-V0",
                     program="{ a }. b :- a. :- not a. #project a.").stdout
        self.assertEqual(output.splitlines()[0], "a b")

    def test_beside_clingo_the_second_level_of_quiet_is_for_the_costs(self):
        output = run("--clingo", "--optimal", "--quiet=2,0", "-V0", program="a. :~ a. [3]").stdout
        self.assertEqual(output, "Optimization: 3\nOPTIMUM FOUND\n")


class Documentation(unittest.TestCase):
    def setUp(self):
        table = (ROOT / "src/cli/options.c").read_text()
        self.options = {"--" + name for name in re.findall(r'\{"([a-z-]+)", OPTION_', table)}
        self.assertIn("--why-unsat", self.options)

    def assert_names_every_option(self, text):
        self.assertEqual(self.options - set(re.findall(r"--[a-z][a-z-]*", text)), set())

    def test_the_help_names_every_option(self):
        self.assert_names_every_option(run("--help").stdout)

    def test_the_man_page_names_every_option(self):
        self.assert_names_every_option((ROOT / "docs/aspcount.1").read_text().replace("\\-", "-"))

    def test_the_manual_names_every_option(self):
        self.assert_names_every_option((ROOT / "docs/command.md").read_text())

    def complete(self, *words):
        script = ('source "$0"; COMP_WORDS=(aspcount "$@"); COMP_CWORD=$#; _aspcount; '
                  'echo "${COMPREPLY[@]}"')
        return subprocess.run(["bash", "-c", script, ROOT / "src/cli/aspcount.bash", *words],
                              capture_output=True, text=True, check=True).stdout.split()

    def test_completion_offers_exactly_the_options(self):
        self.assertEqual(set(self.complete("--")), self.options)

    def test_completion_offers_the_values_of_an_option(self):
        self.assertEqual(self.complete("--engine", "d"), ["decompose"])
        self.assertEqual(self.complete("--engine", "=", "e"), ["enumerate"])
        self.assertEqual(self.complete("--ground", "="), ["text", "aspif"])
