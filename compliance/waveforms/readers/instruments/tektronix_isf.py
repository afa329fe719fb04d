"""Tektronix's .isf files: for each channel, the answers to WFMPRE? and CURVE?.

RigolWFM reads only the first channel, as signed integers, and strips a last byte of CR or LF.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from compliance.waveforms.readers.channel import Channel
from compliance.waveforms.readers.labels import declared_unit
from compliance.waveforms.readers.request import Request

_CURVE = re.compile(rb":CURVE? *#([1-9])")
_LONGEST_PREAMBLE = 8192
_KINDS = {"RI": "i", "RP": "u", "FP": "f"}


class _Curve(NamedTuple):
    preamble: str
    samples: memoryview

    def field(self, key: str) -> str:
        """`key` is a pattern, since each keyword has a long and a short form."""
        found = re.findall(rf'(?:^|[:;\s])(?:{key}) +("[^"]*"|[^;]*)', self.preamble)
        return str(found[-1]).strip('" ') if found else ""

    def number(self, key: str) -> float:
        return float(self.field(key) or 0)

    @property
    def name(self) -> str:
        return re.sub(r"(?i)^ch(?=\d)", "CH", self.field("WFID?").partition(",")[0].strip())


def _curves(data: bytes, request: Request) -> Iterator[_Curve]:
    place = 0
    while match := _CURVE.search(data, place, place + _LONGEST_PREAMBLE):
        start = match.end() + int(match[1])
        end = start + int(data[match.end() : start])
        if end > len(data):
            raise request.error("The file is cut short: it lacks some of its samples.")
        yield _Curve(data[place : match.start()].decode("latin-1"), memoryview(data)[start:end])
        place = end


def read_isf(data: bytes, request: Request) -> Channel:
    if not (curves := list(_curves(data, request))):
        raise request.error("The file holds no binary samples. Export the trace as CSV.")
    named = [curve.name or f"CH{place + 1}" for place, curve in enumerate(curves)]
    names = list(dict.fromkeys(named))
    name = names[request.pick_channel(names)]
    shots = [curve for curve, own in zip(curves, named, strict=True) if own == name]
    curve = shots[request.pick_segment(len(shots))]
    if (form := curve.field("PT_F(?:MT?)?") or "Y") not in ("Y", "ENV"):
        raise request.error(f"The file holds points of the form {form}, not values against time.")
    order = "<" if curve.field("BYT_OR?") == "LSB" else ">"
    kind = _KINDS[curve.field("BN_F(?:MT?)?") or "RI"]
    counts = np.frombuffer(curve.samples, f"{order}{kind}{curve.field('BYT_NR?') or 2}")
    if len(counts) < (stated := int(curve.number("NR_PT?"))):
        raise request.error(f"The file is cut short: it lacks some of its {stated} samples.")
    if stated and form == "Y":
        counts = counts[:stated]
    gain, interval = float(curve.field("YMU(?:LT?)?")), curve.number("XIN(?:CR?)?")
    return Channel(
        name,
        names,
        curve.number("YZE(?:RO?)?") + gain * (counts.astype(float) - curve.number("YOFF?")),
        declared_unit(curve.field("YUN(?:IT?)?")),
        declared_unit(curve.field("XUN(?:IT?)?")),
        curve.number("XZE(?:RO?)?") - curve.number("PT_O(?:FF?)?") * interval,
        interval,
        envelope=form == "ENV",
    )
