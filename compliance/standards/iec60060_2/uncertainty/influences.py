"""U_M: the calibration together with each influence of use, counted once (5.10.3)."""

import math
from collections.abc import Iterator

from compliance.metrology.intervals import years_between
from compliance.metrology.limits import greater_than
from compliance.metrology.scale_factors import drift_between, drift_of_series, largest_deviation
from compliance.records.sections.initial_tests import Stage, TestName
from compliance.records.sections.performance_tests import PerformanceTest
from compliance.records.sections.record import Influence
from compliance.records.sections.scale_factors import Certified, Method
from compliance.records.sections.systems import Kind
from compliance.records.sections.uncertainties import UncertaintyOf
from compliance.standards.iec60060_2.budget import (
    NORMAL,
    SystemBudget,
    Term,
    TermFigures,
    bounded,
    further,
)
from compliance.standards.iec60060_2.cases import CalibratedCase
from compliance.standards.iec60060_2.manifest import InfluenceEntry
from compliance.standards.iec60060_2.traces.figures import convolution_of, step_figure

_STAGES = tuple(Stage)
_TESTS = {influence: TestName(influence) for influence in Influence}


def years_of_use(case: CalibratedCase) -> float:
    """T_use of 5.6: the laboratory's interval, or the time since the test once that is longer."""
    interval = case.test_interval
    if case.day <= interval.after(case.test.date):
        return interval.years
    return max(interval.years, years_between(case.test.date, case.day))


def _over(years: float) -> str:
    return f"over {years:.3g} year{'' if years == 1 else 's'}"


def _over_use(
    case: CalibratedCase, entry: InfluenceEntry, name: str, figure: float
) -> tuple[str, float]:
    if entry.influence is not Influence.LONG_TERM_STABILITY:
        return name, figure
    years = years_of_use(case)
    return f"{name} {_over(years)}", figure * years


def drift_from_history(case: CalibratedCase, entry: InfluenceEntry) -> Term | None:
    """The larger of the two estimates of 5.6, once two tests give a scale factor."""
    if len(history := case.scale_factors) < 2:
        return None
    years = years_of_use(case)
    (first_day, first), (last_day, last) = history[-2:]
    half_width = drift_between(first, last, years_between(first_day, last_day), years)
    name = f"Drift from {first_day} to {last_day}, {_over(years)}"
    term = bounded(entry, name, half_width, case.test.source)
    if len(history) > 2:
        spanned = years_between(history[0][0], last_day)
        standard = drift_of_series([value for _, value in history], spanned, years)
        if standard > term.standard:
            name = f"Drift shown by {len(history)} performance tests"
            dof = len(history) - 1
            return Term(
                entry.symbol, entry.clause, name, standard, 1, NORMAL, term.source, dof, True
            )
    return term


def _dynamic_figures(case: CalibratedCase, entry: InfluenceEntry) -> Iterator[Term]:
    test = case.test
    if response := test.frequency_response:
        if response.points:
            gains = [1 + point.deviation for point in response.points]
            # A response that lies wholly to one side of the calibration is measured from there.
            centre = None if min(gains) <= 1 <= max(gains) else 1
            deviation = largest_deviation(gains, centre)
            term = bounded(entry, "Frequency response", deviation, response.source)
            yield term._replace(series=TermFigures("gains", tuple(gains), "1"))
        elif response.peak_to_rms_deviation is not None:
            name = "Distortion of the source"
            yield bounded(entry, name, response.peak_to_rms_deviation, response.source)
    if len(factors := [each.scale_factor for each in test.epoch_scale_factors]) > 1:
        assigned = case.calibration.value
        between = assigned is None or min(factors) <= assigned <= max(factors)
        deviation = largest_deviation(factors, None if between else assigned)
        source = test.epoch_scale_factors[0].source
        term = bounded(entry, "Scale factor over the nominal epoch", deviation, source)
        yield term._replace(series=TermFigures("scale factors", tuple(factors), "F"))
    if step := test.step_response:
        name, convolution = "Scale factor over the epoch, by convolution", convolution_of(case)
        if convolution is not None and not isinstance(convolution, str):
            yield bounded(entry, name, convolution.scale_factor_spread, step.source)
        if step.scale_factor_change is not None:
            yield bounded(entry, name, step.scale_factor_change, step.source)


