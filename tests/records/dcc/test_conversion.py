import pytest

from compliance.records.dcc.certificate import parse_certificate
from compliance.records.dcc.conversion import Choices, convert
from compliance.records.loading import load_laboratory
from compliance.records.problems import InputError
from compliance.records.sections.time_parameters import Parameter
from tests.places import LOSS_LAB, REFERENCE_LAB
from tests.records.dcc.certificates import (
    SCALE_FACTOR,
    certificate,
    column,
    item,
    quantity,
    real,
    result,
    tag,
)

LAB = load_laboratory(REFERENCE_LAB)
KV = r"\kilo\volt"


def record(text, lab=LAB, **choices):
    return convert(parse_certificate(text.encode(), "c.xml"), lab, Choices(**choices)).record


def factor(*quantities, **choices):
    return record(certificate(result(*quantities)), **choices)["scale_factor"]


def test_a_plain_certificate_is_a_performance_test():
    found = record(certificate())
    keys = ("system", "range", "date", "performed_by", "document")
    assert [found[key] for key in keys] == ["REF-AC", "ac", "2026-12-15", "CAL", "K-26-1"]
    expected = {"method": "certificate", "value": "1.025", "uncertainty": "0.8 %", "k": "2"}
    assert found["scale_factor"] == expected
    assert "not verified" in found["note"]


def test_values_at_several_levels_give_their_mean_their_spread_and_their_span():
    found = factor(
        quantity("Output voltage", column("10 300 600", r"\volt")),
        quantity("Reference voltage", column("10 300 600", KV)),
        quantity(
            "Maßstabsfaktor", column("0.99 1.00 1.01", KV + r"\per\volt", "0.0099 0.005 0.005")
        ),
    )
    assert (found["value"], found["uncertainty"]) == ("1000", "1 %")
    assert found["contributions"][0]["half_width"] == "1 %"
    assert found["calibrated_range"] == ["10 kV", "600 kV"]


def test_one_value_without_an_uncertainty_leaves_the_whole_without():
    assert "uncertainty" not in factor(
        quantity("Scale factor", column("1 1", uncertainty="0.1 NaN"))
    )


@pytest.mark.parametrize(
    ("levels", "polarity", "span"),
    [("-1 -200", "negative", ["1 kV", "200 kV"]), ("-100 -1 1 200", "both", ["1 kV", "100 kV"])],
)
def test_the_signs_of_the_levels_count(levels, polarity, span):
    values = column("20000 " * len(levels.split()), uncertainty=1)
    table = result(quantity("Voltage", column(levels, KV)), quantity("Scale factor", values))
    found = record(certificate(table), subject="REF-DC")
    assert (found["polarity"], found["scale_factor"]["calibrated_range"]) == (polarity, span)


def test_a_polarity_in_the_name_counts():
    text = certificate(result(SCALE_FACTOR, name="Positive polarity"))
    assert record(text, subject="REF-DC")["polarity"] == "positive"


@pytest.mark.parametrize(
    ("levels", "span"), [("10.1 598", ["10 kV", "600 kV"]), ("10 100", ["10 kV", "100 kV"])]
)
def test_a_stated_range_of_validity_does_not_stretch_the_levels_far(levels, span):
    limits = tag("dcc:data", quantity("", real(10, KV)) + quantity("", real(600, KV)))
    table = result(quantity("Voltage", column(levels, KV)), quantity("Scale factor", column("1 1")))
    text = certificate(
        table, statements=tag("dcc:statement", limits, 'refType="basic_validityRange"')
    )
    assert record(text)["scale_factor"]["calibrated_range"] == span


@pytest.mark.parametrize(
    "name",
    ["Value", "Nominal scale factor", "Previous scale factor", "Uncertainty of the scale factor"],
)
def test_a_number_that_is_not_plainly_the_scale_factor_is_asked_for(name):
    other = quantity(name, real(1000))
    with pytest.raises(InputError, match=r"give --result \(1\)"):
        factor(other)
    assert factor(other, results=[1])["value"] == "1000"
    assert factor(other, SCALE_FACTOR)["value"] == "1.025"


def test_two_scale_factors_are_asked_for():
    with pytest.raises(InputError, match=r"give --result \(1, 2\)"):
        factor(SCALE_FACTOR, SCALE_FACTOR)


