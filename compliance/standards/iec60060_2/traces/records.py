"""Reads every trace that a laboratory names, and fills in what pairs of impulses give."""

from dataclasses import replace

from compliance.records.laboratory import Laboratory
from compliance.records.problems import InputError, Problem
from compliance.records.sections.checks import PerformanceCheck
from compliance.records.sections.performance_tests import PerformanceTest
from compliance.records.sections.record import VoltageType
from compliance.records.sections.traces import Traced
from compliance.standards.iec60060_2.calibration import ComparedLevel


def traced_in(record: PerformanceTest | PerformanceCheck) -> list[Traced]:
    """The parts of a test or check that name traces."""
    parts: list[Traced | None] = [record.interference]
    if isinstance(record, PerformanceCheck):
        parts += [record.fingerprint, record.comparison.impulse if record.comparison else None]
    else:
        components = record.scale_factor.components if record.scale_factor else ()
        parts += [record.step_response, record.reference_record, *record.impulses]
        parts += [entry.step_response for entry in components]
    return [part for part in parts if part is not None and part.file]


def impulse_type(lab: Laboratory, record: PerformanceTest | PerformanceCheck) -> VoltageType | None:
    """The kind of impulse of the range that a test or check is for, if that is one kind."""
    ranges = lab.systems[record.system].ranges_meant(record.range, record.date)
    types = {range_.voltage_type for range_ in ranges}
    return next((kind for kind in types if kind.is_impulse and len(types) == 1), None)


def traced_levels(lab: Laboratory, test: PerformanceTest) -> tuple[ComparedLevel, ...]:
    if not test.impulses or (kind := impulse_type(lab, test)) is None:
        return ()
    from compliance.standards.iec60060_2.traces.impulses import compared_levels

    return tuple(compared_levels(test.impulses, kind))


def _require_readable(parts: list[Traced]) -> None:
    from compliance.standards.iec60060_2.traces.files import reading_notes

    problems: list[Problem] = []
    for part in parts:
        try:
            reading_notes(part)
        except InputError as error:
            problems += error.problems
    if problems:
        raise InputError(problems)


def with_traces(lab: Laboratory) -> Laboratory:
    """`lab` as if the figures of its recorded impulses had been typed in.

    A trace that cannot be read is an error even where its record is no longer in force.
    """
    tests, checks = lab.records.performance_tests, lab.records.performance_checks
    records: list[PerformanceTest | PerformanceCheck] = [*tests, *checks]
    if not (parts := [part for record in records for part in traced_in(record)]):
        return lab
    from compliance.standards.iec60060_2.traces.impulses import with_epoch_figures, with_readings

    _require_readable(parts)

    def filled_test(test: PerformanceTest) -> PerformanceTest:
        kind = impulse_type(lab, test) if test.impulses and test.system in lab.systems else None
        return with_epoch_figures(test, kind) if kind else test

    def filled_check(check: PerformanceCheck) -> PerformanceCheck:
        if not (check.comparison and check.comparison.impulse and check.system in lab.systems):
            return check
        kind = impulse_type(lab, check)
        comparison = with_readings(check.comparison, kind) if kind else check.comparison
        return check.model_copy(update={"comparison": comparison})

    filled = {
        "performance_tests": tuple(map(filled_test, tests)),
        "performance_checks": tuple(map(filled_check, checks)),
    }
    return replace(lab, records=lab.records.model_copy(update=filled))
