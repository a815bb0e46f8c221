"""Every kind of input gets the answer that SymPy, or a formula, gives."""

import doctest
import math
import pickle
import random
import re
import runpy
import subprocess
import sys
from pathlib import Path
from typing import Any

import numpy as np
import pytest
import sympy
from sympy.combinatorics import Permutation, PermutationGroup
from sympy.combinatorics.named_groups import DihedralGroup

import groupsift

S4 = [[1, 0, 2, 3], [1, 2, 3, 0]]


def run_in_sympy(group: Any, folder: Path, **options: Any) -> dict[str, Any]:
    script = folder / "converted.py"
    script.write_text(groupsift.convert(group, to="sympy", **options).text)
    return runpy.run_path(str(script))


def random_group(seed: int) -> PermutationGroup:
    """Two generators on random parts of up to twelve points."""
    rng = random.Random(seed)
    degree = rng.randint(3, 12)
    cycles = (rng.sample(range(degree), rng.randint(1, degree)) for _ in range(2))
    return PermutationGroup([Permutation([cycle], size=degree) for cycle in cycles])


@pytest.mark.parametrize(
    "group",
    [
        S4,
        [[2, 1, 3, 4], [2, 3, 4, 1]],
        [tuple(images) for images in S4],
        *(np.array(S4, dtype=dtype) for dtype in ["i8", "i4", "u4", "u8", "u1", ">i8", ">u4"]),
        np.asfortranarray(S4),
        [np.array(images) for images in S4],
        [Permutation(images) for images in S4],
        PermutationGroup([Permutation(images) for images in S4]),
        [[(1, 2)], [(1, 2, 3, 4)]],
        ["(1,2)", "(1,2,3,4)"],
        "Group((1,2), (1,2,3,4))",
        b"12 1 4 2\n2 1 3 4\n2 3 4 1",
    ],
)
def test_every_spelling_of_a_group(group: Any) -> None:
    answer = groupsift.giant(group)
    assert (answer.group, answer.degree, answer.certainty) == ("symmetric", 4, "proved")


@pytest.mark.parametrize("seed", range(40))
def test_agrees_with_sympy_and_with_what_it_prints(seed: int) -> None:
    group = random_group(seed)
    expected = (group.order(), group.degree)
    for spelling in [group, str(group), repr(group.generators), sympy.srepr(group)]:
        answer = groupsift.order(spelling, prove=True)
        assert (answer.order, answer.degree) == expected, spelling
    assert bool(groupsift.giant(group)) == (2 * group.order() >= math.factorial(group.degree))


@pytest.mark.parametrize("seed", range(20))
def test_sympy_reads_what_convert_writes(seed: int, tmp_path: Path) -> None:
    group = random_group(seed)
    names = run_in_sympy(group, tmp_path)
    assert names["G"].generators == group.generators


def test_matrices(tmp_path: Path) -> None:
    rows = [[3, 1, 4], [1, 5, 9], [2, 6, -5]]
    expected = [c % 101 for c in reversed(sympy.Matrix(rows).charpoly().all_coeffs())]
    for matrix in [rows, np.array(rows), sympy.Matrix(rows)]:
        assert groupsift.charpoly(matrix, field=101).charpoly == expected
    names = run_in_sympy([rows], tmp_path, field=101)
    assert [int(c) % 101 for c in reversed(names["generators"][0].charpoly())] == expected
    assert groupsift.order([[[1, 1], [0, 1]], [[0, 1], [1, 0]]], field=2).order == 6
    assert len(groupsift.answers("ppd", [rows, rows], field=101)) == 2


def test_polynomials_and_graphs() -> None:
    x = sympy.Symbol("x")
    for polynomial in [x**5 + 20 * x + 16, sympy.Poly(x**5 + 20 * x + 16), [16, 20, 0, 0, 0, 1]]:
        assert groupsift.galois(polynomial).group == "alternating"
    assert groupsift.galois([10**5000 + 1, 0, 1]).group == "symmetric"
    hexagon = [(i, (i + 1) % 6) for i in range(6)]
    assert groupsift.circulant(hexagon, group=DihedralGroup(6)).canonical == [1, 5]
    assert groupsift.circulant([{i, (i + 1) % 7, (i + 3) % 7} for i in range(7)])
    assert not groupsift.isomorphic(hexagon, [(i, (i + 2) % 6) for i in range(6)])


def test_the_other_commands(tmp_path: Path) -> None:
    (tmp_path / "group").write_text("M11")
    assert groupsift.factors(tmp_path / "group").factors == [{"name": "M11", "multiplicity": 1}]
    assert groupsift.order("Sym(3000)").order == math.factorial(3000)
    assert groupsift.cycle_base([1, 2, 0]).cycles in (["(0,1,2)"], ["(0,2,1)"])
    assert groupsift.giant("(3,5,7), (3,5)", moved_points=True)
    assert len(groupsift.compare("simple", S4).backends) >= 3
    assert "sparse" in groupsift.backends().permutation


def test_answers_print_and_pickle() -> None:
    answer = groupsift.giant(S4)
    assert pickle.loads(pickle.dumps(answer)) == answer
    assert repr(answer).startswith("<groupsift.giant: ") and "proved" in str(answer)
    assert "group" in dir(answer) and not hasattr(answer, "colour")


@pytest.mark.parametrize(
    ("group", "words"),
    [
        ([[0, 0]], "twice"),
        ([[1, -1]], "natural"),
        (np.array([[2**32, 1]]), "natural"),
        ([[1, 0.5]], "natural"),
        ("(1,2", "closed"),
        (Path("/no/such/file"), "such"),
    ],
)
def test_bad_input_raises(group: Any, words: str) -> None:
    with pytest.raises(groupsift.InputError, match=words):
        groupsift.giant(group)


def test_tuples_are_not_guessed() -> None:
    with pytest.raises(TypeError, match="cycle"):
        groupsift.giant([(1, 2), (1, 2, 3)])


def test_the_stubs_name_every_function() -> None:
    stubs = Path(groupsift.__file__).with_suffix(".pyi").read_text()
    functions = {name for name in vars(groupsift)["__all__"] if name.islower()}
    assert set(re.findall(r"def (\w+)", stubs)) == functions


def test_the_examples() -> None:
    assert doctest.testmod(groupsift) == (0, 3)
    script = Path(__file__).parents[1] / "examples" / "census.py"
    lines = subprocess.check_output([sys.executable, script], text=True).splitlines()
    counts = {group: int(count) for group, count in map(str.split, lines)}
    # Dixon: all but about 1/n of the pairs give a giant, and a quarter of those are even.
    assert sum(counts.values()) == 2000
    assert counts["other"] < 100 and 400 < counts["alternating"] < 600
