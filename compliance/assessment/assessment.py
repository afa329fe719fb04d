"""The verdicts and findings on a laboratory for one day."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from datetime import date, timedelta
from functools import cached_property

from compliance.engine.findings import GRAVITY, Finding, Verdict, gravest
from compliance.engine.rulebook import Rulebook
from compliance.engine.rules import Rule
from compliance.engine.standard import Occasion, Subject, Subjects
from compliance.engine.waivers import AppliedWaiver, apply_waivers, require_known_names
from compliance.metrology.decision_rules import DecisionRule
from compliance.records.configuration import Moment
from compliance.records.laboratory import Laboratory
from compliance.records.sections.systems import Range, System
from compliance.records.sections.waivers import Waiver
from compliance.standards.en60076_19.subjects import LossSubject
from compliance.standards.iec60060_2.cases import RangeCase
from compliance.standards.iec60060_2.evaluator import Evaluator, following_chains
from compliance.standards.iec60060_2.performance_record import RecordOfPerformance
from compliance.standards.iec60060_2.results import SystemResult
from compliance.standards.iec60060_2.standard import IEC_60060_2
from compliance.standards.shipped import shipped_rulebook
from compliance.traceability.chains import Chains
from compliance.traceability.links import Link


@dataclass(frozen=True)
class Assessment:
    on: date

    subjects: Subjects
    """All that has a verdict."""
    rulebook: Rulebook = field(repr=False, compare=False)
    evaluator: Evaluator = field(repr=False, compare=False)
    """For this layer alone. The layers above ask the methods of the assessment."""
    loaded: Laboratory = field(repr=False, compare=False)
    """The records with those that were superseded since, by which to judge an earlier day."""
    strict: "Assessment | None" = field(default=None, repr=False, compare=False)
    """By the standards' own rules, if any has been loosened."""

    @cached_property
    def systems(self) -> tuple[SystemResult, ...]:
        return tuple(each for each in self.subjects if isinstance(each, SystemResult))

    @cached_property
    def losses(self) -> tuple[LossSubject, ...]:
        """The loss measurements and the sets of loss instruments."""
        return tuple(each for each in self.subjects if isinstance(each, LossSubject))

    @property
    def standard(self) -> str:
        """The edition by which the measuring systems are judged."""
        return self.rulebook[IEC_60060_2].standard

    @property
    def performance(self) -> RecordOfPerformance:
        """What the records say before any rule is applied, such as intervals and scale factors."""
        return self.evaluator

    @property
    def chains(self) -> Chains:
        return self.evaluator.chains

    def cases_on(self, system: System, day: date) -> list[RangeCase]:
        """The state of each range that is valid on `day`, if nothing more is recorded."""
        return self.evaluator.range_cases(system, Moment(day))

    def cases_of(self, system: System, range_: Range) -> list[RangeCase]:
        """The state of one range, valid or not, for each polarity that is calibrated apart."""
        moment = Moment(self.on)
        sides = self.evaluator.polarities(system, range_, moment)
        return [self.evaluator.range_case(system, range_, side, moment) for side in sides]

    def findings_on(self, system: System, day: date) -> list[Finding]:
        """The findings on a system on `day`, if nothing more is recorded."""
        return self.evaluator.findings(system, Moment(day))

    def findings_on_description(self, system: System) -> list[Finding]:
        """The findings on a system as a whole, also before it has entered service."""
        first_day = max(self.on, system.first_day())
        return self.evaluator.system_findings(system, Moment(self.on), first_day)

    @property
    def equipment_links(self) -> tuple[Link, ...]:
        """The links from each loss measurement and set of instruments to its instruments."""
        return tuple(link for subject in self.losses for link in subject.case.links)

    @property
    def lab(self) -> Laboratory:
        return self.evaluator.lab

    @cached_property
    def findings(self) -> tuple[Finding, ...]:
        return tuple(finding for subject in self.subjects for finding in subject.findings)

    @property
    def verdict(self) -> Verdict:
        return gravest(subject.verdict for subject in self.subjects)

    @property
    def decision_rule(self) -> DecisionRule:
        return self.rulebook.decision_rule

    @property
    def loosened(self) -> list[Rule]:
        return self.rulebook.loosened

    @cached_property
    def waivers(self) -> tuple[AppliedWaiver, ...]:
        if not self.lab.records.waivers:
            return ()
        return apply_waivers(self.lab, self.subjects, self.on, self._found_earlier)

    def _found_earlier(self, waiver: Waiver) -> Iterator[Finding]:
        """The faults on the eve of each record in a waiver's time: a year, if it has no `date`."""
        lab, since = self.lab, waiver.date or self.on - timedelta(days=365)
        sections = lab.performance_tests, lab.performance_checks, lab.events
        days = {record.date for each in sections for record in each.get(waiver.subject, ())}
        for day in sorted(day for day in days if since < day <= self.on):
            system, eve = lab.systems[waiver.subject], Moment(day - timedelta(days=1))
            if not self.evaluator.out_of_service(system, eve):
                yield from self.evaluator.faults(system, eve)

    @cached_property
    def waived(self) -> frozenset[Finding]:
        return frozenset(
            f for waiver in self.waivers if not waiver.expired for f in waiver.findings
        )

    @property
    def needs_action(self) -> bool:
        """Whether any `fail` or `missing` has no waiver."""
        findings = (
            f
            for each in self.subjects
            if each.verdict is not Verdict.CONFORMS
            for f in each.findings
        )
        return any(f.status.needs_action and f not in self.waived for f in findings)


