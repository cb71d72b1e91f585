"""Counts far beyond enumeration, from the command, against values worked out by formula."""
import json
import math
import os
import random
import subprocess
import sys
import unittest

if hasattr(sys, "set_int_max_str_digits"):
    sys.set_int_max_str_digits(0)

CONNECTED = """{ up(U,V) } :- edge(U,V).  reach(U) :- root(U).
               reach(V) :- reach(U), up(U,V).  reach(U) :- reach(V), up(U,V).
               :- vertex(V), not reach(V)."""


def count(program, *options, binary="ASPCOUNT_RELEASE"):
    """The time limit only turns a search that would never end into a failure."""
    command = [os.environ[binary], "--json", "--time-limit=120", *options]
    run = subprocess.run(command, input=program, text=True, capture_output=True, check=True)
    return int(json.loads(run.stdout)["count"])


def shuffled_graph(size, edges):
    chance = random.Random(size)
    names = chance.sample(range(size), size)
    facts = [f"vertex({name})." for name in names] + [f"root({names[0]})."]
    facts += [f"edge({names[a]},{names[b]})." for a, b in edges]
    chance.shuffle(facts)
    return "\n".join(facts)


class Families(unittest.TestCase):
    def test_a_large_tree_is_coloured_branch_by_branch(self):
        tree = shuffled_graph(4095, [((child - 1) // 2, child) for child in range(1, 4095)])
        rules = "{ paint(V,1..5) } = 1 :- vertex(V).  :- edge(U,V), paint(U,C), paint(V,C)."
        self.assertEqual(count(tree + rules), 5 * 4**4094)

    def test_a_ring_stays_connected_while_at_most_one_link_is_down(self):
        ring = shuffled_graph(3000, [(i, (i + 1) % 3000) for i in range(3000)])
        self.assertEqual(count(ring + CONNECTED), 3001)

    def test_the_connected_graphs_on_eight_vertices_are_counted(self):
        connected = [0, 1]
        for n in range(2, 9):
            apart = sum(math.comb(n - 1, k - 1) * connected[k] * 2 ** math.comb(n - k, 2)
                        for k in range(1, n))
            connected.append(2 ** math.comb(n, 2) - apart)
        complete = shuffled_graph(8, [(a, b) for a in range(8) for b in range(a)])
        self.assertEqual(count(complete + CONNECTED), connected[8])

    def test_one_switch_may_reach_every_atom_of_a_long_loop(self):
        program = """{ backup }.  { e(1..70) }.  r(1).  r(X+1) :- r(X), e(X).  r(X) :- r(X+1), e(X).
                     r(X) :- backup, X = 1..70.  :- not r(71)."""
        self.assertEqual(count(program), 2**69 + 1)

    def test_a_loop_may_be_a_star_with_many_rays(self):
        program = """{ s(0..70) }.  r(X) :- s(X).  r(0) :- r(X).  r(X) :- r(0), X = 1..70.
                     { b }.  :- r(0), b."""
        self.assertEqual(count(program), 2**71 + 1)

    def test_long_numbers_stay_exact_along_a_chain(self):
        chain = "{ on(1..8000) }.  :- on(I), on(I+1)."
        previous, current = 1, 2
        for _ in range(7999):
            previous, current = current, previous + current
        self.assertEqual(count(chain, binary="ASPCOUNT"), current)
        self.assertEqual(count(chain, "--question=on(4000)", binary="ASPCOUNT"), current)

    def test_a_search_that_is_always_nearly_done_does_not_starve_the_sweep(self):
        self.assertEqual(count("{ a(1..30000) }.  :- a(I) : I = 1..30000."), 2**30000 - 1)

    def test_a_long_disjunction_is_not_shifted_pair_by_pair(self):
        self.assertEqual(count("a(I) : I = 1..50000."), 50000)

    def test_a_long_disjunction_is_minimal_beside_other_rules_and_loops(self):
        program = """{ go; also(1..3) }.  a(I) : I = 1..8 :- go.  a(I) :- also(I).
                     b :- a(8).  a(8) :- b, also(1).  a(4) ; a(5) :- also(2), not a(6)."""
        self.assertEqual(count(program, "--engine=decompose", binary="ASPCOUNT"),
                         count(program, "--engine=reference"))

    def test_the_values_of_an_assignment_share_one_sum(self):
        ways = [1] + [0] * 6
        for item in range(1, 51):
            ways = [ways[rest] + ways[(rest - item) % 7] for rest in range(7)]
        program = r"{ p(1..50) }.  s(S) :- S = #sum { I : p(I) }.  :- s(S), S \ 7 != 0."
        self.assertEqual(count(program), ways[0])

    def test_a_bound_under_a_condition_that_its_atoms_imply_is_an_exclusion(self):
        program = """{ active(1..13) }.  { seat(T,1..13) } = 1 :- active(T).
                     :- seat(T,S), seat(U,S), T < U."""
        ways = sum(math.comb(13, k) * math.perm(13, k) for k in range(14))
        self.assertEqual(count(program), ways)

    def test_one_loop_through_a_tree_of_triangles_is_joined(self):
        edges = [edge for top in range(1500) for edge in
                 ((top, 2 * top + 1), (top, 2 * top + 2), (2 * top + 1, 2 * top + 2))]
        self.assertEqual(count(CONNECTED + shuffled_graph(3001, edges)), 4**1500)

    def test_a_projection_on_a_tree_is_joined(self):
        program = """{ c(I,1..3) } = 1 :- I = 1..2047.  :- c(I,C), c(I/2,C), I > 1.
                     { h(1..2047) }.  :- h(I), not c(I,1).  #show c/2."""
        self.assertEqual(count(program, "--project"), 3 * 2**2046)

    def test_a_long_sum_in_a_loop_needs_no_diagram(self):
        program = """{ x(1..400); s }.  ok :- s.  y :- ok.  :- not ok.
                     ok :- 200 <= #sum { 1,I : x(I); 1,y : y }."""
        self.assertEqual(count(program), 2**400 + sum(math.comb(400, k) for k in range(200, 401)))

    def test_a_wide_count_names_its_predicates(self):
        program = "{ seat(T,1..17) } = 1 :- T = 1..17.  :- S = 1..17, 2 { seat(T,S) }."
        run = subprocess.run([os.environ["ASPCOUNT_RELEASE"], "--json", "--stats", "--threads=1"],
                             input=program, text=True, capture_output=True, check=True)
        self.assertEqual(json.loads(run.stdout)["widest_at"], "constraints on seat/2")


if __name__ == "__main__":
    unittest.main()
