"""What the forms of several papers ask, and the records that follow from it."""

from collections.abc import Callable, Iterable, Iterator
from difflib import get_close_matches
from typing import Any, NamedTuple

from compliance.forms import questions
from compliance.forms.answers import Answers, Typed
from compliance.forms.binder import Binder, Draft, plain
from compliance.forms.model import Field, FieldUse, Part, choice, day, number, optional, text
from compliance.records.adding.content import file_stem
from compliance.records.fields import Keyword
from compliance.records.laboratory import Laboratory
from compliance.records.sections.record import VoltageType
from compliance.records.sections.systems import PARTS_OF_A_SYSTEM, Kind

SUBJECT = "subject"
"""The field that says what a paper is about. The other questions depend on it."""
VOLTAGE_TYPES = {kind.value: kind.words for kind in VoltageType}
_NAMEPLATE = ("manufacturer", "model", "serial")
_NEARLY_THE_SAME = 0.9


class Paper(NamedTuple):
    """A kind of paper."""

    kind: str
    title: str
    about: str
    """What its subject is."""
    parts: Callable[[Binder, str], Iterable[Part]]
    drafts: Callable[[Binder, Answers], Iterable[Draft]]


def words_of(members: Iterable[Keyword]) -> dict[str, str]:
    return {member.value: member.words for member in members}


def ratio(label: str, name: str, hint: str = "") -> Field:
    """A scale factor. Its cell holds text, or Excel would read 2412:1 as a time."""
    return text(label, name, hint)


def equipment_options(lab: Laboratory, *kinds: Kind) -> dict[str, str]:
    """The components of these kinds, and the items of the equipment list that may be such."""
    found = [
        (e.item, e.likely_kind, e.description or e.model)
        for e in lab.register.values()
        if not e.retired and e.item not in lab.components
    ]
    found += [
        (each.id, each.kind, each.model or _listed_as(lab, each.id))
        for each in lab.components.values()
    ]
    return {
        name: f"{name}: {words}" if words else name
        for name, kind, words in sorted(found, key=lambda each: each[0])
        if kind in (None, *kinds) or not kinds
    }


def _listed_as(lab: Laboratory, name: str) -> str | None:
    return lab.register[name].description if name in lab.register else None


def kind_of(lab: Laboratory, name: str) -> Kind | None:
    """The kind on record, or the one that the equipment list suggests."""
    if name in lab.components:
        return lab.components[name].kind
    return lab.register[name].likely_kind if name in lab.register else None


def listed_keys(lab: Laboratory, name: str) -> dict[str, str]:
    """What the equipment list says of an item, as the keys of a component."""
    if (entry := lab.register.get(name)) is None:
        return {}
    keys = {key: getattr(entry, key) for key in _NAMEPLATE}
    keys |= {"kind": entry.likely_kind, "test_interval": entry.interval}
    return {key: str(value) for key, value in keys.items() if value}


def subject_field(
    label: str, subject: str, options: dict[str, str], is_closed: bool = True
) -> Field:
    hint = "" if is_closed else "One that is on record, or a new one."
    return choice(label, SUBJECT, options, hint, is_closed).holding(subject)


def system_field(lab: Laboratory, subject: str) -> Field:
    return subject_field("Measuring system", subject, {name: name for name in lab.systems})


def organisation_options(lab: Laboratory) -> dict[str, str]:
    others = {each.id: each.name or each.id for each in lab.records.organisations}
    return others | ({lab.lab.id: lab.lab.name or lab.lab.id} if lab.lab.id else {})


def certificate_fields(lab: Laboratory) -> list[Field]:
    """The head of a calibration certificate."""
    hint = "Choose, or write the name of another laboratory in full."
    issuers = organisation_options(lab)
    listed = (entry.issuer for entry in lab.register.values() if entry.issuer)
    issuers |= {name: name for name in listed if name not in (*issuers, *issuers.values())}
    return [
        questions.document("Certificate number"),
        day("Day of the calibration", "date", "As YYYY-MM-DD; not the day of issue."),
        choice("Issued by", "performed_by", issuers, hint, is_closed=False),
        number("Coverage factor k", "k", hint="Of all its uncertainties."),
        number("Temperature", "conditions.temperature", "°C").optional(),
    ]


