"""Every reader honours the units, names and invalid samples that its file states."""

import struct

import numpy as np
import pytest
from nptdms import ChannelObject, TdmsWriter

from compliance.records.problems import InputError
from compliance.waveforms.readers.files import read_trace
from compliance.waveforms.readers.request import ReadOptions
from tests.places import REAL_FILES
from tests.programs import needs_real_files

COUNTS = np.array([0, 30, 50, 20, -10, -60, -40, 5, 70, 10])
WORDS = COUNTS.astype(">i2")
TIMES = np.arange(10) * 1e-8


@pytest.fixture
def read(tmp_path):
    def read(name, data, **options):
        if isinstance(data, dict):
            with TdmsWriter(tmp_path / name) as writer:
                writer.write_segment([ChannelObject("run", n, *rest) for n, rest in data.items()])
        else:
            (tmp_path / name).write_bytes(data.encode() if isinstance(data, str) else data)
        return read_trace(tmp_path / name, name, ReadOptions(**options))

    return read


def table(heading, times=TIMES, separator=","):
    rows = (f"{t}{separator}{v}.5{separator}{-v}.25\n" for t, v in zip(times, COUNTS, strict=True))
    return heading + "\n" + "".join(rows)


def lvm(times, unit="Volts", axis="Time", interval=1e-8):
    heading = (
        f"LabVIEW Measurement\t\nY_Unit_Label\t{unit}\t{unit}\t\nX_Dimension\t{axis}\t{axis}\t\n"
        f"Delta_X\t{interval}\t{interval}\t\n***End_of_Header***\t\t\nX_Value\tOut\tRef\tComment"
    )
    return table(heading, times, "\t")


def isf(name="Ch1", x="s", y="V", form="RI", samples=WORDS):
    preamble = (
        f':WFMPRE:BYT_NR 2;ENCDG BIN;BN_FMT {form};BYT_OR MSB;WFID "{name}, DC";NR_PT 10;PT_FMT Y;'
        f'XUNIT "{x}";XINCR 1E-8;XZERO 0;PT_OFF 2;YUNIT "{y}";YMULT 0.5;YOFF 10;YZERO 1;:CURVE #220'
    )
    return preamble.encode() + samples.tobytes()


def keysight(channels, x=2, y=1):
    body = b""
    for segment, (label, *buffers) in enumerate(channels):
        count = len(buffers)  # Peak detection is type 2, with a buffer of maxima and one of minima.
        body += struct.pack("<5if3d2i", 140, count, count, 10, 1, 0, 0, 1e-8, 0, x, y)
        body += struct.pack("<56x16sdI", label.encode(), 0, segment)
        for kind, values in enumerate(buffers, start=count):
            body += struct.pack("<i2hi", 12, kind, 4, 40) + np.asarray(values, "<f4").tobytes()
    return b"AG10" + struct.pack("<2i", 12 + len(body), len(channels)) + body


def lecroy(x=b"S", y=b"V", valid=(0, 9), floor=None):
    block = bytearray(346)
    struct.pack_into("<16s16s2hi", block, 0, b"WAVEDESC", b"LECROY_2_3", 1, 1, 346)
    struct.pack_into("<i", block, 60, 20)
    struct.pack_into("<4i", block, 116, 10, 10, *valid)
    struct.pack_into("<2f", block, 156, 0.5, 1)
    struct.pack_into("<fdd48s48s", block, 176, 1e-8, 0, 0, y, x)
    if floor is None:
        return bytes(block) + COUNTS.astype("<i2").tobytes()
    struct.pack_into("<i", block, 64, 20)
    struct.pack_into("<h", block, 316, 6)  # The record type `extrema`.
    return bytes(block) + np.array([COUNTS, floor], "<i2").tobytes()


def tektronix(*frames, storage=0):
    """A WFM#003 of half a volt to a count. Each frame has two points more at either end."""
    more, head = len(frames) - 1, bytearray(838)
    start = len(head) + 54 * more
    size = 2 * (len(frames[0]) + 4)
    struct.pack_into("<H8sBiBi", head, 0, 0x0F0F, b":WFM#003", 4, 0, 2, start)
    struct.pack_into("<IHi", head, 72, more, 760, bool(more))
    struct.pack_into("<2Ii", head, 114, 1, 1, 2)
    struct.pack_into("<I", head, 142, 1)
    struct.pack_into("<2dI20s", head, 168, 0.5, 1, 0, b"V")
    struct.pack_into("<2i", head, 240, 0, storage)
    struct.pack_into("<2dI20s", head, 488, 1e-8, 0, len(frames[0]) + 4, b"s")
    curve = struct.pack("<10x5I", 0, 4, size - 4, size, size)
    head[808:] = curve
    samples = b"".join(
        np.pad(each, 2, constant_values=99).astype("<i2").tobytes() for each in frames
    )
    return bytes(head) + bytes(24 * more) + curve * more + samples + bytes(8)


