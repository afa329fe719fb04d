"""The parts of a performance test's worksheet that show the dynamic behaviour."""

from collections.abc import Iterator, Sequence

from compliance.engine.packs import Selection
from compliance.forms import questions
from compliance.forms.model import (
    Field,
    FieldTable,
    FieldUse,
    Part,
    given,
    number,
    spare,
    text,
)
from compliance.metrology.quantities import seconds
from compliance.planning.activities import Procedure, WorkMethod
from compliance.planning.worksheets.scale_factors import contributions
from compliance.records.sections.dynamics import MaskCorner
from compliance.records.sections.performance_tests import PerformanceTest
from compliance.records.sections.systems import Range
from compliance.records.sections.time_parameters import Parameter, TimeParameter
from compliance.standards.iec60060_2.measures.frequency_response import (
    limit_frequency,
    response_within_mask,
    undistorted_source,
)
from compliance.standards.iec60060_2.measures.impulses import (
    dynamic_behaviour_proven,
    time_parameters_calibrated,
)
from compliance.standards.iec60060_2.measures.interference import interference

_YES_OR_NO = ("yes", "no")
_RESPONSE = "frequency_response"


def _mask(corners: Sequence[MaskCorner]) -> FieldTable:
    path = f"{_RESPONSE}.mask.+."
    rows = [
        [
            given("Corner of the mask", f"{path}frequency", corner.frequency, "Hz"),
            given("Lower limit", f"{path}deviation.0", corner.deviation[0] * 100, "%"),
            given("Upper limit", f"{path}deviation.1", corner.deviation[1] * 100, "%"),
        ]
        for corner in corners
    ]
    return FieldTable([[field.used_as(FieldUse.CARRIED) for field in row] for row in rows])


def frequency_response(
    span: tuple[float, float], range_: Range, rules: Selection, last: PerformanceTest | None
) -> Part:
    before = last.frequency_response if last else None
    earlier = [point.frequency for point in before.points] if before else []
    waiver = f"{_RESPONSE}.peak_to_rms_deviation"
    path = f"{_RESPONSE}.points.+."
    rows = [
        [
            given("Frequency", f"{path}frequency", frequency, "Hz"),
            number("Deviation of the response", f"{path}deviation", "%").unless(waiver),
        ]
        for frequency in sorted({*span, *(range_.frequency or ()), *earlier})
    ]
    lines: list[Field | FieldTable] = [FieldTable([*rows, spare(rows[0])])]
    if before and before.mask:
        lines.append(_mask(before.mask))
    elif rules.measuring(response_within_mask):
        within = text("Within the mask", f"{_RESPONSE}.within_mask", "yes or no.", _YES_OR_NO)
        lines.append(within.unless(waiver))
    if rules.measuring(undistorted_source):
        hint = "Only in place of the response, with a sinusoidal source."
        lines.append(number("Peak/r.m.s. differs from √2 by", waiver, "%", hint).optional())
    if rules.measuring(limit_frequency):
        for index, end in enumerate(("Lower", "Upper")):
            lines.append(
                number(f"{end} limit frequency", f"{_RESPONSE}.limit_frequencies.{index}", "Hz")
            )
    return Part("Amplitude-frequency response", lines)


