"""Figures as papers print them, and messages for someone who only ever saw the forms."""

import re
import shutil
from datetime import date

import pytest

from compliance.forms.binder import open_binder
from compliance.forms.entry import preview, save
from compliance.forms.submission import FormError, Signature, typed_in
from compliance.records.key_words import for_reader, without_keys
from compliance.records.loading import load_laboratory
from compliance.records.problems import InputError
from compliance.records.supersession import name_of
from compliance.standards.shipped import shipped_rulebook
from tests.forms.papers import ISSUER, PAPERS, certificate, rows
from tests.places import REFERENCE_LAB

TODAY = Signature(date(2026, 12, 19))
ON = ("--on", "2026-12-19")
BAY = REFERENCE_LAB.with_name("factory-bay")
PAPER = certificate("N-1", "2026-12-01")


@pytest.fixture(scope="module")
def binder():
    return open_binder(BAY)


def record_of(binder, kind, subject, texts):
    return typed_in(binder, kind, {"subject": subject, **texts}).prepared(TODAY, {}).new[0].record


def check_of(day, found):
    values = rows("values", "component found calibrator", ("HV-011", found, "HV-032"))
    return {"subject": "AC", "date": day, "conditions.temperature": "20", **values}


@pytest.mark.parametrize("errors", ["2.1; -1.2", "+2.1 %; −1.2 %", "2.1, -1.2", "2.1 -1.2"])
def test_a_second_error_keeps_its_sign(binder, errors):
    times = rows(
        "lightning.times", "parameter calibrated_at errors uncertainty", ("T1", "1; 2", errors, "4")
    )
    (found,) = record_of(binder, "certificate", "IMPULSE", PAPER | times).time_parameters
    assert [error.value for error in found.errors] == pytest.approx([0.021, -0.012])


@pytest.mark.parametrize("ratio", ["600 kV/100 V", "600 kV : 100 V", "6000 V/V"])
def test_a_ratio_as_a_nameplate_prints_it(binder, ratio):
    texts = PAPER | {"ac.value": ratio, "ac.uncertainty": "1"}
    assert record_of(binder, "certificate", "AC", texts).scale_factor.value == pytest.approx(6000)


@pytest.mark.parametrize("temperature", ["23 ± 5", "23 °C ± 5 K", "(23 ± 5) °C"])
def test_operating_conditions_as_a_data_sheet_prints_them(binder, temperature):
    texts = {"temperature": temperature, "humidity": "max. 80 %"}
    climate = record_of(binder, "data-sheet", "HV-010", texts).environment
    assert (climate.temperature, climate.humidity) == ((18, 28), (0, 0.8))


def test_a_thermometer_in_degrees_celsius(binder):
    texts = PAPER | {"kind": "thermometer", "uncertainty": "0.2 °C"}
    form = typed_in(binder, "component-certificate", texts | {"subject": "T-1"})
    (found,) = form.prepared(TODAY, {}).after.equipment_calibrations["T-1"]
    assert found.temperature_uncertainty == 0.2


def test_a_renewal_without_its_scope_does_not_end_the_scope(binder):
    with pytest.raises(FormError, match="Enter the scope"):
        record_of(binder, "accreditation", ISSUER, {"number": "K-0002", "from": "2027-06-01"})


@pytest.mark.parametrize(("found", "advice"), [("+0.2", "write %"), ("<0.2 %", "only a bound")])
def test_an_error_is_never_taken_for_a_ratio(binder, found, advice):
    with pytest.raises(FormError, match=advice):
        record_of(binder, "check", "AC", check_of("2026-12-01", found))


def test_a_second_check_names_options_only_on_the_command_line(tmp_path):
    bay = shutil.copytree(BAY, tmp_path / "bay")
    assert save(bay, "check", check_of("2026-12-01", "0.1 %"), TODAY, shipped_rulebook()).file
    with pytest.raises(FormError, match="--id") as caught:
        record_of(open_binder(bay), "check", "AC", check_of("2026-12-01", "0.2 %"))
    (error,) = caught.value.errors
    assert "a name of its own." in error.message
    assert "--" not in error.message


def test_two_standards_printed_as_one():
    texts = PAPERS[1][2] | {
        "subject": "S",
        "class": "approved",
        "complies_with": "IEC 61083-1 and -2",
    }
    found = preview(open_binder(BAY / "none"), "system", texts, TODAY, shipped_rulebook())
    on_it = [f for f in found.judgement.assessment.findings if "61083-2" in f.message]
    assert {finding.status.value for finding in on_it} == {"pass"}


def test_who_filled_in_forms_sees_no_key_and_no_made_up_id(run, tmp_path):
    for kind, subject, texts in (PAPERS[0], PAPERS[11], PAPERS[13]):
        own = {"subject": subject} | ({"class": "approved"} if kind == "system" else {})
        assert save(tmp_path, kind, own | texts, TODAY, shipped_rulebook()).file
    for command in (["plan", "--procedures"], ["trace"], ["check", "--all"]):
        text = run(*command, tmp_path, *ON).stdout
        assert "Services" in text
        assert not re.search("`|in_service|Example-Cal", text), command
    assert run("trace", tmp_path, "--affected-by", ISSUER, *ON).exit_code == 0


def test_a_name_that_holds_its_id_is_written_once():
    with without_keys({"CAL": "CAL Services"}):
        assert for_reader(for_reader("Ask CAL.")) == "Ask CAL Services."


def test_an_edit_after_a_correction_gets_advice_that_works(tmp_path):
    original, correction = tmp_path / "a.yaml", tmp_path / "b.yaml"
    test = "initial_tests: [{subject: D, test: linearity, stage: type, change: 0.%d %%%s}]\n"
    head = "components: [{id: D, kind: converting_device}]\n"
    original.write_text(head + test % (1, ""), encoding="utf-8")
    name = name_of(load_laboratory(tmp_path).initial_tests["D"][0])
    correction.write_text(test % (2, f", supersedes: {name}"), encoding="utf-8")
    original.write_text(head + test % (3, ""), encoding="utf-8")
    with pytest.raises(InputError, match="edited or deleted") as caught:
        load_laboratory(tmp_path)
    new = re.search(rf"replace '{name}' here with '(\S+)' .* a.yaml:2", str(caught.value))[1]
    correction.write_text(test % (2, f", supersedes: {new}"), encoding="utf-8")
    assert [t.change for t in load_laboratory(tmp_path).corrected().initial_tests["D"]] == [0.002]
