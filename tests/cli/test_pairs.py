"""Each pair of options has the meaning that docs/command.md gives, or is refused with a reason.

The right figures are worked out here, from a plain list of the answer sets."""
import itertools
import json
import math
import re
import unittest
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Callable

from command import RELEASE, run, scratch_folder
from rounds import rounds

Atoms = frozenset[str]
Weights = dict[str, Fraction]

WEIGHTS = {"a": Fraction(1, 4), "b": Fraction(1, 2)}
CHANCES = "t(0.25)::a. t(0.5)::b. "
TABLE = "given,observed,count\n,q,3\n,not q,2\nq,a,1\nq,not a,2\n"


@dataclass(frozen=True)
class Program:
    """With weights, it has those of WEIGHTS. Each of its costs is for one atom."""
    text: str
    costs: dict[str, int]
    projection: str | None = None
    is_weighted: bool = False

    def source(self) -> str:
        costs = "".join(f" :~ {atom}. [{cost},{atom}]" for atom, cost in self.costs.items())
        projection = "".join(f" #project {atom}." for atom in self.projection or "")
        return CHANCES * self.is_weighted + self.text + costs + projection


PROGRAMS = (
    Program("#const n=1. { c; d; e }. q :- a. q :- c, b. q :- e. g :- d. g :- e, n=2. "
            ":- not a, not c, not d, not e.", {"e": -1, "c": 1}, "acd", is_weighted=True),
    Program("#const n=1. { a; b; g }. c; d; q. c :- d, a. d :- c, a. q :- b, g. e :- a, n=2. "
            ":- not b, not g.", {"d": 1, "a": -2}),
    Program("#const n=1. { a; b; c; d; g }. q :- a, not d. q :- c, n=2. :- not a, not b.",
            {"c": 1, "g": -1}, "abc"),
    Program("#const n=1. c; d. c :- d, b. d :- c, b. q :- c. { g } :- n=1. g :- a. "
            ":- a, b, n=2.", {"b": 1}, is_weighted=True),
    Program("#const n=1. { q; g }. c :- not c.", {"q": 1}, is_weighted=True),
)
IN_PROBLOG = Program("q :- a. q :- b, g. g :- b. g :- a, b. query(q).", {}, is_weighted=True)

# An option that needs another comes with it.
OURS = """--const=n=2 | --assume=g | --optimal | --project | --minimal | --most-probable | -n0 | -n1
    | --question=q | --marginals | --credal | --brave | --cautious | --sample=3
    | --sample=3 --seed=1 | --approximate | --approximate --confidence=0.999
    | --approximate=0.9 --engine=rejection | --approximate=0.9 --engine=hashing
    | --approximate=0.9 --engine=importance --confidence=0.999 | --fit=TABLE
    | --fit=TABLE --folds=2 | --predict=TABLE | --check=a,g,q | --why=q | --why-unsat
    | --graph | --ground | --engine=enumerate | --engine=decompose | --engine=reference | --verify
    | -t3 | --shard=1/2 | --merge | --time-limit=100 | --memory-limit=100 | --problog | -q
    | --stats | --clingo"""
CLINGOS = """--opt-mode=optN | --opt-mode=ignore | --opt-mode=enum,0 | --enum-mode=brave
    | --project=show | --heuristic=Domain --enum-mode=domRec --dom-mod=5,16 | --text"""
OPTIONS = [choice.split() for choice in OURS.split("|")]
OPTIONS += [["--clingo", *choice.split()] for choice in CLINGOS.split("|")]

REFUSAL = (r"(--\S+ (does not go with --\S+|needs --\S+|cannot be added when merging)"
           r"|a run takes one table): \w|--\S+ is given twice")
NEUTRAL = {"--const", "-t3", "--time-limit", "--memory-limit", "--stats"}
ALWAYS_COMBINE = NEUTRAL | {"--assume", "--optimal", "--project", "--minimal", "--most-probable",
                            "-n0", "-n1", "--question", "--marginals", "--brave", "--cautious",
                            "--approximate", "--engine", "--verify", "--why-unsat", "-q"}
