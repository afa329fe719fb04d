"""Loads a laboratory from one file or from a folder, and lists every error together."""

from collections import defaultdict
from collections.abc import Iterable
from contextlib import AbstractContextManager, suppress
from dataclasses import replace
from datetime import date
from functools import cached_property
from pathlib import Path
from typing import Any

from compliance.records import references
from compliance.records.analyser_tables import AnalyserTable, read_analyser_table
from compliance.records.bare_years import lacking_days
from compliance.records.copies import copies_among
from compliance.records.discovery import holds_records, is_stray_spreadsheet, record_files
from compliance.records.fields import Reading
from compliance.records.files import trees_in
from compliance.records.laboratory import SECTIONS, InputFile, Laboratory, Sections, day_of
from compliance.records.notes import Note, causes_first, notes_to, tell
from compliance.records.problems import InputError, Problem, Source, unusable
from compliance.records.readings import MeasuredLevel, read_readings
from compliance.records.remnants import remnant
from compliance.records.schema import Model, Settings
from compliance.records.sections.organisations import Lab
from compliance.records.sections.record import Record
from compliance.records.syntax.encodings import encoding_named
from compliance.records.syntax.text import read_text
from compliance.records.syntax.tree import Items, Mapping, Node, locate
from compliance.records.validating import MOST_ERRORS, reading_of, settings_of, validate

Trees = list[tuple[InputFile, Mapping]]
"""Documents as they were written, each with its file."""


class NoRecordsError(InputError):
    """The folder holds no records at all."""


def read_trees(file: InputFile, problems: list[Problem]) -> list[Mapping]:
    return trees_in(Sections, file.path, file.name, problems)


def shared_settings(trees: Iterable[Mapping]) -> Settings | None:
    """The settings that stand beside `lab`, or alone in a file, serve every file."""
    for tree in trees:
        if "settings" in tree and ("lab" in tree or not tree.keys() & SECTIONS.keys()):
            with suppress(InputError):  # They are reported with the rest of their file.
                return settings_of(tree)
    return None


def encoding_of_records(lab: Laboratory) -> AbstractContextManager[None]:
    """A block in which the files of `lab` can be read again, in the encoding of its settings."""
    return encoding_named(lab.records.settings.encoding if lab.records.settings else None)


