"""The tests, checks and events of a system, as its record of performance lists them."""

from collections.abc import Iterator

from compliance.assessment.assessment import Assessment
from compliance.assessment.explaining.curves import judged_checks
from compliance.engine.findings import UNMET, Status, gravest_finding
from compliance.metrology.quantities import Dimension, percent, seconds, show, show_number, volts
from compliance.records.key_words import for_reader
from compliance.records.laboratory import day_of
from compliance.records.sections.checks import ComponentValue, PerformanceCheck
from compliance.records.sections.initial_tests import InitialTest
from compliance.records.sections.performance_tests import PerformanceTest
from compliance.records.sections.record import Evidence, Polarity
from compliance.reports.documents.cells import (
    NOT_JUDGED,
    STATUS,
    day,
    mark,
    muted,
    number,
    place,
    with_note,
)
from compliance.reports.documents.model import Cell, Table, Text
from compliance.standards.iec60060_2.results import SystemResult
from compliance.standards.iec60060_2.timeline import JudgedCheck
from compliance.wording import listed


def _reference(record: Evidence) -> Cell:
    """The document, the conditions under which the result was obtained, and the entry."""
    figures: list[tuple[float | None, Dimension]] = []
    if stated := record.conditions:
        figures = [
            (stated.temperature, Dimension.TEMPERATURE),
            (stated.humidity, Dimension.RATIO),
            (stated.pressure, Dimension.PRESSURE),
        ]
    conditions = ", ".join(show(value, unit) for value, unit in figures if value is not None)
    entered = " ".join(
        filter(
            None,
            [
                record.recorded_by and f"by {record.recorded_by}",
                f"on {record.recorded_on}" if record.recorded_on else None,
            ],
        )
    )
    remarks = [
        conditions,
        record.operator and f"Made by {record.operator}",
        entered and f"{'Corrected' if record.supersedes else 'Recorded'} {entered}",
        record.correction_reason,
        *(f"Attached: {file.name}" for file in record.attachments),
    ]
    return Text(record.document or ""), *map(muted, filter(None, remarks)), place(record.source)


def _initial_result(test: InitialTest) -> str:
    if test.not_applicable:
        return f"Not applicable: {test.not_applicable}"
    parts = [
        test.result and f"recorded as {test.result}",
        test.value is not None and show_number(test.value, 7),
        test.change is not None and f"change {percent(test.change)}",
        test.temperature_coefficient is not None and f"{percent(test.temperature_coefficient)}/K",
        test.voltage is not None and f"at {volts(test.voltage)}",
    ]
    return ", ".join(part for part in parts if part)


def initial_tests(assessment: Assessment, subjects: list[str]) -> Table:
    rows: list[list[Cell]] = []
    for name in subjects:
        for test in assessment.lab.initial_tests.get(name, ()):
            if day_of(test) <= assessment.on:
                use = [test.voltage_type and test.voltage_type.words, test.setting]
                use += ["data sheet"] * test.data_sheet
                use += [] if test.polarity is Polarity.BOTH else [test.polarity]
                title = with_note(test.test.words.capitalize(), ", ".join(filter(None, use)))
                result = with_note(_initial_result(test), test.justification, test.note)
                rows.append(
                    [name, title, ", ".join(test.stage), day(test.date), result, _reference(test)]
                )
    columns = {"Of": 1.7, "Test": 3, "Stage": 1.9, "Date": 1.7, "Result": 4.2, "Record": 3.5}
    return Table("Type and routine tests", columns, rows, grouped_by=1)


def _method(test: PerformanceTest) -> Cell:
    against = f" with {test.reference}" if test.reference else ""
    method = f"By {test.scale_factor.method.words}" if test.scale_factor else "No scale factor"
    proofs = {
        "tail-chopped impulses": test.tail_chopped,
        "linearity": test.linearity,
        "frequency response": test.frequency_response,
        "scale factors over the epoch": test.epoch_scale_factors,
        "step response": test.step_response,
        **{each.parameter.value: each for each in test.time_parameters},
        "interference": test.interference,
    }
    also = ", ".join(name for name, record in proofs.items() if record)
    by = f"; made by {for_reader(test.performed_by)}" if test.performed_by else ""
    return with_note(f"{method}{against}{by}", also and f"Also {also}", test.note)


