"""Keysight's and Agilent's .bin files, whose samples are already in their unit."""

from typing import Any

import numpy as np

from compliance.waveforms.readers.channel import Channel, envelope_of
from compliance.waveforms.readers.labels import declared_unit
from compliance.waveforms.readers.request import Request

_UNITS = {0: "", 1: "V", 2: "s", 3: "constant", 4: "A", 5: "dB", 6: "Hz"}
_PEAK_DETECT, _HISTOGRAMS, _LOGIC = 2, (4, 5), 6
_BUFFERS_OF_FLOATS = (1, 2, 3)


def read_bin(data: bytes, request: Request) -> Channel:
    from RigolWFM.agilent_agxx_bin import AgilentAgxxBin

    segments: dict[str, list[Any]] = {}
    for waveform in AgilentAgxxBin.from_bytes(data).waveforms:
        kinds = [int(buffer.data_header.buffer_type) for buffer in waveform.buffers]
        is_analogue = kinds and all(kind in _BUFFERS_OF_FLOATS for kind in kinds)
        if is_analogue and int(waveform.wfm_header.waveform_type) != _LOGIC:
            label = waveform.wfm_header.waveform_label.strip() or str(len(segments) + 1)
            segments.setdefault(f"CH{label}" if label.isdigit() else label, []).append(waveform)
    if not segments:
        raise request.error("The file holds no analogue channel.")
    names = list(segments)
    name = names[request.pick_channel(names)]
    waveform = segments[name][request.pick_segment(len(segments[name]))]
    header = waveform.wfm_header
    if int(header.waveform_type) in _HISTOGRAMS:
        raise request.error("The file holds a histogram, not values against time.")
    sides = [np.frombuffer(buffer.data_raw, "<f4").astype(float) for buffer in waveform.buffers]
    if any(len(side) != header.n_pts for side in sides):
        raise request.error(f"The file is damaged: it does not hold its {header.n_pts} samples.")
    unit, time_unit = (
        declared_unit(_UNITS.get(int(code), f"unit {int(code)}"))
        for code in (header.y_units, header.x_units)
    )
    return Channel(
        name,
        names,
        envelope_of(*sides) if len(sides) > 1 else sides[0],
        unit,
        time_unit,
        header.x_origin,
        header.x_increment / len(sides),
        envelope=len(sides) > 1 or int(header.waveform_type) == _PEAK_DETECT,
    )