def _stated(case: CalibratedCase, entry: InfluenceEntry, test: PerformanceTest) -> list[Term]:
    name = entry.influence.words.capitalize()
    name += "" if test is case.test else f" in the test of {test.date}"
    return [
        bounded(entry, *_over_use(case, entry, name, figure.change), figure.source)
        for figure in test.influences
        if figure.influence is entry.influence
    ]


def _stated_earlier(case: CalibratedCase, entry: InfluenceEntry) -> list[Term]:
    """An influence does not go away because the next test of the unchanged system omits it."""
    found = (_stated(case, entry, test) for test in reversed(case.state.series[:-1]))
    return next(filter(None, found), [])


def _measured(case: CalibratedCase, entry: InfluenceEntry) -> Term | None:
    """The largest figure that the performance tests themselves give for an influence."""
    test, influence = case.test, entry.influence
    terms = _stated(case, entry, test)
    if influence is Influence.LINEARITY and test.linearity and len(test.linearity.levels) > 1:
        ratios = tuple(level.ratio for level in test.linearity.levels)
        term = bounded(entry, "Linearity test", largest_deviation(ratios), test.linearity.source)
        terms.append(term._replace(series=TermFigures("ratios", ratios)))
    elif influence is Influence.DYNAMIC_BEHAVIOUR:
        terms += _dynamic_figures(case, entry)
    elif influence is Influence.LONG_TERM_STABILITY:
        terms += filter(None, [drift_from_history(case, entry)])
    return max(terms, key=lambda term: term.standard, default=None)


def _from_step_response(case: CalibratedCase, entry: InfluenceEntry) -> Term | None:
    step = case.test.step_response
    if entry.influence is not Influence.DYNAMIC_BEHAVIOUR or step is None:
        return None
    for name in ("deviation_in_epoch", "deviation_in_tail"):
        traced = step_figure(case, name)
        figures = [abs(f) for f in (getattr(step, name), traced and traced.value) if f is not None]
        if figures:
            return bounded(entry, "Step response", max(figures), step.source)
    return None


def _from_initial_test(case: CalibratedCase, entry: InfluenceEntry, subject: str) -> Term | None:
    governing = case.governing(subject, _TESTS[entry.influence], _STAGES)
    if not governing.figures:
        return None
    figure, source = max((abs(record.change or 0), record.source) for record in governing.figures)
    name = f"{entry.influence.words.capitalize()} of {subject}"
    return bounded(entry, *_over_use(case, entry, name, figure), source)


def _is_known(case: CalibratedCase, influence: Influence, subject: str) -> bool:
    """Whether a type or routine test that governs gives the figure, at each polarity."""
    governing = case.governing(subject, _TESTS[influence], _STAGES)
    return governing.is_complete and any(r.change is not None for r in governing.records)


def _certificates_holding(case: CalibratedCase, influence: Influence) -> dict[str, Certified]:
    """By component: the certificate whose uncertainty holds the influence already."""
    record = case.calibration.record
    if record is None:
        return {}
    components = case.configuration.components
    if record.uncertainty_of is UncertaintyOf.MEASUREMENT or influence in record.includes:
        return dict.fromkeys([case.system.id, *(component.id for component in components)], record)
    return {
        component.id: entry
        for component in components
        for entry in record.components
        if influence in entry.includes
        and entry.component in case.configuration.lineage(component.id)
    }


def _bearers(case: CalibratedCase) -> list[str]:
    """Those of which each influence must be known."""
    path = case.configuration.of_kind(Kind.CONVERTING_DEVICE, Kind.TRANSMISSION_SYSTEM)
    return [component.id for component in path or case.configuration.active] or [case.system.id]


def left_out(case: CalibratedCase, budget: SystemBudget) -> Iterator[tuple[Term, float | None]]:
    """The type and routine figures that are not in U_M, each with its certificate's u.

    That is None for a figure which gave way to the performance tests.
    """
    counted = {term.source for term in budget.terms}
    names = [case.system.id, *case.configuration.ids]
    for entry in case.evaluator.budget_method.influences:
        for name in names:
            if (term := _from_initial_test(case, entry, name)) and term.source not in counted:
                holding = _certificates_holding(case, entry.influence)
                if _measured(case, entry) is not None:
                    yield term, None
                elif name in holding and (room := holding[name].standard_uncertainty):
                    yield term, room


