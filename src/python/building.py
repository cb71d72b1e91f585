"""The steps that setuptools lacks for this package. pyproject.toml names them.

The Makefile builds the library, so that there is one description of how it is compiled.
"""
import importlib.util
import os
import re
import shlex
import shutil
import subprocess
from pathlib import Path

from setuptools.command.build_py import build_py
from setuptools.command.sdist import sdist

try:
    from setuptools.command.bdist_wheel import bdist_wheel
except ImportError:  # before setuptools 70.1
    if not importlib.util.find_spec("wheel"):
        raise SystemExit("aspcount cannot be built without the package wheel, which this Python "
                         "lacks.\nOn Debian or Ubuntu: apt install python3-wheel, and use "
                         "'/usr/bin/python3 -m venv --system-site-packages'") from None
    from wheel.bdist_wheel import bdist_wheel

HEADER = Path("include/aspcount.h")
VERSION = re.findall(r'#define ASPCOUNT_VERSION "(.*)"', HEADER.read_text(encoding="utf-8"))[0]

# By the Makefile's variable: the usual command, and the Debian packages that bring it.
TOOLS = {"MAKE": ("make", "make"), "CC": ("cc", "gcc libc6-dev"), "RE2C": ("re2c", "re2c"),
         "OBJCOPY": ("objcopy", "binutils")}


def tool(variable: str) -> list[str]:
    return shlex.split(os.environ.get(variable) or TOOLS[variable][0])


def make(goals: list[str], needs: list[str]) -> None:
    if not Path("grammar/generated").is_dir():  # a source archive brings its lexers
        needs = [*needs, "RE2C"]
    if missing := [variable for variable in needs if not shutil.which(tool(variable)[0])]:
        raise SystemExit(
            f"aspcount cannot be built without {' and '.join(tool(name)[0] for name in missing)}.\n"
            f"On Debian or Ubuntu: apt install {' '.join(TOOLS[name][1] for name in missing)}")
    if subprocess.call([*tool("MAKE"), "-s", f"-j{os.cpu_count() or 1}", "MODE=release", *goals]):
        raise SystemExit("aspcount cannot be built: make failed, with the messages above")


class BuildWithLibrary(build_py):
    def run(self) -> None:
        make(["libraries"], ["MAKE", "CC", "OBJCOPY"])
        super().run()
        built = Path("build/library/libaspcount.so").resolve()
        own = Path("src/python" if self.editable_mode else self.build_lib, "aspcount", built.name)
        own.unlink(missing_ok=True)
        if self.editable_mode:
            own.symlink_to(built)  # so that it follows each later `make libraries`
        else:
            subprocess.check_call([*tool("OBJCOPY"), "--strip-debug", built, own])


class PlatformWheel(bdist_wheel):
    """The library is for one platform, but through ctypes for every version of Python."""

    def finalize_options(self) -> None:
        self.distribution.has_ext_modules = lambda: True
        super().finalize_options()

    def get_tag(self) -> tuple[str, str, str]:
        return "py3", "none", super().get_tag()[2]


class SourceWithLibrary(sdist):
    """What `make libraries` needs, with the lexers ready, as in the tarball of `make dist`."""

    def make_release_tree(self, base_dir: str, files: list[str]) -> None:
        grammars = sorted(Path("grammar").glob("*.re"))
        lexers = [f"build/generated/{grammar.stem}.c" for grammar in grammars]
        make(lexers, ["MAKE"])
        code = [path for path in Path("src").rglob("*.[ch]") if path.parts[1] != "web"]
        sources = [HEADER, *grammars, *code]
        others = ["Makefile", "docs/python.md", "src/python/building.py"]
        super().make_release_tree(base_dir, sorted({*files, *others, *map(str, sources)}))
        generated = Path(base_dir, "grammar/generated")
        generated.mkdir()
        for lexer in lexers:
            shutil.copy(lexer, generated)
