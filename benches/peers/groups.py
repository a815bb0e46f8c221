"""Permutation groups as lists of NumPy arrays of images."""

from __future__ import annotations

import functools

import numpy as np
from numpy.typing import NDArray

Permutation = NDArray[np.int64]
Group = list[Permutation]


def cycle(degree: int, *points: int) -> Permutation:
    images = np.arange(degree)
    images[list(points)] = [*points[1:], points[0]]
    return images


def cyclic(degree: int) -> Group:
    return [(np.arange(degree) + 1) % degree]


def symmetric(degree: int) -> Group:
    return [*cyclic(degree), cycle(degree, 0, 1)]


def random_pair(degree: int) -> Group:
    random = np.random.default_rng(degree)
    return [random.permutation(degree), random.permutation(degree)]


def fano() -> Group:
    return [*cyclic(7), cycle(7, 2, 4)[cycle(7, 5, 6)]]


def mathieu_11() -> Group:
    return [*cyclic(11), cycle(11, 2, 6, 10, 7)[cycle(11, 3, 9, 4, 5)]]


def projective_line(prime: int, multiplier: int = 1) -> Group:
    """PSL(2, p), or PGL(2, p) if the multiplier is no square. The last point is infinity."""
    points = np.arange(prime)
    flip = np.array([prime, *(-pow(x, -1, prime) % prime for x in range(1, prime)), 0])
    maps = [points + 1] + ([points * multiplier] if multiplier > 1 else [])
    return [flip, *(np.append(images % prime, prime) for images in maps)]


def affine(dimension: int) -> Group:
    """AGL(d, 2): a translation, a transvection, and a turn of the coordinates."""
    x = np.arange(2**dimension)
    return [x ^ 1, x ^ (x >> 1 & 1), x >> 1 | (x & 1) << (dimension - 1)]


def wreath(base: Group, top: Group) -> Group:
    size, count = len(base[0]), len(top[0])
    on_first_block = [np.append(g, np.arange(size, size * count)) for g in base]
    return on_first_block + [np.add.outer(h * size, np.arange(size)).ravel() for h in top]


def tower(group: Group, height: int) -> Group:
    return functools.reduce(wreath, [group] * height)


def in_tower(prime: int, height: int) -> Group:
    """A full cycle and a random element of a tower of C_p. Above height 2 they give only part of it."""
    random, element = np.random.default_rng(height), np.zeros(1, dtype=np.int64)
    for _ in range(height):
        size = len(element)
        turned = (np.arange(prime)[:, None] + random.integers(prime, size=size)) % prime
        element = (element + size * turned).ravel()
    return [*cyclic(prime**height), element]


def on_words(base: Group, top: Group) -> Group:
    words = np.arange(len(base[0]) ** len(top[0])).reshape([len(base[0])] * len(top[0]))
    return [words[g].ravel() for g in base] + [words.transpose(h).ravel() for h in top]


def two_sided(line: Group) -> Group:
    """T x T on the elements of T = PSL(2, p), each known by the images of three points."""
    size = len(line[0])

    def key(elements: NDArray[np.int64]) -> Permutation:
        return np.asarray(elements[:, :3] @ np.array([1, size, size * size]))

    frontier = np.arange(size, dtype=np.int16)[None, :]
    found, seen = [], np.zeros(size**3, dtype=bool)
    while len(frontier):
        keys, first = np.unique(key(frontier.astype(np.int64)), return_index=True)
        found.append(frontier[first[~seen[keys]]])
        seen[keys] = True
        frontier = np.concatenate([g.astype(np.int16)[found[-1]] for g in line])
    elements = np.concatenate(found)
    numbers = np.zeros(size**3, dtype=np.int64)
    numbers[key(elements[:, :3].astype(np.int64))] = np.arange(len(elements))
    right = [numbers[key(g[elements[:, :3]])] for g in line]
    return right + [numbers[key(elements[:, g[:3]].astype(np.int64))] for g in line]


def relabelled(group: Group) -> Group:
    names = np.random.default_rng(0).permutation(len(group[0]))
    return [names[g[np.argsort(names)]] for g in group]


def scrambled(group: Group) -> Group:
    """The same group, with generators that give nothing away."""
    random, group = np.random.default_rng(1), list(group)
    for _ in range(40 * len(group)):
        i, j = random.choice(len(group), 2, replace=False)
        group[i] = group[j][group[i]]
    return group
