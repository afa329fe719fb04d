"""Intervals from the drift that a range's performance tests show (4.2, 4.3)."""

import math
from datetime import date, timedelta
from typing import NamedTuple

from compliance.engine.measures import Measure
from compliance.metrology.drift import Drift, fit_drift, years_to_change, years_to_uncertainty
from compliance.metrology.intervals import DAYS_PER_YEAR, Interval, years_between
from compliance.metrology.quantities import percent
from compliance.planning.activities import Proposal
from compliance.planning.policies import Stability
from compliance.records.sections.record import Influence
from compliance.records.sections.systems import SystemClass
from compliance.standards.iec60060_2.cases import RangeCase
from compliance.standards.iec60060_2.measures.checks import check_component_change, check_difference
from compliance.standards.iec60060_2.measures.schedule import check_age, reference_age, test_age
from compliance.standards.iec60060_2.roles import MeasureRole
from compliance.standards.iec60060_2.tested_case import TestCase, with_test

_YEARS_IN_SIGHT = 100


class _Forecast(NamedTuple):
    """The years from the last test to each limit."""

    to_uncertainty: float
    to_check: float


def _history(case: TestCase) -> list[tuple[date, float, float]]:
    """Day, scale factor and u_cal of each test since the system was last changed."""
    found = {}
    for test in case.state.series:
        then = with_test(case, test, test.date, case.state)
        if (value := then.calibration.value) is not None and not then.calibration_budget.gaps:
            found[test.date] = (test.date, value, then.calibration_budget.standard)
    return list(found.values())


def _tightest(case: TestCase, *measures: Measure) -> float:
    return min((limit.value for limit in case.rules.limits(*measures)), default=math.inf)


def _uncertainty_limit(case: TestCase) -> float:
    rules = case.rules.measuring(MeasureRole.UNCERTAINTY_LIMIT)
    limits = (s.limit or r.limit.value for r in rules if r.limit for s in r.observe(case))
    return min(limits, default=math.inf)


def _check_limit(case: TestCase) -> float:
    """That of the way in which it was last checked; the tighter one if it never was."""
    checks = case.lab.performance_checks.get(case.system.id, ())
    latest = next((check for check in reversed(checks) if check.date <= case.day), None)
    if latest is None or latest.components:
        return _tightest(case, check_difference, check_component_change)
    return _tightest(case, check_difference)


def _forecast(case: TestCase, rate: float) -> _Forecast:
    drift = case.budget.terms_of(Influence.LONG_TERM_STABILITY)
    rest = math.hypot(*(term.standard for term in case.budget.terms if term not in drift))
    return _Forecast(
        years_to_uncertainty(_uncertainty_limit(case), case.budget.k, rest, rate),
        years_to_change(_check_limit(case), rate),
    )


def _held_back(case: TestCase, days: list[date], method: Stability) -> str:
    """Why the history supports no longer interval than the laboratory's own, or nothing."""
    assert method.fewest_tests and method.shortest_history
    if len(days) < method.fewest_tests or days[-1] < method.shortest_history.after(days[0]):
        return f"that takes {method.fewest_tests} tests over {method.shortest_history}"
    if failed := [check.day for check in case.state.closed if check.day >= days[0]]:
        return f"the check of {failed[-1]} failed"
    return ""


def _day(start: date, years: float) -> date | None:
    return start + timedelta(int(years * DAYS_PER_YEAR)) if years < _YEARS_IN_SIGHT else None


def _months(years: float) -> int:
    """Whole months, rounded down but at least one."""
    return max(1, math.floor(round(years * 12, 6)))


def _changed(own: Interval, years: float) -> int | None:
    """`years` in months, unless rounding leaves it no different from `own` or on its other side."""
    months = _months(min(years, _YEARS_IN_SIGHT))
    return months if (months / 12 - own.years) * (years - own.years) > 0 else None


def _when(day: date | None) -> str:
    return f"on {day}" if day else f"in more than {_YEARS_IN_SIGHT} years"


def _supported(share: float, at_fastest: float, as_fitted: float, own: float) -> float:
    """Only the fastest drift may lengthen an interval, and only the fitted one shortens it."""
    return max(share * at_fastest, min(share * as_fitted, own))


def _intervals(
    case: TestCase, drift: Drift, days: list[date], method: Stability
) -> tuple[int | None, int | None, str]:
    """Months between tests and between checks, where they depart from the own; and the words."""
    assert method.share_of_forecast and method.longest_extension
    share, multiple = method.share_of_forecast, method.longest_extension
    own = case.test_interval
    fastest, fitted = _forecast(case, drift.fastest), _forecast(case, abs(drift.rate))
    supported = _supported(share, min(fastest), min(fitted), own.years)
    why = f"{percent(share)} of the time to the first limit"
    if supported == own.years:
        why = "the drift is too uncertain to support a longer one"
    elif supported < own.years:
        why += ", at the fitted drift"
    ceilings = {why: supported}
    if held_back := _held_back(case, days, method):
        ceilings[f"no extension: {held_back}"], multiple = own.years, 1
    else:
        ceilings[f"{multiple:g} times the laboratory's own interval"] = multiple * own.years
        ceilings["no longer than the history"] = max(years_between(days[0], days[-1]), own.years)
    if not case.system.national_regulation:
        ceilings["the longest allowed"] = _tightest(case, test_age, reference_age)
    why, years = min(reversed(ceilings.items()), key=lambda ceiling: ceiling[1])
    test = _changed(own, years)

    longest = min(_tightest(case, check_age), _YEARS_IN_SIGHT)
    own_check = case.system.check_interval or Interval(_months(longest))
    supported = _supported(share, fastest.to_check, fitted.to_check, own_check.years)
    check = _changed(own_check, min(supported, multiple * own_check.years, longest))
    words = f"Proposed: a test every {Interval(test) if test else own} ({why}),"
    words += f" and no more than {Interval(check) if check else own_check} without a test or check."
    if case.system.system_class is SystemClass.REFERENCE and test and years > own.years:
        words += f" Its `test_interval` of {own} binds a reference system until that is changed."
    return test, check, words


def propose(case: RangeCase, method: Stability) -> Proposal:
    name = case.about
    stays = f"so the interval of {case.test_interval} stays."
    if not isinstance(case, TestCase) or case.uncertainty is None:
        return Proposal(*name, None, None, f"It has no valid test with a whole budget, {stays}")
    if len(history := _history(case)) < 2:
        return Proposal(*name, None, None, f"A drift cannot be told from one test, {stays}")
    days, values, uncertainties = map(list, zip(*history, strict=True))
    drift = fit_drift([years_between(days[0], day) for day in days], values, uncertainties)
    reached = [_day(days[-1], years) for years in _forecast(case, drift.fastest)]
    test, check, proposed = _intervals(case, drift, days, method)
    reasoning = (
        f"{len(days)} tests from {days[0]} to {days[-1]} show a drift of "
        f"{percent(drift.rate, 2, signed=True)} ± {percent(drift.uncertainty, 2)} a year. At its "
        f"fastest, U_M reaches its limit {_when(reached[0])}, and the change reaches the "
        f"±{percent(_check_limit(case))} of a check {_when(reached[1])}. {proposed}"
    )
    return Proposal(*name, test, check, reasoning, drift.rate, drift.uncertainty, *reached)
