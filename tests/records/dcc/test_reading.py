from datetime import date

import pytest
from hypothesis import given
from hypothesis import strategies as st

from compliance.records.dcc.certificate import parse_certificate
from compliance.records.dcc.units import Nature, read_unit
from compliance.records.problems import InputError
from tests.places import EXAMPLES, REAL_FILES
from tests.programs import needs_real_files
from tests.records.dcc.certificates import certificate, column, quantity, real, result, si, tag


def read(text):
    return parse_certificate(text if isinstance(text, bytes) else text.encode(), "c.xml")


def points(content):
    found = read(certificate(result(quantity("F", content)))).results[0].points
    return [(point.value, point.uncertainty, point.k) for point in found]


@pytest.mark.parametrize(
    ("unit", "nature", "factor"),
    [
        (r"\one", Nature.NUMBER, 1),
        (r"\kilo\volt", Nature.VOLTAGE, 1e3),
        (r"\kilovolt", Nature.VOLTAGE, 1e3),
        (r"\mega\volt", Nature.VOLTAGE, 1e6),
        (r"\milli\volt", Nature.VOLTAGE, 1e-3),
        (r"\kilogram\metre\tothe{2}\second\tothe{-3}\ampere\tothe{-1}", Nature.VOLTAGE, 1),
        (r"\volt\volt\tothe{-1}", Nature.NUMBER, 1),
        (r"\kilo\volt\per\volt", Nature.NUMBER, 1e3),
        (r"\volt\kilo\volt\tothe{-1}", Nature.RELATIVE, 1e-3),
        (r"\micro\volt\volt\tothe{-1}", Nature.RELATIVE, 1e-6),
        (r"\percent", Nature.RELATIVE, 1e-2),
        (r"\micro\second", Nature.TIME, 1e-6),
        (r"\degreeCelsius", Nature.TEMPERATURE, 1),
        (r"\volt\per\ampere", Nature.RESISTANCE, 1),
        (r"\ohm\per\ohm", Nature.OTHER, 1),
        (r"\radian", Nature.OTHER, 1),
        (r"\volt\tothe{0.5}", Nature.OTHER, 1),
        ("|kV", Nature.VOLTAGE, 1e3),
    ],
)
def test_units(unit, nature, factor):
    assert read_unit(unit)[1:] == (nature, pytest.approx(factor))


VALUE = si(value=100, unit=r"\one")
VALUES = si(valueXMLList="100", unitXMLList=r"\one")
NEW = "measurementUncertaintyUnivariate"
EXPANDED = si("expandedMU", valueExpandedMU=1, coverageFactor=2)
SPELLINGS = [
    real(100, uncertainty=1),
    column("100", uncertainty=1),
    si("real", VALUE + si(NEW, EXPANDED)),
    si("real", VALUE + si("coverageInterval", standardUnc=0.5, intervalMin=99.2, intervalMax=101)),
    si(
        "real",
        VALUE
        + si(NEW, si("coverageIntervalMU", valueStandardMU=0.5, intervalMin=99, intervalMax=101)),
    ),
    si(
        "realListXMLList",
        VALUES
        + si(
            f"{NEW}XMLList",
            si("expandedMUXMLList", valueExpandedMUXMLList=1, coverageFactorXMLList=2),
        ),
    ),
    si("hybrid", real(3, "|furlong", 9) + real(100) + real(100, uncertainty=1)),
    si(
        "list",
        si(
            "realList",
            si(listUnit=r"\one")
            + si("listUnivariateUnc", si("expandedUnc", uncertainty=1, coverageFactor=2))
            + si("real", value=100),
        ),
    ),
    si("list", si("realList", si(f"listM{NEW[1:]}", EXPANDED) + si("real", VALUE))),
]


@pytest.mark.parametrize("content", SPELLINGS)
def test_each_spelling_of_an_expanded_uncertainty(content):
    assert points(content) == [(100, 1, 2)]