def _epoch(procedure: Procedure, range_: Range) -> Iterator[Part]:
    """8.3.1 and 8.3.2 are alternatives: each part may stay empty if the other is filled in."""
    step, factors = "step_response", "epoch_scale_factors"
    rows = [
        [
            given(waveform.parameter, f"{factors}.+.time", waveform.time * 1e6, "µs"),
            number("Scale factor", f"{factors}.+.scale_factor").unless(step),
        ]
        for waveform in procedure.waveforms
    ]
    if rows:
        yield Part(
            "Scale factor over the nominal epoch", ["Or the step response.", FieldTable(rows)]
        )
    deviations = {"at_calibration_time": "at that time", "in_epoch": "in the epoch"}
    deviations |= {"in_tail": "in the tail"} if range_.t2_max else {}
    hint = "T1, Tc or Tp of the impulse that gave the scale factor."
    yield Part(
        "Step response",
        [
            "Only in place of the scale factors over the epoch, or besides them.",
            number("Calibration time", f"{step}.calibration_time", "µs", hint).in_place_of(factors),
            questions.trace_files(f"{step}.file", "Trace file, or the deviations"),
            *(
                number(f"Deviation {words}", f"{step}.deviation_{key}", "%").in_place_of(
                    factors, f"{step}.file"
                )
                for key, words in deviations.items()
            ),
        ],
    )


def _time_parameter(
    prefix: str,
    parameter: Parameter,
    times: Sequence[float],
    way: WorkMethod | None,
    last: TimeParameter | None,
) -> Part:
    corrected = given(
        "Readings are corrected", f"{prefix}corrected", "yes" if last and last.corrected else "no"
    )
    lines: list[Field | FieldTable | str] = [
        given("Parameter", f"{prefix}parameter", parameter.value),
        corrected._replace(hint="By the mean error, in daily use.", choices=_YES_OR_NO),
    ]
    aim = " and ".join(map(seconds, times))
    if way is WorkMethod.CERTIFICATE:
        hint = f"With ; between the values. Needed: {aim}." if aim else ""
        lines += [
            number("Mean error", f"{prefix}error", "µs", "Or relative, written with %."),
            *questions.stated_uncertainty(prefix, "µs"),
            number("Calibrated at", f"{prefix}calibrated_at", "µs", hint).several(),
        ]
    else:
        path = f"{prefix}points.+."
        row = [
            number("Mean by the reference", f"{path}reference", "µs"),
            number("Mean by the system", f"{path}measured", "µs"),
            number("Std. deviation of differences", f"{path}std_dev", "µs"),
            number("Number of impulses", f"{path}n"),
        ]
        lines += [number("Level", f"{prefix}voltage", "kV").used_as(FieldUse.DETAIL).optional()]
        lines += [f"The impulses must reach {aim}."] if aim else []
        lines += [FieldTable([*[row] * max(len(times), 1), spare(row)])]
    if last and last.contributions:
        lines += [contributions(f"{prefix}contributions", last.contributions)]
    return Part(f"Time parameter {parameter}", lines)


def impulse_parts(
    procedure: Procedure, range_: Range, rules: Selection, last: PerformanceTest | None
) -> Iterator[Part]:
    proofs = rules.measuring(dynamic_behaviour_proven)
    is_certified = procedure.way is WorkMethod.CERTIFICATE
    if any(not (is_certified and rule.parameters.get("by_certificate")) for rule in proofs):
        yield from _epoch(procedure, range_)
    timed = rules.measuring(time_parameters_calibrated)
    earlier = {entry.parameter: entry for entry in last.time_parameters} if last else {}
    parameters = dict.fromkeys(p for rule in timed for p in rule.parameters["parameters"])
    for index, parameter in enumerate(parameters):
        times = [each.time for each in procedure.waveforms if each.parameter is parameter]
        times += [range_.t2_max] if parameter is Parameter.T2 and range_.t2_max else []
        prefix = f"time_parameters.{index}."
        yield _time_parameter(prefix, parameter, times, procedure.way, earlier.get(parameter))
    if rules.measuring(interference):
        yield questions.interference()
    if range_.voltage_type.is_impulse:
        hint = "Where the fingerprint for later checks is kept."
        kept = text("Document", "reference_record.document", hint).used_as(FieldUse.DETAIL)
        trace = questions.trace_files("reference_record.file").used_as(FieldUse.DETAIL)
        is_in_use = bool(last and last.reference_record)
        kept = kept.optional(not is_in_use).unless("reference_record.file", "step_response")
        yield Part("Reference record", [kept, trace])
