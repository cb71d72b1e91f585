"""What the grounder tells the user: unsafe variables, warnings, and limits."""
import re
import unittest

from ground.running import run


class MessageTest(unittest.TestCase):
    def check(self, text, status, *expected, options=()):
        """The expected patterns match the headings and help lines, one for one."""
        finished = run(text, *options)
        lines = [line.removeprefix("<stdin>:") for line in finished.stderr.splitlines()
                 if line.startswith(("<stdin>:", "help:"))]
        self.assertEqual(finished.returncode, status, finished.stderr)
        self.assertEqual(len(lines), len(expected), finished.stderr)
        for line, pattern in zip(lines, expected):
            self.assertTrue(re.match(pattern, line), finished.stderr)

    def test_an_unsafe_variable_gets_its_reason_and_a_fix(self):
        for text, reason, fix in (
            ("walks(Animal) :- not flies(Animal).", "1:7: .*only under 'not'", r"animal\(Animal\)"),
            ("city(Lisbon).", "1:6: .*no body", 'lisbon or "Lisbon"'),
            ("p('Tom').", "1:3: .*no body", 'single quotes.*write "Tom"'),
            ("p(Colour) :- c(Color).", "1:3: .*not occur in the body", "did you mean 'Color'"),
            ("p(Age) :- Age >= 18.", "1:3: .*no comparison limits it", "both sides"),
            ("p(X) :- q(X*X).", "1:3: .*arithmetic", "positive atom"),
            ("p(X) :- q(X) : r.", "1:3: .*it is global", "positive atom"),
            ("p :- #count { Y : q } > 0.", "1:15: .*element's condition", "positive atom"),
            ("p :- #count { 1 : q } > N.", "1:25: .*bound of an aggregate", "positive atom"),
            ("{ p(X) : d(X) } 1 :- not q(X).", "1:28: .*it is global", "positive atom"),
            ("p(_) :- q.", "1:3: .*'_' is unsafe", "give it a name"),
        ):
            with self.subTest(text):
                self.check(text, 1, reason, "help: .*" + fix)

    def test_all_unsafe_rules_are_reported_in_one_run(self):
        self.check("p(X).\nq(Y,Y).", 1, "1:3: error", "help", "2:3: error", "help")

    def test_an_underived_predicate_gets_the_nearest_name(self):
        self.check("bird(a). p :- brid(a).", 0, "1:15: warning: .*'brid/1'", "help: .*'bird/1'")
        self.check("bird(a). p :- bird(a,b).", 0, "1:15: warning: .*'bird/2'", "help: .*'bird/1'")
        self.check("p :- not other.", 0, "1:10: warning", "help: .*#defined other/0")
        self.check("#defined q/0. #external r. p :- q, r.", 0)

    def test_undefined_arithmetic_is_reported_once_for_its_place(self):
        self.check("d(a;b). p(X+1) :- d(X).", 0, "1:11: warning: .*'a' is not an integer", "help")
        self.check("p(1/X) :- X = 0.", 0, "1:3: warning: .*divides by zero", "help")
        self.check("p(1..n).", 0, "1:3: warning: .*'n' is not an integer", "help: .*-c n=")

    def test_what_is_ignored_for_its_type_is_reported(self):
        self.check("p :- #sum { a } = 0.", 0, "1:13: warning: the weight 'a'")
        self.check("#external p. [maybe]", 0, "1:15: warning: 'maybe' is not true")
        self.check("#minimize { 1@a }.", 0, "1:15: warning: 'a' is not an integer",
                   options=["--optimal"])

    def test_leaving_32_bits_is_noted_once(self):
        self.check("p(2**31 - 1 + X) :- X = 1..3.", 0, "1:3: note: 2147483648 does not fit")
        self.check("p(S) :- S = #sum { 2000000000,a; 2000000000,b }.", 0, "1:9: note: 4000000000")
        self.check("p(2147483647; -2147483647 - 1).", 0)

    def test_overflow_is_an_error(self):
        for term in ("X*X*X", "X**3", "-(-X*X*8)", "|-X*X*8|", "-X*X*8 / -1", "X*X*4 + X*X*4"):
            with self.subTest(term):
                finished = run(f"p({term}) :- X = 2**30.")
                self.assertEqual(finished.returncode, 1)
                self.assertIn("error: integer overflow", finished.stderr)
        self.assertIn("2**62", run("{a}. :- #sum { 2**61,1 : a; -2**61,2 : a } > 0.").stderr)
        self.assertIn("2**62", run("{a}. #minimize { 2**61,1 : a; 2**61,2 : a }.").stderr)

    def test_constants_are_defined_once_and_without_cycles(self):
        self.check("#const a=1.\n#const a=2.", 1, "2:1: error: .*twice, first at <stdin>:1", "help")
        self.check("#const a=b. #const b=f(a).", 1, "1:24: error: .*in terms of itself", "help")

    def test_an_interval_that_cannot_fit_is_refused_at_once(self):
        for text in ("p(1..2000000000).", "{ p(1..50000,1..50000) }."):
            self.check(text, 3, r"1:\d: error: the interval .* fit in memory", "help",
                       options=["--memory-limit=1000"])
        self.check(":- X = 0..2**40, X < 0.", 3, "1:11: note", "1:8: error: .*more than 2", "help")

    def test_a_limit_names_the_rule_that_ran_away(self):
        self.check("d(1..99). n(0).\nn(X+1) :- n(X).", 3, "2:1: error: .*memory.*produced the most",
                   "help", options=["--memory-limit=8"])
        self.check("d(1..999).\n:- d(W), d(X), d(Y), d(Z), W+X+Y+Z < 0.", 3,
                   "2:1: error: .*out of time.*most work", "help", options=["--time-limit=0.5"])

    def test_terms_that_grow_without_end_meet_the_depth_limit(self):
        self.check("n(0). n(f(f(f(f(f(f(f(f(X))))))))) :- n(X).", 1,
                   r"1:\d+: error: .*nested", "help")
