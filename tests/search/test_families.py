"""The benchmark families through the command, at sizes where the choice of strategy is made."""
import json
import os
import subprocess
import unittest

RELEASE = os.environ.get("ASPCOUNT_RELEASE", "./aspcount")


def count(family, size, threads):
    done = subprocess.run(
        [RELEASE, "--json", "--engine=enumerate", f"--threads={threads}", "-c", f"n={size}",
         f"bench/programs/search/{family}.lp"], capture_output=True, check=True, timeout=120)
    return int(json.loads(done.stdout)["count"])


class Families(unittest.TestCase):
    def test_each_has_its_known_count_on_one_thread_and_on_three(self):
        for family, size, expected in (("queens", 12, 14200), ("langford", 8, 300),
                                       ("knights-tours", 6, 19724), ("rulers", 44, 2),
                                       ("saturation", 6, 905621), ("hanoi", 5, 1)):
            for threads in (1, 3):
                with self.subTest(family=family, threads=threads):
                    self.assertEqual(count(family, size, threads), expected)

    def test_a_sum_that_is_equivalent_to_its_own_summand_is_no_list_to_count_by_formula(self):
        """Search must find that y and z are false. Then f, g, x and each h are free."""
        program = """{ f; g; y; z }. { x }. t :- 4 #sum { 4: x; 1,y: y; 1,z: z }.
                     :- t, not x. :- x, not t. :- y, f. :- z, f.
                     { h(1..200) }. :- h(I), y."""
        program += "".join(f":- {atom}, {f}, {g}." for atom in "yz"
                           for f in ("f", "not f") for g in ("g", "not g"))
        done = subprocess.run([RELEASE, "--json", "--engine=enumerate"], input=program.encode(),
                              capture_output=True, check=True, timeout=120)
        self.assertEqual(int(json.loads(done.stdout)["count"]), 2 ** 203)

    def test_a_plan_is_found_though_estimates_of_the_search_say_little_of_it(self):
        """Backtracking would never end here, so the learner must keep the search."""
        self.assertEqual(count("hanoi", 7, 1), 1)


if __name__ == "__main__":
    unittest.main()
