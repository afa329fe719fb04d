"""In words, how each measuring function arrives at a value that the records do not state."""

from compliance.evaluation.explaining.derivations import CALIBRATION, MEASUREMENT, Derivation
from compliance.evaluation.rulebook.rules import Rule

_EXPANDED = "k × √(sum of u²) over the terms of the budget"
_AFTER_TEST = "last day = day of the performance test + the interval"
_AFTER_ANCHOR = "last day = day of the latest test, or check that counts, + the interval"
_INTERFERENCE = "output with the input short-circuited / output at the test voltage"
_STEP = "the largest value of |g(t) − 1| in that interval, where g is the unit step response"

FORMULAS = {
    "measurement_uncertainty": f"U_M = {_EXPANDED}",
    "ripple_uncertainty": (
        f"U_M = {_EXPANDED}; the limit is the larger of a share of the ripple and a share of the "
        "direct voltage"
    ),
    "calibration_uncertainty": f"U_cal = {_EXPANDED}",
    "time_uncertainty": f"U_M = {_EXPANDED}, + |mean error| if that is not corrected",
    "test_age": _AFTER_TEST,
    "own_test_interval": _AFTER_TEST,
    "reference_age": _AFTER_TEST,
    "check_age": _AFTER_ANCHOR,
    "own_check_interval": _AFTER_ANCHOR,
    "short_intervals": _AFTER_ANCHOR,
    "check_difference": "reading / other_reading − 1",
    "check_time_difference": "reading / other_reading − 1",
    "check_component_change": "the component's scale factor / its previous value − 1",
    "check_cumulative_change": "the component's scale factor / its value at the last test − 1",
    "calibrator_uncertainty": "the larger of the check's figure and the calibrator's certificate",
    "interference": _INTERFERENCE,
    "check_interference": _INTERFERENCE,
    "limited_range_share": "highest calibrated voltage / upper limit of the range",
    "withstand_level": "test voltage / rated voltage",
    "stability_of_old_equipment": "latest scale factor / the one before − 1",
    "transient_speed": "transient_rise_time / time_constant",
    "band_flatness": "largest deviation − smallest deviation in the band, with 0 among them",
    "response_spread": "20 × lg(largest gain / smallest gain), with gain = 1 + deviation",
    "limit_frequency": "limit frequency / fundamental frequency",
    "epoch_constancy": (
        "F_i / F − 1 for the farthest F_i, with F their mean or the assigned scale factor, "
        "whichever is worse"
    ),
    "step_deviation": _STEP,
    "component_step_in_epoch": _STEP,
}

_BUDGETS = {
    "measurement_uncertainty": (MEASUREMENT, False),
    "ripple_uncertainty": (MEASUREMENT, False),
    "normal_distribution": (MEASUREMENT, False),
    "temperature_effect": (MEASUREMENT, False),
    "calibration_uncertainty": (CALIBRATION, False),
    "time_uncertainty": (None, True),
    "voltage_error_size": (MEASUREMENT, True),
}
"""The symbol of the budget that a measure rests on, and whether it is that of a time parameter."""


def formula_of(rule: Rule) -> str | None:
    return FORMULAS.get(rule.measure.name)


def has_budget(rule: Rule) -> bool:
    return rule.measure.name in _BUDGETS


def rests_on(rule: Rule, derivation: Derivation) -> bool:
    symbol, is_time = _BUDGETS.get(rule.measure.name, ("", False))
    return symbol in (None, derivation.symbol) and is_time == (derivation.time is not None)
