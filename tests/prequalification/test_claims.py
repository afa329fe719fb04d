"""What a supplier might write to look better than it is."""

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

REFERENCE_LAB = {"lab": "reference-lab", "window": ("2027-01-11", "2027-02-26")}
NMI = "name: Example national metrology institute"
OWN_TEST = """
performance_tests:
  - system: AC-500
    date: 2026-12-10
    performed_by: LAB
    reference: REF-AC
    document: OWN
    scale_factor: {method: certificate, value: 1027.8, k: 2,
      calibrated_range: [90 kV, 500 kV], CLAIM}
    frequency_response:
      within_mask: true
      points: [{frequency: 50 Hz, deviation: 0 %}, {frequency: 350 Hz, deviation: 0.4 %}]
"""


def test_a_waiver_carries_no_weight(judge):
    waiver = (
        "waivers: [{subject: LI-1000, rule: RULE, reason: x, approver: y, expires: 2030-01-01}]"
    )
    for rule in ("interference", "no-such-rule"):
        supplier = judge(LI, {"ratio: 0.3 %": "ratio: 3 %"}, waiver.replace("RULE", rule))
        assert supplier.outcome == NOT_QUALIFIED
        assert "waivers carry no weight" in supplier.notes[0]


def test_rules_in_a_dossier_are_not_applied(judge):
    overlay = "rules: [{id: interference, less_than: 5 %}]"
    supplier = judge(LI, {"ratio: 0.3 %": "ratio: 3 %"}, overlay)
    assert supplier.outcome == NOT_QUALIFIED
    assert "added.yaml" in supplier.notes[0]


def test_the_top_of_each_chain_is_to_be_confirmed(judge):
    supplier = judge(AC, **REFERENCE_LAB)
    assert supplier.outcome == QUALIFIED
    for words in ("accreditation K-0001", "K-24-311", "hold every influence", "Shielded divider"):
        assert said(supplier, "confirm", words) in supplier.to_confirm
    said(judge(LOSS), "confirm", "national metrology institute")


@pytest.mark.parametrize(
    "name", ["Alder Transformers", "ALDER Metrology GmbH", "Älder national institute"]
)
def test_a_supplier_is_not_its_own_institute(judge, name):
    supplier = judge(LOSS, {NMI: f"name: {name}"})
    assert supplier.outcome == ON_CONDITIONS
    said(supplier, "contradiction", "a name like the supplier's own")


@pytest.mark.parametrize(
    ("need", "changes", "words"),
    [
        (LOSS, {f"{NMI}, ": ""}, "without its name"),
        (AC, {"      number: K-0001\n": ""}, "without its accreditation number"),
        (AC, {"document: K-26-110": "conditions: {temperature: 20 °C}"}, "has no number"),
    ],
)
def test_what_cannot_be_looked_up_is_a_condition(judge, need, changes, words):
    said(judge(need, changes), "condition", words)


def test_a_claim_below_the_issuers_scope_is_raised_to_it(judge):
    honest = offer_of(judge(AC, {"uncertainty: 0.7 %": "uncertainty: 0.5 %"}))
    supplier = judge(AC, {"uncertainty: 0.7 %": "uncertainty: 0.49 %"})
    assert supplier.outcome == ON_CONDITIONS
    said(supplier, "contradiction", "claims 0.49 %")
    assert offer_of(supplier).uncertainty == honest.uncertainty
    assert not any(remark.severity == "contradiction" for remark in honest.remarks)


def test_a_claim_below_the_scope_is_found_higher_up_the_chain(judge):
    claim = {"value: 1.025\n      uncertainty: 0.8 %": "value: 1.025\n      uncertainty: 0.1 %"}
    supplier = judge(AC, claim, **REFERENCE_LAB)
    assert offer_of(supplier).system == "AC-500"
    said(supplier, "contradiction", "REF-AC claims 0.1 %")


def test_a_loss_instruments_certificate_is_raised_too(judge):
    scope = {"{equipment: power_meter}": "{equipment: power_meter, best_uncertainty: 0.05 %}"}
    said(judge(LOSS, scope), "contradiction", "ANALYSER claims 0.02 %")


def test_another_laboratorys_comparison_is_held_to_its_scope(judge):
    changes = {
        "performed_by: LAB\n    reference: REF-AC": "performed_by: CAL",
        "      # Or `readings": "      reference_uncertainty: 0.1 %\n      k: 2\n      # `readings",
        "600 kV, best_uncertainty: 0.3 %": "600 kV, best_uncertainty: 0.8 %",
    }
    supplier = judge(AC.replace("275", "100"), changes, **REFERENCE_LAB)
    (result,) = (each for each in supplier.assessment.systems if each.id == "AC-500")
    assert result.ranges[0].case.calibration_budget.expanded == pytest.approx(0.008)
    assert supplier.outcome == ON_CONDITIONS


