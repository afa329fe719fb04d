"""What the audit report says, read back from its workbook and its page."""

import hashlib
import json
from datetime import datetime

import pytest

from compliance.records.key_words import for_reader, without_keys
from compliance.records.loading import load_laboratory
from tests.files import changed
from tests.places import DEMO_LAB, EXAMPLES, ON, TODAY, TRACES_LAB
from tests.reports.reading_back import Page, sheets, text_of

WAIVER = """waivers:
  - {subject: IMP-800, range: li, rule: check-of-components, reason: Spare on order,
     approver: Quality manager, expires: 2027-01-31}
"""


@pytest.fixture
def report(run, tmp_path):
    def write(lab, *options, on=TODAY, name="report.xlsx"):
        assert run("report", lab, "--on", on, *options, "-o", tmp_path / name).exit_code in (0, 1)
        return tmp_path / name

    return write


@pytest.fixture(scope="module")
def book(run, tmp_path_factory):
    path = tmp_path_factory.mktemp("book") / "demo.xlsx"
    assert run("report", DEMO_LAB, *ON, "-o", path).exit_code == 1
    return sheets(path)


@pytest.mark.parametrize("lab", ["demo-lab", "loss-and-comparison-lab"])
def test_it_holds_every_finding_of_check(run, report, book, lab):
    findings = json.loads(run("check", EXAMPLES / lab, *ON, "--format", "json").stdout)
    rows = (book if lab == "demo-lab" else sheets(report(EXAMPLES / lab)))["Findings"]
    with without_keys(load_laboratory(EXAMPLES / lab).full_names):
        worded = {(each["subject"], for_reader(each["message"])) for each in findings["findings"]}
    assert {(row["Subject"], row["Finding"]) for row in rows} == worded


def test_the_workbook_holds_numbers_and_dates(book):
    [system] = [row for row in book["Systems"] if row["System"] == "AC-500"]
    # IEC 60060-2, B.1: F = 1028 with U_M = 1.1 %.
    assert system["Scale factor"] == pytest.approx(1028, abs=0.5)
    assert system["U_M"] == pytest.approx(0.011, abs=0.0005)
    assert system["Next test"] == datetime(2027, 3, 10)
    shares = [r["Share of the variance"] or 0 for r in book["Budgets"] if r["Subject"] == "AC-500"]
    assert sum(shares) == pytest.approx(1)


def test_the_matrix_shows_each_fault_in_its_row_and_range(book):
    rows = {(r["System"], r["Range"].split()[0]): r for r in book["Tables 1 to 5"]}
    assert rows["DC-400", "ripple"]["Scale factor at calibration"] == "✕ Fail"
    assert rows["DC-400", "dc"]["Scale factor at calibration"] == "✓ Pass"
    assert rows["DC-400", "dc"]["Interference test"] is None
    assert rows["LI-1200", "li"]["Wet or polluted withstand test"] == "? Missing"
    # Its type test stands, but the performance test that the row also needs is void.
    assert rows["IMP-800", "li"]["Dynamic behaviour"] == "○ Not judged"
    assert rows["IMP-800", "li"]["Dry withstand test"] == "✓ Pass"


def test_a_fault_outside_the_tables_shows_in_the_matrix_too(report, tmp_path):
    lab = changed(tmp_path, ("systems/ac-500.yaml", "rated_voltage: 500", "rated_voltage: 400"))
    assert (
        sheets(report(lab, "--system", "AC-500"))["Tables 1 to 5"][0]["All other clauses"]
        == "✕ Fail"
    )


def test_later_records_are_left_out_and_a_void_test_is_named(report, book):
    def of(book, sheet, column):
        return [row[column] for row in book[sheet] if row["Subject"] == "IMP-800"]

    before, after = sheets(report(DEMO_LAB, "--system", "IMP-800", on="2026-10-18")), book
    assert set(of(before, "Performance tests", "State")) == {"in force"}
    assert set(of(after, "Performance tests", "State")) == {"✕ Void"}
    assert max(of(before, "Performance checks", "Date")) < datetime(2026, 10, 19)
    assert of(after, "Performance checks", "Outcome on that day")[-1].startswith("✕ Fail")


