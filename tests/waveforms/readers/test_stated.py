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
    for label, values in channels:
        body += struct.pack("<5if3d2i", 140, 1, 1, 10, 1, 0, 0, 1e-8, 0, x, y)
        body += struct.pack("<56x16sdI", label.encode(), 0, 0) + struct.pack("<i2hi", 12, 1, 4, 40)
        body += np.asarray(values, "<f4").tobytes()
    return b"AG10" + struct.pack("<2i", 12 + len(body), len(channels)) + body


def lecroy(x=b"S", y=b"V", valid=(0, 9)):
    block = bytearray(346)
    struct.pack_into("<16s16s2hi", block, 0, b"WAVEDESC", b"LECROY_2_3", 1, 1, 346)
    struct.pack_into("<i", block, 60, 20)
    struct.pack_into("<4i", block, 116, 10, 10, *valid)
    struct.pack_into("<2f", block, 156, 0.5, 1)
    struct.pack_into("<fdd48s48s", block, 176, 1e-8, 0, 0, y, x)
    return bytes(block) + COUNTS.astype("<i2").tobytes()


@pytest.mark.parametrize(
    ("name", "data", "held"),
    [
        ("a.csv", table("Frequency (Hz),A,B"), "against 'Hz'"),
        ("a.csv", table("Freq.,A,B", range(10)), "against 'Freq'"),
        ("a.csv", table("Time (s),Load (kN),B"), "'kN'"),
        ("a.csv", table("Time (s),Temperature,B"), "'Temperature'"),
        ("a.csv", table("t/s,P/W,B"), "'W'"),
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
