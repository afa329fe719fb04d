"""What the heading of a column says: whether it is time, and in which unit."""

import re
from typing import NamedTuple

from compliance.metrology.quantities import Dimension, parse_quantity, unit_factor

_TIME_WORDS = {"t", "time", "times", "zeit", "temps", "tiempo", "tempo", "tijd", "czas", "tid"}
_INDEX_WORDS = {"index", "idx", "sequence", "sample", "samples", "point", "points", "no", "nr", "n"}
_PREFIX_WORDS = {"pico": "p", "piko": "p", "nano": "n", "micro": "µ", "mikro": "µ", "milli": "m"}
_PREFIX_WORDS |= {"kilo": "k", "mega": "M"}
_SPELT = re.compile(
    rf"({'|'.join(_PREFIX_WORDS)}|[pnuµμmk]?)(?:(secs?|seconds?|sek|sekunden?|secondes?)|volts?)",
    re.IGNORECASE,
)
_BRACKETED = re.compile(r"[(\[{<]([^()\[\]{}<>]*)[)\]}>]")
_WORD = re.compile(r"[^\W\d_]+")
# Looks like a unit, but is none that a trace can have: a lost µ, a scaled unit, another quantity.
_FOREIGN = re.compile(
    r".*[^\w\s][sV]|.{1,2}[sV]|.*\d.*\s[sV]|.?Hz|dB\w*|%|div|counts?|lsb|codes?|digits?|raw|adc"
    r"|p\.?u\.?|a\.u\.?|arb\b.*|.?[VA] ?/ ?(div|.?[sVA])",
    re.IGNORECASE,
)
# The kind of value that a unit may be followed by, as in kVpk and `A rms`.
_KIND_OF_VALUE = re.compile(r"(?<=[VA])[ _]?(?i:dc|ac|pk?|pp|peak|rms|eff)$")
_LONG_TIMES = {"min": 60.0, "mins": 60.0, "minutes": 60.0, "h": 3600.0, "hours": 3600.0}
_MULTIPLIER = re.compile(r"[x×*] ?(1e[-+−]?\d+|10(\^[-+−]?\d+|00+|[⁻³⁶⁹]+))", re.IGNORECASE)
_LOST_PREFIX = re.compile(r"[?\ufffd]+[sV]\b")
_OTHER_UNIT = re.compile(
    r"[kKMGm]?(Hz|HZ|hz|N|Nm|W|VA|var|J|Pa|bar|Ω|[Oo]hms?|rad)|hPa|[pnµμum][CFHT]|[µμumck]?m|k?g|K"
    r"|°[CF]?|dB\w*|psi|rpm|\S+/([mc]?m|s\^?[2²]|√?Hz)"
    r"|(?i:(kilo|mega|milli)?(hertz|newtons?|watts?|pascals?|joules?|coulombs?|met(er|re)s?)"
    r"|deg(rees?)? ?[CF]?|celsius|kelvin|decibels?|(micro)?strain)"
)
_OTHER_QUANTITY = re.compile(
    r"freq|frequency|frequenz|fréquence|frecuencia|wavelength|distance|position|displacement|force"
    r"|kraft|temperature?|pressure|druck|humidity|acceleration|strain|torque|power|leistung|gain"
    r"|impedance|resistance|charge"
)
_VOLTAGE_OR_CURRENT = re.compile(r"(?i)volt|spannung|current|strom|phase|^[UVI](?![a-z])")
_NOT_UNITS = {"rms", "abs", "pos", "rev", "env", "dev"}


class AxisUnit(NamedTuple):
    symbol: str
    """s, V or A; or the text that is not understood."""
    factor: float | None
    is_other_quantity: bool = False
    """Whether it is known to be neither a time, nor a voltage, nor a current."""


def _words(label: str) -> list[str]:
    return _WORD.findall(re.sub("(?<=[a-z]{2})(?=[A-Z])", " ", label))


def names_time(label: str) -> bool:
    unit = unit_in(label)
    is_seconds = unit is not None and unit.symbol == "s"
    words = {word.lower() for word in _words(_BRACKETED.sub("", label))}
    return is_seconds or (bool(words & _TIME_WORDS) and not (unit and unit.factor))


def names_axis(label: str) -> bool:
    """Whether a heading is that of the horizontal axis, whatever that holds."""
    return re.match(r"(?i)x[-_ ]?(values?|axis)\b", label) is not None


def other_quantity(label: str) -> AxisUnit | None:
    """What a heading such as `Freq.` or `Force 2` names, which no trace holds."""
    words = _words(_BRACKETED.sub("", label))
    is_other = len(words) == 1 and _OTHER_QUANTITY.fullmatch(words[0].lower())
    return AxisUnit(words[0], None, True) if is_other else None


def names_index(label: str) -> bool:
    words = {word.lower() for word in _words(_BRACKETED.sub("", label))}
    return bool(words) and words <= _INDEX_WORDS | {"x", "number", "data"} and words != {"x"}


