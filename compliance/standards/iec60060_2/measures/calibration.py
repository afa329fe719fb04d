"""How the scale factor was determined, and at which levels."""

from compliance.engine.measures import measure
from compliance.engine.observations import (
    Observed,
    absent,
    broken,
    met,
    not_applicable,
    on_site,
    value_of,
)
from compliance.metrology.limits import at_least, at_most
from compliance.metrology.quantities import Dimension, show_number, volts
from compliance.records.configuration import Moment
from compliance.records.fields import Count, Flag
from compliance.records.sections.organisations import Role
from compliance.records.sections.record import Polarity
from compliance.records.sections.scale_factors import Method
from compliance.standards.iec60060_2.dynamics import our_tolerance
from compliance.standards.iec60060_2.roles import MeasureRole, Scope
from compliance.standards.iec60060_2.tested_case import TestCase
from compliance.traceability.links import Reliance
from compliance.wording import listed


def compared_voltages(case: TestCase) -> list[float]:
    return sorted({level.voltage for level in case.calibration.levels})


def is_limited(case: TestCase) -> bool:
    return case.calibration.span is not None and not case.calibration.reaches_top(case.range)


def _is_of_wrong_polarity(case: TestCase) -> bool:
    """Positive readings prove nothing either way, since tables often hold magnitudes."""
    record = case.calibration.record
    if not (record and case.range.voltage_type.has_polarity):
        return False
    if record.readings:
        is_negative = any(level.negative for level in case.lab.readings[record.readings.path])
    else:
        is_negative = bool(record.levels) and all(level.voltage < 0 for level in record.levels)
    return is_negative and Polarity.POSITIVE in (case.test.polarity, case.range.polarities)


@measure(Scope.TEST, cacheable=True)
def scale_factor_determined(case: TestCase) -> Observed:
    record, value = case.calibration.record, case.calibration.value
    if record is None:
        return absent("The performance test gives no scale factor.", case.test.source)
    if value is not None:
        how = {
            Method.CERTIFICATE: "by certificate",
            Method.COMPARISON: "by comparison",
            Method.COMPONENTS: "the product of the components'",
        }[record.method]
        text = f"The assigned scale factor is {show_number(value, 7)}, {how}."
        return met(text, record.source, declared=record.method is Method.CERTIFICATE)
    if record.method is not Method.COMPONENTS:
        what = "`value`" if record.method is Method.CERTIFICATE else "`levels` or `readings`"
        return absent(f"The {record.method} gives no {what}.", record.source)
    configuration = case.evaluator.configuration(case.system, Moment(case.test.date))
    present = set(configuration.ids)
    if foreign := [
        entry.component for entry in record.components if entry.component not in present
    ]:
        text = f"The scale factor counts {listed(foreign)}, which was not part of the system."
        return broken(text, record.source)
    given = {entry.component for entry in record.components if entry.value}
    needed = [c.id for c in configuration.active] + [e.component for e in record.components]
    lacking = listed(name for name in dict.fromkeys(needed) if name not in given)
    return absent(f"No scale factor is given for {lacking or 'any component'}.", record.source)


@measure(Scope.TEST, cacheable=True)
def calibration_span(case: TestCase) -> Observed:
    """The calibration starts at the bottom of the range; a linearity test may lead to the top."""
    calibration, range_ = case.calibration, case.range
    if calibration.record is None or calibration.value is None:
        return None
    source = calibration.record.source
    if calibration.span is None:
        return absent("The certificate does not state its `calibrated_range`.", source)
    if _is_of_wrong_polarity(case):
        text = "The readings are negative, so they cover no part of the range at positive polarity."
        return broken(f"{text} Check the test's `polarity`.", source)
    lowest, highest = calibration.span
    text = f"The calibration covers {volts(lowest)} to {volts(highest)}"
    if at_most(lowest, range_.lowest * (1 + case.nominal.voltage)):
        span = range_.lowest, highest if is_limited(case) else range_.highest
        near = our_tolerance(calibration.span, span, case.nominal.voltage)
        return met(f"{text}, of a range of {range_.span_text}.{near}", source)
    return broken(f"{text}, but the range starts at {volts(range_.lowest)}.", source)


