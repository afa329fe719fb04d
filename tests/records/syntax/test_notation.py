"""Numbers and dates as people write them."""

from datetime import date

import pytest

from compliance.metrology.quantities import Dimension
from compliance.records.syntax.notation import Notation


@pytest.mark.parametrize(
    "text", ["2026-03-10", "10.03.2026", "10 Mar 2026", "March 10, 2026", "2026-03-10 14:30"]
)
def test_dates(text):
    assert Notation().day(text) == date(2026, 3, 10)


def test_the_order_of_a_date_comes_from_a_setting_or_from_the_other_dates():
    assert Notation(dates="month_first").day("03/04/2026") == date(2026, 3, 4)
    assert Notation(lambda: ["25/04/2026"]).day("03/04/2026") == date(2026, 4, 3)
    for others in ([], ["25/04/2026", "04/25/2026"]):
        with pytest.raises(ValueError, match=r"ambiguous.*`dates: day_first`"):
            Notation(others.copy).day("03/04/2026")


@pytest.mark.parametrize(
    ("text", "others", "value"),
    [
        ("1,025", ["0,8 %"], 1.025),
        ("1,025", [], None),
        ("1,025", ["0.8 %"], None),
        ("1.025", [], 1.025),
        ("1.025", ["0,8 %"], None),
        ("1.025", ["0,8 %", "0.1"], None),
        ("1.025", ["0,8 %", "0.3 %", "1.2 µs"], 1.025),
        ("0.025", ["0,8 %"], 0.025),
    ],
)
def test_three_digits_after_a_mark_are_settled_by_the_file_or_refused(text, others, value):
    notation = Notation(others.copy)
    if value is None:
        with pytest.raises(ValueError, match=r"ambiguous.*`decimal: point`"):
            notation.quantity(text, Dimension.NUMBER)
    else:
        assert notation.quantity(text, Dimension.NUMBER).value == value
