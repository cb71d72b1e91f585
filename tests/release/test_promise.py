"""What was written against release 0.1.0 keeps working: scripts, shard files and C programs."""
import itertools
import json
import os
import re
import shlex
import subprocess
import tempfile
import unittest
from dataclasses import replace
from pathlib import Path

from recording import FOLDER, keeps, recorded, run, transcript

COMMAND = os.environ["ASPCOUNT_RELEASE"]
LIBRARY = Path(os.environ["ASPCOUNT_LIBRARY"])

# The release wrote the three shards of each of these counts into shards/NAME.json.
SHARDED = {
    "queens": "queens.lp -c n=8 --question queen(1,1)",
    "network": "network.lp -c n=12 --marginals --brave --cautious",
    "alarm": "alarm.lp --marginals",
    "travel": "travel.lp --optimal --brave",
    "projected": "network.lp -c n=9 --project",
    "series": "series.lp",  # which is no longer split as the release split it
}


def execute(*command, given=""):
    return subprocess.run(command, cwd=FOLDER / "programs", input=given, capture_output=True,
                          text=True, timeout=120)


class Commands(unittest.TestCase):
    def test_each_recorded_command_gives_what_the_release_gave(self):
        runs = recorded()
        self.assertGreater(len(runs), 100)
        for old in runs:
            with self.subTest(old.line):
                new = run(COMMAND, old.line)
                self.assertTrue(keeps(old, new), f"\n{transcript(old)}is now\n{transcript(new)}")

    def test_a_change_is_noticed_unless_the_promise_allows_it(self):
        runs = {old.line: old for old in recorded()}
        for line, part, before, after, is_allowed in (
                ("weather.lp", "output", "4", "5", False),
                ("weather.lp -n 0", "output", "\nwind\n", "\nrain\n", False),
                ("weather.lp -n 0", "output", "1\n\nAnswer: 2\nwind", "1\nwind\nAnswer: 2\n", True),
                ("--json weather.lp", "output", '"4"', "4", False),
                ("--json weather.lp", "output", '"count"', '"new": 1, "count"', True),
                ("--json weather.lp --stats", "output", '"width"', '"breadth"', False),
                ("syntax.lp", "errors", ":1:7:", ":2:1:", False),
                ("syntax.lp", "errors", "help:", "a new note\nhelp:", True)):
            old = runs[line]
            self.assertIn(before, getattr(old, part))
            new = replace(old, **{part: getattr(old, part).replace(before, after)})
            self.assertEqual(keeps(old, new), is_allowed, (line, after))
        self.assertFalse(keeps(runs["syntax.lp"], replace(runs["syntax.lp"], status=2)))


class Shards(unittest.TestCase):
    def test_shards_of_the_release_and_of_today_add_up_rightly_or_are_refused(self):
        for name, line in SHARDED.items():
            old = re.findall(r"(?ms)^\{.*?^\}\n", (FOLDER / f"shards/{name}.json").read_text())
            new = [execute(COMMAND, *line.split(), f"--shard={index}/3").stdout
                   for index in (1, 2, 3)]
            whole = json.loads(execute(COMMAND, "--json", *line.split()).stdout)
            for shards in itertools.product(*zip(old, new, strict=True)):
                with self.subTest(name, released=[shard in old for shard in shards]):
                    done = execute(COMMAND, "--merge", "--json", given="".join(shards))
                    if done.returncode == 0 or list(shards) in (old, new):
                        self.assertEqual(json.loads(done.stdout or "null"), whole, done.stderr)
                    else:
                        self.assertEqual((done.returncode, done.stdout), (1, ""))
                        self.assertIn("foreign", done.stderr)


class Client(unittest.TestCase):
    def test_the_client_runs_with_the_static_and_the_shared_library(self):
        compiler = shlex.split(os.environ["ASPCOUNT_CC"])[0]
        with tempfile.TemporaryDirectory() as folder:
            code, client = Path(folder, "client.o"), Path(folder, "client")
            built = execute(compiler, "-std=c11", "-c", FOLDER / "client/client.c", "-o", code)
            self.assertEqual(built.returncode, 0, built.stderr)
            for library in (LIBRARY.with_suffix(".a"), LIBRARY):
                built = execute(compiler, "-pthread", code, library, "-o", client,
                                f"-Wl,-rpath,{LIBRARY.parent}")
                self.assertEqual(built.returncode, 0, built.stderr)
                done = execute(client)
                self.assertEqual((done.returncode, done.stdout), (0, "all as released\n"),
                                 done.stderr)

    def test_the_shared_library_keeps_its_name(self):
        self.assertIn(b"libaspcount.so.0\0", LIBRARY.read_bytes())

    def test_the_client_uses_every_function_enumerator_and_member(self):
        header = re.sub(r"(?s)/\*.*?\*/", "", (FOLDER / "client/aspcount.h").read_text())
        client = (FOLDER / "client/client.c").read_text()
        names = set(re.findall(r"aspcount_\w+(?=\()|ASPCOUNT_\w+", header)) - {"ASPCOUNT_H"}
        members = {member for body in re.findall(r"(?s)struct \{(.*?)\}", header)
                   for member in re.findall(r"(\w+)[,;]", body)}
        self.assertGreater(min(len(names), len(members)), 30)
        self.assertEqual(names - set(re.findall(r"\w+", client)), set())
        self.assertEqual(members - set(re.findall(r"(?:->|\.)(\w+)", client)), set())
