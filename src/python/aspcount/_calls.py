"""Runs each call on a thread of its own, with a solver that nothing else is using.

The caller only waits, in Python. So Ctrl-C reaches it at once, the size of its stack does not
matter, and a listing can stay suspended inside the library between two answer sets.
"""
from __future__ import annotations

import _thread
import os
import sys
import threading
import warnings
from collections import deque
from collections.abc import Callable
from contextlib import suppress
from queue import Empty, SimpleQueue

from ._solver import Solver
from ._source import Source
from .errors import Diagnostic, ProgramNote, ProgramWarning
from .options import Settings

STACK_BYTES = 16 << 20  # twice what the most deeply nested program needs
GLANCE_SECONDS = 0.02  # a signal that another thread took does not end a wait
STOPPING_SECONDS = 0.5  # a call that needs longer to stop does so unattended

_stack_size_lock = threading.RLock()
os.register_at_fork(before=_stack_size_lock.acquire, after_in_parent=_stack_size_lock.release,
                    after_in_child=_stack_size_lock.release)


def _start_with_deep_stack(function: Callable[..., None], *arguments: object) -> None:
    """Python has one stack size for all new threads, so it is put back.

    Thread.start will not do: Ctrl-C in the middle of it can come out as a RuntimeError.
    """
    with _stack_size_lock:
        usual = threading.stack_size(STACK_BYTES)
        try:
            _thread.start_new_thread(function, arguments)
        finally:
            threading.stack_size(usual)


def _warn(diagnostic: Diagnostic) -> None:
    """As from the line that called the package."""
    warning = (ProgramNote if diagnostic.severity == "note" else ProgramWarning)(diagnostic.text)
    warning.diagnostic = diagnostic
    level, frame = 1, sys._getframe()
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    warnings.warn(warning, stacklevel=level)


class Pool:
    """The solvers of one program. There is one, unless calls overlap."""

    def __init__(self, source: Source) -> None:
        self.source = source
        # No lock guards these, since a finaliser or a signal handler may come at any moment.
        self.idle: deque[Solver] = deque()
        self.busy: set[Solver] = set()

    def borrow(self) -> Solver:
        try:
            solver = self.idle.pop()
        except IndexError:
            solver = self.source.new_solver()
        solver.forget_cancellation()
        self.busy.add(solver)
        return solver

    def cancel(self) -> None:
        for solver in self.busy.copy():
            solver.cancel()


class Call:
    """A `with` block has the solver. Leaving it, by whatever exception too, stops the work."""

    def __init__(self, pool: Pool) -> None:
        self._pool = pool
        self._is_working = self.is_paused = False
        self._failures: list[BaseException] = []
        self._news: SimpleQueue[None] = SimpleQueue()
        self._answers: SimpleQueue[bool] = SimpleQueue()

    def __enter__(self) -> Call:
        self.solver = self._pool.borrow()
        return self

    def __exit__(self, *_: object) -> None:
        if self._is_working:
            self.solver.cancel()
            self._answers.put(False)
        for _glance in range(int(STOPPING_SECONDS / GLANCE_SECONDS)):
            if self._is_working and not sys.is_finalizing():
                self._await_news()
        self._failures.clear()
        self._pool.busy.discard(self.solver)
        if self.solver.is_loaded and not self._is_working:
            self.solver.advice.clear()
            self._pool.idle.append(self.solver)

    # ---- On the caller's thread ----

    def start(self, settings: Settings, work: Callable[[Solver], object]) -> None:
        self._is_working = True
        _start_with_deep_stack(self._work, settings, work)

    def _await_news(self) -> None:
        with suppress(Empty):
            self._news.get(timeout=GLANCE_SECONDS)

    def glance(self) -> bool:
        """Waits a moment, or until the work pauses or ends, and says whether it has ended."""
        self._await_news()
        has_ended = not self._is_working
        while self.solver.advice and self.solver.is_loaded:
            _warn(self.solver.advice.popleft())
        return has_ended

    def resume(self) -> None:
        self.is_paused = False
        self._answers.put(True)

    def finish(self) -> None:
        while self._is_working or self.solver.advice and self.solver.is_loaded:
            self.glance()
        if self._failures:
            raise self._failures.pop(0)

    # ---- On the call's own thread ----

    def _work(self, settings: Settings, work: Callable[[Solver], object]) -> None:
        try:
            self.solver.configure(settings)
            if not self.solver.is_loaded:
                self._pool.source.load(self.solver)
            work(self.solver)
        except BaseException as failure:
            self._failures.append(failure)
        self._is_working = False
        self._news.put(None)

    def pause(self) -> bool:
        """Until the caller resumes the work, or leaves the block, which gives False."""
        self.is_paused = True
        self._news.put(None)
        return self._answers.get()

    def guarded(self, callback: Callable[..., bool]) -> Callable[..., bool]:
        """ctypes would print an exception in a callback, and let the call seem to succeed."""
        def guard(_context: object, *arguments: object) -> bool:
            try:
                return callback(*arguments)
            except BaseException as failure:
                self._failures.append(failure)
                return False
        return guard
