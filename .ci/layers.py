#!/usr/bin/env python3
"""Checks that each file includes only from the folders that docs/architecture.md allows it.

That page's table of layers is the rule: a row's first cell names a folder, and its last cell all
that the folder may include besides itself.
"""
import re
import sys
from collections.abc import Iterator
from pathlib import Path

PAGE = Path("docs/architecture.md")
PUBLIC_HEADER = "aspcount.h"


def allowed_by_folder() -> dict[str, set[str]]:
    rows = re.findall(r"^\| `src/(\w+)` \|.*\|(.*)\|$", PAGE.read_text(), re.MULTILINE)
    return {folder: {folder, *re.findall(r"`([\w.]+)`", cell)} for folder, cell in rows}


def folder_of(path: Path) -> str:
    """The folder just below src/ that holds a file, at whatever depth."""
    parts = path.resolve().relative_to(Path.cwd()).parts
    return parts[1] if parts[0] == "src" else parts[0]


def layer_of(header: str, including: Path) -> str | None:
    """The folder of src/ that a header is in, the public header's name, or None for the system."""
    for place in (including.parent, Path("include"), Path("src")):
        if (place / header).is_file():
            found = (place / header).resolve()
            return found.name if found.name == PUBLIC_HEADER else folder_of(found)
    return None


def faults(path: Path, allowed: dict[str, set[str]]) -> Iterator[str]:
    folder = folder_of(path)
    if path.name != PUBLIC_HEADER and folder not in allowed:
        yield f"{path}: {PAGE} has no row for src/{folder}"
        return
    for number, line in enumerate(path.read_text().splitlines(), 1):
        if include := re.match(r'\s*#\s*include\s*["<](.*?)[">]', line):
            layer = layer_of(include[1], path)
            if layer and layer not in allowed.get(folder, set()):
                yield f"{path}:{number}: {folder} may not include {include[1]}"


def main() -> None:
    allowed = allowed_by_folder()
    found = [fault for name in sys.argv[1:] for fault in faults(Path(name), allowed)]
    if found:
        sys.exit("\n".join(found))


if __name__ == "__main__":
    main()
