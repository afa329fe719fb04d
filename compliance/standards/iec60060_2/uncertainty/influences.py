"""U_M: the calibration together with each influence of use, counted once (5.10.3)."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from datetime import date
from typing import NamedTuple

from compliance.metrology.intervals import DAY
from compliance.metrology.limits import at_most, greater_than
from compliance.metrology.quantities import percent
from compliance.records.sections.record import Influence
from compliance.records.sections.scale_factors import Certified, Method
from compliance.records.sections.uncertainties import UncertaintyOf
from compliance.standards.iec60060_2.budget import SystemBudget, Term, further
from compliance.standards.iec60060_2.cases import CalibratedCase
from compliance.standards.iec60060_2.dynamics import relies_on_step_response
from compliance.standards.iec60060_2.uncertainty.influence_evidence import InfluenceEvidence
from compliance.standards.iec60060_2.uncertainty.influence_figures import (
    doubt_on_drift,
    exposed_components,
    from_step_response,
    largest_term,
    stated_in,
)
from compliance.wording import continued

Holding = dict[str, Certified]
"""By component or system: the certificate whose uncertainty holds an influence."""


class Counted(NamedTuple):
    """What one influence adds to U_M."""

    terms: Sequence[Term] = ()
    gap: str = ""
    """The figure that is lacking, if one is."""
    notes: Sequence[str] = ()


def _said_to_hold(case: CalibratedCase, influence: Influence) -> Holding:
    if (record := case.calibration.record) is None:
        return {}
    if influence is Influence.LINEARITY and not case.calibration.reaches_top(case.range):
        # Beyond its own span, a certificate holds the linearity only by a test of its own.
        linearity = case.test.linearity
        has_own = linearity and case.part_with(linearity) is case.part_with(record)
        if not (has_own and case.is_certified and influence in record.includes):
            return {}
    if record.uncertainty_of is UncertaintyOf.MEASUREMENT or influence in record.includes:
        return dict.fromkeys(case.subjects, record)
    return {
        name: entry
        for name in case.configuration.ids
        for entry in record.components
        if influence in entry.includes and entry.component in case.configuration.lineage(name)
    }


def _size(terms: Iterable[Term]) -> float:
    return math.hypot(*[term.standard for term in terms])


class _Counting:
    """Chooses the figures that count. Where `restores`, a displaced one counts as if it stood."""

    def __init__(self, case: CalibratedCase, restores: bool = False) -> None:
        self.case, self.restores = case, restores
        self.exposed = exposed_components(case)

    def _of_types(
        self,
        evidence: InfluenceEvidence,
        names: Iterable[str],
        wholes: Iterable[Term] = (),
        since: date = date.min,
    ) -> list[Term]:
        """The figures of the components among `names`, or a larger one of the whole system."""
        is_plain = since == date.min and not self.restores
        known = evidence.standing if is_plain else evidence.of_initial_tests(since, self.restores)
        terms = {name: known[name] for name in names if name in known}
        whole = largest_term([*wholes, terms.pop(self.case.system.id, None)])
        return [whole] if whole and whole.standard >= _size(terms.values()) else [*terms.values()]

    def _of_test(
        self, evidence: InfluenceEvidence, whole: Term, names: Iterable[str]
    ) -> list[Term]:
        """The test's figure displaces earlier ones. Only readings do so for certain."""
        if self.restores and not evidence.has_readings:
            return self._of_types(evidence, names, [whole, *evidence.stated_last(restores=True)])
        return self._of_types(evidence, names, [whole], self.case.test.date + DAY)

    def _inside(
        self, evidence: InfluenceEvidence, holding: Holding, certificate: Certified
    ) -> float:
        """The standard uncertainty on record for what a certificate is said to hold."""
        case, exposed = self.case, self.exposed
        names = [name for name, holder in holding.items() if holder is certificate]
        if not (names and all(name in holding for name in exposed)):
            return _size(self._of_types(evidence, names))
        # A figure of the whole system is shared among the certificates by their sizes.
        own = certificate.standard_uncertainty or 0
        room = math.hypot(*{holding[name].standard_uncertainty or 0 for name in exposed})
        share = own / room if room and not set(names).isdisjoint(exposed) else 0
        whole = evidence.of_test
        # A step response only bounds the influence, so it is held to the certificate by itself.
        step = None if whole else from_step_response(case, evidence.entry)
        if step and greater_than(step.standard, room) and relies_on_step_response(case):
            whole = step
        is_drift = evidence.influence is Influence.LONG_TERM_STABILITY
        if whole and not (is_drift and doubt_on_drift(case)):
            return _size(self._of_test(evidence, whole, holding)) * share
        wholes = [whole] if whole else evidence.stated_last(self.restores)
        return max(_size(self._of_types(evidence, names)), _size(wholes) * share)

    def _holdings(
        self, influences: Sequence[InfluenceEvidence], notes: list[str]
    ) -> dict[Influence, Holding]:
        """What the certificates hold, less the largest influences that cannot fit inside them."""
        said = {each.influence: _said_to_hold(self.case, each.influence) for each in influences}
        held = dict(said)
        for certificate in {id(c): c for each in said.values() for c in each.values()}.values():
            sizes = {
                e.influence: self._inside(e, said[e.influence], certificate) for e in influences
            }
            room = certificate.standard_uncertainty or math.inf
            while greater_than(math.hypot(*sizes.values()), room):
                del sizes[influence := max(sizes, key=sizes.__getitem__)]
                held[influence] = {n: c for n, c in held[influence].items() if c is not certificate}
                notes.append(
                    f"The {influence.words} is larger than the certificate that is said to hold it."
                )
        return held

    def _gap(self, evidence: InfluenceEvidence, holding: Holding) -> str:
        """The components that lack a figure, where the whole system has none."""
        case, entry = self.case, evidence.entry
        names = [*self.exposed] if case.range.voltage_type in entry.required_for else []
        for name, tests in evidence.initial.items():
            is_unusable = tests.figures and name not in evidence.standing
            if is_unusable or (entry.required_once_tested and tests.records and not tests.figures):
                names.append(name)
        lacking = [n for n in dict.fromkeys(names) if n not in holding and not evidence.is_known(n)]
        if not lacking or evidence.is_known(case.system.id):
            return ""
        return f"the {entry.influence.words} of {' and '.join(lacking)}"

    def _influence(self, evidence: InfluenceEvidence, holding: Holding) -> Counted:
        case, entry, whole = self.case, evidence.entry, evidence.of_test
        influence, words = evidence.influence, evidence.influence.words
        free = [name for name in case.subjects if name not in holding]
        if influence is Influence.LINEARITY and not holding:
            after = case.test.date + DAY
            if not case.calibration.reaches_top(case.range):
                gap = "" if whole else "the linearity beyond the calibration"
                return Counted(self._of_types(evidence, free, filter(None, [whole]), after), gap)
            if case.calibration.method is Method.COMPARISON:
                note = "The comparison over the full range replaces the linearity test."
                stated = stated_in(case, entry, case.test)
                return Counted(self._of_types(evidence, free, stated, after), notes=[note])
        if holding and all(name in holding for name in self.exposed):
            note = f"The certificate's uncertainty holds the {words}."
            return Counted(self._of_types(evidence, free), self._gap(evidence, holding), [note])
        is_drift = influence is Influence.LONG_TERM_STABILITY
        doubt = doubt_on_drift(case) if is_drift else ""
        if not (whole and (whole.given or evidence.has_readings)):
            whole = largest_term([whole, from_step_response(case, entry)])
        if whole and not doubt:
            terms = self._of_test(evidence, whole, free)
            notes = [
                f"The performance test's {words} replaces a larger figure ({t.name}, {t.source})."
                for name in (case.system.id, *self.exposed)
                if (t := evidence.standing.get(name)) and greater_than(t.standard, _size(terms))
            ]
            return Counted(terms, notes=notes)
        figures = evidence.stated_last(self.restores)
        terms = self._of_types(evidence, free, [*figures, *filter(None, [whole])])
        if is_drift:
            why = continued(doubt) or "no two performance tests show the drift"
            terms = [term if term is whole else term._replace(why=why) for term in terms]
        notes = [f"{doubt}, so the history can only raise the drift."] if doubt else []
        return Counted(terms, "" if figures else self._gap(evidence, holding), notes)

    def budget(self, base: SystemBudget, influences: Sequence[InfluenceEvidence]) -> SystemBudget:
        terms, gaps = list(base.terms), list(base.gaps)
        notes: list[str] = []
        holdings = self._holdings(influences, notes)
        for evidence in influences:
            counted = self._influence(evidence, holdings[evidence.influence])
            terms += counted.terms
            gaps += filter(None, [counted.gap])
            notes += counted.notes
        terms += [further(base.method.terms["use"], each) for each in self.case.test.contributions]
        return SystemBudget(tuple(terms), tuple(gaps), base.method, tuple(notes), base.by_annex_h)


