"""U_M as it could be, where an earlier certificate lacks only evidence to show the drift."""

from dataclasses import replace

from compliance.metrology.limits import at_most, greater_than
from compliance.metrology.quantities import percent
from compliance.prequalification.dossier import Dossier
from compliance.prequalification.results import Remark, lack
from compliance.records.sections.record import Influence
from compliance.standards.iec60060_2.tested_case import TestCase


def _is_awaited(case: TestCase, dossier: Dossier) -> bool:
    earlier = [test for test in case.state.series if test.date < case.test.date]
    if not earlier:
        return case.system.id in dossier.earlier_left_out
    if case.test.date < case.evaluator.tolerances.shortest_history.after(earlier[0].date):
        return False
    faulty = [link.broken for link in case.evaluator.links(earlier[-1], case.range) if link.broken]
    is_incomplete = bool(faulty) or earlier[-1].date not in dict(case.scale_factors)
    return is_incomplete and all(link.unproven for link in faulty)


def with_awaited_drift(case: TestCase | None, dossier: Dossier, limit: float) -> float | None:
    """The least that U_M can become, if only a stand-in for the drift takes it over `limit`.

    A data sheet or type test stands in until the earlier certificate counts. The drift that the
    two certificates show already is kept.
    """
    if not (case and greater_than(case.budget.expanded, limit) and _is_awaited(case, dossier)):
        return None
    budget, drift = case.budget, Influence.LONG_TERM_STABILITY
    stand_ins = budget.terms_of(drift)
    shown = [each.of_test for each in case.influences if each.influence is drift and each.of_test]
    terms = (*(term for term in budget.terms if term not in stand_ins), *shown)
    least = replace(budget, terms=terms).expanded if terms else 0
    return least if at_most(least, limit) else None


def drift_not_shown(case: TestCase) -> Remark:
    name = case.system.id
    text = f"The earlier certificate of {name} does not count yet, so its drift is not shown. With"
    text += f" the figure that stands in for it, U_M would be {percent(case.budget.expanded)}."
    action = f"Send the earlier certificate of {name}, and its issuer's accreditation of that day."
    return lack(name, text, action, case.test.source)
