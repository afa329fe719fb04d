"""Turns what is handed in into records, with each error at its field and in its words."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from itertools import count
from pathlib import Path
from typing import Any, NamedTuple

from compliance.forms.answers import Answers, Typed
from compliance.forms.binder import Binder, plain
from compliance.forms.catalogue import PAPERS, form_of
from compliance.forms.model import is_stated
from compliance.forms.papers.common import SUBJECT, new_id
from compliance.forms.papers.system import LABORATORY
from compliance.forms.worksheet import FilledPaper, is_worksheet, read_paper, read_worksheet
from compliance.records.adding.addition import Addition, prepare
from compliance.records.adding.content import says_the_same
from compliance.records.adding.incoming import Incoming, read_incoming
from compliance.records.fields import is_placeholder
from compliance.records.key_words import problem_for_reader, without_options
from compliance.records.laboratory import SECTIONS, InputFile
from compliance.records.loading import encoding_of_records
from compliance.records.problems import InputError, Problem, Source, unusable
from compliance.records.storage import file_digest
from compliance.records.syntax import tree as trees
from compliance.records.syntax.spreadsheet import is_workbook, parse_workbook
from compliance.records.syntax.text import read_bytes

_SHEET = "form"


class Signature(NamedTuple):
    """Who enters the records and on which day, with the scans of the paper."""

    on: date
    by: str | None = None
    attachments: Sequence[Path] = ()
    reason: str | None = None
    """Why they supersede another."""


class FieldError(NamedTuple):
    field: str | None
    """The name under which its text was handed in. None for the form as a whole."""
    message: str


class FormError(InputError):
    """A form cannot be used. `errors` has each cause at its field."""

    def __init__(self, found: Sequence[tuple[Problem, FieldError]]) -> None:
        super().__init__(problem for problem, _ in found)
        self.errors = tuple(dict.fromkeys(error for _, error in found))


def _listed(node: Any) -> list[str]:
    return [node] if isinstance(node, str) else list(node or ())


def _sign(record: trees.Mapping, signature: Signature, folder: Path, is_dated: bool) -> None:
    keys: dict[str, Any] = {"recorded_by": signature.by}
    keys["recorded_on"] = str(signature.on) if is_dated or signature.by else None
    keys["correction_reason"] = signature.reason
    keys = {key: text for key, text in keys.items() if text and not record.get(key)}
    if signature.attachments:
        names, digests = _listed(record.get("attachments")), _listed(record.get("sha256"))
        added = [path.resolve() for path in dict.fromkeys(signature.attachments)]
        digests = digests or [file_digest(folder / name) for name in names]
        keys["attachments"] = [*names, *map(str, added)]
        keys["sha256"] = [*digests, *map(file_digest, added)]
    for key, value in keys.items():
        record.put(key, trees.placed(value, record.source), record.source)


def _records_in(incoming: Incoming) -> Iterator[trees.Mapping]:
    for tree in incoming.trees:
        for entries in (tree.get(section) for section in SECTIONS):
            if isinstance(entries, trees.Items):
                yield from (entry for entry in entries if isinstance(entry, trees.Mapping))


def signed(incoming: Incoming, signature: Signature) -> Incoming:
    """Adds to each record who entered it, and the scans."""
    for record in _records_in(incoming):
        _sign(record, signature, incoming.file.path.parent, is_dated=False)
    return incoming


@dataclass
class Submission:
    """The filled-in form of a paper."""

    binder: Binder
    file: InputFile
    paper: FilledPaper
    _keys: dict[str, set[str]] = field(default_factory=dict, init=False)
    """The keys that each field went to."""
    _fields: dict[str, str] = field(default_factory=dict, init=False)
    """The field of each cell."""
    _numbers: Iterator[int] = field(default_factory=lambda: count(1), init=False)

    def __post_init__(self) -> None:
        texts = dict(self.paper.texts)
        kind, binder = self.paper.kind, self.binder
        name = texts.pop(LABORATORY, "").strip()
        is_named = is_stated(name) and not is_placeholder(name)
        self.laboratory = {"id": new_id(binder.lab, name), "name": name} if is_named else None
        subject = {SUBJECT: texts.get(SUBJECT, "")}
        chosen = Answers(form_of(binder, kind), subject).text(SUBJECT) or subject[SUBJECT].strip()
        self.answers = Answers(form_of(binder, kind, chosen), texts)

    def _place(self, name: str) -> Source:
        first = next(iter(self.paper.places.values()), None)
        source = self.paper.places.get(name) or (
            first._replace(line=0, cell="") if first else Source(self.file.name, 0, _SHEET, name)
        )
        if source.cell:
            self._fields[source.cell] = name
        return source

    def _first_place(self, node: Any) -> Source | None:
        if isinstance(node, Typed):
            return self._place(node.field)
        children = (
            node.values() if isinstance(node, dict) else node if isinstance(node, list) else ()
        )
        return next(filter(None, map(self._first_place, children)), None)

    def _node(self, node: Any, key: str, around: Source) -> trees.Node:
        if isinstance(node, Typed):
            self._keys.setdefault(node.field, set()).add(key)
            return node.text
        if not isinstance(node, dict | list):
            return str(node)
        # Several records start at one field, and each is found again by its place.
        source = (self._first_place(node) or around)._replace(line=next(self._numbers))
        mapping, items = trees.Mapping(source), trees.Items(source)
        for name, child in node.items() if isinstance(node, dict) else ((key, c) for c in node):
            if plain(child):
                built, place = self._node(child, name, source), self._first_place(child) or source
                mapping.put(name, built, place)
                items.add(built, place)
        return mapping if isinstance(node, dict) else items

    def _incoming(self, signature: Signature) -> Incoming:
        answers, whole = self.answers, Source(self.file.name)
        sections: dict[str, list[dict[str, Any]]] = {}
        for draft in PAPERS[answers.form.kind].drafts(self.binder, answers):
            sections.setdefault(draft.section, []).append(self._from_here(draft.keys))
        tree = self._node(sections, "", whole)
        assert isinstance(tree, trees.Mapping)
        incoming = Incoming(self.file, (tree,), is_form=True)
        # The scan belongs to the evidence, and not to the equipment that the paper describes.
        scanned = next(iter(tree), None)
        for section, records in tree.items():
            own = signature if section == scanned else signature._replace(attachments=())
            for record in records or ():
                assert isinstance(record, trees.Mapping)
                _sign(record, own, self.file.path.parent, is_dated=True)
        return incoming

    def _from_here(self, keys: dict[str, Any]) -> dict[str, Any]:
        """The scans of a record on file are named from the laboratory's folder."""
        names = _listed(keys.get("attachments"))
        return keys | {"attachments": [str((self.binder.folder / n).resolve()) for n in names]}

    def _error(self, name: str | None, cause: str, source: Source) -> tuple[Problem, FieldError]:
        asked = self.answers.field(name) if name else None
        text = f"{asked.label}: {cause}" if asked else cause
        return Problem(source, text), FieldError(name if asked else None, cause)

    def reworded(self, problem: Problem) -> tuple[Problem, FieldError]:
        source, cause = problem
        name = self._fields.get(source.cell) if source.file == self.file.name else None
        if name is None:
            text = cause if source.file == self.file.name else str(problem)
            return problem, FieldError(None, without_options(text))
        section, _, rest = cause.partition(": ")
        if section in SECTIONS and section not in self._keys.get(name, ()):
            # It is about a record as a whole, and so no fault of that record's first field.
            cause = problem_for_reader(Problem(source, rest[:1].upper() + rest[1:])).cause
            return self._error(None, cause, Source(self.file.name))
        for key in self._keys.get(name, ()):
            cause = cause.removeprefix(f"{key}: ")
        cause = problem_for_reader(Problem(source, cause)).cause
        return self._error(name, cause[:1].upper() + cause[1:], self._place(name))

    def _unchanged(self, addition: Addition) -> bool:
        ignored = {"supersedes": None, "id": None}
        pairs = addition.after.corrected().corrections if self.paper.kind == "correction" else ()
        new = [(old, last) for old, last in pairs if last.source.file == self.file.name]
        return any(says_the_same(last.model_copy(update=ignored), old) for old, last in new)

    def prepared(self, signature: Signature, keys: dict[str, str]) -> Addition:
        """The records together with the laboratory's, or a FormError with all that is wrong."""
        incoming, binder = self._incoming(signature), self.binder
        faults = self.answers.faults
        found = [self._error(name, cause, self._place(name)) for name, cause in faults.items()]
        cause = "No result has been entered, so there is nothing to record."
        try:
            addition = prepare(incoming, binder.loaded, binder.folder, signature.on, keys)
            if self._unchanged(addition):
                cause = "Nothing has been changed, so there is nothing to correct."
            elif addition.entries and not found:
                return addition
        except InputError as error:
            found += [e for e in map(self.reworded, error.problems) if e[1].field not in faults]
        raise FormError(found or [self._error(None, cause, Source(self.file.name))])


