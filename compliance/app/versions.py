"""Finds a record again, and its versions, although the folder may have changed meanwhile."""

from compliance.forms.binder import Binder
from compliance.forms.papers.correction import find_record
from compliance.records.schema import Model, parts_of
from compliance.records.sections.record import Record
from compliance.records.supersession import name_of


def record_at(binder: Binder, place: str) -> Record | None:
    """The record in which `file:line` or a workbook's cell lies, be it superseded."""
    own = [record for record in binder.loaded if place.startswith(f"{record.source.file}:")]
    for record in own:
        if any(str(part.source) == place for part in parts_of(record) if isinstance(part, Model)):
            return record
    line = place.rpartition(":")[2]
    if not (line.isascii() and line.isdecimal() and len(line) < 10):
        return None
    above = (record for record in own if record.source.line <= int(line))
    return max(above, key=lambda record: record.source.line, default=None)


def versions_of(binder: Binder, record: Record) -> list[Record]:
    """From the first to the one in force."""
    later = {id(old): new for old, new in binder.lab.corrections}
    earlier = {id(new): old for old, new in binder.lab.corrections}
    found = [record]
    while (old := earlier.pop(id(found[0]), None)) is not None:
        found.insert(0, old)
    while (new := later.pop(id(found[-1]), None)) is not None:
        found.append(new)
    return found


def in_force(binder: Binder, name: str, place: str = "") -> Record | None:
    """The present version of the record that had this name, or else stood at this place."""
    superseded = (old for old, _ in binder.lab.corrections if name_of(old) == name)
    found = find_record(binder.lab, name) or next(superseded, None) or record_at(binder, place)
    return versions_of(binder, found)[-1] if found else None
