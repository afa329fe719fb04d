"""Small invented laboratories: the example's alternating voltage systems, with changes."""

import copy
import random
from datetime import date, timedelta
from functools import cache

import yaml

from tests.places import REFERENCE_LAB

START = date(2026, 3, 10)
"""AC-500 enters service and is calibrated against REF-AC."""


@cache
def _example():
    records = {}
    for name in ("lab.yaml", "systems/references.yaml", "systems/ac-500.yaml"):
        text = (REFERENCE_LAB / name).read_text(encoding="utf-8")
        for key, section in yaml.load(text, yaml.BaseLoader).items():
            if isinstance(section, list):
                others = ("REF-DC", "REF-IMP")
                kept = [r for r in section if not any(other in str(r) for other in others)]
                section = records.get(key, []) + kept
            records[key] = section
    return records | {"events": []}


def ac_lab():
    return copy.deepcopy(_example())


def entry(lab, section, **keys):
    (found,) = [r for r in lab[section] if all(r.get(k) == v for k, v in keys.items())]
    return found


def day(offset):
    return str(START + timedelta(offset))


def check(system, on, reading=300, against="REF-AC", **keys):
    comparison = {"against": against, "reading": f"{reading} kV", "other_reading": "300 kV"}
    return {"system": system, "date": on, "document": "C", "comparison": comparison, **keys}


def fail_reference(lab, on="2026-09-07"):
    record = copy.deepcopy(entry(lab, "performance_checks", system="REF-AC", date="2026-09-07"))
    record["components"]["values"][0]["scale_factor"] = "1.05"
    lab["performance_checks"] = [
        r for r in lab["performance_checks"] if (r["system"], r["date"]) != ("REF-AC", on)
    ] + [record | {"date": on}]


def retest(lab, system, on, **keys):
    first = next(r for r in lab["performance_tests"] if r["system"] == system)
    lab["performance_tests"].append(copy.deepcopy(first) | {"date": on, **keys})
    return lab["performance_tests"][-1]


def add_system(lab, name, reference="REF-AC", **keys):
    """A copy of AC-500 with components of its own."""
    for section in ("components", "systems", "initial_tests", "performance_tests"):
        for record in _example()[section]:
            owner = record.get("system") or record.get("subject") or record.get("id")
            if owner in ("AC-500", "DIV-AC", "CAB-AC", "DVM-AC"):
                text = yaml.safe_dump(record).replace("AC-500", "NAME").replace("REF-AC", "REF")
                text = text.replace("-AC", f"-{len(lab['systems']) - (section[0] in 'ip')}")
                record = yaml.safe_load(text)
                record |= {key: name for key in ("id", "system") if record.get(key) == "NAME"}
                record |= {"reference": reference} if "reference" in record else {}
                lab[section].append(record | (keys if section == "systems" else {}))


def written(lab, folder):
    path = folder / "lab.yaml"
    path.write_text(yaml.safe_dump(lab, allow_unicode=True, sort_keys=False), encoding="utf-8")
    return path


SHORT_INTERVALS = """
format: 1
rules:
  - {id: check-interval, at_most: 45 days}
  - {id: performance-test-interval, at_most: 4 months}
"""
DAYS = 150


def eventful(seed):
    """Five months in which, under SHORT_INTERVALS, all that can change a verdict may happen."""
    rng, lab = random.Random(seed), ac_lab()

    def some_day():
        return day(rng.randrange(DAYS))

    def times(most):
        return range(rng.randint(0, most))

    system = entry(lab, "systems", id="AC-500")
    system["test_interval"] = "10 days"
    drift = entry(lab, "initial_tests", test="long_term_stability")
    drift["change"] = f"{rng.choice([0.3, 9, 15, 25])} %"
    if rng.random() < 0.3:
        system["ranges"][0]["valid_until"] = day(last := rng.randrange(DAYS))
        later = {"id": "new", "valid_from": day(last + rng.choice([1, 9])), "valid_until": day(999)}
        system["ranges"].append(system["ranges"][0] | later)
    checks = lab["performance_checks"] = [
        r for r in lab["performance_checks"] if r["system"] != "AC-500"
    ]
    for number in times(4):
        on = rng.randrange(1, DAYS)
        name = rng.choice(system["ranges"])["id"]
        reading = rng.choice([300, 300, 300, 320])
        checks.append(check("AC-500", day(on), reading, id=f"C{number}", range=name))
        if rng.random() < 0.4:
            corrected = day(on + rng.choice([0, 7, 30]))
            checks.append(check("AC-500", corrected, range=name, supersedes=f"C{number}"))
    for offset in rng.sample(range(1, DAYS), len(times(2))):
        test = retest(lab, "AC-500", day(offset), range=rng.choice(system["ranges"])["id"])
        test["scale_factor"]["levels"][0]["scale_factor"] = rng.choice([1025.27, 1027, 1032])
    for _ in times(3):
        kinds = [
            "major_repair",
            "minor_repair",
            "investigation",
            "withdrawn",
            "returned_to_service",
        ]
        lab["events"].append({"system": "AC-500", "date": some_day(), "kind": rng.choice(kinds)})
    if rng.random() < 0.3:
        entry(lab, "initial_tests", test="ambient_temperature")["date"] = some_day()
    if rng.random() < 0.4:
        on = rng.randrange(DAYS)
        checks.append(check("REF-AC", day(on), 320, "sphere_gap", id="R"))
        if rng.random() < 0.7:
            checks.append(check("REF-AC", day(on + 40), 300, "sphere_gap", supersedes="R"))
    if rng.random() < 0.3:
        checks.append(check("REF-AC", some_day(), 300, "AC-500"))
    return lab
