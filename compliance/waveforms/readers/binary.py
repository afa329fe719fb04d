"""Reads the makers' binary files, with the libraries of the extra `scopes`."""

import math
from pathlib import Path

import numpy as np

from compliance.metrology.quantities import seconds
from compliance.records.problems import InputError
from compliance.waveforms.readers.channel import Channel, recording_of, time_factor, value_unit
from compliance.waveforms.readers.instruments.keysight import read_bin
from compliance.waveforms.readers.instruments.lecroy import read_trc
from compliance.waveforms.readers.instruments.tdms import read_tdms
from compliance.waveforms.readers.instruments.tektronix_isf import read_isf
from compliance.waveforms.readers.instruments.tektronix_wfm import read_wfm
from compliance.waveforms.readers.request import FEWEST_SAMPLES, Recording, Request
from compliance.waveforms.readers.time_axis import time_axis
from compliance.waveforms.trace import Array, Trace

EXTENSIONS = (".trc", ".isf", ".wfm", ".bin", ".tdms")

# By RigolWFM's names. Only formats whose scaling has been confirmed are here.
_READERS = {"LeCroy": read_trc, "Keysight": read_bin, "ISF": read_isf, "Tek": read_wfm}
_UNCONFIRMED = {
    "Z": "Rigol DS1000Z",
    **dict.fromkeys(["B", "C", "E", "2", "4", "5", "6", "7", "8", "DHO"], "Rigol"),
    **dict.fromkeys(["Siglent", "SiglentOld"], "Siglent"),
    **dict.fromkeys(["Yokogawa", "yokogawa_wvf"], "Yokogawa"),
    "RohdeSchwarz": "Rohde & Schwarz",
}


def _oscilloscope(path: Path, data: bytes, request: Request) -> Channel:
    from RigolWFM.wfm import detect_model

    if (model := detect_model(str(path))) not in _READERS:
        raise request.error(
            f"The binary files of this {_UNCONFIRMED.get(model, model)} oscilloscope are not "
            "read, because their scaling is not confirmed. Export the trace as CSV."
        )
    return _READERS[model](data, request)


def _channel_of(path: Path, data: bytes, request: Request) -> Channel:
    try:
        with np.errstate(all="ignore"):
            if data.startswith(b"TDSm"):
                return read_tdms(data, request)
            return _oscilloscope(path, data, request)
    except ImportError:
        raise request.error(
            "Binary traces need the extra `scopes`: run `pip install RigolWFM npTDMS`, or "
            "export the trace as CSV."
        ) from None
    except InputError:
        raise
    except Exception:  # Each of the libraries' parsers fails in its own ways.
        raise request.error(
            "The file is damaged, holds no samples, or is of a kind that is not known. Export "
            "the trace as CSV."
        ) from None


def _evenly_timed(channel: Channel, factor: float, request: Request) -> Trace:
    given = request.options.interval
    start = channel.start * factor
    interval = channel.interval * factor if channel.interval else given
    if not interval or not 0 < interval < 1e6 or not abs(start) < 1e12 * interval:
        raise request.error(
            "The file states no usable sampling interval. Give it, as with "
            f"{request.option('interval', '10 ns')}."
        )
    if given and not math.isclose(given, interval, rel_tol=0.02):
        request.notes.append(f"The file's own interval of {seconds(interval)} is taken.")
    times = start + np.arange(len(channel.values)) * interval
    return Trace(times, channel.values, channel.envelope)


def _timed_by(times: Array, values: Array, request: Request) -> Trace:
    if len(times) < FEWEST_SAMPLES or not np.isfinite(times).all():
        raise request.error(f"A trace needs at least {FEWEST_SAMPLES} samples, each with a time.")
    if (given := request.options.interval) and np.mean(np.diff(times) == 0) > 0.6:
        request.notes.append("The times in the file are too coarsely rounded to be used.")
        return Trace(np.arange(len(times)) * given, values)
    axis = time_axis(times, values, np.zeros(len(times), np.int32), request)
    return Trace(axis.times, values[axis.rows], axis.envelope)


def read_binary(path: Path, data: bytes, request: Request) -> Recording:
    channel = _channel_of(path, data, request)
    stated = channel.time_unit
    # Nobody edits a binary header, so a unit of time in it needs no correction.
    factor = stated.factor if stated and stated.symbol == "s" else time_factor(stated, request)
    if factor is None and (channel.interval or channel.times is not None):
        request.notes.append("The file gives no unit for the times; seconds are assumed.")
    unit = value_unit(channel.unit, request)
    if channel.times is None:
        trace = _evenly_timed(channel, factor or 1.0, request)
    else:
        trace = _timed_by(channel.times * (factor or 1.0), channel.values, request)
    return recording_of(trace, channel.name, channel.names, unit, request)
