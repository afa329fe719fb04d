"""A loss measurement from its form: the loss system's name, and the readings."""

import math
import shutil

import pytest

from compliance.assessment.assessment import assess
from tests.forms.papers import ANALYSER_TABLE, LOAD_LOSS, LOSS_READINGS, fill, rows, under
from tests.forms.test_entry import BAY, TODAY, previewed, saved

KIND = "loss-measurement"


def by_hand():
    """Equation 5, with the errors on the certificate of HV-020."""
    shift, total = math.radians((-0.4 - 0.3) / 60), 0
    for volts, amperes, watts in (
        (17020, 216.1, 73900),
        (17050, 216.8, 72600),
        (16990, 216.4, 75100),
    ):
        angle = math.acos(watts / volts / amperes)
        true = watts * math.cos(angle - shift) / math.cos(angle) / (1.00008 * 0.9998)
        total += true * (216.5 * 1.00008 / amperes) ** 2
    return total


@pytest.fixture
def bay(tmp_path):
    return shutil.copytree(BAY, tmp_path / "bay")


def loss_of(assessment):
    (subject,) = (each for each in assessment.losses if each.id.startswith("T-4711"))
    return subject.case.result.measured.loss, subject.verdict


def test_nine_readings_give_the_loss():
    judgement = previewed(BAY, KIND, LOAD_LOSS | LOSS_READINGS).judgement
    assert loss_of(judgement.assessment) == (pytest.approx(by_hand(), rel=2e-4), "conforms")


def test_the_analysers_file_is_kept_with_the_record(bay, tmp_path):
    (path := tmp_path / "run.csv").write_text(ANALYSER_TABLE, encoding="utf-8")
    lab = saved(bay, KIND, LOAD_LOSS | {"readings": str(path)})
    path.unlink()
    assert loss_of(assess(lab, TODAY.on))[0] == pytest.approx(by_hand(), rel=2e-4)


def test_the_worksheet_is_recorded(bay, run, tmp_path):
    run("form", KIND, bay, "--for", "HV-020", "-o", path := tmp_path / "loss.xlsx")
    fill(path, LOAD_LOSS | LOSS_READINGS | {"guaranteed_loss": "200", "tolerance": "IEC 60076-1"})
    result = run("record", bay, path, "--on", str(TODAY.on))
    assert (result.exit_code, "T-4711-load-2026-12-10" in result.stderr) == (1, True)


def test_one_phase_of_three_passes_no_guarantee():
    one = {name: text for name, text in LOSS_READINGS.items() if ".0." in name}
    one["i2r_loss.value"] = "63"
    assert loss_of(previewed(BAY, KIND, LOAD_LOSS | one).judgement.assessment)[1] == "incomplete"


def test_a_no_load_loss_is_entered_as_totals():
    texts = {"subject": "HV-020", "kind": "no-load loss", "date": "2026-12-10"}
    texts |= {"transformer": "T-4711", "rated_voltage": "20"}
    texts |= under("three_phase", voltage="20", current="1", power="20", mean_voltage="20")
    loss, _ = loss_of(previewed(BAY, KIND, texts).judgement.assessment)
    assert loss == pytest.approx(20e3, rel=1e-3)


def test_resistances_stand_in_for_the_i2r_loss():
    texts = {k: v for k, v in (LOAD_LOSS | LOSS_READINGS).items() if not k.startswith("i2r")}
    texts |= under("resistance_temperature", value="22", standard_uncertainty="1")
    columns = "rated_current resistance standard_uncertainty between_terminals"
    sides = ("216.5", "1.4", "0.1", "line to line"), ("1000", "60 mΩ", "0.1", "line to line")
    assessment = previewed(
        BAY, KIND, texts | rows("windings", columns, *sides)
    ).judgement.assessment
    assert loss_of(assessment)[1] == "conforms"


@pytest.mark.parametrize(
    ("texts", "field"),
    [
        ({}, "phases.0.power"),
        (LOSS_READINGS | {"phases.1.power": ""}, "phases.1.power"),
        (LOSS_READINGS | {"phases.2.current": "216 V"}, "phases.2.current"),
        (LOSS_READINGS | {"rated_current": ""}, "rated_current"),
        (LOSS_READINGS | {"i2r_loss.value": ""}, "i2r_loss.value"),
        (LOSS_READINGS | {"readings": "run.csv"}, "readings"),
    ],
)
def test_an_error_stands_at_its_field(texts, field):
    assert field in [error.field for error in previewed(BAY, KIND, LOAD_LOSS | texts).errors]


def test_the_thermometer_is_named_beside_the_systems_instruments(bay):
    (bay / "more.yaml").write_text("components: [{id: TH-1, kind: thermometer}]", encoding="utf-8")
    judgement = previewed(bay, KIND, LOAD_LOSS | LOSS_READINGS | {"instruments": "TH-1"}).judgement
    (case,) = (each.case for each in judgement.assessment.losses if each.id != "HV-020")
    assert set(case.record.instruments) == {"HV-020-CT", "HV-020-VT", "HV-020-PA", "TH-1"}
