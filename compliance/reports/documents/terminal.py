"""Draws the blocks of a document on a terminal. Figures and matrices are left to a page."""

from collections.abc import Container, Iterable

from rich.padding import Padding
from rich.table import Table as Grid
from rich.text import Text as Styled

from compliance.engine.findings import Finding
from compliance.reports.documents.cells import STATUS, items
from compliance.reports.documents.model import (
    Block,
    Cell,
    Facts,
    Findings,
    Item,
    Mark,
    Paragraph,
    Section,
    Table,
    Text,
    lines,
)
from compliance.reports.findings import LABELS
from compliance.reports.terminal import Terminal, table
from compliance.wording import continued

_TONES = {
    "fail": "bold red",
    "missing": "bold magenta",
    "advisory": "bold yellow",
    "manual": "cyan",
    "pass": "green",
    "none": "dim",
}
_STYLES = {"strong": "bold", "muted": "dim", "code": "dim"}
_INDENT = 9
_WIDEST = 60  # A longer line in a cell is hard to read, and squeezes the other columns.


def _label(mark: Mark) -> Styled:
    """A finding's status stands out in capitals, and any other mark reads on as a word."""
    status = next((status for status, each in STATUS.items() if each == mark), None)
    return Styled(LABELS[status] if status else continued(mark.label), _TONES[mark.tone])


def _line(text: Text) -> Styled:
    # On one line, so that the words of a record cannot pose as a line of the report.
    words = Styled(" ".join(text.text.split()), _STYLES.get(text.style, ""))
    return Styled(" ").join(filter(None, [text.mark and _label(text.mark), words]))


def _cell(cell: Cell) -> Styled:
    return Styled("\n").join(map(_line, lines(cell)))


def _table(source: Table, without: Container[str] = ()) -> Grid:
    # The last two columns of a checklist are for a pen.
    names = list(source.columns)[: -2 if source.layout == "checklist" else None]
    shown = {index: name for index, name in enumerate(names) if name not in without}
    grid = table(*shown.values())
    grid.expand = source.layout == "agenda"
    for column, (index, name) in zip(grid.columns, shown.items(), strict=True):
        texts = [text for row in source.rows for text in lines(row[index])]
        column.no_wrap = any(text.value is not None for text in texts)
        column.ratio = round(source.columns[name]) if grid.expand and not column.no_wrap else None
        # A word that cannot be broken, such as a SHA-256, keeps its line.
        column.max_width = max([_WIDEST, *(len(w) for text in texts for w in text.text.split())])
    for row in source.shown_rows:
        grid.add_row(*(_cell(row[index]) for index in shown))
    return grid


def _draw_table(terminal: Terminal, source: Table) -> None:
    if not terminal.is_narrow:
        terminal.print(_table(source))
    elif source.layout == "agenda":
        # Its remarks need the width, so each row becomes a few lines.
        for first, second, third, *rest in source.rows:
            work, *remarks = lines(third)
            terminal.print(Styled("  ").join(map(_line, (*lines(first), *lines(second), work))))
            pairs = zip(source.headings[3:], rest, strict=True)
            details = (
                Styled.assemble(f"{h} ", Styled(" ").join(map(_line, lines(c)))) for h, c in pairs
            )
            for line in (Styled("; ").join(details), *map(_line, remarks)):
                terminal.print(Padding(line, (0, 0, 0, 2)))
    else:
        terminal.print(_table(source, source.spare_columns))


def _facts(facts: Facts) -> Grid:
    grid = Grid.grid(padding=(0, 1))
    grid.add_column(no_wrap=True)
    grid.add_column(overflow="fold")
    for name, cell in facts.pairs:
        grid.add_row(Styled(f"{name}:"), _cell(cell))
    return grid


def _finding(terminal: Terminal, item: Item) -> None:
    label = _label(item.mark)
    head = Styled.assemble(
        label,
        " " * (_INDENT - len(label)),
        (item.subject, "bold"),
        f" {item.ranges}".rstrip(),
        f"  {item.clauses}",
        (f"  [{item.rule}]", "dim"),
    )
    body = Styled.assemble(item.message, (f" {item.caveat}".rstrip(), "bold yellow"))
    if item.remedy:
        body.append(f"\n{item.source}", "cyan").append(f"  {item.remedy}")
    else:
        body.append(f"  ({', '.join(filter(None, [item.basis, item.source]))})", "dim")
    terminal.hanging(head, _INDENT)
    terminal.print(Padding(body, (0, 0, 0, _INDENT)))


def draw(terminal: Terminal, blocks: Iterable[Block]) -> None:
    for block in blocks:
        match block:
            case Section():
                terminal.print()
                mark = Styled.assemble(": ", _label(block.mark)) if block.mark else ""
                terminal.print(Styled.assemble(_line(Text(block.title, "strong")), mark))
                if block.summary:
                    terminal.print(_line(Text(block.summary)))
                draw(terminal, block.blocks)
            case Paragraph():
                terminal.print(_line(Text(block.text)), block.mark and _TONES[block.mark.tone])
            case Facts():
                terminal.print(_facts(block))
            case Table(layout="list" | "agenda" | "checklist"):
                terminal.print(f"\n{block.title}".rstrip(), "bold")
                _draw_table(terminal, block)
            case Table(layout="points"):
                for (point,) in block.rows:
                    terminal.hanging(Styled.assemble("   ", _cell(point)), 5)
            case Findings():
                for index, item in enumerate(block.items):
                    if item.remedy or not index or item.mark != block.items[index - 1].mark:
                        terminal.print()
                    _finding(terminal, item)


def print_findings(
    terminal: Terminal, findings: Iterable[Finding], waived: Container[Finding] = ()
) -> None:
    draw(terminal, [Findings("", items(findings, waived))])
