"""The benchmarks' programs mean what they say, and their harness notices what goes wrong."""
import importlib
import json
import os
import subprocess
import sys
import tempfile
import unittest
from dataclasses import replace
from pathlib import Path
from xml.etree import ElementTree

from rounds import command_for_many_runs

sys.path.insert(0, str(Path(__file__).resolve().parents[2] / "bench"))
instances, measure, plot, run = map(importlib.import_module,
                                    ("instances", "measure", "plot", "run"))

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
        self.assertEqual(self.bench.aspcount(replace(case, n=5)).trouble, "wrong count")
        self.assertEqual(len(self.bench.faults), 1)
