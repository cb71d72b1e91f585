"""The project's own checks can fail, and its set-up installs no more than is missing."""
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from run import tally

ROOT = Path(__file__).resolve().parents[2]


class InFolder(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def write(self, name, text):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)
        return path


class Runner(unittest.TestCase):
    def test_passes_failures_and_skips_are_told_apart(self):
        outcome = tally("ok 1 - a\nnot ok 2 - b\nok - c # SKIP no clingo\n", "exit status 1")
        self.assertEqual((outcome.passed, outcome.failed, outcome.skipped), (1, 1, ["no clingo"]))

    def test_a_leak_after_the_last_test_is_a_failure(self):
        self.assertEqual(tally("ok 1 - a\n", "exit status 99").failed, 1)

    def test_a_file_without_tests_is_a_failure(self):
        self.assertEqual(tally("", None).failed, 1)


class Layers(InFolder):
    def complaint(self, source, include):
        self.write("docs/architecture.md", (ROOT / "docs/architecture.md").read_text())
        for header in ("include/aspcount.h", "src/base/arena.h", "src/search/cdcl/solver.h"):
            self.write(header, "")
        self.write(source, f"#include {include}\n")
        check = subprocess.run([sys.executable, ROOT / ".ci/layers.py", source], cwd=self.folder,
                               capture_output=True, text=True)
        self.assertEqual(check.returncode != 0, check.stderr != "")
        return check.stderr

    def test_lower_layers_and_the_system_may_be_included(self):
        self.assertEqual(self.complaint("src/search/a.c", '"base/arena.h"'), "")
        self.assertEqual(self.complaint("src/cli/a.c", "<stdio.h>"), "")

    def test_a_forbidden_include_is_found_however_it_is_spelled(self):
        for include in ('"search/cdcl/solver.h"', "<search/cdcl/solver.h>", '"../search/solver.h"'):
            self.assertIn("a.c:1: semantics may not", self.complaint("src/semantics/a.c", include))
        self.assertIn("cli may not", self.complaint("src/cli/a.c", '"base/arena.h"'))

    def test_a_new_folder_needs_a_row(self):
        self.assertIn("no row for src/new", self.complaint("src/new/a.c", "<stdio.h>"))


class Setup(InFolder):
    """Runs the script where PATH holds only stand-ins, so that nothing is really installed."""

    def set_up_without(self, *missing):
        tools = {tool: "" for tool in ("make", "c++", "re2c", "python3", "clingo", "dot")}
        tools["cc"] = "while read -r line; do :; done"
        tools |= {"parallel": "echo GNU", "sudo": '"$@"', "apt-get": 'echo "apt-get $*"'}
        for tool in tools.keys() - missing:
            self.write(tool, f"#!/bin/sh\n{tools[tool]}\n").chmod(0o755)
        for tool in ("env", "grep", "mktemp", "rm"):
            (self.folder / tool).symlink_to(shutil.which(tool))
        return subprocess.run([shutil.which("bash"), ROOT / ".ci/setup"], stdin=subprocess.DEVNULL,
                              env={"PATH": str(self.folder)}, capture_output=True, text=True)

    def test_only_what_is_missing_is_installed(self):
        output = self.set_up_without("re2c", "clingo").stdout
        self.assertRegex(output, r"apt-get .* install .*recommends re2c gringo( time)?\n")

    def test_another_system_is_told_what_to_install(self):
        setup = self.set_up_without("re2c", "apt-get")
        self.assertEqual(setup.returncode, 1)
        self.assertIn("Debian names: re2c", setup.stderr)

    def test_another_system_can_do_without_clingo(self):
        setup = self.set_up_without("clingo", "apt-get")
        self.assertEqual(setup.returncode, 0)
        self.assertIn("skipped without gringo", setup.stderr)
