"""A form with what is typed in it and what is wrong, ready to be drawn as a page."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

from flask import request

from compliance.app.wording import on_a_page
from compliance.forms.model import NEW_ENTRY, Field, FieldShape, FieldTable, FieldUse, Form, Part
from compliance.forms.submission import FieldError

Widget = Literal["text", "prose", "select", "ticks", "hidden"]

SEPARATOR = "; "
_FEWEST_ROWS = 3


class Input(NamedTuple):
    name: str
    field: Field
    widget: Widget
    value: str
    options: dict[str, str]
    """The choices by what is handed in for each; for a text, mere suggestions."""
    hint: str
    error: str


class Grid(NamedTuple):
    rows: list[list[Input]]
    next_number: int


class DrawnPart(NamedTuple):
    title: str
    lines: list[list[Input] | Grid | str]
    """The fields that follow each other stand in one list."""
    is_seldom: bool
    is_open: bool
    spare: Sequence[Input] = ()
    """Empty fields that are folded away."""


class Fault(NamedTuple):
    field: str | None
    label: str
    message: str


def posted_texts() -> dict[str, str]:
    """What was typed, by field. The names of our own fields start with an underscore."""
    return {
        name: SEPARATOR.join(filter(None, texts)).replace("\r\n", "\n")
        for name, texts in request.form.lists()
        if not name.startswith("_")
    }


def is_trace_field(name: str) -> bool:
    """Whether it names traces that are handed in. A correction's names those on record."""
    return name.endswith(".file") and not name.startswith("record.")


def label_in(form: Form, name: str) -> str:
    """The words for a field, with its part and its row."""
    row = re.search(r"\.([0-9]{1,4})\.[^.]+$", name)
    for part in form.parts:
        for line in part.lines:
            if isinstance(line, Field) and line.name == name:
                return f"{part.title} › {line.label}"
            for field in line.blank if row and isinstance(line, FieldTable) else ():
                if row and field.in_row(int(row[1])) == name:
                    return f"{part.title}, row {int(row[1]) + 1} › {field.label}"
    return " › ".join(step.replace("_", " ").capitalize() for step in name.split(".")[-2:])


def _suggested(field: Field, value: str) -> tuple[str, dict[str, str]]:
    """An organisation is offered by its name, and equipment by its number."""
    options, words = field.options, list(field.options.values())
    shown = {
        key: key if text.startswith(f"{key}:") or words.count(text) > 1 else text
        for key, text in options.items()
    }
    notes = {shown[key]: text.removeprefix(f"{key}: ") for key, text in options.items()}
    return shown.get(value, value), notes


@dataclass(frozen=True)
class FormDrawing:
    form: Form
    texts: Mapping[str, str]
    errors: Sequence[FieldError] = ()
    fixed: tuple[str, ...] = ()
    """The fields that are settled, and so not shown."""
    traces: Sequence[str] = ()
    """The names of the files that were handed in and are no scans."""
    opened: tuple[str, ...] = ()
    """A part that few papers have is open if the name of a field starts with one of these."""
    is_condensed: bool = False
    """What is filled in comes first, as it does where a slip is looked for."""

    @cached_property
    def _given(self) -> dict[str, str]:
        return self.form.texts

    def _input(self, field: Field, name: str) -> Input:
        value, options, hint = self.texts.get(name, ""), field.options, on_a_page(field.hint)
        is_closed = field.is_closed or (self.form.kind == "correction" and bool(options))
        widget: Widget = "prose" if field.shape is FieldShape.PROSE or "\n" in value else "text"
        if name in self.fixed:
            widget = "hidden"
        elif is_trace_field(name):
            widget, options = "ticks", {each: each for each in self.traces}
            hint = (
                "" if options else "Drop the oscilloscope’s file on this page, then tick it here."
            )
        elif is_closed:
            widget = "ticks" if field.slot.several else "select"
            by_words = {words: key for key, words in options.items()}
            value = value if value in options else by_words.get(value, value)
            chosen = value.split(SEPARATOR) if field.slot.several else [value]
            options = options | {each: each for each in chosen if each and each not in options}
        else:
            value, options = _suggested(field, value)
        error = " ".join(on_a_page(each.message) for each in self.errors if each.field == name)
        return Input(name, field, widget, value, options, hint, error)

    def _grid(self, table: FieldTable) -> Grid:
        """Its filled rows and an empty one. Rows keep their numbers, to which errors refer."""
        start = table.blank[0].name.partition(NEW_ENTRY)[0]
        numbered = re.compile(rf"{re.escape(start)}([0-9]{{1,4}})\.[^.]+")
        names = [
            *(n for n, text in self.texts.items() if text),
            *(e.field or "" for e in self.errors),
        ]
        used = {int(match[1]) for match in map(numbered.fullmatch, names) if match}
        last = max(used, default=-1) + 1
        numbers = sorted({*used, last, *range(min(len(table.rows), max(last, _FEWEST_ROWS)))})
        rows = [[self._input(field, field.in_row(n)) for field in table.blank] for n in numbers]
        return Grid(rows, numbers[-1] + 1)

    def _part(self, part: Part) -> DrawnPart:
        lines: list[list[Input] | Grid | str] = []
        for line in part.lines:
            if isinstance(line, str):
                lines.append(line)
            elif isinstance(line, FieldTable):
                lines.append(self._grid(line))
            elif line.slot.use is not FieldUse.LABEL:
                if not (lines and isinstance(fields := lines[-1], list)):
                    lines.append(fields := [])
                fields.append(self._input(line, line.name))
        given = self._given
        is_used = any(
            each.error
            or each.value not in ("", given.get(each.name))
            or each.name.startswith(self.opened)
            for each in _inputs(lines)
        )
        return DrawnPart(part.title, lines, part.is_seldom, is_used or not part.is_seldom)

    @property
    def parts(self) -> list[DrawnPart]:
        parts = [self._part(part) for part in self.form.parts]
        if self.is_condensed:
            parts[1:] = sorted(map(_condensed, parts[1:]), key=lambda part: not part.is_open)
        return parts

    @property
    def faults(self) -> list[Fault]:
        return [
            Fault(
                None if name in self.fixed else name,
                label_in(self.form, name) if name and name not in self.fixed else "",
                on_a_page(message),
            )
            for name, message in self.errors
        ]


def _inputs(lines: Sequence[list[Input] | Grid | str]) -> Iterator[Input]:
    for line in lines:
        for row in (
            line.rows if isinstance(line, Grid) else [line] if isinstance(line, list) else ()
        ):
            yield from row


def _condensed(part: DrawnPart) -> DrawnPart:
    def is_used(each: Input) -> bool:
        return bool(each.value or each.error)

    if not any(map(is_used, _inputs(part.lines))):
        return part._replace(is_seldom=True, is_open=False)
    spare = [each for line in part.lines if isinstance(line, list) for each in line]
    lines = [[*filter(is_used, line)] if isinstance(line, list) else line for line in part.lines]
    return part._replace(lines=lines, spare=[each for each in spare if not is_used(each)])
