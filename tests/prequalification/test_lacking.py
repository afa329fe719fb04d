"""Evidence that is absent, apart from a need that is missed; and what a loss system reaches."""

import math

import pytest

from tests.prequalification.needs import NOT_QUALIFIED, ON_CONDITIONS, QUALIFIED, offer_of, said
from tests.prequalification.unfit import AC, LI, LOSS, declaring, judged, records_of

HOT = "ambient_temperature, stage: type, date: 2020-09-07, change: 0.2 %"
NO_DRIFT = {"DIV-LI, test: long_term_stability": "REC, test: long_term_stability"}
LATER = (
    "  - {subject: DIV-LI, test: ambient_temperature, stage: type, date: 2020-09-08,"
    " change: 0.1 %, document: X}\n"
)


@pytest.mark.parametrize("need", [AC, LI])
def test_certificates_alone_lack_only_evidence(need):
    records = records_of(
        need, {"method: certificate,": "method: certificate, uncertainty_of: measurement,"}
    )
    supplier = judged(need, declaring(records, ["initial_tests"], None))
    assert supplier.outcome == NOT_QUALIFIED
    assert supplier.lacks_only_evidence
    assert supplier.needs[0].lacks_only_evidence


@pytest.mark.parametrize(
    ("need", "changes", "lacks"),
    [
        (LI, NO_DRIFT, True),
        # What is known of the budget is already more than the order allows.
        (LI, NO_DRIFT | {HOT: HOT.replace("0.2", "1.7")}, False),
        (LI | {"levels": "1100 kV"}, NO_DRIFT, False),
        (
            LI,
            {HOT: HOT.replace("0.2", "2.9"), "initial_tests:\n": f"initial_tests:\n{LATER}"},
            False,
        ),
        (AC, {"value: 2003.1": "value: 20031"}, False),
        (AC, {"ac, up_to: 400 kV": "ac"}, True),
        (AC, {"ac, up_to: 400 kV": "ac, up_to: 200 kV"}, False),
    ],
)
def test_a_miss_or_a_contradiction_is_no_lack(need, changes, lacks):
    supplier = judged(need, records_of(need, changes))
    assert (supplier.outcome, supplier.lacks_only_evidence) == (NOT_QUALIFIED, lacks)


@pytest.mark.parametrize(
    ("need", "text", "asked"),
    [(AC, "    operating_time: 1 h\n", "operating time"), (LI, ", t2_max: 60 µs", "longest T2")],
)
def test_what_is_not_stated_is_asked_for(need, text, asked):
    need = need | {"duration": "1 min"} if need is AC else need
    supplier = judged(need, records_of(need, {text: ""}))
    assert supplier.lacks_only_evidence
    assert said(supplier, "shortfall", f"{asked} is not shown").action.startswith("State the")


@pytest.mark.parametrize(
    ("size", "outcome"),
    [
        ({"voltage": "30 kV", "current": "600 A"}, QUALIFIED),
        ({"voltage": "30.1 kV"}, NOT_QUALIFIED),
        ({"current": "601 A"}, NOT_QUALIFIED),
    ],
)
def test_a_set_must_reach_the_test(size, outcome):
    supplier = judged(LOSS | size, records_of(LOSS, {}))
    assert (supplier.outcome, supplier.lacks_only_evidence) == (outcome, False)


@pytest.mark.parametrize(("single", "factor"), [("false", math.sqrt(3)), ("true", 1)])
def test_transformers_to_earth_reach_further_in_three_phases(single, factor):
    records = records_of(LOSS, {"30000/100": "30000/√3 / 100/√3"})
    offer = offer_of(judged(LOSS | {"voltage": "20 kV", "single_phase": single}, records))
    assert offer.other_margins[0].offered == pytest.approx(30e3 / math.sqrt(3) * factor)


@pytest.mark.parametrize(
    ("size", "outcome", "lacks"),
    [
        ({}, ON_CONDITIONS, False),
        ({"voltage": "145 kV", "current": "4 A"}, NOT_QUALIFIED, False),
        ({"voltage": "80 V", "current": "4 A"}, QUALIFIED, False),
        ({"voltage": "400 V", "current": "4 A"}, NOT_QUALIFIED, True),
    ],
)
def test_a_meter_alone_serves_only_what_it_takes_directly(size, outcome, lacks):
    records = records_of(LOSS, {"[CT, VT, ANALYSER]": "[ANALYSER]"})
    for kind in ("current_transformer", "voltage_transformer"):
        records = declaring(records, ["loss_systems", 0, kind], None)
    supplier = judged(LOSS | size, records)
    assert (supplier.outcome, supplier.lacks_only_evidence) == (outcome, lacks)


def test_a_class_that_the_dossier_defines_supports_nothing():
    limits = [
        {"level": level, "ratio_error": "0.001 %", "phase_displacement": "0.01 min"}
        for level in ("5 %", "120 %")
    ]
    own = {"class": "0.001", "burden": ["25 %", "100 %"], "limits": limits}
    records = records_of(LOSS, {}) | {"loss_standards": [{"current_transformers": [own]}]}
    transformer = {"ratio": "600/5", "class": "0.001"}
    records = declaring(records, ["loss_systems", 0, "current_transformer"], transformer)
    said(judged(LOSS, records), "condition", "limits that the dossier itself sets")
