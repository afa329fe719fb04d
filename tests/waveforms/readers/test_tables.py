import contextlib

import numpy as np
import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from compliance.records.problems import InputError
from compliance.waveforms.readers.files import read_trace
from compliance.waveforms.readers.labels import unit_in
from compliance.waveforms.readers.request import ReadOptions
from tests.waveforms.readers import layouts
from tests.waveforms.readers.layouts import (
    COUNT,
    INTERVAL,
    LAYOUTS,
    OTHER,
    TIMES,
    VALUES,
    german,
    text,
)

PLAIN = text("Time (s),CH1 (V)\n", "{t:.6e},{v:.3f}")


@pytest.fixture
def read(tmp_path):
    def from_content(content, **options):
        path = tmp_path / "trace.csv"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return read_trace(path, "trace.csv", ReadOptions(**options))

    return from_content


def assert_is_the_record(recording, values=VALUES):
    assert recording.trace.values == pytest.approx(values, abs=1e-9)
    assert np.diff(recording.trace.times) == pytest.approx(INTERVAL, rel=1e-6)


def with_line(content, number, line):
    lines = content.split("\n")
    lines[number - 1] = line
    return "\n".join(lines)


@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_layout_gives_the_same_record(read, layout):
    assert_is_the_record(read(LAYOUTS[layout]))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
@pytest.mark.parametrize("line_end", ["\r\n", "\r"])
def test_encodings_and_line_ends(read, encoding, line_end):
    content = german("Zeit (µs);U (mV)\n", "{us:.3f};{mv:.1f}").replace("\n", line_end)
    assert_is_the_record(read(content.encode(encoding)))


@pytest.mark.parametrize(
    ("layout", "channel"),
    [
        ("tektronix tds, two channels", "2"),
        ("yokogawa, no times", "3"),
        ("yokogawa, no times", "ch3"),
        ("picoscope, german", "Kanal B"),
        ("picoscope, german", "2"),
        ("hioki", "CH2"),
        ("hioki, a unit for each column", "2"),
        ("gw instek, two channels", "2"),
        ("labview", "Voltage_1"),
    ],
)
def test_a_channel_by_name_or_number_has_its_own_unit(read, layout, channel):
    assert_is_the_record(read(LAYOUTS[layout], channel=channel), OTHER)


def test_a_number_does_not_pick_a_channel_that_has_another(read):
    with pytest.raises(InputError, match=r"no channel '2'. The file has: CH1, CH3"):
        read(LAYOUTS["yokogawa, no times"], channel="2")


@pytest.mark.parametrize(
    ("label", "factor"),
    [
        ("Time (ms)", 1e-3),
        ("t/μs", 1e-6),
        ("TIME [US]", 1e-6),
        ("Zeit in Mikrosekunden", 1e-6),
        ("time_usec", 1e-6),
        ("timeNs", 1e-9),
        ("Time (Âµs)", 1e-6),
        ("CH1mV", 1e-3),
        ("U (MV)", 1e6),
        ("Voltage (KV)", 1e3),
    ],
)
def test_units_in_headings(label, factor):
    assert unit_in(label).factor == factor


@pytest.mark.parametrize("label", ["Channel A", "Ampl", "Us", "U (DC)", "CH1 (5 V)", "Value"])
def test_headings_without_a_unit(label):
    assert unit_in(label) is None


@pytest.mark.parametrize(
    ("content", "message", "options"),
    [
        (text("", "{v:.3f}"), "--interval", {"interval": INTERVAL}),
        (german("", "{v:.3f}"), "--interval", {"interval": INTERVAL}),
        (text("", "{v:.3f},{w:.3f}"), "--interval", {"interval": INTERVAL}),
        (text("X,CH1\n", "{n},{v:.3f}"), "--interval", {"interval": INTERVAL}),
        (layouts.COUNTS, "counts of the converter.*--unit", {"unit": 0.004}),
        (layouts.MILLIVOLTS_UNMARKED, "may not be volts.*--unit", {"unit": 0.001}),
        (text("All values are in mV.\nt,U\n", "{t:.4e},{mv:.1f}"), "speaks of mV", {"unit": 0.001}),
        (text("t;U\n(мкс);(V)\n", "{us:.3f};{v:.3f}"), "--time-unit", {"time_unit": 1e-6}),
        (text("t;U\n(s);(мВ)\n", "{t:.4e};{mv:.1f}"), "--unit", {"unit": 1e-3}),
        (text("Times in us\nt,U\n", "{us:.3f},{v:.3f}"), "speaks of us", {"time_unit": 1e-6}),
        ("A title\n" + LAYOUTS["generator"], "--interval", {"interval": INTERVAL}),
        (text("t (?s),U\n", "{us:.3f},{v:.3f}"), "--time-unit", {"time_unit": 1e-6}),
        (text("t (10 ns),U\n", "{ns:.0f}e-1,{v:.3f}"), "--time-unit", {"time_unit": 1e-8}),
        (text("t (s),U (div)\n", "{t:.4e},{mv:.0f}"), "no voltage.*--unit", {"unit": 0.001}),
        (text("dt,4e-9\nInterval,1e-6\n", "{v:.3f}"), "two intervals", {"interval": INTERVAL}),
        (text("t (us),U\n", "{us:.0f},{v:.3f}"), "too few digits", {"interval": INTERVAL}),
    ],
    ids=lambda value: value[:24] if isinstance(value, str) else "",
)
def test_what_is_ambiguous_names_the_option_that_settles_it(read, content, message, options):
    with pytest.raises(InputError, match=message):
        read(content)
    assert_is_the_record(read(content, **options))


