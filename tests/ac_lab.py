"""Small invented laboratories: the example's alternating voltage systems, with changes."""

import copy
from datetime import date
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
    number = len(lab["systems"])
    for section in ("components", "systems", "initial_tests", "performance_tests"):
        for record in _example()[section]:
            owner = record.get("system") or record.get("subject") or record.get("id")
            if owner in ("AC-500", "DIV-AC", "CAB-AC", "DVM-AC"):
                text = yaml.safe_dump(record).replace("AC-500", "NAME").replace("REF-AC", "REF")
                text = text.replace("-AC", f"-{number}")
                record = yaml.safe_load(text)
                record |= {key: name for key in ("id", "system") if record.get(key) == "NAME"}
                record |= {"reference": reference} if "reference" in record else {}
                record |= {"serial": f"{record['serial']}-{number}"} if "serial" in record else {}
                lab[section].append(record | (keys if section == "systems" else {}))


def written(lab, folder):
    path = folder / "lab.yaml"
    path.write_text(yaml.safe_dump(lab, allow_unicode=True, sort_keys=False), encoding="utf-8")
    return path


def mended_lab():
    """A check of AC-500 fails on 2026-10-01, and a new test on 2026-10-12 puts it in order."""
    lab = ac_lab()
    lab["performance_checks"].append(check("AC-500", "2026-10-01", 320))
    lab["events"].append({"system": "AC-500", "date": "2026-10-05", "kind": "investigation"})
    retest(lab, "AC-500", "2026-10-12")
    return lab
