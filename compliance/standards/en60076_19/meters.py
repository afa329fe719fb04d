"""The standard uncertainty of what a meter reads (10.4, 10.5 and 10.8)."""

import math
from typing import NamedTuple

from compliance.metrology.combination import rectangular
from compliance.metrology.interpolation import interpolate
from compliance.metrology.losses import contributions
from compliance.metrology.losses.power import reactive_power
from compliance.metrology.quantities import Dimension, Quantity, percent, show, show_number
from compliance.records.sections.loss_readings import (
    MeterReading,
    PowerMeter,
    ResistanceReading,
    Stated,
)
from compliance.records.sections.losses import Channel
from compliance.standards.en60076_19.budget import Estimate
from compliance.wording import listed


class PowerPoint(NamedTuple):
    """Where a wattmeter works."""

    power: float
    apparent: float
    angle: float
    """The actual angle φ."""
    in_watts_at: float | None = None
    """Set if it reads so little that its errors are worked in watts: the angle for equation 16."""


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


def is_specified(meter: MeterReading) -> bool:
    """Whether any term of the meter's uncertainty is stated as more than zero."""
    keys = meter.model_fields_set - {"source", "value", "range", "k"}
    terms = (getattr(meter, key) for key in keys)
    return any(term.value if isinstance(term, Quantity) else term for term in terms)


def _error_limit(meter: MeterReading, value: float) -> float:
    """In the unit of the reading (equation 17)."""
    fixed, of_reading = meter.offset or 0.0, 0.0
    if meter.accuracy and meter.accuracy.is_relative:
        of_reading = meter.accuracy.value
    elif meter.accuracy:
        fixed += meter.accuracy.value
    of_range, full_range = meter.range_accuracy or 0.0, meter.range or 0.0
    return fixed + contributions.error_limit(value, of_reading, of_range, full_range)


def _reading_terms(meter: MeterReading, value: float) -> list[Estimate]:
    limit = _error_limit(meter, value)
    limits = [Estimate(rectangular(limit), f"±{percent(limit / abs(value))}")] if limit else []
    terms = limits + _uncertainties(meter, value)
    return [term._replace(uncertainty=term.uncertainty / abs(value)) for term in terms]


def _limit_term(limit: float, name: str) -> Estimate:
    return Estimate(rectangular(limit), f"{name} ±{percent(limit)}")


def reading_uncertainty(
    meter: MeterReading, value: float, name: str, analyser: Estimate | None
) -> Estimate:
    """Relative: u_UM or u_IM (equations 17 and 18).

    `analyser` is certified as a share of U·I, which neither factor's own share can exceed.
    """
    return _combined([*_reading_terms(meter, value), *filter(None, [analyser])], name)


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


def _curve_limit(
    channel: Channel, volts: float, point: PowerPoint, angle: float
) -> tuple[float, tuple[str, ...]]:
    """The limit of error in watts by the meter's curve, and the gap if that does not reach."""
    points = channel.power.accuracy_curve
    amperes = channel.current.value
    ranges = channel.voltage.range or volts, channel.current.range or amperes
    growth = contributions.range_ratio(volts, amperes, ranges)
    lowest = min(points, key=lambda each: each.power_factor)
    circuit = point.in_watts_at
    if circuit is not None and abs(math.cos(angle)) < lowest.power_factor <= math.cos(circuit):
        # Towards a power factor of zero the limit in watts no longer grows.
        return lowest.accuracy * lowest.power_factor * point.apparent * growth, ()
    # A phase error makes the limit linear in tan φ; a line in cos φ would overstate it severalfold.
    curve = [(math.tan(math.acos(each.power_factor)), each.accuracy) for each in points]
    found = interpolate(curve, abs(math.tan(angle)))
    power_factor = show_number(abs(math.cos(angle)), 3)
    gap = f"the power meter's accuracy at a power factor of {power_factor}, outside its curve"
    return found.value * growth * abs(point.power), () if found.covered else (gap,)


def _terms_left_out(meter: PowerMeter) -> tuple[str, ...]:
    """What equation 19 still needs, where no limit for the power as a whole is given."""
    sizes = meter.accuracy, meter.standard_uncertainty, meter.uncertainty
    if any(size and size.value for size in sizes) or meter.range_accuracy or meter.accuracy_curve:
        return ()
    keys = ("voltage_channel", "current_channel", "phase_accuracy")
    absent = listed(f"`{key}`" for key in keys if not getattr(meter, key))
    return (f"the power meter's `accuracy`, or else its {absent}",) if absent else ()


def power_uncertainty(
    channel: Channel, volts: float, point: PowerPoint, angle: float, analyser: Estimate | None
) -> Estimate:
    """u_PW (equations 19 and 20) at the measured `angle`: relative, unless `point` is in watts.

    `volts` is what one element of the meter has across it, and `analyser` what its certificate
    gives as a share of the apparent power.
    """
    meter, power, in_watts = channel.power, abs(point.power), point.in_watts_at is not None

    def limit(name: str, size: float, gaps: tuple[str, ...] = ()) -> Estimate:
        words = show(size, Dimension.POWER, 3) if in_watts else percent(size / power)
        return Estimate(rectangular(size), f"{name} ±{words}".strip(), gaps)

    terms = [limit("", size)] if (size := _error_limit(meter, power)) else []
    terms += _uncertainties(meter, power)
    if meter.voltage_channel is not None:
        terms.append(limit("voltage", meter.voltage_channel * power))
    if meter.current_channel is not None:
        terms.append(limit("current", meter.current_channel * power))
    if meter.accuracy_curve:
        terms.append(limit("curve", *_curve_limit(channel, volts, point, angle)))
    if meter.phase_accuracy is not None:
        terms.append(limit("phase", meter.phase_accuracy * reactive_power(point.apparent, angle)))
    if analyser:
        basis = f"{analyser.basis}, of U·I"
        terms.append(Estimate(analyser.uncertainty * point.apparent, basis, analyser.lacking))
    found = _combined(terms, "the power reading")
    if not (found.uncertainty or power) and is_specified(meter):
        found = Estimate(0.0, "a share of a reading of zero")
    return Estimate(
        found.uncertainty if in_watts else found.uncertainty / power,
        found.basis,
        found.lacking or (() if analyser else _terms_left_out(meter)),
        in_watts=in_watts,
    )
