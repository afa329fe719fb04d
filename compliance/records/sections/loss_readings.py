"""What a loss measurement's meters read, and how well (EN 60076-19, 10.4 to 10.8)."""

from typing import Annotated, Any, Self

from pydantic import AfterValidator, Field, model_validator

from compliance.metrology.quantities import Dimension, Quantity
from compliance.records.fields import (
    Fraction,
    Positive,
    Scalar,
    Temperature,
    Voltage,
    either,
    measured,
)
from compliance.records.schema import Model
from compliance.records.sections.coverage_factors import StatedK

# Wider than any winding under test, and clear of the pole of the resistance law at −225 °C.
_WINDING_TEMPERATURES = (-100.0, 400.0)


def _power_factor(value: float) -> float:
    if value > 1:
        raise ValueError("a power factor cannot be more than 1")
    return value


def _winding_temperature(value: float) -> float:
    lowest, highest = _WINDING_TEMPERATURES
    if not lowest <= value <= highest:
        raise ValueError(f"a winding's temperature lies between {lowest:g} °C and {highest:g} °C")
    return value


def _size_of(dimension: Dimension, hint: str) -> Scalar:
    return either(Dimension.RATIO, dimension, hint=hint)


Current = Annotated[float, measured(Dimension.CURRENT, "such as 216.5 A", "positive")]
Power = Annotated[float, measured(Dimension.POWER, "such as 270 kW", "positive")]
SignedPower = Annotated[float, measured(Dimension.POWER, "such as 6.625 W")]
Resistance = Annotated[float, measured(Dimension.RESISTANCE, "such as 0.85 Ω", "positive")]
AngleLimit = Annotated[float, measured(Dimension.ANGLE, "such as 5 min", "not_negative")]
PowerFactor = Annotated[Positive, AfterValidator(_power_factor)]
WindingTemperature = Annotated[Temperature, AfterValidator(_winding_temperature)]

_VoltageSize = Annotated[Quantity, _size_of(Dimension.VOLTAGE, "such as 0.18 % or 0.1 V")]
_CurrentSize = Annotated[Quantity, _size_of(Dimension.CURRENT, "such as 0.21 % or 5 mA")]
_PowerSize = Annotated[Quantity, _size_of(Dimension.POWER, "such as 0.91 % or 0.06 W")]
_ResistanceSize = Annotated[Quantity, _size_of(Dimension.RESISTANCE, "such as 0.1 % or 1 mΩ")]
_Kelvin = Annotated[
    Quantity, either(Dimension.TEMPERATURE_DIFFERENCE, Dimension.TEMPERATURE, hint="such as 1 K")
]

ACCURACY = "A limit of error, taken as rectangular."
STANDARD = "A standard uncertainty."
EXPANDED = "An expanded uncertainty; without `k` it is taken as a limit of error."


class Stated(Model):
    """How well a value is known. Terms that are given together add in quadrature."""

    accuracy: Quantity | None = None
    standard_uncertainty: Quantity | None = None
    uncertainty: Quantity | None = None
    k: StatedK | None = Field(None, description="The coverage factor of `uncertainty`.")

    @model_validator(mode="after")
    def _k_has_its_uncertainty(self) -> Self:
        if self.k is not None and self.uncertainty is None:
            raise ValueError("`k` belongs to an `uncertainty`, and none is given")
        if self.standard_uncertainty is not None and self.uncertainty is not None:
            raise ValueError("give `standard_uncertainty` or `uncertainty`, not both")
        return self


class MeterReading(Stated):
    """A digital instrument's reading (10.4)."""

    range: float | None = None
    range_accuracy: Fraction | None = Field(
        None, description="The part of the limit of error that is a share of `range`."
    )
    offset: float | None = None

    @model_validator(mode="after")
    def _range_is_known(self) -> Self:
        if self.range_accuracy is not None and self.range is None:
            raise ValueError("`range_accuracy` needs the `range` that it is a share of")
        return self


