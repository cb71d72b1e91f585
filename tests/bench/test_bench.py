"""The benchmarks' programs mean what they say, and their harness notices what goes wrong."""
import importlib
import json
import os
import shutil
import subprocess
import sys
import tempfile
import unittest
from dataclasses import replace
from pathlib import Path
from unittest import mock
from xml.etree import ElementTree

from rounds import command_for_many_runs

sys.path.insert(0, str(Path(__file__).resolve().parents[2] / "bench"))
instances, measure, outside, plot, run = map(importlib.import_module,
                                             ("instances", "measure", "outside", "plot", "run"))

# A small size of each family, and clingo's count at that size.
SMALL = {
    "independent-sets": (4, 1234), "colourings": (3, 246), "dominoes": (4, 36),
    "committee": (10, 252), "knapsack": (10, 243), "permutations": (5, 44), "plans": (14, 3432),
    "marbles": (4, 46), "reasoners": (2, 207), "covers": (20, 277), "switches": (5, 243),
    "influence": (3, 384), "reliability": (3, 1135), "spanning-trees": (3, 192),
    "hamilton-grid": (4, 12), "queens": (7, 40), "langford": (7, 52), "latin-squares": (4, 24),
    "knights-tours": (4, 0), "progressions": (12, 2638), "rulers": (12, 0), "hanoi": (3, 1),
    "saturation": (2, 361), "closure": (30, 757), "triangles": (20, 171),
}


