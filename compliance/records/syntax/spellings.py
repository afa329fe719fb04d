"""What certificates and data sheets print around a figure: bounds, ratios, spans and intervals."""

import re
from functools import lru_cache

from compliance.metrology.intervals import Interval, parse_interval

_UP_TO = r"≤|⩽|<=|max(?:imum)?\.?|up to|at most|bis|jusqu['’]à"
UP_TO = re.compile(rf"\s*(?:{_UP_TO})\s*", re.I)
AT_MOST = re.compile(rf"\s*(?:{_UP_TO}|<|less than|better than|below|within)\s*", re.I)
AT_LEAST = re.compile(r"\s*(?:≥|⩾|>=?|min(?:imum)?\.?|at least|more than)\s*", re.I)

_YEARS = r"y|yrs?|years?|a|annum|j|jahre?n?|ans?|années?"
_MONTHS = r"m|mos?|mons?|mths?|months?|monate?n?|mois"
_PER_YEAR = re.compile(rf"(.*?)\s*(?:(?:/|per |pro |par )\s*(?:1 ?)?(?:{_YEARS})|p\. ?a)\.?", re.I)
_PER_KELVIN = re.compile(r"(.*?)\s*(?:(?:/|per|pro)\s*(?:K|°\s*C|℃|kelvin)|·?K(?:-1|⁻¹))", re.I)
_RATE = re.compile(
    r"(.*?\d)\s*(?:impulses?|pulses?|shots?|imp\.?)?\s*(?:/|per |pro |par )\s*"
    r"(?:(min)(?:ute)?|(s)(?:ec|econd)?|(h)(?:our|r)?)\.?",
    re.I,
)
_NUMBER = r"[-+±−–]?\s?\d(?:\d|[.,](?=\d)|[\s'’](?=\d{3}))*+(?:[eE][-+]?\d+)?+"
_UNIT = r"[^\d\s.,;…~–—−-]{0,5}?"
_SPAN = re.compile(
    rf"(?:from |von |de )?\(?({_NUMBER})\s*({_UNIT})\s*(?:\.{{2,3}}|[…~–—−-]|\s(?:to|bis|à)\s)\s*"
    rf"({_NUMBER})\)?\s*([^\d\s]{{0,5}})"
)
_LONGEST = 80

_INTERVAL = re.compile(
    r"(?:every |alle |tous les )?([\d.,]+)[\s-]*(?:"
    rf"(?P<years>{_YEARS}|yearly|jährlich|jährig)|(?P<months>{_MONTHS}|monthly|monatlich)|"
    r"(?P<weeks>w|wks?|weeks?|wochen?|semaines?)|(?P<days>d|days?|tage?n?|jours?))\.?"
)
# "Biannual" and "bimonthly" are left out: each has two meanings.
_MONTHS_BY_WORD = {
    word: months
    for months, words in {
        1: "monthly, every month, monatlich, mensuel, mensuelle",
        3: "quarterly, vierteljährlich, trimestriel, trimestrielle",
        6: "half yearly, semi annual, semi annually, semiannual, semiannually, twice a year, "
        "halbjährlich, semestriel, semestrielle",
        12: "annual, annually, yearly, every year, once a year, jährlich, annuel, annuelle, "
        "tous les ans",
        24: "biennial, biennially, two yearly, every two years, zweijährlich, biennal, biennale",
        36: "triennial, every three years, dreijährlich, triennal, triennale",
        60: "five yearly, every five years, fünfjährlich, quinquennal, quinquennale",
    }.items()
    for word in words.split(", ")
}


def without(bound: re.Pattern[str], text: str) -> str:
    """`text` without the words of a bound before it: `<0.5 %` is `0.5 %`."""
    return text[match.end() :] if (match := bound.match(text)) else text


def per_year(text: str) -> str | None:
    """The `0.5 %` of `0.5 %/yr`, or None if `text` is not per year."""
    match = _PER_YEAR.fullmatch(text.strip()) if len(text) < _LONGEST else None
    return match[1] if match else None


def per_kelvin(text: str) -> str | None:
    """The `0.02 %` of `0.02 %/K`, or None if `text` is not per kelvin."""
    match = _PER_KELVIN.fullmatch(text.strip()) if len(text) < _LONGEST else None
    return match[1] if match else None


def plain_rate(text: str) -> str:
    """`2 impulses per minute` as `2 /min`."""
    match = _RATE.fullmatch(text.strip()) if len(text) < _LONGEST else None
    return f"{match[1]} /{match[2] or match[3] or match[4]}" if match else text


@lru_cache(maxsize=1024)
def ends_of(text: str) -> tuple[str, str] | None:
    """The two ends of `50-200 Hz` or `-5 °C to +40 °C`, each with its unit."""
    if len(text) > _LONGEST or not (match := _SPAN.fullmatch(text.strip())):
        return None
    lowest, own_unit, highest, unit = match.groups()
    return f"{lowest} {own_unit or unit}".strip(), f"{highest} {unit}".strip()


def read_interval(text: str) -> Interval:
    """Read `2 years`, `5 y`, `annually`, `24 Monate` or `2 ans`."""
    words = " ".join(text.casefold().split())
    if months := _MONTHS_BY_WORD.get(words.replace("-", " ")):
        return Interval(months)
    if match := _INTERVAL.fullmatch(words):
        return parse_interval(f"{match[1]} {match.lastgroup}")
    return parse_interval(text)
