"""Claims that make an uncertainty smaller."""

from collections.abc import Iterator
from datetime import date
from statistics import fmean

from compliance.metrology.limits import greater_than
from compliance.metrology.quantities import Dimension, percent, show
from compliance.prequalification.claims.claim import Claim, Credit
from compliance.prequalification.results import Severity
from compliance.records.configuration import Moment
from compliance.records.laboratory import Laboratory, owner_of
from compliance.records.schema import Model, parts_of
from compliance.records.sections.initial_tests import InitialTest, TestName
from compliance.records.sections.losses import Circuit
from compliance.records.sections.performance_tests import InfluenceFigure, PerformanceTest
from compliance.records.sections.record import Influence
from compliance.records.sections.systems import Kind, System, SystemClass
from compliance.records.sections.uncertainties import UncertaintyOf
from compliance.standards.iec60060_2.performance_record import RecordOfPerformance
from compliance.wording import from_to, listed

_PHASES = 3


def coverage_factors(lab: Laboratory, performance: RecordOfPerformance) -> Iterator[Claim]:
    """A larger coverage factor makes the same stated uncertainty count for less."""
    usual, records = performance.budget_method.coverage_factor, lab.records
    for record in (
        *records.performance_tests,
        *records.equipment_calibrations,
        *records.loss_systems,
    ):
        name = owner_of(record) or record.id or str(record.source)
        for part in parts_of(record):
            if isinstance(part, Model) and greater_than(k := vars(part).get("k") or 0, usual):
                text = f"An uncertainty of {name} is stated with k = {k:g}, and not {usual:g}."
                action = f"Send the certificate of {name} that states k = {k:g}."
                yield Claim(name, text, action, part, {"k": usual})


def _on_record(test: PerformanceTest, lab: Laboratory) -> set[str]:
    """The influences for which the records of a test's system have a figure."""
    tests = lab.performance_tests[test.system]
    subjects = test.system, *lab.components_ever(test.system)
    initial = (each for subject in subjects for each in lab.initial_tests.get(subject, ()))
    found: set[str] = {each.test for each in initial if each.has_figure}
    for other in (each for each in tests if each.range in (None, test.range or each.range)):
        response = other.frequency_response
        is_swept = (response and response.points) or other.epoch_scale_factors
        measured = {
            Influence.LINEARITY: other.linearity,
            Influence.DYNAMIC_BEHAVIOUR: is_swept or other.step_response,
            Influence.LONG_TERM_STABILITY: other.scale_factor and other.date < test.date,
        }
        found.update(influence for influence, result in measured.items() if result)
        found.update(figure.influence for figure in other.influences)
    return found


def influences_held(lab: Laboratory, _: RecordOfPerformance) -> Iterator[Claim]:
    """`includes` and `uncertainty_of`. The supplier's own certificates have lost them already."""
    for test in lab.records.performance_tests:
        name, factor = test.system, test.scale_factor
        action = f"Send the certificate of {name} with the budget of its uncertainty."
        for entry in (factor, *factor.components) if factor else ():
            is_whole = vars(entry).get("uncertainty_of") is UncertaintyOf.MEASUREMENT
            held = tuple(Influence) if is_whole else entry.includes
            known = _on_record(test, lab) if held else set()
            if what := listed(each.words for each in held if each in known):
                text = f"The uncertainty on the certificate of {name} is said to hold {what}."
                rest = {"includes": tuple(each for each in held if each not in known)}
                whole = {"uncertainty_of": UncertaintyOf.CALIBRATION} if is_whole else {}
                # The times follow the scale factor, but no figure speaks against theirs.
                kept = {"uncertainty_of": UncertaintyOf.MEASUREMENT}
                times = [(t, kept) for t in test.time_parameters if whole and not t.uncertainty_of]
                yield Claim(name, text, action, entry, rest | whole, Credit.CERTIFIED, beside=times)


def _largest(tests: list[InitialTest]) -> dict[str, float]:
    keys = "change", "temperature_coefficient"
    sizes = {key: max((abs(getattr(t, key) or 0) for t in tests), default=0) for key in keys}
    return {key: size for key, size in sizes.items() if size}


def _precedes(other: InitialTest, test: InitialTest) -> bool:
    """Whether `test` takes the place of `other` for some range."""
    kinds = other.voltage_type, test.voltage_type
    is_earlier = (other.counts_from or date.min) < (test.counts_from or date.min)
    return other.test is test.test and is_earlier and (None in kinds or kinds[0] is kinds[1])


