"""Runs every command that the README, the docs and the corpus show, and compares its output.

A transcript is a ```console block of a Markdown page, or a run of comment lines in a program of
corpus/ that starts with "% $ " and ends at the first line that is no comment.

- A line that starts with "$ " is a command. It goes on after a trailing backslash, and on the
  lines right after it that start with "> ", as for a here-document.
- The lines up to the next command are what it prints, standard error included. Spaces at the ends
  of lines and blank lines at the end do not count. "..." stands for any text within a line, and
  alone on a line for any number of lines.
- A transcript is one bash session, so "echo $?" shows a status. Each file's transcripts run in
  order in one scratch copy of the project's root, where ./aspcount is the command under test.
- A file whose commands name a tool of OPTIONAL_TOOLS is skipped where that tool is missing.
- Commands that must not run, such as "make install", go in ```sh blocks, without a prompt.

Every program of corpus/ has a transcript, or is named in another program there.
"""
import os
import re
import shutil
import subprocess
import tempfile
import unittest
from dataclasses import dataclass, field
from pathlib import Path

from rounds import command_for_many_runs

ROOT = Path(__file__).resolve().parents[2]
PAGES = [*ROOT.glob("*.md"), *sorted(ROOT.glob("docs/**/*.md"))]
PROGRAMS = sorted(ROOT.glob("corpus/**/*.lp"))
OPTIONAL_TOOLS = ("clingo", "gringo", "parallel", "dot")
SEPARATOR = "\x1e"


@dataclass
class Step:
    command: str
    expected: list = field(default_factory=list)


def steps_of(lines):
    steps = []
    for line in lines:
        if line.startswith("$ "):
            steps.append(Step(line[2:]))
        elif not steps:
            raise ValueError(f"a transcript must start with a command: {line}")
        elif not steps[-1].expected and re.match(r">( |$)", line):
            steps[-1].command += "\n" + line[2:]
        elif steps[-1].command.endswith("\\"):
            steps[-1].command += "\n" + line
        else:
            steps[-1].expected.append(line)
    return steps


def transcripts_of(path):
    text = path.read_text(encoding="utf-8")
    if path.suffix == ".md":
        found = re.findall(r"^( *)```console\n(.*?)^ *```", text, re.MULTILINE | re.DOTALL)
        blocks = [re.sub(f"(?m)^{indent}", "", block) for indent, block in found]
    else:
        found = re.findall(r"^% \$ .*\n?(?:%.*\n?)*", text, re.MULTILINE)
        blocks = [re.sub(r"(?m)^% ?", "", block) for block in found]
    return [steps_of(block.splitlines()) for block in blocks]


def tidied(lines):
    return "".join(line.rstrip() + "\n" for line in "\n".join(lines).rstrip().splitlines())


def matches(expected, printed):
    pattern = "".join(
        r"(?:.*\n)*" if line.strip() == "..."
        else ".*".join(map(re.escape, line.split("..."))) + "\n"
        for line in expected.splitlines())
    return re.fullmatch(pattern, printed) is not None


def outputs_of(steps, folder):
    mark = f"status_=$?; printf '{SEPARATOR}'; (exit $status_)"
    # A timeout ends only the shell. The limit on processor time ends what the shell has started.
    script = "ulimit -t 60\n" + "".join(f"{step.command}\n{mark}\n" for step in steps)
    session = subprocess.run(
        ["bash", "-c", script], cwd=folder, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT, encoding="utf-8", timeout=300,
        env=os.environ | {"PATH": f"{folder}{os.pathsep}{os.environ['PATH']}"})
    return session.stdout.split(SEPARATOR)


def lay_out_root(folder):
    for name in ("bench", "corpus", "docs", "include", "src", "tests"):
        (folder / name).symlink_to(ROOT / name)
    for name in ("aspcount", "aspcount-clingo"):
        (folder / name).symlink_to(command_for_many_runs())


class Transcripts(unittest.TestCase):
    """The transcripts of one file."""
    maxDiff = None

    def __init__(self, path):
        super().__init__("check")
        self.path = path

    def id(self):
        return f"the commands of {self.path.relative_to(ROOT)} print what it shows"

    def check(self):
        transcripts = transcripts_of(self.path)
        commands = "\n".join(step.command for steps in transcripts for step in steps)
        for tool in OPTIONAL_TOOLS:
            if re.search(rf"(?<![\w./-]){tool} ", commands) and not shutil.which(tool):
                self.skipTest(f"{tool} is not installed")
        with tempfile.TemporaryDirectory() as folder:
            lay_out_root(Path(folder))
            for steps in transcripts:
                outputs = outputs_of(steps, folder)
                self.assertEqual(len(outputs), len(steps) + 1, f"the shell ended: {outputs[-1]}")
                for step, output in zip(steps, outputs):
                    self.compare(step, output)

    def compare(self, step, output):
        expected, printed = tidied(step.expected), tidied(output.splitlines())
        if not matches(expected, printed):
            with self.subTest(step.command):
                self.assertMultiLineEqual(expected, printed, f"$ {step.command}")


class Conventions(unittest.TestCase):
    def test_an_ellipsis_stands_for_text_or_for_lines(self):
        self.assertTrue(matches("a ... d\n...\nz\n", "a b c d\nx\ny\nz\n"))
        self.assertFalse(matches("a ... d\n", "a b\nc d\n"))
        self.assertFalse(matches("Answer sets: 7\n", "Answer sets: 71\n"))
        self.assertFalse(matches("", "a warning\n"))

    def test_a_session_keeps_its_status_and_takes_here_documents(self):
        steps = steps_of(["$ cat <<END; false", "> text", "> END", "text", "$ echo $?", "1"])
        self.assertEqual(outputs_of(steps, ROOT), ["text\n", "1\n", ""])

    def test_every_program_of_the_corpus_states_its_result_or_serves_another(self):
        for path in PROGRAMS:
            is_used = any(path.name in other.read_text() for other in PROGRAMS if other != path)
            with self.subTest(path.name):
                self.assertTrue(is_used or transcripts_of(path))

    def test_every_link_between_pages_leads_to_a_file(self):
        for page in PAGES:
            prose = re.sub(r"(?s)```.*?```|`.*?`", "", page.read_text(encoding="utf-8"))
            for target in re.findall(r"\]\((?!\w+:)([^)#]+)", prose):
                with self.subTest(f"{page.name}: {target}"):
                    self.assertTrue((page.parent / target).exists())


def load_tests(loader, _tests, _pattern):
    suite = loader.loadTestsFromTestCase(Conventions)
    suite.addTests(Transcripts(path) for path in PAGES + PROGRAMS if transcripts_of(path))
    return suite
