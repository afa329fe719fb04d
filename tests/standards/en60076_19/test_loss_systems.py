"""A measurement that names its loss system, on the papers of the factory's test bay."""

import cmath
import json
import math
import re
import shutil
import statistics
from datetime import date

import pytest
import yaml
from pytest import approx

from compliance.assessment.assessment import assess
from compliance.records.loading import load_laboratory
from compliance.records.problems import InputError
from tests.places import FACTORY_BAY

DAY = date(2026, 12, 19)
MINUTE = math.pi / 10800
VOLTS, AMPERES, POWER_FACTOR = 17000, 216.5, 0.02
TRUE_LOSS = 3 * VOLTS * AMPERES * POWER_FACTOR
# What the analyser shows through transformers with the errors of certificate L-25-0917.
SEEN_VOLTS = VOLTS * 0.9998 * cmath.exp(-0.4j * MINUTE)
SEEN_AMPERES = cmath.rect(AMPERES * 1.00008, 0.3 * MINUTE - math.acos(POWER_FACTOR))
U, I, P = abs(SEEN_VOLTS), abs(SEEN_AMPERES), (SEEN_VOLTS * SEEN_AMPERES.conjugate()).real  # noqa: E741
PHASE = {"voltage": f"{U:.6f} V", "current": f"{I:.8f} A", "power": f"{P:.6f} W"}
TEST = {
    "id": "T-1",
    "kind": "load",
    "date": "2026-12-01",
    "loss_system": "HV-020",
    "rated_current": "216.5 A",
    "phases": [PHASE] * 3,
}
FROM_TABLE = {"phases": None, "readings": "run.csv"}
NEXT = {"component": "HV-020-CT", "date": "2026-12-02", "performed_by": "ECS", "document": "L-26"}
NEXT |= {"uncertainty": "0.005 %", "k": 2, "phase_uncertainty": "0.2 min"}


@pytest.fixture
def bay(tmp_path):
    def with_test(change=None, table="", system=None, **sections):
        folder = tmp_path / "bay"
        folder.mkdir(exist_ok=True)
        shutil.copy(FACTORY_BAY / "lab.yaml", folder)
        records = yaml.safe_load((FACTORY_BAY / "losses.yaml").read_text(encoding="utf-8"))
        records["loss_systems"][0] |= system or {}
        records["loss_measurements"] = [TEST | (change or {})]
        for name, entries in sections.items():
            records[name] += entries
        (folder / "losses.yaml").write_text(yaml.safe_dump(records), encoding="utf-8")
        (folder / "run.csv").write_text(table, encoding="utf-8")
        return folder

    return with_test


@pytest.fixture
def judged(bay):
    def subjects(*changes, **more):
        return {s.id: s for s in assess(load_laboratory(bay(*changes, **more)), DAY).losses}

    return subjects


@pytest.fixture
def measured(judged):
    return lambda *changes, **more: judged(*changes, **more)["T-1"].case.result.measured


def by_hand(power_factor):
    """U of three phases by Table 2 and equation 8."""
    phase = math.hypot(0.1, 0.15) * MINUTE * math.tan(math.acos(power_factor))
    return 2 * math.hypot(2.5e-5, 5e-5, 1.5e-4 / power_factor, phase, 3e-4) / 3**0.5


def test_three_readings_a_phase_give_the_true_loss_and_its_uncertainty(judged):
    subjects = judged()
    budget = subjects["T-1"].case.result.measured
    assert budget.loss == approx(TRUE_LOSS, rel=1e-6)
    assert budget.relative_uncertainty == approx(by_hand(POWER_FACTOR), rel=0.011)
    assert [each.verdict for each in subjects.values()] == ["conforms"] * 2


def test_the_system_tells_its_reach_and_what_its_figures_rest_on(judged):
    capability = judged()["HV-020"].case.capability
    assert capability.reach == approx((2000, 100e3, 100e3 * 3**0.5))
    assert {(s.ground, s.reference) for s in capability.supports} == {("certificate", "L-25-0917")}
    assert capability.budget(0.1).relative_uncertainty == approx(by_hand(0.1), rel=0.003)


def test_a_typed_phase_displacement_is_only_a_declaration(judged):
    typed = {"phase_displacement": {"value": "0 min", "standard_uncertainty": "0.01 min"}}
    system = {"current_transformer": {"rated_primary": "2000 A", "class": "0.1"} | typed}
    bare = NEXT | {"phase_uncertainty": None}
    supports = judged(system=system, equipment_calibrations=[bare])[
        "HV-020"
    ].case.capability.supports
    assert [(s.ground, s.reference) for s in supports[:2]] == [
        ("class", "0.1"),
        ("declaration", ""),
    ]


def test_a_typed_figure_does_not_beat_the_certificate(measured):
    typed = {"phase_displacement": {"value": "-9 min", "standard_uncertainty": "0.001 min"}}
    system = {"current_transformer": {"rated_primary": "2000 A"} | typed}
    assert measured(system=system) == measured()


def test_the_certificate_is_that_of_the_day(measured):
    later = [NEXT | {"ratio_error": "0.008 %", "phase_displacement": "1.3 min"}]
    assert measured(equipment_calibrations=later).loss == approx(TRUE_LOSS, rel=1e-6)
    after = measured({"date": "2026-12-02"}, equipment_calibrations=later)
    assert after.loss == approx(TRUE_LOSS - 3 * VOLTS * AMPERES * MINUTE, rel=1e-4)
    assert "phase displacement" in " ".join(measured({"date": "2025-09-16"}).lacking)