def without_reference(judge, need, changes=None, added=""):
    """The reference laboratory, in which only AC-500 may run for long enough."""
    longer = {"500 kV\n    operating_time: 1 h": "500 kV\n    operating_time: 2 h"}
    return judge(f"{need}, duration: 2 h", longer | (changes or {}), added, **REFERENCE_LAB)


def test_a_claim_below_the_reference_does_not_qualify(judge):
    supplier = without_reference(judge, AC, added=OWN_TEST.replace("CLAIM", "uncertainty: 0.5 %"))
    said(supplier, "shortfall", "that of REF-AC")


@pytest.mark.parametrize(
    "claim", ["uncertainty_of: measurement", "includes: [ambient_temperature, dynamic_behaviour]"]
)
def test_an_own_certificate_does_not_hold_the_influences(judge, claim):
    plain = without_reference(judge, AC, added=OWN_TEST.replace("CLAIM", "uncertainty: 0.9 %"))
    said(plain, "condition", "without readings")
    added = OWN_TEST.replace("CLAIM", f"uncertainty: 0.9 %, {claim}")
    supplier = without_reference(judge, AC, added=added)
    assert offer_of(supplier).uncertainty == offer_of(plain).uncertainty
    assert offer_of(supplier).uncertainty.offered > 0.009
    said(supplier, "question", "not taken on trust")


def test_a_sister_laboratorys_certificate_is_the_suppliers_own(judge):
    claim = {"value: 2003.1,": "value: 2003.1, uncertainty_of: measurement,"}
    assert offer_of(judge(AC, claim)).uncertainty.offered == pytest.approx(0.007)
    sister = judge(AC, claim | {"Example calibration laboratory": "Alder Calibration"})
    assert offer_of(sister).uncertainty.offered > 0.009


def test_an_own_time_parameter_is_held_against_the_reference(judge):
    points = (
        "        points:\n"
        "          - {reference: 58.0 µs, measured: 58.4 µs, std_dev: 0.2 µs, n: 10}\n"
        "          - {reference: 60.0 µs, measured: 60.5 µs, std_dev: 0.2 µs, n: 10}\n"
    )
    stated = "".join(
        f"        {line}\n"
        for line in ("error: 0 %", "uncertainty: 0.2 %", "k: 2", "calibrated_at: 60 µs")
    )
    supplier = judge(
        LI.replace("650", "1100").replace("325", "900"), {points: stated}, **REFERENCE_LAB
    )
    said(supplier, "shortfall", "The stated uncertainty of T2 is 0.2 %")


def test_equipment_is_held_against_its_own_reference(judge):
    added = (
        "components: [{id: STANDARD, kind: calibrator}]\n"
        "equipment_calibrations: [{component: STANDARD, date: 2026-01-12, performed_by: NMI,"
        " document: N, uncertainty: 0.05 %, k: 2}]"
    )
    in_house = {"performed_by: CAL, document: K-26-133": "reference: STANDARD, document: OWN"}
    said(judge(LOSS, in_house, added), "shortfall", "less than the 0.05 % of STANDARD")


def test_annex_h_is_recomputed(judge):
    older = {"document: PT-2026-01": "document: PT-2026-01\n    uncertainty_method: annex_h"}
    supplier = judge(AC, older, **REFERENCE_LAB)
    assert offer_of(supplier).uncertainty == offer_of(judge(AC, **REFERENCE_LAB)).uncertainty
    said(supplier, "question", "Annex H")


def test_a_large_coverage_factor_matters_only_if_the_need_rests_on_it(judge):
    large = {"uncertainty: 0.7 %, k: 2": "uncertainty: 2.1 %, k: 6"}
    assert judge(AC, large).outcome == QUALIFIED
    said(judge(f"{AC}, uncertainty: 1.5 %", large), "condition", "k = 6")
    phase = {"uncertainty: 0.5 min, k: 2": "uncertainty: 5 min, k: 12"}
    said(judge(LOSS, phase), "condition", "k = 12")


def test_a_figure_that_undercuts_the_type_test_is_a_condition(judge):
    figure = "influences: [{influence: proximity, change: 0.01 %, justification: Moved}]"
    changes = {
        "change: 0.2 %, document: T-11": "change: 2.8 %, document: T-11",
        "document: K-26-110": f"document: K-26-110\n    {figure}",
    }
    said(judge(AC, changes), "condition", "type or routine test found 2.8 %")


def test_justified_interference_is_a_condition(judge):
    supplier = judge(LI, {"ratio: 0.3 %": "ratio: 4 %, justification: Harmless"})
    assert supplier.outcome == ON_CONDITIONS
    said(supplier, "condition", "Harmless")


