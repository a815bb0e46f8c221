"""Jobs on matrices over finite fields."""

from __future__ import annotations

import json
import math
import subprocess
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
from harness import PROGRAM, TIMED, Contest, Job, Peer, copies, gap, peer, python

FLINT_MATRIX = """
rows = (row if p < 10 else row.split() for row in open(path).read().splitlines()[1 : d + 1])
matrix = flint.nmod_mat([list(map(int, row)) for row in rows], p)
"""

FLINT_CHARPOLY = """
summary = lambda c: sum((i + 1) * int(a) for i, a in enumerate(c.coeffs()))
report(flint.nmod_mat.charpoly, matrix)
"""

FLINT_PPD = """
def psi(m):
    primitive = p**m - 1
    for r, _ in flint.fmpz(m).factor():
        while (common := math.gcd(primitive, p ** (m // int(r)) - 1)) > 1:
            primitive //= common
    return (p**m - 1) // primitive

def test(matrix):
    h = max((f for f, _ in matrix.charpoly().factor()[1]), key=flint.nmod_poly.degree)
    return 0 if x.pow_mod(exponent, h).is_one() else h.degree()

x, summary, exponent = flint.nmod_poly([0, 1], p), int, psi(degree)
report(test, matrix)
"""

FFLAS = """
#include <chrono>
#include <fstream>
#include <givaro/givpoly1.h>
#include <givaro/modular-balanced.h>
#include <fflas-ffpack/ffpack/ffpack.h>

template <class Float> void race(const char* path, long p, size_t d) {
    using Field = Givaro::ModularBalanced<Float>;
    const Field field(p);
    const Givaro::Poly1Dom<Field> ring(field);
    typename Field::RandIter random(field);
    std::ifstream file(path);
    std::string header;
    std::getline(file, header);
    std::vector<Float> matrix(d * d);
    for (auto& entry : matrix) {
        long code = 0;
        if (char digit; p < 10 && file >> digit) code = digit - '0'; else file >> code;
        field.init(entry, int64_t(code));
    }
    typename Givaro::Poly1Dom<Field>::Element c;
    double best = 1e9, spent = 0;
    for (int run = 0; run < 200 && spent < 1; run++) {
        auto copy = matrix;
        c.clear();
        const auto start = std::chrono::steady_clock::now();
        FFPACK::CharPoly(ring, c, d, copy.data(), d, random);
        const std::chrono::duration<double> took = std::chrono::steady_clock::now() - start;
        best = std::min(best, took.count());
        spent += took.count();
    }
    long checksum = 0;
    for (size_t i = 0; i < c.size(); i++) checksum += (i + 1) * ((long(c[i]) + p) % p);
    printf("RESULT %.9f %ld\\n", best, checksum);
}

int main(int, char** words) {
    const long p = atol(words[2]);
    (p < 256 ? race<float> : race<double>)(words[1], p, atol(words[3]));
}
"""

GAP_MATRIX = """
LoadPackage("cvec", false); LoadPackage("recog", false);
field := GF({q});
table := List([0 .. {q} - 1], code -> Z({q})^0 * ValuePol(CoefficientsQadic(code, {p}), Z({q})));
table[1] := Zero(field);
row := function(line)
  local entries;
  if {q} < 10 then entries := table{{INTLIST_STRING(line, 1) - 47}};
  else entries := table{{List(SplitString(line, " "), Int) + 1}}; fi;
  ConvertToVectorRep(entries, {q});
  return entries;
end;
matrix := List(SplitString(StringFile("{path}"), "\\n"){{[2 .. {d} + 1]}}, row);
ConvertToMatrixRep(matrix, {q});
checksum := c -> List(CoefficientsOfUnivariatePolynomial(c), a -> Position(table, a) - 1) * [1 .. {d} + 1];
"""

GAP_METHODS = {
    "GAP": ("", "CharacteristicPolynomial(field, field, matrix, 1)"),
    "cvec": ("matrix := CMat(matrix);", "CharacteristicPolynomialOfMatrix(matrix).poly"),
}


