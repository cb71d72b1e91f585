"""Long and deep programs. The long ones are large enough that quadratic work would not finish."""
import unittest

from ground.running import result, run

MANY = 60000
DEEP = 15000


def joined(separator, pattern):
    return separator.join(pattern.format(i=i, next=i + 1) for i in range(MANY))


class SizeTest(unittest.TestCase):
    def atom_count(self, text):
        finished = run(text, "--ground=aspif", binary="ASPCOUNT_RELEASE")
        self.assertEqual(finished.returncode, 0, finished.stderr[:1000])
        return finished.stdout.count("\n4 ")

    def test_a_long_chain_of_ground_rules_is_followed(self):
        self.assertEqual(self.atom_count(joined("", "p({i}) :- p({next}).") + f"{{ p({MANY}) }}."),
                         MANY + 1)

    def test_a_long_chain_through_aggregates_is_followed(self):
        self.assertEqual(self.atom_count(f"{{ p(0) }}. p(X) :- X = 1..{MANY}, 1 {{ p(X-1) }}."),
                         MANY + 1)

    def test_a_large_conditional_literal_waits_while_a_chain_grows(self):
        text = f"""n(1..{MANY}). p(X) :- n(X), p(Y) : Y = X-1, n(Y).
                   p(0) :- p(X) : n(X). #show p/1."""
        self.assertEqual(self.atom_count(text), MANY + 1)

    def test_lookups_that_are_announced_ahead_find_the_same_atoms(self):
        text = """filler(1..700000). e(X,(X+K)\\100) :- X = 0..99, K = 1..40, filler(1).
                  n(N) :- N = #count { X,Y,Z : e(X,Y), e(Y,Z), e(Z,X); X,Y : e(X,Y), not e(Y,X) }.
                  #show n/1."""
        triangles = sum(1 <= 100 - a - b <= 40 for a in range(1, 41) for b in range(1, 41)) * 100
        self.assertEqual(result(text, "--models=1", binary="ASPCOUNT_RELEASE")["answer_sets"],
                         [[f"n({triangles + 4000})"]])

    def test_a_long_recursive_body_with_variables_is_joined(self):
        body = joined(",", "p({next},X)")
        self.assertEqual(self.atom_count(f"{{ p(1..{MANY},a) }}. p(0,X) :- {body}."), MANY + 1)

    def test_a_body_with_many_variables_is_planned(self):
        self.assertEqual(self.atom_count("e(1,1). a :- " + joined(",", "e(X{i},X{next})") + "."), 2)

    def test_many_conditional_disjuncts_are_rewritten(self):
        self.assertEqual(self.atom_count("{ c }. " + joined(";", "p({i}) : c") + "."), MANY + 1)

    def test_a_long_chain_of_constants_is_resolved(self):
        text = joined("", "#const c{i} = c{next} + 1.") + f"#const c{MANY} = 0. p(1..c0)."
        self.assertEqual(self.atom_count(text), MANY)

    def test_deep_terms_pass_through_every_walk_under_the_sanitizers(self):
        def deep(inner):
            return "f(1," * DEEP + inner + ")" * DEEP
        text = f"""#const k = 3. p({deep("k")}). q(X) :- p({deep("X")}).
                   r({deep("X+1")}) :- q(X). s(X) :- q(X), r({deep("X+1")}), p({deep("_")}).
                   t({"-" * DEEP}X{"+1" * 500}) :- q(X). u(X) :- 0 < X, X{"+X" * DEEP} < {DEEP + 2}.
                   v(Y) :- q(X), X+Y{"+1" * DEEP} = 0, Y = -{DEEP + 3}..0.
                   #show s/1. #show t/1. #show u/1. #show v/1."""
        self.assertEqual(result(text, "--models=0")["answer_sets"],
                         [["s(3)", "t(503)", "u(1)", f"v(-{DEEP + 3})"]])
