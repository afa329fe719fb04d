"""Turns pairs of recorded impulses into the figures that a record could have stated instead."""

from collections.abc import Iterator, Sequence
from hashlib import sha256
from statistics import fmean, stdev
from typing import NamedTuple

import numpy as np

from compliance.metrology import simultaneous
from compliance.metrology.quantities import Dimension, Quantity, seconds
from compliance.records.problems import Source
from compliance.records.sections.checks import CheckByComparison, TimeReading
from compliance.records.sections.dynamics import EpochScaleFactor
from compliance.records.sections.performance_tests import PerformanceTest
from compliance.records.sections.record import VoltageType
from compliance.records.sections.time_parameters import (
    EPOCH_PARAMETER,
    Parameter,
    TimeParameter,
    TimePoint,
)
from compliance.records.sections.traces import ImpulseSeries, Paired, Purpose
from compliance.standards.iec60060_2.calibration import ComparedLevel
from compliance.standards.iec60060_2.traces.files import method_of, recording, remembered
from compliance.waveforms.impulse import Impulse, evaluate_impulse
from compliance.waveforms.pairs import compare_impulses
from compliance.waveforms.shape import Shape
from compliance.waveforms.trace import Trace, TraceError, Unshown

# The time parameters that a system is approved for; T1 of a front-chopped impulse is not one.
_PARAMETERS = {
    Shape.LIGHTNING: (Parameter.T1, Parameter.T2),
    Shape.TAIL_CHOPPED: (Parameter.T1,),
    Shape.FRONT_CHOPPED: (Parameter.TC,),
    Shape.SWITCHING: (Parameter.TP, Parameter.T2),
}
# Ours: the longest over the shortest front that repeated shots of one circuit may have.
_ONE_WAVEFORM = 1.25


class Shot(NamedTuple):
    voltage: float
    scale_factor: float
    times: dict[Parameter, tuple[float, float]]
    """By the reference system, and by the system under test."""
    source: Source


class Shots(NamedTuple):
    sound: tuple[Shot, ...]
    faults: tuple[str, ...]
    """A sentence for each pair that cannot show all its figures."""


def _impulse(trace: Trace, record: Paired, voltage_type: VoltageType, whose: str) -> Impulse:
    try:
        impulse = evaluate_impulse(trace, method_of(record.method))
    except TraceError as error:
        raise TraceError(f"for {whose}, {error}") from None
    if VoltageType(impulse.shape.replace("tail_chopped", "lightning")) is not voltage_type:
        raise TraceError(f"it is a {impulse.shape.words} impulse, unlike those of the range")
    return impulse


def _mixed_waveforms(sound: Sequence[Shot], parameter: Parameter) -> Iterator[str]:
    """The mean over different waveforms would hide how the scale factor changes with them."""
    times = [shot.times[parameter][0] for shot in sound if parameter in shot.times]
    if times and max(times) > _ONE_WAVEFORM * min(times):
        yield (
            f"With {parameter} from {seconds(min(times), 3)} to {seconds(max(times), 3)}, these "
            "impulses are not of one waveform: give each waveform an entry of its own."
        )


@remembered
def shots(record: Paired, voltage_type: VoltageType) -> Shots:
    sound, faults = [], []
    seen: set[bytes] = set()
    for own, other in zip(record.channels(), record.reference_channels(), strict=True):
        name = own[0].name
        first, second = (recording(record, *channel).trace for channel in (own, other))
        try:
            if np.array_equal(first.values, second.values):
                raise TraceError("both systems' traces hold the very same samples")
            if (digest := sha256(first.values.tobytes()).digest()) in seen:
                raise TraceError("it holds the very samples of an earlier file")
            seen.add(digest)
            tested = _impulse(first, record, voltage_type, "the system under test")
            reference = _impulse(second, record, voltage_type, "the other system")
            pair = compare_impulses(tested, reference, record.reference_scale_factor)
        except TraceError as error:
            faults.append(f"The pair of {name} cannot be evaluated: {error}.")
            continue
        times = {}
        for parameter in _PARAMETERS[tested.shape]:
            true, error_ = reference.time_parameters[parameter], pair.time_errors[parameter]
            if isinstance(error_, Unshown):
                faults.append(f"The pair of {name} cannot show {parameter}: {error_.reason}.")
            elif not isinstance(true, Unshown):
                times[parameter] = true, true + error_
        sound.append(Shot(pair.voltage, pair.scale_factor, times, record.source))
    if isinstance(record, ImpulseSeries) and Purpose.EPOCH in record.serves:
        faults += _mixed_waveforms(sound, EPOCH_PARAMETER[voltage_type])
    return Shots(tuple(sound), tuple(faults))


