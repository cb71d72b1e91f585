"""Counts on head cycles far beyond enumeration, from the command, against values by formula."""
import json
import os
import random
import subprocess
import unittest


def count(program, *options):
    """The time limit only turns a search that would never end into a failure."""
    command = [os.environ["ASPCOUNT_RELEASE"], "--json", "--time-limit=120", *options]
    run = subprocess.run(command, input=program, text=True, capture_output=True, check=True)
    return int(json.loads(run.stdout)["count"])


def sparse_strings(length):
    """The bit strings with no two adjacent ones."""
    shorter, strings = 1, 1
    for _ in range(length):
        shorter, strings = strings, strings + shorter
    return strings


SATURATED = """{ x(I) } :- i(I).  y(I) ; z(I) :- i(I).
               y(I) :- ok, i(I).  z(I) :- ok, i(I).  :- not ok."""


class Scale(unittest.TestCase):
    def test_a_small_head_cycle_at_each_link_of_a_chain_costs_little(self):
        program = """{ x(1..300) }.  :- x(I), x(I+1).
                     a(I) ; b(I) :- x(I).  a(I) :- b(I).  b(I) :- a(I)."""
        self.assertEqual(count(program), sparse_strings(300))

    def test_saturation_along_a_chain_is_counted_and_projected(self):
        program = SATURATED + "i(1..300).  ok :- x(I), x(I+1), y(I).  ok :- x(I), x(I+1), z(I)."
        self.assertEqual(count(program), 2**300 - sparse_strings(300))
        program += "#show. #show x(I) : x(I), I <= 100."
        self.assertEqual(count(program, "--project"), 2**100)

    def test_saturation_through_an_aggregate_is_counted(self):
        program = SATURATED + "i(1..60).  ok :- #count { I : x(I), y(I) ; I : x(I), z(I) } >= 3."
        self.assertEqual(count(program), 2**60 - 1 - 60 - 60 * 59 // 2)

    def test_saturation_that_needs_too_many_loop_formulas_is_eliminated(self):
        """The signings of a ladder's edges that no colouring meets. The others are one to each
        colouring and its opposite."""
        program = """v((1..40,1..2)).  edge((X,Y),(X+1,Y)) :- v((X,Y)), v((X+1,Y)).
                     edge((X,1),(X,2)) :- v((X,1)).  { odd(U,V) } :- edge(U,V).
                     has(V,0) ; has(V,1) :- v(V).  has(V,0..1) :- clash, v(V).  :- not clash.
                     clash :- edge(U,V), has(U,C), has(V,C), odd(U,V).
                     clash :- edge(U,V), has(U,C), has(V,1-C), not odd(U,V)."""
        self.assertEqual(count(program), 2**118 - 2**79)

    def test_a_wide_head_cycle_that_needs_few_loop_formulas_is_counted(self):
        """Each a(I) leads to all the others, so they hold together, if anything starts them."""
        chance = random.Random(1)
        program = "{ x(0..99) }.  a(I) ; a((I+50)\\100) :- x(I).  a((I+1)\\100) :- a(I)."
        for _ in range(600):
            program += "a({}) ; a({}) :- a({}), a({}).".format(*chance.sample(range(100), 4))
        self.assertEqual(count(program), 2**100)

    def test_a_ring_whose_only_unfounded_sets_go_all_the_way_round_is_counted(self):
        """Each switch says which neighbour a gate copies or negates. The gates have one minimal
        trap space, or two if all switches agree."""
        names = list(range(400))
        random.Random(1).shuffle(names)
        program = "".join(sorted(f"next({a},{b})." for a, b in zip(names, names[1:] + names[:1])))
        program += """{ left(I) } :- next(I,_).  can(I,0) ; can(I,1) :- next(I,_).
                      can(J,V) :- next(I,J), can(I,V), left(J).
                      can(I,1-V) :- next(I,J), can(J,V), not left(I)."""
        self.assertEqual(count(program), 2**400 + 2)


if __name__ == "__main__":
    unittest.main()
