"""A short round against clingo, and proof that the fuzzer notices a solver that is wrong."""
import os
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from rounds import command_for_many_runs, rounds

FUZZER = str(Path(__file__).with_name("fuzz.py"))
ASPCOUNT = command_for_many_runs()
RELEASE = os.environ["ASPCOUNT_RELEASE"]
LIBRARY = os.environ.get("ASPCOUNT_LIBRARY")
FAVOURING = Path("build/release/libfavouring.so")
CLINGO = os.environ.get("CLINGO") or shutil.which("clingo")


def fuzz(*arguments, **environment):
    return subprocess.run([sys.executable, FUZZER, "--time-limit=60", *arguments], text=True,
                          env={**os.environ, **environment}, capture_output=True, timeout=900,
                          check=False)


class WithoutClingo(unittest.TestCase):
    def test_a_seed_always_gives_the_same_program(self):
        first = fuzz("--print=7", PYTHONHASHSEED="1").stdout
        self.assertEqual(first, fuzz("--print=7", PYTHONHASHSEED="2").stdout)
        self.assertNotEqual(first, fuzz("--print=8").stdout)

    def test_a_missing_clingo_is_no_success(self):
        done = fuzz("--aspcount", ASPCOUNT, CLINGO="no-such-clingo")
        self.assertEqual(done.returncode, 2)
        self.assertIn("no clingo found", done.stderr)


