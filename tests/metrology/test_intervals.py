from datetime import date

import pytest

from compliance.metrology.intervals import DAY, parse_interval, years_between


@pytest.mark.parametrize(
    ("text", "anchor", "last_day", "shown"),
    [
        ("1 year", "2026-12-07", "2027-12-07", "1 year"),
        ("1 Year", "2024-02-29", "2025-02-28", "1 year"),
        ("4 years", "2024-02-29", "2028-02-29", "4 years"),
        ("1,5 years", "2026-01-15", "2027-07-15", "18 months"),
        ("3 months", "2026-11-30", "2027-02-28", "3 months"),
        ("2\u00a0weeks", "2026-12-25", "2027-01-08", "14 days"),
    ],
)
def test_an_interval_follows_the_calendar(text, anchor, last_day, shown):
    interval = parse_interval(text)
    assert (str(interval.after(date.fromisoformat(anchor))), str(interval)) == (last_day, shown)


@pytest.mark.parametrize("text", ["2", "0 years", "-1 year", "1.3 years", "101 years", "inf days"])
def test_what_is_no_interval_is_refused(text):
    with pytest.raises(ValueError, match=text):
        parse_interval(text)


def test_lengths_in_years():
    texts = ("100 years", "18 months", "1461 days")
    assert [parse_interval(text).years for text in texts] == [100, 1.5, 4]
    assert years_between(date(2020, 3, 1), date(2028, 3, 1)) == 8


def test_a_day_leads_to_the_next_date():
    assert date(2026, 12, 31) + DAY == date(2027, 1, 1)
