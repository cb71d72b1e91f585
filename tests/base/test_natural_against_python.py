"""Python's integers are the independent judge of natural.h, at the lengths of every method."""
import math
import os
import random
import shlex
import subprocess
import sys
import tempfile
import unittest

# Limbs like these set off the long carries and the rare corrections of a quotient's estimate.
AWKWARD_LIMBS = [0, 1, 2**63, 2**64 - 1, 2**64 - 1]


def number(chance, limbs):
    kind = chance.randrange(3)
    if kind == 0:
        return chance.getrandbits(chance.randint(1, 64 * limbs))
    if kind == 1:
        return 2**chance.randrange(64 * limbs) - chance.randrange(2)
    return sum(chance.choice([*AWKWARD_LIMBS, chance.getrandbits(64)]) << 64 * place
               for place in range(chance.randint(1, limbs)))


def pairs(count, limbs):
    chance = random.Random(limbs)
    for _ in range(count):
        a, b, factor = (number(chance, limbs) for _ in range(3))
        b, factor = max(b, 1), max(factor, 1)
        yield chance.choice([(a, b), (a * factor, b * factor), (a * b + b - 1, b)])


def ratio(a, b):
    try:
        return a / b
    except OverflowError:
        return math.inf


class Naturals(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        if hasattr(sys, "set_int_max_str_digits"):
            sys.set_int_max_str_digits(0)
        folder = tempfile.TemporaryDirectory()
        cls.addClassCleanup(folder.cleanup)
        cls.calculator = f"{folder.name}/calculator"
        subprocess.run([*shlex.split(os.environ["ASPCOUNT_CC"]), "-Isrc", "-o", cls.calculator,
                        "tests/base/calculator/main.c",
                        f"{os.environ['ASPCOUNT_BUILD']}/libaspcount.a"], check=True)

    def agree_on(self, cases):
        cases = list(cases)
        lines = subprocess.run([self.calculator], input="".join(f"{a} {b}\n" for a, b in cases),
                               stdout=subprocess.PIPE, text=True, check=True).stdout.splitlines()
        self.assertEqual(len(lines), len(cases))
        for index, ((a, b), line) in enumerate(zip(cases, lines)):
            *integers, double = line.split()
            expected = [a + b, a + a * b, a << b.bit_length() >> a.bit_length(), a * b,
                        *divmod(a, b), math.gcd(a, b)]
            for column, (got, wanted) in enumerate(zip(integers, expected)):
                self.assertTrue(int(got) == wanted, f"pair {index}, column {column}")
            self.assertEqual(float.fromhex(double), ratio(a, b), f"pair {index}")

    def test_numbers_around_one_word_agree(self):
        self.agree_on(pairs(1000, 2))

    def test_numbers_of_schoolbook_length_agree(self):
        self.agree_on(pairs(500, 20))

    def test_numbers_for_the_recursive_methods_agree(self):
        self.agree_on(pairs(100, 200))

    def test_very_long_numbers_agree(self):
        self.agree_on([(7**60000, 2**170000 - 1)])

    def test_neighbouring_fibonacci_numbers_have_no_common_divisor(self):
        a, b = 1, 1
        for _ in range(20000):
            a, b = a + b, a
        self.agree_on([(a, b), (b * 10**50, a * 10**50)])

    def test_ratios_round_to_even_and_at_the_ends_of_the_doubles(self):
        self.agree_on([(2**53 + 1, 2**53), (2**53 + 3, 2**53), (2**200 + 2**147 + 1, 2**200),
                       (1, 2**1074), (1, 2**1075), (3, 2**1075), (2**80 + 1, 2**1155), (0, 5),
                       (2**1024 - 2**970, 1), (2**1024 - 2**970 - 1, 1), (1, 3 * 2**1030)])
