"""What --problog reads, what it refuses, and what is said of ProbLog's habits without it."""
import math
import unittest
from fractions import Fraction

from cli.command import RELEASE, ask, run


def probabilities(program, *arguments, **options):
    reply = ask("--problog", *arguments, program=program, **options)
    return {" ".join(question["literals"]): str(Fraction(question["ratio"]))
            for question in reply["questions"]}


class Reading(unittest.TestCase):
    def test_each_construct_has_problogs_meaning(self):
        for program, expected in {
            "0.5::a. 0.5::b. c :- a; b. query(c).": {"c": "3/4"},
            "0.5::a. 0.4::b. c <- \\+ (a, b), not(fail), true. query(\\+c).": {"not c": "1/5"},
            "0.5::a. 0.5::a. /* twice */ query(a).": {"a": "3/4"},
            "1/3::a; 1/3::b. c :- a, b. query(a). query(c).": {"a": "1/3", "c": "0"},
            "w(x, 0.9). 1-P::a(X) :- w(X, P). query(a(_)).": {"a(x)": "1/10"},
            "0.5::a :- b(_). b(1). b(2). query(a).": {"a": "3/4"},
            "0.5::b(1). 0.4::b(2). 0.5::a :- \\+ b(_). query(a).": {"a": "3/20"},
            "n(1). n(2). 0.5::e(1,x). 0.5::a :- \\+ e(3,Y), (n(X), true), \\+ (e(X,Y), true). "
            "query(a).": {"a": "5/8"},
            "0.5::p('a\\b'). 0.5::p(ab). query(p(_)).": {"p('a\\\\b')": "1/2", "p(ab)": "1/2"},
            "0.5::c(_x). a :- c(1), c(1), \\+ c(2). query(a).": {"a": "1/4"},
            "0.6::a. 0.5::\\+a. b. \\+b :- a. query(a). query(b).": {"a": "3/10", "b": "7/10"},
            "0.1::a. 0.2::b. c :- a. c :- b. seen(c). evidence(X) :- seen(X). query(a).":
                {"a": "5/14"},
            "0.1::a. 0.2::b. c :- a; b. evidence(\\+b). evidence(c, true). query(a).": {"a": "1"},
            "0.5::p(1). n(1). n(2). query(p(X)) :- n(X).": {"p(1)": "1/2", "p(2)": "0"},
            "p('a b', 'it''s', 'c', \"s\", [1, 2.5|[]], -3, 1-2*(3+x)). query(p(_,_,c,_,_,_,_)).":
                {"p('a b','it\\'s',c,\"s\",[1, 2.5],-3,1-2*(3+x))": "1"},
            "0.5::p(1). a :- G = p, call(G, X), X == 1, X \\= 2, 1 @< a. query(a).": {"a": "1/2"},
            "a(N) :- length([x, y], L), succ(L, M), plus(M, N, 7). query(a(_)).": {"a(4)": "1"},
            "question(a). 0.5::b. a :- question(_), b. query(a).": {"a": "1/2"},
            "0.5::e(1,2). 0.5::e(2,1). 0.5::e(2,3). "
            "t(X,Y) :- t(X,Z), e(Z,Y) ; e(X,Y). query(t(1,_)).":
                {"t(1,1)": "1/4", "t(1,2)": "1/2", "t(1,3)": "1/4"},
        }.items():
            self.assertEqual(probabilities(program), expected, program)

    def test_a_test_of_an_unbound_variable_keeps_the_calls_apart(self):
        program = """0.1::a. 0.8::b. p(X, _) :- var(X), a, X = 1. p(_, Y) :- var(Y), b, Y = 1.
                     both :- p(X, Y), p(X, Y), X == 1, Y == 1. query(both)."""
        self.assertEqual(probabilities(program), {"both": "2/25"})

    def test_a_query_with_a_variable_does_not_change_what_is_given(self):
        program = "0.5::a. q(X) :- X \\== 1, X = 1, a. query(a). query(q(_))."
        self.assertEqual(probabilities(program + " evidence(q(1), false).")["a"], "1/2")
        self.assertEqual(probabilities(program, "--assume", "not q(1)")["a"], "1/2")

    def test_only_what_is_asked_is_grounded(self):
        chain = """0.5::on(0). 0.9::on(T) :- T > 0, S is T-1, on(S).
                   endless(0). endless(s(X)) :- endless(X). query(on(2))."""
        self.assertEqual(probabilities(chain), {"on(2)": "81/200"})
        self.assertEqual(probabilities(chain, "--assume", "on(3)", "--question", "on(4)"),
                         {"on(4)": "9/10", "on(2)": "1"})

    def test_whatever_is_printed_can_be_asked_and_assumed(self):
        for atom in ("p('New York')", "p([1, 2.5])", "p(1-x)", "'a b'", "p('É b',\"s\")", "p(-3)"):
            program = f"0.3::{atom}. 0.5::b. c :- {atom} ; b."
            self.assertEqual(probabilities(program, "--question", atom), {atom: "3/10"})
            for denial in "not ", "\\+":
                self.assertEqual(probabilities(program, "--assume", denial + atom, "--question=c."),
                                 {"c": "1/2"})
        for literal in "p(X)", "p(_x)", "3", "p(1), p(2)", "p(", "":
            done = run("--problog", "--question", literal, program="p(1).")
            self.assertEqual((done.returncode, done.stderr[:15]), (2, "<--question>:1:"), literal)

    def test_a_certain_goal_under_negation_ends_a_recursion(self):
        program = """in(X, [X|_]). in(X, [_|T]) :- in(X, T). 0.5::e(a,b). 0.5::e(b,a). 0.5::e(b,c).
                     path(X, X, _).
                     path(X, Z, Seen) :- e(X, Y), \\+ in(Y, Seen), path(Y, Z, [Y|Seen]).
                     query(path(a, c, [a]))."""
        self.assertEqual(probabilities(program), {"path(a,c,[a])": "1/4"})

    def test_a_negation_that_waits_for_another_is_no_cycle(self):
        for first, second in (("q, \\+ p", "p"), ("p", "q, \\+ p")):
            program = ("0.5::s. q :- \\+ s. r :- q. p :- \\+ r. "
                       f"x :- {first}. x :- {second}. query(x).")
            self.assertEqual(probabilities(program), {"x": "1"})

    def test_a_chain_that_counts_in_its_heads_is_arithmetic_with_a_warning(self):
        program = """m(0,a). 0.7::m(T+1,a); 0.3::m(T+1,b) :- m(T,a). 0.4::m(T+1,a) :- m(T,b).
                     query(m(2,a))."""
        self.assertEqual(probabilities(program), {"m(2,a)": "61/100"})
        self.assertIn("read as arithmetic", run("--problog", program=program).stderr)
        self.assertEqual(probabilities("d(0). d(x). d(X+1) :- d(X). query(d(1)). query(d(x+1))."),
                         {"d(1)": "0", "d(x+1)": "1"})

    def test_long_proofs_lists_and_bodies_need_no_deep_stack(self):
        size = 30000
        program = f"""0.5::even(0). even(N) :- N > 0, M is N-1, \\+ even(M). query(even({size})).
                      a :- length([{",".join("x" * size)}], {size}),
                           {",".join(["b"] * size)}.
                      0.5::b. query(a)."""
        self.assertEqual(probabilities(program, binary=RELEASE),
                         {f"even({size})": "1/2", "a": "1/2"})

    def test_arithmetic_is_pythons(self):
        cases = {"7/2": 3.5, "4/2": 2.0, "-7//2": -4, "-7 mod 3": 2, "7 div -1": -7, "2**10": 1024,
                 "2** -1": 0.5, "(-2.0)^3": -8.0, "0.1+0.2": 0.3, "1.0e20*10": 1e21,
                 "1/3": round(1 / 3, 15),
                 "max(1,2.5)": 2.5, "min(1,2.5)": 1, "abs(-3)": 3, "round(2.5)": 2, "round(3.5)": 4,
                 "ceiling(-1.5)": -1, "floor(-1.5)": -2, "truncate(-1.5)": -1, "sign(-2.5)": -1.0,
                 "sqrt(16)": 4.0, "exp(-1)": round(math.exp(-1), 15), "log10(1000)": 3.0,
                 "log(2)": round(math.log(2), 15), "7.5 mod 2": 1.5, "0.00001": 1e-05, "0x1F": 31,
                 "(6 /\\ 3) + (1 << 4) + (5 xor 1) + \\ 0": 21, "2-3-4": -5, "- 2 + 3": 1}
        program = "".join(f"v({index},V) :- V is {text}. " for index, text in enumerate(cases))
        self.assertEqual(list(probabilities(program + "query(v(_,_)).")),
                         [f"v({index},{value})" for index, value in enumerate(cases.values())])

    def test_the_text_is_laid_out_as_problogs(self):
        done = run("--problog", program="1/3::long. 0.5::b. query(long). query(b). query(\\+b).")
        self.assertEqual(done.stdout, " \\+b:\t0.5       \n   b:\t0.5       \nlong:\t0.33333333\n")


