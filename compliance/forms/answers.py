"""What was typed on a form, read field by field."""

import re
from collections.abc import Iterator, Mapping
from copy import copy
from typing import Any, NamedTuple

from compliance.forms.model import NEW_ENTRY, Field, FieldShape, Form, is_stated
from compliance.records.fields import PLACEHOLDER
from compliance.records.problems import suggestion
from compliance.records.syntax.headings import BARE_NUMBER, with_unit
from compliance.records.syntax.spellings import AT_LEAST, AT_MOST, ends_of, without
from compliance.records.syntax.tree import keyword

_SEPARATOR = re.compile(r"\s*[;\n]\s*|,\s+")
_BEFORE_A_SIGN = re.compile(r"(?<=[\d%])\s+(?=[-+−–]\d)")
_ABOUT = re.compile(r"\(?([-+−]?\d{1,6})\s*(\D{0,2}?)\s*(?:±|\+/?-)\s*(\d{1,6})\)?\s*(\D{0,2})")
_UNIT = re.compile(r"(?<=[\d\s])[^\d\s.,]+$")
_LAST_ROW_NUMBER = re.compile(r"(?<=\.)[0-9]{1,9}(?=\.[^.]+$)")


class Typed(NamedTuple):
    """A text, with the name of the field in which it was typed."""

    text: str
    field: str


def _with_unit(text: str, unit: str) -> str:
    figure = without(AT_LEAST, without(AT_MOST, text))
    is_bound = figure != text and BARE_NUMBER.fullmatch(figure)
    return f"{text} {unit}" if unit and is_bound else with_unit(text, unit)


def _sharing_unit(texts: list[str], unit: str) -> list[str]:
    """In `1 to 2 MV` the unit at the end serves both numbers."""
    last = _UNIT.search(texts[-1])
    return [_with_unit(text, last[0] if last else unit) for text in texts]


def _plain(words: str) -> str:
    return keyword(words.casefold())


class Answers:
    """The texts of a form, or of one of its parts or rows. What is wrong goes to `faults`."""

    def __init__(self, form: Form, texts: Mapping[str, str]) -> None:
        self.form = form
        self.faults: dict[str, str] = {}
        stripped = {name: type(text)(text.strip()) for name, text in texts.items()}
        self._texts = {name: text for name, text in stripped.items() if is_stated(text)}
        self._prefix = ""
        for name, text in self._texts.items():
            if self.field(name) is None:
                self.fault(name, f"'{text}' has no place on the form for this subject. Clear it.")

    def field(self, name: str) -> Field | None:
        fields = self.form.fields
        return fields.get(name) or fields.get(_LAST_ROW_NUMBER.sub(NEW_ENTRY, name))

    def fault(self, name: str, cause: str) -> None:
        self.faults.setdefault(self._prefix + name, cause)

    def _chosen(self, field: Field, name: str, text: str) -> str:
        if text in field.options:
            return text
        meant = [
            v for v, words in field.options.items() if _plain(text) in (_plain(v), _plain(words))
        ]
        if len(meant) == 1:
            return meant[0]
        if not field.is_closed:
            return text
        nearest = suggestion(text, field.options.values()) or " There is none on record yet."
        self.fault(name, f"'{text}' is not among the choices.{nearest}")
        return PLACEHOLDER

    def _ends(self, field: Field, name: str, text: str) -> list[str]:
        if match := _ABOUT.fullmatch(text):  # As in 23 °C ± 5 K.
            middle, half = int(match[1].replace("−", "-")), int(match[3])
            unit = match[2] or match[4]
            if match[4] in ("", unit) or (unit, match[4]) == ("°C", "K"):
                return [f"{end} {unit}".strip() for end in (middle - half, middle + half)]
        if name == "humidity" and (highest := without(AT_MOST, text)) != text:
            return ["0", highest]
        ends = list(ends_of(text := text.replace("±", "")) or _SEPARATOR.split(text))
        if len(ends) == 1 and field.slot.unit == "Hz":
            return [text, text]
        if len(ends) != 2:
            self.fault(name, "Enter the lowest and the highest value, as in 10 to 30.")
            return [PLACEHOLDER, PLACEHOLDER]
        return ends

    def __getitem__(self, name: str) -> Any:
        """A Typed, a list of them for a span or several values, or None."""
        whole = self._prefix + name
        if (field := self.field(whole)) is None:
            return None
        if (text := self._texts.get(whole)) is None:
            if not field.is_required:
                return None
            self.fault(name, "Fill this in.")
            # It fails where it stands, so that the other fields are still looked at.
            return Typed(PLACEHOLDER, whole)
        if field.shape is FieldShape.SPAN:
            parts = self._ends(field, name, text)
        elif field.slot.several:
            if field.slot.unit == "%":  # In `2.1 -1.2` the dash is the sign of an error.
                text = type(text)(_BEFORE_A_SIGN.sub("; ", text))
            ends = ends_of(text) if field.slot.unit else None
            parts = [part for part in ends or _SEPARATOR.split(text) if part]
            parts = parts if len(parts) > 1 else [text]
        else:
            return Typed(_with_unit(self._chosen(field, name, text), field.slot.unit), whole)
        parts = _sharing_unit(parts, field.slot.unit) if field.slot.unit else parts
        return [Typed(self._chosen(field, name, part), whole) for part in parts]

    def text(self, name: str) -> str:
        """The value of a field that holds one; empty if it has none, or a fault."""
        typed = self[name]
        return "" if typed is None or self._prefix + name in self.faults else str(typed.text)

    def need(self, name: str) -> Any:
        """The answer to a field which the other answers make necessary."""
        if (typed := self[name]) is None:
            self.fault(name, "Fill this in, as it belongs to what else is entered.")
        return typed or Typed(PLACEHOLDER, self._prefix + name)

    def pick(self, *names: str) -> dict[str, Any]:
        return {name: self[name] for name in names}

    def within(self, name: str) -> "Answers":
        inner = copy(self)
        inner._prefix = f"{self._prefix}{name}."
        return inner

    def _names(self) -> list[str]:
        return [n.removeprefix(self._prefix) for n in self._texts if n.startswith(self._prefix)]

    def has(self, *names: str) -> bool:
        return any(self._prefix + name in self._texts for name in names)

    def rows(self, name: str, *results: str) -> Iterator["Answers"]:
        """The rows of a table in which one of `results` is entered, or else anything."""
        steps = {each.partition(".")[0] for each in self.within(name)._names()}
        for step in sorted((s for s in steps if re.fullmatch("[0-9]{1,9}", s)), key=int):
            row = self.within(f"{name}.{step}")
            if not results or row.has(*results):
                yield row

    def group(self, name: str) -> dict[str, Any]:
        """The fields that stand directly under `name`, by their last word."""
        inner = self.within(name)
        return inner.pick(*(each for each in inner._names() if "." not in each))

    def typed(self, name: str, text: str) -> Typed:
        """A text that follows from a field, and whose errors belong to it."""
        return Typed(text, self._prefix + name)
