"""NI's .tdms files, timed by a waveform's properties or by a channel of times."""

import io
import logging
from dataclasses import replace
from typing import Any

import numpy as np

from compliance.waveforms.readers.channel import Channel
from compliance.waveforms.readers.labels import (
    AxisUnit,
    declared_unit,
    names_time,
    other_quantity,
    unit_in,
)
from compliance.waveforms.readers.request import Request
from compliance.waveforms.trace import Array

_SECONDS = AxisUnit("s", 1.0)
_UNIT_PROPERTIES = ("unit_string", "ni_unitdescription", "unit", "units")


def _unit(channel: Any) -> AxisUnit | None:
    properties = {key.lower(): value for key, value in channel.properties.items()}
    text = next(filter(None, map(properties.get, _UNIT_PROPERTIES)), "")
    return declared_unit(str(text)) or unit_in(channel.name) or other_quantity(channel.name)


def _is_time(channel: Any) -> bool:
    if channel.dtype.kind == "M":
        return True
    unit = _unit(channel)
    return unit.symbol == "s" if unit and unit.factor else names_time(channel.name)


def _times(clock: Any) -> tuple[Array, AxisUnit | None]:
    times = clock[:]
    if clock.dtype.kind == "M":
        return (times - times[0]) / np.timedelta64(1, "s"), _SECONDS
    return np.asarray(times, dtype=float), _unit(clock)


def _channel(channels: list[Any], request: Request) -> Channel:
    signals = [channel for channel in channels if not _is_time(channel)]
    if not signals:
        raise request.error("The file holds times, but no values.")
    names = [channel.name for channel in signals]
    found = signals[request.pick_channel(names)]
    properties, unit = found.properties, _unit(found)
    if unit is None and found.dtype.kind in "iu":
        unit = AxisUnit("counts", None)
    axis = str(properties.get("wf_xname", ""))
    time_unit = declared_unit(str(properties.get("wf_xunit_string", "")))
    time_unit = time_unit or other_quantity(axis) or unit_in(axis)
    channel = Channel(found.name, names, np.asarray(found[:], dtype=float), unit, time_unit)
    interval = properties.get("wf_increment")
    # LabVIEW writes 1 where a signal has no timing.
    if interval and not (interval == 1 and time_unit in (None, _SECONDS)):
        return channel._replace(
            start=float(properties.get("wf_start_offset", 0.0)),
            interval=float(interval),
            time_unit=time_unit or (None if request.options.time_unit else _SECONDS),
        )
    place = channels.index(found)
    nearest = [*reversed(channels[:place]), *channels[place:]]
    for clock in nearest:
        if _is_time(clock) and len(clock) == len(found):
            times, time_unit = _times(clock)
            return channel._replace(times=times, time_unit=time_unit)
    first = _unit(channels[0])
    if place and first and first.symbol.lower().endswith(("hz", "hertz", "freq", "frequency")):
        return channel._replace(time_unit=first)  # With no times beside it, this is its axis.
    return channel


def read_tdms(data: bytes, request: Request) -> Channel:
    from nptdms import TdmsFile
    from nptdms.log import log_manager

    log_manager.set_level(logging.ERROR)
    # Given a name, npTDMS would also open the index beside it, wherever that leads.
    with TdmsFile.open(io.BytesIO(data)) as file:
        if file.file_status.incomplete_final_segment:
            raise request.error("The file is cut short.")
        numeric = (
            [c for c in group.channels() if len(c) and c.dtype.kind in "iufM"]
            for group in file.groups()
        )
        if not (groups := list(filter(None, numeric))):
            raise request.error("The file holds no samples.")
        if len(groups) == 1 and (channel := _channel(groups[0], request)).times is not None:
            return channel  # Its segments, if any, show in its times.
        # A group is a run of its own, as a segment is.
        channels = groups[request.pick_segment(len(groups))]
        request.options = replace(request.options, segment=None)
        return channel if len(groups) == 1 else _channel(channels, request)
