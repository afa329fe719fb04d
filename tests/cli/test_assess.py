"""`hvcheck assess`, on the shipped example and on dossiers that are unusable or reach too far."""

import json
import shutil

import pytest

from tests.files import link, replace_in
from tests.places import ON, SUPPLIERS
from tests.prequalification.answers import ALDER as ANSWERS
from tests.prequalification.answers import ORDER, fill

ALDER, BIRCH, CEDAR = (SUPPLIERS / name for name in ("alder", "birch", "cedar"))
WINDOW = "window: {from: 2027-02-01, until: 2027-03-31}\n"
SECRET = "the-buyers-own-secret"


@pytest.fixture
def assess(run):
    def invoke(*arguments, order=SUPPLIERS / "requirements.yaml"):
        return run("assess", *arguments, "--requirements", order, *ON)

    return invoke


@pytest.fixture
def dossier(tmp_path):
    """A copy of a sound dossier, beside a folder that it must not reach."""
    (tmp_path / "private").mkdir()
    (tmp_path / "private" / "table.csv").write_text(f"{SECRET},1\n", encoding="utf-8")
    (tmp_path / "private" / "more.yaml").write_text(f"systems: [{{{SECRET}: 1}}]", encoding="utf-8")
    return shutil.copytree(ALDER, tmp_path / "dossier")


def test_the_examples_give_one_outcome_each(assess):
    result = assess(ALDER, BIRCH, CEDAR, "--format", "json")
    suppliers = json.loads(result.stdout)["suppliers"]
    outcomes = [supplier["outcome"] for supplier in suppliers]
    assert outcomes == ["qualified", "qualified_on_conditions", "not_qualified"]
    assert result.exit_code == 1
    assert suppliers[0]["requests"] == []
    dues = {request["due"] for request in suppliers[1]["requests"]}
    assert dues == {"2027-02-23", "2027-03-02", "2027-03-15"}
    margins = suppliers[2]["needs"][1]["systems"][0]["margins"]
    missed = {"quantity": "highest level", "needed": 650e3, "offered": 600e3, "margin": -50e3}
    assert [each for each in margins if not each["met"]] == [missed | {"met": False}]


@pytest.mark.parametrize(("supplier", "status"), [(ALDER, 0), (BIRCH, 1), (CEDAR, 1)])
def test_the_status_is_0_only_without_conditions(assess, supplier, status):
    assert assess(supplier / "records.yaml").exit_code == status


def test_suppliers_stand_side_by_side(assess):
    lines = [" ".join(line.split()) for line in assess(ALDER, BIRCH, CEDAR).stdout.splitlines()]
    assert "Need 1. Alder Transformers 2. Birch Power Works 3. Cedar Electric" in lines
    assert "The whole order qualified qualified on conditions not qualified" in lines
    assert lines.count("Documents and questions to send back") == 2
    assert lines.count("To confirm independently") == 3
    assert "The dossier has 1 waiver; waivers carry no weight." in lines


def test_suppliers_of_one_name_are_told_apart(assess, dossier, monkeypatch):
    monkeypatch.chdir(dossier.parent)
    shutil.copytree(dossier, "twin")
    text = assess("dossier", "twin").stdout
    assert "Alder Transformers (dossier)" in text
    assert "Alder Transformers (twin)" in text


def test_the_buyers_rules_apply(assess, tmp_path):
    rules = tmp_path / "rules.yaml"
    rules.write_text("rules: [{id: interference, less_than: 0.2 %}]", encoding="utf-8")
    result = assess(ALDER, "--rules", rules, "--decision-rule", "guard-band")
    assert result.exit_code == 1
    assert "limit < 0.2 %" in " ".join(result.stdout.split())
    assert "guard band w = U" in result.stdout


def test_an_unreadable_dossier_hides_no_other(assess, dossier, tmp_path):
    replace_in(dossier / "records.yaml", "rated_voltage: 400 kV", "rated_voltage: 400")
    result = assess(dossier, ALDER, tmp_path / "absent", "--format", "json")
    report = json.loads(result.stdout)
    assert result.exit_code == 2
    assert [supplier["outcome"] for supplier in report["suppliers"]] == ["qualified"]
    assert len(report["unreadable"]) == 2
    assert "records.yaml:46" in result.stderr
    assert "is not assessed" in " ".join(assess(dossier, ALDER).stdout.split())


def test_a_suppliers_text_stays_text(assess, dossier):
    replace_in(
        dossier / "records.yaml", "Indoor use only", r'"[red]x\e[2J\nThe whole order  qualified"'
    )
    output = assess(dossier).stdout
    assert "[red]x?[2J The whole order" in " ".join(output.split())
    assert sum(line.strip().startswith("The whole order  ") for line in output.splitlines()) == 1


def name_file(dossier, name):
    replace_in(
        dossier / "records.yaml", "{ratio: 0.3 %}", f"{{file: '{name}', test_output: 100 V}}"
    )


def assert_refused(result):
    assert result.exit_code == 2
    assert "outside" in result.stderr
    assert SECRET not in result.output