class Refusals(unittest.TestCase):
    def test_each_has_its_place_and_its_reason(self):
        for program, column, words in (
                ("a :- b. query(a).", 6, "unknown predicate b/0"),
                ("a :- \\+ b. b :- \\+ a. query(a).", 17, "part of a cycle"),
                ("0.5::a. evidence(a). evidence(a, false).", 9, "contradictory"),
                ("0.0::a. evidence(a).", 9, "contradictory"),
                ("a. evidence(a, maybe).", 4, "true or false"),
                ("0.5::a(_). b :- a(_). query(b).", 1, "has no value"),
                ("b(1). 0.5::a(X) :- \\+ b(2), \\+ (b(X), fail). query(a(_)).", 7, "has no value"),
                ("a(_). query(a(_)).", 7, "still has a variable"),
                ("a :- true, !. query(a).", 12, "!/0 is not supported"),
                ("a :- findall(X, b(X), _). query(a).", 6, "findall/3 is not supported"),
                ("a :- (true -> true ; fail). query(a).", 7, "->/2 is not supported"),
                (":- use_module(library(lists)).", 1, "use_module(library(lists))"),
                ("m:a.", 1, "scopes"),
                ("a :- X > 1. query(a).", 6, "no value yet"),
                ("a :- _ is 1/0. query(a).", 6, "division by zero"),
                ("a :- _ is 2**63. query(a).", 6, "64 bits"),
                ("a :- _ is sin(1). query(a).", 6, "sin/1"),
                ("a :- X = f(X). query(a).", 6, "contains it"),
                ("1.5::a. query(a).", 1, "outside 0..1"),
                ("0.6::a; 0.6::b. query(a).", 1, "sum to 1.2"),
                ("0.6::a; b.", 1, "no weight"),
                ("true.", 1, "built in"),
                ("a :- b c.", 8, "expected an operator"),
                ("a('b).", 3, "never closed"),
                ("{ a }.", 1, "without --problog"),
                ("a(" * 2000, 2001, "too deeply")):
            done = run("--problog", program=program)
            self.assertEqual((done.returncode, done.stdout), (1, ""), program)
            self.assertTrue(done.stderr.startswith(f"<stdin>:1:{column}: error: "), done.stderr)
            self.assertIn(words, done.stderr)

    def test_an_endless_proof_is_stopped_with_its_place(self):
        done = run("--problog", "--memory-limit=5", program="a(N) :- M is N+1, a(M). query(a(0)).")
        self.assertEqual(done.returncode, 3)
        self.assertRegex(done.stderr, r"<stdin>:1:\d+: error: grounding ran out of memory")


