"""The path that every reader shares, from what a file states to seconds and volts or amperes."""

from typing import NamedTuple

import numpy as np

from compliance.waveforms.readers.labels import AxisUnit
from compliance.waveforms.readers.request import FEWEST_SAMPLES, Recording, Request
from compliance.waveforms.trace import Array, Trace

# Instruments write 9.9e37 and the like for a sample that is out of range.
LARGEST_SAMPLE = 1e30


class Channel(NamedTuple):
    """One channel of a binary file, in the file's own units. An invalid sample is NaN."""

    name: str
    names: list[str]
    values: Array
    unit: AxisUnit | None
    time_unit: AxisUnit | None
    start: float = 0.0
    interval: float | None = None
    times: Array | None = None
    """In place of the start and the interval."""
    envelope: bool = False


def envelope_of(first: Array, second: Array) -> Array:
    """The two sides of an envelope, in turn."""
    return np.column_stack([first, second]).ravel()


def require_time(stated: AxisUnit | None, request: Request) -> None:
    """No option makes a trace of a spectrum."""
    if stated and (stated.is_other_quantity or stated.symbol in ("V", "A")):
        raise request.error(
            f"The file holds values against '{stated.symbol}', not against time, so it is no "
            "trace. Export the voltage or current against time."
        )


def time_factor(stated: AxisUnit | None, request: Request) -> float | None:
    """The seconds that a 1 among the times stands for; None if nothing says."""
    require_time(stated, request)
    if request.options.time_unit:
        return request.options.time_unit
    if stated and stated.symbol != "s":
        raise request.error(
            f"The times are in '{stated.symbol}', which is not known as a unit of time. If they "
            f"are times, give their unit, as with {request.option('time_unit', 'us')}."
        )
    return stated.factor if stated else None


def ask_for_unit(request: Request) -> str:
    return f"Give the voltage that a 1 stands for, as with {request.option('unit', 'mV')}"


def value_unit(stated: AxisUnit | None, request: Request) -> AxisUnit | None:
    """The unit of the values, which is one of voltage or current; None if nothing says."""
    if given := request.options.unit:
        unit = AxisUnit("V", given)
        if stated and stated != unit and (stated.factor or stated.is_other_quantity):
            request.notes.append("The unit that was given replaces another that the file states.")
        return unit
    if stated and (stated.is_other_quantity or stated.symbol == "s"):
        raise request.error(
            f"The file holds values of '{stated.symbol}', which is no voltage or current. If it "
            f"is labelled wrongly, give the true unit, as with {request.option('unit', 'V')}."
        )
    if stated and stated.factor is None:
        raise request.error(
            f"The values are in '{stated.symbol}', which is no voltage. {ask_for_unit(request)}."
        )
    return stated


def recording_of(
    trace: Trace, name: str, names: list[str], unit: AxisUnit | None, request: Request
) -> Recording:
    """`trace` is in seconds, and its values are in `unit`, which `value_unit` has given."""
    values = trace.values
    if len(values) < FEWEST_SAMPLES:
        raise request.error(f"A trace needs at least {FEWEST_SAMPLES} samples.")
    lowest, highest = values.min(), values.max()
    if not -LARGEST_SAMPLE < lowest <= highest < LARGEST_SAMPLE:
        first = int(np.argmin(np.abs(values) < LARGEST_SAMPLE)) + 1
        raise request.error(
            f"Sample {first} of {name} is not a finite number: it is marked as invalid or over "
            "range. Record it again."
        )
    if unit is None:
        request.notes.append("The file gives no unit for the values; volts are assumed.")
    elif unit.symbol == "A":
        request.notes.append("This channel is in amperes.")
    if lowest == highest:
        request.notes.append("All samples are equal: make sure that this channel was in use.")
    unit = unit or AxisUnit("V", 1.0)
    scaled = Trace(trace.times, values * (unit.factor or 1), trace.envelope)
    return Recording(scaled, name, tuple(names), unit.symbol, tuple(request.notes))
