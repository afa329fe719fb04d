"""Calendar intervals: a year from 29 February ends on 28 February."""

import re
from calendar import monthrange
from datetime import date, timedelta
from typing import NamedTuple

from compliance.wording import count_of

DAY = timedelta(1)
DAYS_PER_YEAR = 365.25
_LONGEST_YEARS = 100
_INTERVAL = re.compile(r"([0-9]{1,6}(?:[.,][0-9]{1,2})?)\s*(year|month|week|day)s?", re.IGNORECASE)


class Interval(NamedTuple):
    months: int = 0
    days: int = 0

    def after(self, anchor: date) -> date:
        """The last day of the interval that starts on `anchor`."""
        year, month = divmod(anchor.year * 12 + anchor.month - 1 + self.months, 12)
        try:
            end = date(year, month + 1, anchor.day)
        except ValueError:
            end = date(year, month + 1, monthrange(year, month + 1)[1])
        return end + timedelta(self.days) if self.days else end

    @property
    def years(self) -> float:
        return self.months / 12 + self.days / DAYS_PER_YEAR

    def __str__(self) -> str:
        if self.days:
            count, unit = self.days, "day"
        elif self.months % 12:
            count, unit = self.months, "month"
        else:
            count, unit = self.months // 12, "year"
        return count_of(count, unit)


def parse_interval(text: str) -> Interval:
    """Read `2 years`, `1.5 years`, `6 months`, `2 weeks` or `90 days`."""
    match = _INTERVAL.fullmatch(text.strip())
    if match is None:
        raise ValueError(f"'{text}' is not an interval such as 2 years, 6 months or 90 days")
    unit = match[2].lower()
    count = float(match[1].replace(",", ".")) * {"year": 12, "week": 7}.get(unit, 1)
    if not count.is_integer() or count == 0:
        raise ValueError(f"'{text}' must be a whole number of months or days, more than zero")
    interval = Interval(months=int(count)) if unit in ("year", "month") else Interval(0, int(count))
    if interval.years > _LONGEST_YEARS:
        raise ValueError(f"'{text}' is longer than {_LONGEST_YEARS} years")
    return interval


def years_between(earlier: date, later: date) -> float:
    return (later - earlier).days / DAYS_PER_YEAR
