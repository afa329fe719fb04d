"""LeCroy's .trc files, by the WAVEDESC template 2.3."""

import numpy as np

from compliance.waveforms.readers.channel import Channel, envelope_of
from compliance.waveforms.readers.labels import declared_unit, header_text
from compliance.waveforms.readers.request import Request

_BYTE_ORDER = 34
_EXTREMA, _PEAK_DETECT = 6, 9
_NO_TRACES = {2: "a histogram", 4: "the coefficients of a filter", 5: "a complex spectrum"}
_MOST_CHANNELS = 8


def read_trc(data: bytes, request: Request) -> Channel:
    from RigolWFM.lecroy_2_3_be_trc import Lecroy23BeTrc
    from RigolWFM.lecroy_2_3_le_trc import Lecroy23LeTrc

    block = data[data.index(b"WAVEDESC") :]
    if b"LECROY_2_" not in block[:32]:
        raise request.error("This LeCroy template is too old to be read. Export the trace as CSV.")
    order, parser = ("<", Lecroy23LeTrc) if block[_BYTE_ORDER] else (">", Lecroy23BeTrc)
    file = parser.from_bytes(block)
    header = file.wavedesc
    if (kind := int(header.record_type)) in _NO_TRACES:
        raise request.error(f"The file holds {_NO_TRACES[kind]}, not values against time.")
    if header.sparsing_factor > 1:
        raise request.error(
            "The file was saved with sparsing, so its interval is in doubt. Save all its points."
        )
    code = order + ("i2" if header.is_16bit else "i1")
    counts = np.frombuffer(file.wave_array_1, code)
    if len(counts) < (total := header.wave_array_count):
        raise request.error(f"The file is cut short: it lacks some of its {total} samples.")
    segments = max(header.subarray_count, 1)
    size = total // segments
    begin = request.pick_segment(segments) * size
    first, after = begin, begin + size
    if header.last_valid_pnt > 0 and segments == 1:
        first, after = max(header.first_valid_pnt, 0), min(header.last_valid_pnt + 1, after)
    if left_out := size - max(after - first, 0):
        request.notes.append(f"{left_out} samples that the file marks as invalid are left out.")
    values, interval = counts[first:after].astype(float), header.horiz_interval
    if kind == _EXTREMA and header.wave_array_2_len == header.wave_array_1_len:
        floor = np.frombuffer(file.wave_array_2, code)[first:after].astype(float)
        values, interval = envelope_of(floor, values), interval / 2
    source = int(header.wave_source)
    name = f"CH{source + 1}" if source < _MOST_CHANNELS else header_text(header.trace_label) or "1"
    request.pick_channel([name])
    return Channel(
        name,
        [name],
        header.vertical_gain * values - header.vertical_offset,
        declared_unit(header_text(header.vert_unit)),
        declared_unit(header_text(header.hor_unit)),
        header.horiz_offset + (first - begin) * header.horiz_interval,
        interval,
        envelope=kind in (_EXTREMA, _PEAK_DETECT),
    )
