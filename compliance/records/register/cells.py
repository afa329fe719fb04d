"""The dates and intervals of a register, which are written more freely than those of records."""

import re
from collections.abc import Iterable
from datetime import date, timedelta

from compliance.metrology.intervals import Interval
from compliance.records.register.headings import plain_words
from compliance.records.syntax.notation import DateOrder, Notation, month_named
from compliance.records.syntax.spellings import read_interval

_NOTHING = ("", "n a", "na", "none", "nil", "unknown", "tbd", "tbc", "k a", "ohne", "keine", "sans")
_RETIRED = re.compile(
    r"scrap|retired|disposed|withdrawn|out of (?:service|use)|inactive|decommissioned|"
    r"verschrottet|ausgemustert|ausgesondert|stillgelegt|ausser betrieb|inaktiv|"
    r"reforme|hors service|rebut|de baja|fuera de servicio|dismess|fuori servizio|buiten gebruik"
)
# Such an item is still in use, or comes back. In doubt it stays in the plan.
_NOT_FOR_GOOD = re.compile(
    r"\b(?:not|non|no|nicht|pas|to be|will|wird|soll|active|aktiv|actif|and|und|et|incl\w*|"
    r"excl\w*|without|ohne|sans|until|bis|for|pending|awaiting)\b|"
    r"tempor|vorubergehend|[ck]alib|etalonn|repair|repar"
)
_UNITS = {
    "months": r"\b(?:months?|mths?|mon?|m|monaten?|mois|mes(?:es|i)|maanden)\b",
    "years": r"\b(?:years?|yrs?|y|a|jahren?|ans?|annees?|anos?|ann[io]|jaar|jaren)\b",
    "weeks": r"\b(?:weeks?|wochen|semaines?|semanas|settimane|weken)\b",
    "days": r"\b(?:days?|d|tagen?|jours?|dias|giorni|dagen)\b",
}
PER_YEAR = "a year"
"""The unit of a column that counts the calibrations of a year."""
_TIMES_A_YEAR = re.compile(r"\b(?:per|pro|par|times a|x) (?:year|annum|jahr|an)\b")
_ORDINAL = re.compile(r"\b(\d\d?)(?:st|nd|rd|th|er)\b(?: of\b)?", re.IGNORECASE)
_COMPACT = re.compile(r"((?:19|20)\d\d)(\d\d)(\d\d)")
_SHORT_YEAR = re.compile(r"(\d\d?[-/. ]+(?:\d\d?|[^\W\d]{3,9})[-/. ]+)(\d\d)")
_MONTH = re.compile(
    r"(?P<month>\d\d?(?=.\d{4})|[^\W\d]{3,9})[-/. ]+(?P<year>\d{4}|\d\d)|"
    r"(?P<y>\d{4})[-/](?P<m>\d\d?)"
)
_DAY_OR_MONTH_FIRST = re.compile(r"(\d\d?)[-/] ?(\d\d?)[-/] ?\d{4}\b")
_BARE = re.compile(r"\d+(?:[.,]\d+)?")
_EXCEL_EPOCH, _EXCEL_DAYS = date(1899, 12, 30), range(25_569, 73_051)  # 1970 to 2099
_FIRST_YEAR = 1950


def is_blank(text: str) -> bool:
    """Whether a cell only says that it has nothing to say."""
    return plain_words(text) in _NOTHING


def is_retired(status: str) -> bool:
    """Whether a status, or the name of a sheet, says that an item is out of use for good."""
    words = plain_words(status)
    return bool(_RETIRED.search(words)) and not _NOT_FOR_GOOD.search(words)


def _full_year(digits: str) -> str:
    return digits if len(digits) == 4 else f"{19 if int(digits) >= 70 else 20}{digits}"


def _with_century(text: str) -> str:
    return match[1] + _full_year(match[2]) if (match := _SHORT_YEAR.fullmatch(text)) else text


def order_shown(texts: Iterable[str]) -> DateOrder | None:
    """The order of day and month, if the dates show one and only one."""
    pairs = [m for text in texts if (m := _DAY_OR_MONTH_FIRST.match(_with_century(text)))]
    day_first = any(int(match[1]) > 12 for match in pairs)
    if day_first == any(int(match[2]) > 12 for match in pairs):
        return None
    return "day_first" if day_first else "month_first"


def is_ambiguous(text: str) -> bool:
    match = _DAY_OR_MONTH_FIRST.match(_with_century(text))
    return (
        match is not None and int(match[1]) != int(match[2]) and max(map(int, match.groups())) < 13
    )


def read_day(text: str, order: DateOrder | None) -> tuple[date, date]:
    """The first and last day that a cell may mean. They differ for a month or a year alone."""
    if text.isdecimal() and len(text) == 5 and int(text) in _EXCEL_DAYS:
        return (day := _EXCEL_EPOCH + timedelta(int(text))), day
    text = _ORDINAL.sub(r"\1", text)
    if match := _COMPACT.fullmatch(text):
        text = "-".join(match.groups())
    if match := _MONTH.fullmatch(text):
        name = match["month"] or match["m"]
        month = int(name) if name.isdecimal() else month_named(name)
        if month and month <= 12:
            first = Notation().day(f"{_full_year(match['year'] or match['y'])}-{month}-1")
            return first, Interval(1).after(first) - timedelta(1)
    day = Notation(dates=order).day_or_year(_with_century(text))
    if day.year < _FIRST_YEAR:  # What a formula makes of an empty cell.
        raise ValueError(f"'{text}' is too early")
    return (day, day) if type(day) is date else (date(day.year, 1, 1), date(day.year, 12, 31))


def unit_named(heading: str) -> str | None:
    """The unit in the heading of the intervals, as in `Interval (months)`."""
    words = plain_words(heading)
    if _TIMES_A_YEAR.search(words):
        return PER_YEAR
    return next((unit for unit, name in _UNITS.items() if re.search(name, words)), None)


def is_bare(text: str) -> bool:
    return _BARE.fullmatch(text) is not None


def interval_in(text: str, unit: str | None) -> Interval:
    if not (unit and is_bare(text)):
        return read_interval(text.replace("(s)", "").replace("(e)", ""))
    if unit == PER_YEAR and (times := float(text.replace(",", "."))):
        return read_interval(f"{12 / times:g} months")
    return read_interval(f"{text} {unit}")
