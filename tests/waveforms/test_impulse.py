import math

import numpy as np
import pytest
from scipy.optimize import brentq

from compliance.waveforms.impulse import evaluate_impulse
from compliance.waveforms.pairs import compare_impulses
from compliance.waveforms.readers.method import shipped_method
from compliance.waveforms.shape import Shape
from compliance.waveforms.trace import Trace, TraceError
from tests.waveforms.signals import (
    NS,
    US,
    double_exponential,
    in_frequency_domain,
    recorded,
    ringing,
    sampled,
)

STANDARD = double_exponential()
SHAPES = {
    "1.2/50": STANDARD,
    "fast": double_exponential(83 * US, 0.275 * US),
    "slow": double_exponential(52 * US, 0.55 * US),
    "overshoot": ringing(0.35, 0.25e6, 1.5 * US),
    "oscillation": ringing(0.15, 0.6e6, 4 * US),
    "fast oscillation": ringing(0.08, 3e6, 3 * US),
}
RECORDERS = {
    "ideal": {},
    "offset": {"gain": -850.0, "offset": 31.0},
    "noise": {"noise": 0.004, "offset": -0.02},
    "8 bits": {"level": 1 / 200},
    "8 bits and noise": {"gain": -2.0, "offset": 0.3, "level": 1 / 200, "noise": 0.003},
}


def evaluate(trace, *arguments):
    return evaluate_impulse(trace, shipped_method(), *arguments)


def chopped(shape, instant, collapse=60 * NS):
    def voltage(t):
        after = np.maximum(t - instant, 0)
        swing = 0.2 * np.exp(-after / US) * np.sin(np.maximum(after - collapse, 0) * 2e7)
        return shape(np.minimum(t, instant)) * (np.maximum(1 - after / collapse, 0) - swing)

    return voltage


def test_the_standard_impulse_is_1_2_by_50():
    impulse = evaluate(sampled(STANDARD, 10 * NS, 100 * US))
    assert impulse.shape is Shape.LIGHTNING
    assert impulse.test_voltage == pytest.approx(1, rel=1e-4)
    assert impulse.time_parameters == pytest.approx({"T1": 1.2 * US, "T2": 50 * US}, rel=2e-3)
    assert impulse.overshoot == pytest.approx(0, abs=1e-4)


@pytest.mark.parametrize("interval", [2 * NS, 10 * NS, 40 * NS])
@pytest.mark.parametrize("recorder", RECORDERS)
@pytest.mark.parametrize("shape", SHAPES)
def test_agrees_with_an_evaluation_in_the_frequency_domain(shape, recorder, interval):
    trace = recorded(sampled(SHAPES[shape], interval, 90 * US), **RECORDERS[recorder])
    voltage, t1, t2, overshoot = in_frequency_domain(trace)
    impulse = evaluate(trace)
    assert impulse.shape is Shape.LIGHTNING
    assert impulse.test_voltage == pytest.approx(voltage, rel=0.001)
    assert impulse.time_parameters["T1"] == pytest.approx(t1, rel=0.02)
    assert impulse.time_parameters["T2"] == pytest.approx(t2, rel=0.01)
    assert impulse.overshoot == pytest.approx(overshoot, abs=0.01)


def test_a_computed_impulse_may_start_at_its_origin():
    times = np.arange(10_000) * 10 * NS
    assert evaluate(Trace(times, STANDARD(times))).test_voltage == pytest.approx(1, rel=1e-4)
    with pytest.raises(TraceError, match="no zero level"):
        evaluate(Trace(times[10:], STANDARD(times[10:])))


def test_a_computed_impulse_may_start_at_its_origin_with_an_offset():
    times = np.arange(10_000) * 10 * NS
    impulse = evaluate(Trace(times, 0.1 - STANDARD(times)))
    assert impulse.test_voltage == pytest.approx(-1, rel=1e-4)
    assert "first sample is the zero level" in impulse.notes[0]
    with pytest.raises(TraceError, match="no zero level"):
        evaluate(recorded(Trace(times, STANDARD(times + 50 * NS)), level=1 / 200))


