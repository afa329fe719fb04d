"""Asks for what a Digital Calibration Certificate leaves open."""

from collections.abc import Mapping

from compliance.forms.answers import Answers
from compliance.forms.model import Form, Part, choice, optional, span
from compliance.forms.papers.common import (
    VOLTAGE_TYPES,
    equipment_options,
    organisation_options,
    words_of,
)
from compliance.forms.submission import FieldError
from compliance.metrology.quantities import Dimension, parse_quantity
from compliance.records.dcc.certificate import DigitalCertificate
from compliance.records.dcc.conversion import Choices, signature_words
from compliance.records.laboratory import Laboratory
from compliance.records.sections.record import Polarity, VoltageType
from compliance.records.sections.time_parameters import Parameter
from compliance.records.sections.uncertainties import UncertaintyOf
from compliance.reports.documents.model import Block, Facts, Table
from compliance.reports.recording import RESULT_COLUMNS, result_cells
from compliance.wording import from_to, listed

LABELS = {
    "--for": "It is about",
    "--issuer": "Issued by",
    "--range": "Range",
    "--result": "The scale factor is",
    "--span": "Valid from … to",
    "--polarity": "Polarity",
    "--uncertainty-of": "The uncertainty is that of",
    "--time-error": "Error of a time",
    "--voltage-type": "Type of voltage",
}
"""The field for each option of `hvcheck record` that a message may name."""


def certificate_blocks(certificate: DigitalCertificate) -> list[Block]:
    facts = [
        ("Number", certificate.number),
        ("Issuer", next(iter(certificate.issuer), "not named")),
        ("Item", listed(map(str, certificate.items[:12]))),
        ("Calibrated", from_to((certificate.first_day, certificate.last_day))),
        ("Signature", signature_words(certificate)),
    ]
    rows = [result_cells(result) for result in certificate.results]
    return [Facts(facts), Table("Results", dict.fromkeys(RESULT_COLUMNS, 1), rows)]


def certificate_form(certificate: DigitalCertificate, lab: Laboratory) -> Form:
    known = equipment_options(lab)
    subjects = {name: name for name in lab.systems} | {n: known[n] for n in lab.components}
    ranges = {each.id: each.id for system in lab.systems.values() for each in system.ranges}
    results = {str(each.number): f"{each.number}: {each.name}" for each in certificate.results}
    fields = optional(
        choice(LABELS["--for"], "about", subjects),
        choice(LABELS["--issuer"], "issuer", organisation_options(lab)),
        choice(LABELS["--range"], "range", ranges),
        span(LABELS["--span"], "span", "kV", "As in 10 to 600."),
        choice(LABELS["--polarity"], "polarity", words_of(Polarity)),
        choice(LABELS["--uncertainty-of"], "uncertainty", words_of(UncertaintyOf)),
        choice(LABELS["--voltage-type"], "type", VOLTAGE_TYPES),
        *(choice(f"{LABELS['--time-error']}: {p.value}", p.value, results) for p in Parameter),
        choice(LABELS["--result"], "results", results).several(),
    )
    hint = "Leave empty whatever the certificate settles by itself."
    return Form("digital", "", (Part("What the certificate leaves open", [hint, *fields], True),))


def choices_in(form: Form, texts: Mapping[str, str]) -> Choices | list[FieldError]:
    answers, ends = Answers(form, texts), []
    words = {name: answers.text(name) for name in form.fields if name not in ("span", "results")}
    results = [typed.text for typed in answers["results"] or ()]
    try:
        ends = [parse_quantity(end.text, Dimension.VOLTAGE).value for end in answers["span"] or ()]
    except ValueError as error:
        answers.fault("span", str(error))
    if answers.faults:
        return [FieldError(*fault) for fault in answers.faults.items()]
    return Choices(
        words["about"] or None,
        words["issuer"] or None,
        words["range"] or None,
        tuple(map(int, results)),
        Polarity(words["polarity"]) if words["polarity"] else None,
        (ends[0], ends[1]) if ends else None,
        UncertaintyOf(words["uncertainty"]) if words["uncertainty"] else None,
        tuple((each, int(words[each.value])) for each in Parameter if words[each.value]),
        VoltageType(words["type"]) if words["type"] else None,
    )
