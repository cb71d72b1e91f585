"""What --check, --why, --why-unsat and --graph say about particular programs."""
import json
import os
import re
import shutil
import subprocess
import unittest
from xml.etree import ElementTree

from rounds import rounds


def say(program, *options, binary="ASPCOUNT"):
    command = os.environ.get(binary, os.environ["ASPCOUNT"])
    return subprocess.run([command, "--threads=1", *options], input=program, capture_output=True,
                          text=True, timeout=300, check=True).stdout


def check(program, atoms):
    return json.loads(say(program, "--json", "--check", atoms))["check"]


def why(program, atom, *options):
    return json.loads(say(program, "--json", "--why", atom, *options))["why"]


def core(*lines, options=()):
    reply = json.loads(say("\n".join(lines), "--json", "--why-unsat", *options))
    return [rule["line"] for rule in reply["core"]]


def subjects(reply):
    return [step.get("atom") or step["condition"] for step in reply["steps"]]


class Check(unittest.TestCase):
    def test_written_facts_may_be_left_out_but_what_follows_from_them_may_not(self):
        self.assertTrue(check("p(1..2). q :- p(2).", "q")["stable"])
        self.assertEqual(check("p(1..2). q :- p(2).", "")["violated"][0]["rule"], "q :- p(2).")

    def test_certain_atoms_that_are_hidden_may_be_left_out(self):
        self.assertTrue(check("p. q :- p. {r} :- q. #show r/0.", "r")["stable"])

    def test_an_atom_that_the_program_lacks_is_unfounded(self):
        self.assertEqual(check("a.", "a, stranger(1)")["unfounded"], ["stranger(1)"])

    def test_the_reduct_and_its_rounds_are_given(self):
        reply = check("a :- not b.\nb :- not a.\n{c; d} :- a.\ne :- #count { 1 : c } > 0.", "a c e")
        self.assertEqual([rule.get("as") for rule in reply["reduct"]],
                         ["a.", None, "c :- a.", "e :- #count { 1 : c } > 0."])
        self.assertEqual(reply["rounds"], [["a"], ["c"], ["e"]])
        self.assertEqual([rule.get("derives") for rule in reply["reduct"]],
                         [["a"], None, ["c"], ["e"]])

    def test_an_atom_is_put_down_to_the_first_rule_that_derives_it(self):
        reply = check("f. b :- a.\nb :- f.\n0.5::a :- b.", "a b")
        self.assertEqual([rule.get("derives") for rule in reply["reduct"]], [None, ["b"], ["a"]])
        self.assertEqual((reply["set"], reply["rounds_suffice"]), (["a", "b", "f"], True))

    def test_a_disjunction_is_judged_by_a_smaller_model(self):
        self.assertIn(check("a; b.", "a b")["smaller_model"], (["a"], ["b"]))
        self.assertFalse(check("a; b.", "a b")["rounds_suffice"])
        self.assertTrue(check("a; b. a :- b. b :- a.", "a b")["stable"])

    def test_a_weighted_rule_derives_one_of_its_atoms(self):
        self.assertTrue(check("0.2::a; 0.5::b. 0.1::a.", "a b")["stable"])
        self.assertEqual(check("0.2::a; 0.5::b.", "a b")["unfounded"], ["b"])

    def test_of_a_large_program_only_the_relevant_rules_are_shown(self):
        program = "n(1..500). {p(X)} :- n(X). {c}. a :- c. a :- b. b :- a."
        self.assertEqual([rule["rule"] for rule in check(program, "a b p(7)")["reduct"]],
                         ["a :- c.", "a :- b.", "b :- a."])
        self.assertLess(len(say(program, "--check", "a b p(7)")), 1000)


class Why(unittest.TestCase):
    def test_an_aggregate_cites_just_enough_elements(self):
        reply = why("{p(1..4)}. a :- #count { X : p(X) } >= 2.", "a", "--check=a p(2) p(3) p(4)")
        self.assertEqual(subjects(reply), ["a", "#count { X : p(X) } >= 2", "p(2)", "p(3)"])

    def test_a_rule_without_an_instance_names_its_obstacle(self):
        (reason,) = why("p(1..3). q(X) :- p(X), X > 2.", "q(1)")["steps"][0]["reasons"]
        self.assertEqual((reason["kind"], reason["obstacle"]), ("no_instance", "1 > 2"))

    def test_hidden_choices_and_conditions_in_heads_stay_hidden(self):
        self.assertEqual(subjects(why("0.3::rain. 0.9::wet :- rain.", "wet")), ["wet", "rain"])
        self.assertEqual(subjects(why("{c}. a : c ; b.", "a")), ["a", "c"])

    def test_assumptions_and_optimality_choose_the_answer_set(self):
        program = "{a; b}. c :- a. c :- b. :~ a. [1]"
        self.assertEqual(why(program, "c", "--assume=not b")["answer_set"], ["a", "c"])
        self.assertEqual(why(program, "c", "--optimal")["answer_set"], ["b", "c"])
        self.assertFalse(why(program, "a", "--optimal")["holds"])

    def test_without_an_answer_set_there_is_nothing_to_explain(self):
        self.assertIsNone(why("a :- not a.", "a")["holds"])
        self.assertIsNone(why("a :- not b.", "a", "--check=b")["holds"])

    def test_no_character_that_a_terminal_obeys_reaches_the_text(self):
        text = say('p("x\x1by\u202ez\u2066"). a :- p(_).', "--why", "a")
        self.assertIn('p("x?y?z?") is a fact', text)

    def test_a_very_deep_derivation_is_cut_short_in_text(self):
        depth = rounds(100_000, 500_000)
        text = say(f"{{r(0)}}. r(X+1) :- r(X), X < {depth}.", f"--why=r({depth})",
                   binary="ASPCOUNT_RELEASE")
        self.assertIn(f"all {depth + 1} steps", text)
        self.assertLess(len(text), 30000)


