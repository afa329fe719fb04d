import pytest

from compliance.records.problems import InputError
from compliance.records.syntax.yaml_tree import MOST_VALUES, comments_in, parse_yaml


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


def test_comments_are_told_from_text_with_a_hash():
    text = "# one\na: 'µ # no'  # two\nb: |\n  # no\nc: x#no\n"
    assert comments_in(text) == [(1, "one"), (2, "two")]
