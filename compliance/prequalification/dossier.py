"""A supplier's records, as a buyer takes them on one day."""

from collections.abc import Container, Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import date
from functools import cached_property
from typing import NamedTuple

from compliance.assessment.assessment import assess
from compliance.engine.rulebook import Rulebook
from compliance.prequalification.claims.weighing import Claims
from compliance.prequalification.results import Remark, Severity
from compliance.prequalification.uncertainty_floor import UncertaintyFloor
from compliance.records.laboratory import SECTIONS, Laboratory, day_of, owner_of
from compliance.records.sections.checks import PerformanceCheck
from compliance.records.sections.record import Result, VoltageType
from compliance.records.sections.systems import Event
from compliance.records.sections.waivers import Waiver
from compliance.standards.iec60060_2.evaluator import failed_checks
from compliance.standards.iec60060_2.performance_record import RecordOfPerformance
from compliance.standards.iec60060_2.standard import IEC_60060_2
from compliance.wording import count_of


def _known_on(lab: Laboratory, on: date) -> Laboratory:
    """Later records must go, for the window is judged on days on which they would count."""
    kept = {
        name: tuple(record for record in getattr(lab.records, name) if day_of(record) <= on)
        for name in SECTIONS
    }
    corrections = tuple(pair for pair in lab.corrections if day_of(pair[0]) <= on)
    records = lab.records.model_copy(update=kept | {"waivers": ()})
    return replace(lab, records=records, corrections=corrections)


class EmptyCells(NamedTuple):
    """What a questionnaire tells beside the records that it makes."""

    asked: Mapping[VoltageType | None, Sequence[Remark]]
    """The cells without which a record was left out, by type of voltage; None is for losses."""
    left_open: Container[str]
    """The systems that may seem overdue only because a cell is empty."""
    notes: Sequence[str]
    is_unaccredited: bool
    """The supplier says so, which records cannot."""
    earlier_left_out: Container[str] = ()
    """The systems whose earlier certificate cannot stand without an empty cell."""


class Dossier:
    def __init__(
        self, lab: Laboratory, on: date, rulebook: Rulebook, cells: EmptyCells | None = None
    ) -> None:
        self.on = on
        self.left_open = cells.left_open if cells else ()
        self.earlier_left_out = cells.earlier_left_out if cells else ()
        self._given = lab = lab.corrected(on)
        self._later = [r for r in lab if day_of(r) > on and not isinstance(r, Waiver)]
        known = _known_on(lab, on)
        performance = RecordOfPerformance(known, rulebook[IEC_60060_2])
        self.floor = UncertaintyFloor(performance, known)
        self.assessment = assess(self.floor.lab, on, rulebook)
        self.claims = Claims(self.assessment)

    @property
    def lab(self) -> Laboratory:
        return self.assessment.lab

    def announced(self, system: str) -> list[Event]:
        """The events that are dated after the day of the assessment."""
        return [event for event in self._given.events.get(system, ()) if event.date > self.on]

    @cached_property
    def later_failures(self) -> list[Remark]:
        """A later date keeps a good result from counting, but it must not hide a bad one."""
        checks = (record for record in self._later if isinstance(record, PerformanceCheck))
        failed = [*failed_checks(self._given, self.assessment.rulebook[IEC_60060_2], checks)]
        return [
            Remark(
                Severity.CONTRADICTION,
                owner_of(record),
                f"A result that is dated {day_of(record)}, after {self.on}, is a failure.",
                "Say when that result was obtained, and what was done about it.",
                record.source,
            )
            for record in self._later
            if record in failed or vars(record).get("result") is Result.FAIL
        ]

    @property
    def notes(self) -> Iterator[str]:
        if waivers := self._given.records.waivers:
            yield f"The dossier has {count_of(len(waivers), 'waiver')}; waivers carry no weight."
        if self._later:
            count = count_of(len(self._later), "record")
            yield f"The dossier has {count} dated after {self.on}; these are no evidence."
        for name in self._given.ignored:
            yield f"{name} holds no records and was ignored."

    @property
    def remarks(self) -> Iterator[Remark]:
        for record in self._later:
            if not isinstance(record, Event):
                text = f"A result is dated {day_of(record)}, which is after {self.on}."
                action = f"Say whether the record of {day_of(record)} is a plan or is misdated."
                yield Remark(Severity.QUESTION, owner_of(record), text, action, record.source)
        yield Remark(
            Severity.CONFIRM,
            "",
            "Every figure is the supplier's own entry, and a record left out leaves no trace.",
            "Compare the dossier with the original records and the serial numbers on site.",
        )
