"""Enters the answers of a questionnaire paper by paper, as a laboratory would enter its own."""

from collections.abc import Iterable, Mapping
from datetime import date
from typing import Any, NamedTuple

from compliance.forms.answers import Answers, Typed
from compliance.forms.binder import Binder, Draft, empty_binder
from compliance.forms.catalogue import PAPERS, form_of
from compliance.forms.model import is_stated
from compliance.forms.papers.common import SUBJECT
from compliance.prequalification.results import Remark, lack
from compliance.prequalification.typed_trees import TreeBuilder
from compliance.records.adding.addition import settings_in_force
from compliance.records.fields import PLACEHOLDER, is_placeholder
from compliance.records.laboratory import SECTIONS, InputFile
from compliance.records.loading import laboratory_from
from compliance.records.problems import InputError, Problem, Source
from compliance.records.schema import M
from compliance.records.sections.organisations import Dated, Lab
from compliance.records.sections.record import VoltageType
from compliance.records.sections.scale_factors import Certified
from compliance.records.syntax import tree as trees
from compliance.records.validating import reading_of, validate

Cells = dict[str, Typed]
"""By the name of a paper's field: the text, which may be empty, and the cell that it is from."""


def filled(cells: Mapping[str, Typed]) -> Cells:
    return {name: cell for name, cell in cells.items() if cell.text}


def known(**texts: str) -> Cells:
    """What need not be asked."""
    return {name: Typed(text, "") for name, text in texts.items()}


class PaperDrafts(NamedTuple):
    """The records that one paper yields, and the cells that it needed but found empty."""

    drafts: list[Draft]
    empty: dict[str, str]
    """The label of each."""


class Papers:
    def __init__(
        self, file: InputFile, texts: Mapping[str, str], places: Mapping[str, Source]
    ) -> None:
        self.file, self.places = file, places
        self.texts = {
            name: text if is_stated(text) and not is_placeholder(text) else ""
            for name, text in texts.items()
        }
        self.problems: list[Problem] = []
        self.asked: dict[str, list[Remark]] = {}
        """By the id of a system: the empty cells without which a record had to be left out."""
        self.incomplete: set[str] = set()
        """The systems with a paper that has an empty cell; an empty id stands for an issuer."""
        self._builder = TreeBuilder(places, whole := Source(file.name))
        self._folder = folder = file.path.parent.resolve()
        everything = trees.placed({"texts": list(self.texts.values())}, whole)
        assert isinstance(everything, trees.Mapping)
        self._reading = reading_of(everything, folder, folder)
        self._tree = trees.Mapping(whole)
        self._tree.put("settings", trees.placed(settings_in_force(self._reading), whole), whole)
        self._binder: Binder | None = empty_binder(folder)
        self._ids: set[str] = set()

    @property
    def binder(self) -> Binder:
        if self._binder is None:
            documents = [(self.file, self._tree)]
            try:
                lab = laboratory_from(documents, self._folder)
            except InputError as error:
                raise InputError([*self.problems, *error.problems]) from None
            self._binder = Binder(self._folder, lab, documents)
        return self._binder

    def block(self, name: str) -> Cells:
        start = f"{name}."
        return {
            field.removeprefix(start): Typed(text, field)
            for field, text in self.texts.items()
            if field.startswith(start)
        }

    def span_of(self, text: str) -> tuple[float, float] | None:
        """A span of voltages, or None if `text` is none."""
        name = f"{VoltageType.AC}.calibrated_range"
        ends = Answers(form_of(empty_binder(self._folder), "certificate"), {name: text})[name]
        try:
            keys = self._builder.mapping({"calibrated_range": ends})
            return validate(Certified, keys, self._reading).calibrated_range
        except InputError:
            return None

    def day_of(self, cell: Typed) -> date | None:
        """None if the cell holds no day."""
        try:
            keys = self._builder.mapping({"from": cell})
            return validate(Dated, keys, self._reading).first_day if cell.text else None
        except InputError:
            return None

    def ask(self, system: str, field: str, label: str) -> None:
        source = self.places.get(field, Source(self.file.name))
        where = f" on the sheet “{source.sheet}”, cell {source.cell}" * bool(source.cell)
        text, action = f"“{label}” is empty{where}.", f"Fill in “{label}”{where}."
        self.asked.setdefault(system, []).append(lack(system, text, action, source))

    def paper(self, kind: str, subject: str, cells: Mapping[str, Typed]) -> PaperDrafts:
        """What the form of a paper makes of `cells`. A text that it cannot use is a problem."""
        texts = {name: cell.text for name, cell in filled(cells).items()} | {SUBJECT: subject}
        answers = Answers(form_of(self.binder, kind, subject), texts)

        def at_cells(node: Any) -> Any:
            if isinstance(node, Typed):
                cell = cells.get(node.field)
                return (
                    None
                    if node.text == PLACEHOLDER
                    else Typed(node.text, cell.field if cell else "")
                )
            if isinstance(node, dict):
                return {key: at_cells(child) for key, child in node.items()}
            return [*map(at_cells, node)] if isinstance(node, list) else node

        drafts = [
            Draft(d.section, at_cells(d.keys)) for d in PAPERS[kind].drafts(self.binder, answers)
        ]
        empty = {}
        for name, cause in answers.faults.items():
            field, cell = answers.field(name), cells.get(name, Typed("", ""))
            label = field.label if field else name
            if cell.text:
                source = self.places.get(cell.field, Source(self.file.name))
                self.problems.append(Problem(source, f"{label}: {cause}"))
            else:
                empty[cell.field or name] = label
        return PaperDrafts(drafts, empty)

    def _valid(
        self, model: type[M], keys: dict[str, Any], empty: Mapping[str, str], system: str
    ) -> trees.Mapping | None:
        """A record that cannot stand without an empty cell is left out, and the cell asked for."""
        try:
            validate(model, mapping := self._builder.mapping(keys), self._reading)
        except InputError as error:
            for problem in error.problems:
                if not (empty and self._builder.is_of_a_group(problem.source)):
                    self.problems.append(problem)
            for field, label in empty.items():
                self.ask(system, field, label)
            return None
        return mapping

    def name_laboratory(self, keys: dict[str, Any]) -> None:
        if (mapping := self._valid(Lab, keys, {}, "")) is not None:
            self._tree.put("lab", mapping, mapping.source)
            self._binder = None

    def add(self, drafts: Iterable[Draft], empty: Mapping[str, str], system: str) -> bool:
        """Whether all of them could be added."""
        is_whole = True
        self.incomplete |= {system} if empty else set()
        for section, keys in drafts:
            name = keys["id"].text if isinstance(keys.get("id"), Typed) else keys.get("id")
            if name in self._ids and not keys.get("supersedes"):
                continue
            if (mapping := self._valid(SECTIONS[section], keys, empty, system)) is None:
                is_whole = False
                continue
            self._ids |= {name} if name else set()
            if not isinstance(entries := self._tree.get(section), trees.Items):
                self._tree.put(section, entries := trees.Items(mapping.source), mapping.source)
            entries.add(mapping, mapping.source)
            # No form looks at the evidence that is on record, so that is not loaded each time.
            self._binder = None if name else self._binder
        return is_whole

    def enter(self, kind: str, subject: str, cells: Mapping[str, Typed], system: str) -> bool:
        return self.add(*self.paper(kind, subject, cells), system)

    def finished(self) -> Binder:
        """All the records, or an InputError with every text that could not be used."""
        self._binder = None
        binder = self.binder
        if self.problems:
            raise InputError(self.problems)
        return binder