@pytest.mark.parametrize(
    ("name", "data", "held"),
    [
        ("a.csv", table("Frequency (Hz),A,B"), "against 'Hz'"),
        ("a.csv", table("Freq.,A,B", range(10)), "against 'Freq'"),
        ("a.csv", table("Time (s),Load (kN),B"), "'kN'"),
        ("a.csv", table("Time (s),Temperature,B"), "'Temperature'"),
        ("a.csv", table("t/s,P/W,B"), "'W'"),
        ("a.csv", table("Time (s),dU/dt (kV/us),B"), "'kV/us'"),
        ("a.csv", table("Time (s),U (p.u.),B"), "'p.u.'"),
        ("a.csv", table("Time (s),U (x1000 V),B"), "'x1000'.*--unit"),
        ("a.csv", table("Time (s) x1e-6,U (V),B"), "'x1e-6'.*--time-unit"),
        ("a.lvm", lvm([""] * 10, unit="Newtons"), "'Newtons'"),
        ("a.lvm", lvm([""] * 10, unit="Furlongs"), "'Furlongs'"),
        ("a.lvm", lvm([""] * 10, axis="Frequency"), "against 'Frequency'"),
        ("a.isf", isf(x="Hz"), "against 'Hz'"),
        ("a.isf", isf(y="VV"), "'VV'"),
        ("a.trc", lecroy(x=b"Hz"), "against 'Hz'"),
        ("a.trc", lecroy(y=b"W"), "'W'"),
        ("a.bin", keysight([("1", COUNTS)], x=6), "against 'Hz'"),
        ("a.bin", keysight([("1", COUNTS)], y=5), "'dB'"),
        ("a.bin", keysight([("1", [*COUNTS[:9], np.nan])]), "Sample 10 of CH1"),
        ("a.tdms", {"U": (COUNTS, {"wf_increment": 1e-8})}, "'counts'.*--unit"),
        ("a.tdms", {"U": (TIMES, {"wf_increment": 2.0, "wf_xname": "Frequency"})}, "Frequency"),
        ("a.mat", b"MATLAB 5.0 MAT-file\0", "MATLAB.*CSV"),
        ("a.dat", b"\x89HDF\r\n\x1a\n\0", "HDF5.*CSV"),
        ("a.wfm", b"\x01\xff\xff\xffDS1054Z", "DS1000Z.*CSV"),
    ],
    ids=lambda value: value[:20] if isinstance(value, str) else "",
)
def test_what_is_no_trace_is_refused_by_name(read, name, data, held):
    with pytest.raises(InputError, match=held):
        read(name, data)


@pytest.mark.parametrize(
    ("heading", "interval", "factor", "unit"),
    [
        ("Time (min),U (kVpk),B", 30, 1e3, "V"),
        ("Zeit [h],U_mVrms,B", 1800, 1e-3, "V"),
        ("Time (s),I (A rms),B", 0.5, 1, "A"),
        ("Time (s),Current_kA,B", 0.5, 1e3, "A"),
        ("Time (s),CH1 (min),B", 0.5, 1, "V"),
    ],
)
def test_less_usual_spellings_of_units(read, heading, interval, factor, unit):
    recording = read("a.csv", table(heading, np.arange(10) / 2))
    assert (recording.trace.interval, recording.unit) == (pytest.approx(interval), unit)
    assert recording.trace.values[0] == pytest.approx(0.5 * factor)


def test_tdms_may_name_its_unit_plainly_or_hold_a_spectrum(read):
    timed = {"U": (COUNTS * 1.0, {"wf_increment": 1e-8, "Unit": "kV"})}
    assert read("a.tdms", timed).trace.values == pytest.approx(COUNTS * 1e3)
    spectrum = {"f": (TIMES, {"unit_string": "Hz"}), "U": (COUNTS * 1.0,)}
    with pytest.raises(InputError, match="against 'Hz'"):
        read("a.tdms", spectrum, channel="U", interval=1e-8)


def test_no_option_makes_a_trace_of_a_spectrum(read):
    with pytest.raises(InputError, match="not against time"):
        read("a.csv", table("Frequency (Hz),A,B"), time_unit=1.0, unit=1.0)


@pytest.mark.parametrize("name", ["Voltage (W)", "U_N", "W", "V(m)", "Power supply"])
def test_a_phase_or_a_node_is_no_unit(read, name):
    assert read("a.csv", table(f"Time (s),{name},B")).channel == name


@pytest.mark.parametrize(
    ("name", "data", "channel", "first"),
    [
        ("a.csv", table(",CH2,CH4\nSecond,Volt,Volt"), "2", 0.5),
        ("a.lvm", lvm([""] * 10), "Ref", 0.25),
        ("a.bin", keysight([("1", COUNTS), ("5", COUNTS + 3)]), "5", 3),
        ("a.isf", isf() + b"\n" + isf("Ch2", y="mV"), "2", -0.004),
    ],
    ids=["text", "labview", "keysight", "tektronix"],
)
def test_a_channel_is_found_by_its_stated_name(read, name, data, channel, first):
    trace = read(name, data, channel=channel).trace
    assert (trace.values[0], trace.interval) == pytest.approx((first, 1e-8), 1e-6, 0)


