"""aspcount-clingo. But for refusals, what is expected here is what clingo 5.8 gives."""
import json
import re
import signal
import unittest

from command import ASPCOUNT, PATIENCE, RELEASE, ask, run, scratch_folder
from test_limits import COVER, start

STAND_IN = ASPCOUNT + "-clingo"
COSTS = "1 { a; b; c } 2. :~ a. [2@1] :~ b. [1@1,b] :~ c. [1@1,c] :~ not b. [-1@0]"


def clingo(*arguments, program=""):
    return run(*arguments, program=program, binary=STAND_IN)


def solve(*arguments, program):
    """The status, the JSON, and each witness as its atoms in one string with its costs."""
    done = clingo("--outf=2", *arguments, program=program)
    reply = json.loads(done.stdout)
    return done.returncode, reply, [(" ".join(sorted(each["Value"])), each.get("Costs"))
                                    for each in reply["Call"][0].get("Witnesses", [])]


def answers(*arguments, program):
    return sorted(atoms for atoms, _ in solve(*arguments, program=program)[2])


def models(*arguments, program):
    return solve("-q", "0", *arguments, program=program)[1]["Models"]["Number"]


class Options(unittest.TestCase):
    def test_every_spelling_of_the_number_of_models(self):
        for words in (["0"], ["-n 0"], ["-n0"], ["-n", "0"], ["--models", "0"], ["--model=0"]):
            with self.subTest(words=words):
                self.assertEqual(answers(*words, program="{ a }."), ["", "a"])
        self.assertEqual(len(answers(program="{ a }.")), 1)

    def test_options_that_only_tune_have_no_effect(self):
        tuning = ["--configuration=trendy", "--heuristic=Vsids,92", "--opt-strategy=usc,k,4",
                  "-t", "2,split", "--seed=7", "--no-init-moms", "--sat-p=2", "-r", "L,60"]
        self.assertEqual(models(*tuning, program="{ a; b }."), 4)

    def test_a_faulty_or_unsupported_option_is_named(self):
        for option, words in (("--frob", "unknown option '--frob'"), ("--opt=1", "ambiguous"),
                              ("--outf=7", "invalid value for --outf"),
                              ("--supp-models", "--supp-models is not supported"),
                              ("--solve-limit=5", "--solve-limit=5 is not supported")):
            with self.subTest(option=option):
                done = clingo(option, program="a.")
                self.assertEqual((done.returncode, done.stdout), (1, ""))
                self.assertIn(words, done.stderr)

    def test_a_link_named_clingo_is_the_stand_in_too(self):
        link = scratch_folder(self) / "clingo"
        link.symlink_to(ASPCOUNT)
        self.assertRegex(run("--version", binary=str(link)).stdout, r"^clingo version 5[.\d]+\n")

    def test_the_released_switch_takes_the_same_options_and_keeps_its_defaults(self):
        def number(*options):
            done = run("--clingo", "--outf=2", "-n 0", *options, program=COSTS)
            return json.loads(done.stdout)["Models"]

        self.assertEqual(number()["Number"], 6)
        self.assertEqual(number("--opt-mode=optN")["Costs"], [1, -1])


