"""Every record, the page of each with its scans, and the log of corrections."""

from datetime import date
from itertools import pairwise
from typing import NamedTuple

from flask import Blueprint, Response, abort, render_template, request

from compliance.app import current, links
from compliance.app.downloads import attachment
from compliance.app.handed_files import files_on_record, paths_on_record
from compliance.app.record_values import (
    Difference,
    differences,
    heading_of,
    noun_of,
    paper_number,
    subject_of,
    value_blocks,
)
from compliance.app.versions import record_at, versions_of
from compliance.records.laboratory import day_of
from compliance.records.sections.record import Record
from compliance.records.supersession import name_of

blueprint = Blueprint("records", __name__)

_PAGE_SIZE = 200


class Row(NamedTuple):
    day: date | None
    subject: str
    noun: str
    paper: str
    record: Record


class Change(NamedTuple):
    record: Record
    """The later version, which says who made it, when and why."""
    heading: str
    differences: list[Difference]


def _rows() -> list[Row]:
    latest_first = sorted(current.binder().lab, key=day_of, reverse=True)
    return [
        Row(vars(r).get("date"), subject_of(r), noun_of(r), paper_number(r), r)
        for r in latest_first
    ]


def _change(old: Record, new: Record) -> Change:
    return Change(new, heading_of(new), differences(current.binder(), old, new))


def _asked() -> Record:
    if (record := record_at(current.binder(), request.args.get("at", ""))) is None:
        abort(404, "No record stands at this place. Its file may have been changed meanwhile.")
    return record


@blueprint.get("/records")
def listing() -> str:
    words = request.args.get("q", "").casefold().split()
    rows = [
        row
        for row in current.snapshot().kept("records", _rows)
        for text in [f"{row.day or ''} {row.subject} {row.noun} {row.paper}".casefold()]
        if all(word in text for word in words)
    ]
    start = max(request.args.get("from", 0, type=int), 0)
    end = start + _PAGE_SIZE
    return render_template("records.html", rows=rows[start:end], total=len(rows), end=end)


@blueprint.get("/changes")
def log() -> str:
    def changes() -> list[Change]:
        every = [_change(old, new) for old, new in current.binder().lab.corrections]
        return sorted(every, key=lambda change: change.record.recorded_on or date.min)[::-1]

    return render_template("changes.html", changes=current.snapshot().kept("changes", changes))


@blueprint.get("/record")
def page() -> str:
    binder, record = current.binder(), _asked()
    versions = versions_of(binder, record)
    system = vars(record).get("system")
    return render_template(
        "record.html",
        record=record,
        heading=heading_of(record),
        name=name_of(record),
        values=value_blocks(binder, record),
        successor=None if versions[-1] is record else links.record_url(versions[-1]),
        changes=[_change(old, new) for old, new in pairwise(versions)][::-1],
        files=files_on_record(record),
        system=system if system in binder.lab.systems else None,
    )


@blueprint.get("/record/file/<int:number>")
def file(number: int) -> Response:
    files = paths_on_record(_asked())
    return attachment(files[number]) if number < len(files) else abort(404)
