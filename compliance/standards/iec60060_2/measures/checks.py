"""Performance checks: whether one is complete and fit, and what it found."""

from collections.abc import Iterator

from compliance.engine.findings import Status
from compliance.engine.measures import measure
from compliance.engine.observations import Observation, Observed, absent, met, value_of
from compliance.metrology.intervals import DAY
from compliance.metrology.quantities import Dimension, volts
from compliance.metrology.scale_factors import change
from compliance.records.configuration import Moment, Phase
from compliance.records.fields import Several
from compliance.records.problems import Source
from compliance.records.sections.checks import CheckByComparison
from compliance.records.sections.scale_factors import LinearityMethod
from compliance.records.sections.time_parameters import Parameter
from compliance.standards.iec60060_2.check_case import CheckCase
from compliance.standards.iec60060_2.measures.fingerprints import fingerprint_seen
from compliance.standards.iec60060_2.measures.interference import interference_seen
from compliance.standards.iec60060_2.roles import MeasureRole, Scope
from compliance.traceability.links import Link
from compliance.wording import listed


def _discounted(case: CheckCase, reason: str, source: Source | None = None) -> Observation:
    return absent(f"{case.name} does not count: {reason}.", source or case.source)


def _other(record: CheckByComparison) -> str:
    return f"a {record.air_gap.words}" if record.air_gap else record.against or "the other system"


@measure(Scope.CHECK)
def scale_factor_checked(case: CheckCase) -> Observed:
    for record, _ in case.comparisons:
        if record.against and record.reading and record.other_reading:
            return met(f"{case.name} compared the system with {_other(record)}.", record.source)
    if not case.component_checks:
        if any(record.impulse and not record.reading for record, _ in case.comparisons):
            return _discounted(case, "its impulse gives no readings")
        if case.comparisons:
            return _discounted(
                case, "its comparison needs `against`, `reading` and `other_reading`"
            )
        return _discounted(case, "it has neither a comparison nor a check of the components")
    source = case.component_checks[0].record.source
    needed = [component.id for component in case.configuration.active]
    checked = {step.component for step in case.steps}
    if left_out := [name for name in needed or ["every component"] if name not in checked]:
        return _discounted(case, f"it leaves out {listed(left_out)}", source)
    if first := [s.component for s in case.steps if s.previous is None and s.component in needed]:
        return _discounted(case, f"{listed(first)} has no earlier value (`previous`)", source)
    return met(f"{case.name} covered {listed(needed)}.", source)


@measure(Scope.CHECK)
def dynamic_behaviour_checked(case: CheckCase, *, parameters: Several[Parameter]) -> Observed:
    compared = {
        reading.parameter
        for record, link in case.comparisons
        for reading in record.time_parameters
        if link is not None and reading.reading and reading.other_reading
    }
    if compared >= set(parameters):
        return met(f"{case.name} compared {listed(parameters)}.", case.source)
    prints = [seen for seen in _fingerprints(case) if seen.status is not Status.MISSING]
    if not prints:
        if any(check.fingerprint and check.fingerprint.file for check in case.own_records):
            return _discounted(case, "its fingerprint gives no result")
        reason = f"it has neither a fingerprint nor {listed(parameters)} from another system"
        return _discounted(case, reason)
    test = case.state.test
    is_traced = any(seen.evidence for seen in prints)
    if not is_traced and (test is None or not (test.reference_record or test.step_response)):
        reason = "the performance test holds no `reference_record` for its fingerprint"
        return _discounted(case, reason, prints[0].source)
    return met(f"{case.name} took a fingerprint.", prints[0].source)


def _interference(case: CheckCase) -> list[Observation]:
    records = (check.interference for check in case.own_records if check.interference)
    found = (interference_seen(record, case.name, case.range) for record in records)
    return [seen for seen in found if seen is not None]


@measure(Scope.CHECK)
def interference_checked(case: CheckCase) -> Observed:
    every = _interference(case)
    if made := [seen for seen in every if seen.value is not None and not seen.lacking]:
        return met(f"{case.name} included an interference test.", made[0].source)
    if every:
        return _discounted(case, "its interference test gives no result", every[0].source)
    return _discounted(case, "it has no interference test")


@measure(
    Scope.CHECK,
    Dimension.RATIO,
    formula="output with the input short-circuited / output at the test voltage",
)
def check_interference(case: CheckCase) -> Observed:
    return _interference(case)


@measure(
    Scope.CHECK,
    Dimension.RATIO,
    formula="reading / other_reading − 1",
    roles=[MeasureRole.COMPARISON_LIMIT],
)
def check_difference(case: CheckCase) -> Iterator[Observation]:
    for record, link in case.comparisons:
        if record.reading and record.other_reading:
            text = f"{case.name} differs from {_other(record)} by"
            seen = value_of(text, change(record.reading, record.other_reading), record.source)
            yield seen._replace(uncertainty=link.uncertainty if link else None)


