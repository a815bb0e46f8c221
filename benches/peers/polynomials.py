"""Jobs on Galois groups."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

from harness import TIMED, Contest, Job, copies, python

FLINT_GALOIS = """
def test(f):
    "Irreducibility, then Jordan's criterion: a cycle of prime length between n/2 and n - 2."
    n, p = f.degree(), 1
    assert len(f.factor()[1]) == 1
    while p := p + 1:
        if flint.fmpz(p).is_prime() and (reduced := flint.nmod_poly(f, p)).degree() == n:
            factors = reduced.factor()[1]
            m = max(h.degree() for h, _ in factors)
            if all(k == 1 for _, k in factors) and n / 2 < m < n - 2 and flint.fmpz(m).is_prime():
                return f.resultant(f.derivative()) * (-1) ** (n // 2) * f[n]

summary = lambda discriminant: "alternating" if discriminant.is_square() else "symmetric"
report(test, flint.fmpz_poly(coefficients))
"""


def galois(folder: Path, build: Callable[[int], list[int]], n: int) -> Contest:
    coefficients, path = build(n), folder / "polynomial.txt"
    terms = [f"{c:+}*x^{i}" for i, c in enumerate(coefficients) if c]
    path.write_text((" ".join(reversed(terms)).removeprefix("+") + "\n") * copies(n))
    given = f"coefficients = {coefficients}\n"
    peers = {"FLINT": python(folder / "on_flint.py", TIMED + given + FLINT_GALOIS)}
    return Contest(["galois", str(path)], lambda report: str(report["group"]), peers)


def trinomial(n: int) -> list[int]:
    return [-1, -1, *[0] * (n - 2), 1]


def exponential(n: int) -> list[int]:
    return [math.factorial(n) // math.factorial(k) for k in range(n + 1)]


def jobs(folder: Path) -> Iterator[Job]:
    families = [
        ("x^n - x - 1", trinomial, [10, 100, 1000]),
        ("truncated exponential", exponential, [8, 40, 200]),
    ]
    for series, build, degrees in families:
        for n in degrees:
            yield Job("Galois groups", series, n, partial(galois, folder, build, n))
