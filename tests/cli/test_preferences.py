"""--minimal, --most-probable and --credal."""
import math
import os
import pty
import random
import subprocess
import unittest
from fractions import Fraction

from command import ASPCOUNT, ENGINES, RELEASE, ask, run, scratch_folder
from rounds import rounds

STORM = "0.4::storm. sail :- not storm, not moor. moor :- not sail."
KITS = "{ kit(1..3) }. ok :- kit(1). ok :- kit(2), kit(3). :- not ok. { noise }. #show kit/1."
WEIGHTS = ("0.5", "0.25", "0.2", "0.4", "0.3", "0.6", "0.1", "0.5000000000000000000001", "0", "1")


def random_program(chance, atoms):
    def literal():
        return chance.choice(("", "", "not ")) + chance.choice(atoms)

    def body(least=0):
        parts = [literal() for _ in range(chance.randint(least, 2))]
        if chance.random() < 0.2:
            terms = "; ".join(f"{chance.randint(1, 3)},{i} : {literal()}" for i in range(3))
            parts.append(f"#sum {{ {terms} }} >= {chance.randint(1, 4)}")
        return " :- " + ", ".join(parts) + "." if parts else "."

    def statement():
        a, b = chance.sample(atoms, 2)
        return chance.choice((
            f"{{ {a} }}.", f"{{ {a}; {b} }}{body()}", f"{a}{body(1)}", f"{a}; {b}{body()}",
            f"{a} :- {b}. {b} :- {a}, {literal()}.", f"{a} :- not {b}. {b} :- not {a}.",
            f":- not {a}, not {b}.", body(2), f"{chance.choice(WEIGHTS)}::{a}.",
            f"{chance.choice(WEIGHTS)}::{a}{body()}", f"0.2::{a}; 0.4::{b}{body()}",
            f":~ {literal()}. [{chance.randint(-1, 2)}@{chance.randint(0, 1)},{a}]"))

    lines = [statement() for _ in range(chance.randint(3, 9))]
    shown = chance.sample(atoms, chance.randint(1, len(atoms)))
    lines += chance.choice(([], [f"#show {atom}/0." for atom in shown],
                            ["#show."] + [f"#show t({a}) : {literal()}." for a in shown * 2],
                            [f"#project {atom}." for atom in shown]))
    return "\n".join(lines)


class AgainstTheReference(unittest.TestCase):
    def agree(self, required, optional):
        for seed in range(rounds(30, 150)):
            chance = random.Random(f"{required}{seed}")
            atoms = list("abcdef"[:chance.randint(3, 6)])
            program = random_program(chance, atoms)
            options = [required, "--marginals", f"--question={chance.choice(atoms)}"]
            options += [option for option in (*optional, "--assume=b", "--assume=not c", "--brave")
                        if chance.random() < 0.2]
            expected = ask(*options, "--engine=reference", program=program, binary=RELEASE)
            engine = f"--engine={ENGINES[seed % 3]}"
            self.assertEqual(ask(*options, engine, "-t1", program=program), expected,
                             f"{options} {engine}\n{program}")

    def test_minimal_restrictions_are_those_of_the_definition(self):
        self.agree("--minimal", ("--optimal", "--most-probable", "--verify"))

    def test_most_probable_answer_sets_are_those_of_the_definition(self):
        self.agree("--most-probable", ("--optimal", "--project", "--verify"))

    def test_credal_bounds_are_those_of_the_definition(self):
        self.agree("--credal", ("--project",))


class Minimal(unittest.TestCase):
    def test_minimal_is_not_the_same_as_smallest(self):
        for engine in ENGINES:
            listed = ask("--minimal", "-n0", f"--engine={engine}", program=KITS)["answer_sets"]
            self.assertEqual(sorted(listed), [["kit(1)"], ["kit(2)", "kit(3)"]])

    def test_the_minimal_covers_of_a_long_path_are_a_padovan_number(self):
        covers = [1, 1, 2]
        while len(covers) <= 200:
            covers.append(covers[-2] + covers[-3])
        program = "{ in(1..200) }. :- I = 1..199, not in(I), not in(I+1)."
        self.assertEqual(ask("--minimal", program=program)["count"], str(covers[200]))

    def test_the_minimal_connections_of_a_clique_are_its_spanning_trees(self):
        program = """{ e(X,Y) } :- X = 1..5, Y = X+1..5. r(1). r(Y) :- r(X), e(X,Y).
                     r(X) :- r(Y), e(X,Y). :- X = 1..5, not r(X). #show e/2."""
        self.assertEqual(ask("--minimal", program=program)["count"], str(5 ** 3))

    def test_minimal_explanations_of_a_long_derivation_are_not_listed(self):
        program = "{ h(1..60,1..2) }. p(0). p(I) :- p(I-1), h(I,J). :- not p(60). #show h/2."
        self.assertEqual(ask("--minimal", program=program)["count"], str(2 ** 60))

    def test_samples_are_minimal(self):
        samples = ask("--minimal", "--sample=30", program=KITS)["samples"]
        self.assertEqual({len(sample) for sample in samples}, {1, 2})
        self.assertNotIn(["kit(1)", "kit(2)"], samples)


