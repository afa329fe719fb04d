"""The typed scalars of the schema. Each reads the text of a file into a value."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from datetime import date
from enum import StrEnum
from functools import cached_property, lru_cache
from pathlib import Path, PureWindowsPath
from typing import Annotated, Any, Literal, NamedTuple, TypeVar
from unicodedata import normalize

from pydantic import AfterValidator, BeforeValidator, GetCoreSchemaHandler, ValidationInfo
from pydantic_core import CoreSchema, core_schema

from compliance.metrology.intervals import Interval
from compliance.metrology.quantities import Dimension, Quantity
from compliance.records.problems import suggestion
from compliance.records.syntax import spellings
from compliance.records.syntax.notation import Notation, Year
from compliance.records.syntax.tree import Exact, keyword

T = TypeVar("T")
Sign = Literal["any", "positive", "not_negative", "not_zero"]


@dataclass(frozen=True)
class Reading:
    """What the fields need to know of the file that is being read."""

    notation: Notation = field(default_factory=Notation)
    folder: Path = Path()
    """Where the files that a record names are looked for."""
    boundary: Path | None = None
    """The folder that those files must not leave, when the records are a stranger's."""
    named: set[Path] = field(default_factory=set)
    """Collects the files that the records name."""
    bare_years: list[date] | None = None
    """Collects the years that stand for a day, which a stored workbook may have. None: refuse."""
    encoding: str | None = None
    """That of those files, if they are not Unicode."""
    known: dict[tuple[object, str], Any] = field(default_factory=dict, init=False)
    """The values read so far, by field type and text: a file repeats most of its words."""


_PLAIN_READING = Reading()
_EXACT = Notation(decimal="point")

_BOUNDS = {
    Dimension.RATIO: spellings.AT_MOST,
    Dimension.TIME: spellings.AT_MOST,
    Dimension.TEMPERATURE_DIFFERENCE: spellings.AT_MOST,
    Dimension.VOLTAGE: spellings.UP_TO,
    Dimension.LENGTH: spellings.AT_LEAST,
}
_YES, _NO = ("true", "yes", "y", "ja", "oui", "✓"), ("false", "no", "n", "nein", "non")
_VOLTAGES = re.compile(r"(\d[\d., ]{0,15}[kM]?V) ?[/:] ?(\d[\d., ]{0,15}[kM]?V)")

PLACEHOLDER = "FILL IN"
_PLACEHOLDER = re.compile(rf"{PLACEHOLDER}|(?i:^\s*(?:fill in(?: e\.g\..*)?|todo|tb[cd]|\?+)\s*$)")


@lru_cache(maxsize=8192)
def is_placeholder(text: str) -> bool:
    return _PLACEHOLDER.search(text) is not None


@dataclass(frozen=True)
class Scalar:
    """Marks a field whose text `read` turns into a value. `hint` says what to write there."""

    read: Callable[[str, Reading], Any]
    hint: str
    dimensions: tuple[Dimension, ...] = ()
    choices: tuple[str, ...] = ()

    @property
    def has_unit(self) -> bool:
        return bool(self.dimensions) and Dimension.NUMBER not in self.dimensions

    def value_of(self, text: str, reading: Reading) -> Any:
        if isinstance(text, Exact):
            return self.read(str(text), replace(reading, notation=_EXACT))
        if is_placeholder(text):
            example = text.partition("e.g.")[2].strip()
            hint = f"such as {example}" if example else self.hint
            raise ValueError(f"fill this in ({hint}), or delete the placeholder")
        return self.read(text, reading)

    def validate(self, value: object, info: ValidationInfo) -> Any:
        if type(value) is str and (reading := info.context):
            if (known := reading.known.get(key := (self.read, value))) is None:
                known = reading.known[key] = self.value_of(value, reading)
            return known
        if isinstance(value, str):
            return self.value_of(value, info.context or _PLAIN_READING)
        if value is None or isinstance(value, dict | list):
            raise ValueError(f"expected one value ({self.hint})")
        return value  # A model built in code is given typed values.

    def __get_pydantic_core_schema__(self, _: Any, __: GetCoreSchemaHandler) -> CoreSchema:
        return core_schema.with_info_plain_validator_function(self.validate)


def _signed(value: float, sign: Sign, text: str) -> None:
    if sign == "positive" and value <= 0:
        raise ValueError(f"'{text}' must be greater than zero")
    if sign == "not_negative" and value < 0:
        raise ValueError(f"'{text}' must not be negative")
    if sign == "not_zero" and value == 0:
        raise ValueError(f"'{text}' must not be zero")


def _figure(text: str, dimension: Dimension, sign: Sign) -> str:
    """`text` without the words around its figure. A bound counts as its worst case."""
    if dimension is Dimension.RATE:
        return spellings.plain_rate(spellings.without(spellings.AT_MOST, text))
    if text[:1].isdigit():
        return text
    if sign not in ("positive", "not_negative"):
        if spellings.AT_MOST.match(text):  # The value may serve as a correction.
            raise ValueError(f"'{text}' is only a bound. Give the value itself, with its sign")
        return text
    bound = _BOUNDS.get(dimension)
    return spellings.without(bound, text) if bound else text


