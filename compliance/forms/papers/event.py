"""The form of a repair, a replacement, a journey for calibration or another event."""

from collections.abc import Iterator

from compliance.forms import questions
from compliance.forms.answers import Answers
from compliance.forms.binder import Binder, Draft
from compliance.forms.model import Part, choice, day, optional, text
from compliance.forms.papers import common
from compliance.forms.papers.common import SUBJECT, Paper
from compliance.records.sections.arrangements import MovementKind, Purpose
from compliance.records.sections.systems import PARTS_OF_A_SYSTEM, EventKind

_MOVEMENTS = {
    MovementKind.AWAY.value: "sent away",
    MovementKind.BACK.value: "came back",
    MovementKind.RETIRED.value: "equipment retired",
}
_OF_A_REPLACEMENT = ("installed", "equivalent", "kind", "manufacturer", "model", "serial")
_OF_A_JOURNEY = ("back_by", "purpose")


def _parts(binder: Binder, subject: str) -> Iterator[Part]:
    lab = binder.lab
    listed = common.equipment_options(lab)
    names = lab.components_ever(subject) if subject in lab.systems else lab.components
    own = {name: listed[name] for name in names}
    yield Part(
        "The event",
        [
            common.subject_field(
                "System or equipment", subject, {n: n for n in lab.systems} | listed
            ),
            day("Day", "date", "As YYYY-MM-DD."),
            choice("What happened", "event", common.words_of(EventKind) | _MOVEMENTS),
            *optional(
                choice("Component concerned", "component", own, "The one repaired or taken out."),
                questions.document(),
                text("Done by", "operator"),
            ),
        ],
    )
    hint = "An instrument or a cable of the same type and rating."
    replacement = optional(
        choice("Put in its place", "installed", listed, "If it is new, describe it below.", False),
        choice("It is equivalent", "equivalent", {"yes": "yes", "no": "no"}, hint),
    )
    yield Part("A replacement", [*replacement, *common.equipment_fields(PARTS_OF_A_SYSTEM)], True)
    purpose = choice("It is away for", "purpose", common.words_of(Purpose), "Empty: calibration.")
    yield Part("If it is sent away", optional(day("Expected back on", "back_by"), purpose), True)
    yield questions.remarks()


def _refuse(answers: Answers, *names: str) -> None:
    for name in filter(answers.has, names):
        answers.fault(name, "This does not belong to what happened. Clear it.")


def _movement(binder: Binder, answers: Answers) -> Iterator[Draft]:
    _refuse(answers, *_OF_A_REPLACEMENT, "component", "document", "operator")
    keys = {"kind": answers["event"], **answers.pick(SUBJECT, "date", "note")}
    if answers.text("event") == MovementKind.AWAY:
        keys |= {"back_by": answers.need("back_by"), "purpose": answers["purpose"]}
    else:
        _refuse(answers, *_OF_A_JOURNEY)
    yield Draft("equipment_movements", keys)
    yield from common.listed_equipment(binder.lab, answers, SUBJECT)


def _event(binder: Binder, answers: Answers) -> Iterator[Draft]:
    """What happens to a component happens to each system that holds it."""
    lab, subject = binder.lab, answers.text(SUBJECT)
    _refuse(answers, *_OF_A_JOURNEY)
    keys = {"kind": answers["event"], **answers.pick("date", "document", "operator", "note")}
    is_system = subject in lab.systems or not subject
    names = [subject] if is_system else [system.id for system in lab.holders.get(subject, ())]
    if not names:
        answers.fault(SUBJECT, f"{subject} is part of no measuring system.")
    concerned = "component" if is_system else SUBJECT
    if not is_system and answers.text("component") not in ("", subject):
        answers.fault("component", f"The form is about {subject}. Clear this.")
    kind = answers.text("event")
    if kind == EventKind.COMPONENT_REPLACED:
        keys |= {"removed": answers.need(concerned), "installed": answers.need("installed")}
        keys |= answers.pick("equivalent")
    else:
        _refuse(answers, *_OF_A_REPLACEMENT)
        is_repair = kind in (EventKind.MINOR_REPAIR, EventKind.MAJOR_REPAIR)
        keys["component"] = answers[concerned if is_repair else "component"]
    for name in filter(None, names):
        yield Draft("events", keys | {"system": answers.typed(SUBJECT, name)})
    if kind == EventKind.COMPONENT_REPLACED:
        yield from common.equipment(binder, answers, "installed")


def _drafts(binder: Binder, answers: Answers) -> Iterator[Draft]:
    return (_movement if answers.text("event") in _MOVEMENTS else _event)(binder, answers)


EVENT = Paper(
    "event",
    "Repair, replacement or other event",
    "a system or a piece of equipment",
    _parts,
    _drafts,
)
