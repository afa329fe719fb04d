"""The rule packs themselves, on a terminal and as JSON."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

from rich.padding import Padding
from rich.table import Table as Grid
from rich.text import Text

from compliance.assessment.catalogue import ListedRule
from compliance.engine.coverage import HowChecked, Requirement
from compliance.engine.packs import RequirementTable
from compliance.engine.rules import Effect, Force
from compliance.records.sections.record import VoltageType
from compliance.records.sections.systems import SystemClass
from compliance.reports.json_text import source_json
from compliance.reports.terminal import Terminal, table
from compliance.standards.iec60060_2.standard import COLUMNS
from compliance.wording import count_of

COLUMN_TITLES = [column.replace("_", " ").capitalize() for column in COLUMNS]
_EFFECTS = {
    Effect.VOIDS: "A check that breaks it voids the scale factor.",
    Effect.DISCOUNTS: "A check that breaks it is an advisory, and does not restart the year.",
}


def applies_to(listed: ListedRule) -> str:
    rule = listed.rule
    if not listed.is_on_systems:
        return rule.measure.scope.replace("_", " ").removesuffix("s").capitalize() + "s"
    classes = (
        "All"
        if set(rule.applies_to.of(SystemClass)) == set(SystemClass)
        else rule.applies_to.of(SystemClass)[0].capitalize()
    )
    if set(rule.applies_to.of(VoltageType)) == set(VoltageType):
        return f"{classes} systems"
    return (
        f"{classes} systems for {', '.join(each.words for each in rule.applies_to.of(VoltageType))}"
    )


def particulars(listed: ListedRule) -> dict[str, str]:
    """What there is to say of a rule besides its requirement, by heading."""
    rule = listed.rule
    given = "; ".join(f"{name}: {value}" for name, value in listed.parameters.items())
    lines = {
        "Clauses": ", ".join(listed.clauses),
        "Applies to": applies_to(listed),
        "Force": "shall" if rule.force is Force.SHALL else "should (it only advises)",
        "Limit": str(rule.limit or ""),
        "Effect": _EFFECTS[rule.effect] if rule.effect else "",
        "Measure": f"{rule.measure.name} ({given})" if given else rule.measure.name,
        "Remedy": rule.remedy,
        "Loosened": rule.loosened,
    }
    return {heading: text for heading, text in lines.items() if text}


def tally(entries: Sequence[Requirement]) -> str:
    counts = Counter(entry.checked for entry in entries)
    parts = ", ".join(f"{counts[way]} {way.words}" for way in HowChecked if counts[way])
    return f"{count_of(len(entries), 'requirement')}: {parts}."


def print_rule(terminal: Terminal, listed: ListedRule, answers: Sequence[Requirement]) -> None:
    rule = listed.rule
    terminal.print(f"{rule.id} ({rule.standard})", "bold")
    terminal.print(rule.requirement)
    terminal.print()
    grid = Grid.grid(padding=(0, 2))
    grid.add_column(style="dim", no_wrap=True)
    grid.add_column(overflow="fold")
    for heading, text in (particulars(listed) | {"Source": str(rule.source)}).items():
        grid.add_row(heading, text)
    for index, entry in enumerate(answers):
        grid.add_row("" if index else "Answers", f"{entry.clause}  {entry.requirement}")
    terminal.print(grid)


def print_rules(terminal: Terminal, title: str, rules: Sequence[ListedRule]) -> None:
    terminal.heading(f"{title}: {count_of(len(rules), 'rule')}")
    for listed in rules:
        rule = listed.rule
        notes = [str(rule.limit or ""), "advice" if rule.force is Force.SHOULD else ""]
        marks = "  ".join(filter(None, [*notes, f"[{', '.join(listed.clauses)}]"]))
        terminal.print(Text.assemble((rule.id, "cyan"), "  ", (marks, "dim")))
        loosened = f" LOOSENED: {rule.loosened}." if rule.loosened else ""
        terminal.print(Padding.indent(Text(rule.requirement + loosened), 4))


def print_coverage(terminal: Terminal, standard: str, entries: Sequence[Requirement]) -> None:
    terminal.heading(standard)
    grid = table("Clause", "Requirement", "Checked", "Rules, or why none")
    grid.columns[0].no_wrap = grid.columns[2].no_wrap = True
    for entry in entries:
        text = entry.requirement + (" (Advice.)" if entry.force is Force.SHOULD else "")
        grid.add_row(
            entry.clause, text, entry.checked.words, entry.reason or "\n".join(entry.rules)
        )
    terminal.print(grid)
    terminal.print()
    terminal.print(tally(entries))


def print_table(terminal: Terminal, standard: str, shown: RequirementTable) -> None:
    terminal.heading(f"{standard}, {shown.name}: {shown.title}")
    grid = table("Test", *COLUMN_TITLES)
    for row in shown.rows:
        grid.add_row(row.title, *(row.printed.get(column, "") for column in COLUMNS))
    terminal.print(grid)


def rule_json(listed: ListedRule) -> dict[str, Any]:
    rule = listed.rule
    return {
        "id": rule.id,
        "standard": rule.standard,
        "clauses": listed.clauses,
        "requirement": rule.requirement,
        "force": rule.force,
        "classes": rule.applies_to.of(SystemClass) if listed.is_on_systems else [],
        "voltage_types": rule.applies_to.of(VoltageType) if listed.is_on_systems else [],
        "limit": str(rule.limit) if rule.limit else None,
        "effect": rule.effect,
        "measure": rule.measure.name,
        "with": listed.parameters,
        "remedy": rule.remedy or None,
        "loosened": rule.loosened or None,
        "source": source_json(rule.source),
    }


def requirement_json(standard: str, entry: Requirement) -> dict[str, Any]:
    keys = ("clause", "requirement", "force", "checked", "rules", "reason")
    return {"standard": standard, **{key: getattr(entry, key) for key in keys}}


def table_json(standard: str, shown: RequirementTable) -> dict[str, Any]:
    rows = [
        {"title": row.title}
        | {name: {"printed": row.printed[name], "rules": ids} for name, ids in row.cells.items()}
        for row in shown.rows
    ]
    return {"standard": standard, "name": shown.name, "title": shown.title, "rows": rows}