def later_figures(lab: Laboratory, _: RecordOfPerformance) -> Iterator[Claim]:
    """A later type or routine figure displaces an earlier one, however much larger that was."""
    for name, tests in lab.initial_tests.items():
        for test in (each for each in tests if each.has_figure):
            earlier = [other for other in tests if _precedes(other, test)]
            own = _largest([test])
            larger = {k: v for k, v in _largest(earlier).items() if greater_than(v, own.get(k, 0))}
            if larger:
                what = f"{test.test.words} of {name}"
                text = f"A later figure for the {what} replaces a larger one"
                text += f': "{test.justification}".' if test.justification else ", unexplained."
                action = f"Send both reports on the {what}, and say why the later one holds."
                severity = Severity.CONDITION if test.justification else Severity.CONTRADICTION
                yield Claim(name, text, action, test, larger, severity=severity)


def _climate(system: System) -> tuple[float, float] | None:
    return system.environment.temperature if system.environment else None


def _found_before(
    figure: InfluenceFigure,
    test: PerformanceTest,
    lab: Laboratory,
    performance: RecordOfPerformance,
) -> Iterator[tuple[float, str]]:
    """The other figures for the same influence, each with what found it."""
    system = lab.systems[test.system]
    lowest, highest = _climate(system) or (0, 0)
    parts = performance.configuration(system, Moment(test.date)).ids_with_predecessors
    for subject in (system.id, *parts):
        for record in lab.initial_tests.get(subject, ()):
            if record.test is TestName(figure.influence):
                by_coefficient = abs(record.temperature_coefficient or 0) * (highest - lowest) / 2
                yield max(abs(record.change or 0), by_coefficient), "a type or routine test"
    for other in lab.performance_tests[system.id]:
        if other.date < test.date and other.range in (None, test.range or other.range):
            alike = (each for each in other.influences if each.influence is figure.influence)
            yield from ((abs(each.change), f"the test of {other.date}") for each in alike)


def figures_of_tests(lab: Laboratory, performance: RecordOfPerformance) -> Iterator[Claim]:
    """So does a figure that a performance test merely states."""
    for test in lab.records.performance_tests:
        for figure in test.influences:
            size, finder = max(_found_before(figure, test, lab, performance), default=(0, ""))
            if greater_than(size, abs(figure.change)):
                what = figure.influence.words
                text = f"The test of {test.date} gives {percent(abs(figure.change))} for {what},"
                text += f" where {finder} found {percent(size)}."
                action = f"Send the measurement of {what} on {test.system}."
                yield Claim(test.system, text, action, figure, {"change": size})


def narrow_climates(lab: Laboratory, performance: RecordOfPerformance) -> Iterator[Claim]:
    """A temperature coefficient counts only over the range that the system states."""
    width = performance.tolerances.narrowest_climate
    for system in lab.records.systems:
        ends, environment = _climate(system), system.environment
        if not (ends and environment) or system.system_class is SystemClass.REFERENCE:
            continue
        if greater_than(width, ends[1] - ends[0]):
            span = from_to(ends, lambda end: show(end, Dimension.TEMPERATURE))
            text = f"{system.id} is said to be used only at {span}, which is less than the"
            text += f" {width:g} K that we take for a test bay."
            action = f"Send a log of the temperature around {system.id}."
            wider = {"temperature": (fmean(ends) - width / 2, fmean(ends) + width / 2)}
            yield Claim(system.id, text, action, environment, wider, Credit.USUAL)


def corrected_times(lab: Laboratory, _: RecordOfPerformance) -> Iterator[Claim]:
    for test in lab.records.performance_tests:
        for entry in (each for each in test.time_parameters if each.corrected):
            text = f"Readings of {entry.parameter} are said to be corrected by their mean error."
            action = f"Send a test report which shows that {test.system} corrects them."
            yield Claim(test.system, text, action, entry, {"corrected": False}, Credit.USUAL)


def loss_circuits(lab: Laboratory, _: RecordOfPerformance) -> Iterator[Claim]:
    """Three channels average their errors, and primary values dwarf a limit in watts."""
    for record in lab.records.loss_systems:
        name = record.id or str(record.source)
        kinds = [lab.components[each].kind for each in set(record.instruments)]
        is_shown = max(map(kinds.count, Kind)) >= _PHASES
        if record.circuit is Circuit.THREE_WATTMETER and not is_shown:
            text = f"{name} is said to have three channels, whose errors average out."
            action = f"Send certificates that show each of the three channels of {name}."
            yield Claim(name, text, action, record, {"circuit": None}, Credit.USUAL)
        transformers = filter(None, [record.current_transformer, record.voltage_transformer])
        has_readings = all(meter and meter.value for meter in (record.current, record.voltage))
        if record.primary_values and not has_readings and all(t.ratio for t in transformers):
            text = f"The specification of the meter of {name} is said to be in primary values."
            action = f"Send the data sheet of the power meter of {name}."
            yield Claim(name, text, action, record, {"primary_values": False}, Credit.USUAL)
