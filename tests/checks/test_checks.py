"""The project's own checks can fail, and its set-up installs no more than is missing."""
import re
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
        for header in ("include/aspcount.h", "src/base/arena.h", "src/search/some.h"):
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
        for include in ('"search/some.h"', "<search/some.h>", '"../search/some.h"'):
            self.assertIn("a.c:1: semantics may not", self.complaint("src/semantics/a.c", include))
        self.assertIn("cli may not", self.complaint("src/cli/a.c", '"base/arena.h"'))

    def test_a_new_folder_needs_a_row(self):
        self.assertIn("no row for src/new", self.complaint("src/new/a.c", "<stdio.h>"))


class Structure(InFolder):
    CIRCLE = {
        "ground/a.c": "int a(int n)\n{\n    return b(n);\n}\n",
        "ground/b.c": "int b(int n)\n{\n    return apply(c, n);\n}\n",
        "ground/inner/c.c": "int c(int n)\n{\n    return n ? a(n - 1) : 0;\n}\n",
    }
    ROW = "## Circles\n| `src/ground/a.c`, `src/ground/b.c`, `src/ground/inner/c.c` | %s |\n"

    def complaint(self, files, page=""):
        shutil.rmtree(self.folder / "src", ignore_errors=True)
        self.write("docs/architecture.md", page)
        for name, text in files.items():
            self.write("src/" + name, text)
        check = subprocess.run([sys.executable, ROOT / ".ci/structure.py"], cwd=self.folder,
                               capture_output=True, text=True)
        self.assertEqual(check.returncode != 0, check.stderr != "")
        return check.stderr

    def test_a_type_in_two_headers_is_found_however_it_is_defined(self):
        complaint = self.complaint({
            "a/a.h": "typedef struct { struct { int x; } y; } A; typedef enum { X } B;\n"
                     "typedef VECTOR(int) C; typedef void (*D)(int n); typedef struct E E;",
            "a/a.c": "struct E { int x; };",
            "b/b.h": "typedef int A; typedef char B[4];\n"
                     "struct C { int x; }; typedef int D; typedef int E;"})
        self.assertEqual(re.findall(r"type (\w+) is defined in src/a/a.h and src/b/b.h", complaint),
                         list("ABCDE"))

    def test_a_declaration_or_a_comment_defines_no_type(self):
        self.assertEqual(self.complaint({
            "a/a.h": "typedef struct A A; struct A { int x; }; typedef int B;",
            "b/b.h": "typedef struct A A; /* typedef int B; */"}), "")

    def test_a_folder_may_have_24_files_and_no_more(self):
        files = {f"a/b/{number}.c": "" for number in range(24)} | {"a/other.c": ""}
        self.assertEqual(self.complaint(files), "")
        self.assertIn("src/a/b has 25 files", self.complaint(files | {"a/b/more.h": ""}))

    def test_a_circle_needs_a_row_with_a_reason(self):
        self.assertIn("no reason for the circle of `src/ground/a.c`", self.complaint(self.CIRCLE))
        self.assertIn("no reason", self.complaint(self.CIRCLE, self.ROW % ""))
        self.assertEqual(self.complaint(self.CIRCLE, self.ROW % "Terms nest"), "")

    def test_a_row_must_go_with_its_circle(self):
        line = self.CIRCLE | {"ground/inner/c.c": "int a(int n);\nint c(S *s)\n{ return s->a; }"}
        self.assertEqual(self.complaint(line), "")
        self.assertIn("not there", self.complaint(line, self.ROW % "Terms nest"))


class Setup(InFolder):
    """Runs the script where PATH holds only stand-ins, so that nothing is really installed."""

    def set_up(self, goals, without):
        tools = dict.fromkeys(("make", "c++", "re2c", "python3", "objcopy", "clingo", "dot"), "")
        tools["cc"] = 'while read -r line; do :; done; case "$*" in *cmocka) cmocka;; esac'
        tools |= {"cmocka": "", "parallel": "echo GNU", "sudo": '"$@"',
                  "apt-get": 'echo "apt-get $*"'}
        path = Path(tempfile.mkdtemp(dir=self.folder))
        for tool in tools.keys() - without.split():
            self.write(path / tool, f"#!/bin/sh\n{tools[tool]}\n").chmod(0o755)
        for tool in ("bash", "env", "getconf", "grep", "mktemp", "rm", "sed"):
            (path / tool).symlink_to(shutil.which(tool))
        # The Makefile's own recipe runs the script, and the other goals count as made.
        others = [f"--assume-old={goal}" for goal in goals.split() if "setup" not in goal]
        for name in ("Makefile", ".ci/setup", "include/aspcount.h"):
            self.write(name, (ROOT / name).read_text())
        return subprocess.run([shutil.which("make"), *others, *goals.split()], cwd=self.folder,
                              env={"PATH": str(path)}, stdin=subprocess.DEVNULL,
                              capture_output=True, text=True)

    def installed(self, goals, without="re2c python3 objcopy cmocka c++ clingo dot parallel"):
        setup = self.set_up(goals, without)
        self.assertEqual(setup.returncode, 0, setup.stderr)
        # GNU time is looked for outside PATH.
        return set(" ".join(re.findall(r"recommends (.*)", setup.stdout)).split()) - {"time"}

    def test_only_what_is_missing_is_installed(self):
        self.assertEqual(self.installed("setup test", without="re2c clingo"), {"re2c", "gringo"})
        self.assertEqual(self.installed("setup demo", without="clingo"), set())

    def test_only_what_the_other_goals_need_is_installed(self):
        testing = "python3 binutils libcmocka-dev gringo g++ graphviz parallel"
        for goals, packages in (
                ("setup", ""), ("setup all", ""), ("setup demo", "python3"),
                ("setup install", "binutils"), ("setup bench", "python3 gringo"),
                ("setup fuzz", "python3 binutils gringo"), ("setup demo test", testing),
                ("setup fuzz-shard", "libcmocka-dev clang libclang-rt-dev"),
                ("setup web", "emscripten nodejs npm"),
                ("setup test-web", "python3 emscripten nodejs npm chromium-headless-shell"),
                ("setup coverage", testing + " gcovr")):
            self.assertEqual(self.installed(goals), {"re2c", *packages.split()}, goals)

    def test_setup_all_covers_every_goal(self):
        linting = self.installed("setup lint")
        self.assertIn("clang-tidy", linting)
        self.assertLess(linting | self.installed("setup coverage fuzz-shard"),
                        self.installed("setup-all"))

    def test_another_system_is_told_what_to_install(self):
        setup = self.set_up("setup", without="re2c apt-get")
        self.assertNotEqual(setup.returncode, 0)
        self.assertIn("Debian names: re2c", setup.stderr)

    def test_another_system_can_test_without_clingo_but_not_fuzz(self):
        setup = self.set_up("setup test", without="clingo apt-get")
        self.assertEqual(setup.returncode, 0)
        self.assertIn("skipped without gringo", setup.stderr)
        self.assertNotEqual(self.set_up("setup test fuzz", without="clingo apt-get").returncode, 0)
