"""Measuring systems, their components and ranges, and what happens to them."""

import math
from datetime import date
from typing import Annotated, Self

from pydantic import Field, model_validator

from compliance.metrology.limits import lies_in
from compliance.metrology.quantities import Dimension, volts
from compliance.records.fields import (
    OR_ONE,
    Count,
    Day,
    DayOrYear,
    Flag,
    Fraction,
    Frequency,
    Id,
    Keyword,
    Period,
    Positive,
    Reading,
    Scalar,
    Several,
    Span,
    Temperature,
    Text,
    Time,
    Voltage,
    measured,
)
from compliance.records.schema import Model
from compliance.records.sections.record import Polarity, Record, VoltageType
from compliance.records.syntax.tree import keyword

Rate = Annotated[float, measured(Dimension.RATE, "such as 2 /min", "positive")]
Length = Annotated[float, measured(Dimension.LENGTH, "such as 4 m", "positive")]
Band = Annotated[Span[Frequency], OR_ONE]


class Kind(Keyword):
    CONVERTING_DEVICE = "converting_device"
    TRANSMISSION_SYSTEM = "transmission_system"
    CABLE = "cable"
    INSTRUMENT = "instrument"
    CALIBRATOR = "calibrator"
    CURRENT_TRANSFORMER = "current_transformer"
    VOLTAGE_TRANSFORMER = "voltage_transformer"
    POWER_METER = "power_meter"
    RESISTANCE_METER = "resistance_meter"
    THERMOMETER = "thermometer"


PARTS_OF_A_SYSTEM = (Kind.CONVERTING_DEVICE, Kind.TRANSMISSION_SYSTEM, Kind.CABLE, Kind.INSTRUMENT)
LOSS_INSTRUMENTS = (
    Kind.CURRENT_TRANSFORMER,
    Kind.VOLTAGE_TRANSFORMER,
    Kind.POWER_METER,
    Kind.RESISTANCE_METER,
    Kind.THERMOMETER,
)


_CONTINUOUS = (
    *("continuous", "continuous_duty", "continuous_operation", "continuously", "cont."),
    *("unlimited", "dauerbetrieb", "permanent"),
)


def _operating_time(text: str, reading: Reading) -> float:
    if keyword(text) in _CONTINUOUS:
        return math.inf
    return float(measured(Dimension.TIME, "", "positive").read(text, reading))


OperatingTime = Annotated[
    float, Scalar(_operating_time, "such as 1 h, or continuous", (Dimension.TIME,))
]


class Component(Record):
    id: Id
    kind: Kind
    also: Kind | None = Field(
        None, description="For a converting device and an instrument in one: the other kind."
    )
    manufacturer: Text | None = None
    model: Text | None = None
    serial: Text | None = None
    firmware: Text | None = Field(None, description="The version of its firmware or software.")
    location: Text | None = None
    settings: Several[Id] = Field(
        (), description="Names for its low-voltage arms, stages, attenuators or channels."
    )
    manufactured: Count | None = Field(None, ge=1900, description="The year of manufacture.")
    complies_with: Several[Text] = Field((), description="Standards, such as IEC 61083-1.")
    test_interval: Period | None = Field(
        None, description="Between calibrations, for equipment that is no part of a system."
    )

    @model_validator(mode="after")
    def _is_both(self) -> Self:
        if self.also and {self.kind, self.also} != {Kind.CONVERTING_DEVICE, Kind.INSTRUMENT}:
            raise ValueError("only a converting device is `also` an instrument, or the reverse")
        return self


class Environment(Model):
    """The conditions under which the system meets the standard (4.5)."""

    temperature: Span[Temperature] | None = None
    humidity: Span[Fraction] | None = None