def spiked(shape, time, size):
    trace = sampled(shape, 10 * NS, 90 * US)
    trace.values[np.searchsorted(trace.times, time)] += size
    return trace


@pytest.mark.parametrize("size", [0.5, 1.5, -1.5])
def test_a_spike_before_the_impulse_changes_nothing(size):
    impulse = evaluate(spiked(STANDARD, -3 * US, size))
    assert impulse.test_voltage == pytest.approx(1, rel=2e-4)
    assert impulse.time_parameters == pytest.approx({"T1": 1.2 * US, "T2": 50 * US}, rel=4e-3)


def test_a_spike_on_the_crest_is_pointed_out():
    assert "that of a spike at 2" in evaluate(spiked(STANDARD, 2 * US, 0.5)).notes[0]


@pytest.mark.parametrize(
    ("trace", "reason"),
    [
        (spiked(STANDARD, 25 * US, -0.7), "comes back"),
        (spiked(STANDARD, 25 * US, 1), "spike on the tail"),
        (spiked(chopped(lambda t: t / US, US), 0.96 * US, 0.3), "spike"),
        (sampled(lambda t: np.sin(t * 1e5) * (1 + t * 100), 10 * NS, 100 * US), "more than one"),
        (sampled(chopped(lambda t: t / US, 0.5 * US, 10 * NS), 40 * NS, 5 * US), "may lie"),
        (recorded(sampled(chopped(lambda t: t / US, US), 20 * NS, 5 * US), top=0.93), "clipped"),
    ],
)
def test_a_disturbed_or_unresolved_peak_gives_no_figure(trace, reason):
    with pytest.raises(TraceError, match=reason):
        evaluate(trace)


def test_uneven_samples_give_the_same_impulse():
    times = np.concatenate([np.arange(-200, 500) * 10 * NS, np.arange(50, 1000) * 100 * NS])
    impulse = evaluate(Trace(times, STANDARD(np.maximum(times, 0))))
    assert impulse.time_parameters == pytest.approx({"T1": 1.2 * US, "T2": 50 * US}, rel=2e-3)


def test_a_record_that_ends_early_has_no_time_to_half_value():
    impulse = evaluate(sampled(STANDARD, 10 * NS, 30 * US))
    assert impulse.time_parameters["T1"] == pytest.approx(1.2 * US, rel=2e-3)
    assert "too short" in impulse.time_parameters["T2"].reason
    with pytest.raises(TraceError, match="too short"):
        evaluate(sampled(STANDARD, 10 * NS, 1.5 * US))


@pytest.mark.parametrize("recorder", RECORDERS)
@pytest.mark.parametrize("top", [0.8, 0.98])
def test_a_clipped_impulse_is_refused(recorder, top):
    with pytest.raises(TraceError, match="clipped"):
        evaluate(recorded(sampled(STANDARD, 10 * NS, 90 * US), top=top, **RECORDERS[recorder]))


def test_a_coarse_record_is_refused():
    with pytest.raises(TraceError, match="too coarse"):
        evaluate(sampled(STANDARD, 400 * NS, 200 * US))


def test_a_front_of_nanoseconds_is_pointed_out():
    trace = sampled(STANDARD, 10 * NS, 90 * US)
    assert "far shorter" in evaluate(Trace(trace.times / 1000, trace.values)).notes[-1]


def test_microseconds_read_as_seconds_are_noticed():
    trace = sampled(STANDARD, 10 * NS, 90 * US)
    with pytest.raises(TraceError, match="unit of the times"):
        evaluate(Trace(trace.times / US, trace.values))


