"""Limits, signals, and trouble with files: each ends the run with its own message and status."""
import json
import os
import resource
import signal
import subprocess
import unittest

from command import ASPCOUNT, PATIENCE, QUEENS, RELEASE, ask, run, scratch_folder

RUNAWAY = "n(0).\nn(X+1) :- n(X)."
ENDLESS = "{ a(1..80) }."


def start(test, *arguments, program=None, binary=ASPCOUNT, **streams):
    """With no program, standard input stays open and silent."""
    process = subprocess.Popen([binary, *arguments], **{
        "stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **streams})
    test.addCleanup(process.__exit__, None, None, None)
    test.addCleanup(process.kill)
    if program is not None:
        process.stdin.write(program.encode())
        process.stdin.close()
    return process


# A least vertex cover that is far beyond any search.
COVER = """{ a(1..600) }. :~ a(I). [1,I]
:- I = 1..600, K = 1..5, not a(I), not a((I*I*K + 7*I + 31*K*K) \\ 599 + 1)."""


class TimeLimit(unittest.TestCase):
    def test_a_stopped_count_is_a_lower_bound_with_no_plausibility(self):
        for engine in ("auto", "enumerate", "decompose"):
            done = run("--json", "--time-limit=0.25", f"--engine={engine}", "-c", "n=16",
                       "--question=queen(1,1)", program=QUEENS)
            reply = json.loads(done.stdout)
            self.assertEqual((done.returncode, reply["complete"], reply["questions"]),
                             (3, False, []))
            self.assertLess(int(reply["count"]), 14772512)

    def test_runaway_grounding_names_the_rule(self):
        done = run("--time-limit=0.3", program=RUNAWAY)
        self.assertEqual((done.returncode, done.stdout),
                         (3, "Answer sets: at least 0 (incomplete: time limit reached)\n"))
        self.assertIn("<stdin>:2:", done.stderr)

    def test_a_stopped_run_reports_the_work_that_it_did(self):
        for program, arguments, figures in (
                (QUEENS, ["-c", "n=24"], ["parts", "choices", "conflicts"]),
                (QUEENS, ["-c", "n=24", "-n0", "--verify"], ["choices", "verified"]),
                ("{ p(0) }. { p(X+1) } :- p(X).", [], ["atoms"])):
            done = run("--json", "--stats", "--time-limit=0.7", *arguments, program=program,
                       binary=RELEASE)
            self.assertEqual(done.returncode, 3)
            for figure in figures:
                self.assertGreater(json.loads(done.stdout)["stats"][figure], 0, figure)

    def test_a_stopped_listing_is_whole_json(self):
        done = run("--json", "-n0", "--time-limit=0.3", "-c", "n=20", program=QUEENS)
        reply = json.loads(done.stdout)
        self.assertEqual((done.returncode, int(reply["count"])), (3, len(reply["answer_sets"])))

    def test_a_stopped_optimiser_gives_its_best_cost(self):
        done = run("--json", "--optimal", "-n1", "--engine=enumerate", "--time-limit=0.5",
                   program=COVER, binary=RELEASE)
        reply = json.loads(done.stdout)
        self.assertEqual((done.returncode, "optimum" in reply), (3, False))
        self.assertLess(reply["lower_bound"], reply["best_cost"])
        self.assertEqual([len(reply["best_answer_set"])], reply["best_cost"])

    def test_a_stopped_optimiser_shows_both_bounds_in_every_form(self):
        for options, expected in (
                ([], r"Best cost so far: \d+\nLower bound: \d+\n"),
                (["-n1"], r"^Best answer set so far:\na\(.*\nAnswer sets: at least 1"),
                (["--clingo"], r"Answer: 1\na\(.*\nOptimization: (\d+)\nSATISFIABLE\n"
                               r"(.*\n)*Bounds       : \[\d+;\1\]\n")):
            done = run("--optimal", "--time-limit=0.5", *options, program=COVER, binary=RELEASE)
            self.assertRegex(done.stdout, expected)

    def test_it_holds_within_one_draw_that_goes_round_a_long_loop(self):
        program = """{ s; t; u }. r(1) :- s. r(150000) :- not s. :- not r(77), not r(75000).
                     r(I+1) :- r(I), t, I = 1..149999. r(I) :- r(I+1), u, I = 1..149999."""
        done = run("--approximate=0.001", "--engine=rejection", "--time-limit=1.5", "-t1",
                   program=program, binary=RELEASE)
        self.assertEqual(done.returncode, 3)

    def test_it_holds_while_the_input_is_silent(self):
        self.assertEqual(start(self, "--time-limit=0.2").wait(PATIENCE), 3)

    def test_it_holds_while_nobody_reads_the_output(self):
        process = start(self, "-n0", "--time-limit=0.3", program=ENDLESS)
        self.assertEqual(process.wait(PATIENCE), 3)

    def test_a_limit_that_is_not_reached_changes_nothing(self):
        self.assertEqual(ask("--time-limit=100", "--memory-limit=100", program="{ a }.")["count"],
                         "2")


class MemoryLimit(unittest.TestCase):
    def test_runaway_grounding_names_the_rule(self):
        done = run("--memory-limit=8", program=RUNAWAY)
        self.assertEqual((done.returncode, done.stdout),
                         (3, "Answer sets: at least 0 (incomplete: memory limit reached)\n"))
        self.assertIn("<stdin>:2:", done.stderr)

    def test_a_method_that_cannot_be_set_up_leaves_the_count_to_the_others(self):
        program = """{ x(1..10) }. hit(I) :- I = 1..20000, x(I\\10+1), x(I/10\\10+1),
                                             not x(I/100\\10+1), not x(I/1000\\10+1).
                     :- 20001 { hit(I) : I = 1..20000; x(1) }."""
        peak = ask("--stats", "--engine=enumerate", "--threads=1", program=program,
                   binary=RELEASE)["stats"]["peak_memory_bytes"]
        limit = f"--memory-limit={int(peak * 1.5) // 2 ** 20 + 1}"
        self.assertEqual(ask(limit, program=program, binary=RELEASE)["count"], "1024")

    def test_the_default_keeps_within_what_the_process_may_have(self):
        def cap():
            resource.setrlimit(resource.RLIMIT_AS, (200 << 20, 200 << 20))

        process = start(self, "--json", "--stats", program=RUNAWAY, binary=RELEASE, preexec_fn=cap)
        peak = json.load(process.stdout)["stats"]["peak_memory_bytes"]
        self.assertEqual(process.wait(PATIENCE), 3)
        self.assertLessEqual(peak, 151 << 20)

    def test_a_long_listing_needs_no_more_memory_than_a_short_one(self):
        short, long = (ask("--stats", "-q", f"-n{most}", program=ENDLESS, binary=RELEASE)
                       ["stats"]["peak_memory_bytes"] for most in (1000, 1000000))
        self.assertLess(long, short + 100000)


class Signals(unittest.TestCase):
    def test_a_signal_ends_a_listing_with_what_is_known(self):
        for number in (signal.SIGINT, signal.SIGTERM):
            process = start(self, "-n0", "-c", "n=20", program=QUEENS)
            self.assertEqual(process.stdout.readline(), b"Answer: 1\n")
            process.send_signal(number)
            self.assertRegex(process.stdout.read().decode(),
                             r"Answer sets: at least [1-9]\d* \(incomplete: interrupted\)\n$")
            self.assertEqual(process.wait(PATIENCE), 3)

    def test_a_signal_ends_a_count_on_several_threads(self):
        process = start(self, "-t3", "-c", "n=20", program=QUEENS + "#minimize { 1 }.")
        self.assertIn(b"note", process.stderr.readline())  # so the grounding is over
        process.send_signal(signal.SIGINT)
        self.assertEqual(process.wait(PATIENCE), 3)

    def test_a_signal_ends_the_wait_for_input(self):
        pipe = scratch_folder(self) / "pipe"
        os.mkfifo(pipe)
        process = start(self, str(pipe))
        with open(pipe, "w"):  # which returns once the command has opened it too
            process.send_signal(signal.SIGTERM)
            self.assertEqual(process.wait(PATIENCE), 3)

    def test_a_signal_ends_the_printing_of_a_huge_number(self):
        process = start(self, program="{ a(1..600000) }.", binary=RELEASE)
        self.assertEqual(process.stdout.read(12), b"Answer sets:")
        process.send_signal(signal.SIGINT)
        self.assertEqual(process.wait(PATIENCE), 3)
        self.assertIn(b"the output is incomplete", process.stderr.read())


class Files(unittest.TestCase):
    def test_a_closed_pipe_ends_the_run(self):
        for arguments, program in ((["-n0"], ENDLESS), (["--ground"], "a(1..100000).")):
            process = start(self, *arguments, program=program)
            process.stdout.close()
            self.assertEqual(process.wait(PATIENCE), 1)
            self.assertEqual(process.stderr.read(),
                             b"aspcount: error: cannot write to standard output: Broken pipe\n")

    @unittest.skipUnless(os.path.exists("/dev/full"), "there is no /dev/full")
    def test_a_full_disk_is_reported(self):
        for arguments in ([], ["-n0"], ["--json"], ["--ground=aspif"], ["--shard=1/2"]):
            with open("/dev/full", "w") as full:
                process = start(self, *arguments, program=ENDLESS, stdout=full)
            self.assertEqual(process.wait(PATIENCE), 1)
            self.assertIn(b"No space left on device", process.stderr.read())

    def assert_bad_input(self, mention, *arguments, program=""):
        done = run(*arguments, program=program)
        self.assertEqual((done.returncode, done.stdout), (1, ""))
        self.assertIn(mention, done.stderr)

    def test_what_is_no_program_is_refused(self):
        self.assert_bad_input("directory", str(scratch_folder(self)))
        self.assert_bad_input("binary", RELEASE)
        self.assert_bad_input("No such file", "nowhere.lp")

    def test_aspif_that_is_cut_short_or_malformed_is_refused(self):
        self.assertEqual(ask(program="asp 1 0 0\n1 1 1 1 0 0\n0\n")["count"], "2")
        self.assert_bad_input("error", program="asp 1 0 0\n1 1 1 1 0 0\n")
        self.assert_bad_input("<stdin>:2:", program="asp 1 0 0\n1 1 1 x 0 0\n0\n")

    def test_aspif_is_not_mixed_with_other_input(self):
        path = scratch_folder(self) / "more.lp"
        path.write_text("a.")
        for files in (["-", str(path)], [str(path), "-"]):
            self.assert_bad_input("whole ground program", *files, program="asp 1 0 0\n0\n")

    def test_files_that_include_each_other_are_read_once(self):
        folder = scratch_folder(self)
        (folder / "a.lp").write_text('{ a }. #include "b.lp".')
        (folder / "b.lp").write_text('{ b }. #include "a.lp".')
        done = run(str(folder / "a.lp"))
        self.assertEqual(done.stdout, "Answer sets: 4\n")
        self.assertIn("warning", done.stderr)
