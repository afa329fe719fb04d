"""Compares a check's fingerprint with the reference record (8.5.3, 9.5.3)."""

from collections.abc import Iterator

from compliance.engine.observations import Observation, absent, broken, met
from compliance.metrology.limits import at_most
from compliance.metrology.quantities import percent, seconds
from compliance.records.sections.dynamics import Fingerprint, StepTraced
from compliance.records.sections.performance_tests import PerformanceTest
from compliance.records.sections.record import Result
from compliance.records.sections.systems import Range
from compliance.standards.iec60060_2.traces.figures import cannot_show, named, sources


def _references(test: PerformanceTest | None, record: Fingerprint) -> list[StepTraced]:
    """The performance test's own record counts even where the check names another."""
    held = [test.reference_record, test.step_response] if test else []
    references: list[StepTraced] = [each for each in held if each and each.file]
    del references[1:]  # The step response serves only where no reference record names a file.
    paths = [file.path for file in record.reference_file]
    if paths and not any(paths == [file.path for file in each.file] for each in references):
        references.append(record.model_copy(update={"file": record.reference_file}))
    return references


def _computed(
    record: Fingerprint,
    reference: StepTraced,
    occasion: str,
    range_: Range,
    test: PerformanceTest | None,
) -> Observation:
    from compliance.standards.iec60060_2.traces.steps import fingerprint_difference

    # What was laid down with the reference record cannot be eased by a later check.
    agreed = test.reference_record if test else None
    tolerances = [each.tolerance for each in (record, agreed) if each and each.tolerance]
    span = agreed.span if agreed and agreed.span else record.span
    found = fingerprint_difference(record, reference, range_, span)
    if isinstance(found, str):
        return absent(cannot_show(record, "a fingerprint", found), record.source)
    text = (
        f"{occasion} differs from the reference record {named(reference)} by "
        f"{percent(found.value, signed=True)} at {seconds(found.time, 3)}, the most from "
        f"{seconds(found.span[0], 3)} to {seconds(found.span[1], 3)}"
    )
    if not tolerances:
        text += ". The standard sets no limit, and the laboratory states no `tolerance` of its own."
        return absent(text, record.source)
    text += f" (the laboratory's own tolerance is ±{percent(min(tolerances))})."
    seen = (met if at_most(abs(found.value), min(tolerances)) else broken)(text, record.source)
    return seen._replace(value=found.value, evidence=(*sources(record), *sources(reference)))


def fingerprint_seen(
    record: Fingerprint, occasion: str, range_: Range, test: PerformanceTest | None
) -> Iterator[Observation]:
    """A declared pass says nothing beside a trace; a declared failure always stands."""
    if record.result is Result.FAIL:
        yield broken(f"{occasion} differs from the reference record.", record.source)
    if record.file:
        references = _references(test, record)
        yield from (
            _computed(record, reference, occasion, range_, test) for reference in references
        )
        if not references:
            reason = "neither it nor the performance test names a trace of the reference record"
            yield absent(cannot_show(record, "a fingerprint", reason), record.source)
    elif record.result is Result.PASS:
        yield met(f"{occasion} agrees with the reference record.", record.source, declared=True)