class WithoutTheOption(unittest.TestCase):
    def test_each_habit_gets_a_message_that_names_the_option(self):
        for habit in ("c :- a; a.", "c :- true.", "evidence(a).", "evidence(X) :- X = a.",
                      "c :- \\+ a.", "query(p(X)).", "p(1) :- a. query(p(X)) :- p(X).", "w(0.5).",
                      "P::b :- w(P).", "c :- (not a, a)."):
            self.assertIn("--problog", run(program="0.5::a. " + habit).stderr, habit)

    def test_clingos_own_uses_get_none(self):
        for program in ("{ a }. c :- a; a.", "0.5::a. c :- a : a; a.", "0.5::a. true. c :- true.",
                        "0.5::a. c :- a, % or ; \n a.", "0.5::a(1). n(1). query(a(X)) :- n(X)."):
            self.assertEqual(run(program=program).stderr, "", program)

    def test_other_systems_get_the_advice_that_fits(self):
        for program, advice in (("#query(a).", "'query(a).'"), ('a :- &problog("0.2").', "0.2::"),
                                ("a :- true.", "'#true'"),
                                ("a :- (not b, c).", "drop the parentheses")):
            self.assertIn(advice, run(program=program).stderr)

    def test_weights_that_pass_1_by_a_rounding_error_are_scaled(self):
        program = "; ".join(f"0.09090909090909091::s({n})" for n in range(11)) + ". query(s(1))."
        for arguments in ((), ("--problog",)):
            self.assertEqual(ask(*arguments, program=program)["questions"][0]["ratio"], "1/11")
        self.assertEqual(run(program="0.5::a; 0.50001::b.").returncode, 1)