@measure(
    Scope.CHECK,
    Dimension.RATIO,
    formula="reading / other_reading − 1",
    roles=[MeasureRole.TIME_COMPARISON_LIMIT],
    limit_for=Parameter,
)
def check_time_difference(case: CheckCase) -> Iterator[Observation]:
    for record, _ in case.comparisons:
        for time in record.time_parameters:
            if time.reading and time.other_reading:
                text = f"{case.name} differs from {_other(record)} in {time.parameter} by"
                seen = value_of(text, change(time.reading, time.other_reading), time.source)
                yield seen.about(parameter=time.parameter)


@measure(Scope.CHECK)
def check_fingerprint(case: CheckCase) -> Observed:
    return _fingerprints(case)


def _fingerprints(case: CheckCase) -> Iterator[Observation]:
    for check in case.own_records:
        if check.fingerprint is not None:
            yield from fingerprint_seen(case, check.fingerprint)


def _calibrator_uncertainties(case: CheckCase) -> Iterator[tuple[float | None, Source]]:
    """What each check states, but never less than its calibrator's own certificate."""
    for record, _ in case.component_checks:
        stated = [record.calibrator_uncertainty] if record.calibrator_uncertainty else []
        if record.calibrator is not None:
            stated += filter(
                None, [case.certified_uncertainty(case.lab.components[record.calibrator])]
            )
        yield max(stated, default=None), record.source


@measure(
    Scope.CHECK,
    Dimension.RATIO,
    formula="the component's scale factor / its previous value − 1",
    roles=[MeasureRole.COMPONENT_LIMIT, MeasureRole.CHECK_OF_COMPONENTS],
)
def check_component_change(case: CheckCase) -> Iterator[Observation]:
    uncertainty = max((size for size, _ in _calibrator_uncertainties(case) if size), default=None)
    for component, value, previous, source in case.steps:
        if previous is not None:
            text = f"{case.name} finds {component} changed from its previous value by"
            step, evidence = change(value, previous.scale_factor), (previous.source,)
            seen = value_of(text, step, source).about(component)
            yield seen._replace(uncertainty=uncertainty, evidence=evidence)


@measure(
    Scope.CHECK,
    Dimension.RATIO,
    formula="the component's scale factor / its value at the last test − 1",
    roles=[MeasureRole.CHECK_OF_COMPONENTS],
)
def check_cumulative_change(case: CheckCase) -> Iterator[Observation]:
    if (test := case.state.test) is None:
        return
    values = case.evaluator.component_values
    next_day = Moment(test.date + DAY, Phase.DAWN)
    for component, value, _, source in case.steps:
        start = case.value_before(component, next_day, value) or values.first(component)
        if start is not None:
            text = f"Since the performance test of {test.date}, {component} has moved by"
            seen = value_of(text, change(value, start.scale_factor), source)
            yield seen._replace(evidence=(start.source,))


@measure(
    Scope.CHECK,
    Dimension.RATIO,
    formula="the larger of the check's figure and the calibrator's certificate",
    roles=[MeasureRole.CHECK_OF_COMPONENTS],
)
def calibrator_uncertainty(case: CheckCase) -> Iterator[Observation]:
    for uncertainty, source in _calibrator_uncertainties(case):
        if uncertainty is None:
            yield _discounted(case, "its calibrator's uncertainty is not stated", source)
        else:
            text = f"{case.name} counts only with a fit calibrator; its uncertainty was"
            yield value_of(text, uncertainty, source, declared=True)


def _fault(link: Link) -> str:
    if (faulty := link.broken) is None:
        return ""
    return faulty.fault if faulty is link else f"in the link {faulty}, {faulty.fault}"


@measure(Scope.CHECK)
def calibrator_traceable(case: CheckCase) -> Iterator[Observation]:
    for record, link in case.component_checks:
        if link is None:
            yield _discounted(case, "it names no calibrator", record.source)
        elif fault := _fault(link):
            yield _discounted(case, fault, record.source)
        else:
            text = f"{case.name} used {link.provider}, calibrated on {link.above[0].day}."
            yield met(text, record.source)._replace(evidence=(link.above[0].source,))


def _unfit(case: CheckCase, record: CheckByComparison, link: Link | None) -> str:
    readings = [reading for reading in (record.reading, record.other_reading) if reading]
    if readings and not any(map(case.range.holds, readings)):
        return f"it was made at {volts(readings[-1])}, outside the range ({case.range.span_text})"
    if link is None:
        return ""
    other = case.evaluator.configuration(case.lab.systems[link.provider], case.moment)
    own = set(case.configuration.devices)
    if not link.fault and own & set(other.ids):
        return f"{link.provider} uses the same converting device"
    return _fault(link)


@measure(Scope.CHECK)
def comparison_fit(case: CheckCase, *, air_gap: LinearityMethod) -> Iterator[Observation]:
    for record, link in case.comparisons:
        if record.air_gap not in (None, air_gap):
            what = case.range.voltage_type.words
            yield _discounted(case, f"for {what} the air gap is a {air_gap.words}", record.source)
        elif fault := _unfit(case, record, link):
            yield _discounted(case, fault, record.source)
        elif record.against:
            text = f"{case.name} was made against {_other(record)}, which was fit for it."
            yield met(text, record.source, declared=link is None)
