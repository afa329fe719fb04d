"""Tells which of the records handed in are new, and validates them with the laboratory's."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import date
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

from compliance.metrology.quantities import Dimension
from compliance.records.adding.content import digest_of, file_stem, says_the_same
from compliance.records.adding.incoming import Incoming
from compliance.records.fields import Reading
from compliance.records.laboratory import SECTIONS, Laboratory, Sections, day_of, owner_of
from compliance.records.loading import Trees, encoding_of_records, laboratory_from, read_trees
from compliance.records.problems import InputError, Problem, Source, unusable
from compliance.records.schema import Mark, Order
from compliance.records.sections.record import Record
from compliance.records.supersession import name_of
from compliance.records.syntax.tree import Items, Mapping, locate
from compliance.records.validating import reading_of, validate


class Entry(NamedTuple):
    """A record that was handed in."""

    section: str
    record: Record
    node: Mapping
    reading: Reading
    recorded: Record | None
    """The laboratory's record that says the same."""

    @property
    def subject(self) -> str:
        return owner_of(self.record) or self.record.id or ""

    @property
    def kind(self) -> str:
        if self.section == "events":
            return str(vars(self.record)["kind"].words)
        return self.section.removesuffix("s").replace("_", " ")

    @property
    def words(self) -> list[str]:
        """What tells it from the other records of its subject and day."""
        fields = vars(self.record)
        polarity = fields.get("polarity") if fields.get("polarity") != "both" else None
        test = [fields.get("test"), *fields.get("stage", ()), fields.get("setting")]
        found = [self.subject, fields.get("range"), fields.get("voltage_type"), polarity, *test]
        return [str(word) for word in found if word]


@dataclass(frozen=True)
class Addition:
    incoming: Incoming
    entries: tuple[Entry, ...]
    before: Laboratory
    after: Laboratory
    trees: Trees
    """Of the laboratory as it was."""

    @property
    def new(self) -> list[Entry]:
        return [entry for entry in self.entries if entry.recorded is None]


def _own_trees(lab: Laboratory) -> Trees:
    models = (lab.lab, lab.records.settings, *lab)
    names = {model.source.file for model in models if model is not None}
    with encoding_of_records(lab):
        return [(f, tree) for f in lab.files if f.name in names for tree in read_trees(f, [])]


def _entries(incoming: Incoming, lab: Laboratory) -> Iterator[Entry]:
    for tree in incoming.trees:
        reading = reading_of(tree, incoming.file.path.parent, None, lab.records.settings)
        sections = validate(Sections, tree, reading)
        if sections.lab and digest_of(sections.lab) != digest_of(lab.lab):
            cause = "lab: only records are added. Change `lab` in the laboratory's own file."
            raise unusable(sections.lab.source, cause)
        for section in SECTIONS:
            by_day: dict[date, list[Record]] = {}
            for old in getattr(lab.records, section):
                by_day.setdefault(day_of(old), []).append(old)
            nodes = tree.get(section) or ()
            for node, record in zip(nodes, getattr(sections, section), strict=True):
                assert isinstance(node, Mapping)
                same = (old for old in by_day.get(day_of(record), ()) if says_the_same(record, old))
                yield Entry(section, record, node, reading, next(same, None))


def _default_id(entry: Entry) -> str:
    name = file_stem(*entry.words, entry.kind)
    return f"{name}-{day}" if (day := day_of(entry.record)) != date.min else name


def _name(entry: Entry, lab: Laboratory, taken: Counter[str]) -> Iterator[Problem]:
    """Gives a form's record its id. A second form for the same work must say what it is."""
    name, record = _default_id(entry), entry.record
    if record.id is None and record.supersedes:
        name += f"-{digest_of(record)}"
    taken[name] += 1
    if taken[name] > 1:  # One paper may report two tests of a kind.
        name += f"-{taken[name]}"
    same_work = re.compile(rf"{re.escape(name)}(-[0-9a-f]{{8}})?")
    rivals = [old for old in lab.corrected() if same_work.fullmatch(old.id or "")]
    if record.id is None and not record.supersedes and rivals:
        yield Problem(
            Source(record.source.file),
            f"This {entry.kind} is already recorded at {rivals[0].source}, with other content. To "
            f"correct it, enter a correction (`--supersedes {name_of(rivals[0])}`). For further "
            "work on that day, give the new record a name of its own (`--id NAME`).",
        )
    elif record.id is None:
        entry.node.put("id", name, record.source)


def settings_in_force(reading: Reading) -> dict[str, str]:
    """The notation of a file, be it stated or shown by records that are now left behind."""
    found = {"encoding": reading.encoding} if reading.encoding else {}
    with suppress(ValueError):
        is_comma = reading.notation.quantity("1,500", Dimension.NUMBER).value < 2
        found["decimal"] = Mark.COMMA.value if is_comma else Mark.POINT.value
    with suppress(ValueError):
        is_day_first = reading.notation.day("01/02/2000").day == 1
        found["dates"] = (Order.DAY_FIRST if is_day_first else Order.MONTH_FIRST).value
    return found


def by_document(entries: Iterable[Entry]) -> Iterator[list[Entry]]:
    return (list(group) for _, group in groupby(entries, key=lambda entry: id(entry.reading)))


def _tree_of(entries: Sequence[Entry], source: Source) -> Mapping:
    tree = Mapping(source)
    for key, text in settings_in_force(entries[0].reading).items():
        if not isinstance(settings := tree.get("settings"), Mapping):
            tree.put("settings", settings := Mapping(Source(*source)), source)
        settings.put(key, text, source)
    for entry in entries:
        if not isinstance(items := tree.get(entry.section), Items):
            tree.put(entry.section, items := Items(entry.node.source), entry.node.source)
        items.add(entry.node, entry.node.source)
    return tree


def _with_keys(incoming: Incoming, lab: Laboratory, keys: dict[str, str]) -> list[Entry]:
    """`keys` go on the only record, or on the only one that is new."""
    entries = list(_entries(incoming, lab))
    if not keys:
        return entries
    if len(meant := [entry for entry in entries if entry.recorded is None] or entries) != 1:
        cause = f"--{min(keys)} is for one record, and this file holds {len(meant)}."
        raise unusable(Source(incoming.file.name), cause)
    for key, text in keys.items():
        meant[0].node.put(key, text, Source(incoming.file.name))
    return list(_entries(incoming, lab))


def _in_the_future(entry: Entry, today: date) -> Iterator[Problem]:
    if (day := day_of(entry.record)) > today:
        cause = f"date: {day} is after {today}. Enter the day on which the work was done"
        yield Problem(locate(entry.node, ["date"]), f"{cause}, or give --on if it is later now.")


def prepare(
    incoming: Incoming, lab: Laboratory, folder: Path, today: date, keys: dict[str, str]
) -> Addition:
    """The addition, or an InputError. `keys` are the `id` and `supersedes` given by option."""
    entries = _with_keys(incoming, lab, keys)
    new = [entry for entry in entries if entry.recorded is None]
    if incoming.is_form:
        taken: Counter[str] = Counter()
        problems = [p for e in new for p in (*_name(e, lab, taken), *_in_the_future(e, today))]
        if problems:
            raise InputError(problems)
    trees = _own_trees(lab)
    added = [(incoming.file, _tree_of(own, Source(incoming.file.name))) for own in by_document(new)]
    after = laboratory_from([*trees, *added], folder) if added else lab
    return Addition(incoming, tuple(_entries(incoming, lab)), lab, after, trees)
