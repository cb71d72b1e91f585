"""The package under test: the source tree's for `make test`, or else the one that is installed."""
import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]

if "ASPCOUNT_LIBRARY" in os.environ:
    sys.path.insert(0, str(ROOT / "src/python"))

# The fifth Schur number is 160, so every colouring has a clash, which no search proves in a hurry.
COLOURINGS = "1 { colour(N,1..5) } 1 :- N = 1..161."
CLASH = "colour(X,C), colour(Y,C), colour(X+Y,C), X <= Y"
ENDLESS = f"{COLOURINGS} :- {CLASH}."
RUNAWAY = "n(0). n(X+1) :- n(X)."


def python(script: str) -> "subprocess.Popen[str]":
    """A new interpreter that has imported aspcount, for what could end or upset this one."""
    start = f"import sys; sys.path[:] = {sys.path!r}; import aspcount\n"
    return subprocess.Popen([sys.executable, "-c", start + script], text=True,
                            stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
