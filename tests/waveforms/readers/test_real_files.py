"""Real exports, against the values that their publishers' and other readers give."""

import pytest

from compliance.records.problems import InputError
from compliance.waveforms.readers.files import read_trace
from compliance.waveforms.readers.request import ReadOptions
from tests.places import REAL_FILES
from tests.programs import needs_real_files


def read(name, **options):
    return read_trace(next(REAL_FILES.glob(f"scope_*/{name}")), name, ReadOptions(**options))


@needs_real_files
@pytest.mark.parametrize(
    ("name", "samples", "start", "interval", "first", "lowest", "highest"),
    [
        ("tek_mso4104.csv", 10000, -5e-6, 1e-9, 70, -690, 890),
        ("keysight_2ch.csv", 2000, -1e-6, 1e-9, -0.00040201, -0.00603015, -0.000201005),
        ("lecroy_hdo8108a.csv", 100002, 6.54e-5, 1e-10, 3.85, -28.575, 273.813),
        ("rigol_ds2072a.csv", 1400, -2.52e-6, 1e-8, 0, -0.002, 0.302),
        ("rigol_ds1102e.csv", 600, -6e-6, 2e-8, 4.4, -1.36, 4.48),
        ("rs_rtp_04.Wfm.csv", 4000, -5.24e-8, 2.5e-11, -0.000286438, -0.0598838, 0.00194306),
        ("rs_peak_detect_pairs.csv", 20000, -6, 6e-4, 5.88898, 5.75226, 10.2249),
        ("yokogawa_dlm4000.csv", 1250, -9.992e-4, 8e-7, 0.000241, -0.000453, 0.016863),
        ("pico_comma.csv", 7817, -3.4928e-4, 1.28e-6, -0.00045778, -0.42082, 0.236671),
        ("lecroy_pulse.trc", 502, -1.20745e-7, 1e-9, -0.023959, -1.33591, 2.50394),
        ("tek_analog_waveform.wfm", 50000, -1e-6, 4e-11, -0.148, -0.152, 0.144),
        ("tek_sample_Y.isf", 1000000, -5, 1e-5, -0.0032, -0.0128, 0.0112),
        ("ni_raw1.tdms", 2000, 0, 2e-5, -0.184027, -0.29725, 0.414747),
        ("keysight_agilent_1.bin", 2000, -5.000632e-4, 5e-7, 1.84925, -2.09045, 1.92965),
    ],
)
def test_real_export(name, samples, start, interval, first, lowest, highest):
    recording = read(name)
    times, values = recording.trace.times, recording.trace.values
    assert (len(times), recording.unit) == (samples, "V")
    assert recording.trace.envelope == ("peak_detect" in name)
    assert (times[0], recording.trace.interval) == pytest.approx((start, interval), 1e-5, 0)
    assert (values[0], values.min(), values.max()) == pytest.approx((first, lowest, highest), 1e-5)


@needs_real_files
def test_channels_of_real_exports():
    assert read("yokogawa_dlm4000.csv", channel="3").trace.values[0] == 0.12188
    assert read("rs_peak_detect_pairs.csv", channel="C2").trace.values[0] == 5.02961
    assert read("tek_mso4104.csv", channel="CH3").unit == "A"
    assert read("rs_rtp_01_y_only.Wfm.csv", interval=1e-9).trace.values[-1] == 1.027668


@needs_real_files
def test_a_sequence_is_read_one_segment_at_a_time():
    with pytest.raises(InputError, match="20 segments"):
        read("lecroy_pulse_sequence.trc")
    first, last = (read("lecroy_pulse_sequence.trc", segment=n).trace.values for n in (1, 20))
    assert (len(first), first[0], last[-1]) == pytest.approx((502, 0.00803968, 0.0400384), 1e-5)


@needs_real_files
@pytest.mark.parametrize("name", ["lecroy_pulse.trc", "tek_sample_Y.isf", "ni_raw1.tdms"])
def test_a_binary_file_cut_short_is_refused(tmp_path, name):
    data = (REAL_FILES / "scope_binary" / name).read_bytes()
    (tmp_path / name).write_bytes(data[: len(data) * 3 // 4])
    with pytest.raises(InputError, match=r"cut short|damaged"):
        read_trace(tmp_path / name)
