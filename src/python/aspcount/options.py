"""The keywords that every call takes, and the library's settings that they stand for."""
from __future__ import annotations

import numbers
import operator
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, Literal, Optional, TypedDict, Union

from ._header import aspcount_engine, aspcount_option
from ._values import encoded
from .errors import UsageError

# One literal, several, or atoms with their truth values.
Literals = Union[str, Iterable[str], Mapping[str, bool]]


class Options(TypedDict, total=False):
    """The command's options of the same names. Those given to Program hold for all its calls."""
    assume: Literals
    optimal: bool
    most_probable: bool
    project: bool
    minimal: bool
    engine: Literal["auto", "enumerate", "decompose", "reference", "rejection", "hashing",
                    "importance"]
    verify: bool
    threads: Optional[int]
    time_limit: Optional[float]  # in seconds, from the start of each call
    memory_limit: Optional[int]  # in bytes


def natural(name: str, value: Any, bits: int = 64) -> int:
    """ctypes would quietly wrap a number that does not fit."""
    if not hasattr(value, "__index__"):
        raise TypeError(f"{name} must be an int, not {type(value).__name__}")
    if not 0 <= operator.index(value) < 1 << bits:
        raise UsageError(f"{name} must be from 0 to 2**{bits} - 1")
    return operator.index(value)


def real(name: str, value: Any) -> float:
    if not isinstance(value, numbers.Real):
        raise TypeError(f"{name} must be a number, not {type(value).__name__}")
    return float(value)


def literals(given: Literals) -> tuple[bytes, ...]:
    def spelt(literal: object, holds: bool = True) -> bytes:
        if not isinstance(literal, str):
            raise TypeError(f"a literal must be a str, not {type(literal).__name__}")
        return encoded(literal if holds else f"not {literal}")

    if isinstance(given, Mapping):
        return tuple(spelt(atom, holds) for atom, holds in given.items())
    if isinstance(given, (str, bytes)) or not isinstance(given, Iterable):
        return (spelt(given),)
    return tuple(map(spelt, given))


def _engine(name: object) -> int:
    engines = {engine.name.lower(): engine for engine in aspcount_engine}
    if name not in engines:
        raise UsageError(f"there is no engine {name!r}: choose from {', '.join(engines)}")
    return engines[str(name)]


@dataclass(frozen=True)
class Settings:
    """All that the library is told before a call, so that no call depends on an earlier one."""
    values: Mapping[aspcount_option, int] = field(default_factory=dict)
    assumptions: tuple[bytes, ...] = ()
    questions: tuple[bytes, ...] = ()
    time_limit: float = 0
    tolerance: float = 0
    confidence: float = 0

    def setting(self, **values: Any) -> Settings:
        """With other values for the library's options, which are named in lower case."""
        checked = {aspcount_option[name.upper()]: natural(name, 0 if value is None else value)
                   for name, value in values.items()}
        return replace(self, values={**self.values, **checked})

    def asking(self, question: tuple[str, ...]) -> Settings:
        """Literals take the place of the program's own questions."""
        return replace(self, questions=literals(question)).setting(asked_only=bool(question))

    def under(self, options: Options) -> Settings:
        """Assumptions add up, and every other option replaces what it was."""
        settings = self
        given: Mapping[str, Any] = options
        for name, value in given.items():
            if name not in Options.__annotations__:
                raise TypeError(f"there is no option {name!r}: the options are "
                                + ", ".join(Options.__annotations__))
            if name == "assume":
                settings = replace(settings, assumptions=self.assumptions + literals(value))
            elif name == "time_limit":
                settings = replace(settings, time_limit=real(name, 0 if value is None else value))
            else:
                settings = settings.setting(**{name: _engine(value) if name == "engine" else value})
        return settings
