"""What a record says, apart from where and how it is written."""

import hashlib
import re

from compliance.records.fields import Attachment
from compliance.records.schema import Model
from compliance.records.sections.record import Record
from compliance.records.storage import file_digest

_LONGEST_NAME = 80


def _content(value: object, without: tuple[str, ...] = ()) -> object:
    """Defaults are left out, so that a key which a later version adds changes nothing."""
    if isinstance(value, Model):
        fields = type(value).model_fields
        return [
            (name, _content(getattr(value, name)))
            for name in sorted(fields.keys() - {"source", *without})
            if getattr(value, name) != fields[name].default
        ]
    if isinstance(value, Attachment):
        return file_digest(value.path)
    if isinstance(value, tuple):
        return [_content(each) for each in value]
    # 1.2 µs may be read as 1.2e-06 or as its neighbour, by the unit in which it is written.
    return f"{value + 0:.12g}" if isinstance(value, float) else str(value)


def says_the_same(new: Record, old: Record) -> bool:
    """A record that has no id, or corrects nothing, is the same as one that was given either."""
    names = ("id", "supersedes", "recorded_by", "recorded_on")
    return (
        vars(new).get("date") == vars(old).get("date")
        and (new.id is None or old.id in (None, new.id))
        and new.supersedes in (None, old.supersedes)
        and _content(new, names) == _content(old, names)
    )


def digest_of(*parts: object) -> str:
    return hashlib.sha256(repr(_content(parts)).encode()).hexdigest()[:8]


def file_stem(*words: object) -> str:
    """A name that every file system takes."""
    stem = re.sub(r"[\W_]+", "-", " ".join(str(word) for word in words if word))
    return stem.encode()[:_LONGEST_NAME].decode(errors="ignore").strip("-")