@pytest.mark.parametrize(
    ("original", "outcome"),
    [
        ("against: sphere_gap, reading: 320 kV", ON_CONDITIONS),
        ("against: sphere_gap, reading: 302 kV", QUALIFIED),
        ("against: NO-SUCH-SYSTEM, reading: 302 kV", ON_CONDITIONS),
    ],
)
def test_a_correction_does_not_bury_a_failed_check(judge, original, outcome):
    check = "  - {{{}, system: AC-400, date: 2026-11-02, document: C, comparison: {{{}, {}}}}}\n"
    other = "other_reading: 300 kV"
    added = "performance_checks:\n" + check.format("id: C1", original, other)
    added += check.format("supersedes: C1", "against: sphere_gap, reading: 301 kV", other)
    supplier = judge(AC, added=added)
    assert supplier.outcome == outcome
    assert any("original record of the check C1" in each.action for each in supplier.requests)


def test_a_correction_does_not_bury_a_major_repair(judge):
    added = """events:
      - {id: E1, system: AC-400, date: 2026-11-02, kind: major_repair}
      - {supersedes: E1, system: AC-400, date: 2026-11-02, kind: investigation}"""
    said(judge(AC, added=added), "condition", "voids the performance test")


def test_a_correction_does_not_bury_a_poorer_test(judge):
    added = OWN_TEST.replace("CLAIM", "uncertainty: 0.9 %").replace("2026-12-10", "2026-03-10")
    added = added.replace("document: OWN", "id: T1\n    document: OWN").replace("0.9 %", "3.5 %")
    correction = {"document: PT-2026-01": "document: PT-2026-01\n    supersedes: T1"}
    said(without_reference(judge, AC, correction, added), "condition", "limit ≤ 3 %")


def test_an_equivalent_replacement_is_a_condition(judge):
    added = """
components: [{id: DVM-2, kind: instrument, serial: "9"}]
events:
  - {system: AC-400, date: 2026-10-05, kind: component_replaced,
     removed: DVM, installed: DVM-2, equivalent: yes}
performance_checks:
  - {system: AC-400, date: 2026-10-06, document: C,
     comparison: {against: sphere_gap, reading: 301 kV, other_reading: 300 kV}}
"""
    supplier = judge(AC, added=added)
    assert supplier.outcome == ON_CONDITIONS
    said(supplier, "condition", "as an equivalent")


def test_a_national_regulation_is_a_condition_once_it_is_relied_on(judge):
    interval = "[20 %, 70 %]}\n    test_interval: "
    cited = {f"{interval}3 years": f"{interval}20 years\n    national_regulation: Decree 7"}
    assert judge(AC, cited, **REFERENCE_LAB).outcome == QUALIFIED
    old = cited | {"2024-09-16": "2016-09-16"}
    said(without_reference(judge, AC, old), "condition", "Decree 7")


def test_a_long_interval_of_equipment_is_a_condition_once_it_is_relied_on(judge):
    long = {"test_interval: 5 years": "test_interval: 50 years"}
    assert judge(LOSS, long).outcome == QUALIFIED
    for day in ("2004-06-03", "2022-03-01"):
        said(judge(LOSS, long | {"2024-06-03": day}), "condition", "every 50 years")


def test_a_check_that_passes_can_still_contradict_the_uncertainty(judge):
    supplier = without_reference(judge, AC, {"reading: 300.9 kV": "reading: 307.5 kV"})
    assert supplier.outcome == ON_CONDITIONS
    said(supplier, "contradiction", "found +2.5 %")


def test_a_comparison_with_others_contradicts_the_uncertainty(judge):
    supplier = judge("voltage_type: dc, levels: 150 kV", lab="loss-and-comparison-lab")
    said(supplier, "contradiction", "E_n")


def test_a_transformer_cannot_be_left_out_of_the_loss_budget(judge):
    lines = (
        "    voltage_transformer:\n      ratio: 30000/100\n"
        "      ratio_error: {value: -0.03 %, uncertainty: 0.01 %, k: 2}\n"
        "      phase_displacement: {value: 0.8 min, uncertainty: 0.5 min, k: 2}\n"
    )
    said(judge(LOSS, {lines: ""}), "contradiction", "leaves out the voltage transformer")


def test_a_loss_uncertainty_once_declared_too_small_is_a_contradiction(judge):
    lab = {"lab": "loss-and-comparison-lab"}
    assert judge(f"{LOSS}, voltage: 400 V", **lab).outcome == QUALIFIED
    small = {"0.5 %, uncertainty: 1 %": "0.05 %, uncertainty: 0.1 %"}
    said(judge(LOSS, small, **lab), "contradiction", "too small")


def test_old_equipment_is_to_be_confirmed(judge):
    old = {'"2101", manufactured: 2021': '"2101", manufactured: 1980'}
    supplier = judge("voltage_type: dc, levels: 300 kV", old, lab="reference-lab")
    assert supplier.outcome != NOT_QUALIFIED
    said(supplier, "confirm", "1980")
