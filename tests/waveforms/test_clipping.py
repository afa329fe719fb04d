"""Seeded families of sound and clipped records, each also resampled, averaged or filtered."""

import numpy as np
import pytest
from scipy.interpolate import CubicSpline
from scipy.signal import butter, lfilter

from compliance.waveforms.clipping import peak_is_cut_off, step_is_clipped
from compliance.waveforms.edge import find_edge
from compliance.waveforms.trace import Trace
from tests.waveforms.signals import (
    NS,
    US,
    double_exponential,
    recorded,
    ringing,
    sampled,
    second_order,
)


def _finer(times, random):
    return np.arange(times[0], times[-1], (times[1] - times[0]) / random.uniform(1.3, 6))


def as_recorded(shot, random):
    return shot()


def linear(shot, random):
    trace = shot()
    times = _finer(trace.times, random)
    return Trace(times, np.interp(times, trace.times, trace.values))


def cubic(shot, random):
    trace = shot()
    times = _finer(trace.times, random)
    return Trace(times, CubicSpline(trace.times, trace.values)(times))


def averaged(shot, random):
    traces = [shot() for _ in range(random.choice([2, 4, 8]))]
    return Trace(traces[0].times, np.mean([trace.values for trace in traces], axis=0))


def moving_average(shot, random):
    trace, width = shot(), random.integers(2, 9)
    return Trace(trace.times, lfilter(np.ones(width) / width, 1, trace.values))


def low_pass(shot, random):
    trace = shot()
    return Trace(trace.times, lfilter(*butter(2, random.uniform(0.2, 0.6)), trace.values))


TREATMENTS = [as_recorded, linear, cubic, averaged, moving_average, low_pass]


def is_called_clipped(treatment, seed, loss=None):
    """`loss` is the range of the share of the peak that the recorder cuts off."""
    random = np.random.default_rng(seed)
    shape = double_exponential(front=random.uniform(0.3, 0.5) * US)
    if seed % 2:
        shape = ringing(random.uniform(0.1, 0.3), random.uniform(2e5, 5e5), 3 * US)
    true = sampled(shape, random.choice([5, 10, 20]) * NS, 60 * US)
    level = 1 / (2 ** random.choice([8, 10, 12]) * random.uniform(0.5, 0.9))
    noise = level * random.choice([0, 0.2, 0.5, 1])
    top = loss and level * round(true.values.max() * (1 - random.uniform(*loss)) / level)

    def shot():
        return recorded(true, noise=noise, level=level, top=top, seed=random.integers(1 << 30))

    edge = find_edge(treatment(shot, random), "impulse")
    return peak_is_cut_off(edge.values, edge.noise)


@pytest.mark.parametrize("treatment", TREATMENTS)
def test_a_sound_record_is_seldom_called_clipped(treatment):
    """Three equal samples on a sharp crest, once resampled, can pass for a flat top."""
    allowed = 0 if treatment is as_recorded else 1
    assert sum(is_called_clipped(treatment, seed) for seed in range(30)) <= allowed


@pytest.mark.parametrize("treatment", TREATMENTS)
def test_a_clipped_record_stays_clipped(treatment):
    assert [seed for seed in range(30) if not is_called_clipped(treatment, seed, (0.05, 0.2))] == []


def step_is_called_clipped(treatment, seed, kept=None, noises=(0, 0.2, 0.5, 1)):
    """`kept` is the range of the share of the overshoot that the recorder keeps."""
    random = np.random.default_rng(seed)
    shape = second_order(random.uniform(3e6, 15e6), random.uniform(0.15, 0.6))
    true = sampled(shape, random.choice([0.5, 1, 2, 4]) * NS, 4 * US)
    level = 1 / (2 ** random.choice([8, 10, 12]) * random.uniform(0.5, 0.65))
    noise = level * random.choice(noises)
    top = kept and level * round((1 + (true.values.max() - 1) * random.uniform(*kept)) / level)

    def shot():
        return recorded(true, noise=noise, level=level, top=top, seed=random.integers(1 << 30))

    return step_is_clipped(find_edge(treatment(shot, random), "step"))


@pytest.mark.parametrize("treatment", TREATMENTS)
def test_a_sound_step_is_not_called_clipped(treatment):
    assert [seed for seed in range(30) if step_is_called_clipped(treatment, seed)] == []


@pytest.mark.parametrize("treatment", TREATMENTS)
def test_a_clipped_overshoot_is_seldom_hidden(treatment):
    assert sum(step_is_called_clipped(treatment, seed, (0.3, 0.8)) for seed in range(30)) >= 27


@pytest.mark.parametrize("treatment", TREATMENTS)
def test_a_noisy_step_that_is_cut_off_below_its_level_stays_clipped(treatment):
    found = [step_is_called_clipped(treatment, seed, (-0.5, -0.2), [0.5, 1]) for seed in range(15)]
    assert sum(found) >= 14
