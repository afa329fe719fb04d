"""A year's review as a document: work due and done, days out of conformity, and intervals."""

from compliance.engine.findings import Status
from compliance.planning.policies import Policy
from compliance.planning.review import Review, ReviewedWork, Timeliness
from compliance.reports.documents.basis import DISCLAIMER, exceptions
from compliance.reports.documents.cells import (
    VERDICT,
    day,
    mark,
    muted,
    subject,
    with_note,
    with_quotes,
)
from compliance.reports.documents.laboratory import planned_basis
from compliance.reports.documents.model import Cell, Document, Mark, Section, Table, Text
from compliance.reports.documents.schedule import proposals
from compliance.reports.documents.terminal import draw
from compliance.reports.subjects import title_of
from compliance.reports.terminal import Terminal
from compliance.wording import count_of, listed


def _outcome(work: ReviewedWork) -> Mark:
    late = count_of(work.days_late, "day")
    status = Status.FAIL if work.past_deadline else Status.ADVISORY
    return {
        Timeliness.ON_TIME: mark(Status.PASS, "On time"),
        Timeliness.LATE: mark(status, f"Late by {late}"),
        Timeliness.NOT_DONE: mark(status, "Not done"),
        Timeliness.NOT_YET_DUE: mark(Status.NOT_APPLICABLE, "Not yet due"),
    }[work.outcome]


def _work(review: Review) -> Section:
    """Ranges with the same work and dates share a row."""
    alike: dict[ReviewedWork, list[str]] = {}
    for each in review.work:
        name = " ".join(filter(None, [each.range, each.variant]))
        alike.setdefault(each._replace(range=None, variant=None), []).append(name)
    rows: list[list[Cell]] = [
        [
            (subject(work.subject), muted(", ".join(filter(None, ranges)))),
            with_note(
                work.kind.words.capitalize(),
                "A test took its place." * work.by_test,
                "It failed." * work.failed,
            ),
            day(work.due),
            day(work.deadline),
            day(work.done),
            (Text(mark=_outcome(work)), muted("past its deadline" * work.past_deadline)),
        ]
        for work, ranges in alike.items()
    ]
    columns = {"Subject": 2, "Work": 3.5, "Due": 1.7, "Deadline": 1.7, "Done": 1.7, "Outcome": 3}
    tables = [Table("Work", columns, rows)] if rows else []
    return Section("What was due, and what was done", tables, "work", short_title="Work")


def _conformity(review: Review) -> Section:
    totals: list[list[Cell]] = [
        [
            subject(each.subject),
            *(Text(str(n), value=n) for n in (each.days_in_service, each.days_out)),
        ]
        for each in review.systems
    ]
    periods: list[list[Cell]] = [
        [
            subject(system.subject),
            day(each.first_day),
            day(each.last_day),
            Text(str(each.days), value=each.days),
            Text(mark=VERDICT[each.verdict]),
            with_quotes(each.cause),
        ]
        for system in review.systems
        for each in system.periods
    ]
    columns = {"System": 2, "From": 1.7, "To": 1.7, ">Days": 1, "Verdict": 2.6, "First cause": 6}
    tables = [
        Table(
            "Conformity", {"System": 2, ">Days in service": 2, ">Days out of conformity": 2}, totals
        ),
        Table("Periods", columns, periods),
    ]
    shown = [table for table in tables if table.rows]
    return Section("Days out of conformity", shown, "conformity", short_title="Conformity")


def _sections(review: Review) -> list[Section]:
    found = [_work(review), _conformity(review), *proposals(review.proposals)]
    return [section for section in found if section.blocks]


def review_summary(review: Review) -> str:
    counts = (f"{review.count(each)} {each.words}" for each in Timeliness if review.count(each))
    work = count_of(len(review.work), "activity", "activities")
    text = f"{work} in {review.year}: {', '.join(counts)}."
    text = text if review.work else f"Nothing fell due in {review.year}."
    out = [f"{s.subject} for {count_of(s.days_out, 'day')}" for s in review.systems if s.days_out]
    if out:
        return f"{text} Out of conformity up to {review.last_day}: {listed(out)}."
    if not review.systems:
        return f"{text} No measuring system was in service."
    return f"{text} Every measuring system conformed while in service, up to {review.last_day}."


def review_document(review: Review, policy: Policy, subjects: tuple[str, ...] = ()) -> Document:
    """`subjects` are those that the review was narrowed to."""
    assessment = review.assessment
    basis = planned_basis(assessment, policy)
    outcome = mark(Status.PASS, "All on time")
    if any(each.days_out for each in review.systems):
        outcome = mark(Status.FAIL, "Days out of conformity")
    elif any(each.past_deadline for each in review.work):
        outcome = mark(Status.FAIL, "Deadlines were missed")
    elif any(each.days_late for each in review.work):
        outcome = mark(Status.ADVISORY, "Targets were missed")
    elif not review.work:
        outcome = mark(Status.NOT_APPLICABLE, "Nothing fell due")
    return Document(
        f"Review of {review.year}" + " (extract)" * bool(subjects),
        title_of(assessment),
        assessment.on,
        outcome,
        f"This extract covers only {listed(subjects)}. " * bool(subjects) + review_summary(review),
        basis.facts,
        DISCLAIMER,
        [*_sections(review), basis.section(*exceptions(assessment))],
        ("Prepared by", "For the management"),
    )


def print_review(terminal: Terminal, review: Review) -> None:
    assessment = review.assessment
    terminal.print(f"{title_of(assessment)}: review of {review.year}", "bold")
    terminal.print(f"{assessment.standard}, on the records of {assessment.on}", "dim")
    terminal.print(f"Policy: {review.policy}", "dim")
    draw(terminal, [*_sections(review), Section(review_summary(review), [])])
