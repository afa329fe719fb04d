"""Which system serves a need, by what margin, and why none does."""

import math

import pytest

from tests.prequalification.needs import (
    AC,
    LI,
    LOSS,
    NOT_QUALIFIED,
    ON_CONDITIONS,
    QUALIFIED,
    offer_of,
    said,
)


def test_the_margin_is_that_of_a_budget_worked_by_hand(judge):
    # u_B1 to u_B7 as the example records them; the frequency response is taken about its mean.
    half_widths = [0.002, 0.002 / 1.002, 0.002, 0.003, 0.003, 0.002, 0.0005]
    expected = 2 * math.hypot(0.007 / 2, *(a / math.sqrt(3) for a in half_widths))
    supplier = judge(AC)
    offer = offer_of(supplier)
    assert (supplier.outcome, offer.system, offer.range) == (QUALIFIED, "AC-400", "ac")
    assert offer.uncertainty.offered == pytest.approx(expected)
    assert offer.uncertainty.spare == pytest.approx(0.03 - expected)


@pytest.mark.parametrize(
    "need",
    [
        "voltage_type: ac, levels: [40 kV, 400 kV], frequency: 50 Hz, duration: 60 min",
        "voltage_type: lightning, levels: 1 MV, epoch: [0.8 us, 1.6 us], t2_max: 60 us",
        f"{LI}, time_uncertainty: 5.1 %",
    ],
)
def test_a_need_on_the_limits_is_met(judge, need):
    assert judge(need).outcome == QUALIFIED


@pytest.mark.parametrize(
    ("need", "reason"),
    [
        (AC.replace("275 kV", "400.1 kV"), "highest level is 400 kV"),
        (AC.replace("275 kV", "[39 kV, 275 kV]"), "lowest level is 40 kV"),
        (AC.replace("50 Hz", "[50 Hz, 200 Hz]"), "highest frequency is 50 Hz"),
        (f"{AC}, duration: 2 h", "operating time is 1 h"),
        (f"{AC}, uncertainty: 0.9 %", "the order allows 0.9 %"),
        (LI.replace("0.84", "0.7"), "shortest T1"),
        (LI.replace("1.56", "2"), "longest T1"),
        (LI.replace("60 us", "70 us"), "longest T2"),
        (f"{LI}, time_uncertainty: 5 %", "U_M of T1"),
        ("voltage_type: dc, levels: 100 kV", "no system for direct voltage"),
        ("power_factor: 0.002, uncertainty: 3 %", "U of the loss"),
    ],
)
def test_a_miss_says_why(judge, need, reason):
    supplier = judge(need)
    assert supplier.outcome == NOT_QUALIFIED
    assert said(supplier, "shortfall", reason).action


def test_a_polarity_must_be_approved(judge):
    positive = {"from: 120 kV": "polarity: positive, from: 120 kV"}
    assert judge(f"{LI}, polarity: positive", positive).outcome == QUALIFIED
    said(judge(LI, positive), "shortfall", "negative polarity")


def test_a_polarity_must_be_calibrated(judge):
    positive = {"document: K-26-120": "document: K-26-120\n    polarity: positive"}
    said(judge(f"{LI}, polarity: negative", positive), "shortfall", "No performance test")
    assert judge(LI, positive).outcome == NOT_QUALIFIED
    other = judge(f"{LI}, polarity: positive", positive)
    assert other.outcome == ON_CONDITIONS
    said(other, "condition", "does not conform in its range")


def test_an_approved_system_goes_before_a_better_reference(judge):
    supplier = judge(AC, lab="reference-lab", window=("2027-01-11", "2027-02-26"))
    assert (supplier.outcome, offer_of(supplier).system) == (QUALIFIED, "AC-500")


def test_a_reference_system_serves_on_a_condition(judge):
    supplier = judge(AC.replace("275", "550"), lab="reference-lab")
    assert (supplier.outcome, offer_of(supplier).system) == (ON_CONDITIONS, "REF-AC")
    said(supplier, "condition", "reference system")


def test_systems_share_levels_that_none_covers_alone(judge):
    supplier = judge("voltage_type: dc, levels: [10 kV, 350 kV]", lab="reference-lab")
    assert supplier.outcome == ON_CONDITIONS
    assert [offer.system for offer in supplier.needs[0].offers] == ["REF-DC", "DC-400"]


def test_the_nearest_miss_is_named(judge):
    supplier = judge(LI.replace("[325 kV, 650 kV]", "1300 kV"), lab="reference-lab")
    assert (supplier.outcome, offer_of(supplier).system) == (NOT_QUALIFIED, "LI-1200")


def test_missing_evidence_does_not_qualify(judge):
    supplier = judge(AC, {"DIV-AC, test: short_term_stability": "DVM, test: short_term_stability"})
    assert supplier.outcome == NOT_QUALIFIED
    assert offer_of(supplier).uncertainty.offered is None
    assert "Send the evidence" in said(supplier, "shortfall", "short-term stability").action


def test_a_fault_of_another_system_does_not_matter(judge):
    assert judge(AC, {"ratio: 0.3 %": "ratio: 3 %"}).outcome == QUALIFIED


def test_the_loss_uncertainty_follows_tan_phi(judge):
    # Phase terms only: the meter's 0.01 crad as a limit, and 0.25 min for each transformer.
    phase = math.hypot(1e-4 / math.sqrt(3), *[math.radians(0.25 / 60)] * 2)
    expected = 2 * phase * math.tan(math.acos(0.005)) / math.sqrt(3)
    offer = offer_of(judge("power_factor: 0.005, uncertainty: 3 %"))
    assert offer.uncertainty.offered == pytest.approx(expected, rel=0.02)


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"[CT, VT, ANALYSER]": "[CT, ANALYSER]"}, "no voltage transformer"),
        ({"date: 2026-10-05": "date: 2025-10-05"}, "had run out on 2026-10-05"),
        ({", phase_accuracy: 0.01 crad": ""}, "depends on the power factor"),
        ({", phase_uncertainty: 0.5 min": "", "y: 0.5 min": "y: 0 min"}, "phase displacement"),
    ],
)
def test_loss_instruments_must_be_shown_to_serve(judge, changes, reason):
    said(judge(LOSS, changes), "shortfall", reason)
