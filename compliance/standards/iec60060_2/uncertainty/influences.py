"""U_M: the calibration together with each influence of use, counted once (5.10.3)."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date, timedelta
from typing import NamedTuple

from compliance.metrology.limits import at_most, greater_than
from compliance.metrology.quantities import percent
from compliance.records.sections.record import Influence
from compliance.records.sections.scale_factors import Certified, Method
from compliance.records.sections.uncertainties import UncertaintyOf
from compliance.standards.iec60060_2.budget import SystemBudget, Term, further
from compliance.standards.iec60060_2.cases import CalibratedCase
from compliance.standards.iec60060_2.dynamics import relies_on_step_response
from compliance.standards.iec60060_2.manifest import InfluenceEntry
from compliance.standards.iec60060_2.uncertainty.influence_figures import (
    doubt_on_drift,
    exposed_components,
    from_initial_test,
    from_performance_test,
    from_step_response,
    has_readings,
    is_known,
    largest_term,
    stated_in,
    stated_last,
    tests_of_influence,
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
    components = case.configuration.components
    if record.uncertainty_of is UncertaintyOf.MEASUREMENT or influence in record.includes:
        return dict.fromkeys([case.system.id, *(component.id for component in components)], record)
    return {
        component.id: entry
        for component in components
        for entry in record.components
        if influence in entry.includes
        and entry.component in case.configuration.lineage(component.id)
    }


def _size(terms: Iterable[Term]) -> float:
    return math.hypot(*(term.standard for term in terms))


@dataclass(frozen=True)
class _Counting:
    """Chooses the figures that count. Where `restores`, a displaced one counts as if it stood."""

    case: CalibratedCase
    restores: bool = False

    def _of_types(
        self,
        entry: InfluenceEntry,
        names: Iterable[str],
        wholes: Iterable[Term] = (),
        since: date = date.min,
    ) -> list[Term]:
        """The figures of the components among `names`, or a larger one of the whole system."""
        terms = {
            n: term
            for n in names
            if (term := from_initial_test(self.case, entry, n, since, self.restores))
        }
        whole = largest_term([*wholes, terms.pop(self.case.system.id, None)])
        return [whole] if whole and whole.standard >= _size(terms.values()) else [*terms.values()]

    def _of_test(
        self, entry: InfluenceEntry, wholes: list[Term], names: Iterable[str]
    ) -> list[Term]:
        """The test's figure displaces earlier ones. Only readings do so for certain."""
        case = self.case
        if self.restores and not has_readings(case, entry):
            return self._of_types(entry, names, [*wholes, *stated_last(case, entry, restores=True)])
        return self._of_types(entry, names, wholes, case.test.date + timedelta(days=1))

    def _inside(self, entry: InfluenceEntry, holding: Holding, certificate: Certified) -> float:
        """The standard uncertainty on record for what a certificate is said to hold."""
        case, exposed = self.case, exposed_components(self.case)
        names = [name for name, holder in holding.items() if holder is certificate]
        if not (names and all(name in holding for name in exposed)):
            return _size(self._of_types(entry, names))
        # A figure of the whole system is shared among the certificates by their sizes.
        own = certificate.standard_uncertainty or 0
        room = math.hypot(*{holding[name].standard_uncertainty or 0 for name in exposed})
        share = own / room if room and not set(names).isdisjoint(exposed) else 0
        whole = from_performance_test(case, entry)
        # A step response only bounds the influence, so it is held to the certificate by itself.
        step = None if whole else from_step_response(case, entry)
        if step and greater_than(step.standard, room) and relies_on_step_response(case):
            whole = step
        if whole and not (
            entry.influence is Influence.LONG_TERM_STABILITY and doubt_on_drift(case)
        ):
            return _size(self._of_test(entry, [whole], holding)) * share
        wholes = [whole] if whole else stated_last(case, entry, self.restores)
        return max(_size(self._of_types(entry, names)), _size(wholes) * share)

    def _holdings(self, notes: list[str]) -> dict[Influence, Holding]:
        """What the certificates hold, less the largest influences that cannot fit inside them."""
        entries = self.case.evaluator.budget_method.influences
        said = {entry.influence: _said_to_hold(self.case, entry.influence) for entry in entries}
        held = dict(said)
        for certificate in {id(c): c for each in said.values() for c in each.values()}.values():
            sizes = {e.influence: self._inside(e, said[e.influence], certificate) for e in entries}
            room = certificate.standard_uncertainty or math.inf
            while greater_than(math.hypot(*sizes.values()), room):
                del sizes[influence := max(sizes, key=sizes.__getitem__)]
                held[influence] = {n: c for n, c in held[influence].items() if c is not certificate}
                notes.append(
                    f"The {influence.words} is larger than the certificate that is said to hold it."
                )
        return held

    def _gap(self, entry: InfluenceEntry, holding: Holding) -> str:
        """The components that lack a figure, where the whole system has none."""
        case, words = self.case, entry.influence.words
        if is_known(case, entry, case.system.id):
            return ""
        names = exposed_components(case) if case.range.voltage_type in entry.required_for else []
        for name in (case.system.id, *case.configuration.ids):
            tests = tests_of_influence(case, entry, name)
            is_unusable = tests.figures and not from_initial_test(case, entry, name)
            if is_unusable or (entry.required_once_tested and tests.records and not tests.figures):
                names.append(name)
        lacking = [
            n for n in dict.fromkeys(names) if n not in holding and not is_known(case, entry, n)
        ]
        return f"the {words} of {' and '.join(lacking)}" if lacking else ""

    def _influence(self, entry: InfluenceEntry, holding: Holding) -> Counted:
        case, influence, words = self.case, entry.influence, entry.influence.words
        whole, exposed = from_performance_test(case, entry), exposed_components(case)
        free = [name for name in (case.system.id, *case.configuration.ids) if name not in holding]
        if influence is Influence.LINEARITY and not holding:
            after = case.test.date + timedelta(days=1)
            if not case.calibration.reaches_top(case.range):
                gap = "" if whole else "the linearity beyond the calibration"
                return Counted(self._of_types(entry, free, filter(None, [whole]), after), gap)
            if case.calibration.method is Method.COMPARISON:
                note = "The comparison over the full range replaces the linearity test."
                return Counted(
                    self._of_types(entry, free, stated_in(case, entry, case.test), after),
                    notes=[note],
                )
        if all(name in holding for name in exposed):
            note = f"The certificate's uncertainty holds the {words}."
            return Counted(self._of_types(entry, free), self._gap(entry, holding), [note])
        is_drift = influence is Influence.LONG_TERM_STABILITY
        doubt = doubt_on_drift(case) if is_drift else ""
        if not (whole and (whole.given or has_readings(case, entry))):
            whole = largest_term([whole, from_step_response(case, entry)])
        if whole and not doubt:
            terms = self._of_test(entry, [whole], free)
            notes = [
                f"The performance test's {words} replaces a larger figure ({t.name}, {t.source})."
                for name in (case.system.id, *exposed)
                if (t := from_initial_test(case, entry, name))
                and greater_than(t.standard, _size(terms))
            ]
            return Counted(terms, notes=notes)
        figures = stated_last(case, entry, self.restores)
        terms = self._of_types(entry, free, [*figures, *filter(None, [whole])])
        if is_drift:
            why = continued(doubt) or "no two performance tests show the drift"
            terms = [term if term is whole else term._replace(why=why) for term in terms]
        notes = [f"{doubt}, so the history can only raise the drift."] if doubt else []
        return Counted(terms, "" if figures else self._gap(entry, holding), notes)

    def budget(self, base: SystemBudget) -> SystemBudget:
        terms, gaps = list(base.terms), list(base.gaps)
        notes: list[str] = []
        holdings = self._holdings(notes)
        for entry in base.method.influences:
            counted = self._influence(entry, holdings[entry.influence])
            terms += counted.terms
            gaps += filter(None, [counted.gap])
            notes += counted.notes
        terms += [further(base.method.terms["use"], each) for each in self.case.test.contributions]
        return SystemBudget(tuple(terms), tuple(gaps), base.method, tuple(notes), base.by_annex_h)


