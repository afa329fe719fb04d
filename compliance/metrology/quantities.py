"""Numbers with units: the table of units, and how a quantity is read and shown.

Values are held in SI units, except that a temperature is in °C, a ratio is a plain fraction
(1 % is 0.01) and a rate is per second.
"""

import math
import re
from enum import StrEnum
from functools import lru_cache
from typing import Literal, NamedTuple

DecimalMark = Literal["point", "comma"]


class Dimension(StrEnum):
    NUMBER = "plain number"
    RATIO = "relative value"
    VOLTAGE = "voltage"
    CURRENT = "current"
    POWER = "power"
    APPARENT_POWER = "apparent power"
    RESISTANCE = "resistance"
    TIME = "time"
    FREQUENCY = "frequency"
    RATE = "rate"
    LENGTH = "length"
    TEMPERATURE = "temperature"
    TEMPERATURE_DIFFERENCE = "temperature difference"
    PRESSURE = "pressure"
    ANGLE = "angle"
    LEVEL = "level"


class Quantity(NamedTuple):
    value: float
    dimension: Dimension

    @property
    def is_relative(self) -> bool:
        return self.dimension is Dimension.RATIO

    def absolute(self, of: float) -> float:
        """The value in the unit of `of`; a relative value is taken of it."""
        return self.value * abs(of) if self.is_relative else self.value

    def relative(self, to: float) -> float:
        """The value as a fraction of `to`."""
        return self.value if self.is_relative else self.value / abs(to)


class AmbiguousNumberError(ValueError):
    """The number reads one way with a decimal comma and another with a decimal point."""


_PREFIXES = {"p": -12, "n": -9, "µ": -6, "m": -3, "c": -2, "": 0, "h": 2, "k": 3, "M": 6, "G": 9}


def _prefixed(symbol: str, prefixes: str) -> dict[str, float]:
    return {p + symbol: float(f"1e{_PREFIXES[p]}") for p in ["", *prefixes]}


UNITS: dict[Dimension, dict[str, float]] = {
    Dimension.NUMBER: {"": 1.0},
    Dimension.RATIO: {"%": 1e-2, "‰": 1e-3, "ppm": 1e-6, "µV/V": 1e-6, "mV/V": 1e-3},
    Dimension.VOLTAGE: _prefixed("V", "kMmµ"),
    Dimension.CURRENT: _prefixed("A", "kmµ"),
    Dimension.POWER: _prefixed("W", "kMm"),
    Dimension.APPARENT_POWER: _prefixed("VA", "kM"),
    Dimension.RESISTANCE: _prefixed("Ω", "mµkMG") | _prefixed("ohm", "mµkMG"),
    Dimension.TIME: _prefixed("s", "mµnp") | {"min": 60.0, "h": 3600.0},
    Dimension.FREQUENCY: _prefixed("Hz", "kMG"),
    Dimension.RATE: {"/min": 1 / 60, "/s": 1.0, "/h": 1 / 3600},
    Dimension.LENGTH: _prefixed("m", "cm"),
    Dimension.TEMPERATURE: {"°C": 1.0, "degC": 1.0},
    Dimension.TEMPERATURE_DIFFERENCE: {"K": 1.0},
    Dimension.PRESSURE: _prefixed("Pa", "hk") | {"mbar": 100.0},
    Dimension.ANGLE: _prefixed("rad", "cmµ")
    | dict.fromkeys(["min", "'", "′", "arcmin", "minutes"], math.pi / 10800)
    | dict.fromkeys(["°", "deg", "degrees"], math.pi / 180),
    Dimension.LEVEL: {"dB": 1.0},
}

# Greek mu, the ohm, ordinal and minus signs, and the fixed spaces, as people type them.
_LOOKALIKES = str.maketrans(
    {"\u03bc": "µ", "\u2126": "Ω", "º": "°", "℃": "°C", "−": "-", "–": "-"}
    | dict.fromkeys("\u00a0\u2007\u2009\u202f\t", " ")
)
_QUANTITY = re.compile(
    r"(?:±|\+/?-)? *(?P<sign>[-+]?) *(?P<digits>(?:[0-9]|[.,][0-9])(?:[0-9.,]|[ '’](?=[0-9]{3}))*)"
    r"(?:[eE](?P<exponent>[-+]?[0-9]{1,4}))? *(?P<unit>.*)"
)
_GROUPED = {mark: re.compile(rf"[1-9][0-9]{{0,2}}(?:[{mark}][0-9]{{3}})+") for mark in ",."}
# Far outside any measurement, and small enough that squares and fourth powers stay finite.
_LARGEST, _SMALLEST = 1e30, 1e-30


def plain_digits(digits: str, decimal: DecimalMark | None) -> str:
    """`digits` without thousands separators and with a decimal point."""
    digits = re.sub("[ '’]", "", digits)
    if "," in digits and "." in digits:
        mark, separator = (",", ".") if digits.rfind(",") > digits.rfind(".") else (".", ",")
        whole, _, fraction = digits.rpartition(mark)
        if not _GROUPED[separator].fullmatch(whole):
            raise ValueError(f"'{digits}' is not a number")
        return f"{whole.replace(separator, '')}.{fraction}"
    if _GROUPED[","].fullmatch(digits):
        if decimal == "point" or digits.count(",") > 1:
            return digits.replace(",", "")
        if decimal is None:
            raise AmbiguousNumberError(
                f"'{digits}' is ambiguous: it may be {digits.replace(',', '.')} "
                f"or {digits.replace(',', '')}"
            )
    elif decimal == "comma" and _GROUPED["."].fullmatch(digits):
        raise AmbiguousNumberError(
            f"'{digits}' is ambiguous beside decimal commas: it may be "
            f"{digits.replace('.', ',')} or {digits.replace('.', '')}"
        )
    return digits.replace(",", ".")