WITH_TABLE = NEUTRAL | {"--assume", "--optimal", "--minimal", "--project", "--engine", "--problog",
                        "-q"}

# What a run that prints no count of its own can heed.
HEEDED = {
    "--ground": NEUTRAL,
    "--graph": NEUTRAL | {"--why"},
    "--text": NEUTRAL | {"--clingo", "-q", "-n0", "-n1", "--brave", "--cautious", "--project",
                         "--opt-mode", "--enum-mode", "--heuristic", "--dom-mod"},
    "--merge": NEUTRAL - {"--const"} | {"-q", "--approximate"},
    "--fit": WITH_TABLE | {"--folds"},
    "--predict": WITH_TABLE,
}


def best(sets: list[Atoms], key: Callable[[Atoms], Any]) -> list[Atoms]:
    least = min(map(key, sets), default=None)
    return [atoms for atoms in sets if key(atoms) == least]


class Truth:
    """The answer sets that some options leave, and the figures about them."""

    def __init__(self, program: Program, every: list[Atoms], given: dict[str, str],
                 weights: Weights = WEIGHTS) -> None:
        self.program, self.every = program, every
        self.weights = weights if program.is_weighted else {}
        self.assumed = frozenset([given["--assume"]] if "--assume" in given else [])
        is_minimal = "--minimal" in given or "--dom-mod" in given
        self.is_projected = is_minimal or "--project" in given
        to_shown = given.get("--project") == "show" or "--dom-mod" in given
        self.projection = program.projection if self.is_projected and not to_shown else None
        self.is_optimal = "--optimal" in given or given.get("--opt-mode") == "optN"

        sets = [atoms for atoms in every if self.assumed <= atoms]
        if given.get("--opt-mode") == "enum,0":
            sets = [atoms for atoms in sets if self.cost(atoms) <= 0]
        if self.is_optimal:
            sets = best(sets, self.cost)
        if "--most-probable" in given:
            sets = best(sets, lambda atoms: -self.weight([atoms]))
        if is_minimal:
            sets = [atoms for atoms in sets
                    if not any(self.restricted(other) < self.restricted(atoms) for other in sets)]
        self.sets = sets
        self.brave = sorted(frozenset().union(*sets))
        self.cautious = [atom for atom in self.brave if all(atom in atoms for atoms in sets)]

    def cost(self, atoms: Atoms) -> int:
        return sum(self.program.costs.get(atom, 0) for atom in atoms)

    def restricted(self, atoms: Atoms) -> Atoms:
        return atoms & frozenset(self.projection) if self.projection else atoms

    def count(self, sets: list[Atoms]) -> int:
        return len(set(map(self.restricted, sets)))

    def weight(self, sets: list[Atoms]) -> Fraction:
        return Fraction(sum(math.prod(weight if atom in atoms else 1 - weight
                                      for atom, weight in self.weights.items()) for atoms in sets))

    def share(self, atom: str) -> Fraction:
        measure = self.weight if self.weights else self.count
        having = [atoms for atoms in self.sets if atom in atoms]
        return Fraction(measure(having), measure(self.sets)) if having else Fraction(0)

    def bounds(self, atom: str) -> tuple[Fraction, Fraction]:
        worlds: dict[Atoms, list[Atoms]] = {}
        for atoms in self.every:
            worlds.setdefault(atoms & frozenset(self.weights), []).append(atoms)

        def weigh(quantifier: Callable[[Any], bool], holds: bool) -> Fraction:
            return self.weight([world for world, own in worlds.items() if quantifier(
                (atom in atoms) == holds and self.assumed <= atoms for atoms in own)])

        def ratio(part: Fraction, rest: Fraction) -> Fraction:
            return part / (part + rest) if part + rest else Fraction(atom in self.brave)

        return ratio(weigh(all, True), weigh(any, False)), ratio(weigh(any, True),
                                                                 weigh(all, False))


