"""--ground gives clingo the same answer sets, and gringo's aspif gives us clingo's."""
import json
import os
import shutil
import subprocess
import unittest

PROGRAMS = [
    "",
    ":- .",
    "{a; b}. c :- a, not b. #show.",
    "{p(1..3)}. many :- 2 <= #count { X : p(X) }. :- not p(1), many. #show many/0.",
    "a; b. a :- b. b :- a. c; d :- a. {e}. :- e, c.",
    '{-a; a; s("x y\\n"); f(-1,(2,),())}. #show (1,a) : a. #show 7. #show a : -a.',
    "{_aux(1..3)}. 1 { __aux(2); b } 1 :- 1 <= #sum { X : _aux(X); -2 : b } <= 3.",
    "{p}. q :- #sum { 1 : p; -1 : q } != 0. r :- not not r.",
    "#external a. [free] #external b. [true] #external c. d :- a, b, not c.",
    "{e(1..3,1..3)}. #edge (X,Y) : e(X,Y). #heuristic e(1,2). [1,sign]",
    "{a; b; c}. :~ a. [1@2] :~ not b. [1@2,x] :~ c. [-3@1] :- not a, b.",
    "{a; b; c}. d :- a. #project a. #project d.",
]


def run(command, text):
    return subprocess.run(command, input=text, capture_output=True, text=True, timeout=60).stdout


def ours(text, *options):
    return run([os.environ["ASPCOUNT"], *options], text)


def clingo(text, *options):
    mode = ["--mode=clasp"] if text.startswith("asp ") else []
    return json.loads(run(["clingo", "0", "--outf=2", *mode, *options], text))


def clingos_answer_sets(text):
    witnesses = clingo(text, "--opt-mode=ignore")["Call"][0].get("Witnesses", [])
    return sorted(sorted(set(witness["Value"])) for witness in witnesses)


def our_answer_sets(text):
    fast = os.environ.get("ASPCOUNT_RELEASE", os.environ["ASPCOUNT"])
    return sorted(map(sorted, json.loads(run([fast, "--json", "-n0"], text))["answer_sets"]))


@unittest.skipUnless(shutil.which("clingo") and shutil.which("gringo"), "clingo is not installed")
class RoundTrips(unittest.TestCase):
    def test_clingo_and_we_read_both_forms_back_to_the_same_answer_sets(self):
        for program in PROGRAMS:
            expected = our_answer_sets(program)
            for form in ("text", "aspif"):
                with self.subTest(program=program, form=form):
                    ground = ours(program, f"--ground={form}")
                    self.assertEqual(clingos_answer_sets(ground), expected)
                    self.assertEqual(our_answer_sets(ground), expected)

    def test_we_read_what_gringo_writes(self):
        for program in PROGRAMS:
            with self.subTest(program=program):
                aspif = run(["gringo"], program)
                self.assertEqual(our_answer_sets(aspif), our_answer_sets(program))

    def test_we_read_what_gringo_writes_in_the_smodels_format(self):
        for program in PROGRAMS[:4] + PROGRAMS[6:9] + PROGRAMS[10:11]:
            with self.subTest(program=program):
                smodels = run(["gringo", "--output=smodels"], program)
                self.assertIn("B+", smodels)
                self.assertEqual(our_answer_sets(smodels), our_answer_sets(program))
        smodels = run(["gringo", "--output=smodels"], PROGRAMS[-2])
        self.assertEqual(json.loads(ours(smodels, "--json", "--optimal"))["optimum"],
                         clingo(smodels, "--mode=clasp")["Models"]["Costs"])

    def test_costs_and_projection_are_written(self):
        for form in ("--ground=text", "--ground=aspif"):
            self.assertEqual(clingo(ours(PROGRAMS[-2], form))["Models"]["Costs"], [1, -3])
            self.assertEqual(clingo(ours(PROGRAMS[-1], form), "--project")["Models"]["Number"], 2)

    def test_questions_name_the_atoms_of_aspif(self):
        aspif = run(["gringo"], "{p(9); p(10)}. question(p(9)).")
        reply = json.loads(ours(aspif, "--json", "--question=not p(10)", "--brave"))
        self.assertEqual(reply["questions"][0]["ratio"], "1/4")
        self.assertEqual(reply["brave"], ["p(9)", "p(10)", "question(p(9))"])


if __name__ == "__main__":
    unittest.main()