def _fold(unit: str) -> str:
    """`unit` without the differences of case that carry no meaning; m and M stay apart."""
    unit = unit.replace(" ", "")
    if len(unit) > 1 and unit[0] in "mM" and unit.lower() not in ("min", "minutes", "mbar"):
        return unit[0] + unit[1:].lower()
    return re.sub("^u", "µ", unit.lower())


_FOLDED = {
    dimension: {_fold(unit): factor for unit, factor in units.items()}
    for dimension, units in UNITS.items()
}


def unit_factor(unit: str, dimension: Dimension) -> float | None:
    """What one `unit` is in the dimension's own unit, or None if it is no unit of `dimension`."""
    return _FOLDED[dimension].get(_fold(unit.translate(_LOOKALIKES)))


def _scaled(number: str, exponent: int, factor: float) -> float:
    # Shifting the decimal exponent keeps 0.84 µs and 840 ns the same float.
    power = round(math.log10(factor))
    if factor == float(f"1e{power}"):
        return float(f"{number}e{exponent + power}")
    return float(f"{number}e{exponent}") * factor


def _expectation(dimensions: tuple[Dimension, ...]) -> str:
    return " or ".join(
        f"a {dimension}"
        + ("" if dimension is Dimension.NUMBER else f" in {', '.join([*UNITS[dimension]][:4])}")
        for dimension in dimensions
    )


@lru_cache(maxsize=8192)
def parse_quantity(
    text: str, *dimensions: Dimension, decimal: DecimalMark | None = None
) -> Quantity:
    """Read `500 kV`, `0,8 %` or `±1.2us` as the first of `dimensions` that has its unit."""
    match = _QUANTITY.fullmatch(text.translate(_LOOKALIKES).strip())
    if match is None:
        raise ValueError(f"'{text}' is not a finite number: expected {_expectation(dimensions)}")
    unit = match["unit"]
    for dimension in dimensions:
        if (factor := _FOLDED[dimension].get(_fold(unit))) is not None:
            break
    else:
        cause = f"has the unit '{unit}'" if unit else "has no unit"
        raise ValueError(f"'{text}' {cause}: expected {_expectation(dimensions)}")
    number = match["sign"] + plain_digits(match["digits"], decimal)
    try:
        value = _scaled(number, int(match["exponent"] or 0), factor)
    except ValueError:
        raise ValueError(f"'{text}' is not a number") from None
    if abs(value) > _LARGEST or 0 < abs(value) < _SMALLEST:
        raise ValueError(f"'{text}' is out of range")
    return Quantity(value, dimension)


_SHOWN_IN = {
    Dimension.RATIO: ["%"],
    Dimension.VOLTAGE: ["kV", "V", "mV"],
    Dimension.CURRENT: ["A", "mA"],
    Dimension.POWER: ["kW", "W"],
    Dimension.RESISTANCE: ["MΩ", "kΩ", "Ω", "mΩ"],
    Dimension.FREQUENCY: ["MHz", "kHz", "Hz"],
    Dimension.ANGLE: ["crad"],
}
# Impulse times are spoken of in µs up to 10 ms, response times in ns and time constants in s.
_TIME_UNITS = [(3600, "h"), (60, "min"), (0.01, "s"), (4e-7, "µs"), (0, "ns")]


def show_number(value: float, digits: int = 4) -> str:
    """`value` to `digits` significant figures, without an exponent or trailing zeros."""
    if value == 0 or not math.isfinite(value):
        return f"{abs(value):g}"
    decimals = min(max(digits - 1 - math.floor(math.log10(abs(value))), 0), 15)
    text = f"{value:.{decimals}f}"
    return text.rstrip("0").rstrip(".") if decimals else text


@lru_cache(maxsize=4096)
def show(value: float, dimension: Dimension, digits: int = 4, *, signed: bool = False) -> str:
    """`value` in the unit that an engineer would use, rounded for display."""
    units = UNITS[dimension]
    if dimension is Dimension.TIME:
        unit = next(unit for start, unit in _TIME_UNITS if abs(value) >= start)
    else:
        choices = _SHOWN_IN.get(dimension) or [next(iter(units))]
        unit = next((unit for unit in choices if abs(value) >= units[unit]), choices[-1])
    sign = "+" if signed and value > 0 else ""
    return f"{sign}{show_number(value / units[unit], digits)} {unit}".rstrip()


def percent(fraction: float, digits: int = 3, *, signed: bool = False) -> str:
    return show(fraction, Dimension.RATIO, digits, signed=signed)


def volts(value: float) -> str:
    return show(value, Dimension.VOLTAGE, 5)


def seconds(value: float, digits: int = 4) -> str:
    return show(value, Dimension.TIME, digits)


def microseconds(value: float, digits: int = 2) -> str:
    """Show a time in µs, so that an error can be read beside its impulse time."""
    return f"{show_number(value * 1e6, digits)} µs"


def hertz(value: float) -> str:
    return show(value, Dimension.FREQUENCY)