class Output(unittest.TestCase):
    def test_the_statuses(self):
        for options, program, status in ((["1"], "{ a; b }.", 10), (["0"], "{ a }.", 30),
                                         ([], ":- .", 20), ([], "a :- b c.", 65),
                                         ([], "p(X).", 65), (["no-such-file.lp"], "", 65)):
            with self.subTest(program=program):
                self.assertEqual(clingo(*options, program=program).returncode, status)

    def test_the_forms_of_an_answer(self):
        for options, text in ((["-V0"], "a b\nSATISFIABLE\n"), (["--outf=3"], ""),
                              (["-V0", "--out-atomf=%s."], "a. b.\nSATISFIABLE\n"),
                              (["-V0", r"--out-ifs=\n"], "a\nb\nSATISFIABLE\n"),
                              (["-V0", "--outf=1"], "ANSWER\na. b.\n"),
                              (["-V0", "-q"], "SATISFIABLE\n"), (["--text"], "a.\nb.\n")):
            with self.subTest(options=options):
                self.assertEqual(clingo(*options, program="a. b.").stdout, text)

    def test_quiet_keeps_the_last_answer_or_its_costs(self):
        self.assertEqual(clingo("-V0", "--quiet=1", program=COSTS).stdout,
                         "c\nOptimization: 1 -1\nOPTIMUM FOUND\n")
        self.assertEqual(clingo("-V0", "--quiet=2,1", program=COSTS).stdout,
                         "Optimization: 1 -1\nOPTIMUM FOUND\n")

    def test_all_answer_sets_unprinted_are_counted_without_listing(self):
        self.assertEqual(models(program="{ a(1..100) }."), 2**100)

    def test_strings_stay_text_in_the_json(self):
        self.assertEqual(answers(program=r'p("a\"b\\ é").'), [r'p("a\"b\\ é")'])

    def test_a_syntax_error_has_clingos_place_and_summary(self):
        done = clingo(program="a :- b c.")
        self.assertRegex(done.stderr, r"^-:1:\d+-\d+: error: syntax error")
        self.assertIn("*** ERROR: (clingo): parsing failed", done.stderr)
        self.assertIn("UNKNOWN\n\nModels       : 0+\n", done.stdout)
        status, reply, _ = solve(program="a :- b c.")
        self.assertEqual((status, reply["Result"]), (65, "UNKNOWN"))

    def test_warnings_are_switched_off_by_kind(self):
        def kinds(*options):
            return re.findall(r"info: (\w+)", clingo(*options, program="a :- b. p(1/0).").stderr)

        self.assertEqual(sorted(kinds()), ["atom", "operation"])
        self.assertEqual(kinds("-W", "no-atom-undefined"), ["operation"])
        self.assertEqual(kinds("-Wnone"), [])


class Optimisation(unittest.TestCase):
    def test_each_answer_is_cheaper_than_the_last_and_the_last_is_optimal(self):
        for threads in ("-t1", "-t3"):
            program = COVER.replace("600", "40").replace("599", "39")
            status, reply, found = solve(threads, program=program)
            costs = [cost for _, cost in found]
            self.assertEqual((status, reply["Result"]), (30, "OPTIMUM FOUND"))
            self.assertEqual(costs, [[len(atoms.split())] for atoms, _ in found])
            self.assertEqual(costs, sorted(map(list, set(map(tuple, costs))), reverse=True))
            self.assertEqual(costs[-1], ask("--optimal", "-n1", program=program)["optimum"])

    def test_optn_lists_every_optimal_answer_set_after_the_steps(self):
        _, reply, found = solve("--opt-mode=optN", "0", program="1 { a; b; c }. :~ a. [1]")
        self.assertEqual(reply["Models"]["Optimal"], 3)
        self.assertEqual(sorted(found[-3:]), [("b", [0]), ("b c", [0]), ("c", [0])])

    def test_bounds_compare_from_the_highest_priority_down(self):
        self.assertEqual(answers("--opt-mode=enum,2,-1", "0", program=COSTS), ["a", "b", "c"])
        self.assertEqual(answers("--opt-mode=enum,2", "0", program=COSTS), ["a", "b", "b c", "c"])
        self.assertEqual(solve("--opt-mode=opt,0", program=COSTS)[0], 20)

    def test_ignore_drops_the_costs(self):
        found = solve("--opt-mode=ignore", "0", program=COSTS)[2]
        self.assertEqual([cost for _, cost in found], [None] * 6)