def _may_displace(case: CalibratedCase, entry: InfluenceEntry) -> bool:
    """Whether a figure that is merely stated has an earlier one before it."""
    names = case.system.id, *case.configuration.ids
    on_record = [tests_of_influence(case, entry, name) for name in names]
    if any(each.earlier for each in on_record) or stated_last(case, entry):
        return True
    is_dynamic = entry.influence is Influence.DYNAMIC_BEHAVIOUR
    return is_dynamic and any(each.figures for each in on_record)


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


def measurement_budget(case: CalibratedCase, base: SystemBudget) -> SystemBudget:
    """U_M, which adds the influences of use to `base`, the budget of U_cal."""
    budget = _Counting(case).budget(base)
    if not any(_may_displace(case, entry) for entry in base.method.influences):
        return budget
    gaps = _unjustified(case, budget, _Counting(case, restores=True).budget(base))
    return replace(budget, gaps=(*budget.gaps, *gaps))


def left_out(case: CalibratedCase, budget: SystemBudget) -> Iterator[Term]:
    """The type and routine figures that gave way to the performance tests."""
    counted = {term.source for term in budget.terms}
    for entry in case.evaluator.budget_method.influences:
        for name in (case.system.id, *case.configuration.ids):
            term = from_initial_test(case, entry, name)
            if term and term.source not in counted and from_performance_test(case, entry):
                yield term
