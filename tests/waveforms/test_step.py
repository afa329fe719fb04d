import math

import numpy as np
import pytest
from scipy.optimize import brentq

from compliance.waveforms.shape import Shape
from compliance.waveforms.step import unit_step
from compliance.waveforms.step_figures import StepTest, step_figures
from compliance.waveforms.trace import Trace, TraceError, Unshown
from tests.waveforms.signals import EPOCH, NS, US, first_order, recorded, sampled, second_order

LIGHTNING = StepTest(Shape.LIGHTNING, EPOCH, 60 * US, 1.2 * US)
FAST = first_order(20 * NS)


def figures_of(*traces, test=LIGHTNING):
    return step_figures(traces, test)


def drooping(share, tau):
    return lambda t: FAST(t) * (1 - share * (1 - np.exp(-t / tau)))


def mean_of_decay(tau, start, end):
    return tau * (math.exp(-start / tau) - math.exp(-end / tau)) / (end - start)


@pytest.mark.parametrize(("gain", "offset"), [(1, 0), (-0.25, 0.1), (-300, 300)])
@pytest.mark.parametrize("tau", [10 * NS, 40 * NS])
def test_first_order_step_in_closed_form(tau, gain, offset):
    figures = figures_of(recorded(sampled(first_order(tau), NS, 125 * US), gain, offset))
    settling = brentq(lambda t: tau * math.exp(-t / tau) - 0.02 * t, 0, US, xtol=1e-15)
    assert figures.response_time == pytest.approx(tau, rel=0.01)
    assert figures.partial_response_time == pytest.approx(tau, rel=0.01)
    assert figures.settling_time == pytest.approx(settling, rel=0.01)
    assert figures.overshoot == pytest.approx(0, abs=1e-4)
    assert figures.step.zero_level == pytest.approx(offset)
    assert figures.step.reference_level == pytest.approx(offset + gain, abs=1e-4 * abs(gain))


@pytest.mark.parametrize("damping", [0.2, 0.5, 0.8])
def test_second_order_step_in_closed_form(damping):
    natural, root = 2 * math.pi * 15e6, math.sqrt(1 - damping**2)
    figures = figures_of(sampled(second_order(15e6, damping), 0.5 * NS, 62 * US))

    def residual(t):
        phase = natural * root * t
        swing = 2 * damping * np.cos(phase) + (2 * damping**2 - 1) / root * np.sin(phase)
        return np.exp(-damping * natural * t) * swing / natural

    first_at_unity = (math.pi - math.acos(damping)) / (natural * root)
    times = np.linspace(0, US, 200_001)
    response_time = 2 * damping / natural
    assert figures.response_time == pytest.approx(response_time, rel=0.01)
    assert figures.partial_response_time == pytest.approx(
        response_time - residual(first_at_unity), rel=0.01
    )
    assert figures.overshoot == pytest.approx(math.exp(-math.pi * damping / root), rel=0.01)
    assert figures.settling_time == pytest.approx(
        times[np.abs(residual(times)) >= 0.02 * times][-1], rel=0.01
    )


def test_deviations_of_a_drooping_step():
    share, tau = 0.08, 30 * US
    figures = figures_of(sampled(drooping(share, tau), 2 * NS, 125 * US))
    level = 1 - share + share * mean_of_decay(tau, 0.42 * US, 3.12 * US)

    def deviation(t):
        return (1 - share + share * math.exp(-t / tau)) / level - 1

    assert figures.deviation_at_calibration_time == pytest.approx(deviation(1.2 * US), rel=0.01)
    assert figures.deviation_in_epoch == pytest.approx(deviation(0.42 * US), rel=0.01)
    assert figures.deviation_in_tail == pytest.approx(-deviation(120 * US), rel=0.01)


def test_switching_tail_is_the_change_from_the_shortest_time_to_peak():
    test = StepTest(Shape.SWITCHING, (200 * US, 300 * US), 4000 * US)
    trace = sampled(lambda t: first_order(2 * US)(t) * np.exp(-t / 0.1), 0.2 * US, 4100 * US)
    change = (math.exp(-200e-6 / 0.1) - math.exp(-4e-3 / 0.1)) / mean_of_decay(0.1, 1e-4, 6e-4)
    assert figures_of(trace, test=test).deviation_in_tail == pytest.approx(change, rel=0.01)


def test_a_step_that_sinks_away_never_settles():
    assert figures_of(sampled(drooping(0.08, 10 * US), 2 * NS, 62 * US)).settling_time == math.inf


def test_settling_is_not_claimed_without_the_longest_time_to_half_value():
    figures = figures_of(sampled(FAST, NS, 5 * US), test=StepTest(Shape.LIGHTNING, EPOCH))
    assert "not stated" in figures.settling_time.reason


