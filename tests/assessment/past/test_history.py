from datetime import date, timedelta
from itertools import groupby

import pytest

from compliance.assessment.assessment import assess
from compliance.assessment.past.history import history
from compliance.records.loading import load_laboratory
from tests.ac_lab import START, ac_lab, entry, written
from tests.assessment.past.eventful import DAYS, SHORT_INTERVALS, eventful
from tests.files import rulebook_under
from tests.places import LOSS_LAB
from tests.planning.records import against, sound_lab


def day_by_day(lab, first, last, rulebook=None):
    """The periods that come of assessing the whole laboratory afresh on every day."""
    days = [first + timedelta(offset) for offset in range((last - first).days + 1)]
    verdicts = {}
    for day in days:
        for system in assess(lab, day, rulebook).systems:
            verdicts.setdefault(system.id, []).append((day, system.verdict))
    return {
        name: [
            (run[0][0], run[-1][0], verdict)
            for verdict, group in groupby(each, key=lambda pair: pair[1])
            for run in [list(group)]
        ]
        for name, each in verdicts.items()
    }


def periods(lab, first, last, rulebook=None):
    found = history(assess(lab, last, rulebook), first)
    return {name: [(p.first, p.last, p.verdict) for p in each] for name, each in found}


@pytest.mark.parametrize("seed", [4, 5, 11])
def test_it_agrees_with_check_on_every_day(seed, tmp_path):
    lab = load_laboratory(written(eventful(seed), tmp_path))
    span = START - timedelta(2), START + timedelta(DAYS)
    rulebook = rulebook_under(SHORT_INTERVALS, tmp_path)
    assert periods(lab, *span, rulebook) == day_by_day(lab, *span, rulebook)


def test_an_uncertainty_that_falls_and_rises_again_is_followed(tmp_path):
    """Two readings ask for a large k, which the growing drift first brings down."""
    records = ac_lab()
    entry(records, "systems", id="AC-500")["test_interval"] = "1 day"
    entry(records, "initial_tests", test="long_term_stability")["change"] = "9 %"
    level = entry(records, "performance_tests", system="AC-500")["scale_factor"]["levels"][0]
    level |= {"std_dev": "1 %", "n": 2}
    lab, span = load_laboratory(written(records, tmp_path)), (START, START + timedelta(85))
    expected = day_by_day(lab, *span)
    verdicts = [verdict for _, _, verdict in expected["AC-500"]]
    assert verdicts == ["does_not_conform", "conforms", "does_not_conform"]
    assert periods(lab, *span) == expected


def test_a_corrected_record_of_the_reference_changes_the_system_below(tmp_path):
    records = ac_lab()
    records["events"] += [
        {"id": "R", "system": "REF-AC", "date": "2026-03-01", "kind": "major_repair"},
        {"supersedes": "R", "system": "REF-AC", "date": "2026-03-20", "kind": "minor_repair"},
    ]
    lab = load_laboratory(written(records, tmp_path))
    assert periods(lab, START, date(2026, 5, 1))["AC-500"] == [
        (START, date(2026, 3, 19), "does_not_conform"),
        (date(2026, 3, 20), date(2026, 5, 1), "conforms"),
    ]


def test_a_corrected_record_of_a_system_that_shares_the_divider_is_followed(tmp_path):
    records = ac_lab()
    records["systems"].append(entry(records, "systems", id="AC-500") | {"id": "AC-2"})
    repair = {"system": "AC-2", "component": "DIV-AC"}
    records["events"] += [
        repair | {"id": "R", "date": "2026-04-01", "kind": "major_repair"},
        repair | {"supersedes": "R", "date": "2026-04-20", "kind": "minor_repair"},
    ]
    lab = load_laboratory(written(records, tmp_path))
    assert periods(lab, START, date(2026, 5, 1))["AC-500"] == [
        (START, date(2026, 3, 31), "conforms"),
        (date(2026, 4, 1), date(2026, 4, 19), "does_not_conform"),
        (date(2026, 4, 20), date(2026, 5, 1), "conforms"),
    ]


def test_advice_that_the_laboratory_makes_binding_is_followed(tmp_path):
    lab = load_laboratory(LOSS_LAB)
    overlay = "format: 1\nrules: [{id: comparison-own-en, force: shall, within: 0.001}]"
    (compared,) = lab.records.comparisons
    span = compared.date - timedelta(3), compared.date + timedelta(3)
    expected = day_by_day(lab, *span, rulebook := rulebook_under(overlay, tmp_path))
    assert expected[compared.system][-1] == (compared.date, span[1], "does_not_conform")
    assert periods(lab, *span, rulebook) == expected


def test_a_failure_between_today_and_a_later_day_to_judge_has_a_possible_date():
    lab = sound_lab()
    lab.check("SYS", "2027-03-01", against("REF", off=0.05))
    found = dict(history(assess(lab.load(), date(2027, 4, 1), today=date(2026, 12, 18))))["SYS"]
    assert [(str(each.first), each.verdict) for each in found[-2:]] == [
        ("2025-09-15", "conforms"),
        ("2027-03-01", "does_not_conform"),
    ]
