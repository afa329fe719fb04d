"""What only traces can show: whether they are fit, convolved scale factors, and C.4."""

from collections.abc import Iterable, Iterator

from compliance.engine.measures import measure
from compliance.engine.observations import Observation, Observed, absent, met, value_of
from compliance.metrology.limits import at_most, covers
from compliance.metrology.quantities import Dimension, seconds, show_number
from compliance.metrology.scale_factors import change
from compliance.records.configuration import Moment, Phase
from compliance.records.fields import Flag, Fraction, Positive, Time
from compliance.records.sections.checks import PerformanceCheck
from compliance.records.sections.dynamics import ComponentStepResponse, StepResponse
from compliance.records.sections.performance_tests import PerformanceTest
from compliance.records.sections.record import VoltageType
from compliance.records.sections.traces import Paired
from compliance.standards.iec60060_2.cases import RangeCase
from compliance.standards.iec60060_2.check_case import CheckCase
from compliance.standards.iec60060_2.measures.impulses import where_relied_on
from compliance.standards.iec60060_2.roles import Scope
from compliance.standards.iec60060_2.tested_case import TestCase
from compliance.standards.iec60060_2.traces.figures import (
    NOT_BORNE_OUT,
    cannot_show,
    convolution_of,
    named,
    sources,
)
from compliance.standards.iec60060_2.traces.records import impulse_type, traced_in
from compliance.waveforms.epochs import reference_epoch
from compliance.wording import continued

_MOST_FAULTS_TOLD = 3


def _read(
    case: RangeCase, records: Iterable[PerformanceTest | PerformanceCheck]
) -> Iterator[Observation]:
    for record in records:
        for part in traced_in(record):
            from compliance.standards.iec60060_2.traces.files import reading_notes
            from compliance.standards.iec60060_2.traces.impulses import shots

            faults: tuple[str, ...] = ()
            if isinstance(part, Paired):
                kind = impulse_type(case.lab, record)
                not_impulse = ("Recorded impulses need the `range` of one kind of impulse.",)
                faults = shots(part, kind).faults if kind else not_impulse
            if faults:
                more = len(faults) - _MOST_FAULTS_TOLD
                text = " ".join(faults[:_MOST_FAULTS_TOLD])
                yield absent(
                    text + f" There are {more} more such faults." * (more > 0), part.source
                )
            else:
                text = " ".join([f"Read: {named(part)}.", *reading_notes(part)])
                yield met(text, part.source, evidence=sources(part))


@measure(Scope.TEST, cacheable=True)
def traces_read(case: TestCase) -> Observed:
    return _read(case, [case.test])


@measure(Scope.CHECK)
def check_traces_read(case: CheckCase) -> Observed:
    return _read(case, case.own_records)


def _as_assigned(
    record: Paired, key: str, system: str, cases: Iterable[RangeCase], rounding: float
) -> Iterator[Observation]:
    """A factor of 1 says that the recorder has applied the scale factor to its trace."""
    stated: float = getattr(record, key)
    found = (c.evaluator.calibration(c.state.test).value for c in cases if c.state.test)
    assigned = min(filter(None, found), key=lambda value: abs(change(value, stated)), default=None)
    if assigned is None or stated == 1:
        return
    text = f"The `{key}` of {named(record)} is {show_number(stated, 6)}"
    if at_most(abs(change(stated, assigned)), rounding):
        yield met(f"{text}, as assigned to {system}.", record.source)
    else:
        text += f", but {show_number(assigned, 6)} was assigned to {system} on that day."
        yield absent(text, record.source)


@measure(Scope.TEST, cacheable=True)
def pair_scale_factors(case: TestCase, *, rounding: Fraction) -> Iterator[Observation]:
    for series in case.test.impulses:
        cases, name = case.reference_cases, case.test.reference or ""
        yield from _as_assigned(series, "reference_scale_factor", name, cases, rounding)


