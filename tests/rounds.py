"""How often a test repeats: `make test` is quick, and `make test LONG=yes` is thorough."""
import os


def rounds(quick: int, thorough: int) -> int:
    return thorough if os.environ.get("LONG") == "yes" else quick
