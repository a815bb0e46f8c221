"""Jobs on permutation groups and circulant graphs."""

from __future__ import annotations

import json
import math
import re
from collections.abc import Callable, Iterator, Mapping
from functools import partial
from pathlib import Path
from typing import Any

import groups
import numpy as np
from groups import Group
from harness import Contest, Job, gap, python

SYMPY_GIANT = """
import time
from sympy.combinatorics import Permutation, PermutationGroup
rows = open({path!r}).read().splitlines()
group = PermutationGroup([Permutation._af_new([int(x) - 1 for x in row.split(",")]) for row in rows])
start = time.perf_counter()
answer = group.is_alt_sym(eps=1e-9)
print("RESULT", time.perf_counter() - start, str(answer).lower())
"""

GAP_CYCLE_BASE = """
CycleBase := function(group)
  local n, base, class;
  n := LargestMovedPoint(group); base := [];
  for class in ConjugacyClasses(group) do
    if CycleLength(Representative(class), 1) = n
        and not ForAny(base, cycle -> ForAny(PrimeResidues(n), k -> cycle^k in class)) then
      Add(base, Representative(class));
    fi;
  od;
  return base;
end;
"""


def save(folder: Path, group: Group) -> tuple[str, str]:
    """Writes a group for us and for GAP. Returns our file, and GAP's code for reading its own."""
    rows = [",".join(map(str, (g + 1).tolist())) for g in groups.relabelled(group)]
    ours, theirs = folder / "group.txt", folder / "group.g"
    ours.write_text("\n".join(rows) + "\n")
    theirs.write_text("images := [" + ",".join(f"[{row}]" for row in rows) + "];\n")
    return str(ours), f'Read("{theirs}"); group := Group(List(images, PermList));'


def repeated(folder: Path, group: Group) -> list[str]:
    """Our arguments for five copies of a group: GAP, too, repeats a short job in one process."""
    line = json.dumps([(g + 1).tolist() for g in groups.relabelled(group)])
    (folder / "batch.txt").write_text(f"{line}\n" * 5)
    return ["--batch", str(folder / "batch.txt")]


def giant(folder: Path, build: Callable[[], Group]) -> Contest:
    group = build()
    path, setup = save(folder, group)
    arguments = ["giant", *(repeated(folder, group) if len(group[0]) <= 10**5 else [path])]
    test = "IsNaturalSymmetricGroup(group) or IsNaturalAlternatingGroup(group)"
    peers = {
        "GAP": gap(folder / "gap.g", setup, test),
        "SymPy": python(folder / "giant.py", SYMPY_GIANT.format(path=path)),
    }
    return Contest(arguments, lambda report: str(report["giant"]).lower(), peers)


