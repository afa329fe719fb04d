"""Changes a reading of the reference laboratory, and picks a finding from the JSON of `check`."""

import json

from tests.files import replace_in


def read_at(lab, reading):
    replace_in(lab / "systems/ac-500.yaml", "reading: 300.9 kV", f"reading: {reading}")


def finding(result, rule, subject="AC-500"):
    findings = json.loads(result.stdout)["findings"]
    return next(f for f in findings if (f["rule"], f["subject"]) == (rule, subject))
