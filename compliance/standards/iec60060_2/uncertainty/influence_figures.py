"""The figure that each kind of record gives for an influence of use (5.3 to 5.9)."""

from collections.abc import Iterable, Iterator

from compliance.metrology.intervals import years_between
from compliance.metrology.scale_factors import drift_between, drift_of_series, largest_deviation
from compliance.records.sections.initial_tests import InitialTest
from compliance.records.sections.performance_tests import PerformanceTest
from compliance.records.sections.record import Influence
from compliance.records.sections.systems import Kind
from compliance.standards.iec60060_2.budget import NORMAL, Term, TermFigures, bounded
from compliance.standards.iec60060_2.cases import CalibratedCase
from compliance.standards.iec60060_2.dynamics import (
    epoch_scale_factors,
    required_span,
    response_points,
)
from compliance.standards.iec60060_2.manifest import InfluenceEntry
from compliance.standards.iec60060_2.traces.figures import convolution_of, step_figure
from compliance.traceability.links import Reliance


def years_of_use(case: CalibratedCase) -> float:
    """T_use of 5.6: the laboratory's interval, or the age of the calibration once that is more."""
    interval, factor = case.test_interval, case.test.scale_factor
    days = [e.certificate.date for e in (factor.components if factor else ()) if e.certificate]
    calibrated = min([case.test.date, *filter(None, days)])
    if case.day <= interval.after(calibrated):
        return interval.years
    return max(interval.years, years_between(calibrated, case.day))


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
    # Over a few days a difference is scatter, and is not extrapolated as if it were drift.
    shortest = case.evaluator.tolerances.shortest_history.years
    apart = max(years_between(first_day, last_day), shortest)
    half_width = drift_between(first, last, apart, years)
    name = f"Drift from {first_day} to {last_day}, {_over(years)}"
    term = bounded(entry, name, half_width, case.test.source)
    if len(history) > 2:
        spanned = max(years_between(history[0][0], last_day), shortest)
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
        if points := response_points(case, required_span(case)):
            gains = [1 + point.deviation for point in points]
            # A response that lies wholly to one side of the calibration is measured from there.
            centre = None if min(gains) <= 1 <= max(gains) else 1
            deviation = largest_deviation(gains, centre)
            term = bounded(entry, "Frequency response", deviation, response.source)
            yield term._replace(series=TermFigures("gains", tuple(gains), "1"))
        elif response.peak_to_rms_deviation is not None:
            name = "Distortion of the source"
            yield bounded(entry, name, response.peak_to_rms_deviation, response.source)
    if len(factors := [each.scale_factor for each in epoch_scale_factors(case)]) > 1:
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


def stated_in(case: CalibratedCase, entry: InfluenceEntry, test: PerformanceTest) -> list[Term]:
    if not test.influences:
        return []
    name = entry.influence.words.capitalize()
    name += "" if test is case.test else f" in the test of {test.date}"
    return [
        bounded(entry, *_over_use(case, entry, name, figure.change), figure.source)
        for figure in test.influences
        if figure.influence is entry.influence
    ]


def from_step_response(case: CalibratedCase, entry: InfluenceEntry) -> Term | None:
    step = case.test.step_response
    if entry.influence is not Influence.DYNAMIC_BEHAVIOUR or step is None:
        return None
    for name in ("deviation_in_epoch", "deviation_in_tail"):
        traced = step_figure(case, name)
        figures = [abs(f) for f in (getattr(step, name), traced and traced.value) if f is not None]
        if figures:
            return bounded(entry, "Step response", max(figures), step.source)
    return None


def exposed_components(case: CalibratedCase) -> list[str]:
    """The components whose influences the budget must contain."""
    path = case.configuration.of_kind(Kind.CONVERTING_DEVICE, Kind.TRANSMISSION_SYSTEM)
    return [component.id for component in path or case.configuration.active] or [case.system.id]


def doubt_on_drift(case: CalibratedCase) -> str:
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
    if same := sorted(name for name, _ in then & now if name in exposed_components(case)):
        return f"The last two performance tests use the same certificate of {same[0]}"
    if faulty := next(
        filter(None, (x.broken for x in case.evaluator.links(earlier, case.range))), None
    ):
        paper = "certificate" if faulty.reliance is Reliance.CERTIFICATE else "performance test"
        return f"The {paper} of {day} does not count ({faulty.fault})"
    shortest = case.evaluator.tolerances.shortest_history
    if case.test.date < shortest.after(case.scale_factors[0][0]):
        return f"The performance tests span less than {shortest} (our tolerance)"
    return ""


def from_readings(case: CalibratedCase, entry: InfluenceEntry) -> list[Term]:
    """The figures that follow from the readings of the performance tests."""
    test, influence = case.test, entry.influence
    if influence is Influence.LINEARITY and test.linearity and len(test.linearity.levels) > 1:
        ratios = tuple(level.ratio for level in test.linearity.levels)
        term = bounded(entry, "Linearity test", largest_deviation(ratios), test.linearity.source)
        return [term._replace(series=TermFigures("ratios", ratios))]
    if influence is Influence.DYNAMIC_BEHAVIOUR:
        return list(_dynamic_figures(case, entry))
    if influence is Influence.LONG_TERM_STABILITY and (drift := drift_from_history(case, entry)):
        return [drift]
    return []


def largest_term(terms: Iterable[Term | None]) -> Term | None:
    largest = None
    for term in terms:
        if term and (largest is None or term.standard > largest.standard):
            largest = term
    return largest


def temperature_swing(case: CalibratedCase) -> float | None:
    """How far the ambient temperature may be from that of the calibration (5.7)."""
    environment, conditions = case.system.environment, case.test.conditions
    if environment is None or environment.temperature is None:
        return None
    lowest, highest = environment.temperature
    if conditions is None or conditions.temperature is None:
        return highest - lowest
    return max(abs(end - conditions.temperature) for end in (lowest, highest))


def term_of(
    case: CalibratedCase, entry: InfluenceEntry, subject: str, record: InitialTest
) -> Term | None:
    """What a type or routine test gives. A coefficient needs a range of temperature."""
    name = f"{entry.influence.words.capitalize()} of {subject}"
    name += " by its data sheet" * record.data_sheet
    sizes = [] if record.change is None else [(abs(record.change), name)]
    coefficient = record.temperature_coefficient
    if coefficient is not None and (swing := temperature_swing(case)) is not None:
        sizes.append((abs(coefficient) * swing, f"{name} over {swing:.3g} K"))
    if not sizes:
        return None
    size, name = max(sizes)
    return bounded(entry, *_over_use(case, entry, name, size), record.source)
