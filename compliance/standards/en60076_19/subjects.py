"""Applies the rules of EN 60076-19 to a laboratory's loss measurements and sets of instruments."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from datetime import date
from typing import TypeVar

from compliance.engine.findings import verdict_of
from compliance.engine.packs import Pack
from compliance.engine.standard import Subject
from compliance.records.laboratory import Laboratory, day_of
from compliance.records.problems import InputError, Problem
from compliance.records.sections.loss_standards import merged
from compliance.records.sections.losses import LossMeasurement, LossSystem
from compliance.standards.en60076_19.capability import Capability, Survey, capability_of, survey
from compliance.standards.en60076_19.cases import (
    CapabilityCase,
    LossScope,
    MeasurementCase,
    instrument_links,
)
from compliance.standards.en60076_19.certificates import certificates_on
from compliance.standards.en60076_19.completion import completed
from compliance.standards.en60076_19.measurement import LossResult, evaluate_measurement
from compliance.standards.en60076_19.measures.instruments import loss_capability
from compliance.standards.en60076_19.published_limits import published_limits
from compliance.traceability.chains import Chains
from compliance.traceability.links import Link

R = TypeVar("R")
T = TypeVar("T")


@dataclass(frozen=True)
class LossSubject(Subject):
    """A loss measurement or a set of instruments, with what the rules say of it."""

    case: MeasurementCase | CapabilityCase = field(repr=False, compare=False)

    @property
    def links(self) -> tuple[Link, ...]:
        return self.case.links


def judge(case: MeasurementCase | CapabilityCase, pack: Pack) -> LossSubject:
    own = LossScope.MEASUREMENT if isinstance(case, MeasurementCase) else LossScope.SYSTEM
    rules = pack.select().of_scope(own, LossScope.INSTRUMENTS)
    findings = tuple(finding for rule in rules for finding in rule.apply(case, case.id))
    return LossSubject(case.id, verdict_of(findings), findings, case)


def _each(evaluate: Callable[[R], T], records: Iterable[R], problems: list[Problem]) -> Iterator[T]:
    for record in records:
        try:
            yield evaluate(record)
        except InputError as error:
            problems += error.problems


def _partner(result: LossResult, of_transformer: list[LossResult]) -> LossResult | None:
    """Of one day's measurements of the other loss, the highest."""
    others = (other for other in of_transformer if other.record.kind is not result.record.kind)
    return max(others, key=lambda o: (day_of(o.record), o.reported.loss), default=None)


def loss_subjects(lab: Laboratory, on: date, pack: Pack, chains: Chains) -> tuple[LossSubject, ...]:
    """The measurements made by `on` in the order of their files, then the sets of instruments."""
    records = lab.records
    if not (records.loss_measurements or records.loss_systems):
        return ()
    standards = merged([*records.loss_standards, published_limits(pack)])
    assert standards.tolerances

    def measured(typed: LossMeasurement) -> LossResult:
        record, repeats = completed(typed, lab)
        certificates = certificates_on(record.date, record.instruments, lab, chains)
        return evaluate_measurement(record, standards, certificates, repeats)

    def capable(record: LossSystem) -> Capability:
        return capability_of(
            record, standards, certificates_on(on, record.instruments, lab, chains)
        )

    problems: list[Problem] = []
    made = sorted((r for r in records.loss_measurements if day_of(r) <= on), key=lambda r: r.source)
    results = list(_each(measured, made, problems))
    capabilities = list(_each(capable, records.loss_systems, problems))
    if problems:
        raise InputError(problems)
    by_transformer: dict[str, list[LossResult]] = {}
    for result in results:
        if result.record.transformer:
            by_transformer.setdefault(result.record.transformer, []).append(result)
    cases: list[MeasurementCase | CapabilityCase] = []
    for result in results:
        record, day = result.record, result.record.date
        links = instrument_links(result.id, record, day, lab, chains) if day else ()
        partner = _partner(result, by_transformer.get(record.transformer or "", []))
        cases.append(
            MeasurementCase(result.id, record, lab, links, result, standards.tolerances, partner)
        )
    for each in capabilities:
        links = instrument_links(each.id, each.record, on, lab, chains)
        cases.append(CapabilityCase(each.id, each.record, lab, links, each))
    return tuple(judge(case, pack) for case in cases)


def surveys(subjects: Iterable[LossSubject], pack: Pack, also_at: Iterable[float]) -> list[Survey]:
    """Each set of instruments against its own requirement, or else against the pack's default."""
    default = pack.select().limits(loss_capability)[0]
    return [
        survey(case.capability, case.record.required_uncertainty or default.value, also_at)
        for subject in subjects
        if isinstance(case := subject.case, CapabilityCase)
    ]
