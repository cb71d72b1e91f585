"""Copies the library's strings and structs into Python's values, and text the other way."""
from __future__ import annotations

import json
import os
from fractions import Fraction
from typing import Any

from . import _header as c
from ._numbers import fraction, integer
from .errors import Diagnostic, UsageError
from .results import (Bounds, Estimate, Explanation, Fit, FittedRow, FittedWeight, Interval,
                      Prediction, Result)


def encoded(text: str) -> bytes:
    """C would take a NUL for the end, and so quietly read something else."""
    if "\0" in text:
        before = text[:text.index("\0")]
        raise UsageError(f"text must not hold a NUL character, as it does after {before[-40:]!r}")
    return text.encode("utf-8", "surrogateescape")


def decoded(text: bytes) -> str:
    return text.decode("utf-8", "surrogateescape")


def atoms(source: c.aspcount_atoms) -> tuple[str, ...]:
    return tuple(map(decoded, source.items[:source.count]))


def _set_at(pointer: Any) -> frozenset[str] | None:
    return frozenset(atoms(pointer[0])) if pointer else None


def _structs(pointers: Any, count: int) -> list[Any]:
    return [pointer[0] for pointer in pointers[:count]]


def _shares(pointers: Any, count: int) -> dict[str, Any]:
    return {", ".join(atoms(share.literals)): share for share in _structs(pointers, count)}


def diagnostic(source: c.aspcount_diagnostic) -> Diagnostic:
    return Diagnostic(
        c.aspcount_severity(source.severity).name.lower(), decoded(source.message),
        source.help and decoded(source.help), source.file and os.fsdecode(source.file),
        source.line, source.column, source.end_line, source.end_column,
        source.text.decode(errors="replace").rstrip("\n"))


def _estimate(source: c.aspcount_estimate) -> Estimate:
    def intervals(pointers: Any, count: int) -> dict[str, Interval[float]]:
        return {name: Interval(share.plausibility, share.low, share.high)
                for name, share in _shares(pointers, count).items()}

    weights = (source.weight, source.weight_low, source.weight_high)
    return Estimate(
        Interval(integer(source.count), integer(source.low), integer(source.high)),
        source.weight and Interval(*(Fraction(weight.decode()) for weight in weights)),
        intervals(source.questions, source.question_count),
        intervals(source.marginals, source.marginal_count),
        source.confidence, source.proved, source.method.decode())


def result(source: c.aspcount_result, statistics: dict[str, float]) -> Result:
    questions = _shares(source.questions, source.question_count)
    marginals = _shares(source.marginals, source.marginal_count)
    count, costs = integer(source.count), tuple(source.optimum[:source.optimum_count])
    return Result(
        count=count,
        complete=source.complete,
        weight=source.weight and fraction(source.weight),
        questions={name: fraction(share.ratio) for name, share in questions.items()},
        marginals={name: fraction(share.ratio) for name, share in marginals.items()},
        bounds={name: Bounds(fraction(share.lower), fraction(share.upper))
                for name, share in (questions | marginals).items() if share.lower},
        brave=_set_at(source.brave),
        cautious=_set_at(source.cautious),
        samples=[frozenset(atoms(sample)) for sample in source.samples[:source.sample_count]],
        optimum=costs if source.optimum_proven and (costs or count) else None,
        estimate=_estimate(source.estimate[0]) if source.estimate else None,
        best_cost=costs if costs and not source.optimum_proven else None,
        lower_bound=tuple(source.lower_bound[:len(costs)]) if source.lower_bound else None,
        best_answer_set=_set_at(source.best_answer_set),
        statistics=statistics)


def exact_estimate(exact: Result) -> Estimate:
    def points(shares: dict[str, Fraction]) -> dict[str, Interval[float]]:
        return {name: Interval(*[float(share)] * 3) for name, share in shares.items()}

    weight = None if exact.weight is None else Interval(*[exact.weight] * 3)
    return Estimate(Interval(*[exact.count] * 3), weight, points(exact.questions),
                    points(exact.marginals), confidence=1.0, proved=True, method="exact")


def explanation(source: c.aspcount_explanation) -> Explanation:
    return Explanation(source.verdict, decoded(source.text).rstrip("\n"), json.loads(source.json),
                       source.dot and decoded(source.dot))


def prediction(source: c.aspcount_fit) -> Prediction:
    rows = [FittedRow(atoms(row.given), atoms(row.observed), row.count, row.observed_share,
                      row.predicted_share, row.held_out_share if source.folds else None)
            for row in _structs(source.rows, source.row_count)]
    return Prediction(rows, source.log_likelihood, source.rmse)


def fit(source: c.aspcount_fit) -> Fit:
    def held_out(figure: float) -> float | None:
        return figure if source.folds else None

    weights = [FittedWeight(decoded(weight.head), weight.value, weight.standard_error or None,
                            weight.determined, os.fsdecode(rule.file), rule.line)
               for rule in _structs(source.rules, source.rule_count)
               for weight in _structs(rule.weights, rule.weight_count)]
    rows = prediction(source).rows
    return Fit(decoded(source.program), weights, rows, source.log_likelihood, source.rmse,
               source.converged, source.starts, source.agreeing_starts,
               held_out(source.held_out_log_likelihood), held_out(source.held_out_rmse))
