"""From a seed to a case: a program, and the options to run it with."""
from __future__ import annotations

import re
import shlex
from dataclasses import dataclass
from random import Random

from command_lines import command_line
from graph_programs import GraphGenerator
from ground_programs import Dialect, GroundGenerator
from large_programs import LargeGenerator
from programs_with_variables import VariableGenerator
from total_programs import TotalGenerator

FAMILIES = {"ground": GroundGenerator, "variables": VariableGenerator, "graphs": GraphGenerator,
            "totals": TotalGenerator}
MODES = ("answers", "reasoning", "grounding", "stress", "speed", "command")


@dataclass(frozen=True)
class Case:
    mode: str
    program: str
    options: tuple[str, ...] = ()  # each is one word, as in --name=value
    is_thorough: bool = True  # if not, `auto` is left out and the library may stand for the command

    def values(self, name: str) -> list[str]:
        return [option.partition("=")[2] for option in self.options
                if option.partition("=")[0] == name]

    def has(self, name: str) -> bool:
        return bool(self.values(name))

    def text(self) -> str:
        """A program for any solver, from which read_case gets the case back."""
        return f"% fuzz: {shlex.join((self.mode,) + self.options)}\n{self.program}"


def read_case(text: str) -> Case:
    """A program without the first line that Case.text writes is a case of the first mode."""
    heading = re.match(r"% fuzz: (.+)\n", text)
    if not heading:
        return Case(MODES[0], text)
    mode, *options = shlex.split(heading[1])
    return Case(mode, text[heading.end():], tuple(options))


def reasoning_options(generator: GroundGenerator, projects: bool) -> list[str]:
    def literals(name: str, most: int) -> list[str]:
        return generator.several(
            0, most, lambda: f"{name}={generator.pick('', 'not ')}{generator.plain_atom()}")

    options = literals("--assume", generator.pick(0, 1, 2))
    options += ["--optimal"] if generator.dialect.costs else []
    options += ["--project"] if projects else literals("--question", 2)
    if not generator.dialect.projection:
        options += [name for name in ("--marginals", "--brave", "--cautious")
                    if generator.chance(0.5)]
        if generator.chance(0.3):
            options.append(f"--sample={generator.pick(1, 5, 200)}")
    if generator.chance(0.3):
        options.append("--models=0")
    return options


def stress_options(generator: GroundGenerator, options: list[str]) -> list[str]:
    more = [f"--threads={generator.pick(2, 3, 4)}"]
    if generator.chance(0.5):
        more.append(f"--memory-limit={generator.pick(1, 2, 4)}")
    if generator.chance(0.3):
        more.append("--verify")
    needs_whole = any(re.match("--sample|--models", word) for word in options) or (
        "--optimal" in options and "--verify" in more)
    if generator.chance(0.3) and not needs_whole:
        more.append(f"--shard={generator.pick(2, 3, 5)}")  # all of that many, then merged
    return more


def case_of_seed(seed: int, modern: bool, mode: str | None = None,
                 family: str | None = None) -> Case:
    random = Random(seed)
    drawn_mode = random.choices(MODES, (56, 25, 5, 5, 1, 8))[0]
    drawn_family = random.choices(list(FAMILIES), (40, 46, 8, 6))[0]
    mode, family = mode or drawn_mode, family or drawn_family
    if mode == "speed":
        return Case(mode, LargeGenerator(random, Dialect(modern)).program())

    if mode == "command":
        dialect = Dialect(modern, costs=random.random() < 0.5, projection=random.random() < 0.15)
        generator = FAMILIES[family](random, dialect)
        return Case(mode, generator.program(), tuple(command_line(generator)))

    reasons = mode in ("reasoning", "stress")
    projects = reasons and random.random() < 0.25
    share_with_costs = 0.8 if family == "totals" else 0.35
    dialect = Dialect(modern, costs=reasons and random.random() < share_with_costs,
                      weights=reasons and not projects and random.random() < 0.3,
                      projection=projects and random.random() < 0.5)
    generator = FAMILIES[family](random, dialect)
    program = generator.program()

    options = reasoning_options(generator, projects) if reasons else []
    if mode == "stress":
        options += stress_options(generator, options)
    if generator.uses("constants", 0.2):
        options.append(f"--const=k={random.randint(0, 3)}")
    return Case(mode, program, tuple(options), mode == "stress" or random.random() < 0.1)
