"""Widths of columns in the PDF, in points. Typst lets a word run over the next column."""

import re
from collections.abc import Iterable

from compliance.reports.documents.model import Table, Text, lines

_TEXT_WIDTH = 487
_PADDING = 8
_LONG_WORD = re.compile(r"\w{25,}")
_DIGEST = re.compile("[0-9a-f]{64}")
# Typst breaks a line after a hyphen or a slash, but not between digits or before a per cent sign.
_BREAK = re.compile(r"\s(?!%)|\u200b|(?<=[-/])(?=\D)")


def breakable(text: str) -> str:
    """`text` with places to break in each word that would be too wide for any column."""

    def in_pieces(word: re.Match[str]) -> str:
        pieces = [word[0]] if _DIGEST.fullmatch(word[0]) else re.findall(".{1,8}", word[0])
        return "\u200b".join(pieces)

    return _LONG_WORD.sub(in_pieces, text).replace(" %", "\u00a0%")


def _width(text: Text) -> float:
    """An estimate for its widest word, which errs on the wide side."""
    small, capital = (3.9, 3.9) if text.style == "code" else (4.5, 6.9)
    words = _BREAK.split(breakable(text.text))
    widest = max(sum(capital if sign.isupper() else small for sign in word) for word in words)
    if text.mark and text.style != "chip":
        return max(widest, 16 + 4.1 * len(text.mark.label))
    return widest


def least_width(texts: Iterable[Text]) -> float:
    return max(map(_width, texts), default=0) + _PADDING


def column_widths(table: Table) -> list[float]:
    """The widths in the table's own proportions, but none narrower than its widest word."""
    weights = dict(enumerate(table.columns.values()))
    judged = range(1) if table.layout in ("matrix", "timeline") else weights
    least = {n: least_width({t for row in table.rows for t in lines(row[n])}) for n in judged}
    widths: dict[int, float] = {}
    while weights:
        scale = (_TEXT_WIDTH - sum(widths.values())) / sum(weights.values())
        narrow = [n for n, weight in weights.items() if weight * scale < least.get(n, _PADDING)]
        for n in narrow or list(weights):
            widths[n] = max(weights.pop(n) * scale, least.get(n, _PADDING))
    return [round(widths[n], 1) for n in sorted(widths)]