class BareReading(Model):
    """A reading that may be written as its value alone, where its meter is described elsewhere."""

    @model_validator(mode="before")
    @classmethod
    def _value_alone(cls, data: Any) -> Any:
        return {"value": data} if isinstance(data, str) else data


class Voltmeter(MeterReading):
    value: Voltage | None = Field(None, description="What it typically reads.")
    accuracy: _VoltageSize | None = Field(None, description=ACCURACY)
    standard_uncertainty: _VoltageSize | None = Field(None, description=STANDARD)
    uncertainty: _VoltageSize | None = Field(None, description=EXPANDED)
    range: Voltage | None = None
    offset: Voltage | None = Field(None, description="A fixed part of the limit of error.")


class VoltageReading(Voltmeter, BareReading):
    value: Voltage


class Ammeter(MeterReading):
    value: Current | None = Field(None, description="What it typically reads.")
    accuracy: _CurrentSize | None = Field(None, description=ACCURACY)
    standard_uncertainty: _CurrentSize | None = Field(None, description=STANDARD)
    uncertainty: _CurrentSize | None = Field(None, description=EXPANDED)
    range: Current | None = None
    offset: Current | None = Field(None, description="A fixed part of the limit of error.")


class CurrentReading(Ammeter, BareReading):
    value: Current


class CurvePoint(Model):
    power_factor: PowerFactor
    accuracy: Fraction = Field(description="The limit of error, as a share of the power.")


class PowerMeter(MeterReading):
    """The terms of a power meter's specification (10.5)."""

    accuracy: _PowerSize | None = Field(None, description=ACCURACY)
    standard_uncertainty: _PowerSize | None = Field(None, description=STANDARD)
    uncertainty: _PowerSize | None = Field(None, description=EXPANDED)
    range: Power | None = None
    offset: Power | None = Field(None, description="A fixed part of the limit of error.")
    voltage_channel: Fraction | None = Field(None, description="That channel's limit of error.")
    current_channel: Fraction | None = Field(None, description="That channel's limit of error.")
    phase_accuracy: AngleLimit | None = Field(
        None, description="The limit of the meter's own phase displacement."
    )
    accuracy_curve: tuple[CurvePoint, ...] = Field(
        (), description="Limits of error against power factor, at the full ranges."
    )

    @model_validator(mode="after")
    def _curve_is_a_function(self) -> Self:
        if len({point.power_factor for point in self.accuracy_curve}) < len(self.accuracy_curve):
            raise ValueError("`accuracy_curve` gives the same power factor twice")
        return self


class PowerReading(PowerMeter, BareReading):
    value: SignedPower


class StatedLoss(Stated):
    value: Power
    accuracy: _PowerSize | None = Field(None, description=ACCURACY)
    standard_uncertainty: _PowerSize | None = Field(None, description=STANDARD)
    uncertainty: _PowerSize | None = Field(None, description=EXPANDED)


class StatedTemperature(Stated):
    value: WindingTemperature
    accuracy: _Kelvin | None = Field(None, description=ACCURACY)
    standard_uncertainty: _Kelvin | None = Field(None, description=STANDARD)
    uncertainty: _Kelvin | None = Field(None, description=EXPANDED)


class VoltAmpere(Model):
    """The limits of error of a resistance measured by the volt-ampere method (10.8)."""

    voltage: Fraction = Field(description="Of the voltage across the winding.")
    shunt_voltage: Fraction = Field(description="Of the voltage across the shunt.")
    shunt: Fraction = Field(description="The shunt's class.")


class ResistanceReading(MeterReading):
    value: Resistance
    accuracy: _ResistanceSize | None = Field(None, description=ACCURACY)
    standard_uncertainty: _ResistanceSize | None = Field(None, description=STANDARD)
    uncertainty: _ResistanceSize | None = Field(None, description=EXPANDED)
    range: Resistance | None = None
    offset: Resistance | None = Field(None, description="A fixed part of the limit of error.")
    volt_ampere: VoltAmpere | None = None
