"""One corner of the language in each file of language/, whose last lines say what to expect.

`% answer:` lines list clingo 5.8's answer sets. `% error:` gives the line of the first error, and
`% mentions:` a word that some error must name.
"""
import re
import unittest
from pathlib import Path

from ground.running import answer_sets, run

CASES = sorted((Path(__file__).parent / "language").glob("*.lp"))


def notes(text, key):
    return [note.strip() for note in re.findall(rf"^% {key}:(.*)$", text, re.M)]


class LanguageTest(unittest.TestCase):
    def cases(self, key):
        texts = {path.name: path.read_bytes().decode() for path in CASES}
        chosen = {name: text for name, text in texts.items() if notes(text, key)}
        self.assertTrue(chosen)
        return chosen.items()

    def test_each_program_has_the_answer_sets_that_clingo_finds(self):
        for name, text in self.cases("count"):
            with self.subTest(name):
                self.assertEqual(answer_sets(text), sorted(notes(text, "answer")))

    def test_each_mistake_is_reported_on_its_line(self):
        for name, text in self.cases("error"):
            with self.subTest(name):
                finished = run(text)
                errors = re.findall(r"^<stdin>:(\d+):\d+: error: (.*)$", finished.stderr, re.M)
                self.assertEqual(finished.returncode, 1)
                self.assertEqual([errors[0][0]], notes(text, "error"))
                for word in notes(text, "mentions"):
                    self.assertTrue(any(word in message for _, message in errors))
