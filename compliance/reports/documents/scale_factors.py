"""The history of a range's scale factors, as a table."""

from collections.abc import Iterable

from compliance.assessment.explaining.scale_factors import SettingHistory
from compliance.metrology.quantities import percent
from compliance.reports.documents.cells import day, number, per_cent, place
from compliance.reports.documents.model import Cell, Table, Text
from compliance.standards.iec60060_2.values import Origin

_ORIGINS = {
    Origin.ROUTINE_TEST: "Routine test",
    Origin.CERTIFICATE: "Certificate",
    Origin.CALIBRATION: "Calibration",
    Origin.AS_FOUND: "As found",
    Origin.PERFORMANCE_TEST: "Performance test",
    Origin.CHECK: "Check",
    Origin.STATED_PREVIOUS: "Before that check",
}


def history_table(history: Iterable[SettingHistory], title: str = "") -> Table:
    rows: list[list[Cell]] = [
        [
            str(each),
            day(value.moment.day),
            _ORIGINS[value.origin],
            number(value.scale_factor, 8),
            per_cent(uncertainty, 2),
            "" if step is None else percent(round(step, 9), signed=True),
            (*(Text(name) for name in [value.record.document] if name), place(value.source)),
        ]
        for each in history
        for value, uncertainty, step in each.entries
    ]
    columns = {
        "Of": 2.2,
        "Date": 1.7,
        "Source": 2.4,
        ">Scale factor": 1.8,
        ">U": 1.3,
        ">Change": 1.6,
        "Record": 3.6,
    }
    return Table("Scale factors", columns, rows, title, grouped_by=1)
