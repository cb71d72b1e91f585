"""Observations for a fit, as the table that the library reads."""
from __future__ import annotations

import csv
import io
import os
from collections.abc import Iterable, Mapping
from typing import Any, Union

from ._source import Path
from ._values import decoded, encoded
from .options import Literals, literals, real

COLUMNS = ("given", "observed", "count")

Row = Union[tuple[Literals, Literals, float], Mapping[str, Any]]


def table(observations: Path | Iterable[Row]) -> tuple[bytes, bytes]:
    """Its name and its text."""
    if isinstance(observations, (str, os.PathLike)):
        with open(observations, "rb") as file:
            return os.fsencode(observations), file.read()
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(COLUMNS)
    for row in observations:
        cells = [row[name] for name in COLUMNS if name in row] if isinstance(row, Mapping) else row
        if isinstance(cells, str) or len(cells) != len(COLUMNS):
            raise TypeError(f"a row must have given, observed and count, unlike {row!r}")
        given, observed, count = cells
        writer.writerow([_cell(given), _cell(observed),
                         count if isinstance(count, str) else real("a count", count)])
    return b"<table>", encoded(text.getvalue())


def _cell(given: Literals) -> str:
    return decoded(b" ".join(literals(given)))