class _Loader:
    def __init__(self, boundary: Path | None) -> None:
        self.boundary = boundary
        self.problems: list[Problem] = []
        self.trees: Trees = []
        self.ignored: list[InputFile] = []
        self.labs: list[Lab] = []
        self.records: dict[str, list[Record]] = defaultdict(list)
        self.named: set[Path] = set()
        self.bare_years: list[date] = []
        self.readings: dict[Path, tuple[MeasuredLevel, ...]] = {}
        self.analyser_tables: dict[Path, AnalyserTable] = {}
        # What is known of records that have errors, so that naming them is not a further error.
        self.faulty_ids: set[str] = set()
        self.faulty_texts: list[str] = []
        self.remnants: dict[str, list[Record]] = defaultdict(list)
        self.any_id_possible = False
        # The problems of files that could not be opened, unless a record names them as its data.
        self.unopened: dict[InputFile, list[Problem]] = {}

    def read(self, file: InputFile, may_be_stray: bool) -> None:
        problems: list[Problem] = []
        try:
            if may_be_stray and is_stray_spreadsheet(file):
                self.ignored.append(file)
                return
            trees = read_trees(file, problems)
        except InputError as error:
            self.unopened[file] = [*problems, *error.problems]
            return
        in_sheets = any(problem.source.sheet for problem in problems)
        if may_be_stray and not in_sheets and not any(map(holds_records, trees)):
            self.ignored.append(file)
        else:
            self.problems += problems
            self.any_id_possible |= any(p.source.sheet and not p.source.cell for p in problems)
            self.trees += [(file, tree) for tree in trees]

    def report_unopened(self) -> None:
        for file, problems in self.unopened.items():
            if file.path.resolve() not in self.named:
                self.problems += problems
                try:
                    self.faulty_texts.append(read_text(file.path, file.name))
                except InputError:
                    self.any_id_possible = True

    def validate(self, file: InputFile, tree: Mapping, defaults: Settings | None) -> None:
        reading = Reading(folder=file.path.parent, boundary=self.boundary)
        try:
            reading = reading_of(tree, file.path.parent, self.boundary, defaults)
            if file.path.suffix.lower().startswith(".xls"):
                reading = replace(reading, bare_years=self.bare_years)
            sections = validate(Sections, tree, reading)
        except InputError as error:
            self.problems += error.problems
            self.named |= reading.named
            if len(error.problems) > MOST_ERRORS or not any(p.source.line for p in error.problems):
                self.any_id_possible = True
            else:
                self.salvage(tree, reading)
            return
        self.named |= reading.named
        self.labs += [sections.lab] if sections.lab else []
        for name in SECTIONS:
            self.records[name] += getattr(sections, name)
        for test in sections.performance_tests:
            if test.scale_factor and (table := test.scale_factor.readings):
                settings = sections.settings or defaults or Settings()
                try:
                    self.readings[table.path] = read_readings(table, settings)
                except InputError as error:
                    self.problems += error.problems
        for table in filter(None, (each.table for each in sections.loss_measurements)):
            try:
                found = read_analyser_table(table, sections.settings or defaults or Settings())
                self.analyser_tables[table.path] = found
            except InputError as error:
                self.problems += error.problems

    def salvage(self, tree: Mapping, reading: Reading) -> None:
        """Keep the sound records of a faulty file, so that the ids they name are checked too."""
        for name, node in tree.items():
            for entry in node if isinstance(node, Items) else [node]:
                if not isinstance(entry, Mapping):
                    continue
                with suppress(InputError):
                    if name == "lab":
                        self.labs.append(validate(Lab, entry, reading))
                        continue
                    if name in SECTIONS:
                        self.records[name].append(validate(SECTIONS[name], entry, reading))
                        continue
                self.faulty_ids.add(str(entry.get("id")))
                if model := SECTIONS.get(name):
                    self.remnants[name].append(remnant(model, entry, reading, self.problems))

    def set_copies_aside(self) -> None:
        """What a copy repeats counts once. A copy that defines ids anew is one error."""
        for copy in copies_among(self.records):
            repeated = copy.repeated
            if copy.shares_ids:
                repeated = [
                    r for rs in self.records.values() for r in rs if r.source.file == copy.file
                ]
                self.faulty_ids |= {record.id for record in repeated if record.id}
                self.labs = [lab for lab in self.labs if lab.source.file != copy.file] or self.labs
                self.problems = [p for p in self.problems if p.source.file != copy.file]
                self.problems.append(Problem(Source(copy.file), copy.words))
            else:
                tell(Note(Source(copy.file), copy.words))
            places = {id(record.source) for record in repeated}
            for records in self.records.values():
                records[:] = [record for record in records if id(record.source) not in places]
            self.trees = [
                (file, _without(tree, places) if file.name == copy.file else tree)
                for file, tree in self.trees
            ]

    def is_unreadable(self, name: str) -> bool:
        if self.any_id_possible or name in self.faulty_ids:
            return True
        return any(name in text for text in self.faulty_texts)

    @cached_property
    def mappings(self) -> dict[int, Mapping]:
        """The mappings as they were read, by the identity of the Source that their model shares."""
        found = {}
        nodes: list[Node] = [tree for _, tree in self.trees]
        while nodes:
            if isinstance(node := nodes.pop(), Mapping):
                found[id(node.source)] = node
                nodes += node.values()
            elif isinstance(node, Items):
                nodes += node
        return found

    def locate(self, model: Model, key: str) -> Source:
        """The place of one key of a model."""
        mapping = self.mappings.get(id(model.source))
        return model.source if mapping is None else locate(mapping, [key])

    def the_lab(self, whole: Source) -> Lab:
        for other in self.labs[1:]:
            first = self.labs[0]
            if (other.id, other.name, other.role) != (first.id, first.name, first.role) or (
                other.accreditation or first.accreditation
            ):
                cause = f"There is one `lab` for all files, and it is at {self.labs[0].source}."
                self.problems.append(Problem(other.source, cause))
        return self.labs[0] if self.labs else Lab.model_construct(id="", source=whole)


def _without(tree: Mapping, places: set[int]) -> Mapping:
    """`tree` without the records whose Source has one of these identities."""
    kept = Mapping(tree.source)
    for key, node in tree.items():
        if isinstance(entries := node, Items):
            node = Items(entries.source)
            for entry in entries:
                if isinstance(entry, Mapping) and id(entry.source) not in places:
                    node.add(entry, entry.source)
        kept.put(key, node, locate(tree, [key]))
    return kept


