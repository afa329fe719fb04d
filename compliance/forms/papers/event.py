"""The form of a repair, a replacement or another event."""

from collections.abc import Iterator

from compliance.forms import questions
from compliance.forms.answers import Answers
from compliance.forms.binder import Binder, Draft
from compliance.forms.model import Part, choice, day, optional, text
from compliance.forms.papers import common
from compliance.forms.papers.common import SUBJECT, Paper
from compliance.records.sections.systems import PARTS_OF_A_SYSTEM, EventKind


def _parts(binder: Binder, subject: str) -> Iterator[Part]:
    lab = binder.lab
    names = lab.components_ever(subject) if subject in lab.systems else lab.components
    own = common.component_options(lab.components[name] for name in names)
    yield Part(
        "The event",
        [
            common.system_field(lab, subject),
            day("Day", "date", "As YYYY-MM-DD."),
            choice("What happened", "event", common.words_of(EventKind)),
            *optional(
                choice("Component concerned", "component", own, "The one repaired or taken out."),
                questions.document(),
                text("Done by", "operator"),
            ),
        ],
    )
    listed = common.component_options(lab.records.components)
    hint = "An instrument or a cable of the same type and rating."
    replacement = optional(
        choice("Put in its place", "installed", listed, "If it is new, describe it below.", False),
        choice("It is equivalent", "equivalent", {"yes": "yes", "no": "no"}, hint),
    )
    yield Part("A replacement", [*replacement, *common.equipment_fields(PARTS_OF_A_SYSTEM)], True)
    yield questions.remarks()


def _drafts(binder: Binder, answers: Answers) -> Iterator[Draft]:
    keys = {"system": answers[SUBJECT], "kind": answers["event"]}
    keys |= answers.pick("date", "document", "operator", "note")
    if answers.text("event") == EventKind.COMPONENT_REPLACED:
        keys |= {"removed": answers.need("component"), "installed": answers.need("installed")}
        yield Draft("events", keys | answers.pick("equivalent"))
        yield from common.equipment(binder, answers, "installed")
        return
    for name in ("installed", "equivalent", "kind", "manufacturer", "model", "serial"):
        if answers.has(name):
            answers.fault(name, "This is only for a component that was replaced.")
    yield Draft("events", keys | answers.pick("component"))


EVENT = Paper("event", "Repair, replacement or other event", "a system", _parts, _drafts)
