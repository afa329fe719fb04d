"""What a record says, apart from where and how it is written."""

import hashlib

from compliance.records.fields import Attachment
from compliance.records.schema import Model
from compliance.records.storage import file_digest


def meaning_of(value: object, without: tuple[str, ...] = (), reads_files: bool = True) -> object:
    """Defaults are left out, so that a key which a later version adds changes nothing."""
    if isinstance(value, Model):
        fields = type(value).model_fields
        return [
            (name, meaning_of(getattr(value, name), (), reads_files))
            for name in sorted(fields.keys() - {"source", *without})
            if getattr(value, name) != fields[name].default
        ]
    if isinstance(value, Attachment):
        return file_digest(value.path) if reads_files else value.path.name
    if isinstance(value, tuple):
        return [meaning_of(each, (), reads_files) for each in value]
    # 1.2 µs may be read as 1.2e-06 or as its neighbour, by the unit in which it is written.
    return f"{value + 0:.12g}" if isinstance(value, float) else str(value)


def short_digest(meaning: object) -> str:
    """Stored corrections name records by this, so it must stay as it is."""
    return hashlib.sha256(repr(meaning).encode()).hexdigest()[:8]
