"""The equipment list of the invented test bay, as its owner keeps it in Excel."""

import io
from datetime import date

from openpyxl import Workbook

from tests.forms.papers import DIVIDERS, INSTRUMENTS, ISSUER

_HEADINGS = "Asset no.|Description|Manufacturer|Serial|Last cal.|Interval|Cal lab"
_ITEMS = [
    ("HV-001", "Impulse divider 2400 kV", DIVIDERS, "150231", date(2026, 3, 11), "5 y"),
    ("HV-002", "Measuring cable 30 m", DIVIDERS, "-", date(2026, 3, 11), "5 y"),
    ("HV-003", "Impulse analyser 2 ch", INSTRUMENTS, 178802, date(2026, 2, 20), "yearly"),
    ("HV-010", "AC divider 600 kV", DIVIDERS, "150410", date(2025, 11, 4), "2 y"),
    ("HV-011", "Peak voltmeter", INSTRUMENTS, "88123", date(2025, 11, 4), "24 months"),
    ("HV-020", "Loss measuring system", INSTRUMENTS, "2291", date(2025, 9, 17), "2 y"),
    ("HV-030", "Ratio bridge", INSTRUMENTS, "0417", date(2026, 1, 14), "1 y"),
    ("HV-031", "Impulse calibrator", INSTRUMENTS, "0923", date(2026, 1, 15), "1 y"),
    ("HV-032", "Multimeter", INSTRUMENTS, "55120", date(2026, 1, 16), "1 y"),
]


def register_xlsx():
    book, stream = Workbook(), io.BytesIO()
    for row in (["Test bay 2: measuring equipment (invented)"], [], _HEADINGS.split("|")):
        book.active.append(row)
    for item in _ITEMS:
        book.active.append([*item, ISSUER])
    book.active.append(["HV-040", "Thermo-hygrometer", INSTRUMENTS, "7731", None, "2 y"])
    book.save(stream)
    return stream.getvalue()
