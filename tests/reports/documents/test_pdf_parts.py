import re
from datetime import date

import pytest

from compliance.records.problems import InputError
from compliance.reports.documents import pdf_parts, pdf_typesetter
from compliance.reports.documents.model import Document, Facts, Mark, Paragraph, Section, Text
from compliance.reports.documents.pdf import pdf_of
from tests.reports.reading_back import text_of

RECORDS = [
    Section(f"Record {n}", [Paragraph(f"Line {m}") for m in range(20 * int(n))], f"r{n}", subject=n)
    for n in "1423"
]
DOCUMENT = Document(
    *("Report", "Invented", date(2026, 1, 1), Mark("pass", "✓", "Conforms"), "", [], ""),
    [
        Section("Links", [Facts([("To", Text("the last", link="r3"))])]),
        Section("Records", RECORDS, "records"),
        Section("End", []),
    ],
)


def test_a_pdf_in_parts_has_the_same_pages_contents_and_footers(tmp_path, monkeypatch):
    (whole := tmp_path / "whole.pdf").write_bytes(pdf_of(DOCUMENT))
    monkeypatch.setattr(pdf_parts, "LARGEST_WHOLE", 0)
    monkeypatch.setattr(pdf_parts, "LARGEST_PART", 8000)
    (in_parts := tmp_path / "parts.pdf").write_bytes(pdf_of(DOCUMENT))
    assert in_parts.read_bytes() != whole.read_bytes()
    assert re.sub(r"\s", "", text_of(in_parts)) == re.sub(r"\s", "", text_of(whole))


def test_a_typesetter_that_is_stopped_gives_a_message(tmp_path, monkeypatch):
    (stopped := tmp_path / "stopped.py").write_text("raise MemoryError", encoding="utf-8")
    monkeypatch.setattr(pdf_typesetter, "__file__", str(stopped))
    with pytest.raises(InputError, match=r"lack of memory.*--system"):
        pdf_of(DOCUMENT)
