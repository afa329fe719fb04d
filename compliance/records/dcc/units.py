r"""The units of D-SI, such as `\kilo\volt` and `\volt\volt\tothe{-1}`."""

import re
from enum import StrEnum
from functools import lru_cache
from typing import NamedTuple

from compliance.metrology.quantities import Dimension, unit_factor


class Nature(StrEnum):
    """What a unit measures, as far as a record cares."""

    NUMBER = "a plain number"
    RELATIVE = "a relative value"
    VOLTAGE = "a voltage"
    CURRENT = "a current"
    POWER = "a power"
    RESISTANCE = "a resistance"
    TEMPERATURE = "a temperature"
    TIME = "a time"
    OTHER = "another kind of quantity"


class CertificateUnit(NamedTuple):
    symbol: str
    nature: Nature
    factor: float = 1.0
    """One of this unit in the coherent SI unit; temperatures are taken as differences."""


_PREFIXES = {
    "femto": ("f", -15), "pico": ("p", -12), "nano": ("n", -9), "micro": ("µ", -6),
    "milli": ("m", -3), "centi": ("c", -2), "deci": ("d", -1), "deca": ("da", 1),
    "hecto": ("h", 2), "kilo": ("k", 3), "mega": ("M", 6), "giga": ("G", 9), "tera": ("T", 12),
}  # fmt: skip
# Each has its symbol, its size, and its powers of kg, m, s, A and K.
_UNITS: dict[str, tuple[str, float, tuple[int, ...]]] = {
    "one": ("", 1, (0, 0, 0, 0, 0)),
    "percent": ("%", 1e-2, (0, 0, 0, 0, 0)),
    "ppm": ("ppm", 1e-6, (0, 0, 0, 0, 0)),
    "gram": ("g", 1e-3, (1, 0, 0, 0, 0)),
    "metre": ("m", 1, (0, 1, 0, 0, 0)),
    "second": ("s", 1, (0, 0, 1, 0, 0)),
    "minute": ("min", 60, (0, 0, 1, 0, 0)),
    "hour": ("h", 3600, (0, 0, 1, 0, 0)),
    "hertz": ("Hz", 1, (0, 0, -1, 0, 0)),
    "ampere": ("A", 1, (0, 0, 0, 1, 0)),
    "kelvin": ("K", 1, (0, 0, 0, 0, 1)),
    "degreecelsius": ("°C", 1, (0, 0, 0, 0, 1)),
    "pascal": ("Pa", 1, (1, -1, -2, 0, 0)),
    "watt": ("W", 1, (1, 2, -3, 0, 0)),
    "volt": ("V", 1, (1, 2, -3, -1, 0)),
    "ohm": ("Ω", 1, (1, 2, -3, -2, 0)),
    "farad": ("F", 1, (-1, -2, 4, 2, 0)),
}
_NATURES = {
    _UNITS[name][2]: nature
    for name, nature in {
        "volt": Nature.VOLTAGE,
        "ampere": Nature.CURRENT,
        "watt": Nature.POWER,
        "ohm": Nature.RESISTANCE,
        "kelvin": Nature.TEMPERATURE,
        "second": Nature.TIME,
    }.items()
}
_SYMBOLIC = {
    Dimension.RATIO: Nature.RELATIVE,
    Dimension.VOLTAGE: Nature.VOLTAGE,
    Dimension.CURRENT: Nature.CURRENT,
    Dimension.POWER: Nature.POWER,
    Dimension.RESISTANCE: Nature.RESISTANCE,
    Dimension.TIME: Nature.TIME,
    Dimension.TEMPERATURE: Nature.TEMPERATURE,
    Dimension.TEMPERATURE_DIFFERENCE: Nature.TEMPERATURE,
}
_TERM = re.compile(
    rf"(?P<per>\\per(?=\\))?\\(?:(?P<prefix>{'|'.join(_PREFIXES)})\\?)?(?P<name>{'|'.join(_UNITS)})"
    r"(?:\\tothe\{(?P<power>[-+]?[0-9])\})?"
)
_LONGEST = 120


def _in_symbols(text: str) -> CertificateUnit:
    """A unit outside D-SI, which starts with `|`, or one that a generator left as a symbol."""
    symbol = text.removeprefix("|")
    if symbol in ("1", "V/V"):
        return CertificateUnit("", Nature.NUMBER)
    for dimension, nature in _SYMBOLIC.items():
        if factor := unit_factor(symbol, dimension):
            return CertificateUnit(symbol, nature, factor)
    return CertificateUnit(symbol[:_LONGEST], Nature.OTHER)


@lru_cache(maxsize=256)
def read_unit(text: str) -> CertificateUnit:
    """A unit that is not understood is no error: its result is listed, but cannot be recorded."""
    spelt = text.lower().replace("meter", "metre")
    terms = list(_TERM.finditer(spelt[:_LONGEST]))
    if not terms or "".join(term[0] for term in terms) != spelt:
        return _in_symbols(text)
    symbols, size, decades, sign = [], 1.0, 0, 1
    powers = _UNITS["one"][2]
    for term in terms:
        sign = -1 if term["per"] else sign  # All that follows \per divides.
        power = sign * int(term["power"] or 1)
        prefix, exponent = _PREFIXES.get(term["prefix"], ("", 0))
        symbol, own_size, own_powers = _UNITS[term["name"]]
        symbols.append(prefix + symbol + (f"^{power}" if power != 1 else ""))
        size, decades = size * own_size**power, decades + exponent * power
        powers = tuple(sum_ + own * power for sum_, own in zip(powers, own_powers, strict=True))
    factor = size * float(f"1e{decades}")
    nature = _NATURES.get(powers, Nature.OTHER)
    if not any(powers) and factor < 1:
        nature = Nature.RELATIVE
    elif not any(powers) and {term["name"] for term in terms} <= {"one", "volt"}:
        nature = Nature.NUMBER
    symbol = re.sub(r"·([^·]+)\^-1\b", r"/\1", "·".join(filter(None, symbols)))
    if factor == 1 and len(terms) > 2:  # As the volt is written in base units.
        symbol = next((own for own, _, its in _UNITS.values() if its == powers), symbol)
    return CertificateUnit(symbol, nature if 1e-30 < factor < 1e30 else Nature.OTHER, factor)