class Reasoning(unittest.TestCase):
    def test_the_last_answer_has_the_consequences(self):
        program = "a. 1 { b; c }. d :- b, c, not a."
        self.assertEqual(solve("-e", "brave", program=program)[2][-1][0], "a b c")
        self.assertEqual(solve("--enum-mode=cautious", program=program)[2][-1][0], "a")

    def test_with_project_atoms_the_consequences_are_among_those_and_the_facts(self):
        program = "a. { b; c; d }. :- not c. #project b."
        self.assertEqual(solve("-e", "brave", program=program)[2][-1][0], "a b")

    def test_projection_is_clingos(self):
        for option, program, number in (("--project", "{ a; _b }.", 2),
                                        ("--project", "{ a; b; c }. #project a.", 2),
                                        ("--project", "{ a; b }. #project c/0.", 4),
                                        ("--project", "{ a; b }. #show. #show t:a. #show t:b.", 2),
                                        ("--project", "{ a; b }. #show a/0. #show a : b.", 4),
                                        ("--project=show", "{ a; b; c }. #project a.", 8),
                                        ("--project=project", "{ a; b }.", 1),
                                        ("--project=no", "{ a; b }. #project a.", 4)):
            with self.subTest(option=option, program=program):
                self.assertEqual(models(option, program=program), number)

    def test_domrec_gives_subset_minimal_or_maximal_answer_sets(self):
        options, program = ["0", "--heuristic=Domain", "-edomRec"], "1 { a; b; c } 2. :- a, not b."
        self.assertEqual(answers(*options, "--dom-mod=5,16", program=program), ["b", "c"])
        self.assertEqual(answers(*options, "--dom-mod=true,show", program=program), ["a b", "b c"])
        directed = program + " #heuristic a. [1,true] #heuristic c. [1,true] #show a/0. #show c/0."
        self.assertEqual(answers(*options, program=directed), ["a", "c"])

    def test_domrec_is_refused_where_it_would_depend_on_the_search(self):
        done = clingo("0", "--heuristic=Domain", "-edomRec", program="{a}. #heuristic a. [1,level]")
        self.assertEqual(done.returncode, 65)
        self.assertIn("gives 'a' a level above 0 and a sign", done.stderr)


class Stops(unittest.TestCase):
    def test_a_time_limit_with_nothing_found(self):
        status, reply, _ = solve("--time-limit=1", program="n(0). n(X+1) :- n(X).")
        self.assertEqual((status, reply["Result"], reply["TIME LIMIT"]), (1, "UNKNOWN", 1))

    def test_a_signal_after_a_step_towards_the_optimum(self):
        process = start(self, program=COVER, binary=RELEASE + "-clingo")
        self.assertTrue(any(line.startswith(b"Optimization: ") for line in process.stdout))
        process.send_signal(signal.SIGINT)
        rest = process.stdout.read().decode()
        self.assertEqual(process.wait(PATIENCE), 11)
        self.assertIn("SATISFIABLE\n\nINTERRUPTED  : 1\n", rest)
        self.assertIn("  Optimum    : unknown\n", rest)


class GroundInput(unittest.TestCase):
    def test_the_lengths_in_aspif_count_bytes_of_the_file(self):
        aspif = b'asp 1 0 0\n1 0 1 1 0 0\n4 9 p("caf\xe9") 1 1\n0\n'
        self.assertEqual(ask("-n0", program=aspif)["answer_sets"], [['p("café")']])

    def test_a_name_that_is_no_term_is_printed_bare(self):
        for program in ("asp 1 0 0\n1 0 1 1 0 0\n4 3 x=y 1 1\n0\n",
                        "1 2 0 0\n0\n2 x=y\n0\nB+\n0\nB-\n0\n1\n"):
            self.assertEqual(clingo("-V0", program=program).stdout, "x=y\nSATISFIABLE\n")

    def test_a_weight_that_clasp_cannot_read_is_written_with_a_warning(self):
        for weight, warns in (2**31 - 1, False), (2**31, True):
            done = run("--ground=aspif", program=f"{{ a }}. :~ a. [{weight}]")
            self.assertIn(f" {weight}\n", done.stdout)
            self.assertEqual("clasp" in done.stderr, warns, done.stderr)


if __name__ == "__main__":
    unittest.main()
