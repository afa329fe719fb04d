"""Writing to a terminal, which must never obey what a record says."""

import re
from typing import IO

from rich import box
from rich.console import Console, RenderableType
from rich.padding import Padding
from rich.segment import Segment, Segments
from rich.table import Table
from rich.text import Text

from compliance.reports.characters import printable

# Wide enough for the tables when the output is a file or a pipe, which has no width of its own.
_WIDTH_OFF_TERMINAL = 110


# Rich breaks a line at any space, even a fixed one. This noncharacter stands in for a space.
_GLUE = "\ufdd0"
_WITHIN_A_QUANTITY = re.compile(r"(?<=\d) (?=%|[kµnm]?[VsW]\b|k?Hz\b|°C|ppm\b)|(?<=[≤≥<>]) (?=\d)")


def _unbroken(content: RenderableType) -> RenderableType:
    if isinstance(content, Padding):
        content.renderable = _unbroken(content.renderable)
    elif isinstance(content, Text):
        content = content.copy()
        content.plain = _WITHIN_A_QUANTITY.sub(_GLUE, content.plain)
    return content


class Terminal:
    """Prints text and rich renderables. Markup and control characters in them stay inert."""

    def __init__(self, stream: IO[str]) -> None:
        self._console = Console(
            file=stream,
            markup=False,
            highlight=False,
            emoji=False,
            width=None if stream.isatty() else _WIDTH_OFF_TERMINAL,
        )

    @property
    def width(self) -> int:
        return self._console.width

    @property
    def is_narrow(self) -> bool:
        """Whether a table of eight columns must save room."""
        return self.width < 100

    def print(self, content: RenderableType = "", style: str | None = None) -> None:
        if isinstance(content, str):
            content = self._console.render_str(content, style=style or "")
        segments = []
        for line in self._console.render_lines(_unbroken(content), pad=False):
            while line and not line[-1].text.strip():
                line.pop()
            segments += [
                Segment(printable(part.text.replace(_GLUE, " ")), part.style) for part in line
            ]
            if line:
                segments[-1] = Segment(segments[-1].text.rstrip(), segments[-1].style)
            segments.append(Segment.line())
        self._console.print(Segments(segments), end="")

    def hanging(self, text: Text, indent: int) -> None:
        """Prints `text`, with what does not fit on its first line indented under it."""
        first = text.wrap(self._console, self.width)[0]
        self.print(first)
        if rest := text.plain[len(first) :].lstrip():
            self.print(Padding(text[len(text) - len(rest) :], (0, 0, 0, indent)))

    def heading(self, text: str) -> None:
        self.print()
        self.print(text, "bold")


def table(*columns: str) -> Table:
    """A table in the house style. A heading that starts with `>` is aligned to the right."""
    result = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, padding=(0, 1, 0, 0))
    for column in columns:
        right = column.startswith(">")
        result.add_column(column.lstrip(">"), justify="right" if right else "left", overflow="fold")
    return result