def test_a_record_names_its_key_in_place_of_the_option(read):
    with pytest.raises(InputError, match="`interval: 10 ns`"):
        read(text("", "{v:.3f}"), in_record=True)


def test_three_digits_after_a_comma_are_ambiguous(read):
    content = "t (ns);U (V)\n" + "".join(f"{n};1,{n + 100}\n" for n in range(50))
    with pytest.raises(InputError, match=r"'1,100' is ambiguous.*--decimal comma"):
        read(content)
    assert read(content, decimal="comma").trace.values[0] == 1.1
    assert read(content, decimal="point").trace.values[0] == 1100


def test_thousands_separators(read):
    content = "t (ns);U (V)\n" + "".join(f"{n};{n + 1}.000,5\n" for n in range(50))
    assert read(content).trace.values[[0, -1]].tolist() == [1000.5, 50000.5]


def test_a_comma_cannot_be_both_separator_and_decimal_mark(read):
    with pytest.raises(InputError, match="both as the separator and as the decimal mark"):
        read(german("Interval,4 ns\n", "{us:.3f},{v:.3f}"))


def test_rounded_times_are_made_even(read):
    recording = read(text("t (us),U (V)\n", "{us:.2f},{v:.3f}"))
    assert recording.trace.times == pytest.approx(TIMES, abs=INTERVAL / 10)
    assert "rounded" in recording.notes[0]


def test_an_interval_that_contradicts_the_times_is_refused(read):
    with pytest.raises(InputError, match="own times are 4 ns apart"):
        read(PLAIN, interval=1e-8)


def test_segments_are_never_joined(read):
    for content in (
        PLAIN + text("", "{t:.6e},{w:.3f}"),
        PLAIN + "".join(f"{t + 1e-3:.9e},{w:.3f}\n" for t, w in zip(TIMES, OTHER, strict=True)),
        text("Segments,2,SegmentSize,300\nInterval,4e-9\nAmpl\n", "{v:.3f}") + text("", "{w:.3f}"),
    ):
        with pytest.raises(InputError, match=r"2 segments.*--segment 1"):
            read(content)
        assert_is_the_record(read(content, segment=2), OTHER)


@pytest.mark.parametrize(
    ("number", "line", "cause"),
    [
        (2, "NaN,0.016", "'NaN' is not a finite number"),
        (2, "-2e-07,(0.016)", "is not a finite number"),
        (3, "-1.96e-07,0.0x4", "'0.0x4' is not a finite number"),
        (100, "1.92e-07,NaN", "'NaN' is not a finite number"),
        (100, "1.92e-07,∞", "over range"),
        (100, "1.92e-07,9.9e37", "over range"),
        (100, "1.92e-07,", "A sample is missing"),
        (100, "1.92e-07,1,4", "more numbers than the others"),
        (100, "Time (s),CH1 (V)", "interrupts the samples"),
        (100, "1e-09,1.4", "out of order"),
        (301, "9.96e-07,1.6e", "not a finite number"),
    ],
)
def test_damage_is_located(read, number, line, cause):
    with pytest.raises(InputError, match=f"trace.csv:{number}: .*{cause}"):
        read(with_line(PLAIN, number, line))


@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
def test_a_cell_that_slips_to_the_next_row_is_not_made_good(read, line_end):
    lines = PLAIN.split("\n")
    lines[99], value = lines[99].split(",")
    lines[100] = f"{value},{lines[100]}"
    with pytest.raises(InputError, match=r"trace\.csv:10[01]: "):
        read(line_end.join(lines))