class Benchmarks(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.bench = measure.Bench(command_for_many_runs(), "no-clingo", Path(scratch.name))

    def reply(self, case, *options):
        command = [self.bench.aspcount_path, "--json", *options, *self.bench.arguments(case)]
        return json.loads(subprocess.run(command, capture_output=True, check=True).stdout)

    def test_every_encoding_of_a_family_gives_its_count_with_both_engines(self):
        for case in self.bench.cases("counting", "variants", "search"):
            n, count = next(SMALL[family] for family in SMALL if case.name.startswith(family))
            for engine in ("enumerate", "decompose"):
                with self.subTest(f"{case.name} by {engine}"):
                    reply = self.reply(replace(case, n=n), f"--engine={engine}")
                    self.assertEqual(reply["count"], str(count))

    def test_small_puzzles_have_a_solution(self):
        sizes = {"queens": 8, "sudoku": 3, "graph-colouring": 30, "blocks": 6}
        for case in self.bench.cases("solving"):
            with self.subTest(case.name):
                reply = self.reply(replace(case, n=sizes[case.name]), "-n", "1", "--verify")
                self.assertEqual(len(reply["answer_sets"]), 1)

    def test_an_instance_depends_on_its_seed_alone(self):
        self.assertEqual(instances.facts("grid", 4, 1), instances.facts("grid", 4, 1))
        self.assertNotEqual(instances.facts("grid", 4, 1), instances.facts("grid", 4, 2))

    def test_a_section_replaces_only_what_is_between_its_markers(self):
        page = "a\n<!-- begin x -->old<!-- end x -->\nb\n"
        self.assertEqual(run.with_section(page, "x", "new"),
                         "a\n<!-- begin x -->\n\nnew\n\n<!-- end x -->\nb\n")
        self.assertRaises(ValueError, run.with_section, page, "y", "new")

    def test_the_page_has_a_place_for_every_section(self):
        for name in ["machine", *run.SECTIONS]:
            self.assertIn("| new |", run.with_section(run.PAGE.read_text(), name, "| new |"))

    def test_the_plot_has_a_point_for_each_run(self):
        curves = {"aspcount": {2: measure.Run(0.002), 4: measure.Run(0.5)}, "clingo": {}}
        picture = ElementTree.fromstring("".join(plot.draw([plot.Panel("dominoes", curves)], 3)))
        fast, slow = (float(point.get("cy")) for point in picture.findall("{*}circle"))
        self.assertGreater(fast, slow)

    @unittest.skipUnless(os.access(measure.GNU_TIME, os.X_OK), "GNU time is not installed")
    def test_a_wrong_count_is_a_fault_and_a_slow_run_is_stopped(self):
        case = measure.Case("search", "search/queens.lp", 6, "-", "4")
        self.assertEqual(self.bench.aspcount(case).trouble, "")
        self.assertEqual(self.bench.aspcount(replace(case, n=30), limit=0.1).trouble, "> 0.1")
        self.assertEqual(self.bench.faults, [])
        self.assertEqual(self.bench.aspcount(replace(case, n=5)).trouble, "wrong")
        self.assertEqual(len(self.bench.faults), 1)


@unittest.skipUnless(os.access(measure.GNU_TIME, os.X_OK), "GNU time is not installed")
@mock.patch.object(measure, "MOST_RUNS", 1)
class OutsideCases(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)
        (self.folder / "pick.lp").write_text("2 { a(1..n) }. :~ a(I). [I]")
        (self.folder / "coin.lp").write_text("0.3::heads. query(heads).")

    def summary(self, *rows, clingo="no-clingo"):
        """The cells of the summary's rows, and the faults."""
        (self.folder / "cases.tsv").write_text("\n".join(rows).replace("|", "\t"))
        bench = measure.Bench(os.environ["ASPCOUNT_RELEASE"], clingo, self.folder)
        return list(outside.summary(bench, outside.read_problems(self.folder)))[1:], bench.faults

    @unittest.skipUnless(shutil.which("clingo"), "clingo is not installed")
    def test_both_solvers_are_run_on_each_task(self):
        rows, faults = self.summary(
            "task|files|args|result", "decide|pick.lp|-c n=3|satisfiable",
            "decide|pick.lp|-c n=1|unsatisfiable", "optimise|pick.lp|-c n=4|3",
            "count|pick.lp|-c n=3|?", "count|pick.lp|-c n=40|~1.0995e12", "count|coin.lp|-|2",
            clingo="clingo")
        self.assertEqual(faults, [])
        self.assertEqual([row[1:5] for row in rows],
                         [["2", "60", "2", "2"], ["1", "60", "1", "1"], ["3", "60", "3", "1"]])

    @unittest.skipUnless(shutil.which("clingo"), "clingo is not installed")
    def test_the_runs_on_two_threads_are_checked_too(self):
        (self.folder / "cases.tsv").write_text(
            "task\tfiles\targs\tresult\ndecide\tpick.lp\t-c n=3\tsatisfiable\n"
            "optimise\tpick.lp\t-c n=4\t2\n")
        bench = measure.Bench(os.environ["ASPCOUNT_RELEASE"], "clingo", self.folder)
        rows = list(outside.two_threads(bench, outside.read_problems(self.folder)))[1:]
        self.assertEqual([row[1:3] for row in rows], [["1", "1"], ["0", "0"]])
        self.assertEqual(sum("--threads=2" in command for command in bench.runs), 2)

    def test_a_wrong_result_of_any_kind_is_a_fault_and_is_not_solved(self):
        for row in ("decide|pick.lp|-c n=1|satisfiable|-", "optimise|pick.lp|-c n=4|2|-",
                    "count|pick.lp|-c n=3|5|-", "count|pick.lp|-c n=40|~1.0997e12|-",
                    "count|coin.lp|-|2|heads=0.31", "count|coin.lp|-|2|tails=0.3"):
            rows, faults = self.summary("task|file|args|count|probabilities", row)
            self.assertEqual((rows[0][3], len(faults)), ("0", 1), row)
        self.assertEqual(self.summary("file|probabilities", "coin.lp|heads=0.3")[1], [])

    def test_a_fault_in_the_table_is_named_with_its_line(self):
        for row in ("count|absent.lp|1", "guess|coin.lp|1", "count|coin.lp|many", "count|-|1"):
            with self.assertRaisesRegex(ValueError, "cases.tsv:2: "):
                self.summary("task|files|result", row)

    def test_a_run_that_was_stopped_counts_as_twice_the_limit(self):
        stopped, quick = measure.Run(10, trouble="> 10"), measure.Run(1.955)
        self.assertEqual(outside.mean_ratio([(stopped, quick)], 10), "10.00")
