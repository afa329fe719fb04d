"""Recognises a file that repeats another's records, as Explorer and shared drives make them."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from pathlib import PurePosixPath
from typing import NamedTuple

from compliance.records.fields import Attachment
from compliance.records.laboratory import day_of, owner_of
from compliance.records.problems import Source
from compliance.records.schema import Model
from compliance.records.sections.record import Record
from compliance.records.storage import file_digest
from compliance.wording import count_of


class Copy(NamedTuple):
    file: str
    original: str
    repeated: list[Record]
    """Its records that the original has too."""
    others: int
    shares_ids: bool
    """Then it cannot be told which of the two files is in force."""

    @property
    def words(self) -> str:
        text = f"This file looks like a copy of {self.original}"
        if self.shares_ids:
            text += ", as it defines the same ids."
        else:
            text += f". What both hold counts once ({count_of(len(self.repeated), 'record')})."
        if not self.others:
            return f"{text} It holds no other record: move it out of the folder."
        return (
            f"{text} It differs in {count_of(self.others, 'record')}: put what is right into "
            f"{self.original}, and move this file out of the folder."
        )


def _said(value: object) -> object:
    if isinstance(value, Model):
        return [_said(each) for each in vars(value).values()]
    if isinstance(value, Attachment):
        return file_digest(value.path)
    if isinstance(value, Source):
        return None
    return [_said(each) for each in value] if isinstance(value, tuple) else value


def _is_named_after(copy: str, original: str) -> bool:
    """As `Copy of lab.yaml`, `lab (2).yaml`, `lab-DESKTOP-4F2K.xlsx` and `old/lab.yaml` are."""
    return PurePosixPath(original).stem.casefold() in PurePosixPath(copy).stem.casefold()


def _namesakes(sections: Mapping[str, Sequence[Record]]) -> Iterator[list[Record]]:
    """Records in several files that have one id, or else one subject and day."""
    for records in sections.values():
        groups: dict[object, list[Record]] = defaultdict(list)
        for record in records:
            # A correction may keep the id of the record that it supersedes.
            key = (
                (record.id, record.supersedes) if record.id else (owner_of(record), day_of(record))
            )
            groups[key].append(record)
        for group in groups.values():
            if len(group) > 1 and len({record.source.file for record in group}) > 1:
                yield group


def copies_among(sections: Mapping[str, Sequence[Record]]) -> list[Copy]:
    """Each file that shares half of its records, or half of the other's, with another file."""
    if not (groups := list(_namesakes(sections))):
        return []
    sizes = Counter(record.source.file for records in sections.values() for record in records)
    repeated: dict[tuple[str, str], list[Record]] = defaultdict(list)
    same_ids: Counter[tuple[str, str]] = Counter()
    for group in groups:
        # A copy has the longer name.
        group.sort(key=lambda record: (len(record.source.file), record.source.file))
        first_with: dict[str, str] = {}
        for record in group:
            file = record.source.file
            if (original := first_with.setdefault(repr(_said(record)), file)) != file:
                repeated[file, original].append(record)
            if record.id and file != group[0].source.file:
                same_ids[file, group[0].source.file] += 1
    found: dict[str, Copy] = {}
    for pair in sorted({*repeated, *same_ids}, key=lambda pair: (-len(repeated[pair]), pair)):
        file, original = pair
        alike, is_named = len(repeated[pair]), _is_named_after(file, original)
        shared = max(alike, same_ids[pair]) if is_named else alike
        # A single id that is used twice is better reported at its line.
        is_slip = same_ids[pair] == shared == 1 and not (is_named and alike)
        if 2 * shared >= min(sizes[file], sizes[original]) and not is_slip:
            copy = Copy(file, original, repeated[pair], sizes[file] - alike, same_ids[pair] > 0)
            found.setdefault(file, copy)
    return list(found.values())
