import numpy as np
import pytest

from compliance.waveforms.fingerprint import largest_difference
from compliance.waveforms.step import unit_step
from compliance.waveforms.trace import TraceError
from tests.waveforms.signals import EPOCH, NS, US, first_order, recorded, sampled

FAST = first_order(20 * NS)


def test_fingerprint_finds_a_change_and_its_time():
    def bump(t):
        return FAST(t) + 0.03 * np.exp(-(((t - 6 * US) / (0.2 * US)) ** 2))

    reference = unit_step([sampled(FAST, NS, 10 * US)], EPOCH)
    same = unit_step([recorded(sampled(FAST, NS, 10 * US, lead=US), -3, 1)], EPOCH)
    changed = largest_difference(unit_step([sampled(bump, NS, 10 * US)], EPOCH), reference)
    assert abs(largest_difference(same, reference).value) < 1e-6
    assert changed.value == pytest.approx(0.03, rel=0.01)
    assert changed.time == pytest.approx(6 * US, rel=0.01)


def test_a_shorter_fingerprint_cannot_vouch_for_the_rest():
    reference, short = (unit_step([sampled(FAST, NS, n * US)], EPOCH) for n in (10, 5))
    with pytest.raises(TraceError, match="too short"):
        largest_difference(short, reference)
    assert largest_difference(short, reference, end=4 * US).span == (0, 4 * US)
