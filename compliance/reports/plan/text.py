"""A plan on the terminal: what is overdue, what does not fit, and then month by month."""

from collections.abc import Sequence
from datetime import date
from itertools import groupby

from rich.padding import Padding
from rich.table import Table
from rich.text import Text

from compliance.planning.activities import Activity, Plan
from compliance.reports.plan.words import (
    beyond_cure,
    lapse_lines,
    lateness,
    means_of,
    month_of,
    procedure_lines,
    range_of,
    remarks,
    visits_by_id,
    weekday_of,
)
from compliance.reports.subjects import title_of
from compliance.reports.terminal import Terminal, table
from compliance.wording import count_of

_INDENT = (0, 0, 0, 2)
_HEADINGS = ("Day", "Subject", "Work", "Due", "Deadline", "Clause", "With")
_GAP = "  "
_Visit = tuple[Activity, ...]


def _alike(visit: Sequence[Activity]) -> list[list[Activity]]:
    """The activities of a visit, with those that can share a row taken together."""
    rows: dict[tuple[object, ...], list[Activity]] = {}
    for each in visit:
        rows.setdefault((each.due, each.deadline, means_of(each.procedure)), []).append(each)
    return list(rows.values())


def _date(day: date, on: date, style: str) -> Text:
    return Text(f"{day}!", style) if day < on else Text(str(day))


def _rows(plan: Plan, visit: Sequence[Activity]) -> list[list[Text]]:
    first = visit[0]
    day = Text(f"{weekday_of(first.day)} {first.day}")
    rows: list[list[Text]] = []
    for row in _alike(visit):
        ranges = ", ".join(filter(None, map(range_of, row)))
        clauses = dict.fromkeys(each.clauses[0] for each in row if each.clauses)
        rows.append(
            [
                Text() if rows else day,
                Text.assemble((first.subject, "bold"), f" {ranges}".rstrip()),
                Text(first.kind.words),
                _date(row[0].due, plan.on, "yellow"),
                _date(row[0].deadline, plan.on, "bold red"),
                Text(", ".join(clauses)),
                Text(means_of(row[0].procedure)),
            ]
        )
    return rows


def _in_words(row: Sequence[Text], start: int) -> Text:
    """The cells from `start` on, each after its heading."""
    cells = list(zip(_HEADINGS, row, strict=True))[start:]
    return Text("; ").join(Text.assemble((f"{name.lower()} ", "dim"), c) for name, c in cells if c)


def _sections(plan: Plan) -> list[tuple[Text, list[_Visit]]]:
    overdue: list[_Visit] = []
    unfit: list[_Visit] = []
    planned: list[_Visit] = []
    for visit in plan.visits:
        if any(activity.overdue for activity in visit):
            overdue.append(visit)
        else:
            (unfit if any(activity.obstacle for activity in visit) else planned).append(visit)
    sections = [
        (Text("Overdue", "bold red"), overdue),
        (Text("Cannot be done by its deadline", "bold red"), unfit),
    ]
    for month, visits in groupby(planned, key=lambda visit: month_of(visit[0].day)):
        sections.append((Text(month, "bold"), list(visits)))
    return [(heading, visits) for heading, visits in sections if visits]


def _print_activities(terminal: Terminal, plan: Plan, procedures: bool) -> None:
    """The rows are padded here, so that remarks can stand between them at the full width."""
    sections, named = _sections(plan), visits_by_id(plan)
    rows = {visit[0].id: _rows(plan, visit) for _, visits in sections for visit in visits}
    head = [Text(heading, "bold") for heading in _HEADINGS]
    columns = zip(head, *(row for each in rows.values() for row in each), strict=True)
    widths = [max(cell.cell_len for cell in column) for column in columns]
    # Columns that do not fit go under their row, a pair at a time.
    while len(widths) > 3 and sum(widths) + len(_GAP) * (len(widths) - 1) > terminal.width:
        del widths[-2:]

    def line(row: Sequence[Text]) -> Text:
        cells = (c + " " * (width - c.cell_len) for c, width in zip(row, widths, strict=False))
        joined = Text(_GAP).join(cells)
        joined.rstrip()
        return joined

    terminal.print()
    terminal.print(line(head))
    for heading, visits in sections:
        terminal.print()
        terminal.print(heading)
        for visit in visits:
            for row in rows[visit[0].id]:
                terminal.print(line(row))
                if rest := _in_words(row, len(widths)):
                    terminal.print(Padding(rest, (0, 0, 0, widths[0] + len(_GAP))))
            for remark in remarks(visit, named, everything=procedures):
                terminal.print(Padding(Text(remark, "dim"), _INDENT))
            if procedures:
                terminal.print(Padding(_procedures(visit), (0, 0, 1, 2)))


def _procedures(visit: Sequence[Activity]) -> Table:
    grid = Table.grid(padding=(0, 1))
    grid.add_column(no_wrap=True)
    grid.add_column(overflow="fold")
    for activity in visit:
        if len(visit) > 1:
            grid.add_row(Text(f"Range {range_of(activity)}", "bold"))
        for label, lines in procedure_lines(activity.procedure):
            grid.add_row(Text(f"{label}:"), Text("\n".join(lines)))
    return grid


def _print_proposals(terminal: Terminal, plan: Plan) -> None:
    terminal.heading("Intervals from recorded stability")
    proposals = table("System", "Range", "Reasoning")
    for proposal in plan.proposals:
        name = " ".join(filter(None, (proposal.range, proposal.polarity)))
        proposals.add_row(Text(proposal.subject, "bold"), Text(name), Text(proposal.reasoning))
    terminal.print(proposals)


def _summary(plan: Plan) -> str:
    if not (count := len(plan.activities)):
        return "Nothing falls due in this period."
    return f"{count_of(count, 'activity', 'activities')}: {lateness(plan)}."


def print_plan(terminal: Terminal, plan: Plan, *, procedures: bool = False) -> None:
    terminal.print(
        f"{title_of(plan.assessment)}: plan for {plan.first_day} to {plan.last_day}", "bold"
    )
    terminal.print(f"{plan.assessment.evaluator.pack.standard}, on the records of {plan.on}", "dim")
    terminal.print(f"Policy: {plan.policy}", "dim")
    if plan.activities:
        _print_activities(terminal, plan, procedures)
    if plan.lapses:
        terminal.heading("Not in order, even if the plan is followed")
        for line in lapse_lines(plan.lapses):
            terminal.print(Padding(Text(line), _INDENT))
    if plan.proposals:
        _print_proposals(terminal, plan)
    terminal.print()
    for note in plan.notes:
        terminal.print(note, "dim")
    terminal.print(_summary(plan) + beyond_cure(plan), "bold")