def test_a_short_record_shows_the_front_but_not_the_tail():
    figures = figures_of(sampled(FAST, NS, 50 * US))
    assert figures.response_time == pytest.approx(20 * NS, rel=0.01)
    assert "too short" in figures.settling_time.reason
    assert "must reach 120 µs" in figures.deviation_in_tail.reason


def test_a_record_that_ends_in_the_epoch_shows_nothing():
    assert "too short" in figures_of(sampled(FAST, NS, 3 * US)).deviation_in_epoch.reason


def test_a_coarse_record_shows_only_what_it_resolves():
    figures = figures_of(sampled(FAST, 40 * NS, 125 * US))
    for figure in (figures.response_time, figures.overshoot, figures.settling_time):
        assert "too coarse" in figure.reason
    assert figures.deviation_in_epoch < 1e-4
    assert "too coarse" in figures_of(sampled(FAST, 200 * NS, 125 * US)).deviation_in_epoch.reason


def test_a_gap_in_the_tail_is_not_bridged():
    trace = sampled(FAST, 2 * NS, 125 * US)
    kept = (trace.times < 10 * US) | (trace.times > 100 * US)
    figures = figures_of(Trace(trace.times[kept], trace.values[kept]))
    assert "too coarse" in figures.deviation_in_tail.reason


@pytest.mark.parametrize(
    ("shape", "top"),
    [
        (second_order(10e6, 0.2), 1.2),
        (second_order(10e6, 0.2), 1.0),
        (second_order(10e6, 0.6), 0.9),
        (FAST, 0.9),
        (drooping(0.2, 5 * US), 0.75),
    ],
)
@pytest.mark.parametrize(("noise", "level"), [(0, None), (0.002, None), (0.003, 0.005), (0, 0.005)])
@pytest.mark.parametrize("gain", [1, -1])
def test_a_clipped_record_shows_nothing(shape, top, noise, level, gain):
    trace = recorded(sampled(shape, NS, 8 * US), gain, 0.1, noise, level, top)
    assert "clipped" in figures_of(trace).deviation_in_epoch.reason


@pytest.mark.parametrize(
    "shape",
    [
        FAST,
        first_order(NS),
        first_order(150 * NS),
        second_order(10e6, 0.3),
        second_order(10e6, 0.95),
        drooping(0.03, 20 * US),
        lambda t: 1 + 0 * t,
        lambda t: FAST(t) + 0.03 * ((t > US) & (t < 2 * US)),
    ],
)
@pytest.mark.parametrize(
    ("noise", "level"), [(0, None), (0, 0.005), (0.001, 0.005), (0.003, 0.005)]
)
@pytest.mark.parametrize("interval", [0.5 * NS, 10 * NS])
def test_a_sound_record_is_not_called_clipped(shape, noise, level, interval):
    trace = recorded(sampled(shape, interval, 8 * US), 1, 0.1, noise, level)
    assert isinstance(figures_of(trace).deviation_in_epoch, float)


@pytest.mark.parametrize("noise", [0, 0.003, 0.006])
def test_ringing_that_is_cut_off_just_above_the_step_is_clipping(noise):
    trace = sampled(second_order(10e6, 0.3), 2 * NS, 6 * US)
    cut = recorded(trace, noise=noise, level=1 / 160, top=163 / 160)
    assert "clipped" in figures_of(cut).overshoot.reason


def test_a_creep_that_is_cut_off_after_three_levels_is_clipping():
    trace = sampled(drooping(-0.08, 4 * US), 2 * NS, 10 * US)
    cut = recorded(trace, level=1 / 160, top=163 / 160)
    assert "clipped" in figures_of(cut).deviation_in_epoch.reason


def test_a_top_that_flickers_between_two_levels_is_not_clipping():
    trace = recorded(sampled(FAST, 2 * NS, 6 * US), offset=1, noise=0.0004, level=1 / 160.5)
    assert figures_of(trace).deviation_in_epoch < 0.004


@pytest.mark.parametrize("before", [0, 2])
@pytest.mark.parametrize("offset", [0, 1])
@pytest.mark.parametrize("interval", [0.1 * NS, 2 * NS])
def test_a_computed_step_needs_no_pre_trigger_time(before, offset, interval):
    times = np.arange(-before, 4 * US / interval) * interval
    values = offset - 3 * second_order(10e6, 0.3)(np.maximum(times, 0))
    response_time = figures_of(Trace(times, values)).response_time
    assert response_time == pytest.approx(0.6 / (2 * math.pi * 10e6), rel=0.01)


def test_a_spike_before_the_edge_does_not_shorten_the_response_time():
    trace = sampled(FAST, 2 * NS, 6 * US)
    trace.values[50] += 0.7
    assert figures_of(trace).response_time == pytest.approx(20 * NS, rel=0.01)