def _in_order(records: list[Record]) -> tuple[Record, ...]:
    return tuple(sorted(records, key=lambda record: (day_of(record), record.id or "")))


def load_laboratory(path: Path, *, confined: bool = False) -> Laboratory:
    """The records at `path`. If `confined`, nothing outside their folder is ever read."""
    return load_with_trees(path, confined=confined)[0]


def _read(path: Path, boundary: Path | None) -> tuple[_Loader, list[Note]]:
    loader = _Loader(boundary)
    notes: list[Note] = []
    with notes_to(notes.append):
        if path.is_dir():
            for file in sorted(record_files(path, boundary, loader.problems)):
                loader.read(file, may_be_stray=True)
        else:
            loader.read(InputFile(path.name, path), may_be_stray=False)
    return loader, notes


@causes_first()
def load_with_trees(path: Path, *, confined: bool = False) -> tuple[Laboratory, Trees]:
    """The records at `path`, and each document as it was written."""
    whole = Source(str(path))
    if not path.exists():
        raise unusable(whole, "No such file or folder.")
    folder = (path if path.is_dir() else path.parent).resolve()
    if confined and not path.resolve().is_relative_to(folder):
        raise unusable(whole, "This is a link to a place outside its folder.")
    loader, notes = _read(path, folder if confined else None)
    settings = shared_settings(tree for _, tree in loader.trees)
    encoding = settings.encoding if settings else None
    with encoding_named(encoding):
        if encoding and (notes or loader.unopened):  # It was not known when they were read.
            loader, notes = _read(path, loader.boundary)
        for note in notes:
            tell(note)
        if not (loader.trees or loader.problems or loader.unopened):
            cause = "There are no records here. `hvcheck init` writes a starter."
            raise NoRecordsError([Problem(whole, cause)])
        return _assemble(loader, whole, folder), loader.trees


def laboratory_from(trees: Iterable[tuple[InputFile, Mapping]], folder: Path) -> Laboratory:
    """The records in trees that have been read, and perhaps changed, already."""
    loader = _Loader(None)
    loader.trees += trees
    settings = shared_settings(tree for _, tree in loader.trees)
    with encoding_named(settings.encoding if settings else None):
        return _assemble(loader, Source(str(folder)), folder.resolve())


def _assemble(loader: _Loader, whole: Source, folder: Path) -> Laboratory:
    defaults = shared_settings(tree for _, tree in loader.trees)
    for file, tree in loader.trees:
        loader.validate(file, tree, defaults)
    loader.report_unopened()
    loader.set_copies_aside()
    files = {file for file, _ in loader.trees} | {
        InputFile((p.relative_to(folder) if p.is_relative_to(folder) else p).as_posix(), p)
        for p in loader.named
    }
    sections: dict[str, Any] = {name: _in_order(loader.records[name]) for name in SECTIONS}
    lab = Laboratory(
        loader.the_lab(whole),
        Sections.model_construct(settings=defaults, **sections),
        tuple(sorted(files)),
        tuple(file.name for file in loader.ignored if file.path.resolve() not in loader.named),
        readings=loader.readings,
        analyser_tables=loader.analyser_tables,
        has_bare_years=bool(loader.bare_years),
    )

    problems = loader.problems
    problems += references.duplicate_ids(lab, loader.locate)
    problems += references.faulty_corrections(lab, loader.locate, loader.is_unreadable)
    problems += references.unknown_ids(lab.corrected(date.min), loader.locate, loader.is_unreadable)
    if loader.remnants:
        more = {name: (*sections[name], *found) for name, found in loader.remnants.items()}
        faulty = replace(lab, records=lab.records.model_copy(update=more))
        problems += references.duplicate_ids(faulty, loader.locate)
        problems += references.unknown_ids(
            faulty.corrected(date.min), loader.locate, loader.is_unreadable
        )
    problems += references.faulty_systems(lab.corrected(), loader.locate)
    if problems:
        raise InputError(problems)
    for lacking in lacking_days(lab.corrected()):
        tell(Note(lacking.source, f"{lacking.words} Enter the day."))
    return lab