def plain_unit(text: str) -> AxisUnit | None:
    """The unit that `text` is, written as a symbol or spelt out."""
    text = text.strip().replace("Âµ", "µ").replace("Î¼", "µ")
    if match := _SPELT.fullmatch(text):
        text = _PREFIX_WORDS.get(match[1].lower(), match[1]) + ("s" if match[2] else "V")
    for symbol, dimension in (("s", Dimension.TIME), ("V", Dimension.VOLTAGE)):
        if text[-1:].lower() == symbol.lower() and (factor := unit_factor(text, dimension)):
            return AxisUnit(symbol, factor)
    return None


def stated_unit(text: str) -> AxisUnit | None:
    """The unit in a place that is meant for one, such as brackets or a setting."""
    if re.fullmatch("[kmµμuM]?V|[kmµμu]?A", bare := _KIND_OF_VALUE.sub("", text := text.strip())):
        text = bare
    if unit := plain_unit(text):
        return unit
    if factor := unit_factor(re.sub("(?i)amp(s|[eè]res?)?$", "A", text), Dimension.CURRENT):
        return AxisUnit("A", factor)
    if _OTHER_UNIT.fullmatch(text):
        return AxisUnit(text, None, True)
    try:
        value, dimension = parse_quantity(text.lstrip("x×* "), Dimension.TIME, Dimension.VOLTAGE)
    except ValueError:
        is_foreign = _FOREIGN.fullmatch(text) and text.lower() not in _NOT_UNITS
        return AxisUnit(text, None) if is_foreign else None
    # (10 ns) may be what a 1 stands for, but (5 V) is more often the range: neither is taken.
    return AxisUnit(text, None) if dimension is Dimension.TIME and value else None


def declared_unit(text: str) -> AxisUnit | None:
    """The unit in a field that can hold nothing else, so that no text there is passed over."""
    if (text := text.strip()).lower() in ("", "-", "none", "voltage", "time"):
        return None
    if text.lower() in _LONG_TIMES:
        return AxisUnit("s", _LONG_TIMES[text.lower()])
    return stated_unit(text) or AxisUnit(text[:40], None)


def is_unit(label: str) -> bool:
    """Whether a heading is a unit and nothing else, as in a row of units."""
    unit = unit_in(label) if _BRACKETED.fullmatch(label) else stated_unit(label)
    if unit and unit.is_other_quantity and len(label) == 1:
        return False  # Channels are named N and W too.
    return unit is not None and (unit.factor is not None or not re.search(r"\d", label))


def unit_in(label: str) -> AxisUnit | None:
    """The unit in a heading such as `Time (ms)`, `U/kV`, `C1 in V`, `CH1_mV` or `Volt`."""
    if multiplier := _MULTIPLIER.search(label):
        return AxisUnit(multiplier[0], None)  # It may have been applied, or be still to apply.
    # Under any other heading, `min` is the lower side of an envelope.
    *names, last_word = [word.lower() for word in _WORD.findall(label)] or [""]
    if last_word in _LONG_TIMES and _TIME_WORDS.intersection(names):
        return AxisUnit("s", _LONG_TIMES[last_word])
    for text in reversed(_BRACKETED.findall(label)):
        if unit := stated_unit(text):
            # In `Voltage (W)` and `V(m)` the letter is a phase or a node.
            if unit.is_other_quantity and len(text) == 1 and _VOLTAGE_OR_CURRENT.search(label):
                continue
            return unit
        # A few letters in brackets are a unit if they stand alone, or are of another script.
        if 0 < len(text.strip()) < 4 and (label[1:-1] == text or not text.isascii()):
            return AxisUnit(text, None)
    rest = _BRACKETED.sub(" ", label).replace("Âµ", "µ").replace("Î¼", "µ")
    if lost := _LOST_PREFIX.search(rest):
        return AxisUnit(lost[0], None)
    words = _WORD.findall(rest)
    # `Us` and `Vs` name voltages, so a first word is a unit only if it is the only one.
    for word in reversed(words[1:] or [w for w in words if w not in ("Us", "US")]):
        # A bare `Vpp` or `Vdc` is a name, but with a prefix it can only be the unit.
        if unit := plain_unit(_KIND_OF_VALUE.sub("", word) if word[0] in "kmµ" else word):
            return unit
        if word == "MS":
            return AxisUnit(word, None)
    if match := re.search(r"(?:\bin |/ ?|[ _](?=[kmµu]))([kmµu]?A)$", rest.strip()):
        return stated_unit(match[1])
    last = re.search(r"(?:^|\bin |[/_ ])([^\s/_]+)$", rest.strip())
    # A single letter after a blank or an underscore is more often the name of a phase.
    if last and _OTHER_UNIT.fullmatch(last[1]):
        is_plain = len(last[1]) > 1 or last[0].startswith(("in ", "/"))
        if is_plain and not _VOLTAGE_OR_CURRENT.search(label):
            return AxisUnit(last[1], None, True)
    spelt = re.search("(?<=[a-z]{3})([MUN]s|K[vV]|Mv)$", rest.strip())  # As in timeUs.
    return plain_unit(spelt[1].lower()) if spelt else None


def header_text(field: bytes) -> str:
    """The text in a fixed-width field of a binary header, which ends at the first zero byte."""
    return field.partition(b"\0")[0].decode("latin-1").strip()
