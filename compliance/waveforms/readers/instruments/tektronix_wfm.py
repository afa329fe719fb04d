"""Tektronix's .wfm files, in the versions WFM#001 to WFM#003."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from compliance.waveforms.readers.channel import Channel
from compliance.waveforms.readers.labels import declared_unit, header_text
from compliance.waveforms.readers.request import Request

_CODES = ("i2", "i4", "u4", "u8", "f4", "f8", "u1", "i1")
_VECTOR = 2
_SAMPLES, _MINIMA_AND_MAXIMA = 0, 1


def _parsed(data: bytes, order: str) -> Any:
    from RigolWFM.tektronix_wfm_001_be_wfm import TektronixWfm001BeWfm
    from RigolWFM.tektronix_wfm_001_le_wfm import TektronixWfm001LeWfm
    from RigolWFM.tektronix_wfm_002_be_wfm import TektronixWfm002BeWfm
    from RigolWFM.tektronix_wfm_002_le_wfm import TektronixWfm002LeWfm

    first = {"<": TektronixWfm001LeWfm, ">": TektronixWfm001BeWfm}
    later = {"<": TektronixWfm002LeWfm, ">": TektronixWfm002BeWfm}
    return (first if data[3:10] == b"WFM#001" else later)[order].from_bytes(data)


def _marked(counts: NDArray[Any], vertical: Any, order: str) -> NDArray[np.bool_]:
    """The samples that have the code for no value, over range or under range."""
    marks = []
    if counts.dtype.kind == "i":
        largest = np.iinfo(counts.dtype).max
        for field in (vertical.n_value, vertical.over_range, vertical.under_range):
            mark = int(np.frombuffer(field, f"{order}i4")[0])
            if abs(mark) > largest + 1:  # Only the field's first bytes are in use.
                mark = int(np.frombuffer(field, counts.dtype)[0])
            if abs(mark) > largest / 2:  # A field that is not set holds no end of the scale.
                marks.append(mark)
    return np.isin(counts, marks)


def read_wfm(data: bytes, request: Request) -> Channel:
    if data[3:10] not in (b"WFM#001", b"WFM#002", b"WFM#003"):
        raise request.error(
            "This version of Tektronix's .wfm is not read. Export the trace as CSV."
        )
    order = "<" if data[0] == 0x0F else ">"
    file = _parsed(data, order)
    header = file.wfm_header
    vertical, horizontal = header.exp_dim1, header.imp_dim1
    storage = int(vertical.storage_type)
    is_iq = (notes := data.rfind(b"tekmeta!")) > 0 and b"IQ_" in data[notes:]
    if is_iq or int(header.data_type) != _VECTOR or storage not in (_SAMPLES, _MINIMA_AND_MAXIMA):
        raise request.error(
            "The file holds logic lines, I/Q pairs, a histogram or a picture, not a voltage or "
            "current against time."
        )
    if header.curve_ref_count > 1:
        raise request.error("The file holds several curves in one. Export the trace as CSV.")
    name = header_text(file.static_file_info.waveform_label) or "CH1"
    request.pick_channel([name])
    frame = request.pick_segment(file.static_file_info.n_fast_frames_minus_1 + 1)
    curve = file.frame_curve_objects[frame - 1] if frame else header.curve
    base = frame * header.curve.end_of_curve_buffer_offset
    start, end = base + curve.data_start_offset, base + curve.postcharge_start_offset
    if len(samples := file.curve_buffer[start:end]) < end - start:
        raise request.error("The file is cut short: it lacks some of its samples.")
    counts = np.frombuffer(samples, order + _CODES[int(vertical.format)])
    values = vertical.dim_scale * counts.astype(float) + vertical.dim_offset
    values[_marked(counts, vertical, order)] = np.nan
    is_envelope = storage == _MINIMA_AND_MAXIMA
    is_paired = is_envelope and file.static_file_info.num_bytes_per_point > counts.itemsize
    return Channel(
        name,
        [name],
        values,
        declared_unit(header_text(vertical.units)),
        declared_unit(header_text(horizontal.units)),
        horizontal.dim_offset,
        horizontal.dim_scale / (2 if is_paired else 1),
        envelope=is_envelope,
    )
