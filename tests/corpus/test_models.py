"""The models of human reasoning are what their comments and docs/modelling.md say they are."""
import csv
import itertools
import json
import os
import re
import subprocess
import sys
import unittest
from collections import Counter, defaultdict
from fractions import Fraction
from xml.etree import ElementTree

from cli.command import PATIENCE, RELEASE, ROOT, ask, scratch_folder

CORPUS = ROOT / "corpus"
SYLLOGISMS = (CORPUS / "syllogisms/model.lp").read_text()
FIGURES = {"1": ("ab", "bc"), "2": ("ba", "cb"), "3": ("ab", "cb"), "4": ("ba", "bc")}
TASKS = ["".join(task) for task in itertools.product("aeio", "aeio", FIGURES)]
CONCLUSIONS = [mood + ends for mood in "aeio" for ends in ("ac", "ca")]
SVG = "{http://www.w3.org/2000/svg}"


def script(name, *arguments):
    return subprocess.run([sys.executable, CORPUS / name, *arguments], capture_output=True,
                          text=True, timeout=PATIENCE, env=os.environ | {"ASPCOUNT": RELEASE})


def rows_of(name):
    lines = (CORPUS / name).read_text().splitlines()
    return list(csv.DictReader(line for line in lines if not line.startswith("#")))


def true_statements(kinds):
    """In a world that has these kinds of object, each a set of terms."""
    for x, y in itertools.permutations("abc", 2):
        yield ("i" if any(x in kind and y in kind for kind in kinds) else "e") + x + y
        yield ("o" if any(x in kind and y not in kind for kind in kinds) else "a") + x + y


def valid_conclusions():
    """By the definition: true in every world of the premises in which no term is empty."""
    kinds = ["a", "b", "c", "ab", "ac", "bc", "abc"]
    worlds = [set(true_statements(world)) for size in range(1, 8)
              for world in itertools.combinations(kinds, size) if set("".join(world)) == set("abc")]
    for task in TASKS:
        premises = {mood + terms for mood, terms in zip(task, FIGURES[task[2]])}
        for conclusion in CONCLUSIONS:
            if all(conclusion in world for world in worlds if premises <= world):
                yield task, conclusion


class Syllogisms(unittest.TestCase):
    def test_the_logical_reading_gives_just_the_valid_conclusions(self):
        program = SYLLOGISMS + """
            follows(T,A) :- task(T), holds(logical,M,X,Y), conclusion(A,M,X,Y). #show follows/2."""
        found = {atom for atom in ask("--marginals", program=program)["marginals"]
                 if atom.startswith("follows")}
        self.assertEqual(found,
                         {f"follows({task},{answer})" for task, answer in valid_conclusions()})
        self.assertEqual(len(found), 48)

    def test_each_answer_to_each_task_is_one_answer_set(self):
        program = SYLLOGISMS + "pair(T,A) :- task(T), answer(A). #show pair/2."
        counts = {atom: marginal["count"]
                  for atom, marginal in ask("--marginals", program=program)["marginals"].items()
                  if atom.startswith("pair")}
        self.assertEqual(counts, {f"pair({task},{answer})": "1"
                                  for task in TASKS for answer in [*CONCLUSIONS, "nvc"]})

    def test_there_are_twelve_weights_and_no_rule_names_a_task(self):
        rules, names = re.sub("%.*", "", SYLLOGISMS).split("\nsyllogism(\n")
        self.assertEqual(rules.count("::"), 12)
        self.assertEqual(len(re.findall(r"^t\([\d.]+\)::", rules, re.MULTILINE)), 12)
        self.assertFalse(set(re.findall(r"\w+", rules)) & set(TASKS))
        self.assertEqual(re.findall(r"[\w,]+", names), [",".join([task, *task]) for task in TASKS])

    def test_each_task_has_the_answers_of_139_people(self):
        counts = defaultdict(list)
        for row in rows_of("syllogisms/ragni2016.csv"):
            counts[row["given"]].append(int(row["count"]))
        self.assertEqual({given: (len(row), sum(row)) for given, row in counts.items()},
                         {f"task({task})": (9, 139) for task in TASKS})