def performance_tests(assessment: Assessment, system: SystemResult) -> Table:
    states = [each.case.state for each in system.ranges if not system.reason]
    in_force = {id(part) for s in states if s.valid_test for part in s.valid_test.parts}
    latest = {id(part) for state in states if state.test for part in state.test.parts}
    rows: list[list[Cell]] = []
    for test in assessment.lab.performance_tests.get(system.id, ()):
        if test.date <= assessment.on:
            state = Text("in force", "strong") if id(test) in in_force else muted("earlier")
            if id(test) in latest and id(test) not in in_force:
                state = Text(mark=mark(Status.FAIL, "Void"))
            ranges = ", ".join(r.id for r in system.system.ranges_meant(test.range, test.date))
            ranges += "" if test.polarity is Polarity.BOTH else f", {test.polarity}"
            factor = number(assessment.performance.calibration(test).value, 7)
            rows.append([day(test.date), ranges, _method(test), factor, state, _reference(test)])
    columns = {
        "Date": 1.6,
        "Range": 1.2,
        "Method": 4.6,
        ">Scale factor": 1.8,
        "State": 1.4,
        "Record": 3.3,
    }
    return Table("Performance tests", columns, rows)


def _component_value(value: ComponentValue) -> str:
    name = f"{value.component} ({value.setting})" if value.setting else value.component
    if value.deviation is not None:
        return f"{name} {percent(value.deviation, signed=True)}"
    return f"{name} {show_number(value.scale_factor or 0, 7)}"


def _readings(check: PerformanceCheck) -> Iterator[str]:
    if compared := check.comparison:
        other = compared.air_gap.words if compared.air_gap else compared.against or "another system"
        if compared.reading and compared.other_reading:
            yield f"{volts(compared.reading)} against {volts(compared.other_reading)} by {other}"
        else:
            yield f"Comparison with {other}"
        for time in compared.time_parameters:
            if (own := time.reading) and (others := time.other_reading):
                yield f"{time.parameter} {seconds(own)} against {seconds(others)}"
    if parts := check.components:
        values = ", ".join(_component_value(value) for value in parts.values if value.found)
        yield values + (f" with {listed(parts.calibrators)}" if parts.calibrators else "")
    if check.fingerprint:
        yield "Fingerprint" + (
            f", recorded as {result}" if (result := check.fingerprint.result) else ""
        )
    if check.interference:
        ratio = check.interference.ratio
        yield "Interference test" if ratio is None else f"Interference {percent(ratio)}"


def _outcome(judged: list[JudgedCheck]) -> tuple[Text, ...]:
    """Of all the checks of that day, on each range that this one serves."""
    findings = [finding for check in judged for finding in check.findings]
    if (worst := gravest_finding(findings)) is None:
        return (Text(mark=NOT_JUDGED),)
    remarks = dict.fromkeys(for_reader(f.message) for f in findings if f.status in UNMET)
    return Text(mark=STATUS[worst.status]), *map(muted, remarks)


def performance_checks(assessment: Assessment, system: SystemResult) -> Table:
    judged: dict[int, list[JudgedCheck]] = {}
    for result in system.ranges:
        for check in judged_checks(result.case):
            for record in check.records:
                judged.setdefault(id(record), []).append(check)
    rows = [
        [
            day(check.date),
            check.range or "",
            with_note("; ".join(_readings(check)), check.note),
            _outcome(judged.get(id(check), [])),
            _reference(check),
        ]
        for check in assessment.lab.performance_checks.get(system.id, ())
        if check.date <= assessment.on
    ]
    columns = {
        "Date": 1.6,
        "Range": 1.1,
        "Readings": 4.2,
        "Outcome on that day": 3.7,
        "Record": 3.3,
    }
    return Table("Performance checks", columns, rows)


def events(assessment: Assessment, system: SystemResult) -> Table:
    rows: list[list[Cell]] = []
    for event in assessment.lab.events.get(system.id, ()):
        if event.date <= assessment.on:
            words = event.kind.words.capitalize()
            if event.removed:
                words += (
                    f": {event.removed} by {event.installed}{', as equivalent' * event.equivalent}"
                )
            record = Text(event.document or ""), place(event.source)
            rows.append([day(event.date), with_note(words, event.note), record])
    return Table("Events", {"Date": 1.6, "Event": 9, "Record": 3.3}, rows)