def new_id(lab: Laboratory, name: str) -> str:
    taken = {lab.lab.id, *lab.register, *(record.id for record in lab)}
    stem = file_stem(name) or "organisation"
    return next(
        n for n in (stem, *(f"{stem}-{i}" for i in range(2, len(taken) + 3))) if n not in taken
    )


def certificate_head(lab: Laboratory, answers: Answers) -> tuple[dict[str, Any], list[Draft]]:
    """The keys that every record of a certificate has, and its issuer if that is new."""
    head = answers.pick("date", "performed_by", "document", "note")
    head["conditions"] = answers.group("conditions")
    name, known = answers.text("performed_by"), organisation_options(lab)
    if not name or name in known:
        return head, []
    if near := get_close_matches(name, known.values(), 1, _NEARLY_THE_SAME):
        cause = f"Did you mean '{near[0]}'? If it is another, enter its accreditation first."
        answers.fault("performed_by", cause)
    head["performed_by"] = Typed(new_id(lab, name), "performed_by")
    keys = {"id": head["performed_by"], "name": name, "role": "calibration_lab"}
    return head, [Draft("organisations", keys)]


def kind_options(kinds: Iterable[Kind]) -> dict[str, str]:
    usual = {
        Kind.CONVERTING_DEVICE: "divider",
        Kind.INSTRUMENT: "instrument",
        Kind.CALIBRATOR: "calibrator or bridge",
    }
    return {kind.value: usual.get(kind, kind.words) for kind in kinds}


def equipment_fields(kinds: Iterable[Kind], prefix: str = "") -> list[Field]:
    """What describes a piece of equipment. None of it is needed for one that is on record."""
    return optional(
        choice("Kind", f"{prefix}kind", kind_options(kinds)),
        text("Manufacturer", f"{prefix}manufacturer"),
        text("Model", f"{prefix}model"),
        text("Serial number", f"{prefix}serial"),
    )


def known_as(fields: Iterable[Field], keys: dict[str, Any]) -> list[Field]:
    """The fields, with what a record says already."""
    return [f.holding(keys.get(f.name.rpartition(".")[2]), FieldUse.GIVEN) for f in fields]


def equipment(binder: Binder, answers: Answers, name: str, **more: Any) -> Iterator[Draft]:
    """The component that the field `name` names: a new one, or one on record with what is added."""
    lab, item = binder.lab, answers.text(name)
    keys = answers.pick("kind", *_NAMEPLATE) | more
    listed = listed_keys(lab, item)
    on_record = listed | (binder.written(known) if (known := lab.components.get(item)) else {})
    if known:
        on_record["kind"] = known.kind
    # Another serial number means another item, whose paper must not count for this one.
    for key in ("serial", "kind") if known else ("serial",):
        if answers.has(key) and on_record.get(key) not in (None, answers.text(key)):
            cause = f"The records have '{on_record[key]}' for {item}. Is this the right item?"
            answers.fault(key, f"{cause} If the records are wrong, correct them first.")
    # The equipment list completes a component, and may change: it is not copied.
    keys = {k: v for k, v in keys.items() if k not in _NAMEPLATE or plain(v) != listed.get(k)}
    if known:
        yield from binder.revised(known, keys, f"Details from the form '{answers.form.title}'.")
    elif item:
        if not (kind := keys["kind"] or listed.get("kind")):
            answers.fault("kind", f"Say what {item} is, as the records do not tell.")
        keys |= {"kind": kind or answers.need("kind")}
        yield Draft("components", {"id": answers[name], **keys})


def listed_equipment(lab: Laboratory, answers: Answers, name: str) -> Iterator[Draft]:
    """The component for an item that the field `name` names, if only the equipment list has it."""
    item = answers.text(name)
    if (
        item in lab.register
        and item not in lab.components
        and item not in (*lab.systems, *lab.loss_systems)
    ):
        if not (kind := kind_of(lab, item)):
            cause = f"The equipment list does not tell what {item} is."
            answers.fault(name, f"{cause} Enter its system or its certificate first.")
        interval = (
            None if kind in PARTS_OF_A_SYSTEM else listed_keys(lab, item).get("test_interval")
        )
        keys = {"kind": kind or Kind.INSTRUMENT, "test_interval": interval}
        yield Draft("components", {"id": answers[name], **keys})