def _assess(loaded: Laboratory, on: date, rulebook: Rulebook, today: date | None) -> Assessment:
    evaluator = Evaluator(loaded.corrected(on), rulebook[IEC_60060_2], today)
    occasion = Occasion(evaluator.lab, on, evaluator.chains)
    subjects: Subjects = ()
    with following_chains(evaluator.lab):
        for standard, pack in rulebook.packs.items():
            subjects = tuple(standard.judge(occasion, pack, subjects))
    return Assessment(on, subjects, rulebook, evaluator, loaded)


def _marked(result: Subject, strict: Subject) -> Subject:
    """`result` with a mark on each finding that is milder than under the standard's own rules."""
    gravest_strict: dict[tuple[str, str | None], int] = {}
    for finding in strict.findings:
        key, gravity = (finding.rule, finding.range), GRAVITY[finding.status]
        gravest_strict[key] = min(gravest_strict.get(key, gravity), gravity)
    unchanged = {(finding.rule, finding.range, finding.message) for finding in strict.findings}
    mark = "It rests on a loosened rule."
    findings = tuple(
        finding._replace(loosened=finding.loosened or mark)
        if (finding.rule, finding.range, finding.message) not in unchanged
        and gravest_strict.get((finding.rule, finding.range), 0) < GRAVITY[finding.status]
        and strict.verdict is not Verdict.CONFORMS
        else finding
        for finding in result.findings
    )
    return replace(result, findings=findings)


def assess(
    lab: Laboratory, on: date, rulebook: Rulebook | None = None, today: date | None = None
) -> Assessment:
    """Judge a laboratory's records on one day, by the shipped rules unless others are given."""
    assessment = _assess(lab, on, rulebook or shipped_rulebook(), today)
    records = assessment.lab.records
    names = {subject.id for subject in assessment.subjects}
    names |= {record.id for record in records.loss_measurements if record.id}
    require_known_names(records.waivers, names, assessment.rulebook.rules)
    if not (assessment.loosened and (published := assessment.rulebook.as_published)):
        return assessment
    strict = _assess(lab, on, published, today)
    subjects = tuple(map(_marked, assessment.subjects, strict.subjects))
    return replace(assessment, subjects=subjects, strict=strict)
