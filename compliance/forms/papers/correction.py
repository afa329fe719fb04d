"""The form that holds any record on file, and yields the correction that supersedes it."""

import re
from collections.abc import Iterator
from typing import Any

from compliance.forms.answers import Answers, Typed
from compliance.forms.binder import OF_THE_ENTRY, Binder, Draft, plain, section_of
from compliance.forms.model import (
    NEW_ENTRY,
    Field,
    FieldShape,
    FieldTable,
    FieldUse,
    Part,
    choice,
    given,
    prose,
    text,
)
from compliance.forms.papers.common import SUBJECT, VOLTAGE_TYPES, Paper, organisation_options
from compliance.records.fields import DAY, FLAG
from compliance.records.laboratory import Laboratory
from compliance.records.problems import InputError, Problem
from compliance.records.schema import Mark, Model
from compliance.records.sections.record import Evidence, Record
from compliance.records.shapes import Form, Key, shape_of
from compliance.records.supersession import name_of
from compliance.records.syntax.tree import Exact
from compliance.records.syntax.yaml_tree import parse_yaml
from compliance.records.syntax.yaml_writing import inline
from compliance.records.workbook.lists import joined, split

_RECORD = "record"
_KEPT = ("id", "attachments", "sha256")
_WIDEST_TABLE = 6
_NEW: dict[str, Any] = {}
_LABELS = {
    "document": "Certificate or report number",
    "performed_by": "Issued or done by",
    "operator": "Person who did the work",
    "date": "Day",
    "uncertainty": "Expanded uncertainty",
    "time_uncertainty": "Expanded uncertainty of times",
    "k": "Coverage factor k",
    "value": "Scale factor or value",
    "calibrated_range": "Valid from … to",
    "voltage_type": "Type of voltage",
    "serial": "Serial number",
    "manufactured": "Year of manufacture",
    "test_interval": "Calibrated every",
    "check_interval": "Checked every",
    "in_service": "In service since",
    "min_clearance": "Smallest clearance",
    "application_rate": "Impulses per minute",
    "t2_max": "Longest time to half-value",
    "epoch": "Nominal epoch",
    "set_ratio": "Ratio set in the instrument",
    "std_dev": "Standard deviation",
    "n": "Number of readings",
    "dof": "Degrees of freedom",
    "previous": "Ratio before",
    "calibrator": "Measured with",
}


def find_record(lab: Laboratory, name: str) -> Record | None:
    """The record that has this name or id, or in which the place `file:line` lies."""
    records = list(lab)
    for test in (
        lambda r: r.id == name,
        lambda r: str(r.source) == name,
        lambda r: name_of(r) == name,
    ):
        if found := [record for record in records if test(record)]:
            return found[0] if len({*map(name_of, found)}) == 1 else None
    if place := re.fullmatch(r"(.+):([0-9]{1,9})", name):
        superseded = [old for old, _ in lab.corrections]
        own = [
            r
            for r in (*records, *superseded)
            if r.source.file == place[1] and r.source.line <= int(place[2])
        ]
        last = max(own, key=lambda record: record.source.line, default=None)
        return next((record for record in records if record is last), None)
    return None


def label_of(key: str) -> str:
    """The words under which a person reads a key of a record."""
    return _LABELS.get(key) or key.replace("_", " ").capitalize()


def _keys(model: type[Model], above: tuple[type[Model], ...] = ()) -> list[Key]:
    hidden = (*_KEPT, *OF_THE_ENTRY) if issubclass(model, Record) else ()
    return [
        key._replace(form=Form.FREE, model=None) if key.model in (*above, model) else key
        for key in shape_of(model).values()
        if key.name not in hidden
    ]


def _is_nested(key: Key) -> bool:
    return key.form in (Form.GROUP, Form.ENTRIES)


def _text(key: Key, node: Any) -> str | None:
    if not node:
        return None
    if key.form is Form.FREE:
        return inline(node)
    if key.form is Form.VALUES and key.scalar and key.scalar.choices:
        node = [word.replace("_", " ") for word in (node if isinstance(node, list) else [node])]
    return (
        joined(node if isinstance(node, list) else [node])
        if key.form is not Form.VALUE
        else str(node)
    )


def _field(lab: Laboratory, key: Key, prefix: str, node: Any) -> Field:
    words = {word: word.replace("_", " ") for word in key.scalar.choices} if key.scalar else {}
    options = {
        "voltage_type": VOLTAGE_TYPES,
        "performed_by": organisation_options(lab),
        "issued_by": organisation_options(lab),
    }.get(key.name, {"true": "yes", "false": "no"} if key.scalar is FLAG else words)
    example = (
        key.hint.capitalize()[:1] + key.hint[1:] + "." if key.scalar and key.scalar.has_unit else ""
    )
    several = (
        "Separate the values with a semicolon." if key.form in (Form.VALUES, Form.SPAN) else ""
    )
    hint = " ".join(filter(None, [key.description.replace("`", ""), example, several]))
    field = choice(
        label_of(key.name),
        prefix + key.name,
        options if key.form is Form.VALUE else {},
        hint,
        False,
    )
    if key.scalar is DAY or key.name == "note":
        field = field._replace(shape=FieldShape.DAY if key.scalar is DAY else FieldShape.PROSE)
    return field.optional()._replace(value=_text(key, node))


