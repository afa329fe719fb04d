"""The forms of a manufacturer's papers: a test report and a data sheet."""

from collections.abc import Iterator
from typing import Any

from compliance.forms import questions
from compliance.forms.answers import Answers
from compliance.forms.binder import Binder, Draft, plain
from compliance.forms.model import (
    Field,
    FieldShape,
    Part,
    choice,
    day,
    number,
    optional,
    table,
    text,
)
from compliance.forms.papers import common
from compliance.forms.papers.common import SUBJECT, VOLTAGE_TYPES, Paper
from compliance.forms.papers.system import rating_fields
from compliance.records.laboratory import Laboratory
from compliance.records.sections.record import Result
from compliance.records.sections.systems import PARTS_OF_A_SYSTEM, System

_STAGES = {"routine": "routine test", "type": "type test", "type routine": "type and routine test"}
_CHANGES = {
    "linearity": ("Non-linearity", "The largest change of the scale factor with the voltage."),
    "short_term_stability": ("Short-term stability", "The change by self-heating."),
    "long_term_stability": ("Long-term stability", "The change in one year."),
    "ambient_temperature": ("Effect of temperature", "Over the whole range of temperature."),
    "proximity": ("Proximity effect", "Down to the smallest clearance."),
    "software": ("Effect of the software", "Of an instrument."),
}
_STEP_RESPONSE = {
    "response_time": ("Response time T_N", "ns"),
    "partial_response_time": ("Partial response time T_α", "ns"),
    "settling_time": ("Settling time t_s", "ns"),
    "overshoot": ("Overshoot", "%"),
}
_SIGNS = {"+": "positive", "-": "negative", "−": "negative"}


def _subject(lab: Laboratory, subject: str) -> Field:
    options = common.equipment_options(lab, *PARTS_OF_A_SYSTEM) | {n: n for n in lab.systems}
    return common.subject_field("Component, or whole system", subject, options)


def _systems(lab: Laboratory, subject: str) -> list[System]:
    return [lab.systems[subject]] if subject in lab.systems else lab.holders.get(subject, [])


def _influence_part() -> Part:
    fields = [number(label, name, "%", hint) for name, (label, hint) in _CHANGES.items()]
    fields.insert(3, number("Temperature coefficient", "temperature_coefficient", "%/K"))
    return Part("Changes of the scale factor", optional(*fields))


def _influences(answers: Answers) -> Iterator[dict[str, Any]]:
    for name in _CHANGES:
        own = answers.pick("temperature_coefficient") if name == "ambient_temperature" else {}
        if plain(keys := {"change": answers[name], **own}):
            yield keys | {"test": name}


def _report_parts(binder: Binder, subject: str) -> Iterator[Part]:
    lab = binder.lab
    yield Part(
        "The report",
        [
            _subject(lab, subject),
            questions.document(),
            day("Day of the test", "date", "As YYYY-MM-DD."),
            choice("It reports a", "stage", _STAGES),
        ],
    )
    settings = lab.components[subject].settings if subject in lab.components else ()
    row = [
        text("Channel or setting", "ratios.+.setting", "", settings).optional(),
        common.ratio("Ratio or scale factor", "ratios.+.value"),
    ]
    yield Part("Ratio", [table(row, [[name] for name in settings], more=1)])
    types = dict.fromkeys(r.voltage_type.value for s in _systems(lab, subject) for r in s.ranges)
    row = [
        choice("Type of voltage", "withstand.+.voltage_type", VOLTAGE_TYPES),
        number("Test voltage", "withstand.+.voltage", "kV")._replace(shape=FieldShape.TEXT),
        text("Result", "withstand.+.result", "", Result),
        choice(
            "Dry or wet", "withstand.+.test", {"dry_withstand": "dry", "wet_withstand": "wet"}
        ).optional(),
    ]
    hint = (
        "Write + or - before the voltage if only that polarity was tested. Dry, unless you say wet."
    )
    yield Part("Withstand tests", [hint, table(row, [[kind] for kind in types])])
    step = [number(label, f"step.{name}", unit) for name, (label, unit) in _STEP_RESPONSE.items()]
    verdicts = [
        text("Dynamic behaviour: result", "dynamic_behaviour", "If the report states one.", Result),
        text("Time parameters: result", "time_parameters", "If the report states one.", Result),
    ]
    yield Part("Step response and dynamic behaviour", optional(*step, *verdicts))
    yield _influence_part()


def _withstand(row: Answers) -> dict[str, Any]:
    voltage = row["voltage"]
    polarity = None if voltage.text.startswith(("+/-", "+-")) else _SIGNS.get(voltage.text[0])
    level = voltage._replace(text=type(voltage.text)(voltage.text.lstrip("±+-−/ ")))
    keys = row.pick("voltage_type", "result")
    return {"voltage": level, **keys, "polarity": polarity, "test": row["test"] or "dry_withstand"}


