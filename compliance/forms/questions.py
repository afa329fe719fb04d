"""The questions that several forms and worksheets ask."""

from collections.abc import Sequence

from compliance.forms.model import (
    Field,
    FieldShape,
    FieldTable,
    FieldUse,
    Part,
    day,
    given,
    number,
    text,
)
from compliance.records.sections.record import Result
from compliance.records.sections.time_parameters import Parameter


def date_of_work(prefix: str = "") -> Field:
    """The field for the date. It is left empty, or a plan would pass for work that was done."""
    return day(
        "Day of the work",
        f"{prefix}date",
        "As YYYY-MM-DD; for a certificate, the day of the calibration.",
    )


def document(label: str = "Report number", prefix: str = "") -> Field:
    return text(label, f"{prefix}document").used_as(FieldUse.DETAIL)


def conditions(prefix: str = "") -> list[Field]:
    """4.4.1 asks for them, or for a document that holds them."""
    hint = "Needed unless a report or certificate holds the conditions."
    temperature = number("Temperature", f"{prefix}conditions.temperature", "°C", hint)
    humidity = number("Relative humidity", f"{prefix}conditions.humidity", "%")
    fields = temperature.unless(f"{prefix}document"), humidity.optional()
    return [field.used_as(FieldUse.DETAIL) for field in fields]


def remarks() -> Part:
    note = text("Note", "note")._replace(shape=FieldShape.PROSE)
    return Part("Remarks", [note.used_as(FieldUse.DETAIL).optional()])


def stated_uncertainty(prefix: str = "", unit: str = "%", key: str = "uncertainty") -> list[Field]:
    return [
        number("Expanded uncertainty", f"{prefix}{key}", unit),
        number("Coverage factor k", f"{prefix}k"),
    ]


def interference() -> Part:
    ratio = number(
        "Interference ratio",
        "interference.ratio",
        "%",
        "Or the largest interference and the output.",
    )
    amplitude = number(
        "Largest interference", "interference.amplitude", "V", "Or its trace, below."
    )
    output = number("Output at the test voltage", "interference.test_output", "V")
    trace = trace_files("interference.file")
    why = text(
        "Justification", "interference.justification", "Only if the ratio is over its limit."
    )
    return Part(
        "Interference",
        [
            ratio.unless("interference.amplitude", "interference.file"),
            amplitude.optional(),
            output.in_place_of("interference.ratio"),
            trace,
            why.used_as(FieldUse.DETAIL).optional(),
        ],
    )


def trace_files(path: str, label: str = "Trace file") -> Field:
    return text(label, path, "Its name, from the folder of this sheet.").several().optional()


def fingerprint() -> Part:
    hint = "Against the reference record; or a trace and a tolerance."
    tolerance = number("Tolerance", "fingerprint.tolerance", "%", "The laboratory's own.")
    return Part(
        "Fingerprint",
        [
            text("Result", "fingerprint.result", hint, Result).unless("fingerprint.file"),
            trace_files("fingerprint.file"),
            tolerance.used_as(FieldUse.DETAIL).optional(),
        ],
    )


def comparison(system: str, other: str | None, hint: str, parameters: Sequence[Parameter]) -> Part:
    lines: list[Field | FieldTable | str] = [
        given("Compared with", "comparison.against", other, hint="A system's id, or an air gap."),
        number(f"Reading of {system}", "comparison.reading", "kV", hint),
        number("Reading of the other", "comparison.other_reading", "kV"),
    ]
    path = "comparison.time_parameters.+."
    rows = [
        [
            given("Time parameter", f"{path}parameter", parameter.value),
            number("This system", f"{path}reading", "µs"),
            number("The other", f"{path}other_reading", "µs"),
        ]
        for parameter in parameters
    ]
    return Part("Comparison", [*lines, FieldTable(rows)] if rows else lines)
