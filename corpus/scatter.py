#!/usr/bin/env python3
"""Plots predicted against observed shares as SVG, one panel for each result in JSON.

The results are those of --fit or --predict. One that has --folds gets a second panel, with the
shares of the rows that were held out.
"""
import argparse
import json
import math
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from html import escape
from pathlib import Path
from typing import Any

SIDE, LEFT, TOP, GAP, BOTTOM = 220, 56, 46, 46, 48
FITTED, UNSEEN = "#0b62a4", "#c4511a"


@dataclass
class Point:
    """A row of a table. The shares are percentages."""
    given: str
    outcome: str
    observed: float
    predicted: float


@dataclass
class Panel:
    title: str
    points: list[Point]
    colour: str


def points_of(fit: dict[str, Any], share: str = "predicted_share") -> list[Point]:
    return [Point(" ".join(row["given"]), " ".join(row["observed"]),
                  100 * row["observed_share"], 100 * row[share])
            for row in fit["rows"]]


def root_mean_square_error(points: list[Point]) -> float:
    return math.sqrt(sum((p.predicted - p.observed) ** 2 for p in points) / len(points))


def text(x: float, y: float, words: object, style: str = 'text-anchor="middle"') -> str:
    return f'<text x="{x:.0f}" y="{y:.0f}" {style}>{escape(str(words))}</text>'


def draw_panel(panel: Panel) -> Iterator[str]:
    """The origin is the top left corner of the square."""
    scale = SIDE / 100
    error = root_mean_square_error(panel.points)
    yield text(SIDE / 2, -24, panel.title, 'text-anchor="middle" font-weight="bold"')
    yield text(SIDE / 2, -8, f"root mean square error {error:.1f}")
    yield f'<rect width="{SIDE}" height="{SIDE}" fill="#f5f5f5"/>'
    for tick in range(0, 101, 25):
        place = tick * scale
        yield f'<path d="M0 {place:.0f}h{SIDE}M{place:.0f} 0v{SIDE}" stroke="#ddd"/>'
        yield text(place, SIDE + 16, tick)
        yield text(-6, SIDE - place + 4, tick, 'text-anchor="end"')
    yield f'<path d="M0 {SIDE}L{SIDE} 0" stroke="#888"/>'
    radius, opacity = (2, 0.45) if len(panel.points) > 100 else (4, 0.8)
    yield f'<g fill="{panel.colour}" fill-opacity="{opacity}">'
    for point in panel.points:
        yield (f'<circle cx="{point.observed * scale:.1f}"'
               f' cy="{SIDE - point.predicted * scale:.1f}" r="{radius}">'
               f'<title>{escape(point.given)}: {escape(point.outcome)}</title></circle>')
    yield "</g>"


def draw(columns: list[list[Panel]]) -> Iterator[str]:
    step = TOP + SIDE + 24
    width = LEFT + len(columns) * (SIDE + GAP)
    height = max(map(len, columns)) * step - 24 + BOTTOM
    yield (f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}"'
           ' font-family="sans-serif" font-size="12" fill="#333">')
    yield f'<rect width="{width}" height="{height}" fill="white"/>'
    for across, column in enumerate(columns):
        for down, panel in enumerate(column):
            yield f'<g transform="translate({LEFT + across * (SIDE + GAP)} {TOP + down * step})">'
            yield from draw_panel(panel)
            yield "</g>"
    yield text((LEFT + width - GAP) / 2, height - 10, "share of people, in percent")
    yield text(-height / 2, 18, "share in the model, in percent",
               'text-anchor="middle" transform="rotate(-90)"')
    yield "</svg>"


def panels_of(name: str, result: dict[str, Any]) -> list[Panel]:
    if "prediction" in result:
        return [Panel(name, points_of(result["prediction"]), UNSEEN)]
    fit = result["fit"]
    panels = [Panel(name, points_of(fit), FITTED)]
    if "held_out_rmse" in fit:
        panels.append(Panel(f"{name}, held out", points_of(fit, "held_out_share"), UNSEEN))
    return panels


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("results", nargs="+", type=Path, metavar="RESULT.json")
    columns = []
    for path in parser.parse_args().results:
        try:
            columns.append(panels_of(path.stem, json.loads(path.read_bytes())))
        except OSError as error:
            sys.exit(f"{path}: {error.strerror}")
        except (ValueError, KeyError, TypeError):
            sys.exit(f"{path}: this is not a result of aspcount --json with --fit or --predict")
    print("\n".join(draw(columns)))


if __name__ == "__main__":
    main()
