"""The forms as a page uses them: listed, drawn, previewed and saved."""

import hashlib
import shutil
from datetime import date

import pytest

from compliance.engine.findings import Verdict
from compliance.forms.binder import open_binder
from compliance.forms.catalogue import PAPERS, form_of, subjects_of
from compliance.forms.entry import preview, save
from compliance.forms.model import FieldTable
from compliance.forms.submission import Signature, typed_in
from compliance.records.adding.content import says_the_same
from compliance.records.loading import load_laboratory
from compliance.records.supersession import name_of
from compliance.standards.shipped import shipped_rulebook
from tests.forms.papers import ISSUER, certificate, rows
from tests.places import REFERENCE_LAB

TODAY = Signature(date(2026, 12, 19), "Test engineer")
BAY = REFERENCE_LAB.with_name("factory-bay")
CHECK = {"subject": "AC", "date": "2026-12-10", "conditions.temperature": "20"}


def correction_form(binder, record):
    return form_of(binder, "correction", name_of(record))


@pytest.fixture
def bay(tmp_path):
    return shutil.copytree(BAY, tmp_path / "bay")


def previewed(folder, kind, texts):
    return preview(open_binder(folder), kind, texts, TODAY, shipped_rulebook())


def saved(folder, kind, texts, signature=TODAY):
    result = save(folder, kind, texts, signature, shipped_rulebook())
    assert result.file, result.errors
    return load_laboratory(folder).corrected()


def check_of(divider):
    columns = "component found calibrator"
    return CHECK | rows(
        "values", columns, ("HV-010", divider, "HV-030"), ("HV-011", "0.1 %", "HV-032")
    )


@pytest.mark.parametrize("kind", PAPERS)
def test_an_empty_form_is_drawn_in_words_and_refused(kind, tmp_path):
    for folder in (tmp_path, BAY):
        form = form_of(open_binder(folder), kind)
        assert all(field.label[0].isupper() for field in form.fields.values())
        assert "subject" in [error.field for error in previewed(folder, kind, form.texts).errors]


def test_a_form_knows_the_records():
    binder = open_binder(BAY)
    assert set(subjects_of(binder, "check")) == {"AC", "IMPULSE"}
    form = form_of(binder, "check", "IMPULSE")
    table = next(line for line in form.lines if isinstance(line, FieldTable))
    assert [(row[0].value, row[1].value) for row in table.rows[:2]] == [
        ("HV-001", None),
        ("HV-003", "channel-1"),
    ]
    assert table.blank[4].options["HV-030"] == "HV-030: Ratio bridge"


def test_every_error_stands_at_its_field():
    texts = certificate("", "2026-13-01", subject="IMPULSE", k="95") | {
        "lightning.value": "many",
        "lightning.calibrated_range": "2000",
        "lightning.times.7.parameter": "T1",
        "lightning.times.7.uncertainty": "4 kV",
        "ac.value": "1",
    }
    errors = dict(previewed(BAY, "certificate", texts).errors)
    assert "'1' has no place" in errors.pop(None)
    assert errors.keys() == texts.keys() - {
        "ac.value",
        "subject",
        "performed_by",
        "lightning.times.7.parameter",
    }
    assert errors["k"].startswith("A coverage factor lies between")


def test_an_unknown_calibrator_and_a_day_to_come_stand_at_their_fields():
    for name, text in [("values.0.calibrator", "HV-039"), ("date", "2027-01-05")]:
        assert [
            e.field for e in previewed(BAY, "check", check_of("6009") | {name: text}).errors
        ] == [name]


def test_the_preview_has_both_verdicts_and_writes_nothing(bay):
    files = sorted(bay.rglob("*"))
    assert not previewed(bay, "check", check_of("6009")).judgement.is_doubtful
    judgement = previewed(bay, "check", check_of("6900")).judgement
    assert judgement.is_doubtful
    assert judgement.changes[0] == ("AC", Verdict.INCOMPLETE, Verdict.DOES_NOT_CONFORM)
    assert sorted(bay.rglob("*")) == files


