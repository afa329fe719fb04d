"""A document as a PDF. Typst is handed it as data, so no text of a record can become markup."""

from collections.abc import Container, Iterable
from dataclasses import fields, is_dataclass
from datetime import date

from compliance.reports.characters import legible
from compliance.reports.documents.model import (
    Document,
    Facts,
    Figure,
    Findings,
    Mark,
    Section,
    Table,
    Text,
    Tile,
    lines,
    walk,
)
from compliance.reports.documents.pdf_parts import typeset
from compliance.reports.documents.pdf_widths import breakable, column_widths, least_width

_LONGEST_UNBROKEN = 500


def _is_long(texts: Iterable[str]) -> bool:
    """A row is kept on one page, unless it might not fit on one."""
    return sum(len(text) + 20 * (1 + text.count("\n")) for text in texts) > _LONGEST_UNBROKEN


def _plain(value: object, anchors: Container[str]) -> object:
    """`value` in the types of JSON. Each cell is a list of texts."""
    if isinstance(value, str):
        return breakable(legible(value))
    if isinstance(value, date):
        return str(value)
    if isinstance(value, Figure):
        return {"svg": value.svg, **{k: _plain(getattr(value, k), ()) for k in value._fields[1:]}}
    if isinstance(value, Mark | Tile):
        return {name: _plain(part, anchors) for name, part in value._asdict().items()}
    if isinstance(value, list | tuple):
        return [_plain(part, anchors) for part in value]
    if not is_dataclass(value):
        return value
    parts = {field.name: getattr(value, field.name) for field in fields(value)}
    if isinstance(value, Table):
        parts["rows"] = [[lines(cell) for cell in row] for row in value.shown_rows]
        parts["columns"] = list(
            zip(value.headings, column_widths(value), value.to_the_right, strict=True)
        )
        parts["may_split"] = any(_is_long(t.text for t in c) for row in parts["rows"] for c in row)
    elif isinstance(value, Findings):
        parts["may_split"] = any(_is_long([i.message, i.remedy, i.caveat]) for i in value.items)
        parts["subject_width"] = least_width({Text(item.subject) for item in value.items})
    elif isinstance(value, Facts):
        parts["pairs"] = [(name, lines(cell)) for name, cell in value.pairs]
    elif isinstance(value, Text):
        del parts["value"], parts["hint"]
    if "link" in parts and parts["link"] not in anchors:
        parts["link"] = ""
    return {"type": type(value).__name__} | {k: _plain(v, anchors) for k, v in parts.items()}


def pdf_of(document: Document) -> bytes:
    """The PDF, or an InputError if memory for it cannot be had."""
    anchors = {block.anchor for block in walk(document.sections) if isinstance(block, Section)}
    plain = _plain(document, anchors)
    assert isinstance(plain, dict)
    return typeset(plain)