@measure(Scope.TEST, Dimension.NUMBER, cacheable=True, roles=[MeasureRole.FULL_RANGE])
def full_range_levels(case: TestCase) -> Observed:
    is_own = case.test.performed_by not in case.lab.organisations
    if is_own and case.calibration.method is Method.CERTIFICATE and not is_limited(case):
        text = "The laboratory's own comparison lists no levels: count them on its report."
        return on_site(text, case.test.source)
    if not (levels := compared_voltages(case)) or is_limited(case):
        return None
    # Levels beyond the ends of the range all do the work of one.
    count = len({min(max(level, case.range.lowest), case.range.highest) for level in levels})
    return value_of("The number of levels compared is", count, case.calibration.levels[0].source)


@measure(Scope.TEST, cacheable=True)
def level_spacing(case: TestCase, *, intermediate_levels: Count, any_one: Flag = False) -> Observed:
    """Each evenly spaced point, or `any_one`, has a level that is nearer to it than to the next."""
    if len(levels := compared_voltages(case)) < intermediate_levels + 2 or is_limited(case):
        return None
    step = (case.range.highest - case.range.lowest) / (intermediate_levels + 1)
    points = [case.range.lowest + step * (index + 1) for index in range(intermediate_levels)]
    source = case.calibration.levels[0].source
    bare = [p for p in points if not any(at_most(abs(v - p), step / 2) for v in levels)]
    if bare == points if any_one else bare:
        text = f"No level of the comparison lies near {listed(map(volts, bare))}."
        return broken(text, source)
    how = "reach into the middle of" if any_one else "are spread over"
    return met(f"The levels {how} the range.", source)


@measure(
    Scope.TEST,
    Dimension.RATIO,
    cacheable=True,
    formula="highest calibrated voltage / upper limit of the range",
    roles=[MeasureRole.LIMITED_RANGE],
)
def limited_range_share(case: TestCase) -> Observed:
    calibration = case.calibration
    if not (is_limited(case) and calibration.span and calibration.record):
        return None
    if calibration.method is Method.COMPONENTS:
        return None  # A component may be calibrated at low voltage.
    text = f"The calibration ends at {volts(calibration.span[1])}; of the range's top, that is"
    return value_of(text, calibration.span[1] / case.range.highest, calibration.record.source)


@measure(Scope.TEST, Dimension.NUMBER, cacheable=True, roles=[MeasureRole.LIMITED_RANGE])
def limited_range_levels(case: TestCase) -> Observed:
    if not (levels := compared_voltages(case)) or not is_limited(case):
        return None
    source = case.calibration.levels[0].source
    return value_of("The number a of levels compared is", len(levels), source)


@measure(Scope.TEST, cacheable=True)
def reference_used_to_its_top(case: TestCase) -> Observed:
    span = case.calibration.span
    if not (compared_voltages(case) and is_limited(case) and span and case.reference_cases):
        return None
    top = max(reference.range.highest for reference in case.reference_cases)
    source = case.calibration.levels[-1].source
    text = f"The comparison ends at {volts(span[1])}"
    if at_least(span[1], top * (1 - case.nominal.voltage)):
        near = our_tolerance(span, (span[0], top), case.nominal.voltage)
        return met(f"{text}, the top of {case.test.reference}.{near}", source)
    text += f", although {case.test.reference} reaches {volts(top)}."
    return broken(text, source)


@measure(
    Scope.TEST,
    Dimension.RATIO,
    cacheable=True,
    formula="highest voltage of the comparison / upper limit of the range",
)
def compared_at_high_voltage(case: TestCase) -> Observed:
    """A reference system is compared with a better one, unless it is an institute's own."""
    calibration = case.calibration
    if calibration.record is None or calibration.span is None:
        return None
    source = calibration.record.source
    if case.lab.lab.role is Role.NMI:
        return not_applicable("The laboratory is a national metrology institute.", source)
    for link in case.links:
        if link.reliance is Reliance.CALIBRATOR and link.component in (
            None,
            *case.configuration.devices,
        ):
            # A ratio standard that is itself calibrated at high voltage serves as a reference.
            equipment = case.lab.components[link.provider]
            found = case.evaluator.chains.calibration_of(
                equipment, link.day, case.range.voltage_type
            )
            if not (found and found.up_to):
                text = f"{link.component or 'It'} was calibrated with {link.provider} alone, whose"
                return broken(f"{text} certificate states no high voltage (`up_to`).", link.source)
    if not is_limited(case):
        return met("It was compared up to the top of its range.", source)
    text = f"It was compared up to {volts(calibration.span[1])}; of the range's top, that is"
    return value_of(text, calibration.span[1] / case.range.highest, source)
