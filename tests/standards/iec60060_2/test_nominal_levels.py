"""A table of raw readings never hits the ends of a range exactly."""

import shutil

import pytest

import compliance
from tests.files import replace_in
from tests.places import REFERENCE_LAB, TODAY

NOMINAL = [90, 190, 315, 415, 500]


@pytest.fixture
def faults(tmp_path):
    """The findings that need action when the last comparison of a system is a table."""

    def find(voltages, labels=None, *, system="AC-500", edit=("", "")):
        folder = shutil.copytree(REFERENCE_LAB, tmp_path / "lab")
        file = folder / "systems" / f"{system.lower()}.yaml"
        replace_in(file, *edit)
        text = file.read_text("utf-8")
        start = text.index("      levels:\n", text.rindex("method: comparison"))
        rest = text[start:].split("\n")[1:]
        while rest[0].startswith("        - "):
            rest.pop(0)
        file.write_text(f"{text[:start]}      readings: table.csv\n" + "\n".join(rest), "utf-8")
        factor = {"AC-500": 1027, "DC-400": 2002}[system]
        rows = [("level (kV);" if labels else "") + "reference (kV);reading (V)"]
        for index, voltage in enumerate(voltages):
            label = f"{labels[index]};" if labels else ""
            reading = voltage * 1000 / factor
            rows += [f"{label}{voltage:.2f};{reading + n / 1000:.3f}" for n in range(10)]
        (file.parent / "table.csv").write_text("\n".join(rows), "utf-8")
        findings = compliance.check(compliance.load(folder), TODAY).findings
        own = [finding for finding in findings if finding.subject == system]
        find.span = next(f.message for f in own if f.rule == "calibration-span")
        return {f.rule: f.message for f in own if f.status.needs_action}

    return find


@pytest.mark.parametrize("labels", [None, [1, 2, 3, 4, 5], NOMINAL, [f"{n} kV" for n in NOMINAL]])
def test_readings_near_their_nominal_level_stand_for_it_and_are_shown(faults, labels):
    assert faults([90.2, 190, 315, 415, 499.6], labels) == {}
    assert "to 499.6 kV" in faults.span
    assert "our tolerance of 1 %" in faults.span


@pytest.mark.parametrize(("top", "is_short"), [(495, False), (494.9, True), (450, True)])
def test_a_label_does_not_stretch_the_tolerance(faults, top, is_short):
    assert ("linearity-extension" in faults([90, 190, 315, 415, top], NOMINAL)) == is_short


def test_a_nominal_level_at_the_top_of_the_reference_may_be_read_just_above_it(faults):
    assert faults([39.95, 120, 200.1], [40, 120, 200], system="DC-400") == {}


@pytest.mark.parametrize(("polarity", "fails"), [("positive", True), ("negative", False)])
def test_negative_readings_do_not_calibrate_a_positive_range(faults, polarity, fails):
    edit = "polarity: both, from", f"polarity: {polarity}, from"
    found = faults([-40, -120, -200], system="DC-400", edit=edit)
    assert ("calibration-span" in found) == fails
