"""The figures of the performance test that is in force, from which charts and budgets come."""

from collections.abc import Iterator

from compliance.metrology.quantities import seconds, volts
from compliance.records.key_words import for_reader
from compliance.reports.documents.cells import NOTHING, day, number, per_cent
from compliance.reports.documents.model import Cell, Table
from compliance.standards.iec60060_2.tested_case import TestCase


def _levels(case: TestCase) -> list[list[Cell]]:
    return [
        [
            volts(each.voltage),
            number(each.scale_factor, 7),
            per_cent(each.relative_std_dev),
            number(each.n),
        ]
        for each in case.calibration.levels
    ]


def _certificates(case: TestCase) -> list[list[Cell]]:
    record = case.calibration.record
    return [
        [
            each.component,
            number(each.value, 7),
            per_cent(each.uncertainty),
            number(each.k),
            for_reader((each.certificate and each.certificate.issued_by) or NOTHING),
            (each.certificate and each.certificate.document) or NOTHING,
            day(each.certificate.date if each.certificate else None),
        ]
        for each in (record.components if record else ())
    ]


def _times(case: TestCase) -> list[list[Cell]]:
    return [
        [each.parameter.value, seconds(point.reference), seconds(point.measured), number(point.n)]
        for each in case.test.time_parameters
        for point in each.points
    ]


def readings_of(case: TestCase, name: str) -> Iterator[Table]:
    of = f"of {case.test.date}, range {name}"
    levels = dict.fromkeys(("Level", ">Scale factor", ">Standard deviation", ">Readings"), 1)
    parts = dict.fromkeys(
        ("Component", ">Scale factor", ">U", ">k", "Issued by", "Document", "Date"), 1
    )
    times = dict.fromkeys(("Parameter", ">By the reference", ">By this system", ">Impulses"), 1)
    tables = (
        Table("Comparison levels", levels, _levels(case), f"Comparison {of}"),
        Table("Component certificates", parts, _certificates(case), f"Calibration {of}"),
        Table("Time parameters", times, _times(case), f"Time parameters {of}"),
    )
    return (table for table in tables if table.rows)
