"""Puts the uncertainties that a dossier claims on a footing that a buyer can accept.

A stated uncertainty is raised to the best that its issuer is accredited for. A certificate that
the supplier wrote itself is not taken to hold the influences of use, so that these are counted
from their own records (5.10.3). Every budget is evaluated by Annex A.
"""

import math
from dataclasses import replace
from datetime import date
from typing import TypeVar

from compliance.metrology.limits import less_than
from compliance.metrology.quantities import Dimension, Quantity, percent
from compliance.prequalification.independence import is_independent
from compliance.prequalification.results import Remark, Severity, Topic
from compliance.records.laboratory import Laboratory
from compliance.records.problems import Source
from compliance.records.sections.initial_tests import EquipmentCalibration
from compliance.records.sections.performance_tests import PerformanceTest, UncertaintyMethod
from compliance.records.sections.scale_factors import (
    Certificate,
    Certified,
    ComponentScaleFactor,
    Method,
    ScaleFactor,
)
from compliance.records.sections.systems import LOSS_INSTRUMENTS, SystemClass
from compliance.records.sections.uncertainties import Contribution, Stated, UncertaintyOf
from compliance.standards.iec60060_2.budget import expanded
from compliance.standards.iec60060_2.calibration import calibration_budget
from compliance.standards.iec60060_2.performance_record import RecordOfPerformance
from compliance.traceability.accreditation import Measurand, best_accredited

S = TypeVar("S", bound=Stated)
C = TypeVar("C", bound=Certified)


def is_own_test(lab: Laboratory, test: PerformanceTest) -> bool:
    """Whether no other organisation answers for its figures."""
    certified = test.scale_factor is not None and test.scale_factor.method is Method.CERTIFICATE
    return not is_independent(lab, test.performed_by) or bool(test.reference and not certified)


