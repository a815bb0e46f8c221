"""Groups of the kinds that people bring, against GAP's own `Size` and against recog.

A row that is marked as a near miss defeats the method that answers the row above it.
"""

from __future__ import annotations

import functools
import itertools
from collections.abc import Callable, Hashable, Iterator
from decimal import Decimal
from functools import partial
from pathlib import Path
from typing import TypeVar

import groups
import numpy as np
from groups import Group, cycle, cyclic, scrambled, symmetric, wreath
from harness import Contest, Job, gap
from permutations import repeated, save

Point = TypeVar("Point", bound=Hashable)
MODULUS = 2**61 - 1


def on_orbit(start: Point, maps: list[Callable[[Point], Point]]) -> Group:
    points, numbers = [start], {start: 0}
    images: list[list[int]] = [[] for _ in maps]
    for point in points:
        for row, image in zip(images, (move(point) for move in maps), strict=True):
            if image not in numbers:
                numbers[image] = len(points)
                points.append(image)
            row.append(numbers[image])
    return [np.array(row) for row in images]


def on_lists(group: Group, length: int, *, ordered: bool = True) -> Group:
    def move(g: list[int], points: tuple[int, ...]) -> tuple[int, ...]:
        images = [g[point] for point in points]
        return tuple(images if ordered else sorted(images))

    return on_orbit(tuple(range(length)), [partial(move, g.tolist()) for g in group])


def on_vectors(matrices: list[groups.Permutation], prime: int) -> Group:
    dimension = len(matrices[0])
    vectors = np.array(list(itertools.product(range(prime), repeat=dimension)))[1:]
    return [vectors @ g % prime @ prime ** np.arange(dimension)[::-1] - 1 for g in matrices]


def special_linear(dimension: int) -> list[groups.Permutation]:
    shear, turn = (
        np.eye(dimension, dtype=np.int64),
        np.roll(np.eye(dimension, dtype=np.int64), 1, 1),
    )
    shear[0, 1], turn[-1, 0] = 1, (-1) ** (dimension + 1)
    return [shear, turn]


def symplectic(dimension: int) -> list[groups.Permutation]:
    """Random transvections of one alternating form."""
    form = np.kron(np.eye(dimension // 2, dtype=np.int64), [[0, 1], [-1, 0]])
    vectors = np.random.default_rng(0).integers(3, size=(2 * dimension, dimension))
    shears = [np.eye(dimension, dtype=np.int64) + np.outer(form @ v, v) for v in vectors]
    return [functools.reduce(lambda a, b: a @ b % 3, shears[i::2]) for i in range(2)]


def dihedral(degree: int) -> Group:
    return [*cyclic(degree), np.arange(degree)[::-1].copy()]


def swaps(degree: int) -> Group:
    return [cycle(degree, i, i + 1) for i in range(degree - 1)]


def grid(rows: Group, columns: Group) -> Group:
    cells = np.arange(len(rows[0]) * len(columns[0])).reshape(len(rows[0]), -1)
    return [cells[g].ravel() for g in rows] + [cells[:, h].ravel() for h in columns]


def binary_code(length: int, dimension: int) -> Group:
    words = np.random.default_rng(0).integers(2, size=(dimension, length))
    return [np.arange(2 * length) ^ np.repeat(word, 2) for word in words]


def side_by_side(group: Group, copies: int) -> Group:
    size = len(group[0])
    first = [np.append(g, np.arange(size, size * copies)) for g in group]
    return [(np.roll(g, size * i) + size * i) % len(g) for i in range(copies) for g in first]


def grigorchuk(height: int) -> Group:
    a = b = c = d = np.zeros(1, dtype=np.int64)
    for _ in range(height):
        half, one = len(a), np.arange(len(a))
        a, b, c, d = (
            np.append(x, y)
            for x, y in [(one + half, one), (a, c + half), (a, d + half), (one, b + half)]
        )
    return [a, b, c, d]


def hanoi(discs: int) -> Group:
    moves = [np.zeros(1, dtype=np.int64)] * 3
    for _ in range(discs):
        size, one = len(moves[0]), np.arange(len(moves[0]))
        moves = [
            np.concatenate(
                [g + peg * size if x == peg else one + (3 - peg - x) * size for x in range(3)]
            )
            for peg, g in enumerate(moves)
        ]
    return moves


def order(folder: Path, group: Group) -> Contest:
    _, setup = save(folder, group)
    residue = "result mod (2^61 - 1)"
    recog = f'LoadPackage("recog", false); {setup}'
    peers = {
        "GAP": gap(folder / "gap.g", setup, "Size(group)", residue),
        "recog": gap(folder / "recog.g", recog, "Size(RecogniseGroup(group))", residue),
    }
    arguments = ["order", *repeated(folder, group)]
    return Contest(arguments, lambda report: str(int(Decimal(report["order"])) % MODULUS), peers)


def jobs(folder: Path) -> Iterator[Job]:
    two, line = cyclic(2), groups.projective_line
    even_signs = cycle(400, 0, 1)[cycle(400, 2, 3)]
    cases: list[tuple[str, int, Callable[[], Group]]] = [
        ("dihedral", 4096, lambda: dihedral(4096)),
        ("torus", 100 * 101, lambda: grid(dihedral(100), dihedral(101))),
        ("S8, regular", 40320, lambda: on_lists(symmetric(8), 8)),
        ("L2(31), regular", 14880, lambda: on_lists(line(31), 3)),
        ("SL(2,101) on vectors", 10200, lambda: on_vectors(special_linear(2), 101)),
        ("SL(8,3) on vectors", 6560, lambda: on_vectors(special_linear(8), 3)),
        ("near miss: Sp(8,3) on vectors", 6560, lambda: on_vectors(symplectic(8), 3)),
        ("hypercube", 2**13, lambda: groups.on_words(two, symmetric(13))),
        ("S16 on halves", 12870, lambda: on_lists(symmetric(16), 8, ordered=False)),
        ("near miss: L2(23) on halves", 6072, lambda: on_lists(line(23), 12, ordered=False)),
        ("S60 on ordered pairs", 3540, lambda: on_lists(symmetric(60), 2)),
        ("rows and columns, by swaps", 40 * 41, lambda: grid(swaps(40), swaps(41))),
        ("signed permutations", 400, lambda: scrambled(wreath(two, symmetric(200)))),
        ("even signs", 400, lambda: [even_signs, *wreath(two, symmetric(200))[1:]]),
        ("near miss: signs under L2(199)", 400, lambda: scrambled(wreath(two, line(199)))),
        ("S4 wr S100", 400, lambda: scrambled(wreath(symmetric(4), symmetric(100)))),
        ("binary code", 1000, lambda: binary_code(500, 100)),
        ("S3 on many orbits", 300, lambda: side_by_side(symmetric(3), 100)),
        ("near miss: the same, mixed", 300, lambda: scrambled(side_by_side(symmetric(3), 100))),
        ("Grigorchuk's group", 512, lambda: grigorchuk(9)),
        ("towers of Hanoi", 729, lambda: hanoi(6)),
    ]

    def prepare(build: Callable[[], Group]) -> Contest:
        return order(folder, build())

    for name, degree, build in cases:
        yield Job("Everyday groups", name, degree, partial(prepare, build))
