"""Where a record stands in its file, and what is wrong with unusable input."""

import sys
from collections.abc import Iterable
from difflib import get_close_matches
from typing import Literal, NamedTuple

# Looking for the nearest name is slow among thousands, and past the first errors it helps little.
MOST_SUGGESTIONS = 50


class Source(NamedTuple):
    """A place in an input. In a workbook `line` is the row; 0 stands for the file as a whole."""

    file: str
    line: int = 0
    sheet: str = ""
    cell: str = ""

    def __str__(self) -> str:
        if self.sheet:
            return f"{self.file}:{self.sheet}!{self.cell}".removesuffix("!")
        return f"{self.file}:{self.line}" if self.line else self.file


class Problem(NamedTuple):
    source: Source
    cause: str

    def __str__(self) -> str:
        return f"{self.source}: {self.cause}"


class InputError(Exception):
    """The input cannot be used. `problems` lists every cause found, each with its place."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = tuple(sorted(set(problems)))
        super().__init__("\n".join(map(str, self.problems)))


def unusable(source: Source, cause: str) -> InputError:
    """An error with a single cause."""
    return InputError([Problem(source, cause)])


def inaccessible(name: object, verb: Literal["read", "written"], error: OSError) -> InputError:
    cause = f"The file cannot be {verb}: {error.strerror or error}."
    if isinstance(error, PermissionError) and sys.platform == "win32":
        cause += " If it is open in another program, close it there."
    return unusable(Source(str(name)), cause)


def _is_one_slip(typed: str, meant: str) -> bool:
    """Whether one character is wrong, added or left out, or two neighbours are swapped."""
    if abs(len(typed) - len(meant)) > 1:
        return False
    start = 0
    while start < len(typed) and typed[start] == meant[start : start + 1]:
        start += 1
    a, b = typed[start:], meant[start:]
    return a[1:] in (b, b[1:]) or a == b[1:] or (a[:2] == b[1::-1] and a[2:] == b[2:])


def suggestion(word: str, choices: Iterable[str]) -> str:
    """A sentence with the valid names nearest to `word`, or with all names if none is near."""
    by_folded = {choice.casefold(): choice for choice in sorted(choices)}
    typed = word.casefold()[:80]
    slips = [name for name in by_folded if len(typed) > 2 and _is_one_slip(typed, name)]
    swaps = [name for name in slips if sorted(name) == sorted(typed)]
    nearest = [typed] if typed in by_folded else swaps or slips
    if not 0 < len(nearest) <= 3:
        nearest = get_close_matches(typed, nearest or by_folded, n=1, cutoff=0.5)
    if nearest:
        return f" Did you mean {' or '.join(repr(by_folded[name]) for name in nearest)}?"
    if 0 < len(by_folded) <= 30:
        return f" Valid here: {', '.join(by_folded.values())}."
    return ""
