"""A loss measurement: its uncertainty, method and declaration (EN 60076-19)."""

from collections.abc import Iterator

from compliance.engine.limits import Limit
from compliance.engine.measures import measure
from compliance.engine.observations import (
    Observation,
    absent,
    broken,
    met,
    noted,
    on_site,
    value_of,
)
from compliance.metrology.limits import less_than, same
from compliance.metrology.losses.power import two_wattmeter_power_factor
from compliance.metrology.quantities import Dimension, percent, show
from compliance.records.fields import Fraction, Positive
from compliance.records.sections.losses import LossKind
from compliance.standards.en60076_19.cases import LossScope, MeasurementCase
from compliance.standards.en60076_19.published_limits import PublishedLeastCurrent
from compliance.standards.en60076_19.reference import lacking_for_reference
from compliance.standards.en60076_19.wording import declaration, lacks, own_classes, watts
from compliance.wording import listed, sentence


def _uncertainty(case: MeasurementCase, opening: str) -> Observation:
    result, record = case.result, case.record
    gaps = list(result.reported.lacking)
    where = "at the test temperature" if result.reference is None else "at reference conditions"
    if result.reference is None and record.reference_temperature is not None:
        gaps.append("the step to the reference temperature")
    text = f"{opening} {own_classes((p.chain for p in result.phases), result.standards)}"
    text += f"The expanded uncertainty of {watts(result.reported.loss)} {where} is"
    seen = value_of(text.strip(), result.reported.relative_uncertainty, record.source)
    return seen._replace(lacking=lacks(gaps))


@measure(LossScope.MEASUREMENT, Dimension.RATIO)
def loss_uncertainty(case: MeasurementCase) -> Observation | None:
    """The rule's limit is the default, for a record with neither a requirement nor a tolerance."""
    if (required := case.record.required_uncertainty) is not None:
        return _uncertainty(case, "")._replace(limit=required)
    if case.record.tolerance:
        return None
    return _uncertainty(case, "No requirement is stated, so the limit is a default.")


@measure(LossScope.MEASUREMENT, Dimension.RATIO)
def loss_uncertainty_in_tolerance(case: MeasurementCase, *, limit: Limit) -> Observation | None:
    """The rule's limit is a share of the tolerance."""
    if not (tolerance := case.record.tolerance):
        return None
    if isinstance(tolerance, str):
        tolerance = min(case.tolerances.component, case.tolerances.total)
    seen = _uncertainty(case, f"The loss must keep a tolerance of {percent(tolerance)}.")
    return seen._replace(limit=limit.value * tolerance)


@measure(LossScope.MEASUREMENT)
def loss_at_reference_temperature(case: MeasurementCase) -> Observation | None:
    record = case.record
    if record.kind is LossKind.NO_LOAD:
        return None
    if reference := case.result.at_reference:
        temperature = show(reference.temperature, Dimension.TEMPERATURE)
        text = f"At {temperature} the loss is {watts(reference.budget.loss)}."
        if reference.left_out:
            return absent(f"{text} That may be too low. {lacks(reference.left_out)}", record.source)
        if record.reactor or reference.additional.loss <= reference.i2r_loss:
            return met(text, record.source)
        text += (
            f" That takes only {watts(reference.i2r_loss)} of the measured "
            f"{watts(case.result.measured.loss)} as I²R loss, and most of it as additional loss. "
            "If a winding or a phase is left out of the I²R loss, the result is too low."
        )
        return noted(text, record.source)
    wanted = listed(lacking_for_reference(record))
    text = f"The loss stays at the test temperature, for want of {wanted}."
    # Annex B gives a result at the test temperature alone, so that is no gap unless more is asked.
    return (noted if record.reference_temperature is None else absent)(text, record.source)


def _of_wattmeter(case: MeasurementCase, number: int) -> str:
    return f" at wattmeter {number}" if len(case.result.phases) > 1 else ""


@measure(LossScope.MEASUREMENT, Dimension.NUMBER)
def class_index_power_factor(case: MeasurementCase) -> Iterator[Observation]:
    phases = case.result.phases
    if len(phases) == 2:
        # Each of two wattmeters sees a fair power factor, however low that of the circuit is.
        if any(phase.chain.by_class_index for phase in phases):
            text = "The class index procedure is used in a circuit with a power factor of"
            power_factor = two_wattmeter_power_factor(phase.angle for phase in phases)
            yield value_of(text, power_factor, case.record.source)
        return
    if any(phase.phase_correction is None for phase in phases):
        # A wattmeter that reads near zero says nothing of how well the total is known.
        if any(phase.chain.by_class_index for phase in phases):
            text = "The class index procedure is used in a circuit with a power factor of"
            yield value_of(text, case.result.power_factor, case.record.source)
        return
    for number, phase in enumerate(phases, start=1):
        if phase.chain.by_class_index:
            text = f"The class index procedure is used{_of_wattmeter(case, number)}"
            yield value_of(
                f"{text} at a power factor of", abs(phase.power_factor), phase.reading.source
            )


