"""A prequalification on the terminal."""

from collections.abc import Sequence

from rich.rule import Rule
from rich.table import Table
from rich.text import Text

from compliance.metrology.quantities import Dimension
from compliance.prequalification.margins import HIGHEST_LEVEL
from compliance.prequalification.results import (
    Bearing,
    NeedResult,
    Outcome,
    Prequalification,
    Qualification,
    Remark,
)
from compliance.reports.qualification.words import (
    LABELS,
    Item,
    items,
    margin_words,
    need_words,
    order_words,
    standards_words,
    supplier_names,
)
from compliance.reports.terminal import Terminal, table
from compliance.wording import listed

_OUTCOME_STYLES = {
    Outcome.NOT_QUALIFIED: "bold red",
    Outcome.QUALIFIED_ON_CONDITIONS: "bold yellow",
    Outcome.QUALIFIED: "green",
}
_BEARING_STYLES = {
    Bearing.SHORTFALL: "bold red",
    Bearing.CONTRADICTION: "bold magenta",
    Bearing.CONDITION: "bold yellow",
    Bearing.QUESTION: "cyan",
}
_SUPPLIERS_ABREAST = 3


def _outcome(outcome: Outcome) -> Text:
    return Text(outcome.words, _OUTCOME_STYLES[outcome])


def _cell(result: NeedResult) -> Text:
    lines = [_outcome(result.outcome)]
    for offer in result.offers:
        words = f"{offer.name}, U {margin_words(offer.uncertainty)[1]}"
        missed = result.outcome is Outcome.NOT_QUALIFIED
        lines.append(Text(f"nearest: {offer.name}" if missed else words, "dim"))
    return Text("\n").join(lines)


def _side_by_side(names: Sequence[str], suppliers: Sequence[Qualification]) -> Table:
    summary = table("Need")
    for name in names:
        summary.add_column(Text(name), overflow="fold")
    for results in zip(*(supplier.needs for supplier in suppliers), strict=True):
        summary.add_row(Text(results[0].need.id, "bold"), *map(_cell, results))
    summary.add_section()
    summary.add_row(Text("The order", "bold"), *(_outcome(each.outcome) for each in suppliers))
    return summary


def _margins(supplier: Qualification) -> Table:
    """Each uncertainty, the highest level, and whatever else is missed."""
    rows = table("Need", "Outcome", "System", "Quantity", ">Needed", ">Offered", ">Margin")
    for result in supplier.needs:
        head = [Text(result.need.id, "bold"), _outcome(result.outcome)]
        if not result.offers:
            rows.add_row(*head, "none")
        missed = result.outcome is Outcome.NOT_QUALIFIED
        for offer in result.offers:
            system = Text(f"nearest: {offer.name}" if missed else offer.name)
            for margin in offer.margins:
                is_main = margin.dimension is Dimension.RATIO or margin.quantity == HIGHEST_LEVEL
                if is_main or not margin.is_met:
                    style = "" if margin.is_met else "bold red"
                    cells = [Text(words, style) for words in margin_words(margin)]
                    rows.add_row(*head, system, margin.quantity, *cells)
                    head, system = [Text(), Text()], Text()
    return rows


def _remark(remark: Remark) -> Text:
    named = remark.subject and remark.subject not in remark.text
    # On one line, so that a supplier's words cannot pose as a line of the report.
    text = " ".join(remark.text.split())
    line = Text(f"{remark.subject}: {text}" if named else text)
    cited = [*remark.clauses[:1], *([str(remark.source)] if remark.source else [])]
    return line.append(f" ({', '.join(cited)})", "dim") if cited else line


def _action(item: Item) -> Text:
    return Text(" ".join(item.action.split()), "bold")


def _request(item: Item) -> list[Text]:
    head = Text(LABELS[item.bearing], _BEARING_STYLES[item.bearing])
    if due := min((remark.due for remark in item.remarks if remark.due), default=None):
        head.append(f"  {due}", "not bold default")
    head.append(f"  for {listed(item.needs)}" if item.needs else "", "not bold default")
    return [head, *map(_remark, item.remarks), _action(item)]


def _print_list(terminal: Terminal, title: str, entries: Sequence[Sequence[Text]]) -> None:
    if entries:
        terminal.heading(title)
        grid = Table.grid(padding=(0, 1))
        grid.add_column(justify="right", no_wrap=True)
        grid.add_column(overflow="fold")
        for number, lines in enumerate(entries, 1):
            grid.add_row(f"{number:2}.", Text("\n").join(lines))
        terminal.print(grid)


def _print_supplier(terminal: Terminal, name: str, supplier: Qualification) -> None:
    terminal.print()
    terminal.print(Rule(style="dim"))
    terminal.print(Text.assemble((name, "bold"), ": ", _outcome(supplier.outcome)))
    terminal.print(supplier.dossier, "dim")
    for note in supplier.notes:
        terminal.print(note, "yellow")
    terminal.print()
    terminal.print(_margins(supplier))
    requests = [_request(item) for item in items(supplier, supplier.requests)]
    _print_list(terminal, "Documents and questions to send back", requests)
    to_confirm = [
        [*map(_remark, item.remarks), _action(item)]
        for item in items(supplier, supplier.to_confirm)
    ]
    _print_list(terminal, "To confirm independently", to_confirm)


def print_prequalification(terminal: Terminal, result: Prequalification) -> None:
    order = result.requirements
    terminal.print(order.order or "Prequalification", "bold")
    terminal.print(order_words(result))
    terminal.print(standards_words(result), "dim")
    terminal.print(f"Decision rule: {result.decision_rule.statement}", "dim")
    for rule in result.loosened:
        terminal.print(f"Loosened rule {rule.id}: {rule.loosened}.", "bold yellow")
    terminal.print()
    needs = Table.grid(padding=(0, 2))
    for need in order.needs:
        words = ": ".join(filter(None, [need.description, need_words(need)]))
        needs.add_row(Text(need.id, "bold"), Text(words))
    terminal.print(needs)
    names = supplier_names(result)
    for start in range(0, len(names), _SUPPLIERS_ABREAST):
        abreast = slice(start, start + _SUPPLIERS_ABREAST)
        terminal.print()
        terminal.print(_side_by_side(names[abreast], result.suppliers[abreast]))
    for dossier, problems in result.unreadable:
        terminal.print()
        terminal.print(f"{dossier} cannot be read, and is not assessed. {problems[0]}", "bold red")
    for name, supplier in zip(names, result.suppliers, strict=True):
        _print_supplier(terminal, name, supplier)
