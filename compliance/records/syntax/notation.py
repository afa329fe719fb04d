"""How a file writes numbers and dates, and what settles the ones that can be read two ways."""

import re
from collections import Counter
from collections.abc import Callable, Iterable
from datetime import date
from functools import cached_property
from typing import Literal

from compliance.metrology.quantities import (
    AmbiguousNumberError,
    DecimalMark,
    Dimension,
    Quantity,
    parse_quantity,
    plain_digits,
)
from compliance.records.syntax.tree import Exact

DateOrder = Literal["day_first", "month_first"]

FIRST_YEAR, LAST_YEAR = 1900, 2200
_MONTHS = (
    *("january januar jänner janvier", "february februar février fevrier", "march märz mrz mars"),
    *("april avril", "may mai", "june juni juin", "july juli juillet", "august août aout"),
    *("september septembre", "october oktober octobre", "november novembre"),
    "december dezember décembre",
)
_TIME_OF_DAY = r"(?:[T ]+\d\d?:\d\d(?::[\d.]+)?(?:Z| ?[-+][\d:]+| ?[AP]M)?)?"
_YEAR = re.compile(r"(?:since )?([0-9]{4})", re.IGNORECASE)
_YEAR_FIRST = re.compile(rf"(\d{{4}})[-/.](\d\d?)[-/.](\d\d?){_TIME_OF_DAY}")
_YEAR_LAST = re.compile(rf"(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{{4}}){_TIME_OF_DAY}")
_DAY_MONTH = re.compile(r"(?P<day>\d\d?)\.?[ -]?(?P<month>[a-zäéû]{3,9})\.?[ -]?(?P<year>\d{4})")
_MONTH_DAY = re.compile(r"(?P<month>[a-z]{3,9})\.? (?P<day>\d\d?),? (?P<year>\d{4})")
_DECIMAL = re.compile(r"[-+±−]?\s*(\d+)([.,])(\d+)(?:[eE][-+]?\d+)?\s*[^\d\s.,]{0,6}")
_LIKE_THOUSANDS = re.compile(r"(?<![\d.,])[1-9]\d{0,2}\.\d{3}(?![\d.,])")
_LIKE_COMMA_THOUSANDS = re.compile(r"(?<![\d.,])[1-9]\d{0,2},\d{3}(?![\d.,])")
_DIGITS = re.compile(r"\d(?:[\d.,]*\d)?")


def month_named(word: str) -> int | None:
    """The number of the month whose English, German or French name starts with `word`."""
    found = [n for n, names in enumerate(_MONTHS, 1) if f" {word.lower()}" in f" {names}"]
    return found[0] if len(found) == 1 else None


class Year(date):
    """A year that was given without a day. It counts as 1 January, and is shown as the year."""

    __slots__ = ()

    def __str__(self) -> str:
        return str(self.year) if (self.month, self.day) == (1, 1) else self.isoformat()


