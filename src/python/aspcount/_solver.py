"""One handle of the library. Its methods block, and turn statuses into exceptions."""
from __future__ import annotations

import itertools
import weakref
from collections import deque
from collections.abc import Callable, Iterator
from ctypes import c_double
from typing import Any

from . import _values, errors
from ._header import aspcount_option, aspcount_status, library
from .options import Settings
from .results import Result

ERRORS: dict[int, type[errors.Error]] = {
    aspcount_status.BAD_INPUT: errors.InputError,
    aspcount_status.BAD_USE: errors.UsageError,
    aspcount_status.OUT_OF_MEMORY: errors.MemoryLimitError,
    aspcount_status.OUT_OF_TIME: errors.TimeLimitError,
    aspcount_status.CANCELLED: errors.Cancelled,
    aspcount_status.INTERNAL_FAULT: errors.InternalError,
}


class Solver:
    def __init__(self) -> None:
        self._handle = library.aspcount_new()
        if not self._handle:
            raise MemoryError
        # At exit a thread may still be at work on it.
        weakref.finalize(self, library.aspcount_free, self._handle).atexit = False
        self.is_loaded = False
        self.advice: deque[errors.Diagnostic] = deque()  # from calls that succeeded

    def each(self, function: Callable[..., Any], *arguments: object) -> Iterator[Any]:
        """What a function such as aspcount_file_at gives, up to its null."""
        found = (function(self._handle, index, *arguments) for index in itertools.count())
        return itertools.takewhile(bool, found)

    def call(self, function: Callable[..., int], *arguments: object) -> None:
        status = function(self._handle, *arguments)
        if status != aspcount_status.OK:
            raise self._error(status)
        if library.aspcount_diagnostic_at(self._handle, 0):
            self.advice.extend(self._diagnostics())

    def _diagnostics(self) -> tuple[errors.Diagnostic, ...]:
        return tuple(_values.diagnostic(pointer[0])
                     for pointer in self.each(library.aspcount_diagnostic_at))

    def _error(self, status: int) -> errors.Error:
        kind, diagnostics = ERRORS[status], self._diagnostics()
        lines = [diagnostic.text for diagnostic in diagnostics]
        if issubclass(kind, errors.Stopped) or not lines:
            lines.insert(0, library.aspcount_status_text(status).decode())
        error = kind("\n".join(lines))
        error.diagnostics = diagnostics
        if isinstance(error, errors.Stopped):
            error.result = self.result()
        return error

    def configure(self, settings: Settings) -> None:
        for option in aspcount_option:
            self.call(library.aspcount_set, option, settings.values.get(option, 0))
        self.call(library.aspcount_set_approximate, settings.tolerance, settings.confidence)
        self.call(library.aspcount_set_time_limit, settings.time_limit)
        library.aspcount_clear_literals(self._handle)
        for literal in settings.questions:
            self.call(library.aspcount_ask, literal)
        for literal in settings.assumptions:
            self.call(library.aspcount_assume, literal)

    def result(self) -> Result:
        value = c_double()
        statistics = {name.decode(): value.value
                      for name in self.each(library.aspcount_statistic_at, value)}
        return _values.result(library.aspcount_last_result(self._handle)[0], statistics)

    def cancel(self) -> None:
        library.aspcount_cancel(self._handle)

    def forget_cancellation(self) -> None:
        """One that came too late for its call would stop the next, so a call is made for it."""
        self.cancel()
        library.aspcount_ground(self._handle)
