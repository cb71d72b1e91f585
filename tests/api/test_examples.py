"""The example of docs/library.md, and the header from C++."""
import os
import shlex
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


def run(*command, **options):
    return subprocess.run(command, cwd=ROOT, capture_output=True, text=True, timeout=120, **options)


class Grader(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        folder = tempfile.TemporaryDirectory()
        cls.addClassCleanup(folder.cleanup)
        cls.grader, cls.exercise = Path(folder.name, "grader"), Path(folder.name, "exercise.lp")
        cls.exercise.write_text("a :- not b.\nb :- not a.\nc :- a.\nd :- d.\n")
        run(*shlex.split(os.environ["ASPCOUNT_CC"]), "-std=c11", "-Iinclude", "-o", cls.grader,
            "docs/examples/grader.c", Path(os.environ["ASPCOUNT_BUILD"], "libaspcount.a"),
            check=True)

    def test_a_full_list_gets_full_marks(self):
        done = run(self.grader, self.exercise, "b", "a c")
        self.assertEqual((done.returncode, done.stdout),
                         (0, "{b} is right\n{a c} is right\nFound 2 of 2 answer sets.\n"))

    def test_a_wrong_claim_is_explained(self):
        done = run(self.grader, self.exercise, "b", "a")
        self.assertEqual(done.returncode, 1)
        self.assertRegex(done.stdout, r"(?s)\{a\} is wrong:.*c :- a.*Found 1 of 2")

    def test_a_claim_counts_once_however_it_is_spelled(self):
        done = run(self.grader, self.exercise, "a c", "c, a")
        self.assertEqual(done.returncode, 1)
        self.assertIn("{c, a} is a repeat\nFound 1 of 2", done.stdout)


class OtherLanguages(unittest.TestCase):
    @unittest.skipUnless(shutil.which("c++"), "there is no C++ compiler")
    def test_a_program_in_cplusplus_links_with_the_library(self):
        library = Path(os.environ["ASPCOUNT_LIBRARY"]).resolve()
        with tempfile.TemporaryDirectory() as folder:
            client = Path(folder, "client")
            built = run("c++", "-Wall", "-Wextra", "-Wpedantic", "-Werror", "-Iinclude", "-o",
                        client, "-xc++", "-", "-xnone", library, f"-Wl,-rpath,{library.parent}",
                        input="#include <aspcount.h>\n"
                              "int main() { aspcount_free(aspcount_new()); }\n")
            self.assertEqual(built.returncode, 0, built.stderr)
            self.assertEqual(run(client).returncode, 0)
