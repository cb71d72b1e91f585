#!/usr/bin/env python3
"""Checks the shape of src/ as a whole: the names of types, the sizes of folders, and circles.

A circle is a set of .c files that use each other's functions, directly or through one another. The
table under "Circles" in docs/architecture.md lists those that are allowed, each with its reason.
"""
import re
import sys
from collections import Counter, defaultdict
from collections.abc import Iterator
from pathlib import Path

PAGE = Path("docs/architecture.md")
SOURCE = Path("src")
MOST_FILES = 24
WITHOUT_CIRCLES = ("ground", "reason")


def code_of(path: Path) -> str:
    """Without comments, strings, characters and the preprocessor's lines."""
    noise = r"""/\*.*?\*/|//[^\n]*|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|^#(?:\\\n|[^\n])*"""
    return re.sub(noise, " ", path.read_text(), flags=re.DOTALL | re.MULTILINE)


def outline_of(path: Path) -> str:
    """The code with "@" for each outermost pair of braces and what it holds."""
    code, replaced = code_of(path), 1
    while replaced:
        code, replaced = re.subn(r"\{[^{}]*\}", " @ ", code)
    return code


def types_defined_in(header: Path) -> set[str]:
    """A "typedef struct Name Name;" only declares. It defines where no header gives the body."""
    outline = outline_of(header)
    names = set(re.findall(r"\b(?:struct|union|enum)\s+(\w+)\s*@", outline))
    for typedef in re.findall(r"\btypedef\b(?!\s+struct\s+(\w+)\s+\1\s*;)([^;]*);", outline):
        name = re.search(r"\(\s*\*\s*(\w+)\s*\)\s*\(|(\w+)\s*(?:\[.*\]\s*)?$", typedef[1])
        if name:
            names.add(name[1] or name[2])
    return names


def twice_defined_types() -> Iterator[str]:
    homes: dict[str, set[Path]] = defaultdict(set)
    for header in SOURCE.rglob("*.h"):
        for name in types_defined_in(header):
            homes[name].add(header)
    # An opaque type is declared in a header, and has its body in the file of the same name.
    for header in SOURCE.rglob("*.h"):
        body = header.with_suffix(".c")
        for name in re.findall(r"\btypedef\s+struct\s+(\w+)\s+\1\s*;", code_of(header)):
            if body.exists() and name in types_defined_in(body):
                homes[name].add(header)
    for name, headers in sorted(homes.items()):
        if len(headers) > 1:
            yield f"the type {name} is defined in {' and '.join(map(str, sorted(headers)))}"


def crowded_folders() -> Iterator[str]:
    sizes = Counter(path.parent for path in SOURCE.rglob("*")
                    if path.is_file() and "node_modules" not in path.parts)
    for folder, size in sorted(sizes.items()):
        if size > MOST_FILES:
            yield f"{folder} has {size} files, and may have {MOST_FILES}"


def functions_offered_by(path: Path) -> set[str]:
    found = re.findall(r"^(\w[^;@=()]*?)\b(\w+)\([^;@]*\)\s*@", outline_of(path), re.MULTILINE)
    return {name for kind, name in found if "static" not in kind.split()}


def circles_in(folder: Path) -> set[frozenset[Path]]:
    """The strongly connected components, by Warshall's transitive closure."""
    files = sorted(folder.rglob("*.c"))
    offered = {path: functions_offered_by(path) for path in files}
    reached = {}
    for path in files:
        # What stands in the outline alone is declared and not used. A member is no function.
        words = Counter(re.findall(r"(?<![\w.])(?<!->)\w+", code_of(path)))
        used = set(words - Counter(re.findall(r"\w+", outline_of(path))))
        reached[path] = {other for other in files if other != path and used & offered[other]}
    for middle in files:
        for path in files:
            if middle in reached[path]:
                reached[path] |= reached[middle]
    return {frozenset(other for other in reached[path] if path in reached[other])
            for path in files if path in reached[path]}


def listed_circles() -> set[frozenset[Path]]:
    section = PAGE.read_text().partition("# Circles\n")[2].partition("\n#")[0]
    rows = re.findall(r"^\|([^|]*`[^|]*)\| *\w.*\|$", section, re.MULTILINE)
    return {frozenset(map(Path, re.findall(r"`(.*?)`", files))) for files in rows}


def unexplained_circles() -> Iterator[str]:
    found = {circle for folder in WITHOUT_CIRCLES for circle in circles_in(SOURCE / folder)}
    listed = listed_circles()
    for circle in sorted(found ^ listed, key=sorted):
        files = ", ".join(f"`{path}`" for path in sorted(circle))
        yield (f"{PAGE} gives no reason for the circle of {files}" if circle in found
               else f"{PAGE} lists a circle that is not there: {files}")


def main() -> None:
    found = [*twice_defined_types(), *crowded_folders(), *unexplained_circles()]
    if found:
        sys.exit("\n".join(found))


if __name__ == "__main__":
    main()
