"""What certificates and data sheets print is read as they mean it."""

from datetime import date

import openpyxl
import pytest
from click.testing import CliRunner
from pydantic import TypeAdapter, ValidationError

from compliance.cli.main import hvcheck
from compliance.metrology.intervals import Interval
from compliance.records import fields
from compliance.records.loading import load_laboratory
from compliance.records.problems import InputError
from compliance.records.sections.initial_tests import PerKelvin
from compliance.records.sections.systems import Band, Length, Rate


@pytest.mark.parametrize(
    ("kind", "text", "value"),
    [
        (fields.Fraction, "<0.5 %", 0.005),
        (fields.Change, "≤ ±0.5 %/yr", 0.005),
        (fields.Change, "200 ppm p.a.", 0.0002),
        (PerKelvin, "<0.02 %/K", 0.0002),
        (fields.Positive, "2412:1", 2412),
        (fields.Positive, "1 : 2412", 2412),
        (fields.Positive, "2000:5", 400),
        (fields.Voltage, "±2640 kV", 2.64e6),
        (fields.Voltage, "up to 800 kV", 8e5),
        (Length, "at least 7 m", 7),
        (Rate, "2 impulses/min", 2 / 60),
        (Band, "50-200 Hz", (50, 200)),
        (Band, "50 Hz – 1 kHz", (50, 1000)),
        (Band, "5e-1 Hz", (0.5, 0.5)),
        (fields.Span[fields.Temperature], "-20...-5 °C", (-20, -5)),
        (fields.Span[fields.Time], "0.84 to 1.56 µs", (0.84e-6, 1.56e-6)),
        (fields.Period, "5 y", Interval(60)),
        (fields.Period, "Annually", Interval(12)),
        (fields.Period, "24 Monate", Interval(24)),
    ],
)
def test_a_printed_spelling_is_read(kind, text, value):
    assert TypeAdapter(kind).validate_python(text) == pytest.approx(value)


@pytest.mark.parametrize(
    ("kind", "text"),
    [
        (fields.Fraction, ">0.5 %"),
        (fields.Deviation, "<0.5 %"),
        (fields.Change, "0.5 %/month"),
        (fields.Voltage, "<660 kV"),
        (fields.Positive, "2412:0"),
        (fields.Period, "biannual"),
        (fields.Day, "2015"),
    ],
)
def test_what_could_hide_a_worse_value_is_refused(kind, text):
    with pytest.raises(ValidationError):
        TypeAdapter(kind).validate_python(text)


PRINTED = """
components: [{id: D, kind: converting_device}]
systems:
  - id: S
    class: approved
    in_service: 2015
    test_interval: 5 y
    environment: {temperature: 5-40 °C}
    ranges: [{id: ac, voltage_type: ac, from: 1 kV, to: 9 kV, frequency: 50-200 Hz}]
initial_tests:
  - {subject: D, test: long_term_stability, stage: type, change: <0.5 %/yr, result: OK}
  - {subject: D, test: scale_factor, stage: routine, value: "2412:1"}
"""


def test_the_spellings_survive_a_workbook_and_a_year_is_not_excels_day(tmp_path):
    (tmp_path / "lab.yaml").write_text(PRINTED, encoding="utf-8")
    book = tmp_path / "lab.xlsx"
    result = CliRunner().invoke(hvcheck, ["convert", str(tmp_path / "lab.yaml"), "-o", str(book)])
    assert result.exit_code == 0, result.output
    assert str(load_laboratory(book).systems["S"].in_service) == "2015"
    typed = openpyxl.load_workbook(book)
    for row in typed["Systems"].iter_rows():
        for cell in row:
            if str(cell.value) == "2015":
                cell.value, cell.number_format = 2015, "yyyy-mm-dd"
    typed.save(book)
    lab = load_laboratory(book)
    system = lab.systems["S"]
    assert system.first_day() == date(2015, 1, 1)
    assert (system.environment.temperature, system.ranges[0].frequency) == ((5, 40), (50, 200))
    assert {(t.change, t.value) for t in lab.initial_tests["D"]} == {(0.005, None), (None, 2412)}


def test_one_error_in_a_record_hides_no_other(tmp_path):
    (tmp_path / "lab.yaml").write_text(
        "systems:\n  - id: S\n    class: aproved\n    components: [NONE]\n"
        "    ranges: [{id: a, voltage_type: ac, from: 9 kV, to: 1 kV, frequency: fifty}]\n",
        encoding="utf-8",
    )
    with pytest.raises(InputError) as caught:
        load_laboratory(tmp_path)
    assert len(caught.value.problems) == 4
    assert all(word in str(caught.value) for word in ("aproved", "NONE", "reversed", "fifty"))
