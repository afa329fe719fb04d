"""Performance checks: whether one is complete and fit, and what it found."""

from collections.abc import Iterator

from compliance.engine.findings import FindingFacts, Status
from compliance.engine.measures import measure
from compliance.engine.observations import (
    Observation,
    Observed,
    absent,
    broken,
    met,
    noted,
    value_of,
)
from compliance.metrology.limits import at_most, lies_in
from compliance.metrology.quantities import Dimension, hertz, percent, seconds, volts
from compliance.metrology.scale_factors import change
from compliance.records.fields import Several
from compliance.records.problems import Source
from compliance.records.sections.checks import CheckByComparison
from compliance.records.sections.record import Polarity, VoltageType
from compliance.records.sections.scale_factors import LinearityMethod
from compliance.records.sections.time_parameters import EPOCH_PARAMETER, Parameter
from compliance.standards.iec60060_2.check_case import CheckCase
from compliance.standards.iec60060_2.roles import MeasureRole, Scope
from compliance.standards.iec60060_2.traces.fingerprints import fingerprint_seen
from compliance.standards.iec60060_2.traces.interference import interference_seen
from compliance.traceability.links import Link
from compliance.wording import from_to, listed


def _discounted(case: CheckCase, reason: str, source: Source | None = None) -> Observation:
    return absent(f"{case.name} does not count: {reason}.", source or case.source)


def _other(record: CheckByComparison) -> str:
    return f"a {record.air_gap.words}" if record.air_gap else record.against or "the other system"


@measure(Scope.CHECK, roles=[MeasureRole.COMPLETENESS])
def scale_factor_checked(case: CheckCase) -> Observed:
    for _, record, _ in case.comparisons:
        if record.against and record.difference is not None:
            return met(f"{case.name} compared the system with {_other(record)}.", record.source)
    if not (parts := [check.components for check in case.records if check.components]):
        if any(record.impulse and not record.reading for _, record, _ in case.comparisons):
            return _discounted(case, "its impulse gives no readings")
        if case.comparisons:
            return _discounted(
                case, "its comparison needs `against`, `reading` and `other_reading`"
            )
        return _discounted(case, "it has neither a comparison nor a check of the components")
    source, history = parts[0].source, case.history
    needed = [
        s for c in case.configuration.active for s in history.used(case.system, case.range, c.id)
    ]
    checked = {step.setting for step in case.steps}
    if not needed:
        return _discounted(case, "it leaves out every component", source)
    if left_out := [setting for setting in needed if setting not in checked]:
        measured = {value.component for part in parts for value in part.values if value.found}
        names = (
            f"{s} as this range uses it" if s.component in measured else str(s) for s in left_out
        )
        return _discounted(case, f"it leaves out {listed(names)}", source)
    if first := [str(s.setting) for s in case.steps if s.previous is None and s.setting in needed]:
        return _discounted(case, f"{listed(first)} has no earlier value (`previous`)", source)
    return met(f"{case.name} covered {listed(map(str, needed))}.", source)