def _report_drafts(binder: Binder, answers: Answers) -> Iterator[Draft]:
    tests = [
        r.pick("value", "setting") | {"test": "scale_factor"}
        for r in answers.rows("ratios", "value")
    ]
    tests += map(_withstand, answers.rows("withstand", "voltage", "result"))
    figures = [f"{_STEP_RESPONSE[n][0]} {t.text}" for n, t in answers.group("step").items() if t]
    if figures or answers.has("dynamic_behaviour"):
        note = f"Step response: {'; '.join(figures)}." if figures else None
        tests.append(
            {"result": answers["dynamic_behaviour"], "test": "dynamic_behaviour", "note": note}
        )
    if answers.has("time_parameters"):
        tests.append({"result": answers["time_parameters"], "test": "time_parameters"})
    stage = answers["stage"]
    stages = [stage._replace(text=word) for word in answers.text("stage").split()] or stage
    head = answers.pick(SUBJECT, "date", "document") | {"stage": stages}
    if tests := [*tests, *_influences(answers)]:
        yield from (Draft("initial_tests", head | keys) for keys in tests)
        yield from common.listed_equipment(binder.lab, answers, SUBJECT)


def _data_sheet_parts(binder: Binder, subject: str) -> Iterator[Part]:
    use = choice(
        "For use",
        "use",
        {"indoor": "indoor", "outdoor": "outdoor"},
        "Indoors, no wet test applies.",
    )
    standards = text(
        "It complies with", "complies_with", "As in IEC 61083-1; IEC 61083-2."
    ).several()
    title = questions.document("Title or number of the data sheet")
    yield Part("The data sheet", [_subject(binder.lab, subject), *optional(title, use, standards)])
    yield _influence_part()
    stated = [_ratings(binder.written(system)) for system in _systems(binder.lab, subject)]
    fields = [
        field._replace(hint="The system has this on record already: leave it empty.")
        if stated and all(each.get(field.name) for each in stated)
        else field
        for field in rating_fields()
    ]
    yield Part("Operating conditions", fields)


def _ratings(keys: dict[str, Any]) -> dict[str, Any]:
    return {**keys, **keys.get("environment", {})}


def _rated_systems(binder: Binder, answers: Answers) -> Iterator[Draft]:
    """The systems of the component, with the operating conditions that they lacked."""
    given = {f.name: answers[f.name] for f in rating_fields() if answers.has(f.name)}
    systems = _systems(binder.lab, answers.text(SUBJECT))
    for name in () if systems else given:
        answers.fault(name, "This belongs to a measuring system. Enter the system first.")
    for system in systems if given else ():
        keys = binder.written(system)
        for name, value in given.items():
            # One component's data sheet must not widen what another's has limited.
            if _ratings(keys).get(name) not in (None, plain(value)):
                cause = (
                    f"{system.id} has another value on record. Clear this, or correct the system."
                )
                answers.fault(name, cause)
        climate = {name: given[name] for name in ("temperature", "humidity") if name in given}
        changes = {name: value for name, value in given.items() if name not in climate}
        changes["environment"] = keys.get("environment", {}) | climate
        yield from binder.revised(system, changes, "Operating conditions from a data sheet.")


def _data_sheet_drafts(binder: Binder, answers: Answers) -> Iterator[Draft]:
    head = {
        SUBJECT: answers[SUBJECT],
        "stage": "type",
        "document": answers["document"] or "Data sheet",
    }
    for keys in _influences(answers):
        yield Draft("initial_tests", head | keys | {"data_sheet": "true"})
    if answers.text("use") == "indoor":
        reason = answers.typed("use", "The data sheet is for indoor use")
        yield Draft("initial_tests", head | {"test": "wet_withstand", "not_applicable": reason})
    if component := binder.lab.components.get(answers.text(SUBJECT)):
        added = [t for t in answers["complies_with"] or () if t.text not in component.complies_with]
        changes = {
            "complies_with": [*component.complies_with, *added]
            if answers.has("complies_with")
            else []
        }
        yield from binder.revised(component, changes, "Standards from its data sheet.")
    elif listed := list(common.listed_equipment(binder.lab, answers, SUBJECT)):
        yield Draft("components", listed[0].keys | answers.pick("complies_with"))
    elif answers.has("complies_with"):
        answers.fault("complies_with", "Enter this on the data sheet of the instrument.")
    yield from _rated_systems(binder, answers)


_ABOUT = "a component or a system"
TEST_REPORT = Paper(
    "test-report", "Manufacturer's test report", _ABOUT, _report_parts, _report_drafts
)
DATA_SHEET = Paper("data-sheet", "Data sheet", _ABOUT, _data_sheet_parts, _data_sheet_drafts)