class UncertaintyFloor:
    """`lab` holds the records as restated, and `remarks` what was changed in each."""

    def __init__(self, performance: RecordOfPerformance, lab: Laboratory) -> None:
        self._performance = performance
        self._given = lab
        self._k = performance.budget_method.coverage_factor
        self.remarks: dict[Source, list[Remark]] = {}
        """By the place of the performance test or calibration."""
        records = lab.records
        changed = {
            "performance_tests": tuple(map(self._test, records.performance_tests)),
            "equipment_calibrations": tuple(map(self._equipment, records.equipment_calibrations)),
        }
        self.lab = replace(lab, records=records.model_copy(update=changed))

    def _note(self, record: PerformanceTest | EquipmentCalibration, remark: Remark) -> None:
        self.remarks.setdefault(record.source, []).append(remark)

    def _best(
        self, issuer: str | None, day: date, quantity: Measurand | None, level: float | None
    ) -> float:
        holder = self._given.organisations.get(issuer or "")
        return best_accredited(holder.accreditation, day, quantity, level) if holder else 0

    def _below_scope(
        self, subject: str, issuer: str | None, claimed: float, best: float, source: Source
    ) -> Remark:
        who = issuer if issuer in self._given.organisations else "the supplier"
        return Remark(
            Severity.CONTRADICTION,
            subject,
            f"The calibration of {subject} claims {percent(claimed)}, but the best that {who} is"
            f" accredited for is {percent(best)}, which is taken instead.",
            f"Send the certificate of {subject} and the accredited scope of its issuer.",
            source,
            topic=Topic.TRACEABILITY,
        )

    def _raised(
        self,
        stated: S,
        record: PerformanceTest | EquipmentCalibration,
        subject: str,
        issuer: str | None,
        best: float,
    ) -> S:
        if stated.standard_uncertainty is None:
            return stated
        if not less_than(claimed := self._k * stated.standard_uncertainty, best):
            return stated
        self._note(record, self._below_scope(subject, issuer, claimed, best, stated.source))
        return stated.model_copy(update={"uncertainty": best, "k": self._k})

    def _equipment(self, record: EquipmentCalibration) -> EquipmentCalibration:
        kind = self._given.components[record.component].kind
        quantity = kind if kind in LOSS_INSTRUMENTS else record.voltage_type
        issuer = self._given.organisations.get(record.performed_by or "")
        scope = issuer.accreditation.scope if issuer and issuer.accreditation else ()
        # A scope's own line for calibrators goes before those for high voltage.
        if not record.up_to and any(line.equipment is kind for line in scope):
            quantity = kind
        best = self._best(record.performed_by, record.date, quantity, record.up_to)
        return self._raised(record, record, record.component, record.performed_by, best)

    def _without_influences(self, entry: C, test: PerformanceTest, subject: str) -> C:
        changes: dict[str, object] = {"includes": ()} if entry.includes else {}
        if isinstance(entry, ScaleFactor) and entry.uncertainty_of is UncertaintyOf.MEASUREMENT:
            changes["uncertainty_of"] = UncertaintyOf.CALIBRATION
        if changes:
            text = f"The supplier's own certificate of {subject} is said to hold influences of use."
            text += " That is not taken on trust: each is counted from its own records."
            action = f"Send the uncertainty budget of {subject}, with a figure for each influence."
            remark = Remark(Severity.QUESTION, subject, text, action, entry.source)
            self._note(test, remark._replace(topic=Topic.INFLUENCES))
        return entry.model_copy(update=changes)

    def _component(
        self, entry: ComponentScaleFactor, test: PerformanceTest, quantity: Measurand | None
    ) -> ComponentScaleFactor:
        certificate = entry.certificate or Certificate()
        issuer = certificate.issued_by
        level = entry.calibrated_range[1] if entry.calibrated_range else None
        best = self._best(issuer, certificate.date or test.date, quantity, level)
        entry = self._raised(entry, test, entry.component, issuer, best)
        if certificate.reference or not is_independent(self._given, issuer):
            return self._without_influences(entry, test, entry.component)
        return entry

    def _comparison(self, factor: ScaleFactor, test: PerformanceTest, best: float) -> ScaleFactor:
        """Another laboratory's comparison, with the term that brings U_cal up to its scope."""
        if not (factor.reference_uncertainty and factor.k and best) or test.reference:
            return factor
        method = self._performance.budget_method
        size = factor.reference_uncertainty, factor.k, method.certificate_dof
        reference = expanded(method.terms["reference"], "", *size, factor.source)
        budget = calibration_budget(self._performance.calibration(test), reference, method)
        if budget.gaps or not less_than(budget.expanded, best):
            return factor
        claim = test.system, test.performed_by, budget.expanded, best, factor.source
        self._note(test, self._below_scope(*claim))
        rest = Quantity(math.sqrt((best / self._k) ** 2 - budget.standard**2), Dimension.RATIO)
        term = Contribution.model_construct(
            name="Up to the accredited scope", standard_uncertainty=rest, source=factor.source
        )
        return factor.model_copy(update={"contributions": (*factor.contributions, term)})

    def _scale_factor(self, factor: ScaleFactor, test: PerformanceTest) -> ScaleFactor:
        system, is_own = self._given.systems[test.system], is_own_test(self._given, test)
        ranges = system.ranges_meant(test.range, test.date)
        quantity = ranges[0].voltage_type if ranges else None
        span = self._performance.calibration(test).span
        level = span[1] if span else None
        best = self._best(test.performed_by, test.date, quantity, level)
        if is_own and system.system_class is SystemClass.APPROVED:
            # The supplier's scope is for its tests, and so does not bind its references.
            own = best_accredited(self._given.lab.accreditation, test.date, quantity, level)
            best = best or own
        factor = self._raised(factor, test, test.system, test.performed_by, best)
        factor = self._comparison(factor, test, best)
        if is_own:
            factor = self._without_influences(factor, test, test.system)
        entries = tuple(self._component(entry, test, quantity) for entry in factor.components)
        return factor.model_copy(update={"components": entries})

    def _test(self, test: PerformanceTest) -> PerformanceTest:
        changes: dict[str, object] = {"uncertainty_method": UncertaintyMethod.ANNEX_A}
        if test.uncertainty_method is UncertaintyMethod.ANNEX_H:
            text = (
                f"The test of {test.date} follows the older Annex H; it is recomputed by Annex A."
            )
            action = f"Confirm that the uncertainty of {test.system} will be reported by Annex A."
            self._note(test, Remark(Severity.QUESTION, test.system, text, action, test.source))
        if test.scale_factor is not None:
            changes["scale_factor"] = self._scale_factor(test.scale_factor, test)
        if is_own_test(self._given, test):
            changes["time_parameters"] = tuple(
                entry.model_copy(update={"uncertainty_of": UncertaintyOf.CALIBRATION})
                for entry in test.time_parameters
            )
        return test.model_copy(update=changes)
