"""Each suggestion in an error is followed, and must end the error."""

import re

import pytest

from compliance.metrology.quantities import Dimension
from compliance.records.problems import suggestion
from compliance.records.syntax.notation import Notation


def read(text, others, decimal):
    notation = Notation(lambda: [text, *others], decimal)
    return notation.quantity(text, Dimension.NUMBER).value


@pytest.mark.parametrize("decimal", [None, "comma"])
@pytest.mark.parametrize(
    "others", [[], ["0,8"], ["0.8"], ["0,8", "0.1"], ["0,8", "2,500"], ["0.8", "2.500"]]
)
@pytest.mark.parametrize("text", ["1.025", "1,025"])
def test_advice_on_a_decimal_mark(text, others, decimal):
    try:
        assert read(text, others, decimal) == 1.025
        return
    except ValueError as error:
        advice = str(error)
    assert read(re.search(r"[Ww]rite ([\d.,]*\d)", advice)[1], others, decimal) == 1.025
    assert ("1025" in advice) == ("," in text)
    for mark in re.findall(r"`decimal: (\w+)`", advice):
        assert read(text, others, mark) == (1025 if (mark, text) == ("point", "1,025") else 1.025)
        assert all(read(other, [text], mark) < 3 for other in others)


def test_no_setting_is_advised_where_there_are_none():
    with pytest.raises(ValueError, match=r"YYYY-MM-DD$"):
        Notation(has_settings=False).day("03/04/2026")


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("REF-CA", ["REF-AC"]),
        ("ref-dc", ["REF-DC"]),
        ("REF AC", ["REF-AC"]),
        ("AC-5OO", ["AC-500"]),
        ("AC-050", ["AC-500"]),
        ("REF-XC", ["REF-AC", "REF-DC"]),
    ],
)
def test_the_id_that_was_meant(typed, meant):
    advice = suggestion(typed, ["REF-AC", "REF-DC", "AC-500", "AC-150"])
    assert re.findall("'(.*?)'", advice) == meant
