"""A worksheet before it is drawn: parts with fields and tables, each cell tied to a key."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from typing import NamedTuple

from compliance.planning.activities import Activity
from compliance.records.worksheet import FieldUse, Slot


class FieldShape(Enum):
    NUMBER = auto()
    TEXT = auto()
    DAY = auto()
    PROSE = auto()


class Field(NamedTuple):
    label: str
    slot: Slot
    value: str | float | None = None
    hint: str = ""
    shape: FieldShape = FieldShape.NUMBER
    choices: tuple[str, ...] = ()
    is_second_choice: bool = False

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


class Part(NamedTuple):
    title: str
    lines: Sequence[Field | FieldTable | str]


@dataclass(frozen=True)
class Form:
    activity: Activity
    section: str
    """Where its records go."""
    parts: tuple[Part, ...]


def _in_record(path: str) -> str:
    return path if path[0].isdecimal() else f"0.{path}"


def number(label: str, path: str, unit: str = "", hint: str = "") -> Field:
    """A result to enter."""
    return Field(label, Slot(_in_record(path), FieldUse.RESULT, unit), hint=hint)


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
    return Field(label, Slot(_in_record(path), use, unit), value, hint, shape)


def spare(row: Sequence[Field]) -> list[Field]:
    """An empty row of a table, for more than was planned."""
    return [field._replace(value=None).optional() for field in row]


def identity(activity: Activity, key: str = "system") -> list[Field]:
    fields = [given(key.capitalize(), key, activity.subject)]
    return fields + ([given("Range", "range", activity.range)] if activity.range else [])


def date_of_work(prefix: str = "") -> Field:
    """The field for the date. It is left empty, or a plan would pass for work that was done."""
    return day(
        "Day of the work",
        f"{prefix}date",
        "As YYYY-MM-DD; for a certificate, the day of the calibration.",
    )


def document(label: str = "Report number", prefix: str = "") -> Field:
    return text(label, f"{prefix}document").used_as(FieldUse.DETAIL)


def conditions(prefix: str = "") -> list[Field]:
    """4.4.1 asks for them, or for a document that holds them."""
    hint = "Needed unless a report or certificate holds the conditions."
    temperature = number("Temperature", f"{prefix}conditions.temperature", "°C", hint)
    humidity = number("Relative humidity", f"{prefix}conditions.humidity", "%")
    fields = temperature.unless(f"{prefix}document"), humidity.optional()
    return [field.used_as(FieldUse.DETAIL) for field in fields]


def occasion(activity: Activity, performer: str, is_certified: bool) -> list[Field]:
    """When, by whom and under what conditions."""
    by = activity.procedure.organisation if is_certified else performer
    fields = [date_of_work()]
    if by or is_certified:
        fields.append(given("Performed by", "performed_by", by, hint="An organisation's id."))
    if is_certified:
        return [*fields, document("Certificate number")]
    return [*fields, document().optional(), *conditions()]


def remarks() -> Part:
    note = text("Note", "note")._replace(shape=FieldShape.PROSE)
    return Part("Remarks", [note.used_as(FieldUse.DETAIL).optional()])


def stated_uncertainty(prefix: str = "", unit: str = "%", key: str = "uncertainty") -> list[Field]:
    return [
        number("Expanded uncertainty", f"{prefix}{key}", unit),
        number("Coverage factor k", f"{prefix}k"),
    ]


def interference() -> Part:
    ratio = number(
        "Interference ratio",
        "interference.ratio",
        "%",
        "Or the largest interference and the output.",
    )
    amplitude = number(
        "Largest interference", "interference.amplitude", "V", "Or its trace, below."
    )
    output = number("Output at the test voltage", "interference.test_output", "V")
    trace = trace_files("interference.file")
    why = text(
        "Justification", "interference.justification", "Only if the ratio is over its limit."
    )
    return Part(
        "Interference",
        [
            ratio.unless("interference.amplitude", "interference.file"),
            amplitude.optional(),
            output.in_place_of("interference.ratio"),
            trace,
            why.used_as(FieldUse.DETAIL).optional(),
        ],
    )


def trace_files(path: str, label: str = "Trace file") -> Field:
    return text(label, path, "Its name, from the folder of this sheet.").several().optional()
