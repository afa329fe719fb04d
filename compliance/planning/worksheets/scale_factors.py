"""The parts of a performance test's worksheet that give the scale factor and its budget."""

from collections.abc import Iterator, Sequence

from compliance.forms import questions
from compliance.forms.model import (
    Field,
    FieldShape,
    FieldTable,
    FieldUse,
    Part,
    day,
    given,
    number,
    spare,
    text,
)
from compliance.metrology.quantities import Quantity, volts
from compliance.planning.activities import Procedure, WorkMethod
from compliance.records.sections.performance_tests import PerformanceTest
from compliance.records.sections.record import Influence
from compliance.records.sections.scale_factors import Certified, LinearityMethod, Method
from compliance.records.sections.systems import Component, Kind
from compliance.records.sections.uncertainties import Contribution, UncertaintyOf


def _method(method: Method) -> Field:
    return given("Method", "scale_factor.method", method.value)


def _by_comparison(procedure: Procedure) -> Part:
    path = "scale_factor.levels.+."
    rows = [
        [
            field.unless("scale_factor.readings")
            for field in (
                given("Level", f"{path}voltage", level / 1e3, "kV"),
                number("Mean scale factor", f"{path}scale_factor"),
                number("Std. deviation of single readings", f"{path}std_dev"),
                number("Number of readings", f"{path}n"),
            )
        ]
        for level in procedure.levels
    ]
    hint = "Its name, in place of the table: a CSV or xlsx with columns reference and reading."
    readings = text("File of raw readings", "scale_factor.readings", hint).optional(bool(rows))
    tables = [FieldTable([*rows, spare(rows[0])])] if rows else []
    return Part("Scale factor", [_method(Method.COMPARISON), readings, *tables])


def _certified(prefix: str, last: Certified | None, span: Sequence[float]) -> Iterator[Field]:
    """What a certificate claimed last time is shown, but never filled in: the new one may not."""
    hint = f"Last time: {last.value:.10g}." if last and last.value else ""
    yield number("Scale factor", f"{prefix}value", hint=hint)
    yield from questions.stated_uncertainty(prefix)
    for index, (label, end) in enumerate(zip(("Calibrated from", "up to"), span, strict=False)):
        yield number(label, f"{prefix}calibrated_range.{index}", "kV", f"Needed: {volts(end)}.")
    included = last.includes if last else ()
    hint = f"Last time: {'; '.join(included)}." if included else f"Such as {Influence.LINEARITY}."
    includes = text("Influences that it includes", f"{prefix}includes", hint)
    yield includes.several().used_as(FieldUse.DETAIL).optional(not included)


def _by_certificate(span: Sequence[float], last: PerformanceTest | None) -> Part:
    factor = last.scale_factor if last else None
    hint = "measurement, if it holds the influences of use."
    hint += f" Last time: {factor.uncertainty_of}." if factor and factor.uncertainty else ""
    of = text("It is the uncertainty of", "scale_factor.uncertainty_of", hint, UncertaintyOf)
    fields = [_method(Method.CERTIFICATE), *_certified("scale_factor.", factor, span)]
    return Part("Scale factor", [*fields, of.used_as(FieldUse.DETAIL)])


def _by_components(
    procedure: Procedure,
    components: Sequence[Component],
    span: Sequence[float],
    last: PerformanceTest | None,
) -> Iterator[Part]:
    yield Part("Scale factor", [_method(Method.COMPONENTS)])
    earlier = (
        {e.component: e for e in last.scale_factor.components} if last and last.scale_factor else {}
    )
    for index, component in enumerate(components):
        prefix = f"scale_factor.components.{index}."
        before = earlier.get(component.id)
        own = before.certificate.reference if before and before.certificate else None
        source = given("Calibrated against", f"{prefix}certificate.reference", own)
        if own is None:
            source = given("Issued by", f"{prefix}certificate.issued_by", procedure.organisation)
        at_high_voltage = component.kind is Kind.CONVERTING_DEVICE
        yield Part(
            f"Certificate of {component.id}",
            [
                given("Component", f"{prefix}component", component.id),
                source,
                day("Day of its calibration", f"{prefix}certificate.date"),
                questions.document("Certificate number", f"{prefix}certificate."),
                *_certified(prefix, before, span if at_high_voltage else ()),
            ],
        )


