"""A program's source, kept so that a second solver can load the very same program."""
from __future__ import annotations

import os
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Union

from ._header import aspcount_language, library
from ._solver import Solver
from ._values import encoded
from .errors import InputError, UsageError

Path = Union[str, "os.PathLike[str]"]
Constants = Mapping[str, Union[int, str]]

FILE_NAME = re.compile(r"[\w./~-]+\.(lp|asp|aspif|pl)")  # no program ends so without a comment


@dataclass(frozen=True)
class Part:
    name: bytes
    text: bytes | None  # or else the name is a path for the library to read


def part_of_text(name: str, text: str | bytes) -> Part:
    if isinstance(text, os.PathLike) or isinstance(text, str) and FILE_NAME.fullmatch(text):
        raise UsageError(f"{os.fspath(text)!r} is a path and no program: use Program.from_files")
    if not isinstance(text, (str, bytes)):
        raise TypeError(f"a program must be str or bytes, not {type(text).__name__}")
    return Part(encoded(name), encoded(text) if isinstance(text, str) else text)


def parts_of_files(paths: Iterable[Path]) -> list[Part]:
    """Their texts, so that what becomes of the files does not matter.

    Only the library can follow an #include and tell which file it has seen before. So where that is
    needed, it is given the paths.
    """
    texts, regular, identities = [], [], set()
    for path in paths:
        with open(os.fspath(path), "rb") as file:
            texts.append(Part(os.fsencode(path), file.read()))
            status = os.fstat(file.fileno())
        identities.add((status.st_dev, status.st_ino))
        regular.append(os.path.isfile(path) and os.fspath(path) != "-")
    # Without its zero bytes, the word is found in UTF-16 and UTF-32 too.
    includes = any(b"#include" in (part.text or b"").replace(b"\0", b"") for part in texts)
    if not includes and len(identities) == len(texts):
        return texts
    return [Part(part.name, None) if is_file else part for part, is_file in zip(texts, regular)]


class Source:
    def __init__(self, parts: list[Part], constants: Constants | None, problog: bool) -> None:
        self._parts = parts
        self._definitions = [encoded(f"{name}={term}") for name, term in (constants or {}).items()]
        self._language = aspcount_language.PROBLOG if problog else aspcount_language.CLINGO
        self._stamps: set[tuple[bytes, int, int, int]] | None = None  # as at the first load

    def names(self) -> list[str]:
        return [os.fsdecode(part.name) for part in self._parts]

    def new_solver(self) -> Solver:
        """It is still to be loaded, but knows in which language to read literals."""
        solver = Solver()
        solver.call(library.aspcount_set_language, self._language)
        return solver

    def load(self, solver: Solver) -> None:
        for definition in self._definitions:
            solver.call(library.aspcount_define, definition)
        for part in self._parts:
            if part.text is None:
                solver.call(library.aspcount_load_file, part.name)
            else:
                solver.call(library.aspcount_load_text, part.name, part.text, len(part.text))

        stamps = set(map(_stamp, solver.each(library.aspcount_file_at)))
        if self._stamps is None:
            self._stamps = stamps
        elif changed := stamps ^ self._stamps:
            raise InputError(f"{os.fsdecode(min(changed)[0])!r} has changed since the program was "
                             "read, and this call must read it again: make a new Program")
        else:
            solver.advice.clear()  # it was given the first time
        solver.is_loaded = True


def _stamp(path: bytes) -> tuple[bytes, int, int, int]:
    status = os.stat(path)
    return path, status.st_ino, status.st_size, status.st_mtime_ns
