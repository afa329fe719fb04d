"""The small turns of English that every layer's messages need."""

from collections.abc import Callable, Iterable
from typing import TypeVar

T = TypeVar("T")


def listed(words: Iterable[str]) -> str:
    """`a, b and c`."""
    *first, last = list(words) or [""]
    return f"{', '.join(first)} and {last}" if first else last


def sentence(words: str) -> str:
    return words[:1].upper() + words[1:] + ("" if words.endswith((".", "?", "!")) else ".")


def continued(words: str) -> str:
    """The start of a sentence, for the middle of another."""
    return words[:1].lower() + words[1:]


def count_of(number: int, noun: str, plural: str = "") -> str:
    return f"{number} {noun if number == 1 else plural or noun + 's'}"


def from_to(ends: Iterable[T], words: Callable[[T], str] = str) -> str:
    """`a to b`, or only `a` if both ends read the same."""
    return " to ".join(dict.fromkeys(map(words, ends)))
