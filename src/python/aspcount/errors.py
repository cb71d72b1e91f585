"""What is raised and what is warned of, with the library's diagnostics."""
from __future__ import annotations

from dataclasses import dataclass

from .results import Fit, Result


@dataclass(frozen=True)
class Diagnostic:
    """One message about the program or a call. Without a file, the line and column are 0."""
    severity: str  # "note", "warning" or "error"
    message: str
    help: str | None
    file: str | None
    line: int
    column: int  # in characters, from 1
    end_line: int
    end_column: int  # just past what is marked
    text: str  # all of it, with the source line and a caret

    def __str__(self) -> str:
        return self.text


class Error(Exception):
    """The base of aspcount's exceptions."""
    diagnostics: tuple[Diagnostic, ...] = ()


class InputError(Error, ValueError):
    """A fault in the program, or in a table."""


class UsageError(Error, ValueError):
    """A malformed literal, a value out of range, or options that have no meaning together."""


class InternalError(Error):
    """A fault in aspcount, such as an answer set that fails `verify`."""


class Stopped(Error):
    """A call did not finish. `result` has what was known by then, or `fit` the best fit, if any."""
    result: Result
    fit: Fit | None = None


class TimeLimitError(Stopped, TimeoutError):
    """The time limit was reached."""


class MemoryLimitError(Stopped, MemoryError):
    """The memory limit was reached, or the system had no more."""


class Cancelled(Stopped):
    """Program.cancel was called."""


class ProgramWarning(UserWarning):
    """A likely mistake, such as an atom that no rule derives."""
    diagnostic: Diagnostic


class ProgramNote(ProgramWarning):
    """Something to know about a result, such as that costs were ignored."""