def test_a_ratio_that_contradicts_the_records_is_doubtful():
    texts = {"subject": "HV-010", "document": "R", "date": "2016-01-05", "stage": "routine"}
    judgement = previewed(BAY, "test-report", texts | {"ratios.0.value": "600"}).judgement
    assert judgement.objections


def test_saving_keeps_the_scan_and_who_entered_it(bay, tmp_path):
    (scan := tmp_path / "scan.pdf").write_bytes(b"%PDF scan")
    lab = saved(bay, "check", check_of("6009"), TODAY._replace(attachments=[scan]))
    check = lab.performance_checks["AC"][-1]
    assert (check.recorded_by, check.recorded_on) == ("Test engineer", TODAY.on)
    assert check.attachments[0].path.is_relative_to(bay.resolve())
    assert check.sha256 == (hashlib.sha256(b"%PDF scan").hexdigest(),)
    assert save(bay, "check", check_of("6009"), TODAY, shipped_rulebook()).file is None

    binder = open_binder(bay)
    texts = correction_form(binder, binder.lab.performance_checks["AC"][-1]).texts
    lab = saved(bay, "correction", texts | {"reason": "Why", "by": "Who", "record.note": "More"})
    assert lab.performance_checks["AC"][-1].sha256 == check.sha256


def test_a_system_takes_components_that_are_on_record(tmp_path):
    (tmp_path / "list.yaml").write_text(
        "components: [{id: D, kind: converting_device, serial: '1'}, {id: M, kind: instrument}]",
        encoding="utf-8",
    )
    texts = {"subject": "S", "class": "approved", "description": "A system", "firmware": "2"}
    texts |= rows("components", "id", ["D"], ["M"]) | rows(
        "ranges", "voltage_type span", ("dc", "1 to 2 MV")
    )
    lab = saved(tmp_path, "system", texts)
    assert (lab.components["D"].supersedes, lab.components["M"].firmware) == (None, "2")
    assert lab.systems["S"].ranges[0].span == (1e6, 2e6)


def test_a_wider_scope_covers_nothing_before_its_renewal(bay):
    texts = {"subject": ISSUER, "number": "K-0002", "from": "2026-12-01", "until": "2031-11-30"}
    lab = saved(bay, "accreditation", texts | rows("scope", "what up_to", ("ac", "1200")))
    scope = lab.organisations["ECS"].accreditation.scope
    for day, level in [(date(2026, 11, 30), 8e5), (date(2026, 12, 1), 12e5)]:
        assert [s.up_to for s in scope if s.voltage_type == "ac" and s.holds_on(day)] == [level]


def test_a_data_sheet_widens_no_rating():
    texts = {"subject": "HV-003", "temperature": "0 to 50"}
    assert [error.field for error in previewed(BAY, "data-sheet", texts).errors] == ["temperature"]


def test_an_unknown_issuer_is_added_without_accreditation(bay):
    texts = certificate("X-1", "2026-12-01", subject="HV-040", uncertainty="0.2 K")
    lab = saved(bay, "certificate", texts | {"performed_by": "Another Example"})
    calibration = lab.equipment_calibrations["HV-040"][-1]
    assert calibration.temperature_uncertainty == 0.2
    assert lab.organisations[calibration.performed_by].accreditation is None


def test_a_replacement_brings_its_component(bay):
    texts = {
        "subject": "AC",
        "date": "2026-12-01",
        "event": "component replaced",
        "component": "HV-011",
    }
    assert [e.field for e in previewed(bay, "event", texts).errors] == ["installed"]
    lab = saved(bay, "event", texts | {"installed": "HV-012", "kind": "instrument"})
    assert (lab.events["AC"][0].removed, lab.components["HV-012"].kind) == ("HV-011", "instrument")


