"""What the heading of a column says: which key it stands for, and in which unit."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from compliance.metrology.quantities import Dimension, unit_factor
from compliance.records.syntax.spellings import AT_LEAST, AT_MOST, ends_of, without

BARE_NUMBER = re.compile(r"[-+±−]?\s?[\d.,][\d.,'’\s]*(?:[eE][-+]?\d+)?")
_BRACKET = re.compile(r"\(([^()]*)\)|\[([^\[\]]*)\]")
_BEFORE_UNIT = re.compile(r"\s*[/,]\s*|\s+in\s+|[\s_]+")
_LONGEST = 200


class Heading(NamedTuple):
    key: str | None
    """None when the heading names no known column."""
    unit: str = ""
    remark: str = ""
    """What stands in brackets and is no unit."""


def is_unit(text: str) -> bool:
    return bool(text.strip()) and any(unit_factor(text, dimension) for dimension in Dimension)


def folded(name: str) -> str:
    """`name` without case, spaces and punctuation: `V_N` is `vn`."""
    return re.sub(r"[\W_]+", "", name.casefold())


def read_heading(text: str, keys: Mapping[str, str]) -> Heading:
    """Read `Reference (kV)`, `reference [kV]`, `V_N / kV` or `reference_kV`.

    `keys` gives the key of each folded name.
    """
    if len(text) > _LONGEST:
        return Heading(None)
    brackets = [(curved or square).strip() for curved, square in _BRACKET.findall(text)]
    brackets = [bracket.removeprefix("in ") for bracket in brackets]
    unit = next(filter(is_unit, brackets), "")
    remark = next((bracket for bracket in brackets if not is_unit(bracket)), "")
    name = _BRACKET.sub(" ", text).strip()
    if (key := keys.get(folded(name))) is None and not unit:
        for gap in _BEFORE_UNIT.finditer(name):
            key = keys.get(folded(name[: gap.start()]))
            if key and is_unit(name[gap.end() :]):
                return Heading(key, name[gap.end() :], remark)
        return Heading(None)
    return Heading(key, unit, remark)


def with_unit(text: str, unit: str) -> str:
    """A cell's text, with the unit of its heading if it has none of its own."""
    if not unit:
        return text
    figure = (ends_of(text) or [without(AT_LEAST, without(AT_MOST, text))])[-1]
    return type(text)(f"{text} {unit}") if BARE_NUMBER.fullmatch(figure) else text


def unit_in(text: str) -> str | None:
    """The unit in a cell of a row of units; empty for a dash, and None for anything else."""
    unit = text.strip("()[] ").removeprefix("in ")
    if unit in ("", "-", "–"):
        return ""
    return unit if is_unit(unit) else None