def measured(dimension: Dimension, hint: str, sign: Sign = "any") -> Scalar:
    """A quantity of one dimension, read as a float in that dimension's own unit."""

    def read(text: str, reading: Reading) -> float:
        value = reading.notation.quantity(_figure(text, dimension, sign), dimension).value
        _signed(value, sign, text)
        return value

    return Scalar(read, hint, (dimension,))


def either(*dimensions: Dimension, hint: str, sign: Sign = "not_negative") -> Scalar:
    """A quantity of any of `dimensions`, read as a Quantity that says which."""

    def read(text: str, reading: Reading) -> Quantity:
        quantity = reading.notation.quantity(_figure(text, dimensions[0], sign), *dimensions)
        _signed(quantity.value, sign, text)
        return quantity

    return Scalar(read, hint, dimensions)


def one_of(kind: type[StrEnum], **synonyms: StrEnum) -> Scalar:
    """A member of `kind`, in any letter case."""
    choices = tuple(member.value for member in kind)
    members = {keyword(member): member for member in kind} | synonyms

    def read(text: str, _: Reading) -> StrEnum:
        if (member := members.get(keyword(text))) is None:
            raise ValueError(f"'{text}' is not known.{suggestion(text, choices)}")
        return member

    return Scalar(read, " or ".join(choices), choices=choices)


class Keyword(StrEnum):
    """A closed set of words, which a file may write in any letter case."""

    @classmethod
    def synonyms(cls) -> dict[str, str]:
        return {}

    @classmethod
    def scalar(cls) -> Scalar:
        return one_of(cls, **{other: cls(name) for other, name in cls.synonyms().items()})

    @classmethod
    def __get_pydantic_core_schema__(cls, _: Any, handler: GetCoreSchemaHandler) -> CoreSchema:
        return cls.scalar().__get_pydantic_core_schema__(cls, handler)

    @cached_property
    def words(self) -> str:
        return self.replace("_term_", "-term_").replace("_", " ")


class Attachment(NamedTuple):
    """A file that a record names: as it was written, and where it was found."""

    name: str
    path: Path


def _attachment(text: str, reading: Reading) -> Attachment:
    name = text.strip().replace("\\", "/")
    outside = ValueError(f"'{text}' lies outside the folder of these records")
    # An absolute name is refused unseen: merely resolving a network path would contact its host.
    if reading.boundary is not None and PureWindowsPath(name).anchor:
        raise outside
    try:
        path = (reading.folder / name).resolve()
        if reading.boundary is not None and not path.is_relative_to(reading.boundary):
            raise outside
        if path.is_file():
            reading.named.add(path)
            return Attachment(name, path)
    except (OSError, RuntimeError):
        pass
    raise ValueError(f"there is no file '{text}' (names are relative to this record's folder)")


def _text(text: str, _: Reading) -> str:
    """One form for what looks the same: a no-break space, or an accent typed apart."""
    return text.strip() if text.isascii() else normalize("NFC", text).replace("\xa0", " ").strip()


def _name(text: str, reading: Reading) -> str:
    if not (name := _text(text, reading)) or not name.isprintable():
        raise ValueError("an id must be printable text on one line")
    return name


def _flag(text: str, _: Reading) -> bool:
    if (word := keyword(text)) not in (*_YES, *_NO):
        raise ValueError(f"'{text}' is neither true nor false")
    return word in _YES


def _count(text: str, reading: Reading) -> int:
    value = reading.notation.quantity(text, Dimension.NUMBER).value
    if value < 1 or not value.is_integer():
        raise ValueError(f"'{text}' must be a whole number, 1 or more")
    return int(value)


def _positive(text: str, reading: Reading) -> float:
    """A number above zero, or a ratio: a divider of 2412:1 or of 1:2412 has the factor 2412."""
    # A spreadsheet takes a typed 2412:1 for 2412 hours and one minute.
    if reading.notation is _EXACT and text.endswith(" s") and text[:-2].isdecimal():
        hours, seconds = divmod(int(text[:-2]), 3600)
        text = f"{hours}:1" if seconds == 60 else text
    if voltages := _VOLTAGES.fullmatch(text):
        high, low = (reading.notation.quantity(v, Dimension.VOLTAGE)[0] for v in voltages.groups())
        _signed(min(high, low), "positive", text)
        return max(high, low) / min(high, low)
    text = text.removesuffix(" V/V")
    terms = re.sub(r":01:00$", ":1", text).split(":") if ":" in text else [text]
    values = [reading.notation.quantity(term, Dimension.NUMBER).value for term in terms]
    _signed(min(values), "positive", text)
    if len(values) > 2 or (len(values) == 2 and values[0] < values[1] and values[0] != 1):
        raise ValueError(f"'{text}' is not a number, or a ratio such as 2412:1")
    return max(values) / min(values) if len(values) == 2 else values[0]


