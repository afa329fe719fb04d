"""Each system's record of performance in the order of 4.4.1."""

import math
from collections.abc import Container, Iterator

from compliance.assessment.assessment import Assessment
from compliance.assessment.explaining.scale_factors import history_of
from compliance.engine.findings import Status
from compliance.metrology.quantities import (
    Dimension,
    hertz,
    percent,
    seconds,
    show,
    show_number,
    volts,
)
from compliance.records.sections.record import Polarity
from compliance.records.sections.systems import Range
from compliance.records.sections.time_parameters import EPOCH_PARAMETER
from compliance.reports.documents import evidence
from compliance.reports.documents.budgets import budgets_of
from compliance.reports.documents.cells import STATUS, place, with_note
from compliance.reports.documents.listing import Listing, record_section
from compliance.reports.documents.model import (
    Block,
    Cell,
    Facts,
    Figures,
    Paragraph,
    Section,
    Table,
    Text,
)
from compliance.reports.documents.range_charts import charts_of
from compliance.reports.documents.readings import readings_of
from compliance.reports.documents.scale_factors import history_table
from compliance.reports.subjects import range_name
from compliance.standards.iec60060_2.results import SystemResult
from compliance.standards.iec60060_2.tested_case import TestCase
from compliance.wording import from_to, listed


def _waveform(range_: Range) -> str:
    parameter = EPOCH_PARAMETER.get(range_.voltage_type, "epoch")
    both = range_.polarity is Polarity.BOTH
    parts = [
        range_.voltage_type.has_polarity and ("both polarities" if both else range_.polarity),
        range_.frequency and from_to(range_.frequency, hertz),
        range_.epoch and f"{parameter} {from_to(range_.epoch, seconds)}",
        range_.t2_max and f"T2 up to {seconds(range_.t2_max)}",
        range_.chopping and f"chopped on the tail at {from_to(range_.chopping, seconds)}",
        range_.rated_voltage and f"rated {volts(range_.rated_voltage)}",
        range_.settings and f"set to {listed(range_.settings)}",
        range_.set_ratio and f"ratio {show_number(range_.set_ratio, 7)} set in the instrument",
        range_.time_constant and f"time constant {seconds(range_.time_constant)}",
        range_.valid_from and f"from {range_.valid_from}",
        range_.valid_until and f"until {range_.valid_until}",
    ]
    return ", ".join(part for part in parts if isinstance(part, str))


def _main_data(assessment: Assessment, result: SystemResult) -> Facts:
    system, environment = result.system, result.system.environment
    temperature, humidity = (
        (environment.temperature, environment.humidity) if environment else (None, None)
    )
    values = {
        "Class": f"{system.system_class.capitalize()} measuring system",
        "In service from": system.in_service and str(system.in_service),
        "Rated voltage": system.rated_voltage and volts(system.rated_voltage),
        "Operating time": "continuous"
        if system.operating_time == math.inf
        else system.operating_time and seconds(system.operating_time),
        "Highest rate of application": system.application_rate
        and show(system.application_rate, Dimension.RATE),
        "Temperature": temperature
        and from_to(temperature, lambda t: show(t, Dimension.TEMPERATURE)),
        "Humidity": humidity and from_to(humidity, percent),
        "Least clearance": system.min_clearance and show(system.min_clearance, Dimension.LENGTH),
        "Interval between tests": str(assessment.performance.test_interval(system)),
        "Interval between checks": system.check_interval and str(system.check_interval),
        "National regulation": system.national_regulation,
        "Note": system.note,
        "Record": place(system.source),
    }
    return Facts([(name, value) for name, value in values.items() if isinstance(value, str | Text)])


def components_table(
    assessment: Assessment, names: list[str], removed: Container[str] = ()
) -> Table:
    rows: list[list[Cell]] = [
        [
            with_note(part.id, "removed" * (part.id in removed)),
            listed(kind.words for kind in (part.kind, part.also) if kind),
            with_note(
                part.model,
                part.manufacturer,
                part.firmware and f"Firmware {part.firmware}",
                ", ".join(part.complies_with),
                listed(part.settings) and f"Settings: {listed(part.settings)}",
                part.note,
            ),
            with_note(part.serial, part.location),
            str(part.manufactured or ""),
        ]
        for part in map(assessment.lab.components.__getitem__, names)
    ]
    columns = {"Component": 2, "Kind": 2.6, "Model": 5, "Serial, location": 2, "Made": 1}
    return Table("Components", columns, rows)


def _ranges(result: SystemResult) -> Table:
    rows: list[list[Cell]] = [
        [each.id, each.voltage_type.words, each.span_text, _waveform(each)]
        for each in result.system.ranges
    ]
    return Table("Ranges", {"Range": 2, "Voltage": 2.6, "Span": 2.6, "Waveform": 5.4}, rows)


def or_none(table: Table) -> Block:
    return table if table.rows else Paragraph(f"No {table.sheet.lower()} are on record.")


def range_sections(result: SystemResult) -> Iterator[Section]:
    for each in () if result.reason else result.ranges:
        case, name = each.case, range_name(each)
        blocks: list[Block] = []
        if figures := list(charts_of(case)):
            blocks.append(Figures(figures))
        if history := history_of(case):
            blocks.append(history_table(history, f"Scale factors of {result.id} {name}"))
        if not isinstance(case, TestCase):
            words = f"The range {name} has no valid scale factor, and so no uncertainty."
            blocks.insert(
                0, Paragraph(words, STATUS[Status.FAIL if case.state.test else Status.MISSING])
            )
        else:
            if case.test.step_response and not case.test.step_response.file:
                words = "The step response is declared by the record, with no trace to draw."
                blocks.append(Paragraph(words))
            blocks += [*readings_of(case, name), *budgets_of(case, name)]
        yield Section(f"Range {name}: {each.voltage_type.words}", blocks)


def _removed(assessment: Assessment, result: SystemResult) -> list[str]:
    present, past = result.configuration.ids, assessment.lab.events.get(result.id, ())
    names = (e.removed for e in past if e.removed and e.date <= assessment.on)
    return [name for name in dict.fromkeys(names) if name not in present]


def description_section(assessment: Assessment, result: SystemResult) -> Section:
    removed = _removed(assessment, result)
    parts = components_table(assessment, [*result.configuration.ids, *removed], removed)
    lists = map(or_none, (parts, _ranges(result)))
    return Section("General description", [_main_data(assessment, result), *lists])


def evidence_sections(assessment: Assessment, result: SystemResult) -> list[Section]:
    subjects = [*result.configuration.ids, *_removed(assessment, result), result.id]
    events = evidence.events(assessment, result)
    return [
        Section("Type and routine tests", [or_none(evidence.initial_tests(assessment, subjects))]),
        Section("Performance tests", [or_none(evidence.performance_tests(assessment, result))]),
        Section("Performance checks", [or_none(evidence.performance_checks(assessment, result))]),
        *([Section("Repairs and other events", [events])] if events.rows else []),
    ]


def system_record(assessment: Assessment, result: SystemResult, listing: Listing) -> Section:
    blocks: list[Block] = [
        *([Paragraph(f"{result.id} {result.reason}.")] if result.reason else []),
        description_section(assessment, result),
        *evidence_sections(assessment, result),
        *range_sections(result),
    ]
    return record_section(result, result.system.description or "", blocks, listing)