@pytest.mark.parametrize("recorder", RECORDERS)
@pytest.mark.parametrize("instant", [3.5 * US, 6 * US, 40 * US])
def test_tail_chopped(instant, recorder):
    options = RECORDERS[recorder]
    impulse = evaluate(recorded(sampled(chopped(STANDARD, instant), 5 * NS, 60 * US), **options))
    t30 = brentq(lambda t: STANDARD(t) - 0.3, 0, US, xtol=1e-15)
    assert impulse.shape is Shape.TAIL_CHOPPED
    assert impulse.test_voltage == pytest.approx(options.get("gain", 1), rel=0.002)
    assert impulse.time_parameters == pytest.approx(
        {"T1": 1.2 * US, "Tc": instant - t30 + 0.36 * US}, rel=0.01
    )


def test_a_tail_chopped_impulse_borrows_the_base_curve_of_a_full_one():
    shape = SHAPES["overshoot"]
    whole = sampled(shape, 10 * NS, 90 * US)
    voltage, t1, _, overshoot = in_frequency_domain(whole)
    cut = sampled(chopped(shape, 3.5 * US), 10 * NS, 10 * US)
    impulse = evaluate(Trace(cut.times + US, -2 * cut.values), None, evaluate(whole))
    assert impulse.test_voltage == pytest.approx(-2 * voltage, rel=0.001)
    assert impulse.time_parameters["T1"] == pytest.approx(t1, rel=0.02)
    assert impulse.overshoot == pytest.approx(overshoot, abs=0.01)


@pytest.mark.parametrize("recorder", RECORDERS)
@pytest.mark.parametrize("instant", [0.5 * US, 0.9 * US])
def test_front_chopped(instant, recorder):
    options = RECORDERS[recorder]
    ramp = chopped(lambda t: t / instant, instant)
    impulse = evaluate(recorded(sampled(ramp, 2 * NS, 5 * US), **options))
    assert impulse.shape is Shape.FRONT_CHOPPED
    assert impulse.test_voltage == pytest.approx(options.get("gain", 1), rel=0.01)
    assert impulse.time_parameters["Tc"] == pytest.approx(instant, rel=0.02)


@pytest.mark.parametrize("recorder", RECORDERS)
def test_switching(recorder):
    tail, front = 3155 * US, 62.5 * US
    shape, options = double_exponential(tail, front), RECORDERS[recorder]
    impulse = evaluate(recorded(sampled(shape, 0.2 * US, 5000 * US), **options))
    peak_time = math.log(tail / front) / (1 / front - 1 / tail)
    half = brentq(lambda t: shape(t) - 0.5, peak_time, 1, xtol=1e-12)
    assert impulse.shape is Shape.SWITCHING
    assert impulse.test_voltage == pytest.approx(options.get("gain", 1), rel=0.002)
    assert impulse.time_parameters == pytest.approx({"Tp": peak_time, "T2": half}, rel=0.015)


def test_the_formula_for_the_time_to_peak_is_not_stretched():
    impulse = evaluate(sampled(double_exponential(0.05, 400 * US), 2 * US, 0.06))
    assert "too far from the standard" in impulse.time_parameters["Tp"].reason


def test_a_pair_gives_the_scale_factor_and_the_time_errors():
    trace = sampled(STANDARD, 10 * NS, 90 * US)
    reference = evaluate(recorded(trace, 500))
    tested = evaluate(Trace(trace.times * 1.03, trace.values * -250))
    pair = compare_impulses(tested, reference, 1000)
    assert (pair.voltage, pair.scale_factor) == pytest.approx((500e3, 2000), rel=1e-4)
    assert pair.relative_time_errors == pytest.approx({"T1": 0.03, "T2": 0.03}, rel=0.01)
    assert pair.time_errors["T2"] == pytest.approx(1.5 * US, rel=0.01)


def test_a_pair_must_be_of_one_impulse():
    full, cut = (sampled(s, 10 * NS, 90 * US) for s in (STANDARD, chopped(STANDARD, 4 * US)))
    with pytest.raises(TraceError, match="not of one impulse"):
        compare_impulses(evaluate(cut), evaluate(full), 1)
