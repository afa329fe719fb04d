"""Which record a correction supersedes: one with that id, or the one with that content."""

import re
from collections.abc import Iterable

from compliance.records.meaning import meaning_of, short_digest
from compliance.records.sections.record import Record

_BY_CONTENT = re.compile(r"(.*)@[0-9a-f]{8}")


def keeps_id(record: Record) -> bool:
    """Whether it is a later version of a record, under the same id."""
    if not (record.id and record.supersedes):
        return False
    match = _BY_CONTENT.fullmatch(record.supersedes)
    return record.id in (record.supersedes, match and match[1])


def _stem(record: Record) -> str:
    return record.id or str(vars(record).get("date") or "record")


def _subject(record: Record) -> list[object]:
    return [vars(record).get(key) for key in ("system", "range", "subject", "component", "test")]


def _by_content(record: Record) -> str:
    return f"{_stem(record)}@{short_digest(meaning_of(record, reads_files=False))}"


def name_of(record: Record) -> str:
    """What a correction writes under `supersedes`: the id, if that names this record alone."""
    return record.id if record.id and not keeps_id(record) else _by_content(record)


def edited(records: Iterable[Record], correction: Record) -> list[Record] | None:
    """The records that a correction may have meant before an edit; None if it names an id."""
    if not (match := _BY_CONTENT.fullmatch(correction.supersedes or "")):
        return None
    records = list(records)
    taken = {record.supersedes for record in records}
    free = [r for r in records if r is not correction and "@" in name_of(r)]
    free = [r for r in free if name_of(r) not in taken and r.supersedes != name_of(correction)]
    alike = [r for r in free if _subject(r) == _subject(correction)] or free
    return [record for record in alike if _stem(record) == match[1]] or alike


def named(records: Iterable[Record], names: Iterable[str | None]) -> dict[str, list[Record]]:
    """The records that each of `names` means. Several are the same record, written twice."""
    wanted = set(filter(None, names))
    stems = {match[1] for match in map(_BY_CONTENT.fullmatch, wanted) if match}
    found: dict[str, list[Record]] = {}
    for record in records if wanted else ():
        if record.id in wanted and record.id and not keeps_id(record):
            found.setdefault(record.id, []).append(record)
        if stems and _stem(record) in stems and (name := _by_content(record)) in wanted:
            found.setdefault(name, []).append(record)
    return found