def _doubt_on_drift(case: CalibratedCase) -> str:
    """Why the last two performance tests may show less drift than there is, if they may."""
    if len(case.scale_factors) < 2:
        return ""
    day, _ = case.scale_factors[-2]
    earlier = next(test for test in case.state.series if test.date == day)
    then, now = (
        {(e.component, e.certificate.date) for e in factor.components if e.certificate}
        if factor
        else set()
        for factor in (earlier.scale_factor, case.test.scale_factor)
    )
    if same := sorted(name for name, _ in then & now if name in _bearers(case)):
        return f"The last two performance tests use the same certificate of {same[0]}"
    if any(link.broken for link in case.evaluator.links(earlier, case.range)):
        return f"The performance test of {day} is not traceable"
    return ""


def _influence(
    case: CalibratedCase, entry: InfluenceEntry, notes: list[str]
) -> tuple[list[Term], str]:
    """The terms of one influence, and the figure that is lacking, if one is."""
    influence, words = entry.influence, entry.influence.words
    measured = _measured(case, entry)
    if influence is Influence.LINEARITY:
        if not case.calibration.reaches_top(case.range):
            # No certificate holds the linearity beyond its own span.
            return ([measured], "") if measured else ([], "the linearity beyond the calibration")
        if case.calibration.method is Method.COMPARISON:
            notes.append("The comparison over the full range replaces the linearity test.")
            return [], ""

    holding = _certificates_holding(case, influence)
    bearers = _bearers(case)
    wholes: list[Term] = []
    doubted: list[Term] = []
    if all(name in holding for name in bearers):
        room = math.hypot(*{holding[name].standard_uncertainty or 0 for name in bearers})
        if measured is not None and measured.standard > room:
            notes.append(f"The {words} is larger than the certificate that is said to hold it.")
            return [measured], ""
        notes.append(f"The certificate's uncertainty holds the {words}.")
    elif whole := measured or _from_step_response(case, entry):
        doubt = _doubt_on_drift(case) if influence is Influence.LONG_TERM_STABILITY else ""
        if not doubt:
            replaced = (_from_initial_test(case, entry, n) for n in (case.system.id, *bearers))
            notes += [
                f"The performance test's {words} replaces a larger figure"
                f" ({term.name}, {term.source})."
                for term in replaced
                if term and greater_than(term.standard, whole.standard)
            ]
            return [whole], ""
        notes.append(f"{doubt}, so the history can only raise the drift.")
        wholes, doubted = _stated(case, entry, case.test), [whole]
    else:
        wholes = _stated_earlier(case, entry)

    parts = {
        component.id: term
        for component in case.configuration.components
        if component.id not in holding and (term := _from_initial_test(case, entry, component.id))
    }
    lacking = [n for n in bearers if n not in holding and not _is_known(case, influence, n)]
    is_known = bool(wholes) or not lacking or _is_known(case, influence, case.system.id)
    required = case.range.voltage_type in entry.required_for
    gap = f"the {words} of {' and '.join(lacking)}" if required and not is_known else ""
    if case.system.id not in holding:
        wholes += filter(None, [_from_initial_test(case, entry, case.system.id)])
    whole = max(wholes + doubted, key=lambda term: term.standard, default=None)
    if whole and whole.standard >= math.hypot(*(term.standard for term in parts.values())):
        return [whole], gap
    return list(parts.values()), gap


def measurement_budget(case: CalibratedCase, base: SystemBudget) -> SystemBudget:
    """U_M, which adds the influences of use to `base`, the budget of U_cal."""
    terms, gaps = list(base.terms), list(base.gaps)
    notes: list[str] = []
    for entry in base.method.influences:
        found, gap = _influence(case, entry, notes)
        terms += found
        gaps += [gap] if gap else []
    terms += [further(base.method.terms["use"], each) for each in case.test.contributions]
    return SystemBudget(tuple(terms), tuple(gaps), base.method, tuple(notes), base.by_annex_h)
