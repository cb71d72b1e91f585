"""Time against size, for aspcount and clingo, as an SVG picture with one panel for each family."""
import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from measure import Bench, Case, Run

SIZES = {
    "independent-sets": range(2, 21),
    "dominoes": range(2, 19, 2),
    "reliability": range(2, 11),
    "hamilton-grid": range(2, 11, 2),
}
COLOURS = {"aspcount": "#0b62a4", "clingo": "#c4511a"}
TICKS = {0.001: "1 ms", 0.01: "10 ms", 0.1: "0.1 s", 1: "1 s", 10: "10 s"}
LEFT, TOP, WIDTH, HEIGHT, GAP = 56, 56, 190, 220, 22

Curve = dict[int, Run]


@dataclass
class Panel:
    family: str
    curves: dict[str, Curve]


def curve(sizes: range, run: Callable[[int], Run]) -> Curve:
    """Ends with the first size that does not finish."""
    points = {}
    for n in sizes:
        result = run(n)
        if not result.trouble or result.was_stopped:
            points[n] = result
        if result.trouble:
            break
    return points


def measure_panel(bench: Bench, family: Case) -> Panel:
    """Our count is checked where cases.tsv has it, and clingo's must equal ours."""
    sizes = SIZES[family.name]
    counts = {case.n: case.count for case in bench.cases("counting", "frontier")
              if case.name == family.name}

    def case(n: int) -> Case:
        return Case("plot", family.program, n, "-", counts.get(n))

    ours = curve(sizes, lambda n: bench.aspcount(case(n), limit=bench.short_limit))
    counts |= {n: run.result for n, run in ours.items() if not run.trouble}
    peer = curve(sizes, lambda n: bench.clingo(case(n), limit=bench.short_limit))
    return Panel(family.name, {"aspcount": ours, "clingo": peer})


def text(x: float, y: float, words: object, anchor: str = "middle", colour: str = "#333") -> str:
    return f'<text x="{x:.0f}" y="{y:.0f}" text-anchor="{anchor}" fill="{colour}">{words}</text>'


def height_of(seconds: float) -> float:
    low, high = min(TICKS) / 2, max(TICKS) * 2
    return TOP + HEIGHT * math.log(high / min(max(seconds, low), high)) / math.log(high / low)


def draw_panel(panel: Panel, left: int) -> Iterator[str]:
    sizes = SIZES[panel.family]

    def place_of(n: int) -> float:
        return left + 8 + (WIDTH - 16) * (n - sizes[0]) / (sizes[-1] - sizes[0])

    yield text(left + WIDTH / 2, TOP - 8, panel.family)
    yield f'<rect x="{left}" y="{TOP}" width="{WIDTH}" height="{HEIGHT}" fill="#f5f5f5"/>'
    for tick in TICKS:
        yield f'<path d="M{left} {height_of(tick):.1f}h{WIDTH}" stroke="#ddd"/>'
    for n in range(sizes[0], sizes[-1] + 1, 2 if sizes[-1] <= 10 else 4):
        yield text(place_of(n), TOP + HEIGHT + 16, n)
    for solver, points in panel.curves.items():
        places = [(place_of(n), height_of(run.seconds)) for n, run in points.items()]
        line = " ".join(f"{x:.1f},{y:.1f}" for x, y in places)
        yield f'<polyline points="{line}" fill="none" stroke="{COLOURS[solver]}" stroke-width="2"/>'
        for (x, y), run in zip(places, points.values()):
            yield (f'<circle cx="{x:.1f}" cy="{y:.1f}" r="3" stroke="{COLOURS[solver]}"'
                   f' fill="{"white" if run.was_stopped else COLOURS[solver]}"/>')


def draw(panels: list[Panel], limit: float) -> Iterator[str]:
    width, height = LEFT + len(panels) * (WIDTH + GAP), TOP + HEIGHT + 46
    yield (f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}"'
           ' font-family="sans-serif" font-size="12">')
    yield f'<rect width="{width}" height="{height}" fill="white"/>'
    for index, (solver, colour) in enumerate(COLOURS.items()):
        yield text(LEFT + 90 * index, 20, f"&#9679; {solver}", "start", colour)
    yield text(width - GAP, 20, f"&#9675; stopped after {limit:g} s", "end")
    for tick, words in TICKS.items():
        yield text(LEFT - 6, height_of(tick) + 4, words, "end")
    for index, panel in enumerate(panels):
        yield from draw_panel(panel, LEFT + index * (WIDTH + GAP))
    yield text((LEFT + width) / 2, height - 8, "n, the side of the grid")
    yield "</svg>"


def time_against_size(bench: Bench) -> str:
    panels = [measure_panel(bench, case) for case in bench.cases("counting") if case.name in SIZES]
    return "\n".join(draw(panels, bench.short_limit)) + "\n"