BEFORE = tag("dcc:influenceCondition", tag("dcc:status", "beforeAdjustment"))


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("Scale factor", real(293, r"\kelvin")),
        ("Scale factor", real(100, r"\kilo\ohm")),
        ("Scale factor", real(0.4, r"\percent")),
        ("Scale factor", real(0)),
        ("Scale factor", real("INF")),
        ("Scale factor error", real(0.004)),
        ("Scale factor", real(1.02) + tag("dcc:influenceConditions", BEFORE)),
    ],
)
def test_what_is_no_scale_factor_is_refused_even_when_chosen(name, content):
    with pytest.raises(InputError, match="No result can be a scale factor"):
        factor(quantity(name, content))
    with pytest.raises(InputError, match="Result 1 cannot be the scale factor"):
        factor(quantity(name, content), results=[1])


@pytest.mark.parametrize(
    ("items", "subject"),
    [
        (item("Divider", "0201") + item("Meter", "0202"), "REF-AC"),
        (item("System", "ref-ac"), "REF-AC"),
        (item("Reference system for alternating voltage"), "REF-AC"),
        (item("Source", "0001"), "CALIB-1"),
        (item("Voltage and impulse calibrator"), "CALIB-1"),
    ],
)
def test_a_plain_item_is_found(items, subject):
    found = record(certificate(items=items))
    assert found.get("system", found.get("component")) == subject


@pytest.mark.parametrize(
    ("items", "cause"),
    [
        (item("Divider", "0201"), "a part of REF-AC. Give --for REF-AC if"),
        (item("Divider", "0201") + item("Meter", "1103"), "does not settle"),
        (item("REF-AC", "1101"), "does not settle"),
        (item("Voltage and impulse calibrator", "0002"), "No system or component"),
        (item("REF-IMP"), "give --range with one of li, fc, si"),
    ],
)
def test_an_item_in_doubt_is_asked_for(items, cause):
    with pytest.raises(InputError, match=cause):
        record(certificate(items=items))


def test_an_issuer_is_not_matched_by_a_part_of_its_name():
    text = certificate(issuer="Services traceable to Example national metrology institute")
    with pytest.raises(InputError, match="give --issuer with one of"):
        record(text)
    assert record(text, issuer="CAL")["performed_by"] == "CAL"
    assert (
        record(certificate(issuer="EXAMPLE Calibration Laboratory (CAL)"))["performed_by"] == "CAL"
    )


def test_time_errors_are_taken_by_option():
    times = result(
        quantity("T1 of the reference", column("800 1600", r"\nano\second")),
        quantity("Error of T1", column("10 -20", r"\nano\second", "20 30")),
    )
    text = certificate(result(SCALE_FACTOR), times)
    found = record(text, subject="REF-IMP", range_id="li", time_errors=[(Parameter.T1, 3)])
    assert found["time_parameters"] == [
        {
            "parameter": "T1",
            "error": "-0.02 µs",
            "uncertainty": "0.03 µs",
            "k": "2",
            "calibrated_at": ["0.8 µs", "1.6 µs"],
        }
    ]


def test_the_uncertainty_of_an_error_is_relative_to_its_level():
    table = result(
        quantity("Reference value", column("0 0.01 1", KV)),
        quantity("Error", column("0 1 20", r"\milli\volt", "1 5 100")),
    )
    failed = tag("dcc:statement", tag("dcc:conformity", "fail"))
    found = record(certificate(table, statements=failed), subject="CALIB-1")
    assert (found["uncertainty"], found["up_to"], found["result"]) == ("0.05 %", "1000 V", "fail")


def test_a_temperature_calibrates_a_thermometer_and_nothing_else():
    lab = load_laboratory(LOSS_LAB)
    text = certificate(result(quantity("Error", column("0.1 0.2", r"\kelvin", "0.06 0.08"))))
    found = record(text, lab, subject="THERMOMETER", issuer=lab.lab.id)
    assert (found["temperature_uncertainty"], found["k"]) == ("0.08 K", "2")
    with pytest.raises(InputError, match="No result with an uncertainty"):
        record(text, subject="CALIB-1")
