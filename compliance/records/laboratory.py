"""A laboratory's records: the sections of a file, and all its files taken together."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator
from dataclasses import dataclass, field, replace
from datetime import date
from functools import cached_property
from pathlib import Path
from typing import NamedTuple, TypeVar, cast

from pydantic import Field

from compliance.records.analyser_tables import AnalyserTable
from compliance.records.problems import Source
from compliance.records.readings import MeasuredLevel
from compliance.records.schema import Document, Model, SeldomUsed, keys_of, model_in, parts_of
from compliance.records.sections.arrangements import BayBlock, EquipmentMovement, WorkBooking
from compliance.records.sections.checks import PerformanceCheck
from compliance.records.sections.comparisons import Comparison
from compliance.records.sections.initial_tests import EquipmentCalibration, InitialTest
from compliance.records.sections.loss_standards import LossStandards
from compliance.records.sections.losses import LossMeasurement, LossSystem
from compliance.records.sections.organisations import Lab, Organisation, Role
from compliance.records.sections.performance_tests import PerformanceTest
from compliance.records.sections.record import Evidence, Record
from compliance.records.sections.register import RegisterEntry
from compliance.records.sections.systems import Component, Event, System
from compliance.records.sections.waivers import Waiver
from compliance.records.supersession import named

R = TypeVar("R", bound=Record)


class Sections(Document):
    """What a record file may hold."""

    lab: Lab | None = None
    organisations: tuple[Organisation, ...] = Field((), description="Those who calibrate for it.")
    components: tuple[Component, ...] = Field((), description="Each piece of equipment.")
    systems: tuple[System, ...] = Field((), description="Approved and reference systems.")
    initial_tests: tuple[InitialTest, ...] = Field((), description="Type and routine tests.")
    performance_tests: tuple[PerformanceTest, ...] = Field((), description="Calibrations.")
    performance_checks: tuple[PerformanceCheck, ...] = ()
    events: tuple[Event, ...] = Field((), description="Repairs, replacements and withdrawals.")
    equipment_calibrations: tuple[EquipmentCalibration, ...] = Field(
        (), description="Of equipment that is no part of a measuring system."
    )
    loss_measurements: SeldomUsed[LossMeasurement] = Field((), description="On transformers.")
    loss_systems: SeldomUsed[LossSystem] = Field((), description="Sets of loss instruments.")
    loss_standards: SeldomUsed[LossStandards] = Field(
        (), description="Accuracy classes and loss tolerances, in place of the shipped ones."
    )
    comparisons: SeldomUsed[Comparison] = Field((), description="With other laboratories.")
    waivers: SeldomUsed[Waiver] = Field((), description="Findings that are accepted for a time.")
    register_entries: SeldomUsed[RegisterEntry] = Field(
        (), description="The lines of an equipment list, as `hvcheck import` took them."
    )
    equipment_movements: SeldomUsed[EquipmentMovement] = Field(
        (), description="What is away, back or retired."
    )
    work_bookings: SeldomUsed[WorkBooking] = Field((), description="Days fixed for planned work.")
    bay_blocks: SeldomUsed[BayBlock] = Field((), description="Days taken by customers' work.")


SECTIONS: dict[str, type[Record]] = {
    name: model
    for name in keys_of(Sections)
    if (model := model_in(Sections.model_fields[name].annotation)) and issubclass(model, Record)
}
"""The sections that list records, each with the model of its entries."""


class InputFile(NamedTuple):
    name: str
    path: Path


def _grouped(records: Iterable[R], key: Callable[[R], str]) -> dict[str, list[R]]:
    groups = defaultdict(list)
    for record in records:
        groups[key(record)].append(record)
    return dict(groups)


def _repeats(corrections: Collection[tuple[Record, Record]]) -> list[tuple[Record, Record]]:
    """Superseded records with their last correction, where every correction has a later day."""
    successors = {id(old): new for old, new in corrections}
    found = []
    for old, new in corrections:
        for _ in corrections:
            if day_of(new) <= day_of(old) or id(new) not in successors:
                break
            new = successors[id(new)]
        if day_of(new) > day_of(old) and owner_of(new) == owner_of(old):
            found.append((old, new))
    return found


def owner_of(record: Record) -> str:
    """The system or component that a record is about, if it is about one."""
    fields = vars(record)
    return fields.get("system") or fields.get("subject") or fields.get("component") or ""


def day_of(record: Record) -> date:
    """The day from which a record counts; one without a date always does."""
    return vars(record).get("date") or date.min


@dataclass(frozen=True)
class Laboratory:
    """The records of one laboratory. Each section is in order of date and id."""

    lab: Lab
    records: Sections
    files: tuple[InputFile, ...] = ()
    """The record files, and the files that they name."""
    ignored: tuple[str, ...] = ()
    """Files of a type that could hold records, but that hold none."""
    corrections: tuple[tuple[Record, Record], ...] = ()
    """Each record that `corrected` has taken out, with the one that superseded it."""
    readings: dict[Path, tuple[MeasuredLevel, ...]] = field(default_factory=dict)
    """The levels of each table of simultaneous readings that a performance test names."""
    analyser_tables: dict[Path, AnalyserTable] = field(default_factory=dict)
    """Each table of repeated readings that a loss measurement names."""
    has_bare_years: bool = False
    """Whether a workbook gives only a year where a day is needed."""

    def __iter__(self) -> Iterator[Record]:
        for name in SECTIONS:
            yield from getattr(self.records, name)

    def corrected(self, day: date = date.max) -> "Laboratory":
        """Without superseded records. One stands until its correction takes over."""
        corrections = {record.supersedes: record for record in self if record.supersedes}
        if not corrections:
            return self
        meant = {id(r): name for name, same in named(self, corrections).items() for r in same}
        pairs = {
            id(record): (record, correction)
            for record in self
            if id(record) in meant
            and _takes_over(correction := corrections[meant[id(record)]], record, day)
        }
        for old, last in _repeats(pairs.values()):
            # It was relied on until it failed, whatever an adjustment made of it later.
            has_failed = isinstance(old, EquipmentCalibration) and old.was_found_faulty
            if has_failed and not cast(EquipmentCalibration, last).was_found_faulty:
                del pairs[id(old)]
        kept = {
            name: tuple(r for r in getattr(self.records, name) if id(r) not in pairs)
            for name in SECTIONS
        }
        return replace(
            self,
            records=self.records.model_copy(update=kept),
            corrections=(*self.corrections, *pairs.values()),
        )

    def first_day(self, system: System) -> date:
        """When a system entered service; if it does not say, the day of its first record."""
        sections = self.performance_tests, self.performance_checks, self.events
        days = [section[system.id][0].date for section in sections if system.id in section]
        days += [range_.valid_from for range_ in system.ranges if range_.valid_from]
        return system.first_day(unless_stated=min(days, default=date.max))

    def components_ever(self, system: str) -> list[str]:
        installed = (event.installed for event in self.events.get(system, ()) if event.installed)
        return list(dict.fromkeys([*self.systems[system].components, *installed]))

    @cached_property
    def holders(self) -> dict[str, list[System]]:
        """The systems that each component has ever been part of, by its id."""
        found = defaultdict(list)
        for system in self.records.systems:
            for name in self.components_ever(system.id):
                found[name].append(system)
        return dict(found)

    def record_at(self, source: Source) -> Record | None:
        """The record that a finding's place lies in."""
        return self._records_by_place.get(id(source))

    @cached_property
    def _records_by_place(self) -> dict[int, Record]:
        records = [*self, *(old for old, _ in self.corrections)]
        parts = ((part, record) for record in records for part in parts_of(record))
        return {id(part.source): record for part, record in parts if isinstance(part, Model)}

    @cached_property
    def repeats(self) -> list[tuple[PerformanceCheck, Record]]:
        """The checks whose correction may be a repeat of the work, each with the last one."""
        pairs = _repeats(self.corrections)
        return [(old, new) for old, new in pairs if isinstance(old, PerformanceCheck)]

    @cached_property
    def organisations(self) -> dict[str, Organisation]:
        return {record.id: record for record in self.records.organisations}

    @cached_property
    def full_names(self) -> dict[str, str]:
        """The name of each organisation that has one, and of the laboratory, by its id."""
        named = [(each.id, each.name) for each in self.records.organisations]
        return {key: name for key, name in [*named, (self.lab.id, self.lab.name)] if name}

    @cached_property
    def issuers(self) -> dict[str, Organisation]:
        """Where a chain may end: the organisations, and the laboratory if it is an NMI."""
        if self.lab.role is not Role.NMI:
            return self.organisations
        keys = {key: getattr(self.lab, key) for key in ("id", "name", "role", "source")}
        return self.organisations | {self.lab.id: Organisation.model_construct(**keys)}

    @cached_property
    def components(self) -> dict[str, Component]:
        listed = self.register
        return {
            each.id: listed[each.id].completing(each) if each.id in listed else each
            for each in self.records.components
        }

    @cached_property
    def register(self) -> dict[str, RegisterEntry]:
        """The lines of the equipment list that are in force, by the id of their item."""
        entries = self.records.register_entries
        superseded = {entry.supersedes for entry in entries if entry.supersedes != entry.id}
        return {e.item: e for e in entries if e.id is None or e.id not in superseded}

    @cached_property
    def systems(self) -> dict[str, System]:
        return {record.id: record for record in self.records.systems}

    @cached_property
    def loss_systems(self) -> dict[str, LossSystem]:
        """By id. The id of one that is superseded leads to its last correction."""
        found = {record.id: record for record in self.records.loss_systems if record.id}
        renamed = [(old.id, new.id) for old, new in self.corrections if isinstance(old, LossSystem)]
        for _ in renamed:
            found |= {old: found[new] for old, new in renamed if old and new and new in found}
        return found

    @cached_property
    def initial_tests(self) -> dict[str, list[InitialTest]]:
        """The type and routine tests, by the id of their subject."""
        return _grouped(self.records.initial_tests, lambda record: record.subject)

    @cached_property
    def performance_tests(self) -> dict[str, list[PerformanceTest]]:
        """The performance tests, by the id of their system."""
        return _grouped(self.records.performance_tests, lambda record: record.system)

    @cached_property
    def performance_checks(self) -> dict[str, list[PerformanceCheck]]:
        return _grouped(self.records.performance_checks, lambda record: record.system)

    @cached_property
    def events(self) -> dict[str, list[Event]]:
        return _grouped(self.records.events, lambda record: record.system)

    @cached_property
    def equipment_calibrations(self) -> dict[str, list[EquipmentCalibration]]:
        """The calibrations, by the id of their component."""
        return _grouped(self.records.equipment_calibrations, lambda record: record.component)


def _takes_over(correction: Record, record: Record, day: date) -> bool:
    """A correction holds from its own date, but a withdrawn certificate never held."""
    is_withdrawal = isinstance(correction, Evidence) and correction.replaces_document
    is_pass = isinstance(record, EquipmentCalibration) and not record.was_found_faulty
    return bool(is_withdrawal and is_pass) or day_of(correction) <= max(day, day_of(record))
