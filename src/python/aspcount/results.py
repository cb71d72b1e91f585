"""What the calls return. These are plain values, and hold nothing of the library's."""
from __future__ import annotations

from dataclasses import dataclass, field, fields
from decimal import Decimal
from fractions import Fraction
from typing import Any, Generic, NamedTuple, TypeVar

Number = TypeVar("Number", int, float, Fraction)

AnswerSet = frozenset[str]


def _shown(value: object) -> str:
    """As repr, which refuses an int of more than 4300 digits."""
    if type(value) is int:
        return str(Decimal(value))
    if isinstance(value, Fraction):
        return f"Fraction({_shown(value.numerator)}, {_shown(value.denominator)})"
    if isinstance(value, dict):
        return "{" + ", ".join(f"{key!r}: {_shown(each)}" for key, each in value.items()) + "}"
    return repr(value)


def _shown_by_fields(record: Any) -> str:
    parts = (f"{each.name}={_shown(getattr(record, each.name))}"
             for each in fields(record) if each.repr)
    return f"{type(record).__name__}({', '.join(parts)})"


class Bounds(NamedTuple):
    """The lower and the upper probability under the credal semantics."""
    lower: Fraction
    upper: Fraction

    def __repr__(self) -> str:
        return f"Bounds(lower={_shown(self.lower)}, upper={_shown(self.upper)})"


@dataclass(frozen=True)
class Interval(Generic[Number]):
    """A best guess, and the range that holds the truth. `x in interval` tests the range."""
    value: Number
    low: Number
    high: Number

    __repr__ = _shown_by_fields

    def __contains__(self, number: float | Fraction) -> bool:
        return self.low <= number <= self.high


@dataclass(frozen=True)
class Estimate:
    """Each interval holds the truth with the confidence. If the method is "exact", it is a point.

    `proved` is false if the intervals are only judged from the spread of the samples.
    """
    count: Interval[int]
    weight: Interval[Fraction] | None
    questions: dict[str, Interval[float]]
    marginals: dict[str, Interval[float]]
    confidence: float
    proved: bool
    method: str


@dataclass(frozen=True)
class Result:
    """All that one call found. What was not asked for, or is not known, is None or empty."""
    count: int  # a lower bound unless `complete`
    complete: bool
    weight: Fraction | None
    questions: dict[str, Fraction]  # by their literals, as in "a, not b"
    marginals: dict[str, Fraction]
    bounds: dict[str, Bounds]  # of the questions and the marginals
    brave: frozenset[str] | None
    cautious: frozenset[str] | None
    samples: list[AnswerSet]
    optimum: tuple[int, ...] | None  # from the highest priority down
    estimate: Estimate | None

    # From a search for the optimum that was stopped.
    best_cost: tuple[int, ...] | None
    lower_bound: tuple[int, ...] | None
    best_answer_set: AnswerSet | None

    statistics: dict[str, float] = field(repr=False, compare=False)  # the names may change

    __repr__ = _shown_by_fields


@dataclass(frozen=True)
class Explanation:
    """It is as true as its verdict, and prints as its text."""
    verdict: bool
    text: str
    data: Any = field(repr=False)  # the command's JSON, parsed
    dot: str | None = field(repr=False)  # for Graphviz

    def __bool__(self) -> bool:
        return self.verdict

    def __str__(self) -> str:
        return self.text


@dataclass(frozen=True)
class FittedWeight:
    """One t(...) of a rule. If it is not `determined`, other values fit the table as well."""
    head: str
    value: float
    standard_error: float | None
    determined: bool
    file: str
    line: int


@dataclass(frozen=True)
class FittedRow:
    """The rows of the table that have these literals, beside what the fit predicts."""
    given: tuple[str, ...]
    observed: tuple[str, ...]
    count: float
    observed_share: float
    predicted_share: float
    held_out_share: float | None


@dataclass(frozen=True)
class Prediction:
    """The log-likelihood is minus infinity if the program rules out what was observed."""
    rows: list[FittedRow] = field(repr=False)
    log_likelihood: float
    rmse: float


@dataclass(frozen=True)
class Fit:
    """The weights of the greatest likelihood. The held-out figures are None without folds."""
    text: str = field(repr=False)  # the program, with the fitted numbers in place
    weights: list[FittedWeight]
    rows: list[FittedRow] = field(repr=False)
    log_likelihood: float
    rmse: float
    converged: bool
    starts: int
    agreeing_starts: int
    held_out_log_likelihood: float | None
    held_out_rmse: float | None