class Range(Model):
    """An assigned measurement range (3.4.3)."""

    id: Id
    voltage_type: VoltageType
    polarity: Polarity = Polarity.BOTH
    lowest: Voltage = Field(alias="from", description="The lower limit.")
    highest: Voltage = Field(alias="to", description="The upper limit.")
    frequency: Band | None = Field(
        None, description="AC and ripple: the fundamental frequency, or [lowest, highest]."
    )
    time_constant: Time | None = Field(None, description="DC: of the whole system.")
    transient_rise_time: Time | None = Field(
        None, description="DC: of the voltage drop, if the range serves pollution tests."
    )
    direct_voltage: Voltage | None = Field(
        None, description="Ripple: the lowest mean direct voltage at which it is measured."
    )
    epoch: Span[Time] | None = Field(
        None, description="Impulses: the nominal epoch, in T1, Tc or Tp."
    )
    t2_max: Time | None = Field(None, description="Impulses: the longest time to half-value.")
    chopping: Span[Time] | None = Field(
        None, description="Lightning: the times to chopping, if it serves tail-chopped impulses."
    )
    rated_voltage: Voltage | None = Field(
        None, description="For this type of voltage; empty for the system's."
    )
    settings: Several[Id] = Field((), description="The settings of the components that it uses.")
    set_ratio: Positive | None = Field(
        None, description="The ratio that is set in an instrument which shows the high voltage."
    )
    valid_from: Day | None = Field(None, description="The first day of this range.")
    valid_until: Day | None = Field(None, description="The last day of this range.")

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        if self.lowest >= self.highest:
            raise ValueError("the range is reversed or empty: `from` must be below `to`")
        if self.valid_from and self.valid_until and self.valid_until < self.valid_from:
            raise ValueError("the period is reversed: `valid_until` is before `valid_from`")
        return self

    @property
    def span(self) -> tuple[float, float]:
        return self.lowest, self.highest

    @property
    def span_text(self) -> str:
        return f"{volts(self.lowest)} to {volts(self.highest)}"

    @property
    def polarities(self) -> Polarity:
        """The polarity that must be proven; one that AC or ripple names means nothing."""
        return self.polarity if self.voltage_type.has_polarity else Polarity.BOTH

    def holds(self, voltage: float, tolerance: float = 0) -> bool:
        return lies_in(voltage, self.span, tolerance)

    def is_valid_on(self, day: date) -> bool:
        return (self.valid_from or day) <= day <= (self.valid_until or day)


class SystemClass(Keyword):
    APPROVED = "approved"
    REFERENCE = "reference"


class System(Record):
    id: Id
    system_class: SystemClass = Field(alias="class")
    description: Text | None = None
    in_service: DayOrYear | None = Field(
        None, description="The day on which it entered service, or the year."
    )
    components: Several[Id] = Field((), description="Those with which it entered service.")
    rated_voltage: Voltage | None = None
    operating_time: OperatingTime | None = Field(None, description="DC and AC: the assigned time.")
    application_rate: Rate | None = Field(None, description="Impulses: the highest rate.")
    environment: Environment | None = None
    min_clearance: Length | None = Field(None, description="To earthed or live structures.")
    test_interval: Period | None = Field(None, description="Between performance tests.")
    check_interval: Period | None = Field(None, description="Between performance checks.")
    national_regulation: Text | None = Field(
        None, description="A reference system: the regulation that sets its interval."
    )
    ranges: tuple[Range, ...] = ()

    def first_day(self, range_: Range | None = None, unless_stated: date = date.min) -> date:
        """The first day in service of the system, or of one of its ranges."""
        first = max(self.in_service or unless_stated, (range_ and range_.valid_from) or date.min)
        return first if type(first) is date else date(first.year, first.month, first.day)

    def rating(self, range_: Range) -> float | None:
        """The rated operating voltage for the range's type of voltage (3.4.2)."""
        alike = (r.rated_voltage for r in self.ranges if r.voltage_type is range_.voltage_type)
        return range_.rated_voltage or self.rated_voltage or max(filter(None, alike), default=None)

    def ranges_on(self, day: date) -> list[Range]:
        return [range_ for range_ in self.ranges if range_.is_valid_on(day)]

    def ranges_meant(self, name: str | None, day: date) -> list[Range]:
        """The range that a record names, or else those that the system had on its day."""
        if name is not None:
            return [range_ for range_ in self.ranges if range_.id == name]
        return self.ranges_on(day) or list(self.ranges)


class EventKind(Keyword):
    MINOR_REPAIR = "minor_repair"
    MAJOR_REPAIR = "major_repair"
    COMPONENT_REPLACED = "component_replaced"
    ARRANGEMENT_CHANGE = "arrangement_change"
    INVESTIGATION = "investigation"
    WITHDRAWN = "withdrawn"
    RETURNED_TO_SERVICE = "returned_to_service"


class Event(Record):
    system: Id
    date: Day
    kind: EventKind
    component: Id | None = Field(None, description="A repair: the component that was repaired.")
    removed: Id | None = Field(None, description="component_replaced: the one taken out.")
    installed: Id | None = Field(None, description="component_replaced: the one put in.")
    equivalent: Flag = Field(False, description="The new instrument or cable is equivalent.")
    document: Text | None = None
    operator: Text | None = Field(None, description="The person who did the work.")

    @model_validator(mode="after")
    def _names_components(self) -> Self:
        if self.kind is EventKind.COMPONENT_REPLACED:
            if not (self.removed and self.installed):
                raise ValueError("a replacement names the components `removed` and `installed`")
        elif self.removed or self.installed:
            raise ValueError("only a component_replaced event has `removed` and `installed`")
        if self.component and self.kind not in (EventKind.MINOR_REPAIR, EventKind.MAJOR_REPAIR):
            raise ValueError("only a repair names a `component`")
        return self
