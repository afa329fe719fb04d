"""Any unit that a budget may use. pint reads each symbol once; the rest is arithmetic in floats."""

from __future__ import annotations

import re
from enum import Enum, auto
from functools import cache, lru_cache
from typing import TYPE_CHECKING, Any, NamedTuple, cast

from compliance.metrology.quantities import UNITS, Dimension, unit_factor

if TYPE_CHECKING:
    from pint import UnitRegistry
    from pint.util import UnitsContainer

ZERO_CELSIUS = 273.15

# pint's own list would read slips as rare units: `na` as a nanoyear, `Nm` as a count of yarn.
_PREFIXES = dict(zip("qryzafpnµm", range(-30, 0, 3), strict=True)) | {"c": -2, "d": -1, "da": 1}
_PREFIXES |= {"h": 2} | dict(zip("kMGTPEZYRQ", range(3, 31, 3), strict=True))
_DEFINITIONS = (
    *("V = [V]", "A = [A]", "s = [s]", "m = [m]", "K = [K]", "rad = []"),
    *("W = V * A", "VA = W", "var = W", "ohm = V / A", "S = A / V", "Hz = 1 / s"),
    *("C = A * s", "F = C / V", "Wb = V * s", "H = Wb / A", "T = Wb / m ** 2"),
    *("J = W * s", "N = J / m", "g = 1e-3 * N * s ** 2 / m", "L = 1e-3 * m ** 3"),
    *("Pa = N / m ** 2", "bar = 1e5 * Pa", "mmHg = 133.322387415 * Pa"),
    *("min = 60 * s", "h = 60 * min", "day = 24 * h = d", "year = 365.25 * day = yr"),
    *("month = year / 12", "percent = 0.01", "permille = 1e-3", "ppm = 1e-6", "ppb = 1e-9"),
    *("deg = 0.017453292519943295 * rad", "arcmin = deg / 60", "arcsec = arcmin / 60"),
)
# Inside a compound unit, as in ppm/°C, a degree Celsius is a difference.
_SPELLINGS = (
    *(("[°º] ?C|℃|degC|\u212a", "K"), ("[°º]", "deg"), ("′", "arcmin"), ("″", "arcsec")),
    *(("[\u03a9\u2126]|Ohm", "ohm"), (r"\u03bc|\bu(?=\w)", "µ"), ("%", "percent")),
    *(("‰", "permille"), ("[·⋅×]", "*"), ("−", "-"), ("^/", "1/"), ("²", "^2"), ("³", "^3")),
    # pint would take the s of Vs for a plural.
    *(("⁻¹", "^-1"), (r"(V|A|W|N|Pa)(s|h|m)\b", r"(\1*\2)"), (r"(\w)\((\w+\*\w)\)", r"(\1\2)")),
)
_FACTOR = r"\(?[^\W\d_]+(?:(?:\^|\*\*)-?\d(?:\.\d+)?)?\)?"
_COMPOUND = re.compile(rf"(?:1 ?/ ?)?{_FACTOR}(?:(?: ?[*/] ?| ){_FACTOR}){{0,7}}")
# The table of quantities ignores case, and would read these as Pa, seconds and hours.
_CASE_MATTERS = re.compile(r"pA|[mµμunp]?S|H")
_NAMED = ("W", "Ω", "Hz", "F", "C", "J", "H", "Pa")


class Kind(Enum):
    """What a unit says beyond its dimension."""

    OTHER = auto()
    RATIO = auto()
    ANGLE = auto()
    LEVEL = auto()
    CELSIUS = auto()


class Unit(NamedTuple):
    symbol: str
    dimension: UnitsContainer
    factor: float = 1.0
    """One of this unit in SI units; for an angle, in radians."""
    kind: Kind = Kind.OTHER

    @property
    def is_temperature(self) -> bool:
        return dict(self.dimension) == {"[K]": 1}


_KINDS = {
    Dimension.RATIO: Kind.RATIO,
    Dimension.ANGLE: Kind.ANGLE,
    Dimension.LEVEL: Kind.LEVEL,
    Dimension.TEMPERATURE: Kind.CELSIUS,
}


@cache
def _registry() -> UnitRegistry[Any]:
    from pint import UnitRegistry

    prefixes = [f"{prefix}- = 1e{power}" for prefix, power in _PREFIXES.items()]
    registry: UnitRegistry[Any] = UnitRegistry(None)
    registry.load_definitions([*prefixes, *_DEFINITIONS])
    return registry


@cache
def no_unit() -> Unit:
    from pint.util import UnitsContainer

    return Unit("", UnitsContainer())


def _parsed(symbol: str) -> Unit | None:
    from pint import PintError

    text = symbol
    for written, meant in _SPELLINGS:
        text = re.sub(written, meant, text)
    if not _COMPOUND.fullmatch(text) or not re.fullmatch(r"[^()]*(\([^()]*\)[^()]*)*", text):
        return None
    try:
        size, root = _registry().get_root_units(_registry().parse_units(text))
    except (PintError, ValueError, ArithmeticError):
        return None
    factor, kind = float(f"{size:.15g}"), Kind.OTHER
    if not 1e-60 < factor < 1e60:
        return None
    if root == _registry().Unit("rad"):
        kind = Kind.ANGLE
    elif not root.dimensionality and factor < 1:
        kind = Kind.RATIO
    return Unit(symbol, root.dimensionality, factor, kind)


@lru_cache(maxsize=1024)
def find_unit(symbol: str, any_case: bool = False) -> Unit | None:
    """The unit `symbol`, if it is one. With `any_case`, µS is a microsecond and H an hour."""
    if not symbol:
        return no_unit()
    if any_case or not _CASE_MATTERS.fullmatch(symbol):
        # The spellings of a laboratory's records, such as KV, hold in a budget too.
        for dimension, units in UNITS.items():
            if (factor := unit_factor(symbol, dimension)) is not None:
                like = _parsed(next(iter(units))) or no_unit()
                return Unit(symbol, like.dimension, factor, _KINDS.get(dimension, Kind.OTHER))
        share, per, kelvin = symbol.rpartition("/")
        if kelvin.strip() in ("K", "°C") and per and unit_factor(share, Dimension.RATIO):
            unit = _parsed("1/K")
            factor = unit_factor(share, Dimension.RATIO) or 1
            return unit and unit._replace(symbol=symbol, factor=factor)
    return _parsed(symbol)


def si_unit(dimension: UnitsContainer) -> Unit:
    """The coherent SI unit of `dimension`, by its name if it has one."""
    if not dimension:
        return no_unit()
    for symbol in _NAMED:
        if (unit := _parsed(symbol)) and unit.dimension == dimension:
            return unit
    pascal = (_parsed("Pa") or no_unit()).dimension
    spellings = []
    for pascals in (0, 1, -1):
        rest = powers_of(dimension / pascal**pascals if pascals else dimension)
        powers = [*((base, rest.get(f"[{base}]")) for base in "VAsmK"), ("Pa", pascals)]
        spellings.append([base if p == 1 else f"{base}^{p:g}" for base, p in powers if p])
    shortest = min(spellings, key=len)
    return Unit("·".join(shortest), dimension)


def powers_of(dimension: UnitsContainer) -> dict[str, float]:
    return cast("dict[str, float]", dict(dimension))


def kelvin_power(dimension: UnitsContainer) -> float:
    return powers_of(dimension).get("[K]", 0)


def without_kelvin(dimension: UnitsContainer) -> UnitsContainer:
    return dimension.remove(["[K]"]) if "[K]" in dimension else dimension
