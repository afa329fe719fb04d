"""What would cure one finding: who must act, and which paper comes of it.

It follows from a rule's kind of work and from the record that the finding cites, never from a
rule's id or a message, so that a rule which is added later has its cure too.
"""

from collections.abc import Sequence
from datetime import date
from typing import NamedTuple

from compliance.assessment.assessment import Assessment
from compliance.engine.findings import Finding, Status, Work
from compliance.records.fields import Keyword
from compliance.records.laboratory import Laboratory
from compliance.records.sections.checks import PerformanceCheck
from compliance.records.sections.initial_tests import (
    EquipmentCalibration,
    InitialTest,
    Stage,
    TestName,
)
from compliance.records.sections.organisations import Organisation
from compliance.records.sections.performance_tests import PerformanceTest
from compliance.records.sections.record import Influence, Record
from compliance.records.sections.systems import Component, Event
from compliance.standards.en60076_19.measures.instruments import loss_instruments_traceable
from compliance.standards.iec60060_2.measures.chains import chain_sound
from compliance.standards.iec60060_2.measures.influences import proximity_covered
from compliance.standards.iec60060_2.measures.interference import interference
from compliance.standards.iec60060_2.measures.record import instrument_complies
from compliance.standards.iec60060_2.roles import MeasureRole
from compliance.standards.iec60060_2.tested_case import TestCase
from compliance.traceability.links import Reliance


class ErrandKind(Keyword):
    """Who must act, from the longest wait to the shortest."""

    ASK_CALIBRATION_LAB = "ask_calibration_lab"
    ASK_MANUFACTURER = "ask_manufacturer"
    MEASURE = "measure"
    ENTER = "enter"

    @property
    def is_request(self) -> bool:
        return self in (ErrandKind.ASK_CALIBRATION_LAB, ErrandKind.ASK_MANUFACTURER)


class PaperKind(Keyword):
    SYSTEM = "system"
    CERTIFICATE = "certificate"
    TEST_REPORT = "test_report"
    DATA_SHEET = "data_sheet"
    CHECK = "check"
    EVENT = "event"
    ACCREDITATION = "accreditation"
    LOSS_SYSTEM = "loss_system"


class PaperToEnter(NamedTuple):
    """A paper to enter, and the system, component or organisation that it is for."""

    kind: PaperKind
    id: str


class Cure(NamedTuple):
    kind: ErrandKind
    paper: PaperToEnter
    party: str | None = None
    """The name of whom to ask, if it is on record."""


_IN_A_DATA_SHEET = (
    TestName.LONG_TERM_STABILITY,
    TestName.AMBIENT_TEMPERATURE,
    TestName.PROXIMITY,
    TestName.WET_WITHSTAND,
)
# The user can say that these do not apply, without asking anyone.
_OF_THE_SITE = (TestName.PROXIMITY, TestName.WET_WITHSTAND)


def _paper_of(record: Record | None, subject: str, lab: Laboratory) -> PaperToEnter:
    """The paper that a record was entered from."""
    match record:
        case PerformanceTest():
            return PaperToEnter(PaperKind.CERTIFICATE, record.system)
        case EquipmentCalibration():
            return PaperToEnter(PaperKind.CERTIFICATE, record.component)
        case PerformanceCheck():
            return PaperToEnter(PaperKind.CHECK, record.system)
        case Event():
            return PaperToEnter(PaperKind.EVENT, record.system)
        case InitialTest():
            kind = PaperKind.DATA_SHEET if record.data_sheet else PaperKind.TEST_REPORT
            return PaperToEnter(kind, record.subject)
        case Component() if record.id not in lab.holders:
            return PaperToEnter(PaperKind.CERTIFICATE, record.id)
    return PaperToEnter(
        PaperKind.SYSTEM if subject in lab.systems else PaperKind.LOSS_SYSTEM, subject
    )