def typed_in(binder: Binder, kind: str, texts: Mapping[str, str]) -> Submission:
    """A form that was filled in on a page."""
    file = InputFile(PAPERS[kind].title, binder.folder / f"the form {kind}")
    return Submission(binder, file, FilledPaper(kind, dict(texts), {}))


def is_paper(path: Path) -> bool:
    """Whether a file is the form of a paper."""
    data = read_bytes(path, str(path))
    sheets = parse_workbook(data, str(path)) if is_workbook(data) else ()
    return is_worksheet(sheets) and read_paper(sheets, str(path)) is not None


def handed_in(binder: Binder, file: InputFile) -> Submission | Incoming:
    """The form of a paper, the worksheet of an activity, or a file of records."""
    data = read_bytes(file.path, file.name)
    if not (is_workbook(data) and is_worksheet(sheets := parse_workbook(data, file.name))):
        with encoding_of_records(binder.loaded):
            return read_incoming(file)
    if (paper := read_paper(sheets, file.name)) is None:
        return Incoming(file, (read_worksheet(sheets, file.name),), is_form=True)
    if paper.kind not in PAPERS:
        raise unusable(Source(file.name), "This form is of a later hvcheck. Upgrade this one.")
    if paper.kind == "correction":  # The files of the record are named from its laboratory.
        file = file._replace(path=binder.folder / file.path.name)
    return Submission(binder, file, paper)
