"""Tells whether a record is on file already, and names the file that will hold it."""

import re

from compliance.records.meaning import meaning_of, short_digest
from compliance.records.sections.record import Record

_LONGEST_NAME = 80


def says_the_same(new: Record, old: Record) -> bool:
    """A record that has no id, or corrects nothing, is the same as one that was given either."""
    names: tuple[str, ...] = ("id", "supersedes", "recorded_by", "recorded_on", "correction_reason")
    names += () if new.attachments else ("attachments", "sha256")
    return (
        vars(new).get("date") == vars(old).get("date")
        and (new.id is None or old.id in (None, new.id))
        and new.supersedes in (None, old.supersedes)
        and meaning_of(new, names) == meaning_of(old, names)
    )


def digest_of(*parts: object) -> str:
    return short_digest(meaning_of(parts))


def file_stem(*words: object) -> str:
    """A name that every file system takes."""
    stem = re.sub(r"[\W_]+", "-", " ".join(str(word) for word in words if word))
    return stem.encode()[:_LONGEST_NAME].decode(errors="ignore").strip("-")