@pytest.mark.parametrize("noise", [0, 0.001])
def test_a_foot_is_part_of_the_response_and_not_of_the_zero_level(noise):
    def shape(t):
        return 0.08 * first_order(5 * NS)(t) + 0.92 * FAST(np.maximum(t - 100 * NS, 0))

    figures = figures_of(recorded(sampled(shape, NS, 6 * US, lead=US), noise=noise))
    assert figures.response_time == pytest.approx((0.08 * 5 + 0.92 * 120) * NS, rel=0.02)


@pytest.mark.parametrize("interval", [2 * NS, 40 * NS])
def test_different_responses_are_neither_averaged_nor_joined(interval):
    def sagging(t):
        return FAST(t) * (1 - 0.03 * (t < 1.5 * US))

    records = sampled(FAST, 2 * NS, 6 * US), sampled(sagging, interval, 20 * US)
    assert "the records differ by 3 %" in figures_of(*records).deviation_in_epoch.reason


def test_a_zero_level_off_the_screen_is_clipping():
    trace = recorded(sampled(FAST, NS, 8 * US), noise=0.003)
    cut = Trace(trace.times, np.maximum(trace.values, 0.2))
    assert "clipped" in figures_of(cut).response_time.reason


def test_coarse_levels_cannot_show_a_flat_response():
    trace = recorded(sampled(drooping(0.02, US), NS, 8 * US), level=0.05)
    assert "one level of the recorder is 5 %" in figures_of(trace).deviation_in_epoch.reason


@pytest.mark.parametrize(
    "values",
    [
        np.zeros(4000),
        np.random.default_rng(1).normal(size=4000),
        np.sin(np.arange(4000) / 90),
        1.0 * (np.abs(np.arange(4000) - 500) < 20),
        np.linspace(1, 2, 4000),
    ],
)
def test_what_is_no_step_gives_no_figure(values):
    figures = figures_of(Trace(np.arange(4000) * 2 * NS, values))
    assert isinstance(figures.step, Unshown)


def test_peak_detection_is_refused():
    trace = sampled(FAST, NS, 8 * US)
    assert "peak detection" in figures_of(Trace(trace.times, trace.values, True)).step.reason


def test_smoothing_lowers_noise_and_leaves_the_response_time():
    trace = recorded(sampled(FAST, NS, 8 * US), noise=0.01)
    raw, smooth = (unit_step([trace], EPOCH, width) for width in (0, 50 * NS))
    assert raw.deviation_in_epoch() > 0.03
    assert smooth.deviation_in_epoch() < 4 * 0.01 / math.sqrt(50)
    assert smooth.response_time() == raw.response_time()


def test_smoothing_cannot_wipe_out_an_oscillation():
    trace = sampled(lambda t: FAST(t) * (1 + 0.04 * np.sin(2 * np.pi * t / (300 * NS))), NS, 8 * US)
    with pytest.raises(TraceError, match="more than slight"):
        unit_step([trace], EPOCH, 300 * NS)


def test_averaging_aligns_records_of_either_polarity_and_any_height():
    records = []
    for n in range(16):
        trace = sampled(FAST, NS, 5 * US, lead=(300 + 7 * n) * NS)
        moved = Trace(trace.times + n * 13 * NS, trace.values)
        records.append(recorded(moved, (-1) ** n * (1 + n / 10), n, noise=0.008, seed=n))
    step = unit_step(records, EPOCH)
    assert step.noise < 1.2 * 0.008 / 4
    assert step.deviation_in_epoch() < 0.01 < unit_step(records[:1], EPOCH).deviation_in_epoch()
    assert step.response_time() == pytest.approx(20 * NS, abs=1.5 * NS)


def test_a_slow_record_continues_a_fast_one():
    shape = drooping(0.04, 30 * US)
    whole = figures_of(sampled(shape, NS, 125 * US))
    slow = recorded(sampled(shape, 100 * NS, 130 * US), gain=2.2, offset=1)
    joined = figures_of(slow, sampled(shape, NS, 5 * US))
    assert joined.response_time == pytest.approx(whole.response_time, rel=0.001)
    assert joined.deviation_in_tail == pytest.approx(whole.deviation_in_tail, rel=0.01)


def test_a_slow_record_with_one_sample_on_the_edge_is_not_called_clipped():
    slow = sampled(lambda t: FAST(t - 70 * NS), 100 * NS, 130 * US)
    figures = figures_of(sampled(FAST, NS, 5 * US), recorded(slow, level=1 / 120))
    assert figures.deviation_in_tail < 1e-6


def test_records_without_overlap_are_not_joined():
    figures = figures_of(sampled(FAST, NS, 4 * US), sampled(FAST, 2 * US, 400 * US))
    assert "cannot be joined" in figures.step.reason


def test_one_clipped_record_spoils_the_average():
    trace = sampled(second_order(10e6, 0.2), NS, 8 * US)
    assert "in record 2 of 2" in figures_of(trace, recorded(trace, top=1.1)).step.reason
