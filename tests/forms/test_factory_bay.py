"""A whole binder goes in through forms."""

import json
from collections import Counter

from tests.forms.papers import PAPERS, fill
from tests.places import REFERENCE_LAB

ON = ("--on", "2026-12-19")


def judged(run, path):
    result = json.loads(run("check", path, *ON, "--format", "json").stdout)
    findings = Counter(
        (f["subject"], f["range"], f["rule"], f["status"]) for f in result["findings"]
    )
    return {system["id"]: system["verdict"] for system in result["systems"]}, findings


def test_the_binder_takes_at_most_250_values():
    # Each form's subject is typed too, after --for.
    assert sum(len(texts) + 1 for _, _, texts in PAPERS) <= 250


def test_from_an_empty_folder_it_gives_the_verdicts_of_the_example(run, tmp_path):
    lab = tmp_path / "bay"
    for number, (kind, subject, texts) in enumerate(PAPERS):
        sheet = tmp_path / f"{number}.xlsx"
        assert run("form", kind, lab, "--for", subject, "-o", sheet).exit_code == 0
        fill(sheet, texts)
        result = run("record", lab, sheet, *ON)
        assert "Recorded in" in result.stderr, result.stderr
    verdicts, findings = judged(run, lab)
    expected_verdicts, expected = judged(run, REFERENCE_LAB.with_name("factory-bay"))
    assert verdicts == expected_verdicts
    assert (findings - expected, expected - findings) == ({}, {})

    files = sorted(lab.rglob("*.yaml"))
    for number in range(len(PAPERS)):
        assert "is already recorded" in run("record", lab, tmp_path / f"{number}.xlsx", *ON).stderr
    assert sorted(lab.rglob("*.yaml")) == files