def test_line_ends_may_change_within_a_file(read):
    assert_is_the_record(read(PLAIN.replace("\n", "\r\n", 50)))


@pytest.mark.parametrize("interval", [None, INTERVAL])
def test_the_bare_numbers_above_a_tektronix_list_are_no_samples(read, interval):
    content = text(f"{COUNT}\n{INTERVAL}\n50\n0.25\n-1e-6\n", "{v:.3f}")
    assert_is_the_record(read(content, interval=interval))


def test_a_rate_above_a_list_is_no_heading(read):
    assert_is_the_record(read(text(f"Sample rate: {1e-6 / INTERVAL:g} MS/s\n", "{v:.3f}")))


def test_damage_in_another_channel_does_no_harm(read):
    content = text("t (s),A,B\n", "{t:.6e},{v:.3f},{w:.3f}")
    assert_is_the_record(read(with_line(content, 101, f"{TIMES[99]:.6e},{VALUES[99]:.3f},∞")))


def test_a_missing_row_leaves_the_times_as_they_are(read):
    recording = read(with_line(PLAIN, 150, ""))
    assert recording.trace.times == pytest.approx(np.delete(TIMES, 148), abs=1e-15)
    assert "line 151" in recording.notes[0]


def test_a_record_that_slows_down_keeps_its_times(read):
    times = np.concatenate([np.arange(2000), 2000 + 100 * np.arange(10)])
    recording = read("t (ns),U (V)\n" + "".join(f"{time},0.5\n" for time in times))
    assert recording.trace.times == pytest.approx(times * 1e-9, abs=1e-15)


def test_a_file_cut_short_is_noted(read):
    lines = LAYOUTS["tektronix mso"].splitlines()
    assert "states 300 samples, but 200" in read("\n".join(lines[:-100])).notes[0]


def test_a_small_first_sample_is_not_taken_for_the_generators_interval(read):
    content = "a\nb\nc\nU (V)\n" + "2e-5\n-3e-5\n1e-5\n" * 20
    with pytest.raises(InputError, match="--interval"):
        read(content)
    assert len(read(content, interval=1e-9).trace.values) == 60


def test_line_numbers_hold_in_a_long_file(read):
    content = "t (ns),U (V)\n" + "".join(f"{n},0.{n % 7}\n" for n in range(70_000))
    with pytest.raises(InputError, match=r"trace.csv:65002: "):
        read(with_line(content, 65_002, "65000,oops"))


@pytest.mark.parametrize(
    "content",
    ["", "\n\n", "a,b\nc,d\n", "1,2\n3,4\n5,6\n", "\0\1\2" * 99, "1.5," * 5000],
    ids=lambda content: content[:12],
)
def test_what_is_no_trace(read, content):
    with pytest.raises(InputError):
        read(content, interval=1e-9)


def workbook(path, sheets):
    book = openpyxl.Workbook()
    book.active.append(["Notes on the test"])
    for name, values in sheets.items():
        sheet = book.create_sheet(name)
        for row in [["Step 4"], [], ["Time", "U"], ["µs", "mV"]]:
            sheet.append(row)
        for time, value in zip(TIMES, values, strict=True):
            sheet.append([time * 1e6, value * 1e3])
    book.save(path)
    return path


def test_a_workbook(tmp_path):
    assert_is_the_record(read_trace(workbook(tmp_path / "one.xlsx", {"Shot": VALUES})))
    two = workbook(tmp_path / "two.xlsx", {"First": VALUES, "Second": OTHER})
    with pytest.raises(InputError, match="--sheet First"):
        read_trace(two)
    assert_is_the_record(read_trace(two, options=ReadOptions(sheet="second")), OTHER)


@settings(max_examples=120)
@given(
    st.sampled_from(sorted(LAYOUTS)),
    st.lists(
        st.tuples(
            st.integers(0, 600) | st.integers(0, 9000),
            st.integers(0, 40),
            st.text(',;\t\n ."-e0195=:(µ', max_size=5),
        ),
        min_size=1,
        max_size=4,
    ),
)
def test_a_mutated_file_gives_a_sound_trace_or_a_located_error(tmp_path_factory, layout, edits):
    content = LAYOUTS[layout]
    for place, length, insert in edits:
        content = content[:place] + insert + content[place + length :]
    path = tmp_path_factory.getbasetemp() / "mutated.csv"
    path.write_text(content, encoding="utf-8")
    with contextlib.suppress(InputError):
        trace = read_trace(path).trace
        assert np.isfinite(trace.values).all()
        assert (np.diff(trace.times) > 0).all()
        assert len(trace.times) == len(trace.values) < COUNT + 30
