"""The ground programs themselves: what becomes a fact, and how few rules the rest takes."""
import unittest

from ground.running import answer_sets, result, run


def ground(text):
    lines = run(text, "--ground").stdout.splitlines()
    return [line for line in lines if not line.startswith("#show")]


class LeanOutputTest(unittest.TestCase):
    def test_a_stratified_program_becomes_facts(self):
        self.assertEqual(
            sorted(ground("e(1,2;2,3). r(1). r(Y) :- r(X), e(X,Y). s(S) :- S = #sum { X : r(X) }."
                          "all :- r(Y) : e(_,Y). none :- not r(4).")),
            ["all.", "e(1,2).", "e(2,3).", "none.", "r(1).", "r(2).", "r(3).", "s(6)."])

    def test_recursion_through_a_monotone_aggregate_gives_facts(self):
        self.assertEqual(ground("p(1..2). p(X) :- X = 3..4, #count { Y : p(Y) } >= X-1."),
                         ["p(1).", "p(2).", "p(3).", "p(4)."])

    def test_a_choice_of_one_needs_no_auxiliary_atom(self):
        self.assertEqual(ground("{ p(1..3) } = 1."),
                         ["{ p(1); p(2); p(3) }.", ":- not p(1), not p(2), not p(3).",
                          ":- #sum { 1,1: p(1); 1,2: p(2); 1,3: p(3) } >= 2."])

    def test_equal_aggregates_share_one_weight_rule(self):
        rules = ground("{ p(1..3) }. a(1..9) :- 2 { p(X) }. b :- #count { X : p(X) } > 1.")
        self.assertEqual(sum("#sum" in rule for rule in rules), 1)

    def test_anonymous_variables_do_not_multiply_the_instances(self):
        self.assertLess(len(ground("{ p(1..30); q(1..30) }. :- p(_), q(_).")), 70)

    def test_a_variable_that_only_has_to_exist_gives_one_instance(self):
        self.assertEqual(ground("{ a }. b :- a, X = 1..1000000, Y = 1..1000000."),
                         ["{ a }.", "b :- a."])

    def test_an_assignment_from_max_takes_linear_space(self):
        self.assertLess(len(ground("{ p(1..300) }. m(M) :- M = #max { X : p(X) }.")), 4 * 300)

    def test_a_convex_recursive_aggregate_needs_no_disjunction(self):
        for rule in ground("{ a; b }. c :- 1 { a; b; c } 2."):
            self.assertRegex(rule, r"^(\{.*|[^;]* :- .*)$")

    def test_a_sum_is_solved_for_its_last_variable(self):
        program = "d(1..100000). p(X,Y) :- d(X), d(Y), X + 2*Y = 7. #show p/2."
        self.assertEqual(answer_sets(program), ["p(1,3) p(3,2) p(5,1)"])


class CornerTest(unittest.TestCase):
    def test_the_condition_of_a_lone_choice_element_binds_global_variables(self):
        self.assertEqual(answer_sets("d(1..2). q(1). { p(X) : d(X) } :- not q(X). #show p/1."),
                         ["", "p(2)"])

    def test_a_variable_only_before_the_colon_needs_just_one_value(self):
        self.assertEqual(answer_sets("{ p(1..2) }. :- p(X) : #true."), [""])

    def test_an_interval_in_a_conditional_disjunct_derives_all_its_atoms(self):
        self.assertEqual(answer_sets("q(1;3). p(X..X+1) : q(X). #show p/1."),
                         ["p(1) p(2)", "p(3) p(4)"])

    def test_a_conditional_disjunct_has_an_instance_for_each_value_of_its_literals_variables(self):
        loop = " : c(X). c(1). c(2) :- a(0)."
        self.assertEqual(answer_sets("a(0)" + loop), ["a(0) c(1) c(2)"])
        self.assertEqual(answer_sets("a(X/5)" + loop), [])
        self.assertEqual(answer_sets("a(0..X/5)" + loop), [])

    def test_each_comparison_in_braces_counts_once(self):
        self.assertEqual(answer_sets("n(N) :- N = { 1 < 2; 1 < 2; #true; not 1 < 0 < 0 }."),
                         ["n(4)"])

    def test_a_rule_with_a_term_that_is_never_defined_is_dropped_unchecked(self):
        self.assertEqual(answer_sets("p(X) :- q(X+a), not r(Y)."), [""])

    def test_an_undefined_term_drops_only_its_own_links_of_a_negated_chain(self):
        self.assertEqual(answer_sets("a :- not 1/0 < 5 <= 3. b :- not 1/0 < 2 <= 3."), ["a"])

    def test_bounds_that_contradict_each_other_are_safe_and_empty(self):
        self.assertEqual(answer_sets("p(X) :- 0 < X < 3, X > Y, Y = X+X."), [""])

    def test_the_first_declaration_of_an_external_stands_unless_it_is_released(self):
        self.assertEqual(answer_sets("#external a. [true] #external a. [free]"
                                     "#external b. [true] #external b. [release]"), ["a"])

    def test_integers_are_exact_up_to_64_bits(self):
        self.assertEqual(answer_sets("p(2**62 - 1 + 2**62, (-2)**63 \\ -1). q(X..X) :- p(X,_)."),
                         ["p(9223372036854775807,0) q(9223372036854775807)"])

    def test_a_negated_variable_is_matched_and_bounded(self):
        self.assertEqual(answer_sets("p(3;-a). q(X) :- p(-X). r(X) :- 1 <= -X <= 2. #show q/1. "
                                     "#show r/1."), ["q(-3) q(a) r(-1) r(-2)"])

    def test_a_linear_term_with_a_symbol_in_it_matches_nothing(self):
        self.assertEqual(answer_sets("p(3). k(a). q(X) :- k(K), p(X+1+K), p(X). r(X) :- p(X+a)."),
                         ["k(a) p(3)"])

    def test_a_join_over_a_large_relation_finds_each_pair(self):
        program = """e(I,I+1) :- I = 1..300000.  e(I+1,I) :- I = 1..300000, I \\ 3 = 0.
                     n(N) :- N = #count { X : e(X,Y), e(Y,X) }.  #show n/1."""
        self.assertEqual(answer_sets(program), ["n(200000)"])

    def test_a_rule_with_hundreds_of_recursive_goals_finds_each_instance_once(self):
        body = ", ".join(["p(X)"] * 300)
        self.assertEqual(result(f"p(1). 0.5::p(X+1) :- {body}, X < 4.")["count"], "4")


class WeightTest(unittest.TestCase):
    def ratio(self, text, question):
        return result(text, "--question", question)["questions"][0]["ratio"]

    def test_an_instance_whose_body_is_false_weighs_one(self):
        self.assertEqual(self.ratio("{ a }. 0.1::b; 0.3::c :- a.", "a"), "1/2")

    def test_an_anonymous_variable_makes_separate_instances(self):
        self.assertEqual(self.ratio("coin(1..2). t. 0.5::heads :- coin(_), t.", "heads"), "3/4")

    def test_a_negated_chain_makes_one_instance(self):
        self.assertEqual(self.ratio("0.5::a :- not 3 < 2 < 1.", "a"), "1/2")

    def test_an_outcome_of_weight_zero_gives_no_answer_set(self):
        self.assertEqual(answer_sets("1::a. 0::b. 0.5::c; 0.5::d."), ["a c", "a d"])