class WhyUnsat(unittest.TestCase):
    def test_a_constraint_comes_with_the_facts_and_rules_that_force_its_body(self):
        self.assertEqual(core("p(1).", "p(2).", "-q(n).", "r :- p(X), -q(X).", ":- r.", "s.",
                              "#const n=2."), [2, 3, 4, 5])

    def test_a_constraint_that_another_rule_could_meet_is_not_blamed_alone(self):
        self.assertEqual(core("{a}.", ":- not a.", ":- a."), [2, 3])

    def test_constraints_are_blamed_before_odd_loops(self):
        self.assertEqual(core("x :- not x.", ":- a.", ":- not a.", "y :- not y.", "{a}."), [2, 3])

    def test_an_odd_loop_is_named(self):
        program = "a :- not b.\nb :- not c.\nc :- not a.\nd :- not e.\ne :- not d."
        self.assertIn("own negation: a, b, c.", say(program, "--why-unsat"))

    def test_bounds_edges_and_classical_negation_can_be_to_blame(self):
        self.assertEqual(core("b.", "2 { a } 2."), [2])
        self.assertEqual(core("#edge (1,2).", "#edge (2,3).", "#edge (2,1)."), [1, 3])
        self.assertEqual(core("a.", "b.", "-a."), [1, 3])

    def test_assumptions_are_given(self):
        self.assertEqual(core("{a; b}.", ":- b.", ":- a.", options=["--assume=a"]), [3])

    def test_facts_that_keep_the_grounding_finite_are_taken_as_given(self):
        program = "n(0). stop(5).\nn(X+1) :- n(X), not stop(X).\n:- n(3)."
        self.assertIn("The facts are taken as given",
                      say(program, "--why-unsat", "--memory-limit=16"))

    def test_a_program_with_an_answer_set_has_no_core(self):
        self.assertIsNone(json.loads(say("a.", "--json", "--why-unsat"))["core"])


class Graph(unittest.TestCase):
    def test_arrows_pass_through_aggregates_and_only_positive_cycles_are_loops(self):
        dot = say("a :- #count { 1 : b } > 0. b :- a. b :- not c. c :- not b.", "--graph")
        names = dict(re.findall(r'(n\d+) \[label="(\w)"', dot))
        arrows = {(names[tail], names[head], "dashed" in look)
                  for tail, head, look in re.findall(r"(n\d+) -> (n\d+)(.*)", dot)}
        self.assertEqual(arrows, {("b", "a", False), ("a", "b", False), ("c", "b", True),
                                  ("b", "c", True)})
        (box,) = re.findall(r"subgraph cluster.*?}", dot, re.S)
        self.assertEqual(sorted(re.findall(r'label="(\w)"', box)), ["a", "b"])

    def test_a_loop_that_nothing_starts_is_drawn(self):
        (box,) = re.findall(r"subgraph cluster.*?}", say("a :- b. b :- a.", "--graph"), re.S)
        self.assertEqual(sorted(re.findall(r'label="(\w)"', box)), ["a", "b"])

    def test_a_large_program_is_drawn_by_predicates(self):
        dot = say("{e(1..30,1..30)}. r(1). r(Y) :- r(X), e(X,Y).", "--graph")
        self.assertCountEqual(re.findall(r'label="(.*?)"', dot),
                              ["e/2\\n900 atoms", "loop", "r/1\\n30 atoms"])

    @unittest.skipUnless(shutil.which("dot"), "Graphviz is not installed")
    def test_strings_stay_text_in_both_pictures(self):
        atom = r'p("\"]; x [label=<b>] &amp; \\N é")'
        for options in ([], ["--why=a"]):
            svg = subprocess.run(["dot", "-Tsvg"], capture_output=True, text=True, check=True,
                                 input=say(f"{atom}. a :- {atom}.", "--graph", *options)).stdout
            self.assertIn(atom, ElementTree.fromstring(svg).itertext())


if __name__ == "__main__":
    unittest.main()
