"""A form before it is drawn: parts with fields and tables, each cell tied to a name."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from enum import Enum, StrEnum, auto
from functools import cached_property
from typing import NamedTuple

NEW_ENTRY = "+"
"""A step of a path that makes each row an entry of a list."""
NOT_MEASURED = "-"
_SKIPPED = {NOT_MEASURED, "–", "—", "--", "n/a", "not measured"}


def is_stated(text: str) -> bool:
    return bool(text) and text.casefold() not in _SKIPPED


class FieldUse(StrEnum):
    GIVEN = "given"
    """Filled in beforehand. It is recorded only along with something that was entered."""
    CARRIED = "carried"
    """Filled in beforehand from the last record, and recorded as it stands."""
    DETAIL = "detail"
    """To be entered, but no result: the date or the conditions."""
    RESULT = "result"
    LABEL = "label"


class CellMeaning(NamedTuple):
    """What one cell stands for."""

    path: str
    """The number of its record on the sheet, then its keys: `0.comparison.reading`."""
    use: FieldUse
    unit: str = ""
    """Of a number that is entered without one."""
    optional: bool = False
    several: bool = False
    unless: tuple[str, ...] = ()
    """It may stay empty if anything is entered under one of these paths."""

    @property
    def is_entry(self) -> bool:
        return self.use in (FieldUse.DETAIL, FieldUse.RESULT)


class FieldShape(Enum):
    NUMBER = auto()
    TEXT = auto()
    DAY = auto()
    PROSE = auto()
    SPAN = auto()
    """Two ends in one text, as in 5 to 40."""


class Field(NamedTuple):
    label: str
    slot: CellMeaning
    value: str | float | None = None
    hint: str = ""
    shape: FieldShape = FieldShape.NUMBER
    choices: tuple[str, ...] = ()
    is_second_choice: bool = False
    choice_words: tuple[str, ...] = ()
    """What a person reads for each of the `choices`. Either may be typed."""
    is_closed: bool = False
    """Nothing but one of the `choices` may be entered."""

    @property
    def name(self) -> str:
        """Under which its text is handed in. In a table, + stands for the number of the row."""
        return self.slot.path.partition(".")[2]

    @property
    def options(self) -> dict[str, str]:
        """Each choice with its words."""
        return dict(zip(self.choices, self.choice_words or self.choices, strict=True))

    @property
    def is_required(self) -> bool:
        return not (self.slot.optional or self.slot.unless or self.slot.use is FieldUse.LABEL)

    def in_row(self, number: int) -> str:
        return self.name.replace(NEW_ENTRY, str(number))

    def holding(self, value: str | None, use: FieldUse = FieldUse.GIVEN) -> "Field":
        """The field with a value that is known beforehand, if there is one."""
        return self._replace(value=value).used_as(use) if value else self

    @property
    def heading(self) -> str:
        return f"{self.label} ({self.slot.unit})" if self.slot.unit else self.label

    def optional(self, is_so: bool = True) -> "Field":
        return self._replace(slot=self.slot._replace(optional=is_so))

    def unless(self, *paths: str) -> "Field":
        """Let the field stay empty if something is entered under one of `paths`."""
        return self._replace(slot=self.slot._replace(unless=tuple(map(_in_record, paths))))

    def in_place_of(self, *paths: str) -> "Field":
        """Offer the field as the alternative to `paths`, which are the usual way."""
        return self.unless(*paths)._replace(is_second_choice=True)

    def several(self) -> "Field":
        return self._replace(slot=self.slot._replace(several=True), shape=FieldShape.TEXT)

    def used_as(self, use: FieldUse) -> "Field":
        return self._replace(slot=self.slot._replace(use=use))


class FieldTable(NamedTuple):
    """Rows of equal fields, whose labels head the columns."""

    rows: Sequence[Sequence[Field]]

    @property
    def blank(self) -> list[Field]:
        """A further row."""
        return [field._replace(value=None) for field in self.rows[-1]]


class Part(NamedTuple):
    title: str
    lines: Sequence[Field | FieldTable | str]
    is_seldom: bool = False
    """Few papers have it, so a page may show it folded."""

    def optional(self) -> "Part":
        lines = [line.optional() if isinstance(line, Field) else line for line in self.lines]
        return self._replace(lines=lines)


@dataclass(frozen=True)
class Form:
    """The questions of one paper."""

    kind: str
    title: str
    parts: tuple[Part, ...]

    @property
    def lines(self) -> list[Field | FieldTable | str]:
        return [line for part in self.parts for line in part.lines]

    @cached_property
    def fields(self) -> dict[str, Field]:
        """By name. The last row of a table stands for all its rows."""
        rows = (line.blank if isinstance(line, FieldTable) else [line] for line in self.lines)
        return {field.name: field for row in rows for field in row if isinstance(field, Field)}

    @property
    def texts(self) -> dict[str, str]:
        """What is filled in beforehand, as it would be handed in."""
        return {
            field.in_row(number): str(field.value)
            for line in self.lines
            for number, row in enumerate(line.rows if isinstance(line, FieldTable) else [[line]])
            for field in row
            if isinstance(field, Field) and field.value is not None
        }


def _in_record(path: str) -> str:
    return path if path[0].isdecimal() else f"0.{path}"


def number(label: str, path: str, unit: str = "", hint: str = "") -> Field:
    """A result to enter."""
    return Field(label, CellMeaning(_in_record(path), FieldUse.RESULT, unit), hint=hint)


def text(label: str, path: str, hint: str = "", choices: Iterable[str] = ()) -> Field:
    """A result to enter in words."""
    return number(label, path, "", hint)._replace(
        shape=FieldShape.TEXT, choices=tuple(map(str, choices))
    )


def day(label: str, path: str, hint: str = "") -> Field:
    return number(label, path, "", hint)._replace(shape=FieldShape.DAY).used_as(FieldUse.DETAIL)


def given(
    label: str, path: str, value: str | float | None, unit: str = "", hint: str = ""
) -> Field:
    """What is known beforehand. A value that is not known after all is asked for."""
    shape = FieldShape.NUMBER if unit or isinstance(value, float | int) else FieldShape.TEXT
    use = FieldUse.DETAIL if value is None else FieldUse.GIVEN
    return Field(label, CellMeaning(_in_record(path), use, unit), value, hint, shape)


def spare(row: Sequence[Field]) -> list[Field]:
    """An empty row of a table, for more than was planned."""
    return [field._replace(value=None).optional() for field in row]


def span(label: str, path: str, unit: str, hint: str = "") -> Field:
    return number(label, path, unit, hint)._replace(shape=FieldShape.SPAN)


def prose(label: str, path: str) -> Field:
    return text(label, path)._replace(shape=FieldShape.PROSE)


def choice(
    label: str, path: str, options: Mapping[str, str], hint: str = "", is_closed: bool = True
) -> Field:
    """One of `options`, each with the words that a person reads."""
    words = tuple(options.values())
    return text(label, path, hint, options)._replace(choice_words=words, is_closed=is_closed)


def optional(*fields: Field) -> list[Field]:
    return [field.optional() for field in fields]


def table(
    row: Sequence[Field], known: Iterable[Sequence[str | None]] = (), more: int = 2
) -> FieldTable:
    """A row for each of `known`, which holds the values of its first cells, and `more` rows."""
    filled = [
        [
            *(field.holding(value) for field, value in zip(row, values, strict=False)),
            *row[len(values) :],
        ]
        for values in known
    ]
    return FieldTable([*filled, *[row] * max(more, 1)])
