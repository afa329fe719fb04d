import json

import pytest

from compliance.standards.shipped import shipped_rulebook


def listed(run, *arguments, key="rules"):
    result = run("rules", *arguments, "--format", "json")
    assert result.exit_code == 0
    return json.loads(result.stdout)[key]


def ids(run, *arguments):
    return [rule["id"] for rule in listed(run, *arguments)]


def test_every_rule_of_every_pack_is_listed(run):
    assert ids(run) == [name for pack in shipped_rulebook().packs.values() for name in pack.rules]
    assert "EN 60076-19:2015" in run("rules").stdout


def test_all_the_words_must_be_there_in_any_case(run):
    assert ids(run, "RIPPLE", "3 dB") == ["ripple-response"]


def test_a_clause_holds_its_subclauses_but_not_its_neighbours(run):
    found = ids(run, "--clause", "5.1")
    assert "record-clearance" in found
    assert "interference" not in found  # 5.12
    assert "ac-software-type" in ids(run, "--clause", "table 3")


def test_a_type_of_voltage_narrows_the_rules_and_their_clauses(run):
    rules = {rule["id"]: rule for rule in listed(run, "--voltage-type", "dc")}
    assert rules["check-by-comparison"]["clauses"] == ["6.3.2", "Table 1"]
    assert not {"interference", "loss-uncertainty"} & rules.keys()


def test_an_id_shows_its_rule_in_full(run):
    text = run("rules", "uncertainty-time-parameters").stdout
    for words in ("≤ 10 %", "below: 70 %", "uncertainty.yaml:", "Remedy", "Answers"):
        assert words in text
    assert ids(run, "interference")[0] == "interference"


def test_a_misspelt_id_gets_the_nearest(run):
    assert "'check-by-comparison'" in run("rules", "check-by-comparision").stderr


def test_what_is_not_checked_comes_with_its_reason(run):
    entries = listed(run, "--unchecked", key="coverage")
    assert {entry["checked"] for entry in entries} == {"verify_on_site", "out_of_scope"}
    assert all(entry["reason"] or entry["rules"] for entry in entries)
    result = run("rules", "--coverage", "--clause", "6.1.3")
    assert "site-dc-leakage" in result.stdout
    assert "2 requirements: 1 verify on site, 1 out of scope." in result.stdout


def test_the_tables_give_the_printed_cells_and_their_rules(run):
    (table,) = listed(run, "--tables", "--voltage-type", "ripple", key="tables")
    assert table["name"] == "Table 2"
    cell = {"printed": "6.4.5", "rules": ["ripple-dynamic-behaviour-routine"]}
    assert table["rows"][2]["routine_test"] == cell
    assert "5.13 (if required)" in run("rules", "--tables", "switching").stdout


@pytest.mark.parametrize(
    ("other", "cause"), [("--tables", "--tables by itself"), ("--voltage-type=ac", "use --clause")]
)
def test_options_that_do_not_go_together_are_refused(run, other, cause):
    result = run("rules", "--coverage", other)
    assert result.exit_code == 2
    assert cause in result.stderr


def test_a_loosened_limit_is_shown_as_such(run, tmp_path):
    own = tmp_path / "own.yaml"
    own.write_text("rules:\n  - {id: dc-time-constant, at_most: 1 s}\n", "utf-8")
    (rule,) = listed(run, "dc-time-constant", "--rules", own)
    assert rule["limit"] == "≤ 1 s"
    assert "in place of" in rule["loosened"]
    assert "LOOSENED" in run("rules", "--clause", "6.1.4", "--rules", own).stdout