class Suppression(unittest.TestCase):
    def test_even_weights_and_no_lapse_give_the_cases_of_the_paper(self):
        program = re.sub(r"t\([\d.]+\)", "t(_)", (CORPUS / "suppression/weighted.lp").read_text())
        program = program.replace('#include "', f'#include "{CORPUS}/suppression/')
        for row in rows_of("suppression/experiments.csv"):
            with self.subTest(case=row["case"], group=row["group"]):
                paper = ask(f"{CORPUS}/suppression/{row['case']}-{row['group']}.lp", binary=RELEASE)
                ours = ask(f"--assume=case({row['case'].replace('-', '_')})",
                           f"--assume=group({row['group']})", "--assume=not lapse",
                           program=program, binary=RELEASE)
                self.assertEqual(ours["count"], paper["count"])
                self.assertEqual(Fraction(ours["questions"][0]["ratio"]),
                                 Fraction(paper["questions"][0]["ratio"]))

    def test_the_observations_are_the_percentages_of_the_experiments(self):
        for name in ("byrne", "dieussaert"):
            expected = []
            for row in rows_of("suppression/experiments.csv"):
                given = f"case({row['case'].replace('-', '_')}) group({row['group']})"
                expected += [[given, "drawn", row[name]],
                             [given, "not drawn", str(100 - int(row[name]))]]
            self.assertEqual([list(row.values()) for row in rows_of(f"suppression/{name}.csv")],
                             expected)


class Figures(unittest.TestCase):
    def printed(self, report):
        done = script("evaluate.py", report)
        self.assertEqual((done.returncode, done.stderr), (0, ""))
        return done.stdout

    def test_the_weights_in_the_files_are_the_fitted_ones(self):
        for model, table in (("syllogisms/model.lp", "syllogisms/ragni2016.csv"),
                             ("selection/model.lp", "selection/selections.csv"),
                             ("suppression/weighted.lp", "suppression/byrne.csv")):
            written = re.findall(r"t\(([\d.]+)\)::", (CORPUS / model).read_text())
            fit = ask(str(CORPUS / model), "--fit", str(CORPUS / table), binary=RELEASE)["fit"]
            for number, weight in zip(written, fit["weights"], strict=True):
                with self.subTest(model=model, line=weight["line"]):
                    self.assertEqual(weight["determined"], [True])
                    self.assertAlmostEqual(float(number), weight["values"][0], delta=0.001)

    def test_the_page_has_the_tables_that_the_fits_give(self):
        paragraphs = (ROOT / "docs/modelling.md").read_text().split("\n\n")
        for report in ("syllogisms", "principles", "selection", "suppression"):
            with self.subTest(report):
                self.assertIn(self.printed(report).rstrip(), paragraphs)

    def test_the_plot_is_the_one_that_the_fits_give(self):
        """A dot may be rounded the other way on another machine."""
        fresh, kept = (re.split(r'(?<=cy=")([\d.]+)', picture) for picture in
                       (self.printed("plot"), (ROOT / "docs/images/predictions.svg").read_text()))
        self.assertEqual(fresh[::2], kept[::2])
        self.assertEqual(len(fresh[1::2]), 2 * (576 + 12 + 12))
        self.assertLess(max(abs(float(a) - float(b)) for a, b in zip(fresh[1::2], kept[1::2])), 0.3)


class Scatter(unittest.TestCase):
    def test_any_fit_is_plotted_and_its_text_stays_text(self):
        folder = scratch_folder(self)
        (folder / "table.csv").write_text(
            'given,observed,count\nb,"a(""<&"")",1\nb,"not a(""<&"")",3\n'
            'not b,"a(""<&"")",3\nnot b,"not a(""<&"")",1\n')
        result = ask("--fit", str(folder / "table.csv"), "--folds=2",
                     program='{ b }. t(_)::a("<&").')
        (folder / "<mine>.json").write_text(json.dumps(result))
        picture = ElementTree.fromstring(script("scatter.py", folder / "<mine>.json").stdout)
        self.assertIn("<mine>, held out", [text.text for text in picture.iter(f"{SVG}text")])
        dots = Counter((dot.get("cx"), dot.get("cy")) for dot in picture.iter(f"{SVG}circle")
                       if dot[0].text == 'b: a("<&")')
        # A quarter was observed. The fit is a half, and the other given alone says three quarters.
        self.assertEqual(dots, {("55.0", "110.0"): 1, ("55.0", "55.0"): 1})

    def test_a_prediction_is_plotted(self):
        path = scratch_folder(self) / "result.json"
        path.write_text(json.dumps(ask(f"{CORPUS}/suppression/weighted.lp",
                                       f"--predict={CORPUS}/suppression/dieussaert.csv")))
        picture = ElementTree.fromstring(script("scatter.py", path).stdout)
        self.assertEqual(len(list(picture.iter(f"{SVG}circle"))), 24)
        error = 100 * json.loads(path.read_text())["prediction"]["rmse"]
        self.assertIn(f"root mean square error {error:.1f}", picture.itertext())

    def test_a_file_that_is_no_fit_is_refused_by_name(self):
        path = scratch_folder(self) / "result.json"
        for content in (None, "text", "[]", '{"count": "1"}'):
            if content:
                path.write_text(content)
            done = script("scatter.py", path)
            self.assertEqual((done.returncode, done.stdout), (1, ""))
            self.assertRegex(done.stderr, rf"\A{re.escape(str(path))}: .*\n\Z")