class Pairs(unittest.TestCase):
    def setUp(self) -> None:
        self.table = scratch_folder(self) / "table.csv"
        self.table.write_text(TABLE)
        self.lists: dict[tuple[str, bool], list[Atoms]] = {}

    def call(self, words: list[str], text: str) -> Any:
        return run(*(word.replace("TABLE", str(self.table)) for word in words), program=text,
                   binary=RELEASE)

    def answer_sets(self, program: Program, has_constant: bool) -> list[Atoms]:
        key = (program.text, has_constant)
        if key not in self.lists:
            words = ["--json", "-n0", "--engine=reference"] + ["-cn=2"] * has_constant
            text = program.source().replace("query(q).", "")
            listed = json.loads(self.call(words, text).stdout)["answer_sets"]
            self.lists[key] = list(map(frozenset, listed))
        return self.lists[key]

    def check_listing(self, listed: list[list[str]], truth: Truth, most: int) -> None:
        sets = list(map(frozenset, listed))
        self.assertLessEqual(set(sets), set(truth.sets))
        self.assertEqual([len(sets), truth.count(sets)], [min(most, truth.count(truth.sets))] * 2)

    def check_share(self, share: Any, atom: str, truth: Truth, is_credal: bool) -> None:
        if "low" in share:
            self.assertTrue(share["low"] <= truth.share(atom) <= share["high"], (atom, share))
            return
        self.assertEqual(Fraction(share["ratio"]), truth.share(atom), atom)
        self.assertEqual(int(share["count"]),
                         truth.count([atoms for atoms in truth.sets if atom in atoms]), atom)
        if is_credal:
            self.assertEqual((Fraction(share["lower"]), Fraction(share["upper"])),
                             truth.bounds(atom), atom)

    def check_figures(self, reply: Any, truth: Truth, given: dict[str, str]) -> None:
        count = truth.count(truth.sets)
        for key in ("brave", "cautious"):
            self.assertEqual(reply.get(key), getattr(truth, key) if f"--{key}" in given else None)
        if truth.is_optimal:
            self.assertEqual(reply["optimum"], list(map(truth.cost, truth.sets[:1])))
        if "--sample" in given:
            self.assertEqual(len(reply["samples"]), 3 if count else 0)
            self.assertLessEqual(set(map(frozenset, reply["samples"])), set(truth.sets))
        figures = reply.get("estimate", reply)
        if "estimate" in reply:
            self.assertTrue(int(figures["low"]) <= count <= int(figures["high"]), figures)
            if truth.weights:
                self.assertTrue(Fraction(figures["weight_low"]) <= truth.weight(truth.sets)
                                <= Fraction(figures["weight_high"]), figures)
        elif reply["complete"]:
            self.assertEqual(int(reply["count"]), count)
            self.assertEqual(Fraction(reply.get("weight", 0)),
                             truth.weight(truth.sets) if truth.weights else 0)
        else:
            self.assertEqual((reply["count"], "-n1" in given), ("1", True))
            return
        if "--question" in given or "--problog" in given:
            self.check_share(figures["questions"][0], "q", truth, "--credal" in given)
        for atom in truth.brave if "--marginals" in given else ():
            self.check_share(figures["marginals"][atom], atom, truth, "--credal" in given)

    def check_explanations(self, reply: Any, truth: Truth, given: dict[str, str]) -> None:
        if "--check" in given:
            self.assertEqual(reply["check"]["stable"], frozenset("agq") in truth.every)
        elif "--why" in given and truth.sets:
            self.assertEqual(reply["why"]["holds"], "q" in truth.brave)
        if "--why-unsat" in given:
            self.assertEqual(bool(reply["core"]), not truth.sets)

    def check_fit(self, fit: Any, truth: Truth, given: dict[str, str]) -> None:
        weights = {rule["heads"][0]: Fraction(rule["values"][0]) for rule in fit["weights"]}
        fitted = Truth(truth.program, truth.every, given, weights)
        self.assertAlmostEqual(fit["rows"][0]["predicted_share"], fitted.share("q"), 5)
        self.assertEqual("folds" in fit, "--folds" in given)

    def check_as_clingo(self, reply: Any, truth: Truth, given: dict[str, str]) -> None:
        witnesses = [found["Value"] for found in reply["Call"][0].get("Witnesses", [])]
        count = truth.count(truth.sets)
        self.assertEqual(reply["Result"] == "UNSATISFIABLE", not count)
        if truth.is_optimal and count:
            self.assertEqual(reply["Models"]["Costs"], [truth.cost(truth.sets[0])])
        if "-q" in given or not count:
            self.assertEqual(witnesses, [])
        elif "--brave" in given or "--cautious" in given or given.get("--enum-mode") == "brave":
            expected = truth.cautious if "--cautious" in given else truth.brave
            # Beside one of clingo's options, they keep to the #project atoms as its own do.
            self.assertIn(set(witnesses[-1]), [set(expected),
                                               set(expected) & set(truth.program.projection or "")])
        else:
            lists_all = "-n0" in given or ("-n1" not in given and given.get("--opt-mode") == "optN")
            most = count if lists_all else 1
            self.check_listing(witnesses[-most:], truth, most)

    def merged(self, words: list[str], text: str, first: Any) -> Any:
        other = self.call([word.replace("1/2", "2/2") for word in words], text)
        if "-n1" in words:
            return None
        listed = json.loads(first.stdout).get("answer_sets", [])
        listed += json.loads(other.stdout).get("answer_sets", [])
        whole = json.loads(self.call(["--merge", "--json"], first.stdout + other.stdout).stdout)
        return {**whole, "answer_sets": listed}

    def check(self, words: list[str], program: Program) -> None:
        given = dict(word.partition("=")[::2] for word in words)
        if "-n0" in given and "-n1" in given:
            return
        if "--problog" in given:
            program = IN_PROBLOG
        elif {"--fit", "--predict"} & set(given) and program is not PROGRAMS[3]:
            program = PROGRAMS[0]
        text = program.source()
        if "--merge" in given:
            text = "".join(self.call([f"--shard={i}/2"], text).stdout for i in (1, 2))
        is_json = not {"--ground", "--graph", "--clingo"} & set(given)
        words = words + ["--json"] * is_json + ["--outf=2"] * ("--clingo" in given)
        done = self.call(words, text)
        if done.returncode == 2:
            self.assertRegex(done.stderr, REFUSAL)
            self.assertFalse(set(given) <= ALWAYS_COMBINE, done.stderr)
            return
        if done.returncode == 1 and re.search("no answer set|impossible", done.stderr):
            self.assertTrue({"--fit", "--predict"} & set(given))
            return
        self.assertIn(done.returncode, (0, 10, 20, 30), done.stderr)
        for option, heeded in HEEDED.items():
            if option in given:
                self.assertLessEqual(set(given), heeded | {option}, "it is silently ignored")

        truth = Truth(program, self.answer_sets(program, "--const" in given), given)
        if "--graph" in given:
            self.assertTrue(done.stdout.startswith("digraph"))
        elif "--ground" in given or "--text" in given:
            self.assertEqual(self.call([], done.stdout).stdout,
                             f"Answer sets: {len(truth.every)}\n")
        elif "--clingo" in given:
            self.check_as_clingo(json.loads(done.stdout), truth, given)
        elif "--predict" in given:
            row = json.loads(done.stdout)["prediction"]["rows"][0]
            self.assertAlmostEqual(row["predicted_share"], truth.share("q"))
        elif "--fit" in given:
            self.check_fit(json.loads(done.stdout)["fit"], truth, given)
        elif reply := (self.merged(words, text, done) if "--shard" in given
                       else json.loads(done.stdout)):
            self.check_figures(reply, truth, given)
            self.check_explanations(reply, truth, given)
            if ("-n0" in given or "-n1" in given) and "-q" not in given:
                self.check_listing(reply["answer_sets"], truth, 1 if "-n1" in given else 1000)

    def test_every_pair_of_options_has_its_meaning_or_is_refused_with_a_reason(self) -> None:
        for number, pair in enumerate(itertools.combinations(OPTIONS, 2)):
            words = list(dict.fromkeys(pair[0] + pair[1]))
            for turn in range(rounds(1, len(PROGRAMS))):
                with self.subTest(options=" ".join(words), turn=turn):
                    self.check(words, PROGRAMS[(number + turn) % len(PROGRAMS)])
