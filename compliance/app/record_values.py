"""A record in the words of its form: to read, and to compare with an earlier version."""

from collections.abc import Iterator
from datetime import date
from pathlib import PurePath
from typing import Any, NamedTuple

from compliance.forms.binder import OF_THE_ENTRY, Binder, section_of
from compliance.forms.papers.common import VOLTAGE_TYPES
from compliance.forms.papers.correction import label_of
from compliance.records.fields import FILE, FLAG
from compliance.records.laboratory import day_of, owner_of
from compliance.records.schema import Model
from compliance.records.sections.record import Record
from compliance.records.shapes import Form, Key, shape_of
from compliance.reports.documents.model import Block, Facts, Section, Table

_NOT_VALUES = (*OF_THE_ENTRY, "sha256")
_WIDEST_TABLE = 7
_NOUNS = {
    "initial_tests": "Type or routine test",
    "equipment_calibrations": "Calibration",
    "register_entries": "Line of the equipment list",
}

Values = dict[str, "str | Values | list[Values]"]
"""By label: a text, a group of values, or rows of them."""


class Difference(NamedTuple):
    label: str
    old: str
    new: str


def noun_of(record: Record) -> str:
    section, fields = section_of(record), vars(record)
    if section == "initial_tests":
        return f"{fields['test'].words.capitalize()} ({' and '.join(fields['stage'])} test)"
    if section == "events":
        return str(fields["kind"].words.capitalize())
    return _NOUNS.get(section) or section.removesuffix("s").replace("_", " ").capitalize()


def subject_of(record: Record) -> str:
    fields = vars(record)
    name = fields.get("item") or owner_of(record) or fields.get("name") or record.id
    return " ".join(filter(None, [name, fields.get("range")]))


def heading_of(record: Record) -> str:
    when = f" of {day}" if (day := day_of(record)) != date.min else ""
    return ": ".join(filter(None, [subject_of(record), noun_of(record) + when]))


def paper_number(record: Record) -> str:
    return vars(record).get("document") or ""


def _text(binder: Binder, key: Key | None, node: Any) -> str:
    if isinstance(node, list):
        joint = " to " if key and key.form is Form.SPAN else "; "
        return joint.join(_text(binder, key, each) for each in node)
    if isinstance(node, dict):
        return ", ".join(f"{label_of(n)} {_text(binder, None, each)}" for n, each in node.items())
    text = str(node)
    if key is None or key.scalar is None:
        return text
    if key.scalar is FILE:
        return PurePath(text).name
    if key.scalar is FLAG:
        return {"true": "yes", "false": "no"}.get(text, text)
    if key.scalar.choices:
        return VOLTAGE_TYPES.get(text) or text.replace("_", " ")
    is_party = key.name in ("performed_by", "issued_by", "traceable_to")
    return binder.lab.full_names.get(text, text) if is_party else text


def _values(binder: Binder, model: type[Model], node: dict[str, Any]) -> Values:
    found: Values = {}
    for name, key in shape_of(model).items():
        if not (inner := node.get(name)) or name in _NOT_VALUES:
            continue
        label = "Name" if name == "id" else label_of(name)
        if key.model and isinstance(inner, dict):
            found[label] = _values(binder, key.model, inner)
        elif key.model and isinstance(inner, list) and all(isinstance(n, dict) for n in inner):
            found[label] = [_values(binder, key.model, each) for each in inner]
        else:
            found[label] = _text(binder, key, inner)
    return found


def _of_record(binder: Binder, record: Record) -> Values:
    """The id of a piece of evidence is ours, and tells its reader nothing."""
    keys = binder.written(record)
    is_named = shape_of(type(record))["id"].required
    return _values(binder, type(record), keys if is_named else keys | {"id": None})


def _blocks(values: Values) -> Iterator[Block]:
    if pairs := [(label, text) for label, text in values.items() if isinstance(text, str)]:
        yield Facts(pairs)
    for label, inner in values.items():
        if isinstance(inner, dict):
            yield Section(label, list(_blocks(inner)))
        elif isinstance(inner, list):
            rows = [dict(_flat(row)) for row in inner]
            columns = dict.fromkeys((name for row in rows for name in row), 1.0)
            if len(columns) <= _WIDEST_TABLE:
                yield Table(label, columns, [[r.get(c, "") for c in columns] for r in rows], label)
            else:
                yield from (Section(f"{label} {n}", [*_blocks(r)]) for n, r in enumerate(inner, 1))


def value_blocks(binder: Binder, record: Record) -> list[Block]:
    return list(_blocks(_of_record(binder, record)))


def _flat(values: Values, above: str = "") -> Iterator[tuple[str, str]]:
    for label, inner in values.items():
        if isinstance(inner, str):
            yield above + label, inner
        elif isinstance(inner, dict):
            yield from _flat(inner, f"{above}{label} › ")
        else:
            for number, row in enumerate(inner, 1):
                name = row.get("Component") or row.get("Name")
                named = f" ({name})" if isinstance(name, str) else ""
                yield from _flat(row, f"{above}{label} {number}{named} › ")


def differences(binder: Binder, old: Record, new: Record) -> list[Difference]:
    before, after = (dict(_flat(_of_record(binder, record))) for record in (old, new))
    every = (Difference(n, before.get(n, ""), after.get(n, "")) for n in before | after)
    return [each for each in every if each.old != each.new]
