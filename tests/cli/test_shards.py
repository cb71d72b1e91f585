"""--shard and --merge. test_reasoning.py holds merged results against random programs."""
import json
import shlex
import shutil
import subprocess
import unittest
from pathlib import Path

from command import ASPCOUNT, PATIENCE, QUEENS, RELEASE, ROOT, ask, run, scratch_folder
from rounds import command_for_many_runs, rounds

VERSION_1 = sorted((ROOT / "tests/api/seeds/shard").glob("version-1-*.json"))


def shard(index, parts, *arguments, program=QUEENS):
    done = run(f"--shard={index}/{parts}", "-c", "n=6", *arguments, program=program, binary=RELEASE)
    assert done.returncode == 0, done.stderr
    return done.stdout


class Splitting(unittest.TestCase):
    def test_the_parts_are_disjoint_and_cover_everything(self):
        whole = ask("-n0", "-c", "n=7", program=QUEENS, binary=RELEASE)["answer_sets"]
        parts = [ask("-n0", f"--shard={index}/3", "-c", "n=7", program=QUEENS)["answer_sets"]
                 for index in (1, 2, 3)]
        self.assertEqual(sorted(sum(parts, [])), sorted(whole))

    def test_the_parts_are_reasonably_even(self):
        counts = [int(ask(f"--shard={index}/4", "-c", "n=10", program=QUEENS,
                          binary=RELEASE)["count"]) for index in range(1, 5)]
        self.assertEqual(sum(counts), 724)
        self.assertLess(max(counts), 2 * min(counts))

    def test_there_may_be_more_parts_than_answer_sets(self):
        shards = "".join(shard(index, 5, program="{ a }.") for index in range(1, 6))
        self.assertEqual(ask("--merge", program=shards)["count"], "2")

    def test_engines_threads_and_the_order_of_options_may_differ(self):
        first = shard(1, 2, "--engine=enumerate", "-t1", "--assume=not queen(1,1)",
                      "--assume=not queen(1,2)")
        second = shard(2, 2, "--engine=decompose", "-t2", "--assume=not queen(1,2)",
                       "--assume=not queen(1,1)")
        self.assertEqual(ask("--merge", program=first + second)["count"], "3")


