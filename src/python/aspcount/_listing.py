"""Answer sets on demand, from a library that pushes them at a visitor."""
from __future__ import annotations

from collections import deque
from collections.abc import Generator
from typing import Any

from . import _values
from ._calls import Call, Pool
from ._header import aspcount_visitor, library
from ._solver import Solver
from .options import Settings
from .results import AnswerSet

# The search runs this far ahead, since a switch of threads costs more than a small answer set.
ATOMS_AHEAD = 4096


def answer_sets(pool: Pool, settings: Settings, most: int) -> Generator[AnswerSet, None, None]:
    """`most` is 0 for all."""
    found: deque[AnswerSet] = deque()
    room = ATOMS_AHEAD

    def visit(atoms: Any) -> bool:
        nonlocal room
        answer_set = frozenset(_values.atoms(atoms[0]))
        found.append(answer_set)
        room -= 1 + len(answer_set)
        if room > 0:
            return True
        room = ATOMS_AHEAD
        return call.pause()

    def work(solver: Solver) -> None:
        solver.call(library.aspcount_ground)
        solver.call(library.aspcount_list, most, aspcount_visitor(call.guarded(visit)), None)

    with Call(pool) as call:
        call.start(settings, work)
        has_ended = False
        while not has_ended:
            has_ended, is_paused = call.glance(), call.is_paused
            while found:
                yield found.popleft()
            if is_paused:
                call.resume()
        call.finish()
