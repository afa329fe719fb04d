"""Adds what is new or changed in a register to a laboratory's folder."""

from pathlib import Path
from typing import NamedTuple

from compliance.records.adding.content import digest_of, file_stem
from compliance.records.adding.filing import FOLDER
from compliance.records.adding.locking import records_locked
from compliance.records.laboratory import Laboratory
from compliance.records.loading import NoRecordsError, load_laboratory
from compliance.records.problems import InputError, Source, inaccessible, unusable
from compliance.records.register.headings import RegisterKey
from compliance.records.register.preview import RegisterPreview, is_same_item
from compliance.records.schema import FORMAT, keys_of
from compliance.records.sections.record import Record
from compliance.records.sections.register import RegisterEntry
from compliance.records.storage import create
from compliance.records.syntax.yaml_writing import yaml_text

_OWN_KEYS = [key for key in keys_of(RegisterEntry) if key not in keys_of(Record)]
_LAB_ID = "LAB"


class RegisterImport(NamedTuple):
    new: list[RegisterEntry]
    changed: list[tuple[RegisterEntry, list[str]]]
    """Each with the keys that differ from those on record."""
    unchanged: list[RegisterEntry]
    no_longer_listed: list[RegisterEntry]
    """An earlier register of the same name had them. They stay on record."""
    starts_laboratory: bool
    file: Path | None = None
    """The file that was written, if any."""


def _texts(entry: RegisterEntry) -> dict[str, str]:
    values = {key: getattr(entry, key) for key in _OWN_KEYS}
    return {key: "true" if value is True else str(value) for key, value in values.items() if value}


def _laboratory(folder: Path) -> Laboratory | None:
    try:
        return load_laboratory(folder) if folder.exists() else None
    except NoRecordsError:
        return None


def _completed(
    entry: RegisterEntry, old: RegisterEntry, unlisted: set[RegisterKey]
) -> RegisterEntry:
    """A list that lacks a column erases nothing, unless it has a new calibration or a new item."""
    keys = unlisted - {RegisterKey.STATUS} if is_same_item(entry, old) else set()
    dates = {RegisterKey.LAST_CALIBRATION, RegisterKey.DUE}
    if any(getattr(entry, key) != getattr(old, key) for key in dates - unlisted):
        keys -= {*dates, RegisterKey.ISSUER, RegisterKey.CERTIFICATE}
    return entry.model_copy(update={key.value: getattr(old, key) for key in keys})


def _compare(preview: RegisterPreview, lab: Laboratory | None) -> RegisterImport:
    known = lab.register if lab else {}
    listed = {entry.item for entry in preview.entries}
    name = preview.entries[0].imported_from
    gone = [e for e in known.values() if e.item not in listed and e.imported_from == name]
    result = RegisterImport([], [], [], gone, starts_laboratory=not (lab and lab.lab.id))
    for entry in preview.entries:
        if (old := known.get(entry.item)) is None:
            result.new.append(entry)
            continue
        entry = _completed(entry, old, preview.unlisted.get(entry.item, set()))
        before, now = _texts(old), _texts(entry)
        if keys := [k for k in _OWN_KEYS if k != "imported_from" and before.get(k) != now.get(k)]:
            result.changed.append((entry, keys))
        else:
            result.unchanged.append(entry)
    return result


def _write(result: RegisterImport, lab: Laboratory | None, folder: Path, name: str) -> Path:
    known = lab.register if lab else {}
    taken = {record.id for record in lab or ()}
    lines = []
    for entry in [*result.new, *(entry for entry, _ in result.changed)]:
        number = 1
        while (own_id := f"{entry.item} in register {number}") in taken:
            number += 1
        old = known.get(entry.item)
        lines.append({"id": own_id, "supersedes": old and old.id, **_texts(entry)})
    start = {"id": _LAB_ID, "name": name} if result.starts_laboratory else None
    text = yaml_text({"format": str(FORMAT), "lab": start, "register_entries": lines})
    path = folder / FOLDER / f"{file_stem('register', digest_of(text))}.yaml"
    if not create(path, f"# Added by `hvcheck import`\n{text}".encode()):
        raise unusable(Source(str(path)), "Another file of this name is in the way.")
    try:
        load_laboratory(folder)
    except InputError:
        path.unlink()
        raise
    return path


def import_register(
    preview: RegisterPreview, folder: Path, *, lab_name: str = "", dry_run: bool = False
) -> RegisterImport:
    """Record a previewed register. A folder that has no laboratory gets one, named `lab_name`."""
    if preview.ambiguous_date:
        raise InputError([preview.ambiguous_date])
    if not preview.entries:
        raise unusable(Source(preview.name), "No piece of equipment was found in this list.")
    if folder.is_file():
        raise unusable(Source(str(folder)), "This is a file. Name the laboratory's folder.")
    if dry_run:
        return _compare(preview, _laboratory(folder))
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise inaccessible(folder, "written", error) from None
    with records_locked(folder):
        result = _compare(preview, lab := _laboratory(folder))
        if not (result.new or result.changed):
            return result._replace(starts_laboratory=False)
        return result._replace(file=_write(result, lab, folder, lab_name or folder.resolve().name))
