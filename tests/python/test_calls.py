"""How calls run and stop: iterators, limits, Ctrl-C, overlapping calls, stacks and exit."""
import gc
import itertools
import signal
import sys
import threading
import time
import unittest
import weakref
from concurrent.futures import ThreadPoolExecutor
from unittest import mock

from package import CLASH, COLOURINGS, ENDLESS, RUNAWAY, python

import aspcount
from aspcount import Program

MANY = "{ a(1..100) }."
ENDLESS_UNLESS_EASY = f"{{ easy }}. {COLOURINGS} :- {CLASH}, not easy."


class Case(unittest.TestCase):
    def tearDown(self):
        deadline = time.monotonic() + 60
        while len(sys._current_frames()) > 1:
            self.assertLess(time.monotonic(), deadline, "a call goes on")
            time.sleep(0.001)

    def output_of(self, process):
        with process:
            try:
                output = process.communicate(timeout=120)[0]
            finally:
                process.kill()
        self.assertEqual(process.returncode, 0, output)
        return output


class Iterators(Case):
    def test_every_answer_set_comes_once_over_many_pauses(self):
        found = list(Program("{ a(1..12) }.").answer_sets())
        self.assertEqual((len(found), len(set(found))), (4096, 4096))

    def test_a_limit_is_kept(self):
        program = Program(MANY)
        self.assertEqual([len(list(program.answer_sets(limit))) for limit in (0, 1, 5)], [0, 1, 5])

    def test_an_answer_set_does_not_wait_for_the_next(self):
        has_first = threading.Event()

        def slowly():
            yield ["first"]
            yield ["in time" if has_first.wait(60) else "late"]

        with mock.patch("aspcount._values.atoms", side_effect=slowly()):
            answer_sets = Program(MANY).answer_sets(2)
            self.assertEqual(next(answer_sets), {"first"})
            has_first.set()
            self.assertEqual(list(answer_sets), [{"in time"}])

    def test_one_that_is_dropped_or_closed_stops_its_search(self):
        program = Program(MANY)
        self.assertEqual(len(set(itertools.islice(program.answer_sets(), 2000))), 2000)
        kept = program.answer_sets()
        next(kept)
        kept.close()
        self.assertEqual(program.count(), 2 ** 100)

    def test_one_in_a_cycle_of_garbage_stops_too(self):
        cycle = [Program(MANY).answer_sets()]
        cycle.append(cycle)
        next(cycle[0])
        watched = weakref.ref(cycle[0])
        del cycle
        gc.collect()
        self.assertIsNone(watched())

    def test_the_program_can_be_used_while_several_are_open(self):
        program = Program(MANY)
        for first, second in zip(program.answer_sets(3000), program.answer_sets(3000)):
            if len(first) == 1:
                self.assertEqual(program.count(assume=first), 2 ** 99)
                self.assertTrue(program.check(second))

    def test_a_failure_in_the_visitor_is_no_end_of_the_list(self):
        with mock.patch("aspcount._values.atoms", side_effect=[("a",), MemoryError]):
            answer_sets = Program(MANY).answer_sets()
            self.assertEqual(next(answer_sets), {"a"})
            self.assertRaises(MemoryError, next, answer_sets)

    def test_the_interpreter_ends_quietly_while_calls_are_open(self):
        self.assertEqual(self.output_of(python(f"""
import threading
kept = aspcount.Program({MANY!r}).answer_sets()
next(kept)
threading.Thread(target=aspcount.Program({ENDLESS!r}).count, daemon=True).start()
print("done")""")), "done\n")


