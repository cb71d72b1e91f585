#!/usr/bin/env python3
"""Prints a graph as users bring one: facts in no order, under names that mean nothing.

The facts are vertex/1, edge/2 (once for each edge, in either direction), and first/1 and last/1
for the two ends of the graph's natural order, such as opposite corners of a grid.
"""
import argparse
import random
from collections.abc import Callable

Graph = tuple[int, list[tuple[int, int]]]  # the number of vertices, and the edges


def grid(n: int, _: random.Random) -> Graph:
    across = [(v, v + 1) for v in range(n * n) if (v + 1) % n]
    down = [(v, v + n) for v in range(n * n - n)]
    return n * n, across + down


def ring(n: int, _: random.Random) -> Graph:
    return n, [(v, (v + 1) % n) for v in range(n)]


def with_random_edges(n: int, count: int, classes: int, chance: random.Random) -> Graph:
    """No edge joins two vertices of one class, so the classes are a colouring."""
    edges: set[tuple[int, int]] = set()
    while len(edges) < count:
        u, v = sorted((int(chance.random() * n), int(chance.random() * n)))
        if (v - u) % classes:
            edges.add((u, v))
    return n, sorted(edges)


def colourable(n: int, chance: random.Random) -> Graph:
    """Five colours suffice, and the graph is dense enough that they take search to find."""
    return with_random_edges(n, n * 62 // 10, 5, chance)


def sparse(n: int, chance: random.Random) -> Graph:
    """n facts in all, but for first/1 and last/1."""
    return with_random_edges(n // 5, n - n // 5, n, chance)


SHAPES: dict[str, Callable[[int, random.Random], Graph]] = {
    shape.__name__: shape for shape in (grid, ring, colourable, sparse)
}


def facts(shape: str, n: int, seed: int = 1) -> str:
    # Of Python's random numbers, only random() is promised to stay the same across versions.
    chance = random.Random(seed)
    size, edges = SHAPES[shape](n, chance)
    names = [f"v{number}" for number in sorted(range(size), key=lambda _: chance.random())]
    lines = [f"first({names[0]}).", f"last({names[-1]})."]
    lines += [f"vertex({name})." for name in names]
    for u, v in edges:
        if chance.random() < 0.5:
            u, v = v, u
        lines.append(f"edge({names[u]},{names[v]}).")
    return "\n".join(sorted(lines, key=lambda _: chance.random())) + "\n"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("shape", choices=SHAPES)
    parser.add_argument("n", type=int)
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    print(facts(options.shape, options.n, options.seed), end="")


if __name__ == "__main__":
    main()
