"""Solves, counts and explains answer set programs.

>>> import aspcount
>>> program = aspcount.Program("{ a(1..100) }. b :- a(1), a(2).")
>>> program.count()
1267650600228229401496703205376
>>> program.plausibility("b")
Fraction(1, 4)

Start at Program. The manual is docs/python.md in the source.
"""
from ._header import library as _library
from .errors import (Cancelled, Diagnostic, Error, InputError, InternalError, MemoryLimitError,
                     ProgramNote, ProgramWarning, Stopped, TimeLimitError, UsageError)
from .options import Options
from .program import Program
from .results import (AnswerSet, Bounds, Estimate, Explanation, Fit, FittedRow, FittedWeight,
                      Interval, Prediction, Result)

__version__: str = _library.aspcount_version().decode()

__all__ = [
    "AnswerSet", "Bounds", "Cancelled", "Diagnostic", "Error", "Estimate", "Explanation", "Fit",
    "FittedRow", "FittedWeight", "InputError", "InternalError", "Interval", "MemoryLimitError",
    "Options", "Prediction", "Program", "ProgramNote", "ProgramWarning", "Result", "Stopped",
    "TimeLimitError", "UsageError",
]
