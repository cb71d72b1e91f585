"""Shrinks a case until no single step keeps it failing.

A step drops statements, an option, or a run of tokens whose brackets match. The shrinker knows no
more of the grammar than that: a step that breaks the program just does not fail in the same way.
"""
from __future__ import annotations

import re
from dataclasses import replace
from typing import Callable, Iterator

from cases import Case

TOKEN = re.compile(r'(?:"[^"]*"|[\d./]+::|#sum\+|#?\w+|:-|:~|\.\.|\*\*|[<>!=]=|\S)\s*')
SEPARATORS = {",", ";", ":", ":-", ".", "(", ")", "{", "}", "[", "]"}
OPERATORS = {"+", "-", "*", "/", "\\", "**", "&", "?", "^", "..", "~", "<", "<=", ">", ">=", "=",
             "!=", "@", "not"}


def smaller_lines(line: str) -> Iterator[str]:
    """The line without a run of tokens that starts or ends at punctuation, the longest first; then
    without a pair of brackets; then with 1 for a part in brackets."""
    tokens = TOKEN.findall(line)
    words = [token.strip() for token in tokens] + ["."]
    marks = SEPARATORS | OPERATORS
    runs, groups = [], []
    for start in range(len(tokens)):
        depth, starts_clean = 0, start == 0 or words[start - 1] in marks
        for end in range(start, len(tokens)):
            depth += (words[end] in "({[") - (words[end] in ")}]")
            if depth < 0 or words[end] == ".":
                break
            if depth == 0 and (words[start] in marks and words[end + 1] in marks
                               or starts_clean and words[end] in marks or start == end):
                runs.append((start, end + 1))
            if depth == 0 and words[start] == "(" and words[end] == ")":
                groups.append((start, end))
    for start, end in sorted(runs, key=lambda span: span[0] - span[1]):
        yield "".join(tokens[:start] + tokens[end:])
    for start, end in groups:
        yield "".join(tokens[:start] + tokens[start + 1:end] + tokens[end + 1:])
        if end > start + 2:
            yield "".join(tokens[:start + 1] + ["1"] + tokens[end:])


class Shrinker:
    def __init__(self, case: Case, fails: Callable[[Case], bool]) -> None:
        self.case = case
        self.fails = fails
        self.tried: set[Case] = set()

    def attempt(self, candidate: Case) -> bool:
        if candidate in self.tried:
            return False
        self.tried.add(candidate)
        if not self.fails(candidate):
            return False
        self.case = candidate
        return True

    def lines(self) -> list[str]:
        return self.case.program.splitlines()

    def attempt_lines(self, start: int, end: int, others: list[str]) -> bool:
        lines = self.lines()
        lines[start:end] = others
        return self.attempt(replace(self.case, program="".join(line + "\n" for line in lines)))

    def drop_lines(self) -> None:
        size = len(self.lines())
        while size := size // 2:
            for start in reversed(range(0, len(self.lines()), size)):
                self.attempt_lines(start, start + size, [])

    def drop_options(self) -> None:
        for option in self.case.options:
            rest = tuple(other for other in self.case.options if other != option)
            self.attempt(replace(self.case, options=rest))

    def drop_tokens(self) -> None:
        for index in range(len(self.lines())):
            while any(self.attempt_lines(index, index + 1, [line])
                      for line in smaller_lines(self.lines()[index])):
                pass


def shrink(case: Case, fails: Callable[[Case], bool]) -> Case:
    shrinker = Shrinker(case, fails)
    before = None
    while shrinker.case != before:
        before = shrinker.case
        shrinker.drop_lines()
        shrinker.drop_options()
        shrinker.drop_tokens()
    return shrinker.case
