"""The library's decimal strings as numbers, at any length."""
import numbers
from fractions import Fraction
from typing import Any, NamedTuple

# int() refuses more digits than sys.set_int_max_str_digits allows, which is never less than this.
SAFE_DIGITS = 640


def integer(digits: bytes) -> int:
    """By halves, which also takes less than the quadratic time of int()."""
    if len(digits) <= SAFE_DIGITS:
        return int(digits)
    places = len(digits) // 2
    high: int = integer(digits[:-places]) * 5 ** places << places
    return high + integer(digits[-places:])


@numbers.Rational.register
class _LowestTerms(NamedTuple):
    """Fraction copies a Rational as it is, where it would spend quadratic time on two ints."""
    numerator: int
    denominator: int


def fraction(text: bytes) -> Fraction:
    """From "3/20", which is in lowest terms."""
    rational: Any = _LowestTerms(*map(integer, text.split(b"/")))
    return Fraction(rational)