class Limits(Case):
    def test_a_time_limit_is_for_one_call(self):
        program = Program(ENDLESS_UNLESS_EASY)
        for call in program.count, lambda **options: list(program.answer_sets(**options)):
            with self.assertRaisesRegex(TimeoutError, "time limit") as caught:
                call(assume="not easy", time_limit=0.05)
            self.assertFalse(caught.exception.result.complete)
        self.assertEqual(program.count(assume="easy"), 5 ** 161)

    def test_a_memory_limit_names_the_rule_and_can_be_raised(self):
        with self.assertRaises(aspcount.MemoryLimitError) as caught:
            Program(RUNAWAY).count(memory_limit=4 << 20)
        self.assertEqual(caught.exception.diagnostics[0].column, 7)
        program = Program("{ a(1..20000) }.")
        self.assertRaises(MemoryError, program.count, memory_limit=100_000)
        self.assertEqual(program.count().bit_length(), 20001)

    def test_a_stopped_optimiser_gives_its_best_cost_and_no_optimum(self):
        program = Program(f"{COLOURINGS} :~ {CLASH}. [1,X]")
        for seconds in 0.3, 1, 5, 30:  # the first answer set needs more on a busy machine
            with self.assertRaises(aspcount.Stopped) as caught:
                program.optimum(time_limit=seconds, threads=1)
            result = caught.exception.result
            if result.best_cost:
                break
        self.assertEqual((result.optimum, len(result.best_answer_set)), (None, 161))
        self.assertLess(result.lower_bound, result.best_cost)

    def test_ctrl_c_stops_a_call_in_any_phase_and_leaves_the_program_usable(self):
        process = python(f"""
import signal, threading, time
signal.signal(signal.SIGINT, signal.default_int_handler)
program = aspcount.Program({ENDLESS_UNLESS_EASY!r})

def announce():
    while len(sys._current_frames()) < 3:
        time.sleep(0.01)
    time.sleep(0.05)
    print("running", flush=True)

runaway = aspcount.Program({RUNAWAY!r})
for call in (lambda: program.count(assume="not easy"), runaway.count,
             lambda: list(program.answer_sets(assume="not easy"))):
    try:
        threading.Thread(target=announce).start()
        call()
    except KeyboardInterrupt:
        count = program.count(assume="easy")
        while len(sys._current_frames()) > 1:
            time.sleep(0.01)
        print(count, flush=True)""")
        self.addCleanup(process.kill)
        for _ in range(3):
            self.assertEqual(process.stdout.readline(), "running\n")
            process.send_signal(signal.SIGINT)
            self.assertEqual(process.stdout.readline(), f"{5 ** 161}\n")
        self.assertEqual(self.output_of(process), "")

    def test_ctrl_c_at_any_moment_spoils_no_later_call(self):
        self.assertEqual(self.output_of(python("""
import signal
signal.signal(signal.SIGALRM, signal.default_int_handler)
sys.unraisablehook = lambda report: None  # Python drops an interrupt that comes in a finaliser
program = aspcount.Program("{ a(1..9) }.")
counts = set()
for microseconds in range(10, 1500, 10):
    try:
        signal.setitimer(signal.ITIMER_REAL, microseconds / 1e6)
        counts.add(program.count(assume="a(1)") + len(list(program.answer_sets(256))))
        signal.setitimer(signal.ITIMER_REAL, 0)
    except KeyboardInterrupt:
        pass
    counts.add(program.count())
print(counts)""")), "{512}\n")


class Overlap(Case):
    def test_one_program_serves_several_threads(self):
        program = Program("{ a(1..40) }.")
        with ThreadPoolExecutor(4) as pool:
            counts = pool.map(lambda n: program.count(assume=[f"a({i + 1})" for i in range(n)]),
                              range(40))
        self.assertEqual(list(counts), [2 ** (40 - n) for n in range(40)])

    def test_a_long_call_blocks_no_other_and_can_be_cancelled(self):
        program = Program(ENDLESS_UNLESS_EASY)
        with ThreadPoolExecutor(1) as pool:
            endless = pool.submit(program.count, assume="not easy")
            self.assertEqual(program.count(assume="easy"), 5 ** 161)
            while not endless.done():
                program.cancel()
                time.sleep(0.01)
        self.assertIsInstance(endless.exception(), aspcount.Cancelled)

    def test_a_cancellation_never_reaches_a_later_call(self):
        program = Program("{ a }.")
        program.cancel()
        self.assertEqual(program.count(), 2)
        program._pool.idle[0].cancel()  # as one that came just too late
        self.assertEqual(program.count(), 2)

    def test_calls_in_turn_share_one_solver_which_goes_with_the_program(self):
        program = Program(MANY)
        solver = weakref.ref(program._pool.idle[0])
        self.assertRaises(aspcount.UsageError, program.count, assume="(")
        self.assertEqual(len(list(program.answer_sets(2))), 2)
        self.assertEqual(list(program._pool.idle), [solver()])
        self.tearDown()
        del program
        self.assertIsNone(solver())

    def test_a_deep_program_needs_no_stack_of_the_caller(self):
        self.assertEqual(self.output_of(python("""
import threading
threading.stack_size(64 << 10)
text = "{ p(" + "(" * 7000 + "1" + "+1)" * 7000 + ") }."
thread = threading.Thread(target=lambda: print(aspcount.Program(text).marginals()))
thread.start()
thread.join()
print(threading.stack_size())""")), "{'p(7001)': Fraction(1, 2)}\n65536\n")

    def test_a_forked_process_can_go_on_with_a_program(self):
        self.assertEqual(self.output_of(python("""
import os, warnings
warnings.simplefilter("ignore", DeprecationWarning)
program = aspcount.Program("{ a; b }.")
program.count()
if os.fork():
    os.wait()
print(program.count(), flush=True)""")), "4\n4\n")
