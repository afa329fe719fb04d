"""Numbers, dates and encodings as people write them."""

from datetime import date

import pytest

from compliance.metrology.quantities import Dimension
from compliance.records.problems import InputError
from compliance.records.syntax.notation import Notation
from compliance.records.syntax.text import LARGEST_TEXT, decode, read_bytes
from compliance.records.syntax.yaml_tree import MOST_VALUES, comments_in, parse_yaml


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


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_encodings_and_line_ends(encoding, line_end):
    text = "a: ±1 µs\nb: 21 °C\n"
    assert decode(text.replace("\n", line_end).encode(encoding), "f") == text


def test_one_faulty_byte_does_not_make_utf8_another_encoding():
    with pytest.raises(InputError, match="f:2: The line is not text"):
        decode("a: 21 °C\nb: ".encode() + b"\xe9", "f")


def parsed(text):
    problems = []
    (tree,) = parse_yaml(text, "f", problems)
    if problems:
        raise InputError(problems)
    return tree


@pytest.mark.parametrize(
    ("text", "node"),
    [
        ("[5.10, 0123, NO, 1000:1, 1e-6]", ["5.10", "0123", "NO", "1000:1", "1e-6"]),
        ("{Rated Voltage:\u00a01 kV}", {"rated_voltage": "1 kV"}),
        ("[1,5, 2,5]", ["1,5", "2,5"]),
        ("[0,8 µs,1,6 µs]", ["0,8 µs", "1,6 µs"]),
        ("[-0,5 %, 2 %]", ["-0,5 %", "2 %"]),
        ("[0.8,1.6]", ["0.8", "1.6"]),
        ("[10,11,12]", ["10", "11", "12"]),
        ("[10 °C,30 °C]", ["10 °C", "30 °C"]),
        ('["1,5", 2]', ["1,5", "2"]),
        ("{note: µ±°, change: 0,5 %, k: 2}", {"note": "µ±°", "change": "0,5 %", "k": "2"}),
        ("{value: 1.025,5}", {"value": "1.025,5"}),
        ("{change: 0, 5 %}", {"change": "0", "5_%": None}),
    ],
)
def test_yaml_gives_the_text_that_was_meant(text, node):
    assert parsed(f"a: {text}")["a"] == node


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a: 1\nb: [1,5]", "f:2: '1,5' is ambiguous"),
        ("a: [1,5,2,5]", "f:1: '1,5' is ambiguous"),
        ("a: [1,5, 2]", "f:1: '1,5' is ambiguous"),
        ("a: 1\nA: 2", "f:2: Duplicate key 'a'; it is also on line 1"),
        ("a:\n\tb: 1", "f:2: The line is indented with a tab"),
        ("a: *b", "f:1: The alias"),
        ("a: &a [*a]", "f:1: The alias"),
        ("a: " + "[" * 100, "deeper than 32"),
        ("a: [" + "1, " * MOST_VALUES + "]", "lines and values"),
        (
            "a0: &a0 [x]\n" + "".join(f"a{n + 1}: &a{n + 1} [*a{n}, *a{n}]\n" for n in range(25)),
            "Aliases repeat",
        ),
    ],
    ids=lambda value: value[:20],
)
def test_yaml_that_is_in_doubt_or_too_large_is_refused(text, message):
    with pytest.raises(InputError, match=message):
        parsed(text)


def test_a_file_over_the_limit_is_refused_unread(tmp_path):
    with (path := tmp_path / "large.yaml").open("wb") as stream:
        stream.truncate(LARGEST_TEXT + 1)
    with pytest.raises(InputError, match="larger than 16 MB"):
        read_bytes(path, "f")


def test_comments_are_told_from_text_with_a_hash():
    text = "# one\na: 'µ # no'  # two\nb: |\n  # no\nc: x#no\n"
    assert comments_in(text) == [(1, "one"), (2, "two")]
