#!/usr/bin/env python3
"""Calls libaspcount through ctypes: grounds a program once, then counts under assumptions.

    python3 plausibility.py PROGRAM [LITERAL...]

It prints the plausibility of each literal. $ASPCOUNT_LIBRARY is the path of a library that is not
installed.
"""
import ctypes
import os
import sys
from ctypes import POINTER, c_bool, c_char_p, c_int, c_size_t, c_void_p
from fractions import Fraction


class Result(ctypes.Structure):
    """The start of aspcount_result. The members that are not needed can be left out."""
    _fields_ = [("count", c_char_p), ("complete", c_bool), ("weight", c_char_p)]


class Diagnostic(ctypes.Structure):
    _fields_ = [("severity", c_int), ("message", c_char_p), ("help", c_char_p), ("file", c_char_p),
                ("line", c_size_t), ("column", c_size_t), ("text", c_char_p)]


library = ctypes.CDLL(os.environ.get("ASPCOUNT_LIBRARY", "libaspcount.so"))
library.aspcount_new.restype = c_void_p
library.aspcount_last_result.restype = POINTER(Result)
library.aspcount_diagnostic_at.restype = POINTER(Diagnostic)
library.aspcount_status_text.restype = c_char_p


def require(solver: c_void_p, status: int) -> None:
    index = 0
    while diagnostic := library.aspcount_diagnostic_at(solver, c_size_t(index)):
        sys.stderr.write(diagnostic.contents.text.decode(errors="replace"))
        index += 1
    if status != 0:
        sys.exit(library.aspcount_status_text(status).decode())


def size(solver: c_void_p, *assumptions: str) -> Fraction:
    """The number of answer sets in which the assumptions hold, or their weight."""
    library.aspcount_clear_literals(solver)
    for literal in assumptions:
        require(solver, library.aspcount_assume(solver, literal.encode()))
    require(solver, library.aspcount_count(solver))
    result = library.aspcount_last_result(solver).contents
    return Fraction((result.weight or result.count).decode())


def main(path: str, *literals: str) -> None:
    solver = c_void_p(library.aspcount_new())
    if not solver:
        raise MemoryError
    try:
        require(solver, library.aspcount_load_file(solver, os.fsencode(path)))
        whole = size(solver)
        for literal in literals:
            print(f"{literal}: {size(solver, literal) / (whole or 1)}")
    finally:
        library.aspcount_free(solver)


if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    main(*sys.argv[1:])