def _change(text: str, reading: Reading) -> float:
    if spellings.per_kelvin(text):
        raise ValueError(f"'{text}' is per kelvin: give it as the `temperature_coefficient`")
    yearly = spellings.per_year(text)
    value = _largest(yearly or text, reading)
    return PerYear(value) if yearly else value


class PerYear(float):
    """A change that was written as one per year."""


def _largest(text: str, reading: Reading) -> float:
    return reading.notation.quantity(spellings.without(spellings.AT_MOST, text), Dimension.RATIO)[0]


class BareYear(Year):
    """A year in a place that needs a day. Nothing that relies on its record conforms."""

    __slots__ = ()


def whole_day(day: date, info: ValidationInfo) -> date:
    """Refuses a year alone, except in a stored workbook: Excel shows it as a day, so it loads."""
    if not isinstance(day, Year):
        return day
    if (years := (info.context or _PLAIN_READING).bare_years) is None:
        raise ValueError(f"'{day}' is only a year. Give the day, such as {day}-03-10")
    years.append(day)
    return BareYear(day.year, 1, 1)


def _end_of_year(day: date) -> date:
    return date(day.year, 12, 31) if isinstance(day, Year) else day


def _one_or_more(value: object) -> object:
    return [value] if isinstance(value, str) else value


def _two_ends(value: object) -> object:
    if isinstance(value, str):
        value = spellings.ends_of(value)
    if not isinstance(value, list | tuple) or len(value) != 2:
        raise ValueError("expected two values, as [lowest, highest] or as 'lowest to highest'")
    return value


def _one_for_both(value: object) -> object:
    return spellings.ends_of(value) or [value] * 2 if isinstance(value, str) else value


def _ascending(span: tuple[float, float]) -> tuple[float, float]:
    if span[0] > span[1]:
        raise ValueError("the range is reversed: write the lower value first")
    return span


Several = Annotated[tuple[T, ...], BeforeValidator(_one_or_more)]
"""A list, of which a single entry may be written without brackets."""
Span = Annotated[tuple[T, T], BeforeValidator(_two_ends), AfterValidator(_ascending)]
"""A pair [lowest, highest]."""

OR_ONE = BeforeValidator(_one_for_both)
"""Lets one value stand for both ends of a span."""

Text = Annotated[str, Scalar(_text, "text")]
Id = Annotated[str, Scalar(_name, "an id")]
FLAG = Scalar(_flag, "true or false")
DAY = Scalar(lambda text, reading: reading.notation.day_or_year(text), "a date")
FILE = Scalar(_attachment, "a file name")
Flag = Annotated[bool, FLAG]
Count = Annotated[int, Scalar(_count, "a whole number", (Dimension.NUMBER,))]
Day = Annotated[date, DAY, AfterValidator(whole_day)]
DayOrYear = Annotated[date, DAY]
"""A year alone is a `Year`, which counts as its first day."""
DayOrEndOfYear = Annotated[date, DAY, AfterValidator(_end_of_year)]
"""For the start of an entitlement: a year alone shows only that it held by the end of it."""
PERIOD = Scalar(lambda text, _: spellings.read_interval(text), "such as 2 years")
Period = Annotated[Interval, PERIOD]
File = Annotated[Attachment, FILE]

Number = Annotated[float, measured(Dimension.NUMBER, "a number")]
Positive = Annotated[float, Scalar(_positive, "a number above zero", (Dimension.NUMBER,))]
Deviation = Annotated[float, measured(Dimension.RATIO, "such as -0.4 %")]
Change = Annotated[float, Scalar(_change, "such as -0.4 %", (Dimension.RATIO,))]
"""The largest change that an influence causes, which may be given as a bound or per year."""
LargestDeviation = Annotated[float, Scalar(_largest, "such as -0.4 %", (Dimension.RATIO,))]
"""One that is only held against a limit, so that a bound may stand for it."""
Fraction = Annotated[float, measured(Dimension.RATIO, "such as 0.8 % or 20 ppm", "not_negative")]
Voltage = Annotated[float, measured(Dimension.VOLTAGE, "such as 500 kV", "positive")]
SignedVoltage = Annotated[float, measured(Dimension.VOLTAGE, "such as -300 kV", "not_zero")]
Time = Annotated[float, measured(Dimension.TIME, "such as 1.2 µs or 1 h", "positive")]
SignedTime = Annotated[float, measured(Dimension.TIME, "such as -0.02 µs")]
Frequency = Annotated[float, measured(Dimension.FREQUENCY, "such as 50 Hz", "positive")]
Temperature = Annotated[float, measured(Dimension.TEMPERATURE, "such as 21 °C")]
