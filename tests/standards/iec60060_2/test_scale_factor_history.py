"""Seeded properties of the history of scale factors, on the reference laboratory."""

import copy
import random
from datetime import date, timedelta

import pytest
import yaml

import compliance
from tests.ac_lab import written
from tests.places import REFERENCE_LAB, TODAY


def records():
    merged = {}
    for path in sorted(REFERENCE_LAB.rglob("*.yaml")):
        for key, section in yaml.load(path.read_text("utf-8"), yaml.BaseLoader).items():
            merged[key] = merged.get(key, []) + section if isinstance(section, list) else section
    return merged


RECORDS = records()


def verdicts(lab, folder):
    assessment = compliance.check(compliance.load(written(lab, folder)), TODAY)
    return {system.id: system.verdict for system in assessment.systems}


def scale_factors(lab):
    """Each scale factor on record, as the entries and the key that hold it."""
    for test in lab["initial_tests"]:
        if "value" in test:
            yield [test], "value"
    for test in lab["performance_tests"]:
        factor = test["scale_factor"]
        yield from (
            ([entry], "value")
            for entry in (factor, *factor.get("components", ()))
            if "value" in entry
        )
        if "levels" in factor:
            yield factor["levels"], "scale_factor"
    for check in lab["performance_checks"]:
        for entry in check.get("components", {}).get("values", ()):
            yield from (([entry], key) for key in ("scale_factor", "previous") if key in entry)


@pytest.mark.parametrize("seed", range(20))
def test_no_scale_factor_can_be_ten_times_too_large_unnoticed(seed, tmp_path):
    lab = copy.deepcopy(RECORDS)
    places = list(scale_factors(lab))
    random.Random(0).shuffle(places)
    entries, key = places[seed]
    for entry in entries:
        entry[key] = f"{float(entry[key]) * 10:.9g}"
    assert set(verdicts(lab, tmp_path).values()) != {"conforms"}


def disturbed(chance):
    """The laboratory, in half of the cases with one check that fails."""
    lab = copy.deepcopy(RECORDS)
    if chance.random() < 0.5:
        entry = chance.choice(chance.choice(of_components(lab))["components"]["values"])
        entry["scale_factor"] = f"{float(entry['scale_factor']) * 1.02:.9g}"
    return lab


def of_components(lab):
    return [check for check in lab["performance_checks"] if "components" in check]


@pytest.mark.parametrize("seed", range(8))
def test_splitting_a_check_over_two_days_changes_no_verdict(seed, tmp_path):
    lab = disturbed(chance := random.Random(seed))
    before = verdicts(lab, tmp_path)
    for check in chance.sample(of_components(lab), 4):
        later = copy.deepcopy(check)
        later["date"] = str(date.fromisoformat(check["date"]) + timedelta(chance.randint(1, 3)))
        del check["components"]["values"][1:], later["components"]["values"][:1]
        for key in {"fingerprint", "interference"} & check.keys():
            del check[key]
        lab["performance_checks"].append(later)
    assert verdicts(lab, tmp_path) == before


@pytest.mark.parametrize("seed", range(8))
def test_an_unused_setting_changes_no_verdict(seed, tmp_path):
    lab = disturbed(chance := random.Random(seed))
    before = verdicts(lab, tmp_path)
    values = chance.choice(of_components(lab))["components"]["values"]
    entry = chance.choice(values)
    spare = f"{float(entry['scale_factor']) * chance.choice([0.1, 0.5, 2, 10]):.9g}"
    name = entry["component"]
    next(part for part in lab["components"] if part["id"] == name)["settings"] = "spare"
    values.append({"component": name, "setting": "spare", "scale_factor": spare, "previous": spare})
    assert verdicts(lab, tmp_path) == before