def _unjustified(
    case: CalibratedCase, budget: SystemBudget, restored: SystemBudget
) -> Iterator[str]:
    """The figures that were displaced by zero, or without which U_M would break its limit."""
    limit = case.uncertainty_limit
    decides = at_most(budget.expanded, limit) and greater_than(restored.expanded, limit)
    for entry in budget.method.influences:
        counted, displaced = budget.terms_of(entry.influence), restored.terms_of(entry.influence)
        old = largest_term(t for t in displaced if t.given and t not in counted)
        zero = next((term for term in counted if not term.given), None)
        if old and greater_than(_size(displaced), _size(counted)) and (decides or zero):
            new = zero or largest_term(term for term in counted if term not in displaced)
            what = (
                f"the {percent(new.given)} at {new.source}, which takes the place of"
                if new
                else "leaving out"
            )
            cited = f"{percent(old.given)} ({continued(old.name)}, {old.source})"
            yield f"a `justification` for {what} {cited}"


def measurement_budget(
    case: CalibratedCase, base: SystemBudget, influences: Sequence[InfluenceEvidence]
) -> SystemBudget:
    """U_M, which adds the influences of use to `base`, the budget of U_cal."""
    budget = _Counting(case).budget(base, influences)
    if not any(evidence.may_displace for evidence in influences):
        return budget
    gaps = _unjustified(case, budget, _Counting(case, restores=True).budget(base, influences))
    return replace(budget, gaps=(*budget.gaps, *gaps))


def left_out(budget: SystemBudget, influences: Sequence[InfluenceEvidence]) -> list[Term]:
    """The type and routine figures that gave way to the performance tests."""
    counted = {term.source for term in budget.terms}
    return [
        term
        for evidence in influences
        if evidence.of_test
        for term in evidence.standing.values()
        if term.source not in counted
    ]