@dataclass(frozen=True)
class Sample:
    """A MeatAxe file of an invertible matrix over GF(q). It has a factor of degree above d/2, so
    that no test ends before its last step."""

    path: Path
    q: int
    d: int
    degree: int

    @property
    def p(self) -> int:
        return next((p for p in range(2, math.isqrt(self.q) + 1) if self.q % p == 0), self.q)

    def flint(self, job: str) -> dict[str, Peer]:
        """python-flint has matrices over prime fields alone."""
        given = f"path, p, d, degree = {(str(self.path), self.q, self.d, self.degree)!r}\n"
        script = TIMED + given + FLINT_MATRIX + job
        return (
            {"FLINT": python(self.path.with_name("on_flint.py"), script)}
            if self.p == self.q
            else {}
        )

    def gap(self, method: str, job: str, summary: str) -> Peer:
        """Times `job`, in which `{}` is the characteristic polynomial by one of `GAP_METHODS`."""
        conversion, polynomial = GAP_METHODS[method]
        setup = GAP_MATRIX.format(path=self.path, q=self.q, p=self.p, d=self.d) + conversion
        script = self.path.with_name(f"{method}.g")
        return gap(script, setup, job.format(polynomial), f"CallFuncList({summary}, [result])")


def sample(folder: Path, q: int, d: int) -> Sample:
    random, path = np.random.default_rng(d), folder / "matrix.txt"

    def row() -> str:
        codes = random.integers(q, size=d)
        digits = (codes + ord("0")).astype(np.uint8)
        return (digits.tobytes().decode() if q < 10 else " ".join(map(str, codes))) + "\n"

    while True:
        text = f"matrix field={q} rows={d} cols={d}\n" + "".join(row() for _ in range(d))
        path.write_text(text)
        report = json.loads(subprocess.check_output([PROGRAM, "charpoly", "--json", path]))
        if report["charpoly"][0] != 0 and 2 * report["factor_degrees"][-1] > d:
            path.write_text(text * copies(d))
            return Sample(path, q, d, report["factor_degrees"][-1])


def fflas(folder: Path, matrix: Sample) -> Peer:
    program = folder / "fflas"
    if not program.exists():
        libraries = ["-lopenblas", "-lgivaro", "-lgmpxx", "-lgmp"]
        command = [
            "g++",
            "-O2",
            "-march=native",
            "-DNDEBUG",
            "-w",
            "-xc++",
            "-",
            "-o",
            str(program),
            *libraries,
        ]
        subprocess.run(command, input=FFLAS, text=True, check=True)
    environment = {"OPENBLAS_NUM_THREADS": "1"}
    # OpenBLAS takes a processor that it does not know for a very old one.
    flags = Path("/proc/cpuinfo").read_text().split()
    if core := "SkylakeX" if "avx512vl" in flags else "Haswell" if "avx2" in flags else None:
        environment["OPENBLAS_CORETYPE"] = core
    return peer([str(program), str(matrix.path), str(matrix.q), str(matrix.d)], environment)


def checksum(report: Mapping[str, Any]) -> str:
    return str(sum((i + 1) * code for i, code in enumerate(report["charpoly"])))


def characteristic_polynomial(folder: Path, q: int, d: int) -> Contest:
    matrix = sample(folder, q, d)
    peers = matrix.flint(FLINT_CHARPOLY)
    if q <= 256:
        peers |= {method: matrix.gap(method, "{}", "checksum") for method in GAP_METHODS}
    if 2 < matrix.p == q < 2**26:
        peers["FFLAS-FFPACK"] = fflas(folder, matrix)
    return Contest(["charpoly", "--unfactored", str(matrix.path)], checksum, peers)


def ppd_degree(report: Mapping[str, Any]) -> str:
    return str(report["m"] if report["m"] in report["e"] else 0)


def whole_test(folder: Path, q: int, d: int) -> Contest:
    """The peers take one power, for e = m. We settle every e, and are checked on that one."""
    matrix = sample(folder, q, d)
    peers = matrix.flint(FLINT_PPD)
    if q <= 256:
        test = f"IsPpdElement(field, {{}}, {d}, {q}, 1)"
        degree = "function(r) if r = false then return 0; fi; return r[1]; end"
        peers["recog"] = matrix.gap("cvec" if matrix.p == q else "GAP", test, degree)
    return Contest(["abundant", "--family", "GL", str(matrix.path)], ppd_degree, peers)


DIMENSIONS = {
    2: [200, 2000, 10000],
    3: [100, 1000, 3000],
    7: [20],
    9: [50, 500, 1500],
    251: [100, 1000, 3000],
    256: [50, 500, 1500],
    65521: [50, 500, 1500],
    2**31 - 1: [50, 500, 1500],
}


def jobs(folder: Path) -> Iterator[Job]:
    for section, contest in [
        ("Characteristic polynomials", characteristic_polynomial),
        ("Abundance", whole_test),
    ]:
        for q, dimensions in DIMENSIONS.items():
            for d in dimensions:
                yield Job(section, f"GF({q})", d, partial(contest, folder, q, d))
