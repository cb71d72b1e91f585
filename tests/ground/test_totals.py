"""Sums that are assigned to a variable, against going through every subset."""
import itertools
import unittest
from collections import Counter

from ground.running import result

PRICES = {item: 500 + item * item * 53 % 997 - 900 * (item == 4) for item in range(1, 12)}
BILL = "".join(f"price({item},{price})." for item, price in PRICES.items()) + """
    { buy(I) } :- price(I,_). :- #count { I : buy(I) } < 3.
    bill(B) :- B = #sum { P,I : buy(I), price(I,P) }. #show bill/1."""
BASKETS = [basket for size in range(3, 12) for basket in itertools.combinations(PRICES, size)]

# The rules, and the costs of a basket and its bill, or None if the rules forbid it.
USES = {
    "#minimize { B : bill(B) }.": lambda basket, bill: [bill],
    "#maximize { 3*B+1 : bill(B) }. :- bill(B), B > 5000.":
        lambda basket, bill: [-3 * bill - 1] if bill <= 5000 else None,
    ":~ N = #count { I : buy(I) }. [-N@2] :~ bill(B). [B@1] ok :- bill(B), B <= 4000. :- not ok.":
        lambda basket, bill: [-len(basket), bill] if bill <= 4000 else None,
    ":~ bill(B). [B/1000@1] :~ bill(B), buy(1). [-B]":
        lambda basket, bill: [bill // 1000, -bill * (1 in basket)],
    "net(B-700) :- bill(B). :~ net(N), N > 2000. [N] :- net(N), N < 2500.":
        lambda basket, bill: [bill - 700] if bill >= 3200 else None,
}


class TotalTest(unittest.TestCase):
    def test_optima_and_their_counts_and_shown_totals_are_those_of_the_definition(self):
        for rules, cost_of in USES.items():
            with self.subTest(rules):
                bills = [(basket, sum(map(PRICES.get, basket))) for basket in BASKETS]
                allowed = [(cost_of(*each), each[1]) for each in bills if cost_of(*each)]
                optimum = min(allowed)[0]
                best = Counter(f"bill({bill})" for costs, bill in allowed if costs == optimum)
                self.assertEqual(result(BILL + rules)["count"], str(len(allowed)))
                found = result(BILL + rules, "--optimal", "--models=100", "--verify")
                self.assertEqual(found["optimum"], optimum)
                self.assertEqual(Counter(atom for atom, in found["answer_sets"]), best)

    def test_a_bill_of_thirty_items_is_minimised(self):
        text = """price(I,500+(I*I*53)\\997) :- I = 1..30. { buy(I) } :- price(I,_).
                  :- #count { I : buy(I) } < 3. #minimize { B : bill(B) }. #show bill/1.
                  bill(B) :- B = #sum { P,I : buy(I), price(I,P) }."""
        least = sum(sorted(500 + item * item * 53 % 997 for item in range(1, 31))[:3])
        found = result(text, "--optimal", "--models=1", binary="ASPCOUNT_RELEASE")
        self.assertEqual((found["optimum"], found["answer_sets"]), ([least], [[f"bill({least})"]]))

    def test_the_digits_of_a_long_sum_give_its_value(self):
        text = """{ on(0..5) }. { a(1..150) }. :- a(I), not on(I\\6).
                  :- not a(I), on(I\\6), I = 1..150.
                  total(T) :- T = #sum { I-20,I : a(I) }. #show total/1. #show on/1."""
        for models in ("--models=0", "--models=64"):
            listed = result(text, models, binary="ASPCOUNT_RELEASE")["answer_sets"]
            self.assertEqual(len(listed), 64)
            for atoms in listed:
                total = sum(item - 20 for item in range(1, 151) if f"on({item % 6})" in atoms)
                self.assertEqual([atom for atom in atoms if "total" in atom], [f"total({total})"])
