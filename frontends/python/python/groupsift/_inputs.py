"""Python's objects as inputs: lists of images where they are that, and otherwise text.

NumPy and SymPy are recognised by their attributes, so neither is imported or needed.
"""

from collections.abc import Iterable
from decimal import Decimal
from numbers import Integral
from os import PathLike
from typing import Any, Protocol


class Oracle(Protocol):
    """A group that only hands out random elements. Error bounds assume that they are uniform."""

    @property
    def degree(self) -> int:
        """The number of points."""

    def draw(self) -> Iterable[int]:
        """Returns the lengths of the cycles of a random element, fixed points included."""


def prepare(value: Any, *, takes_images: bool) -> bytes | PathLike[str] | list[object]:
    if isinstance(value, bytes | PathLike):
        return value
    if isinstance(value, str):
        return value.encode()
    generators = _generators(value) if takes_images else None
    return as_text(value).encode() if generators is None else generators


def _generators(value: Any) -> list[object] | None:
    """The lists of images in a permutation, a group or a list of generators."""
    if _is_flat(value) or hasattr(value, "array_form"):
        value = [value]
    elif hasattr(value, "is_alt_sym"):
        value = value.generators
    if not _is_sequence(value):
        return None
    generators = [getattr(generator, "array_form", generator) for generator in value]
    if not all(map(_is_flat, generators)):
        return None
    if any(
        isinstance(g, tuple) and (0 not in g or len(g) != len(generators[0])) for g in generators
    ):
        raise TypeError("a tuple may be a cycle or a list of images: pass text, or lists")
    return generators


def _is_sequence(value: Any) -> bool:
    return isinstance(value, list | tuple | range) or getattr(value, "ndim", 0) > 0


def _is_flat(value: Any) -> bool:
    return _is_sequence(value) and len(value) > 0 and isinstance(value[0], Integral)


def as_text(value: Any) -> str:
    if isinstance(value, Integral):
        # `str` refuses an integer of many digits.
        return str(Decimal(int(value)))
    if hasattr(value, "is_alt_sym"):
        return as_text(value.generators)
    if hasattr(value, "array_form"):
        return as_text(value.array_form)
    if hasattr(value, "tolist") and hasattr(value, "shape"):
        return as_text(value.tolist())
    if isinstance(value, list | tuple | set | frozenset | range):
        plain = all(type(item) is int and item.bit_length() < 64 for item in value)
        brackets = (
            "()"
            if isinstance(value, tuple)
            else "{}"
            if isinstance(value, set | frozenset)
            else "[]"
        )
        return brackets[0] + ",".join(map(str if plain else as_text, value)) + brackets[1]
    return str(value)
