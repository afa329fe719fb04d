"""A plan as a timeline, a list and procedures."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import date
from itertools import groupby

from compliance.engine.findings import Status, Work
from compliance.planning.activities import Activity, Plan, Proposal
from compliance.planning.changes import ChangeKind, PlanChange, PlanChanges
from compliance.reports.documents.cells import (
    cited,
    day,
    mark,
    muted,
    subject,
    with_note,
    with_quotes,
)
from compliance.reports.documents.model import (
    Block,
    Cell,
    Facts,
    Legend,
    Mark,
    Paragraph,
    Section,
    Table,
    Text,
)
from compliance.reports.documents.plan_words import (
    beyond_cure,
    lateness,
    means_of,
    month_of,
    procedure_lines,
    range_of,
    remarks,
    state_of,
    visits_by_id,
)
from compliance.reports.documents.terminal import draw
from compliance.reports.subjects import title_of
from compliance.reports.terminal import Terminal
from compliance.wording import count_of

_LETTERS = {
    Work.PERFORMANCE_CHECK: Mark("none", "C", "Performance check"),
    Work.PERFORMANCE_TEST: Mark("manual", "T", "Performance test"),
    Work.CALIBRATION: Mark("manual", "K", "Calibration of equipment"),
    Work.INVESTIGATION: Mark("none", "I", "Investigation"),
    Work.INITIAL_TEST: Mark("none", "R", "Type or routine test"),
    Work.DOCUMENTATION: Mark("none", "D", "Documentation"),
}
_LATE = Mark("fail", "!", "Overdue, too late for its deadline, or in conflict")
_MONTHS_ABREAST = 13


def _is_late(activity: Activity) -> bool:
    return activity.overdue or bool(activity.obstacle or activity.conflicts)


def _month(value: date) -> int:
    return value.year * 12 + value.month - 1


def _chip(visit: Sequence[Activity]) -> Text:
    first, letter = visit[0], _LETTERS[visit[0].kind]
    worst = next(filter(_is_late, visit), first)
    shown = str(first.day.day)
    if _is_late(worst):
        letter, shown = _LATE._replace(sign=letter.sign), f"{shown}{_LATE.sign}"
    hint = f"{first.day}: {first.kind.words}, {state_of(worst)}"
    return Text(shown, "chip", letter, hint=hint)


def _month_heading(month: int) -> str:
    name, year = month_of(date(month // 12, month % 12 + 1, 1)).split()
    return f"{name[:3]} {year}"


def _timeline(plan: Plan) -> Iterator[Block]:
    visits = sorted(plan.visits, key=lambda visit: visit[0].day)
    if not visits:
        return
    start = _month(min(plan.first_day, visits[0][0].day))
    end = _month(max(plan.last_day, visits[-1][0].day))
    # A long plan is a table for each year; a month or two beyond the first still fits beside it.
    size = end - start + 1 if end - start < _MONTHS_ABREAST + 2 else 12
    parts: dict[int, dict[str, list[list[Text]]]] = {}
    for visit in visits:
        part, column = divmod(_month(visit[0].day) - start, size)
        row = parts.setdefault(part, {}).setdefault(visit[0].subject, [[] for _ in range(size)])
        row[column].append(_chip(visit))
    for part, rows in parts.items():
        months = [_month_heading(start + part * size + column) for column in range(size)]
        yield Table(
            "Timeline",
            {"Subject": 2.1, **dict.fromkeys(months, 1)},
            [[subject(name), *map(tuple, cells)] for name, cells in rows.items()],
            layout="timeline",
        )
    kinds = {activity.kind for activity in plan.activities}
    late = [_LATE] if any(map(_is_late, plan.activities)) else []
    yield Legend([*(letter for kind, letter in _LETTERS.items() if kind in kinds), *late])


def _state(activity: Activity) -> Text:
    words = state_of(activity)
    return Text(mark=mark(Status.FAIL, words.capitalize())) if _is_late(activity) else Text(words)


def _row(alike: Sequence[Activity], visits: Mapping[str, str]) -> list[Cell]:
    first = alike[0]
    work = " with ".join(filter(None, [first.kind.words.capitalize(), means_of(first.procedure)]))
    clauses = cited(each.clauses[0] for each in alike if each.clauses)
    return [
        day(first.scheduled),
        (subject(first.subject), muted(", ".join(filter(None, map(range_of, alike))))),
        with_note(work, with_quotes(" ".join(remarks(alike, visits, everything=False)))),
        day(first.due),
        day(first.deadline),
        (_state(first), muted(clauses)),
    ]


def _activities(plan: Plan, chosen: Iterable[Activity]) -> Table:
    """Ranges with the same work and dates share a row."""
    groups: dict[tuple[object, ...], list[Activity]] = {}
    for each in chosen:
        dates = each.day, each.scheduled, each.due, each.deadline
        key = each.subject, each.kind, dates, means_of(each.procedure), state_of(each)
        groups.setdefault(key, []).append(each)
    visits = visits_by_id(plan)
    columns = {
        "Day": 1.7,
        "Subject": 1.9,
        "Work": 6.6,
        "Due": 1.7,
        "Deadline": 1.7,
        "State": 2,
    }
    return Table("Plan", columns, [_row(alike, visits) for alike in groups.values()])


def lapses(plan: Plan) -> Iterator[Section]:
    together: dict[tuple[str, date, date | None, str], list[str]] = {}
    for name, range_, first, last, cause in plan.lapses:
        together.setdefault((name, first, last, cause), []).append(range_ or "")
    rows: list[list[Cell]] = [
        [
            subject(name),
            ", ".join(filter(None, ranges)),
            day(first),
            day(last) if last else "open",
            with_quotes(cause),
        ]
        for (name, first, last, cause), ranges in together.items()
    ]
    if rows:
        table = Table(
            "Lapses", {"Subject": 1.9, "Ranges": 1.5, "From": 1.7, "To": 1.7, "Cause": 8.5}, rows
        )
        yield Section(
            "Not in order, even if the plan is followed",
            [table],
            folded=True,
            summary=count_of(len(rows), "period"),
        )


def changes(found: PlanChanges | None) -> Iterator[Section]:
    if found is None:
        return
    alike: dict[PlanChange, list[str]] = {}
    for each in found.changes:
        alike.setdefault(each._replace(id="", range=None), []).append(each.range or "")
    rows: list[list[Cell]] = [
        [
            (subject(each.subject), muted(", ".join(filter(None, dict.fromkeys(ranges))))),
            each.kind.words.capitalize(),
            each.change.words,
            day(each.was),
            day(each.now),
            Text(f"{each.days:+}", value=each.days) if each.days else "",
        ]
        for each, ranges in alike.items()
    ]
    columns = {"Subject": 2, "Work": 3, "Change": 1.5, "Was": 1.7, "Now": 1.7, ">Days": 1}
    counts = Counter(each.change for each in found.changes)
    summary = ", ".join(f"{counts[kind]} {kind}" for kind in ChangeKind if counts[kind])
    tables = [Table("Changes", columns, rows)] if rows else []
    title = f"Since the plan of {found.since}"
    yield Section(
        title, tables, "changes", f"{summary or 'Nothing has moved'}.", short_title="Changes"
    )


def proposals(proposed: Sequence[Proposal]) -> Iterator[Section]:
    rows: list[list[Cell]] = [
        [subject(each.subject), " ".join(filter(None, [each.range, each.polarity])), each.reasoning]
        for each in proposed
    ]
    if rows:
        table = Table("Stability", {"System": 2, "Range": 1.5, "Reasoning": 11}, rows)
        yield Section(
            "Intervals from recorded stability", [table], "stability", short_title="Stability"
        )


def _instructions(activity: Activity, why: Sequence[str] = ()) -> tuple[tuple[str, Cell], ...]:
    parts = [("Why", why), ("With", [means_of(activity.procedure)])]
    parts += procedure_lines(activity.procedure)
    return tuple(
        (label, tuple(Text(with_quotes(text)) for text in texts))
        for label, texts in parts
        if any(texts)
    )


def procedures(plan: Plan) -> Iterator[Section]:
    visits = visits_by_id(plan)
    for visit in plan.visits:
        alike: dict[tuple[object, ...], list[Activity]] = {}
        for each in visit:
            key = _instructions(each, remarks([each], visits)), each.deadline, state_of(each)
            alike.setdefault(key, []).append(each)
        for group in alike.values():
            first, ranges = group[0], ", ".join(filter(None, map(range_of, group)))
            title = f"{first.subject} {ranges}".rstrip() + f": {first.kind.words}"
            clauses = cited(clause for each in group for clause in each.clauses)
            when = f"{first.scheduled or 'No day in time'}; deadline {first.deadline} ({clauses})"
            facts = Facts(_instructions(first, remarks([first], visits)))
            yield Section(title, [facts], summary=when, mark=_state(first).mark, folded=True)


def procedures_of(visit: Sequence[Activity]) -> Iterator[Section]:
    """For a reader who has its dates and reasons at hand."""
    alike: dict[tuple[tuple[str, Cell], ...], list[str]] = {}
    for each in visit:
        alike.setdefault(_instructions(each), []).append(range_of(each))
    for pairs, ranges in alike.items():
        title = f"Procedure for {', '.join(ranges)}" if len(alike) > 1 else "Procedure"
        yield from [Section(title, [Facts(pairs)], folded=True)] if pairs else []


def outcome(plan: Plan) -> Mark:
    if any(each.overdue for each in plan.activities):
        return mark(Status.FAIL, "Work is overdue")
    if plan.beyond_cure:
        return mark(Status.FAIL, "Not in order")
    if any(each.obstacle or each.conflicts for each in plan.activities):
        return mark(Status.ADVISORY, "Not all work fits")
    return mark(Status.NOT_APPLICABLE, "Nothing overdue")


def plan_summary(plan: Plan) -> str:
    period = f"from {plan.first_day} to {plan.last_day}"
    if not plan.activities:
        return f"Nothing falls due {period}.{beyond_cure(plan)}"
    count = count_of(len(plan.activities), "activity", "activities")
    return f"{count} {period}: {lateness(plan)}.{beyond_cure(plan)}"


def overview(plan: Plan, *, folded: bool) -> Section:
    blocks = [*_timeline(plan), *(Paragraph(with_quotes(note)) for note in plan.notes)]
    if plan.activities:
        blocks.append(
            Section(
                "The activities one by one", [_activities(plan, plan.activities)], folded=folded
            )
        )
    summary = f"{plan_summary(plan)} Policy: {plan.policy.rstrip('.')}."
    summary += " A number in the timeline is the day of the month." * bool(plan.activities)
    return Section("Plan", [*blocks, *lapses(plan)], "plan", summary)


def _heading(activity: Activity) -> str:
    if activity.overdue:
        return "Overdue"
    if activity.conflicts:
        return "Arranged for a day that will not do"
    return "Cannot be done by its deadline" if activity.obstacle else month_of(activity.day)


def print_plan(
    terminal: Terminal,
    plan: Plan,
    *,
    with_procedures: bool = False,
    since: PlanChanges | None = None,
) -> None:
    """What is overdue, what does not fit, and then month by month."""
    period = f"{plan.first_day} to {plan.last_day}"
    terminal.print(f"{title_of(plan.assessment)}: plan for {period}", "bold")
    terminal.print(f"{plan.assessment.standard}, on the records of {plan.on}", "dim")
    terminal.print(f"Policy: {plan.policy}", "dim")
    ordered = sorted(
        plan.activities,
        key=lambda each: (
            not each.overdue,
            not (each.overdue or each.conflicts),
            not _is_late(each),
        ),
    )
    blocks: list[Block] = [
        replace(_activities(plan, group), title=heading, layout="agenda")
        for heading, group in groupby(ordered, _heading)
    ]
    blocks += [
        *(procedures(plan) if with_procedures else ()),
        *lapses(plan),
        *proposals(plan.proposals),
    ]
    blocks += changes(since)
    blocks += (
        [Section("Notes", [Paragraph(with_quotes(n)) for n in plan.notes])] if plan.notes else []
    )
    draw(terminal, [*blocks, Section(plan_summary(plan), [])])