def test_a_certificate_with_points_is_interpolated_and_limits_the_reach(judged):
    points = [
        {"level": level, "ratio_error": "0 %", "phase_displacement": phase}
        for level, phase in (("5 %", "2 min"), ("50 %", "1.1 min"))
    ]
    subjects = judged({"date": DAY}, equipment_calibrations=[NEXT | {"points": points}])
    errors = subjects["T-1"].case.result.phases[0].chain.current_transformer
    assert errors.phase.value == approx((2 - 2 * (I / 2000 - 0.05)) * MINUTE)
    assert subjects["HV-020"].case.capability.reach.current == 1000


def test_one_transformer_for_each_phase_is_taken_in_order(judged):
    names = ["CT-1", "CT-2", "CT-3"]
    result = judged(
        {"date": DAY, "instruments": names},
        system={"instruments": [*names, "HV-020-CT", "HV-020-VT", "HV-020-PA"]},
        components=[{"id": name, "kind": "current_transformer"} for name in names],
        equipment_calibrations=[
            NEXT | {"component": name, "ratio_error": "0 %", "phase_displacement": f"{n} min"}
            for n, name in enumerate(names)
        ],
    )["T-1"].case.result
    found = [phase.chain.current_transformer.phase.value for phase in result.phases]
    assert found == approx([0, MINUTE, 2 * MINUTE])


def test_primary_values_on_a_system_that_is_specified_on_the_secondary_side(measured):
    system = {
        "primary_values": False,
        "current_transformer": {"ratio": "2000/1"},
        "voltage_transformer": {"ratio": "100 kV/100 V"},
        "power": {"range_accuracy": "0.01 %", "range": "100 W"},
        "current": {"accuracy": "0.1 mA"},
    }
    phase = {"voltage": f"{U / 1e3} V", "current": f"{I / 2e3} A", "power": f"{P / 2e6} W"}
    first = measured({"phases": [phase] * 3}, system=system)
    second = measured({"primary_values": True}, system=system)
    assert (first.loss, first.standard_uncertainty) == approx(
        (TRUE_LOSS, second.standard_uncertainty)
    )


def test_readings_beyond_the_system_are_lacking(measured):
    assert "rated 100 kV" in measured({"phases": [PHASE | {"voltage": "121 kV"}] * 3}).lacking[0]


RUNS = [(1.0, 1.002), (1.02, 0.997), (0.98, 1.001)]
CELLS = [f"{U * k / 1e3:.7f};{I * k:.7f};{P * k * k * error / 1e3:.7f}" for k, error in RUNS]
WIDE = "Analyser export\nTime;" + ";".join(f"Urms{n} [kV];Irms{n} [A];P{n} [kW]" for n in "123")
WIDE += "".join(f"\n10:0{n};{row};{row};{row}" for n, row in enumerate(CELLS))
LONG = "Phase;U;I;P\n-;kV;A;kW" + "".join(f"\nL{n};{row}" for row in CELLS for n in "123")


@pytest.mark.parametrize("table", [WIDE, LONG, WIDE.replace(".", ",")])
def test_a_table_of_repeats_adds_its_scatter_but_not_the_drift_of_the_supply(measured, table):
    budget = measured(FROM_TABLE, table)
    scatter = statistics.stdev(error for _, error in RUNS) / 3**0.5
    assert budget.loss == approx(TRUE_LOSS, rel=1e-5)
    assert budget.contributions[-1].share == approx(scatter, rel=1e-4)


def test_a_table_without_phases_holds_the_total(measured):
    table = f"Voltage (V),Current (A),Power (W)\n{U * 3**0.5},{I},{3 * P}"
    assert measured(FROM_TABLE, table).loss == approx(TRUE_LOSS, rel=1e-6)


@pytest.mark.parametrize(
    ("change", "table", "cause"),
    [
        (FROM_TABLE, WIDE + "\n10:09" + ";8;100;17" * 3, r"run\.csv:6: .*one test point"),
        (FROM_TABLE, WIDE + "\n10:09;17;216;73;17;216;;17;216;73", "no power for phase 2"),
        (FROM_TABLE, WIDE.replace(" [kW]", ""), r"run\.csv:3.*unit"),
        (FROM_TABLE, LONG + f"\nL1;{CELLS[0]}", "same number of rows"),
        (FROM_TABLE, LONG.replace("Phase", "Line"), "Head it `phase`"),
        ({"loss_system": "HV-02"}, "", "Did you mean 'HV-020'"),
        ({"date": None}, "", "needs a `date`"),
        ({"primary_values": False}, "", "needs its `ratio`"),
    ],
)
def test_what_cannot_be_used_is_refused(judged, change, table, cause):
    with pytest.raises(InputError, match=cause):
        judged(change, table)


def test_bare_readings_are_kept_in_a_workbook(run, bay, tmp_path):
    book = tmp_path / "bay.xlsx"
    assert run("convert", bay(), book).exit_code == 0
    (found,) = json.loads(run("loss", book, "--on", DAY, "--format", "json").stdout)["measurements"]
    assert found["measured_loss_w"] == approx(TRUE_LOSS, rel=1e-6)


def test_the_statement_has_what_clause_9_asks_for_on_a_page_each(run, bay, tmp_path):
    folder = bay(loss_measurements=[TEST | {"id": "T-2"}])
    page = run("loss", folder, "--on", DAY, "--measurement", "T-1", "--format", "html").stdout
    wanted = ["(220.8 ± 2.0) kW", "(k = 2), u = ", "L-25-0917", "K-0002"]
    assert ([words for words in wanted if words not in page], "T-2" in page) == ([], False)
    assert run("loss", folder, "--on", DAY, "-o", tmp_path / "loss.xlsx").exit_code == 0
    pytest.importorskip("typst")
    run("loss", folder, "--on", DAY, "-o", pdf := tmp_path / "loss.pdf")
    assert len(re.findall(rb"/Type\s*/Page\b", pdf.read_bytes())) == 2