@measure(Scope.CHECK)
def check_pair_scale_factors(case: CheckCase, *, rounding: Fraction) -> Iterator[Observation]:
    for check, record, link in case.comparisons:
        if (pair := record.impulse) is None:
            continue
        yield from _as_assigned(pair, "scale_factor", case.system.id, [case], rounding)
        if link is not None and link.provider != case.system.id:
            other, dawn = case.lab.systems[link.provider], Moment(check.date, Phase.DAWN)
            cases = [
                each
                for each in case.evaluator.range_cases(other, dawn)
                if each.range.voltage_type is case.range.voltage_type
            ]
            yield from _as_assigned(pair, "reference_scale_factor", other.id, cases, rounding)


@measure(Scope.TEST, Dimension.RATIO, cacheable=True)
def convolved_constancy(case: TestCase, *, only_as_proof: Flag = False) -> Observed:
    """`only_as_proof` confines it to a test whose time parameters rest on the convolution."""
    is_proof = any(each.convolution for each in case.test.time_parameters)
    if (record := case.test.step_response) is None or (only_as_proof and not is_proof):
        return None
    return where_relied_on(case, _convolved(case, record))


def _convolved(case: TestCase, record: StepResponse) -> Iterator[Observation]:
    text = "By convolution, the scale factor over the nominal epoch deviates"
    result = convolution_of(case)
    if isinstance(result, str):
        yield absent(cannot_show(record, "the convolved scale factors", result), record.source)
    elif result is not None:
        start = "the reference level"
        if result.calibration:
            start = f"that at {seconds(result.calibration.time)}"
        seen = value_of(f"{text} from {start} by", result.scale_factor_change, record.source)
        yield seen._replace(evidence=sources(record))
    if record.scale_factor_change is not None:
        seen = value_of(f"{text} by", record.scale_factor_change, record.source, declared=True)
        yield seen._replace(lacking=NOT_BORNE_OUT if isinstance(result, str) else "")


def _component_steps(case: TestCase) -> Iterator[tuple[str, ComponentStepResponse]]:
    for entry in case.test.scale_factor.components if case.test.scale_factor else ():
        if entry.step_response is not None:
            yield entry.component, entry.step_response


def _component_deviation(
    case: TestCase, name: str, record: ComponentStepResponse, time: float | None
) -> Iterator[Observation]:
    where = "In the reference level epoch" if time is None else f"At t_f = {seconds(time)}"
    key = "deviation_in_epoch" if time is None else "deviation_at_calibration_time"
    text = f"{where} the step response of {name} deviates by"
    if (declared := getattr(record, key)) is not None:
        yield value_of(text, declared, record.source, declared=True)
    if record.file:
        from compliance.standards.iec60060_2.traces.steps import component_deviation

        value, reason = component_deviation(record, case.range, time)
        if value is None:
            what = f"the deviation of {name} {continued(where)}"
            yield absent(cannot_show(record, what, reason), record.source)
        else:
            yield value_of(text, value, record.source, evidence=sources(record))
    elif declared is None:
        yield absent(f"The step response of {name} gives no `file` or `{key}`.", record.source)


@measure(
    Scope.TEST,
    Dimension.RATIO,
    cacheable=True,
    formula="the largest value of |g(t) − 1| in that interval, where g is the unit step response",
)
def component_step_in_epoch(case: TestCase) -> Iterator[Observation]:
    for name, record in _component_steps(case):
        yield from _component_deviation(case, name, record, None)


@measure(Scope.TEST, Dimension.RATIO, cacheable=True)
def component_step_at_calibration(
    case: TestCase, *, lightning_times: Positive, periods: Positive, direct_voltage: Time
) -> Iterator[Observation]:
    """At t_f, the time that stands for the waveform which gave the component's scale factor."""
    for name, record in _component_steps(case):
        kind, time = record.calibrated_with or case.range.voltage_type, record.calibration_time
        if kind is VoltageType.DC:
            time = direct_voltage
        elif not kind.is_impulse:
            time = periods / record.calibration_frequency if record.calibration_frequency else None
        elif time and kind is not VoltageType.SWITCHING:
            time *= lightning_times
        if time is None:
            key = "calibration_time" if kind.is_impulse else "calibration_frequency"
            yield absent(f"The step response of {name} does not state its `{key}`.", record.source)
        elif not (case.range.epoch and covers(reference_epoch(case.range.epoch), (time, time))):
            yield from _component_deviation(case, name, record, time)