@pytest.mark.parametrize("folder", [BAY, REFERENCE_LAB])
def test_any_record_comes_back_from_its_form_as_it_was(folder):
    binder = open_binder(folder)
    shapes = {(type(r), *sorted(r.model_fields_set)): r for r in binder.lab}
    for record in list(shapes.values())[:: 1 if folder is BAY else 2]:
        texts = correction_form(binder, record).texts | {
            "reason": "A",
            "by": "B",
            "record.note": "C",
        }
        (entry,) = typed_in(binder, "correction", texts).prepared(TODAY, {}).new
        same = {"note": record.note, "id": None, "supersedes": None}
        assert says_the_same(entry.record.model_copy(update=same), record)


@pytest.mark.parametrize(
    ("find", "name", "read"),
    [
        (
            lambda lab: lab.performance_checks["AC"],
            "components.values.0.scale_factor",
            lambda r: r.components.values[0].scale_factor,
        ),
        (
            lambda lab: [s for s in lab.records.systems if s.id == "AC"],
            "ranges.0.set_ratio",
            lambda r: r.ranges[0].set_ratio,
        ),
    ],
)
def test_a_record_is_corrected_again_and_again_and_no_file_changes(bay, find, name, read):
    originals = {path: path.read_bytes() for path in bay.iterdir()}
    for value in (6001, 6002, 6001):
        binder = open_binder(bay)
        texts = correction_form(binder, *find(binder.lab)).texts | {"reason": "A slip", "by": "B"}
        assert "Nothing has been changed" in previewed(bay, "correction", texts).errors[0].message
        texts[f"record.{name}"] = str(value)
        (record,) = find(saved(bay, "correction", texts))
        assert (read(record), record.correction_reason, record.recorded_by) == (
            value,
            "A slip",
            "B",
        )
    assert originals == {path: path.read_bytes() for path in originals}


def test_a_certificate_of_another_serial_number_is_refused():
    texts = certificate("X-1", "2026-12-01", subject="HV-030", uncertainty="0.1", serial="9")
    assert [error.field for error in previewed(BAY, "certificate", texts).errors] == ["serial"]


def test_a_repair_of_a_component_is_one_of_its_system_and_a_journey_has_its_return(bay):
    texts = {"subject": "HV-010", "date": "2026-12-01", "event": "minor repair"}
    assert saved(bay, "event", texts).events["AC"][0].component == "HV-010"
    texts |= {"event": "sent away"}
    assert [error.field for error in previewed(bay, "event", texts).errors] == ["back_by"]
    lab = saved(bay, "event", texts | {"back_by": "2027-01-10"})
    assert lab.records.equipment_movements[0].back_by == date(2027, 1, 10)


def test_certificates_of_the_components_make_one_calibration_of_the_system(bay):
    for name, factor in [("HV-010", "6004"), ("HV-011", "1")]:
        texts = certificate(name, "2026-12-01", subject=name, uncertainty="0.3", value=factor)
        lab = saved(bay, "certificate", texts | {"ranges": "AC ac"})
    first, second = lab.performance_tests["AC"][-2:]
    assert first.completes(second)


def test_the_next_certificate_of_a_loss_system_needs_only_its_figures(bay):
    texts = form_of(open_binder(bay), "loss-system", "HV-020").texts | certificate(
        "L", "2026-12-01"
    )
    texts |= {"power_meter.uncertainty": "0.04", "power_meter.of_apparent_power": "the reading"}
    lab = saved(bay, "loss-system", texts)
    assert lab.equipment_calibrations["HV-020-PA"][-1].uncertainty == pytest.approx(4e-4)
    assert not lab.corrections


def test_a_stored_correction_keeps_naming_its_record(tmp_path):
    text = "components: [{id: D, kind: cable}]\ninitial_tests:\n"
    test = "  - {subject: D, test: scale_factor, stage: type, date: 2020-01-02, value: %s}\n"
    (tmp_path / "lab.yaml").write_text(
        text + test % "1" + test % "2, supersedes: 2020-01-02@b3142adc", encoding="utf-8"
    )
    assert [t.value for t in load_laboratory(tmp_path).corrected().initial_tests["D"]] == [2]