def simple_order(name: str) -> int:
    """The orders of the simple groups that occur in these jobs."""
    number = int(re.findall(r"\d+", name)[-1])
    if name[0] == "A":
        return int(np.prod(np.arange(3, number + 1, dtype=object)))
    if name[0] == "L":
        d = int(re.findall(r"\d+", name)[0])
        general = math.prod(number**d - number**i for i in range(d))
        return int(general // (number - 1) // math.gcd(d, number - 1))
    return {"C": number, "M": 7920}[name[0]]


def order_modulo_a_prime(report: Mapping[str, Any]) -> str:
    prime, order = 2**61 - 1, 1
    for factor in report["factors"]:
        order = order * pow(simple_order(factor["name"]), factor["multiplicity"], prime) % prime
    return str(order)


def factors(folder: Path, build: Callable[[], Group]) -> Contest:
    """recog finds the order and a composition tree; GAP's own series is slower on all of these."""
    path, setup = save(folder, build())
    recog = gap(
        folder / "recog.g",
        f'LoadPackage("recog", false); {setup}',
        "Size(RecogniseGroup(group))",
        "result mod (2^61 - 1)",
    )
    return Contest(["factors", path], order_modulo_a_prime, {"recog": recog})


def cycle_base(folder: Path, build: Callable[[], Group]) -> Contest:
    path, setup = save(folder, build())
    peers = {"GAP": gap(folder / "gap.g", setup + GAP_CYCLE_BASE, "Length(CycleBase(group))")}
    return Contest(["cycle-base", path], lambda report: str(len(report["cycles"])), peers)


def circulant(folder: Path, size: int, is_joined: Callable[[int], bool]) -> Contest:
    names, path = np.random.default_rng(0).permutation(size) + 1, folder / "graph.dimacs"
    edges = [
        (names[i], names[j])
        for j in range(size)
        for i in range(j)
        if is_joined(min(j - i, size - j + i))
    ]
    path.write_text(f"p edge {size} {len(edges)}\n" + "".join(f"e {a} {b}\n" for a, b in edges))
    return Contest(["circulant", str(path)], lambda report: str(report["circulant"]), {})


def jobs(folder: Path) -> Iterator[Job]:
    for degree in [10**k for k in range(2, 8)]:
        build = partial(groups.random_pair, degree)
        yield Job("Giants", "two random permutations", degree, partial(giant, folder, build))
    for prime in [1009, 10007, 100003, 999983]:
        build = partial(groups.projective_line, prime)
        yield Job("Giants", "L2(p), no giant", prime + 1, partial(giant, folder, build))

    line, s10, s100 = groups.projective_line, groups.symmetric(10), groups.symmetric(100)
    composite: list[tuple[str, int, Callable[[], Group]]] = [
        ("L2(7) wr S5 on words", 8**5, lambda: groups.on_words(line(7), groups.symmetric(5))),
        ("PGL(2,31) wr S32", 1024, lambda: groups.wreath(line(31, 3), groups.symmetric(32))),
        ("tower of L3(2)", 343, lambda: groups.tower(groups.fano(), 3)),
        ("tower of S10", 1000, lambda: groups.tower(s10, 3)),
        ("tower of M11", 1331, lambda: groups.tower(groups.mathieu_11(), 3)),
        ("tower of S10, random generators", 1000, lambda: groups.scrambled(groups.tower(s10, 3))),
        ("S100 wr S100, random generators", 10**4, lambda: groups.scrambled(groups.tower(s100, 2))),
        ("L2(101) × L2(101)", 515100, lambda: groups.two_sided(line(101))),
    ]
    composite += [("L2(p)", p + 1, partial(line, p)) for p in [1009, 10007, 100003, 999983]]
    composite += [("AGL(d,2)", 2**d, partial(groups.affine, d)) for d in [10, 13, 17, 20]]
    for name, degree, make in composite:
        yield Job("Composition factors", name, degree, partial(factors, folder, make))

    towers = [("tower of C3", groups.cyclic(3), 7), ("tower of S5", groups.symmetric(5), 5)]
    for name, group, highest in towers:
        for height in range(2, highest + 1):
            build = partial(groups.tower, group, height)
            yield Job(
                "Cycle bases", name, len(group[0]) ** height, partial(cycle_base, folder, build)
            )
    for height in range(3, 8):
        build = partial(groups.in_tower, 3, height)
        yield Job("Cycle bases", "in a tower of C3", 3**height, partial(cycle_base, folder, build))

    dense = np.random.default_rng(2).random(501) < 0.5
    graphs: dict[str, Callable[[int], bool]] = {
        "sparse": lambda s: s in (1, 37, 210),
        "dense": lambda s: bool(dense[s]),
        "disconnected": lambda s: s in (20, 140),
        "lexicographic product": lambda s: s % 100 in (1, 99) or s == 100,
        "complete multipartite": lambda s: s % 10 != 0,
    }
    for name, is_joined in graphs.items():
        yield Job("Circulant graphs", name, 1000, partial(circulant, folder, 1000, is_joined))