def compared_levels(
    series: Sequence[ImpulseSeries], voltage_type: VoltageType
) -> Iterator[ComparedLevel]:
    """Impulses fall into levels by their voltage, however the record lists them."""
    serving = [record for record in series if Purpose.LEVELS in record.serves]
    every = [shot for record in serving for shot in shots(record, voltage_type).sound]
    for indices in simultaneous.group_into_levels([s.voltage for s in every]) if every else ():
        level = [every[index] for index in sorted(indices)]
        voltages, factors = [s.voltage for s in level], [s.scale_factor for s in level]
        factor = fmean(factors)
        scatter = stdev(factors) / factor if len(level) > 1 else None
        reached = min(voltages), max(voltages)
        yield ComparedLevel(fmean(voltages), factor, scatter, len(level), level[0].source, reached)


def _time_point(sound: Sequence[Shot], parameter: Parameter) -> TimePoint | None:
    if not (times := [shot.times[parameter] for shot in sound if parameter in shot.times]):
        return None
    errors = [measured - true for true, measured in times]
    return TimePoint.model_construct(
        source=sound[0].source,
        reference=fmean(true for true, _ in times),
        measured=fmean(measured for _, measured in times),
        std_dev=Quantity(stdev(errors), Dimension.TIME) if len(errors) > 1 else None,
        n=len(times),
    )


def with_epoch_figures(test: PerformanceTest, voltage_type: VoltageType) -> PerformanceTest:
    """`test` with a scale factor and time points added for each waveform of the epoch."""
    factors = list(test.epoch_scale_factors)
    records = {record.parameter: record for record in test.time_parameters}
    for series in test.impulses:
        sound = shots(series, voltage_type).sound if Purpose.EPOCH in series.serves else ()
        for parameter in Parameter:
            if (point := _time_point(sound, parameter)) is None:
                continue
            record = records.get(parameter) or TimeParameter.model_construct(
                source=series.source, parameter=parameter
            )
            if point in record.points:
                continue  # The records of an assessment may be assessed again.
            voltage = record.voltage or fmean(shot.voltage for shot in sound)
            changes = {"points": (*record.points, point), "voltage": voltage}
            records[parameter] = record.model_copy(update=changes)
            if parameter is EPOCH_PARAMETER[voltage_type]:
                factor = fmean(shot.scale_factor for shot in sound)
                factors.append(
                    EpochScaleFactor.model_construct(
                        source=series.source, time=point.reference, scale_factor=factor
                    )
                )
    added = {"epoch_scale_factors": tuple(factors), "time_parameters": tuple(records.values())}
    return test.model_copy(update=added)


def with_readings(record: CheckByComparison, voltage_type: VoltageType) -> CheckByComparison:
    """`record` with the readings that its impulse gives, if it gives them."""
    if record.impulse is None or not (sound := shots(record.impulse, voltage_type).sound):
        return record
    voltage, scale_factor, times, source = sound[0]
    readings = tuple(
        TimeReading.model_construct(source=source, parameter=p, reading=own, other_reading=other)
        for p, (other, own) in times.items()
    )
    reading = voltage / scale_factor * record.impulse.scale_factor
    return record.model_copy(
        update={"reading": reading, "other_reading": voltage, "time_parameters": readings}
    )
