"""How often a test repeats: `make test` is quick, and `make test LONG=yes` is thorough."""
import os
from typing import TypeVar

Choice = TypeVar("Choice")


def rounds(quick: Choice, thorough: Choice) -> Choice:
    return thorough if os.environ.get("LONG") == "yes" else quick


def command_for_many_runs() -> str:
    """A sanitizer is slow to start, so only the long rounds pay for it hundreds of times."""
    return os.environ[rounds("ASPCOUNT_RELEASE", "ASPCOUNT")]
