import math

import numpy as np
import pytest

from compliance.waveforms.interference import interference_amplitude
from compliance.waveforms.trace import Trace, TraceError
from tests.waveforms.signals import NS, US, recorded, sampled


def burst(t):
    return -np.exp(-t / US) * np.sin(2 * np.pi * 5e6 * t)


def test_interference_is_the_largest_excursion_from_the_zero_level():
    angle = math.atan(2 * math.pi * 5)
    largest = math.exp(-angle / (2 * math.pi * 5)) * math.sin(angle)
    trace = recorded(sampled(burst, NS, 10 * US), 2.0, offset=0.7)
    assert interference_amplitude(trace, 0.84 * US) == pytest.approx(2 * largest, rel=0.001)


@pytest.mark.parametrize("level", [0, -4])
def test_a_flat_interference_trace_counts_with_its_level(level):
    trace = recorded(sampled(lambda t: 0 * t, NS, US), offset=level)
    assert interference_amplitude(trace, 0.84 * US) == abs(level)


def test_interference_from_the_first_sample_is_not_taken_for_offset():
    times = np.arange(3000) * 10 * NS
    assert interference_amplitude(Trace(times, np.exp(-times / (300 * US)))) == 1


def test_the_offset_of_a_quiet_trace_is_no_interference():
    trace = recorded(sampled(lambda t: 0 * t, NS, 5 * US), offset=0.5, noise=0.001)
    assert interference_amplitude(trace) < 0.005


def test_a_lasting_shift_is_interference_and_not_offset():
    trace = sampled(lambda t: np.exp(-t / (20 * US)), 10 * NS, 30 * US)
    assert interference_amplitude(trace) == pytest.approx(1, rel=0.001)


@pytest.mark.parametrize(
    ("trace", "reason"),
    [
        (recorded(sampled(burst, NS, 10 * US), top=0.5), "clipped"),
        (sampled(burst, 130 * NS, 100 * US), "too coarse"),
        (sampled(burst, NS, 0.1 * US), "too short"),
    ],
)
def test_an_unfit_record_shows_no_interference(trace, reason):
    with pytest.raises(TraceError, match=reason):
        interference_amplitude(trace, 0.84 * US)
