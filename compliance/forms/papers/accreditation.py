"""The form of a calibration laboratory's accreditation."""

from collections.abc import Iterator
from contextlib import suppress
from datetime import date, timedelta
from typing import Any

from compliance.forms.answers import Answers
from compliance.forms.binder import Binder, Draft
from compliance.forms.model import Part, choice, day, number, optional, table, text
from compliance.forms.papers import common
from compliance.forms.papers.common import SUBJECT, VOLTAGE_TYPES, Paper
from compliance.records.schema import Settings
from compliance.records.sections.systems import LOSS_INSTRUMENTS

_EQUIPMENT = common.words_of(LOSS_INSTRUMENTS) | {"calibrator": "low-voltage quantities"}
_ROLES = {"calibration_lab": "calibration laboratory", "nmi": "national metrology institute"}


def _parts(binder: Binder, subject: str) -> Iterator[Part]:
    known = {each.id: each.name or each.id for each in binder.lab.records.organisations}
    hint = "A national institute needs no accreditation: leave the rest empty."
    yield Part(
        "The laboratory",
        [
            common.subject_field("Name in full", subject, known, is_closed=False),
            choice("It is a", "role", _ROLES, hint).optional(),
        ],
    )
    yield Part(
        "Its accreditation certificate",
        optional(
            text("Accreditation number", "number"),
            text("Accreditation body", "body"),
            day("Valid from", "from", "As YYYY-MM-DD."),
            day("Valid until", "until", "Empty if it has no end."),
            day("First accredited on", "first", "If it says so, and there was no gap since."),
        ),
    )
    row = [
        choice("Quantity or equipment", "scope.+.what", VOLTAGE_TYPES | _EQUIPMENT),
        number("Up to", "scope.+.up_to", "kV").optional(),
        number("Best uncertainty", "scope.+.best_uncertainty", "%").optional(),
    ]
    yield Part("Scope", [table(row, more=9)])


def _day(binder: Binder, answers: Answers, name: str) -> date | None:
    """None also for a text that is no day, which the record's own key reports."""
    with suppress(ValueError):
        return (binder.loaded.records.settings or Settings()).notation().day(answers.text(name))
    return None


def _scope_line(row: Answers) -> dict[str, Any]:
    key = "equipment" if row.text("what") in _EQUIPMENT else "voltage_type"
    return {key: row["what"], **row.pick("up_to", "best_uncertainty")}


def _after(old: dict[str, Any], new: dict[str, Any], start: date) -> dict[str, Any]:
    """A renewal. Each scope holds for its own time, so that a wider one covers nothing earlier."""
    scope, earlier = old.get("scope", []), old.get("earlier", [])
    if old.get("from") == str(start):
        scope = [line for line in scope if line.get("until", "~") < str(start)]
    else:
        eve = str(start - timedelta(days=1))
        end = min(old.get("until", eve), eve)
        scope = [line | {"until": min(line.get("until", end), end)} for line in scope]
        scope = [line for line in scope if line.get("from", "") <= line["until"]]
        earlier = [*earlier, {"from": old["from"], "until": end}]
    lines = [line | {"from": str(start)} for line in new["scope"]] if scope else new["scope"]
    return new | {"scope": [*scope, *lines], "earlier": earlier or new.get("earlier")}


def _accreditation(binder: Binder, answers: Answers, old: dict[str, Any]) -> dict[str, Any]:
    scope = [_scope_line(row) for row in answers.rows("scope")]
    if answers.text("role") == "nmi" and not (scope or answers.has("number", "from", "until")):
        return {}
    if old.get("scope") and not scope:  # Or else it would cover nothing from its first day.
        answers.fault(
            "scope.0.what", "Enter the scope of this certificate, also if it is the same."
        )
    keys = {"number": answers.need("number"), "from": answers.need("from"), "scope": scope}
    keys |= answers.pick("body", "until")
    if (start := _day(binder, answers, "from")) is None:
        if "from" in old or answers.has("first"):
            answers.fault("from", "Give the day in full, as YYYY-MM-DD.")
        return keys
    keys["from"] = answers.typed("from", str(start))
    if answers.has("first") and _day(binder, answers, "first") != start:
        keys["earlier"] = [{"from": answers["first"], "until": str(start - timedelta(days=1))}]
    if old.get("from", "") > str(start):
        cause = f"A later accreditation, from {old['from']}, is on record. Add this period to it"
        answers.fault("from", f"{cause} with a correction.")
        return keys
    return _after(old, keys, start) if "from" in old else keys


def _drafts(binder: Binder, answers: Answers) -> Iterator[Draft]:
    known = binder.lab.organisations.get(name := answers.text(SUBJECT))
    old = binder.written(known) if known else {}
    keys = {
        "role": answers["role"]
        or (old["role"] if known and known.role in _ROLES else "calibration_lab"),
        "accreditation": _accreditation(binder, answers, old.get("accreditation", {})),
    }
    if known:
        yield from binder.revised(known, keys, "Its accreditation certificate.")
    else:
        identity = {"name": answers[SUBJECT], "id": common.new_id(binder.lab, name)}
        yield Draft("organisations", identity | keys)


ACCREDITATION = Paper(
    "accreditation",
    "Accreditation of a calibration laboratory",
    "an organisation, which may be new",
    _parts,
    _drafts,
)