def test_a_number_never_picks_a_channel_that_bears_another(read):
    with pytest.raises(InputError, match="no channel '1'"):
        read("a.csv", table("Time,CH3,MATH"), channel="1")


def test_uneven_times_of_labview_are_times(read):
    times = [0, 3, 4.3, 5.7, 6.2, 6.7, 7.2, 9, 13, 14.9]
    recording = read("a.lvm", lvm(times, interval=1.0))
    assert (recording.channel, list(recording.trace.times)) == ("Out", times)


@pytest.mark.parametrize(("form", "code", "shift"), [("RI", ">i2", 0), ("RP", ">u2", 40960)])
def test_isf_follows_its_formula_to_a_last_byte_that_is_a_line_end(read, form, code, shift):
    trace = read("a.isf", isf(form=form, samples=(COUNTS + shift).astype(code))).trace
    assert trace.values == pytest.approx(1 + 0.5 * (COUNTS + shift - 10))
    assert trace.times == pytest.approx(TIMES - 2e-8, abs=1e-15)


def test_lecroy_states_amperes_and_its_valid_samples(read):
    recording = read("a.trc", lecroy(y=b"A", valid=(1, 8)))
    assert (recording.unit, recording.trace.times[0]) == ("A", pytest.approx(1e-8, 1e-6, 0))
    assert recording.trace.values == pytest.approx(0.5 * COUNTS[1:9] - 1)


@pytest.mark.parametrize(
    "channels",
    [
        {"U": (COUNTS * 1.0, {"wf_increment": 0.01, "wf_xunit_string": "µs"})},
        {"Time": (TIMES, {"unit_string": "s"}), "U": (COUNTS * 1.0,)},
        {"U": (COUNTS * 1.0,), "t": (TIMES * 1e9, {"unit_string": "ns"})},
    ],
)
def test_the_times_of_tdms(read, channels):
    assert read("a.tdms", channels).trace.times == pytest.approx(TIMES, abs=1e-15)


@needs_real_files
def test_a_tektronix_wfm_states_its_unit_and_its_code_for_over_range(read):
    data = bytearray((REAL_FILES / "scope_binary/tek_analog_waveform.wfm").read_bytes())
    data[188:189] = b"A"
    assert read("a.wfm", bytes(data)).unit == "A"
    struct.pack_into("<i", data, 252, 32767)
    struct.pack_into("<h", data, 838 + 64 + 2 * 6, 32767)
    with pytest.raises(InputError, match="Sample 7 "):
        read("a.wfm", bytes(data))


@pytest.mark.parametrize(
    ("name", "data", "second"),
    [
        ("a.bin", keysight([("1", COUNTS), ("1", -COUNTS), ("2", TIMES), ("2", TIMES)]), -COUNTS),
        ("a.wfm", tektronix(COUNTS, -COUNTS, COUNTS), 1 - COUNTS / 2),
        ("a.isf", isf() + isf(samples=(-COUNTS).astype(">i2")), -4 - COUNTS / 2),
    ],
    ids=["keysight", "fastframe", "isf"],
)
def test_binary_segments_are_read_one_at_a_time(read, name, data, second):
    with pytest.raises(InputError, match="--segment"):
        read(name, data)
    trace = read(name, data, segment=2).trace
    assert trace.values == pytest.approx(second)
    assert trace.interval == pytest.approx(1e-8, 1e-6, 0)


def test_a_fast_frame_agrees_with_another_reader(read, tmp_path):
    from RigolWFM import tek

    ours = read("a.wfm", tektronix(COUNTS, -COUNTS, COUNTS + 7), segment=3).trace.values
    assert ours == pytest.approx(tek.from_file(str(tmp_path / "a.wfm"), 2).header.channel_data[0])


@pytest.mark.parametrize(
    ("name", "data", "extremes"),
    [
        ("a.bin", keysight([("1", COUNTS, COUNTS - 8)]), (-68, 70)),
        ("a.trc", lecroy(floor=COUNTS - 8), (-35, 34)),
        ("a.isf", isf().replace(b"PT_FMT Y", b"PT_FMT ENV"), (-34, 31)),
        ("a.wfm", tektronix(COUNTS, storage=1), (-29, 36)),
    ],
    ids=["keysight", "lecroy", "isf", "wfm"],
)
def test_a_binary_envelope_keeps_both_sides_and_is_marked(read, name, data, extremes):
    trace = read(name, data).trace
    assert (trace.envelope, trace.values.min(), trace.values.max()) == (True, *extremes)
    assert trace.interval * len(trace.values) == pytest.approx(1e-7, 1e-6, 0)
