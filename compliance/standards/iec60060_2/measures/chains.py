"""Traceability of the performance test in force."""

from collections.abc import Iterator

from compliance.engine.findings import Work
from compliance.engine.measures import measure
from compliance.engine.observations import Observation, absent, broken, met
from compliance.metrology.limits import less_than
from compliance.metrology.quantities import percent
from compliance.records.sections.scale_factors import Certified
from compliance.standards.iec60060_2.roles import Scope
from compliance.standards.iec60060_2.tested_case import TestCase
from compliance.standards.iec60060_2.uncertainty.time_budget import reference_term
from compliance.traceability.accreditation import best_accredited
from compliance.traceability.links import Link, Reliance


@measure(Scope.TEST, cacheable=True)
def chain_sound(case: TestCase) -> Iterator[Observation]:
    for link in case.links:
        if (faulty := link.broken) is None:
            way = f" through {link.provider}" if link.above else ""
            text = f"{link.component or 'It'} is traceable{way} to {link.end_words}."
            yield met(text, link.source, evidence=tuple(end.source for end in link.ends()))
        elif faulty.unproven:
            seen = absent(faulty.complaint, faulty.gap or link.source)
            work = Work.DOCUMENTATION if faulty.gap else None
            yield seen._replace(work=work, evidence=() if faulty is link else (faulty.source,))
        else:
            seen = broken(f"The link {faulty} is broken: {faulty.fault}.", link.source)
            yield seen._replace(evidence=(faulty.source,))


def _claims(case: TestCase) -> Iterator[tuple[Link, Certified, float]]:
    """Each link whose result is only stated, with that result's expanded uncertainty."""
    if (record := case.calibration.record) is None:
        return
    entries: dict[str | None, Certified] = {entry.component: entry for entry in record.components}
    entries[None] = record
    own = case.part_with(record).source
    for link in case.links:
        entry = entries[link.component]
        if (link.component or link.source is own) and (
            claimed := case.evaluator.expanded(entry)
        ) is not None:
            yield link, entry, claimed


@measure(Scope.TEST, cacheable=True)
def claim_above_reference(case: TestCase) -> Iterator[Observation]:
    for link, entry, claimed in _claims(case):
        if link.above and link.uncertainty is not None:
            text = f"The stated uncertainty is {percent(claimed)}, and that of {link.provider},"
            text += f" with which it was calibrated, was {percent(link.uncertainty)}."
            yield (broken if less_than(claimed, link.uncertainty) else met)(text, entry.source)
    k = case.evaluator.budget_method.coverage_factor
    for parameter, budget in case.time_budgets.items():
        record, claimed = budget.record, k * budget.calibration.standard
        if (
            record.is_certified
            and claimed
            and (term := reference_term(case, budget, case.reference_times(record)))
        ):
            least = k * term.standard
            text = f"The stated uncertainty of {parameter} is {percent(claimed)}, and that of"
            text += f" {case.part_with(record).reference}, with which it was calibrated,"
            text += f" was {percent(least)}."
            yield (broken if less_than(claimed, least) else met)(text, record.source)


@measure(Scope.TEST, cacheable=True)
def claim_within_scope(case: TestCase) -> Iterator[Observation]:
    for link, entry, claimed in _claims(case):
        if link.reliance is not Reliance.CERTIFICATE:
            continue
        accreditation = case.lab.issuers[link.provider].accreditation
        level = entry.calibrated_range[1] if entry.calibrated_range else None
        if best := best_accredited(accreditation, link.day, case.range.voltage_type, level):
            text = f"The certificate states {percent(claimed)}, and the best that {link.provider}"
            text += f" is accredited for is {percent(best)}."
            yield (broken if less_than(claimed, best) else met)(text, entry.source)
