import io

from rich.padding import Padding
from rich.text import Text

from compliance.reports.terminal import Terminal


def lines_of(draw):
    draw(Terminal(stream := io.StringIO()))
    return stream.getvalue().splitlines()


def test_a_line_never_breaks_within_a_quantity():
    for filler in range(90, 110):
        text = f"{'x' * filler} (limit ≤ 110 %) at 1.2 µs"
        for content in (text, Padding(Text(text), (0, 0, 0, 2))):
            lines = lines_of(lambda terminal, content=content: terminal.print(content))
            assert any("≤ 110 %" in line for line in lines)
            assert any("1.2 µs" in line for line in lines)


def test_what_a_heading_cannot_hold_is_indented_under_it():
    text = Text(f"FAIL  {'x' * 100}  [a-long-rule]")
    lines = lines_of(lambda terminal: terminal.hanging(text, 6))
    assert lines == [f"FAIL  {'x' * 100}", "      [a-long-rule]"]