class Merging(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.first, cls.second = shard(1, 2), shard(2, 2)

    def assert_refused(self, texts, mention, binary=ASPCOUNT):
        folder = scratch_folder(self)
        for index, text in enumerate(texts):
            (folder / f"{index}.json").write_text(text)
        done = run("--merge", *map(str, sorted(folder.iterdir())), binary=binary)
        self.assertEqual((done.returncode, done.stdout), (1, ""), done.stderr)
        self.assertIn(mention, done.stderr)

    def test_files_of_version_1_are_still_read(self):
        reply = ask("--merge", *map(str, VERSION_1))
        self.assertEqual((reply["count"], reply["weight"], reply["optimum"]), ("3", "13/10", [-1]))
        self.assertEqual(reply["questions"][0]["ratio"], "3/13")
        self.assertEqual(reply["marginals"]["tired"]["ratio"], "6/13")
        self.assertEqual((reply["brave"], reply["cautious"]), (["nap", "tea", "tired"], ["tea"]))

    def test_a_file_may_be_laid_out_anew_and_have_more_keys(self):
        changed = json.dumps({"host": {"é": [None, 1.5e3, "😀"]}, **json.loads(self.second)},
                             sort_keys=True)
        self.assertEqual(ask("--merge", program=self.first + changed)["count"], "4")

    def test_a_missing_shard_is_named(self):
        self.assert_refused([shard(2, 4)], "3 of 4 shards are missing: 1, 3, 4")

    def test_a_repeated_shard_is_refused(self):
        self.assert_refused([self.first, self.second, self.first], "shard 1/2 is repeated")
        self.assertIn("repeated", run("--merge", *map(str, VERSION_1 + VERSION_1[:1])).stderr)

    def test_a_shard_that_was_stopped_is_refused(self):
        stopped = run("--shard=2/2", "-c", "n=24", "--time-limit=0.2", program=QUEENS)
        self.assertEqual(stopped.returncode, 3)
        self.assert_refused([self.first, stopped.stdout], "incomplete")

    def test_a_shard_that_was_cut_short_is_refused(self):
        self.assert_refused([self.first, ""], "incomplete")
        for length in range(1, len(self.second.rstrip()), rounds(61, 7)):
            self.assert_refused([self.first, self.second[:length]], "error")

    def test_a_shard_of_another_count_is_refused(self):
        for other in (shard(2, 3), shard(2, 2, program=QUEENS + "extra."),
                      shard(2, 2, "--question=queen(1,2)"), shard(2, 2, "--assume=queen(1,2)"),
                      shard(2, 2, "--project"), shard(2, 2, "--engine=reference", program="a.")):
            self.assert_refused([self.first, other], "foreign", command_for_many_runs())

    def test_what_is_no_shard_is_refused(self):
        self.assert_refused([run("--json", program="a.").stdout], "not a shard")
        self.assert_refused(["Answer sets: 4\n"], "not JSON")
        self.assert_refused(["[" * 100000], "nesting")

    def test_a_later_version_is_refused(self):
        self.assert_refused([self.first.replace('"version": 1', '"version": 2')], "later version")

    def test_a_damaged_shard_is_refused(self):
        for old, new in (('"count": "', '"count": "-'), ('"count": "', '"count": "1", "count": "'),
                         ('"index": 2', '"index": 3'), ('"index": 2', '"index": 2.0'),
                         ('"questions": []', '"questions": [{"literals": [], "count": "99"}]'),
                         ('"questions": []', '"questions": [], "brave": ["unheard"]')):
            self.assertIn(old, self.second)
            self.assert_refused([self.first, self.second.replace(old, new)], "damaged")

    def test_merging_cannot_add_what_the_shards_were_not_asked(self):
        done = run("--merge", "--marginals", program=self.first + self.second)
        self.assertEqual(done.returncode, 2)
        self.assertIn("counted without it", done.stderr)


@unittest.skipUnless(shutil.which("parallel"), "GNU parallel is not installed")
class GnuParallel(unittest.TestCase):
    def test_a_killed_shard_is_noticed_and_run_again(self):
        folder = scratch_folder(self)
        (folder / "queens.lp").write_text(QUEENS)
        # The first time, shard 3 also waits for a pipe that nobody writes, and is killed meanwhile.
        (folder / "job.sh").write_text(f"""
            if [ "$1" = 3 ] && mkfifo stall 2> /dev/null; then
                exec timeout -s KILL 0.3 {shlex.quote(ASPCOUNT)} --shard 3/4 queens.lp stall
            fi
            exec {shlex.quote(RELEASE)} --shard "$1/4" -c n=8 --question 'queen(1,1)' queens.lp""")

        def schedule(*options):
            return subprocess.run(
                ["parallel", "--will-cite", "-j2", "--joblog", "jobs.log", *options,
                 "bash job.sh {} > part-{}.json", ":::", "1", "2", "3", "4"], cwd=folder,
                env={"HOME": str(folder), "PATH": str(Path(shutil.which("parallel")).parent)
                     + ":/usr/bin:/bin"}, capture_output=True, timeout=PATIENCE).returncode

        parts = [str(folder / f"part-{index}.json") for index in range(1, 5)]
        self.assertEqual(schedule(), 1)
        self.assertIn("part-3.json' is empty", run("--merge", *parts).stderr)
        self.assertEqual(schedule("--resume-failed"), 0)
        self.assertEqual(run("--merge", *parts).stdout,
                         "Answer sets: 92\nPlausibility of queen(1,1): 4/92 (4.3%)\n")