class Notation:
    """The notation of one file: as a setting states it, or else as its other values show it."""

    def __init__(
        self,
        values: Callable[[], Iterable[str]] = tuple,
        decimal: DecimalMark | None = None,
        dates: DateOrder | None = None,
        *,
        has_settings: bool = True,
    ) -> None:
        """An option, or a table that no record names, has no `settings` to be advised."""
        self._has_settings = has_settings
        self._values = values
        self._decimal = decimal
        self._dates = dates

    @cached_property
    def _has_commas(self) -> bool:
        return any(_DECIMAL.fullmatch(value) for value in self._values() if "," in value)

    @cached_property
    def _shown_marks(self) -> Counter[str]:
        """The marks of the numbers that can only be decimals."""
        matches = filter(None, map(_DECIMAL.fullmatch, self._values()))
        return Counter(m[2] for m in matches if len(m[3]) != 3 or len(m[1]) > 3 or m[1][0] == "0")

    @cached_property
    def _shown_order(self) -> DateOrder | None:
        matches = [m for m in map(_YEAR_LAST.fullmatch, self._values()) if m and m[2] != "."]
        day_first = any(int(match[1]) > 12 for match in matches)
        if day_first == any(int(match[3]) > 12 for match in matches):
            return None
        return "day_first" if day_first else "month_first"

    def _mark_for(self, text: str) -> DecimalMark | None:
        """The decimal mark by which `text` is read, as far as the file settles it."""
        if self._decimal is not None:
            return self._decimal
        # Decimal points elsewhere settle nothing: the comma may be one person's habit.
        if "," in text and self._shown_marks.keys() == {","}:
            return "comma"
        # Among decimal commas, the point of 1.025 may separate thousands.
        if _LIKE_THOUSANDS.search(text) and self._has_commas:
            return "comma" if self._shown_marks[","] >= (self._shown_marks["."] or 1) else None
        return None

    def with_points(self, text: str) -> str:
        """`text`, which has been read without error, with a decimal point in each number."""
        mark = "point" if isinstance(text, Exact) else self._mark_for(text)
        return _DIGITS.sub(lambda match: plain_digits(match[0], mark), text)

    def quantity(self, text: str, *dimensions: Dimension) -> Quantity:
        try:
            return parse_quantity(text, *dimensions, decimal=self._mark_for(text))
        except AmbiguousNumberError:
            raise ValueError(self._ambiguity(text)) from None

    def _or_set(self, *settings: str) -> str:
        choice = " or ".join(f"`{setting}`" for setting in settings)
        return f", or set {choice} under `settings`" if choice and self._has_settings else ""

    def _ambiguity(self, text: str) -> str:
        """Advises only what ends the error, and changes the meaning of no other value."""
        others = [value for value in self._values() if value != text]
        if match := _LIKE_COMMA_THOUSANDS.search(text):
            digits, with_point = match[0], match[0].replace(",", ".")
            # A fourth decimal cannot be a group of thousands.
            with_point += "0" * (self._mark_for(with_point) == "comma")
            marks = ["point"] if any(map(_LIKE_THOUSANDS.search, others)) else ["comma", "point"]
            return (
                f"'{digits}' is ambiguous. Write {with_point} if the comma is a decimal mark and "
                f"{digits.replace(',', '')} if it separates thousands"
                + self._or_set(*(f"decimal: {mark}" for mark in marks))
            )
        if not (match := _LIKE_THOUSANDS.search(text)):
            return f"'{text}' is ambiguous beside decimal commas. Write it without the points"
        digits, with_comma = match[0], match[0].replace(".", ",")
        decimal = with_comma if self._mark_for(with_comma) == "comma" else f"{digits}0"
        is_free = self._decimal is None and not any(map(_LIKE_COMMA_THOUSANDS.search, others))
        setting = self._or_set("decimal: point") if is_free else ""
        return (
            f"'{digits}' is ambiguous beside decimal commas, where a point may separate thousands. "
            f"If it is a decimal point, write {decimal}{setting}. If not, leave it out"
        )

    def day_or_year(self, text: str) -> date:
        """A day, or a `Year`."""
        if (match := _YEAR.fullmatch(text.strip())) and FIRST_YEAR <= int(match[1]) <= LAST_YEAR:
            return Year(int(match[1]), 1, 1)
        return self.day(text)

    def day(self, text: str) -> date:
        year, month, day = self._date_parts(" ".join(text.split()))
        if not FIRST_YEAR <= year <= LAST_YEAR:
            raise ValueError(f"'{text}' is not between the years {FIRST_YEAR} and {LAST_YEAR}")
        try:
            return date(year, month, day)
        except ValueError:
            raise ValueError(f"'{text}' is not a day of the calendar") from None

    def _date_parts(self, text: str) -> tuple[int, int, int]:
        if match := _YEAR_FIRST.fullmatch(text):
            return int(match[1]), int(match[2]), int(match[3])
        if match := _YEAR_LAST.fullmatch(text):
            first, second, year = int(match[1]), int(match[3]), int(match[4])
            if match[2] == "." or first == second:
                return year, second, first
            order = self._dates
            if order is None and max(first, second) > 12:
                order = "day_first" if first > 12 else "month_first"
            if (order := order or self._shown_order) is None:
                raise ValueError(
                    f"'{text}' is ambiguous: the day or the month may come first. Write it as "
                    f"YYYY-MM-DD{self._or_set('dates: day_first', 'dates: month_first')}"
                )
            return (year, second, first) if order == "day_first" else (year, first, second)
        match = _DAY_MONTH.fullmatch(text.lower()) or _MONTH_DAY.fullmatch(text.lower())
        if match and (month := month_named(match["month"])):
            return int(match["year"]), month, int(match["day"])
        if len(text) == 5 and text.isdecimal():
            raise ValueError(f"'{text}' is a number. In a spreadsheet, format the cell as a date")
        raise ValueError(f"'{text}' is not a date such as 2026-03-10, 10.03.2026 or 10 Mar 2026")