class Cures:
    def __init__(self, assessment: Assessment) -> None:
        self._assessment, self._lab = assessment, assessment.lab
        self._subjects = {subject.id: subject for subject in assessment.subjects}
        self._systems = {system.id: system for system in assessment.systems}

    def of(self, finding: Finding) -> Cure:
        lab, subject, work = self._lab, finding.subject, finding.work
        record, is_missing = lab.record_at(finding.source), finding.status is Status.MISSING
        rule = self._assessment.rulebook.rules.get(finding.rule)
        measure, paper = rule and rule.measure, _paper_of(record, subject, lab)
        roles = rule.measure.roles if rule else ()
        if isinstance(record, Organisation):
            return Cure(ErrandKind.ENTER, PaperToEnter(PaperKind.ACCREDITATION, record.id))
        if finding.facts.test or work is Work.INITIAL_TEST:
            return self._initial_test(finding, record)
        if measure is instrument_complies and isinstance(record, Component):
            return self._from_manufacturer(PaperToEnter(PaperKind.DATA_SHEET, record.id))
        if MeasureRole.UNCERTAINTY_LIMIT in roles and (cure := self._budget(finding)):
            return cure
        if measure in (chain_sound, loss_instruments_traceable) and (cure := self._link(finding)):
            return cure
        if measure is proximity_covered and (
            cure := self._with_lacking_test(finding, (TestName.PROXIMITY,))
        ):
            return cure
        if work is Work.PERFORMANCE_CHECK or MeasureRole.CHECK_DEADLINE in roles:
            return Cure(ErrandKind.MEASURE, PaperToEnter(PaperKind.CHECK, subject))
        if measure is interference:  # The user makes it on site (5.1).
            return Cure(ErrandKind.MEASURE, PaperToEnter(PaperKind.CERTIFICATE, subject))
        if work is Work.PERFORMANCE_TEST or MeasureRole.TEST_DEADLINE in roles:
            tests = self._tests(finding)
            return self._calibration(PaperToEnter(PaperKind.CERTIFICATE, subject), tests)
        if work is Work.DOCUMENTATION or (is_missing and work is not Work.CALIBRATION):
            return Cure(ErrandKind.ENTER, paper)
        if work is Work.INVESTIGATION:
            return Cure(ErrandKind.MEASURE, PaperToEnter(PaperKind.EVENT, subject))
        if calibrations := lab.equipment_calibrations.get(paper.id):
            return self._calibration(PaperToEnter(PaperKind.CERTIFICATE, paper.id), calibrations)
        return Cure(ErrandKind.MEASURE, paper)

    def _tests(self, finding: Finding) -> list[PerformanceTest]:
        return [
            test
            for test in self._lab.performance_tests.get(finding.subject, ())
            if test.date <= self._assessment.on
            and (finding.range is None or test.range in (None, finding.range))
        ]

    def _calibration(
        self, paper: PaperToEnter, earlier: Sequence[PerformanceTest | EquipmentCalibration]
    ) -> Cure:
        """It goes to whoever made the last one. A first one is most likely in the binder."""
        if not earlier:
            return Cure(ErrandKind.ENTER, paper)
        # A later part of a test, which has no scale factor, may be the user's own.
        whole = [r for r in earlier if not isinstance(r, PerformanceTest) or r.scale_factor]
        last = (whole or earlier)[-1]
        if issuer := self._lab.organisations.get(last.performed_by or ""):
            return Cure(ErrandKind.ASK_CALIBRATION_LAB, paper, issuer.name or issuer.id)
        return Cure(ErrandKind.MEASURE, paper)

    def _from_manufacturer(self, paper: PaperToEnter) -> Cure:
        maker = self._lab.components[paper.id].manufacturer
        return Cure(ErrandKind.ASK_MANUFACTURER, paper, maker)

    def _initial_test(self, finding: Finding, record: Record | None) -> Cure:
        facts = finding.facts
        is_data = facts.stage == Stage.TYPE and facts.test in _IN_A_DATA_SHEET
        kind = PaperKind.DATA_SHEET if is_data else PaperKind.TEST_REPORT
        name = facts.component or (record.id if isinstance(record, Component) else finding.subject)
        paper = PaperToEnter(kind, record.subject if isinstance(record, InitialTest) else name)
        if finding.status is Status.FAIL:
            return Cure(ErrandKind.MEASURE, paper._replace(kind=PaperKind.TEST_REPORT))
        is_half_entered = isinstance(record, InitialTest) and not record.not_applicable
        if facts.test in _OF_THE_SITE or is_half_entered:
            return Cure(ErrandKind.ENTER, paper)
        if paper.id in self._lab.components:
            return self._from_manufacturer(paper)
        return Cure(ErrandKind.MEASURE, paper)

    def _is_before_accreditation(self, name: str | None, day: date) -> bool:
        """A renewed certificate of accreditation shows only its latest period."""
        issuer = self._lab.organisations.get(name or "")
        held = issuer.accreditation if issuer else None
        return held is not None and not held.earlier and day < (held.first_day or day)

    def _link(self, finding: Finding) -> Cure | None:
        """A chain is mended where it breaks, which may be far above the subject."""
        broken = (
            link.broken
            for link in self._subjects[finding.subject].links
            if link.broken
            and link.broken.source in (finding.source, *finding.evidence)
            and finding.facts.component in (None, link.provider, link.component)
        )
        # Several instruments may hang on one record, and then the finding's own is not known.
        if len(links := {link.provider: link for link in broken}) != 1:
            return None
        name, faulty = links.popitem()
        if faulty.reliance is Reliance.CERTIFICATE and name in self._lab.organisations:
            paper = PaperToEnter(PaperKind.ACCREDITATION, name)
            if self._is_before_accreditation(name, faulty.day):
                return Cure(ErrandKind.ENTER, paper)
            return Cure(ErrandKind.ASK_CALIBRATION_LAB, paper, self._lab.full_names.get(name, name))
        if faulty.reliance is Reliance.CALIBRATOR and name in self._lab.components:
            earlier = self._lab.equipment_calibrations.get(name, [])
            return self._calibration(
                PaperToEnter(PaperKind.CERTIFICATE, name), [] if faulty.unproven else earlier
            )
        return None

    def _budget(self, finding: Finding) -> Cure | None:
        """A budget may need no new calibration, but only a figure or an older certificate."""
        if finding.status is Status.FAIL:
            for test in self._tests(finding):
                if test.performed_by and self._is_before_accreditation(
                    test.performed_by, test.date
                ):
                    return Cure(
                        ErrandKind.ENTER, PaperToEnter(PaperKind.ACCREDITATION, test.performed_by)
                    )
            return None
        ranges = self._systems[finding.subject].ranges
        cases = (each.case for each in ranges if each.id == finding.range)
        if any(not isinstance(case, TestCase) or case.calibration_budget.gaps for case in cases):
            return None
        return self._with_lacking_test(finding, tuple(Influence))

    def _with_lacking_test(self, finding: Finding, tests: tuple[str, ...]) -> Cure | None:
        """The cure of one of these type or routine tests, if the same range lacks it."""
        lacking = (
            self.of(other)
            for other in self._subjects[finding.subject].findings
            if other.status is Status.MISSING
            and other.range == finding.range
            and other.facts.test in tests
        )
        return min(lacking, key=lambda cure: not cure.kind.is_request, default=None)
