"""The form of a performance check."""

from collections.abc import Iterator
from datetime import date
from typing import Any

from compliance.forms import questions
from compliance.forms.answers import Answers
from compliance.forms.binder import Binder, Draft, plain
from compliance.forms.model import Part, choice, number, optional, table, text
from compliance.forms.papers import common
from compliance.forms.papers.common import SUBJECT, Paper
from compliance.records.configuration import Configurations, Moment
from compliance.records.laboratory import Laboratory
from compliance.records.problems import suggestion
from compliance.records.sections.checks import INTERNAL
from compliance.records.sections.systems import Kind, System
from compliance.records.sections.time_parameters import Parameter

_VALUES = ("found", "previous", "calibrator", "calibrator_uncertainty")


def _settings(lab: Laboratory, system: System) -> Iterator[tuple[str, str | None]]:
    """Each component that has a scale factor, once for each of its settings that a range uses."""
    used = {name for range_ in system.ranges for name in range_.settings}
    for part in Configurations(system, lab).at(Moment(date.max)).active:
        names: list[str | None] = [name for name in part.settings if name in used]
        yield from ((part.id, name) for name in names or [None])


def _parts(binder: Binder, subject: str) -> Iterator[Part]:
    lab = binder.lab
    system = lab.systems.get(subject)
    ranges = {r.id: r.id for r in system.ranges} if system else {}
    hint = "Only for a comparison, if the system has several. A check of components serves all."
    yield Part(
        "The check",
        [
            common.system_field(lab, subject),
            questions.date_of_work(),
            questions.document().optional(),
            *questions.conditions(),
            *optional(text("Done by", "operator"), choice("Range", "range", ranges, hint)),
        ],
    )
    calibrators = common.equipment_options(lab, Kind.CALIBRATOR) | {INTERNAL: "built in"}
    parts = lab.components_ever(subject) if system else []
    row = [
        choice("Component", "values.+.component", {name: name for name in parts}),
        text("Channel or setting", "values.+.setting").optional(),
        common.ratio("Ratio found, or error with %", "values.+.found"),
        *optional(
            common.ratio("Ratio before", "values.+.previous"),
            choice("Measured with", "values.+.calibrator", calibrators, is_closed=False),
            number(
                "Its uncertainty, if not the certificate's", "values.+.calibrator_uncertainty", "%"
            ),
        ),
    ]
    yield Part(
        "Components", [table(row, _settings(lab, system) if system else (), 1 if system else 4)]
    )
    has_impulses = system is None or any(r.voltage_type.is_impulse for r in system.ranges)
    times = list(Parameter) if has_impulses else []
    comparison = questions.comparison("this system", None, "As shown.", times)
    yield comparison.optional()._replace(title="Or a comparison", is_seldom=True)
    if has_impulses:
        yield questions.fingerprint().optional()
    yield questions.interference().optional()._replace(is_seldom=not has_impulses)
    yield questions.remarks()


def _value(lab: Laboratory, row: Answers) -> dict[str, Any]:
    if (name := row.text("calibrator")) not in ("", INTERNAL, *lab.components, *lab.register):
        near = suggestion(name, common.equipment_options(lab, Kind.CALIBRATOR))
        row.fault("calibrator", f"'{name}' is not on record: enter its certificate first.{near}")
    is_error = row.text("found").endswith(("%", "ppm"))
    if not is_error and row.text("found").startswith(("+", "-", "−", "±")):
        row.fault("found", "A ratio has no sign. If this is an error, write % after it.")
    found = {"deviation" if is_error else "scale_factor": row["found"]}
    return row.pick("component", "setting") | found | row.pick(*_VALUES[1:])


def _drafts(binder: Binder, answers: Answers) -> Iterator[Draft]:
    readings = "reading", "other_reading"
    times = answers.rows("comparison.time_parameters", *readings)
    results = {
        "components": {
            "values": [_value(binder.lab, row) for row in answers.rows("values", *_VALUES)]
        },
        "comparison": answers.group("comparison")
        | {"time_parameters": [row.pick("parameter", *readings) for row in times]},
        "fingerprint": answers.group("fingerprint"),
        "interference": answers.group("interference"),
    }
    system = binder.lab.systems.get(answers.text(SUBJECT))
    if plain(results["comparison"]) and system and len(system.ranges) > 1:
        results["range"] = answers.need("range")
    head = answers.pick("range", "date", "document", "operator", "note")
    if plain(results):
        conditions = {"conditions": answers.group("conditions")}
        yield Draft(
            "performance_checks", {"system": answers[SUBJECT]} | head | conditions | results
        )
        for row in {r.text("calibrator"): r for r in answers.rows("values", *_VALUES)}.values():
            yield from common.listed_equipment(binder.lab, row, "calibrator")


CHECK = Paper("check", "Performance check", "a system", _parts, _drafts)