def _sections(
    lab: Laboratory,
    model: type[Model],
    node: dict[str, Any],
    prefix: str,
    title: str,
    above: tuple[type[Model], ...] = (),
) -> Iterator[Part]:
    keys = _keys(model, above)
    fields = [_field(lab, key, prefix, node.get(key.name)) for key in keys if not _is_nested(key)]
    yield Part(title, fields, is_seldom=not node)
    for key in filter(_is_nested, keys):
        assert key.model
        at, inner, models = f"{prefix}{key.name}.", node.get(key.name), (*above, model)
        name = f"{title}: {label_of(key.name).lower()}" if above else label_of(key.name)
        columns = _keys(key.model, models)
        if key.form is Form.GROUP:
            # What lies within an absent part is offered once that part is there.
            if inner or node:
                yield from _sections(lab, key.model, inner or {}, at, name, models)
        elif len(columns) <= _WIDEST_TABLE and not any(map(_is_nested, columns)):
            rows = [
                [
                    _field(lab, column, f"{at}{NEW_ENTRY}.", entry.get(column.name))
                    for column in columns
                ]
                for entry in (*(inner or ()), _NEW)
            ]
            yield Part(name, [FieldTable(rows)], is_seldom=not inner)
        elif node:
            for number, entry in enumerate((*(inner or ()), _NEW)):
                yield from _sections(
                    lab, key.model, entry, f"{at}{number}.", f"{name} {number + 1}", models
                )


def _parts(binder: Binder, subject: str) -> Iterator[Part]:
    record = find_record(binder.lab, subject)
    hint = "The record stays on file, and this one takes its place."
    yield Part(
        "The correction",
        [
            given("Record to correct", SUBJECT, name_of(record) if record else None, hint=hint),
            prose("Why it is corrected", "reason").used_as(FieldUse.DETAIL),
            text("Corrected by", "by", "Your name.").used_as(FieldUse.DETAIL),
        ],
    )
    if record:
        title = section_of(record).removesuffix("s").replace("_", " ").capitalize()
        keys = binder.written(record)
        name = vars(record).get("document") if isinstance(record, Evidence) else record.id
        yield from _sections(
            binder.lab, type(record), keys, f"{_RECORD}.", f"{title} {name or ''}".strip()
        )


def _value(answers: Answers, key: Key, exact: set[str]) -> Any:
    if (typed := answers[key.name]) is None:
        return None
    if key.form is Form.FREE or key.scalar is None:
        problems: list[Problem] = []
        try:
            trees = parse_yaml(f"value: {typed.text}", key.name, problems)
        except InputError:
            trees = []
        if problems or len(trees) != 1:
            answers.fault(key.name, "This cannot be read. Keep its brackets and commas.")
            return None
        return trees[0].get("value")
    # A decimal comma that is typed elsewhere must not turn a stored 1.025 into 1025.
    text = Exact(typed.text) if key.scalar.dimensions and typed.text in exact else typed.text
    if key.form is Form.VALUE:
        return Typed(text, typed.field)
    parts = [Typed(part, typed.field) for part in split(text, key.scalar)]
    return parts[0] if len(parts) == 1 and key.form is Form.SPAN else parts


def _entered(
    answers: Answers, model: type[Model], exact: set[str], above: tuple[type[Model], ...] = ()
) -> dict[str, Any]:
    keys: dict[str, Any] = {}
    for key in _keys(model, above):
        if not _is_nested(key) or key.model is None:
            keys[key.name] = _value(answers, key, exact)
        elif key.form is Form.GROUP:
            keys[key.name] = _entered(answers.within(key.name), key.model, exact, (*above, model))
        else:
            rows = answers.rows(key.name)
            keys[key.name] = [_entered(row, key.model, exact, (*above, model)) for row in rows]
    if plain(keys):
        lacking = (k.name for k in _keys(model, above) if k.required and not _is_nested(k))
        keys |= {name: answers.need(name) for name in lacking if not keys[name]}
    return keys


def _drafts(binder: Binder, answers: Answers) -> Iterator[Draft]:
    own = {"correction_reason": answers["reason"], "recorded_by": answers["by"]}
    if (record := find_record(binder.lab, answers.text(SUBJECT))) is None:
        answers.faults.clear()
        answers.fault(SUBJECT, "No such record is in force. It may have been corrected meanwhile.")
        return
    settings = binder.loaded.records.settings
    exact = (
        set() if settings and settings.decimal is Mark.COMMA else set(answers.form.texts.values())
    )
    kept = {key: value for key, value in binder.written(record).items() if key in _KEPT}
    keys = _entered(answers.within(_RECORD), type(record), exact)
    if not plain(keys):
        answers.fault(
            SUBJECT, "All its values are cleared. A correction must hold the whole record."
        )
    yield Draft(section_of(record), keys | kept | own | {"supersedes": name_of(record)})


CORRECTION = Paper(
    "correction", "Correction of a record", "a record: its id, or FILE:LINE", _parts, _drafts
)