def test_a_waiver_for_one_range_is_listed_and_covers_no_other(report, tmp_path):
    lab = changed(tmp_path)
    (lab / "waivers.yaml").write_text(WAIVER, "utf-8")
    book = sheets(report(lab, "--system", "IMP-800"))
    rows = [row for row in book["Action"] if row["Rule"] == "check-of-components"]
    assert {row["Ranges"]: bool(row["Caveat"]) for row in rows} == {"li": True, "fc, si": False}
    assert book["Waivers"][0]["Approved by"] == "Quality manager"


def test_an_extract_says_that_it_is_one(report):
    text = text_of(report(DEMO_LAB, "--system", "AC-500", name="r.html"))
    assert "This extract covers only AC-500." in text
    assert "IMP-800" not in text


def test_a_record_follows_the_order_of_4_4_1(report):
    text = text_of(report(DEMO_LAB, "--system", "AC-500", name="r.html"))
    record = text[text.index("Records of performance") :]
    parts = (
        "General description",
        "Type and routine tests",
        "Performance tests",
        "Performance checks",
    )
    assert sorted(parts, key=record.index) == list(parts)


def test_the_own_policy_and_each_trace_have_their_digest(report, tmp_path):
    lab, policy = TRACES_LAB, tmp_path / "ours.yaml"
    policy.write_text("title: Ours\n", "utf-8")
    found = {r["File"]: r["SHA-256"] for r in sheets(report(lab, "--policy", policy))["Inputs"]}
    for name, path in (
        ("ours.yaml", policy),
        ("traces/step-fast.csv", lab / "traces/step-fast.csv"),
    ):
        assert found[name] == hashlib.sha256(path.read_bytes()).hexdigest()


def test_a_long_list_of_faults_is_grouped_by_rule_and_loses_none(run, report, tmp_path):
    systems = "".join(f"  - {{id: S{n}, class: approved}}\n" for n in range(13))
    (lab := tmp_path / "lab.yaml").write_text(f"lab: {{id: L}}\nsystems:\n{systems}", "utf-8")
    findings = json.loads(run("check", lab, *ON, "--format", "json").stdout)["findings"]
    pressing = [f for f in findings if f["status"] in ("fail", "missing", "advisory")]
    assert len(sheets(report(lab))["Action"]) == len(pressing)
    text = text_of(report(lab, name="r.html"))
    assert "13 findings" in text
    assert text.count("Graph of S") == 2


def test_a_note_longer_than_a_page_is_whole_in_the_pdf(report, tmp_path):
    old, words = "    date: 2026-06-09\n", [f"w{n}x" for n in range(900)]
    lab = changed(tmp_path, ("systems/ac-500.yaml", old, f"{old}    note: {' '.join(words)}\n"))
    assert set(words) <= set(text_of(report(lab, "--system", "AC-500", name="r.pdf")).split())


def test_the_step_response_is_drawn_with_its_bands(report):
    page = Page(report(TRACES_LAB, name="r.html").read_text("utf-8"))
    assert "Step response" in [found.get("aria-label") for tag, found in page.tags if tag == "svg"]
    assert "Epoch ±2 %" in page.text
    assert "Tail ±5 %" in page.text


@pytest.mark.parametrize("name", ["r.html", "r.pdf", "r.xlsx"])
def test_records_with_almost_nothing_in_them_are_reported(report, tmp_path, name):
    (lab := tmp_path / "lab.yaml").write_text(
        "lab: {id: L}\nsystems:\n  - {id: A/1 ü, class: approved}\n"
        "  - {id: B, class: reference, ranges: [{id: r, voltage_type: ac, from: 1 kV, to: 9 kV}]}\n"
        "  - {id: C, class: approved, in_service: 2030-01-01}\n",
        "utf-8",
    )
    text = text_of(report(lab, name=name))
    assert "2 have incomplete records and 1 is out of service" in text
    assert "The range r has no valid scale factor" in text
