"""Drafts the request of an errand to a manufacturer or a calibration laboratory."""

import textwrap
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from compliance.assessment.assessment import Assessment
from compliance.assessment.todo.cures import ErrandKind
from compliance.assessment.todo.errands import Errand
from compliance.engine.findings import Finding
from compliance.metrology.quantities import volts
from compliance.records.adding.content import file_stem
from compliance.records.key_words import for_reader, without_keys
from compliance.records.laboratory import Laboratory
from compliance.records.sections.initial_tests import TestName
from compliance.reports.characters import legible
from compliance.reports.documents.todo import Point, points_of
from compliance.reports.subjects import title_of
from compliance.wording import listed, sentence

_WIDTH = 90
_FIGURES = {
    TestName.SCALE_FACTOR: "the measured scale factor, with its uncertainty",
    TestName.TIME_PARAMETERS: "the errors of the time parameters, with their uncertainties",
    TestName.LINEARITY: "the largest change of the scale factor over the range, in %",
    TestName.DYNAMIC_BEHAVIOUR: "the frequency or step response, and the largest change of the "
    "scale factor that follows from it, in %",
    TestName.SHORT_TERM_STABILITY: "the change of the scale factor by self-heating, in %, with the "
    "voltage and the duration or rate",
    TestName.LONG_TERM_STABILITY: "the largest change of the scale factor, in % per year",
    TestName.AMBIENT_TEMPERATURE: "the temperature coefficient, in %/K",
    TestName.PROXIMITY: "the change of the scale factor at the smallest clearance, in %",
    TestName.SOFTWARE: "the software's version, and its largest error on the test data, in %",
    TestName.DRY_WITHSTAND: "the test voltage, its polarities and the result",
    TestName.WET_WITHSTAND: "the test voltage, its polarities and the result",
}


class Letter(NamedTuple):
    file_name: str
    text: str


def _nameplate(name: str, lab: Laboratory) -> str:
    part, line = lab.components[name], lab.register.get(name)
    model = part.model or (line and line.description) or part.kind.words
    serial = f"serial number {part.serial or '[to be filled in]'}"
    return ", ".join(filter(None, [part.manufacturer, model, serial])) + f" (our {name})"


def _equipment(name: str, findings: Sequence[Finding], assessment: Assessment) -> Iterator[str]:
    lab = assessment.lab
    if name in lab.organisations:
        yield "Please send the certificate and scope of your accreditation on the days named here:"
    if name in lab.components:
        yield _nameplate(name, lab)
    for result in assessment.systems:
        if result.id == name:
            yield f"{result.system.description or 'Measuring system'} (our {name}), made up of:"
            yield from (f"- {_nameplate(part, lab)}" for part in result.configuration.ids)
        ranges = {finding.range for finding in findings if finding.subject == result.id}
        for each in result.system.ranges:
            if each.id in ranges:
                rated = result.system.rating(each)
                use = f"Used for {each.voltage_type.words} from {each.span_text}"
                yield use + (f", rated {volts(rated)}." if rated else ".")
    records = (*lab.performance_tests.get(name, ()), *lab.equipment_calibrations.get(name, ()))
    if cited := [each for each in records if each.document and each.date <= assessment.on]:
        yield f"Last certificate: {cited[-1].document} of {cited[-1].date}."


def _request(point: Point, assessment: Assessment) -> str:
    first, lab = point.findings[0], assessment.lab
    types = listed(
        dict.fromkeys(
            each.voltage_type.words
            for finding in point.findings
            if finding.subject in lab.systems
            for each in lab.systems[finding.subject].ranges
            if each.id == finding.range
        )
    )
    if point.test:
        return f"{sentence(f'{point.words} for {types}: {_FIGURES[point.test]}')} [{point.clauses}]"
    rule = assessment.rulebook.rules.get(first.rule)
    required = f" Required: {for_reader(rule.requirement)}" if rule else ""
    limit = f" Limit: {first.limit}." if first.limit and first.value is None else ""
    scope = f"For {types}: " if types else ""
    return f"{scope}{point.words}{required}{limit} [{point.clauses}]"


def wrapped(text: str, indent: int = 0) -> str:
    line = " ".join(legible(text).split())
    return textwrap.fill(line, _WIDTH, subsequent_indent=" " * indent, break_on_hyphens=False)


def _text(errand: Errand, assessment: Assessment) -> str:
    ids = (
        finding.subject if name in assessment.lab.organisations else name
        for name, findings in errand.by_item.items()
        for finding in findings
    )
    names = listed(dict.fromkeys(ids))
    standards = listed(dict.fromkeys(finding.standard for finding in errand.findings))
    if errand.kind is ErrandKind.ASK_MANUFACTURER:
        topic = "Test results"
        request = (
            "Please send us the results below, each with the number and date of its report. For a "
            "type test, a report on the same design serves. If a test was not made, please say so."
        )
    else:
        topic = "Calibration"
        request = (
            "Please send us the figures below if you have them from the last calibration, or else "
            "quote for an accredited calibration that covers them, with your earliest date."
        )
    head = (f"To: {errand.who}", f"From: {title_of(assessment)}", f"Date: {assessment.on}")
    parts = [
        "\n".join(map(wrapped, (*head, f"Subject: {topic} for {names}"))),
        "Dear Sir or Madam,",
        wrapped(
            f"We keep the records that {standards} asks for on the equipment below. {request} "
            "The clauses are in brackets."
        ),
    ]
    for name, findings in errand.by_item.items():
        parts.append("\n".join(wrapped(line, 2) for line in _equipment(name, findings, assessment)))
        points = points_of(findings)
        # A budget that waits for a test is the laboratory's own matter.
        points = [point for point in points if point.test] or points
        requests = (_request(point, assessment) for point in points)
        parts.append("\n".join(wrapped(f"{n}. {each}", 3) for n, each in enumerate(requests, 1)))
    return (
        "\n\n".join([*filter(None, parts), "Yours faithfully,", wrapped(title_of(assessment))])
        + "\n"
    )


def letters_of(assessment: Assessment, errands: Sequence[Errand]) -> list[Letter]:
    """A draft for each errand that asks someone, numbered as the list is."""
    with without_keys(assessment.lab.full_names):
        return [
            Letter(f"{file_stem(f'{number:02}', errand.who)}.txt", _text(errand, assessment))
            for number, errand in enumerate(errands, 1)
            if errand.kind.is_request
        ]
