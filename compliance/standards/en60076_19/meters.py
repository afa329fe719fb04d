"""The standard uncertainty of what a meter reads (10.4, 10.5 and 10.8)."""

import math

from compliance.metrology.combination import rectangular
from compliance.metrology.interpolation import interpolate
from compliance.metrology.losses import contributions
from compliance.metrology.quantities import Quantity, percent, show, show_number
from compliance.records.sections.loss_readings import (
    MeterReading,
    PowerMeter,
    ResistanceReading,
    Stated,
)
from compliance.records.sections.losses import Channel
from compliance.standards.en60076_19.budget import Estimate
from compliance.wording import listed


def _words(quantity: Quantity) -> str:
    return show(quantity.value, quantity.dimension, 3)


def _combined(terms: list[Estimate], name: str) -> Estimate:
    """The root of the sum of squares. No instrument is perfect, so zero counts as not stated."""
    uncertainty = math.hypot(*(term.uncertainty for term in terms))
    lacking = tuple(gap for term in terms for gap in term.lacking)
    if uncertainty == 0:
        return Estimate(0.0, "not stated", (*lacking, f"the uncertainty of {name}"))
    return Estimate(uncertainty, ", ".join(term.basis for term in terms), lacking)


def _uncertainties(stated: Stated, whole: float) -> list[Estimate]:
    """The terms other than the limit of error. Per cent is of `whole`."""
    if (standard := stated.standard_uncertainty) is not None:
        return [Estimate(standard.absolute(whole), "as stated")]
    if (expanded := stated.uncertainty) is None:
        return []
    if stated.k is None:
        # 10.3.2.2: a certificate that names no coverage factor is read as rectangular.
        return [Estimate(rectangular(expanded.absolute(whole)), f"±{_words(expanded)}, no k")]
    return [Estimate(expanded.absolute(whole) / stated.k, f"{_words(expanded)}, k = {stated.k:g}")]


def stated_uncertainty(stated: Stated | None, name: str, whole: float = 1.0) -> Estimate:
    """The standard uncertainty in the unit of the value. Per cent is of `whole`."""
    terms = _uncertainties(stated, whole) if stated else []
    if stated and (accuracy := stated.accuracy) is not None:
        terms.append(Estimate(rectangular(accuracy.absolute(whole)), f"±{_words(accuracy)}"))
    return _combined(terms, name)


def _reading_terms(meter: MeterReading, value: float) -> list[Estimate]:
    limit = (meter.offset or 0.0) + contributions.error_limit(
        value,
        meter.accuracy.relative(value) if meter.accuracy else 0.0,
        meter.range_accuracy or 0.0,
        meter.range or 0.0,
    )
    limits = [Estimate(rectangular(limit), f"±{percent(limit / abs(value))}")] if limit else []
    terms = limits + _uncertainties(meter, value)
    return [term._replace(uncertainty=term.uncertainty / abs(value)) for term in terms]


def _limit_term(limit: float, name: str) -> Estimate:
    return Estimate(rectangular(limit), f"{name} ±{percent(limit)}")


def reading_uncertainty(meter: MeterReading, value: float, name: str) -> Estimate:
    """Relative: u_UM or u_IM (equations 17 and 18)."""
    return _combined(_reading_terms(meter, value), name)


def resistance_uncertainty(resistance: ResistanceReading, name: str) -> Estimate:
    """Relative: u_R1 (equations 22 and 23), or that of an integrated instrument."""
    terms = _reading_terms(resistance, resistance.value)
    if method := resistance.volt_ampere:
        terms += [
            _limit_term(method.voltage, "voltage"),
            _limit_term(method.shunt_voltage, "shunt voltage"),
            _limit_term(method.shunt, "shunt"),
        ]
    return _combined(terms, name)


def _curve_term(channel: Channel, volts: float, angle: float) -> Estimate:
    # A phase error makes the limit linear in tan φ; a line in cos φ would overstate it severalfold.
    curve = [
        (math.tan(math.acos(point.power_factor)), point.accuracy)
        for point in channel.power.accuracy_curve
    ]
    found = interpolate(curve, abs(math.tan(angle)))
    amperes = channel.current.value
    ranges = channel.voltage.range or volts, channel.current.range or amperes
    term = _limit_term(found.value * contributions.range_ratio(volts, amperes, ranges), "curve")
    if found.covered:
        return term
    power_factor = show_number(abs(math.cos(angle)), 3)
    gap = f"the power meter's accuracy at a power factor of {power_factor}, outside its curve"
    return term._replace(lacking=(gap,))


def _terms_left_out(meter: PowerMeter) -> tuple[str, ...]:
    """What equation 19 still needs, where no limit for the power as a whole is given."""
    sizes = meter.accuracy, meter.standard_uncertainty, meter.uncertainty
    if any(size and size.value for size in sizes) or meter.range_accuracy or meter.accuracy_curve:
        return ()
    keys = ("voltage_channel", "current_channel", "phase_accuracy")
    absent = listed(f"`{key}`" for key in keys if not getattr(meter, key))
    return (f"the power meter's `accuracy`, or else its {absent}",) if absent else ()


def power_uncertainty(channel: Channel, volts: float, power: float, angle: float) -> Estimate:
    """Relative: u_PW (equations 19 and 20) for a reading of `power` at the measured `angle`.

    `volts` is what one element of the meter has across it.
    """
    meter = channel.power
    terms = _reading_terms(meter, power)
    if meter.voltage_channel is not None:
        terms.append(_limit_term(meter.voltage_channel, "voltage"))
    if meter.current_channel is not None:
        terms.append(_limit_term(meter.current_channel, "current"))
    if meter.accuracy_curve:
        terms.append(_curve_term(channel, volts, angle))
    if meter.phase_accuracy is not None:
        limit = contributions.phase_uncertainty(meter.phase_accuracy, angle)
        terms.append(_limit_term(limit, "phase"))
    found = _combined(terms, "the power reading")
    return found._replace(lacking=found.lacking or _terms_left_out(meter))