@pytest.mark.parametrize(
    "name", ["../private/table.csv", r"..\private\table.csv", "x/../../private/table.csv", None]
)
@pytest.mark.parametrize("given", ["", "records.yaml"])
def test_a_dossier_names_no_file_outside_its_folder(assess, dossier, name, given):
    name_file(dossier, name or dossier.parent / "private" / "table.csv")
    assert_refused(assess(dossier / given))


@pytest.mark.parametrize(
    ("name", "target", "named"),
    [
        ("trace.csv", "table.csv", "trace.csv"),
        ("traces", "", "traces/table.csv"),
        ("more.yaml", "more.yaml", None),
        ("folder", "", None),
    ],
)
def test_no_link_leads_out_of_a_dossier(assess, dossier, name, target, named):
    link(dossier / name, dossier.parent / "private" / target)
    if named:
        name_file(dossier, named)
    assert_refused(assess(dossier))


def test_a_dossier_is_no_link_to_elsewhere(assess, dossier):
    link(dossier / "other.yaml", dossier.parent / "private" / "more.yaml")
    assert_refused(assess(dossier / "other.yaml"))


@pytest.mark.parametrize(
    ("text", "error"),
    [
        (WINDOW, "Nothing is required"),
        (WINDOW + "voltages: [{id: a, voltage_type: ac, levels: 1 kV}]", "states its `frequency`"),
        (WINDOW + "voltages: [{id: a, voltage_type: switching, levels: 1 kV}]", "`epoch` and"),
        (WINDOW + "voltages: [{id: a, voltage_type: dc, levels: []}]", "'levels' is required"),
        (WINDOW + "voltages: [{id: a, voltage_type: dc, levels: 1 kV, epoch: 1 us}]", "takes no"),
        (WINDOW + "losses: [{id: a, power_factor: 0.1, uncertainty: 3}]", "has no unit"),
        (WINDOW + "losses: [&a {id: a, power_factor: 1, uncertainty: 3 %}, *a]", "Duplicate id"),
        (WINDOW.replace("03-31", "01-31"), "reversed"),
        (
            WINDOW.replace("2027", "2026") + "losses: [{id: a, power_factor: 1, uncertainty: 3 %}]",
            "ended on 2026-03-31",
        ),
    ],
)
def test_faulty_requirements_are_refused_with_their_place(assess, tmp_path, text, error):
    order = tmp_path / "order.yaml"
    order.write_text(text, encoding="utf-8")
    result = assess(ALDER, order=order)
    assert result.exit_code == 2
    assert "order.yaml:" in result.stderr
    assert error in result.stderr


@pytest.fixture
def first(tmp_path):
    """The sound dossier without its type and routine tests."""
    text = (ALDER / "records.yaml").read_text(encoding="utf-8")
    (path := tmp_path / "first.yaml").write_text(
        text[: text.index("initial_tests:")] + text[text.index("performance_tests:") :],
        encoding="utf-8",
    )
    return path


def test_lacking_evidence_is_a_short_list_with_a_letter(assess, first, tmp_path):
    result = assess(first, "--format", "json", "--letters", tmp_path / "letters")
    (supplier,) = json.loads(result.stdout)["suppliers"]
    assert (result.exit_code, supplier["outcome"]) == (1, "not_qualified")
    assert supplier["lacks_only_evidence"]
    assert [need["lacks_only_evidence"] for need in supplier["needs"]] == [True, True, False]
    assert len(supplier["to_send"]) <= 6 < len(supplier["requests"])
    letter = (tmp_path / "letters" / "01-Alder-Transformers.txt").read_text(encoding="utf-8")
    assert "evidence lacking" in letter
    assert "Ask the manufacturer of DIV-AC" in letter
    assert "`" not in letter
    assert "Look up" not in letter
    assert "Evidence lacking" in assess(first, "--format", "html").stdout


def test_a_second_answer_stands_beside_the_first(assess, first):
    text = " ".join(assess(first, ALDER).stdout.split())
    assert "The whole order evidence lacking qualified" in text
    assert "0 still open and 0 new" in text
    before, after = json.loads(assess(first, ALDER, "--format", "json").stdout)["suppliers"]
    assert before["since"] is None
    assert after["since"]["settled"] == [each for each in before["requests"] if each["lacking"]]


def test_leaving_a_system_out_settles_nothing(assess, first, tmp_path):
    text = first.read_text(encoding="utf-8")
    (second := tmp_path / "second.yaml").write_text(
        text[: text.index("\nsystems:")] + text[text.index("\nequipment_calibrations:") :],
        encoding="utf-8",
    )
    after = json.loads(assess(first, second, "--format", "json").stdout)["suppliers"][1]
    assert after["since"]["settled"] == []


def test_the_whole_job_needs_no_yaml(run, assess, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    run("form", "order")
    fill("order.xlsx", ORDER, "order.xlsx")
    assert run("init", "blank.xlsx", "--for", "order.xlsx").exit_code == 0
    fill("blank.xlsx", ANSWERS, "answer.xlsx")
    run("export", ALDER, "--system", "AC-400", "--system", "LI-1000", "--system", "LOSS-BENCH", *ON)
    assert assess("answer.xlsx", "dossier.zip", "-o", "a.html", order="order.xlsx").exit_code == 0
    assert assess("blank.xlsx", order="order.xlsx").exit_code == 1