@measure(LossScope.MEASUREMENT)
def loss_at_rated_voltage(case: MeasurementCase) -> Observation | None:
    result, record = case.result, case.record
    if record.kind is LossKind.LOAD:
        return None
    text = (
        f"The loss is referred from {percent(result.level, 4)} of rated voltage "
        f"with an exponent of {record.exponent:g}"
    )
    if result.is_referred_far:
        text += ", which has no uncertainty. One more would move the loss by more than U."
        return absent(text, record.source)
    if record.exponent_uncertainty:
        text += f", whose standard uncertainty is {record.exponent_uncertainty:g}"
    return met(f"{text}.", record.source)


@measure(LossScope.MEASUREMENT)
def loss_test_current(case: MeasurementCase) -> Observation | None:
    """The least current is a figure of IEC 60076-1, and stands in the pack's data."""
    result, least = case.result, case.result.standards.least_current
    if case.record.kind is LossKind.NO_LOAD or least is None:
        return None
    origin = "a second-hand figure from IEC 60076-1"
    if not isinstance(least, PublishedLeastCurrent):
        origin = f"the laboratory's own figure, {least.source}"
    text = f"The loss was measured at {percent(result.level, 4)} of rated current; "
    text += f"the least is {percent(least.share)} ({origin})."
    return (absent if result.is_below_least_current else met)(text, case.record.source)


@measure(LossScope.MEASUREMENT, Dimension.RATIO)
def voltage_distortion(case: MeasurementCase) -> Iterator[Observation]:
    if case.record.kind is LossKind.LOAD:
        return
    for number, phase in enumerate(case.result.phases, start=1):
        where, source = _of_wattmeter(case, number), phase.reading.source
        if phase.distortion is None:
            yield absent(f"No `mean_voltage` is recorded{where}.", source)
        else:
            text = f"The mean-responding and r.m.s. voltmeters{where} differ by"
            yield value_of(text, phase.distortion, source)


@measure(LossScope.MEASUREMENT)
def loss_declaration(
    case: MeasurementCase, *, coverage_factor: Positive, rounding: Fraction
) -> Observation:
    """`rounding` is the share of an uncertainty that its declaration may round away."""
    budget, declared = case.result.reported, case.record.declared
    computed = f"The readings give {declaration(budget)}."
    if declared is None:
        return on_site(
            f"See that the test report states both uncertainties. {computed}", case.record.source
        )
    faults = []
    for name, stated, own in (
        ("standard", declared.standard_uncertainty, budget.relative_standard_uncertainty),
        ("expanded", declared.uncertainty, budget.relative_uncertainty),
    ):
        if stated is None:
            faults.append(f"no {name} uncertainty is declared")
        elif less_than(share := stated.relative(budget.loss), own * (1 - rounding)):
            faults.append(f"the declared {name} uncertainty, {percent(share)}, is too small")
    if declared.standard_uncertainty and declared.uncertainty:
        standard, expanded = (
            each.relative(budget.loss)
            for each in (declared.standard_uncertainty, declared.uncertainty)
        )
        # Each may be rounded to one figure, so their quotient need only be nearer to k than to 1.
        if expanded < standard * coverage_factor**0.5:
            faults.append(f"the expanded uncertainty is not {coverage_factor:g} times the standard")
    if declared.k is None or not same(declared.k, coverage_factor):
        faults.append(f"the coverage factor is not declared as {coverage_factor:g}")
    if faults:
        return broken(f"{sentence(listed(faults))} {computed}", declared.source)
    if budget.lacking:
        return absent("An incomplete budget cannot bear out the declaration.", declared.source)
    return met(f"The declared uncertainties are borne out. {computed}", declared.source)


@measure(LossScope.MEASUREMENT)
def verify_loss_on_site(case: MeasurementCase) -> Observation:
    return on_site("", case.record.source)


@measure(LossScope.MEASUREMENT)
def verify_burden_on_site(case: MeasurementCase) -> Observation | None:
    used = any(phase.chain.transformers for phase in case.result.phases)
    return on_site("", case.record.source) if used else None


@measure(LossScope.MEASUREMENT)
def verify_windings_on_site(case: MeasurementCase) -> Observation | None:
    return on_site("", case.record.source) if case.result.at_reference else None
