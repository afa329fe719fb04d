"""Nothing that a supplier merely declares turns an unfit dossier into a qualified one."""

import random
import shutil
from contextlib import suppress
from datetime import date

import pytest

import compliance
from compliance.prequalification.claims.figures import narrow_climates
from compliance.records.problems import InputError
from tests.places import EXAMPLES
from tests.prequalification.needs import NOT_QUALIFIED, ON_CONDITIONS, QUALIFIED, said
from tests.prequalification.unfit import (
    AC,
    LI,
    LOSS,
    UNFIT,
    declarations_in,
    declaring,
    judged,
    records_of,
)

SEED, DRAWS = 60060, 12


@pytest.mark.parametrize("need", [AC, LI, LOSS])
def test_the_dossier_qualifies_before_it_is_made_unfit(need):
    assert judged(need, records_of(need, {})).outcome == QUALIFIED


@pytest.mark.parametrize("fault", UNFIT)
def test_no_single_declaration_qualifies_an_unfit_dossier(fault):
    need, changes = UNFIT[fault]
    records = records_of(need, changes)
    unfit = judged(need, records)
    assert (unfit.outcome, unfit.lacks_only_evidence) == (NOT_QUALIFIED, False)
    outcomes, drawn = {}, declarations_in(records)
    random.Random(f"{SEED} {fault}").shuffle(drawn)
    while len(outcomes) < DRAWS:
        path, value = drawn.pop()
        with suppress(InputError):  # An unreadable dossier is not qualified either.
            outcomes[path, str(value)] = judged(need, declaring(records, path, value)).outcome
    assert [change for change, outcome in outcomes.items() if outcome == QUALIFIED] == []


@pytest.mark.parametrize(
    ("fault", "key", "words"),
    [
        ("an influence breaks only the order", "initial_tests", "replaces a larger one"),
        ("an influence breaks only the order", "influences", "type or routine test found 1.7 %"),
        ("the influences together miss the order", "includes", "is said to hold"),
        ("the influences together miss the order", "uncertainty_of", "is said to hold"),
        ("the influences together miss the order", "voltage_type", "only for direct voltage"),
        ("a large temperature coefficient", "temperature", "only at 19 °C to 21 °C"),
        ("a large error of the front time", "corrected", "said to be corrected"),
        ("a tail that is too short", "t2_max", "calibrated only up to 60 µs"),
        ("a scale factor against its components", "set_ratio", "A ratio of 0.1"),
        ("a large drift", "as_found", "adjusted on 2026-09-14"),
        ("an issuer that was not accredited", "earlier", "for other periods"),
        ("an issuer that was not accredited", "role", "not to be bound by its accreditation"),
        ("a failed check", "previous", "takes 2050"),
        ("an old test, and a check that is not traceable", "calibrator", "built-in calibrator"),
        ("the same, with certificates that do not say", "uncertainty", "supplier's own figure"),
        ("a poor power meter", "phase_accuracy", "supports no less than"),
        ("a power meter out of calibration", "test_interval", "no history"),
        ("one channel only", "circuit", "three channels"),
    ],
)
def test_the_declaration_that_would_have_helped_is_named(fault, key, words):
    need, changes = UNFIT[fault]
    records = records_of(need, changes)
    tried = (change for change in declarations_in(records) if change[0][-1] == key)
    suppliers = (judged(need, declaring(records, *change)) for change in tried)
    helped = next(each for each in suppliers if each.outcome != NOT_QUALIFIED)
    assert helped.outcome == ON_CONDITIONS
    assert any(words in reason.text for reason in helped.needs[0].reasons)


def test_a_usual_declaration_that_nothing_rests_on_is_not_mentioned():
    changes = {"value: 1504,": "value: 1504, includes: [ambient_temperature], as_found: 1503,"}
    assert judged(LI, records_of(LI, changes)).requests == ()


def test_a_difference_that_the_standard_allows_may_be_too_large_for_the_order():
    records = records_of(AC, {"value: 2003.1": "value: 2050"})
    assert judged(AC, records).outcome == QUALIFIED
    said(judged(AC | {"uncertainty": "2 %"}, records), "contradiction", "DIV-AC has 2000")


@pytest.mark.parametrize(("highest", "doubted"), [("30 °C", []), ("29.9 °C", ["AC-500"])])
def test_a_range_of_temperature_is_doubted_below_20_kelvin(tmp_path, highest, doubted):
    shutil.copytree(EXAMPLES / "reference-lab", folder := tmp_path / "lab")
    path = folder / "systems" / "ac-500.yaml"
    path.write_text(path.read_text("utf-8").replace("30 °C]", f"{highest}]"), "utf-8")
    assessment = compliance.check(compliance.load(folder), date(2026, 12, 18))
    claims = narrow_climates(assessment.lab, assessment.performance)
    assert [claim.subject for claim in claims] == doubted