def test_a_standard_uncertainty_is_not_taken_for_an_expanded_one():
    standard = si("real", VALUE + si(NEW, si("standardMU", valueStandardMU=0.5)))
    assert (
        points(standard) == points(si("constant", VALUE + si(uncertainty=0.5))) == [(100, 0.5, 1)]
    )


def test_a_relative_uncertainty_gets_no_invented_k():
    relative = tag("dcc:relativeUncertaintySingle", si(value=0.5, unit=r"\percent"))
    assert points(real(100) + tag("dcc:relativeUncertainty", relative)) == [(100, 0.5, None)]


def test_lists_have_one_entry_for_all_or_one_for_each():
    found = points(column("1 2", r"\volt \kilo\volt", "0.1 0.2", 2))
    assert found == [(1, 0.1, 2), (2000, 0.2, 2)]
    with pytest.raises(InputError, match=r"c\.xml:5: uncertaintyXMLList has 2 entries for 3"):
        points(column("1 2 3", uncertainty="0.1 0.2"))


@pytest.mark.parametrize(
    ("declared", "actual"),
    [
        ("UTF-8", "utf-8-sig"),
        ("UTF-16", "utf-16"),
        ("UTF-16", "utf-16-be"),
        ("UTF-32", "utf-32"),
        ("utf-16", "utf-8"),
        ("ISO-8859-5", "iso-8859-5"),
        ("windows-1251", "cp1251"),
        ("Shift_JIS", "shift_jis"),
    ],
)
def test_encodings(declared, actual):
    text = f'<?xml version="1.0" encoding="{declared}"?>\r\n' + certificate(issuer="Институт")
    assert read(text.encode(actual)).issuer == ("Институт",)


def test_a_date_may_have_a_time_zone():
    assert read(certificate(end="2026-12-15+01:00")).last_day == date(2026, 12, 15)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>', "DOCTYPE"),
        ('<!DOCTYPE a SYSTEM "other.dtd"><a/>', "DOCTYPE"),
        ("<a>" * 100, "deeper than 64"),
        ("<a>" + "<b/>" * 100_001, "more than 100000 tags"),
        (f'<a xmlns="{"x" * 1000}"/>', "An attribute has"),
        (certificate(result(quantity("F", column("1 " * 100_001)))), "more than 100000 values"),
        (certificate(result(quantity("F", real(1)) * 1001)), "more than 1000 results"),
        ("<a>\n<b></a>", "c.xml:2: This is not well-formed"),
        ("", "not well-formed"),
        ("<html/>", "no Digital Calibration Certificate"),
        ('<?xml version="1.0" encoding="zip"?><a/>', "'zip' is not known"),
        (certificate().replace("3.3.0", "2.4.0"), "version 2.4.0"),
        (certificate(end="2026-12-01"), "ends before it begins"),
        (certificate(end="soon"), "c.xml:1: endPerformanceDate"),
        (certificate().replace("1.025", "1,025"), "'1,025' is not a number"),
    ],
    ids=lambda text: text[:24],
)
def test_refusals(text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)


@given(st.data())
def test_a_damaged_file_gives_a_certificate_or_a_located_error(data):
    text = bytearray((EXAMPLES / "certificate-ref-ac.xml").read_bytes())
    start = data.draw(st.integers(0, len(text)))
    text[start : start + data.draw(st.integers(0, 40))] = data.draw(st.binary(max_size=4))
    try:
        assert read(bytes(text)).number
    except InputError as error:
        assert {problem.source.file for problem in error.problems} == {"c.xml"}


@needs_real_files
def test_real_certificates():
    found = {path.stem: read(path.read_bytes()) for path in (REAL_FILES / "dcc").glob("*.xml")}
    resistor = found["inmetro_0496_2025"].results[1].points[0]
    assert (resistor.value, resistor.uncertainty, resistor.k) == (
        pytest.approx(100000.134),
        3.9e-5,
        2,
    )
    assert found["ptb_gp_resistance"].results[1].nature is Nature.RESISTANCE
    assert [name for name in found if found[name].signed] == ["ptb_gp_temperature_signed"]