@unittest.skipUnless(CLINGO, "no clingo on PATH or in $CLINGO to compare with")
class AgainstClingo(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def fuzz_with_fault(self, pipeline, *arguments, status=1):
        """Plants the fault by a shell pipeline around the real command, which stands as {}."""
        solver = self.folder / "faulty"
        solver.write_text("#!/bin/sh\n" + pipeline.format(shlex.quote(RELEASE) + ' "$@"') + "\n")
        solver.chmod(0o755)
        done = fuzz("--aspcount", str(solver), "--findings", str(self.folder), "--shrink-for=600",
                    "--family=ground", *arguments)
        self.assertEqual(done.returncode, status, done.stdout + done.stderr)
        return done.stdout

    def test_a_round_of_fixed_seeds_shows_no_difference_in_any_mode(self):
        count = rounds(3, 8)
        for index, mode in enumerate(("answers", "grounding", "reasoning", "stress")):
            done = fuzz("--aspcount", ASPCOUNT, "--findings", str(self.folder), f"--mode={mode}",
                        f"--seed={1 + index * count}", f"--count={count}")
            self.assertEqual(done.returncode, 0, done.stdout + done.stderr)
            agreed = re.search(rf"by mode: {mode}: (\d+)", done.stdout)
            self.assertGreaterEqual(int(agreed[1]), count * 2 // 3)

    @unittest.skipUnless(LIBRARY, "no library in $ASPCOUNT_LIBRARY")
    def test_a_round_through_the_library_shows_no_difference(self):
        done = fuzz("--aspcount", ASPCOUNT, "--library", LIBRARY, "--findings", str(self.folder),
                    "--seed=1000", f"--count={rounds(10, 40)}")
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)

    def test_each_method_of_the_portfolio_is_favoured_in_turn_and_agrees(self):
        rules = "{ p(1..6) }. :- p(X), p(X+1). :- not p(1), not p(2). :~ p(X). [X]\n"
        programs = [self.folder / f"{name}.txt" for name in ("count", "optimum", "brave")]
        for program, option in zip(programs, ("--marginals", "--optimal", "--brave")):
            program.write_text(f"% fuzz: reasoning {option}\n{rules}")
        done = fuzz("--aspcount", RELEASE, "--library", str(FAVOURING), "--findings",
                    str(self.folder), "--replay", *map(str, programs))
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)
        for entrant in ("frontier/0", "enumeration/0", "frontier/1", "optimisation/0",
                        "optimisation/1"):
            self.assertRegex(done.stdout, f"favoured: .*{entrant}: [1-9]")

    def test_a_solver_that_drops_double_negation_is_caught_shrunk_and_replayed(self):
        # Shrinking a random program takes hundreds of runs, so the quick rounds bring a short one.
        short = self.folder / "short.txt"
        short.write_text("{ b; c }.\nd :- b, not c.\na :- not not a, b.\n")
        report = self.fuzz_with_fault("sed 's/not not //g' | {}",
                                      rounds(f"--replay={short}", "--mode=answers"))
        (finding,) = self.folder.glob("*.lp")
        program = finding.read_text().splitlines()[1:]
        self.assertIn("not not", " ".join(program))
        self.assertLessEqual(len(" ".join(program).split()), rounds(7, 12), program)

        replay = shlex.split(report.partition("Replay: ")[2].splitlines()[0])[1:]
        self.assertEqual(fuzz(*replay, "--findings", str(self.folder)).returncode, 1)
        self.assertEqual(fuzz(*replay, "--aspcount", RELEASE).returncode, 0)

    def test_slow_grounding_is_told_by_work_and_not_by_waiting(self):
        program = self.folder / "speed.txt"
        program.write_text("% fuzz: speed\ns(0..9). x(I) :- I = 0..99, s(I/10).\n")
        busy = r"(cat; echo ':- X = 1..7000, Y = 1..7000, X*Y < 0.') | {}"
        self.assertIn("slow grounding",
                      self.fuzz_with_fault(busy, f"--replay={program}", "--shrink-for=0"))
        self.fuzz_with_fault("sleep 1; {}", f"--replay={program}", status=0)

    def test_a_round_of_assigned_sums_and_one_of_large_joins_show_no_difference(self):
        for arguments in (["--family=totals", "--mode=reasoning", f"--count={rounds(8, 60)}"],
                          ["--mode=speed", f"--count={rounds(2, 6)}"]):
            done = fuzz("--aspcount", RELEASE, "--findings", str(self.folder), *arguments)
            self.assertEqual(done.returncode, 0, done.stdout + done.stderr)

    def test_whole_command_lines_mean_what_they_do_to_clingo(self):
        done = fuzz("--aspcount", RELEASE, "--findings", str(self.folder), "--mode=command",
                    f"--count={rounds(15, 60)}")
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)

    def test_a_stand_in_that_does_not_optimise_is_caught(self):
        program, stand_in = self.folder / "command.txt", self.folder / "faulty-clingo"
        program.write_text("% fuzz: command --opt-mode=optN 0\n1 { a; b }.\n:~ a. [1]\n")
        stand_in.write_text(f"#!/bin/sh\n{shlex.quote(RELEASE)}-clingo --outf=2 0 --opt-mode=enum")
        stand_in.chmod(0o755)
        report = self.fuzz_with_fault("{}", f"--replay={program}", "--shrink-for=0")
        self.assertIn("in clingo's place", report)

    def test_a_conditional_head_on_a_loop_is_settled_without_our_grounder(self):
        program = self.folder / "loop.txt"
        program.write_text("{ c; f }.\ni :- c : f; f.\nnot a : i; c :- e.\nj : g; f :- j, c.\n")
        done = fuzz("--aspcount", RELEASE, f"--replay={program}")
        self.assertRegex(done.stdout, "1 programs agree|spelt out by their definition: 1")
        report = self.fuzz_with_fault("sed 's/c : f; f/not c/' | {}", f"--replay={program}",
                                      "--shrink-for=0")
        self.assertIn("wrong answer_sets", report)

    def test_a_solver_that_misreads_a_weight_is_caught(self):
        report = self.fuzz_with_fault("sed 's/0.5::/0.4::/' | {}", "--mode=reasoning",
                                      "--shrink-for=0")
        self.assertRegex(report, "wrong (marginals|questions|weight)")


if __name__ == "__main__":
    unittest.main()