def scale_factor_parts(
    procedure: Procedure,
    components: Sequence[Component],
    span: Sequence[float],
    last: PerformanceTest | None,
) -> Iterator[Part]:
    if procedure.way is WorkMethod.COMPONENTS:
        yield from _by_components(procedure, components, span, last)
    elif procedure.way is WorkMethod.CERTIFICATE:
        yield _by_certificate(span, last)
    else:
        yield _by_comparison(procedure)


def linearity(levels: Sequence[float], last: PerformanceTest | None) -> Part:
    before = last.linearity if last else None
    method = given("Method", "linearity.method", before.method if before else None)
    against = given("Against", "linearity.against", before.against if before else None)
    rows = [
        [
            given("Level", "linearity.levels.+.voltage", level / 1e3, "kV"),
            number("Ratio to the linear device", "linearity.levels.+.ratio"),
        ]
        for level in levels
    ]
    return Part(
        "Linearity",
        [
            method._replace(choices=tuple(LinearityMethod)),
            against._replace(hint="For approved_system: that system's id.").optional(),
            FieldTable([*rows, spare(rows[0])]),
        ],
    )


def _size(size: Quantity | None) -> str | float | None:
    if size is None:
        return None
    return size.value * 100 if size.is_relative else f"{size.value:.10e} s"


def contributions(path: str, entries: Sequence[Contribution]) -> FieldTable:
    """The last test's contributions, without which the new budget would be too small."""

    def row(entry: Contribution) -> list[Field]:
        fields = [
            given("Contribution", f"{path}.+.name", entry.name),
            given("Half-width", f"{path}.+.half_width", _size(entry.half_width), "%"),
            given(
                "or standard",
                f"{path}.+.standard_uncertainty",
                _size(entry.standard_uncertainty),
                "%",
            ),
            given("or expanded", f"{path}.+.uncertainty", _size(entry.uncertainty), "%"),
            given("with k", f"{path}.+.k", entry.k)._replace(shape=FieldShape.NUMBER),
            given("Degrees of freedom", f"{path}.+.dof", entry.dof)._replace(
                shape=FieldShape.NUMBER
            ),
        ]
        return [field.used_as(FieldUse.CARRIED) for field in fields]

    return FieldTable([*map(row, entries), spare(row(Contribution.model_construct(name="")))])


def budget(procedure: Procedure, last: PerformanceTest | None) -> Iterator[Part]:
    lines: list[Field | FieldTable | str] = []
    factor = last.scale_factor if last else None
    # What was added to a certificate's uncertainty belongs to that certificate.
    if procedure.way is not WorkMethod.CERTIFICATE:
        lines += ["Further terms of the calibration's uncertainty; any shown are the last test's."]
        lines += [
            contributions("scale_factor.contributions", factor.contributions if factor else ())
        ]
    if last and last.contributions:
        lines += ["Further terms of the uncertainty in use, from the last test."]
        lines += [contributions("contributions", last.contributions)]
    for index, figure in enumerate(last.influences if last else ()):
        hint = f"Last time: {figure.change * 100:.6g} %."
        lines += [given("Influence", f"influences.{index}.influence", figure.influence.value)]
        lines += [number("Largest change", f"influences.{index}.change", "%", hint)]
    for key in ("non_linearity", "recorder_noise"):
        if last and (share := getattr(last, key)) is not None:
            label = key.replace("_", " ").capitalize()
            lines += [given(label, key, share * 100, "%", "From the last test.")]
    if last and last.independent_errors:
        lines += [given("Independent errors", "independent_errors", "yes")]
    if lines:
        yield Part("Uncertainty", lines)