@measure(Scope.CHECK, roles=[MeasureRole.COMPLETENESS])
def dynamic_behaviour_checked(case: CheckCase, *, parameters: Several[Parameter]) -> Observed:
    compared = {
        reading.parameter
        for _, record, link in case.comparisons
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


@measure(Scope.CHECK, roles=[MeasureRole.COMPLETENESS])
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
    roles=[MeasureRole.INTERFERENCE_LIMIT],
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
    for _, record, link in case.comparisons:
        if record.difference is not None:
            text = f"{case.name} differs from {_other(record)} by"
            seen = value_of(text, record.difference, record.source)
            yield seen._replace(uncertainty=link.uncertainty if link else None)


@measure(
    Scope.CHECK,
    Dimension.RATIO,
    formula="reading / other_reading − 1",
    roles=[MeasureRole.TIME_COMPARISON_LIMIT],
    limit_for=Parameter,
)
def check_time_difference(case: CheckCase) -> Iterator[Observation]:
    for _, record, _ in case.comparisons:
        for time in record.time_parameters:
            if time.difference is not None:
                text = f"{case.name} differs from {_other(record)} in {time.parameter} by"
                seen = value_of(text, time.difference, time.source)
                yield seen.about(parameter=time.parameter)


@measure(Scope.CHECK)
def check_fingerprint(case: CheckCase) -> Observed:
    return _fingerprints(case)


def _fingerprints(case: CheckCase) -> Iterator[Observation]:
    for check in case.own_records:
        if check.fingerprint is not None:
            yield from fingerprint_seen(check.fingerprint, case.name, case.range, case.state.test)


@measure(
    Scope.CHECK,
    Dimension.RATIO,
    formula="the component's scale factor / its previous value − 1",
    roles=[MeasureRole.COMPONENT_LIMIT, MeasureRole.CHECK_OF_COMPONENTS],
)
def check_component_change(case: CheckCase) -> Iterator[Observation]:
    for setting, value, previous, _ in case.steps:
        if previous is not None:
            text = f"{case.name} finds {setting} changed from its previous value by"
            step = change(value.scale_factor, previous.scale_factor)
            uncertainty = case.calibrators_by_value[id(value)].uncertainty
            yield Observation(
                None, text, value.source, step, uncertainty=uncertainty,
                evidence=(previous.source,), facts=FindingFacts(setting.component),
            )  # fmt: skip


@measure(
    Scope.CHECK,
    Dimension.RATIO,
    formula="the component's scale factor / its value at the last test − 1",
    roles=[MeasureRole.CHECK_OF_COMPONENTS],
)
def check_cumulative_change(case: CheckCase) -> Iterator[Observation]:
    if (test := case.state.test) is None:
        return
    for step in case.steps:
        start, _ = case.since_test[step.first]
        text = f"Since the performance test of {test.date}, {step.setting} has moved by"
        moved = change(step.value.scale_factor, start.scale_factor)
        yield value_of(text, moved, step.value.source, evidence=(start.source,))


@measure(
    Scope.CHECK,
    formula="the product of each component's scale factor / its value at the last test − 1, "
    "or reading / other_reading − 1; less the uncertainty of the check",
)
def check_movement(case: CheckCase) -> Observed:
    """One check within its own limit leaves the scale factor valid. Several may add up."""
    if (movement := case.movement) is None or case.state.test is None:
        return None
    limit = case.uncertainty_limit
    text = f"Since the performance test of {case.state.test.date}, the checks have moved the scale"
    text += f" factor by {percent(round(movement.size, 8), signed=True)}"
    text += (
        f" (limit ±{percent(limit)} of U_M, beyond the check's {percent(movement.uncertainty)})."
    )
    if at_most(movement.excess, limit):
        return met(text, movement.source, value=movement.size)
    window = case.evaluator.tolerances.parts_within
    earlier = [
        check.movement
        for check in case.state.checks
        if check.movement and not (check.is_open and case.day <= window.after(check.day))
    ]
    alike = [each for each in earlier if each.by_components == movement.by_components]
    if any(each.excess and each.size * movement.size > 0 for each in (*earlier[-1:], *alike[-1:])):
        return broken(text, movement.source)._replace(value=movement.size)
    text += " One check leaves it valid, but a second that shows the same will not."
    return noted(text, movement.source)._replace(value=movement.size)


@measure(
    Scope.CHECK,
    Dimension.RATIO,
    formula="the larger of the check's figure and the calibrator's certificate",
    roles=[MeasureRole.CHECK_OF_COMPONENTS],
)
def calibrator_uncertainty(case: CheckCase) -> Iterator[Observation]:
    for _, use, uncertainty, _, _ in case.calibrators:
        if uncertainty is None:
            yield _discounted(case, "its calibrator's uncertainty is not stated", use.source)
        else:
            text = f"{case.name} counts only with a fit calibrator; its uncertainty was"
            yield value_of(text, uncertainty, use.source, declared=True)


def _fault(link: Link) -> str:
    if (faulty := link.broken) is None:
        return ""
    return faulty.fault if faulty is link else f"in the link {faulty}, {faulty.fault}"


@measure(Scope.CHECK)
def calibrator_traceable(case: CheckCase) -> Iterator[Observation]:
    for _, use, _, link, is_internal in case.calibrators:
        if is_internal:
            text = f"{case.name} used the instrument's internal calibrator."
            yield met(text, use.source, declared=True)
        elif link is None:
            yield _discounted(case, "it names no calibrator", use.source)
        elif fault := _fault(link):
            yield _discounted(case, fault, use.source)
        else:
            text = f"{case.name} used {link.provider}, calibrated on {link.above[0].day}."
            yield met(text, use.source, evidence=(link.above[0].source,))


def _unsuited(case: CheckCase, record: CheckByComparison) -> str:
    """How the voltage of a comparison differs from those that the range is approved for."""
    range_, nominal = case.range, case.nominal
    readings = [abs(reading) for reading in (record.reading, record.other_reading) if reading]
    if readings and not any(range_.holds(reading, nominal.voltage) for reading in readings):
        return f"at {volts(readings[-1])}, outside the range ({range_.span_text})"
    if record.is_negative and range_.polarities is Polarity.POSITIVE:
        return "at negative polarity"
    band, frequency = range_.frequency, record.frequency
    if band and frequency and not lies_in(frequency, band, nominal.frequency):
        return f"at {hertz(frequency)}, and the range is for {from_to(band, hertz)}"
    own, timed = (
        EPOCH_PARAMETER.get(range_.voltage_type),
        {t.parameter for t in record.time_parameters},
    )
    if frequency and (own or range_.voltage_type is VoltageType.DC):
        return f"at {hertz(frequency)}, and not with {range_.voltage_type.words}"
    if timed and own is None:
        return "with an impulse"
    if own is Parameter.TP and Parameter.T1 in timed and own not in timed:
        return "with a lightning impulse"
    spans = {own: range_.epoch, Parameter.T2: (0, range_.t2_max) if range_.t2_max else None}
    for time in record.time_parameters:
        times = [each for each in (time.reading, time.other_reading) if each]
        span = spans.get(time.parameter)
        if times and span and not any(lies_in(each, span, nominal.time) for each in times):
            return f"at a {time.parameter} of {seconds(times[-1])}, which the range is not for"
        if own and time.parameter is Parameter.TP and own is not Parameter.TP:
            return "with a switching impulse"
    return ""


def _unfit(case: CheckCase, record: CheckByComparison, link: Link | None) -> str:
    if unsuited := _unsuited(case, record):
        return f"it was made {unsuited}"
    if link is None:
        return ""
    other = case.evaluator.configuration(case.lab.systems[link.provider], case.moment)
    own = set(case.configuration.devices)
    if not link.fault and own & set(other.ids):
        return f"{link.provider} uses the same converting device"
    return _fault(link)


@measure(Scope.CHECK)
def comparison_fit(case: CheckCase, *, air_gap: LinearityMethod) -> Iterator[Observation]:
    for _, record, link in case.comparisons:
        if record.air_gap not in (None, air_gap):
            what = case.range.voltage_type.words
            yield _discounted(case, f"for {what} the air gap is a {air_gap.words}", record.source)
        elif fault := _unfit(case, record, link):
            yield _discounted(case, fault, record.source)
        elif record.against:
            text = f"{case.name} was made against {_other(record)}, which was fit for it."
            yield met(text, record.source, declared=link is None)