class MostProbable(unittest.TestCase):
    def test_equal_products_of_different_weights_tie(self):
        program = "0.2::a. 0.9::b. 0.6::c. :- a, not b. :- b, not a. :- a, c. " \
                  ":- not a, not c. #show a/0."
        # 0.2 * 0.9 * 0.4 is above 0.8 * 0.1 * 0.6, and they tie once c has the weight 9/13.
        self.assertEqual(ask("--most-probable", "-n0", program=program)["answer_sets"], [["a"]])
        self.assertEqual(ask("--most-probable", program=program.replace("0.6", "9/13"))["count"],
                         "2")

    def test_weights_that_no_logarithm_tells_apart_are_ordered(self):
        program = f"0.5{'0' * 40}1::a. 0.4{'9' * 41}::b. 0.5::c."
        listed = ask("--most-probable", "-n0", program=program)["answer_sets"]
        self.assertEqual(sorted(listed), [["a"], ["a", "c"]])

    def test_ties_are_counted_without_listing(self):
        result = ask("--most-probable", program="0.7::a(1..100). :- 51 { a(I) }.")
        self.assertEqual(result["count"], str(math.comb(100, 50)))
        self.assertEqual(Fraction(result["weight"]), math.comb(100, 50) * Fraction(21, 100) ** 50)
        self.assertNotIn("optimum", result)


class Shards(unittest.TestCase):
    def test_shards_of_preferred_answer_sets_add_up(self):
        program = "0.7::in(1..8). :- I = 1..7, in(I), in(I+1). :- I = 1..6, not in(I), " \
                  "not in(I+1), not in(I+2)."
        folder = scratch_folder(self)
        for option in ("--minimal", "--most-probable"):
            for index in (1, 2, 3):
                done = run(option, f"--shard={index}/3", program=program)
                (folder / str(index)).write_text(done.stdout)
            merged = ask("--merge", *map(str, folder.iterdir()))
            self.assertEqual(merged, ask(option, program=program))


class Credal(unittest.TestCase):
    def test_a_choice_is_made_even_where_its_body_fails(self):
        for engine in ENGINES:
            question, = ask("--credal", "--question=b", f"--engine={engine}",
                            program="{ a }. 0.3::b :- a.")["questions"]
            self.assertEqual((question["lower"], question["upper"]), ("0/1", "3/10"))

    def test_worlds_are_weighed_without_listing(self):
        program = "0.5::up(1..80). { use(I) } :- up(I). q :- use(I), use(I+1). query(q)."
        apart = [1, 2]
        while len(apart) <= 80:
            apart.append(apart[-1] + apart[-2])
        question, = ask("--credal", program=program)["questions"]
        self.assertEqual(Fraction(question["upper"]), 1 - Fraction(apart[80], 2 ** 80))

    def test_worlds_with_no_answer_set_are_left_out_with_a_note(self):
        done = run("--credal", "--question=a", program="0.5::a. 0.5::b. :- a, b.")
        self.assertIn("lower 1/3, upper 1/3", done.stdout)
        self.assertIn("weight 1/4", done.stderr)

    def test_what_has_no_meaning_with_it_is_refused(self):
        for option in ("--optimal", "--minimal", "--most-probable", "--approximate", "--shard=1/2"):
            done = run("--credal", option, program=STORM)
            self.assertEqual(done.returncode, 2)
            self.assertIn("does not go with", done.stderr)

    def test_a_note_names_it_when_plain_choices_move_a_weight(self):
        self.assertRegex(run(program=STORM).stderr, r"(?s)'storm'.*0\.25.*0\.4.*--credal")
        for harmless in ("0.4::a. { b }.", "0.4::a. 0.5::b. :- a, b. { c }."):
            self.assertEqual(run(program=harmless).stderr, "")


class LongFractions(unittest.TestCase):
    def on_a_terminal(self, program):
        screen, device = pty.openpty()
        self.addCleanup(os.close, screen)
        self.addCleanup(os.close, device)
        subprocess.run([ASPCOUNT, "-"], input=program.encode(), stdout=device, check=True)
        return os.read(screen, 4096).decode()

    def test_only_a_terminal_gets_a_decimal(self):
        program = "0.9::a(1..30). q :- 30 { a(I) }. query(q)."
        self.assertIn("q: 0.0423912 ", self.on_a_terminal(program))
        self.assertIn(f"q: {9 ** 30}/{10 ** 30} ", run(program=program).stdout)

    def test_a_decimal_may_be_too_small_for_a_double(self):
        self.assertIn("weight: 1.00000e-400", self.on_a_terminal("0.1::a(1..400). :- I = 1..400, "
                                                                 "not a(I)."))

    def test_a_short_fraction_stays(self):
        self.assertIn("a: 2/5 ", self.on_a_terminal("0.4::a. query(a)."))
