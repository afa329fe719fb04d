"""Where the names, findings and places in a document lead within the application."""

from urllib.parse import urlencode

from flask import g

from compliance.app import current
from compliance.records.sections.record import Record
from compliance.reports.documents.cells import subject_anchor
from compliance.reports.documents.model import Text


def _to(path: str, **query: str) -> str:
    """A long list has thousands of links, and this is quicker than `url_for`."""
    if "carried" not in g:
        g.carried = {"on": str(day)} if (day := current.chosen_day()) else {}
    return f"{path}?{urlencode(query | g.carried)}"


def system_url(name: str) -> str:
    return _to("/system", id=name)


def derivation_url(subject: str, rule: str) -> str:
    return _to("/derivation", id=subject, rule=rule)


def record_url(record: Record) -> str:
    return _to("/record", at=str(record.source))


def place_url(place: str) -> str:
    """The page of the record in which `file:line` lies; empty if the laboratory has none there."""
    names = current.snapshot().kept("files", lambda: {f.name for f in current.binder().lab.files})
    return _to("/record", at=place) if place.rpartition(":")[0] in names else ""


def link_of(text: Text) -> str:
    """A link is one of our own addresses, or the anchor that a report gives to a subject."""
    if not text.link or text.link.startswith("/"):
        return text.link
    subjects = current.kept(
        "anchors", lambda: {subject_anchor(s.id): s.id for s in current.assessment().subjects}
    )
    return system_url(subjects[text.link]) if text.link in subjects else ""
