"""Random histories of AC-500 and its reference."""

import random
from datetime import timedelta

from tests.ac_lab import START, ac_lab, check, entry, retest


def day(offset):
    return str(START + timedelta(offset))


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
