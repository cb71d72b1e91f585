"""The sessions of docs/python.md, and the package's own, print what they show."""
import doctest
import os
import re
import unittest

from package import ROOT

import aspcount

PAGE = ROOT / "docs/python.md"


class Manual(unittest.TestCase):
    def run_session(self, text, name):
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(ROOT)
        session = doctest.DocTestParser().get_doctest(text, {}, name, name, 0)
        runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE)
        report = []
        outcome = runner.run(session, out=report.append)
        self.assertGreater(outcome.attempted, 0)
        self.assertEqual(outcome.failed, 0, "".join(report))

    def test_the_page_shows_what_happens(self):
        self.run_session(re.sub(r"(?m)^```.*", "", PAGE.read_text(encoding="utf-8")), str(PAGE))

    def test_the_docstring_shows_what_happens(self):
        self.run_session(aspcount.__doc__, "aspcount")

    def test_the_page_names_every_method_option_and_exception(self):
        methods = [name for name in vars(aspcount.Program) if not name.startswith("_")]
        raised = [name for name, value in vars(aspcount).items()
                  if isinstance(value, type) and issubclass(value, Exception)]
        for name in [*methods, *aspcount.Options.__annotations__, *raised]:
            self.assertRegex(PAGE.read_text(encoding="utf-8"), rf"`(\w+\.)?{name}\b")
