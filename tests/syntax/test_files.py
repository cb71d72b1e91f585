"""Files as people save them and as they include one another, through the command."""
import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

ASPCOUNT = os.path.abspath(os.environ.get("ASPCOUNT", "aspcount"))


class Files(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def write(self, name, content):
        path = self.folder / name
        path.parent.mkdir(exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())

    def run_on(self, *names, search_path=""):
        return subprocess.run([ASPCOUNT, "--json", "-n0", *names], cwd=self.folder, timeout=60,
                              env={**os.environ, "CLINGOPATH": search_path}, capture_output=True,
                              encoding="utf-8", check=False)

    def atoms(self, done):
        self.assertEqual(done.returncode, 0, done.stderr)
        (answer_set,) = json.loads(done.stdout)["answer_sets"]
        return " ".join(answer_set)

    def assert_refused(self, done, message):
        self.assertEqual(done.returncode, 1)
        self.assertIn(message, done.stderr)

    def test_every_way_of_saving_gives_the_same_answer(self):
        text = '% größer\ntown("Malmö").\nknown\u00a0:- town(_).'
        for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"):
            for line_end in ("\n", "\r\n", "\r"):
                with self.subTest(encoding=encoding, line_end=line_end):
                    self.write("a.lp", text.replace("\n", line_end).encode(encoding))
                    done = self.run_on("a.lp")
                    self.assertEqual(self.atoms(done), 'known town("Malmö")')
                    self.assertEqual("a.lp:1:5: note" in done.stderr, encoding == "cp1252")

    def test_an_include_is_sought_here_then_beside_its_file_then_on_the_search_path(self):
        self.write("sub/main.lp", '#include "a.lp". #include "b.lp". #include "c.lp".')
        for name in ("a", "sub/a", "sub/b", "library/a", "library/b", "library/c"):
            self.write(name + ".lp", name.replace("/", "_") + ".")
        done = self.run_on("sub/main.lp", search_path="nowhere::library")
        self.assertEqual(self.atoms(done), "a library_c sub_b")

    def test_a_file_is_read_once_by_whatever_path(self):
        self.write("a.lp", "#const n=1. a(n).")
        (self.folder / "link.lp").symlink_to("a.lp")
        self.write("main.lp", '#include "a.lp". #include "link.lp".')
        done = self.run_on("main.lp", "./a.lp")
        self.assertEqual(self.atoms(done), "a(1)")
        self.assertEqual(done.stderr.count("is already included"), 2)

    def test_a_cycle_of_includes_gets_a_warning(self):
        self.write("a.lp", 'a. #include "b.lp".')
        self.write("b.lp", 'b. #include "a.lp".')
        done = self.run_on("a.lp")
        self.assertEqual(self.atoms(done), "a b")
        self.assertRegex(done.stderr, "b.lp:1:13: warning: .* cycle")

    def test_an_included_file_inherits_its_part_and_returns_to_base(self):
        self.write("main.lp", '#program other. #include "a.lp". after.')
        self.write("a.lp", "skipped. #program base. kept. #program last.")
        self.assertEqual(self.atoms(self.run_on("main.lp")), "after kept")

    def test_includes_nest_up_to_the_limit_and_no_further(self):
        for number in range(200):
            self.write(f"{number}.lp", f'#include "{number + 1}.lp".')
        self.write("200.lp", "bottom.")
        self.assertEqual(self.atoms(self.run_on("1.lp")), "bottom")
        self.assert_refused(self.run_on("0.lp"), "199.lp:1:10: error: includes are nested deeper")

    def test_what_cannot_be_included_is_named_at_its_directive(self):
        self.write("sub/picture.png", b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR")
        self.write("main.lp", '#include "none.lp".\n#include "sub".\n#include "sub/picture.png".')
        done = self.run_on("main.lp")
        self.assert_refused(done, "main.lp:1:10: error: cannot find the included file 'none.lp'")
        self.assert_refused(done, "main.lp:2:10: error: cannot read 'sub': it is a directory")
        self.assert_refused(done, "main.lp:3:10: error: cannot read 'sub/picture.png': it is a bin")


if __name__ == "__main__":
    unittest.main()
