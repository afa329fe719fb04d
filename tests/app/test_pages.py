"""What the pages show, and that it is what the commands say."""

import json
import os
from collections import Counter
from urllib.parse import urlsplit

import pytest

from tests.app.register import register_xlsx
from tests.app.visitor import DAY, FOR_PROGRAMMERS
from tests.places import FACTORY_BAY, LOSS_LAB

MOST_OF_A_KIND = 2


@pytest.mark.parametrize("folder", [FACTORY_BAY, LOSS_LAB], ids=lambda folder: folder.name)
def test_every_link_leads_to_a_page_in_plain_words(visit, folder):
    user, waiting, visited = visit(folder), ["/"], Counter()
    for url in waiting:
        visited[path := urlsplit(url).path] += 1
        if visited[path] <= MOST_OF_A_KIND and "." not in path and "folders" not in path:
            page = user.get(url)
            assert (page.status, FOR_PROGRAMMERS.findall(page.text)) == (200, []), url
            waiting += {link: 0 for link, _ in page.links if link[0] == "/" and link not in waiting}
    assert {"/derivation", "/record", "/papers/correction", "/labels"} <= visited.keys()


def test_the_date_field_shows_the_day_of_the_audit_on_every_page(user):
    assert "Overdue" not in user.get("/").text
    audit = user.get("/?on=2027-01-29")
    # The three means of checking were calibrated in mid-January 2026, for a year.
    assert audit.text.count("Overdue") == 3
    assert "As on 2027-01-29" in user.get(audit.link("IMPULSE")).text
    assert user.get("/?on=9999-99-99").status == user.get("/?on=9999-12-31").status == 200


def test_an_errand_has_its_letter_and_opens_the_form_that_cures_it(user):
    today = user.get("/")
    assert "To: Example Calibration Services" in user.get(today.link("Letter")).text
    report = user.get(today.link("Test report of HV-010"))
    assert report.fields["subject"] == "HV-010"
    assert "What the to-do list looks for here" in report.text
    url = today.link("Correct AC: description")
    assert "“In service”" in user.get(url).text
    user.enter(
        url,
        {
            "record.in_service": "2015",
            "record.environment.temperature": "5 °C; 40 °C",
            "reason": "From the log book",
            "by": "Engineer",
        },
    )
    assert "Correct AC: description" not in user.get("/").text


def test_a_verdict_leads_to_its_derivation_and_its_record(reader):
    system = reader.get("/system?id=IMP-800")
    for title in ("Tables 1 to 5", "Traceability", "Papers"):
        assert title in system.text
    derivation = reader.get(next(url for url, _ in system.links if "check-of-components" in url))
    assert "+1.4 %" in derivation.text
    assert "Performance check of" in reader.get(derivation.link("Open it")).text
    budget = reader.get("/derivation?id=AC-500&rule=uncertainty")
    assert "Expanded uncertainty (k = 2)" in budget.text


def test_a_label_says_what_a_system_is_good_for(reader):
    good = reader.get("/labels?id=AC-500").text
    for words in ("Conforms", "AC-500", "1027.82", "500 kV", "Check due 2027-03-07"):
        assert words in good
    assert "Does not conform: do not use" in reader.get("/labels?id=DC-400").text
    assert "not shown to conform" in reader.get("/labels?id=LI-1200").text
    assert "Check due 2027-03-07" in reader.get("/labels?id=AC-500&on=2025-01-01").text


def test_no_part_of_a_failed_system_and_nothing_overdue_gets_a_good_label(visit):
    user = visit(FACTORY_BAY, fixed_day=DAY.replace(year=2027, month=1, day=15))
    assert "System does not conform: do not use" in user.get("/labels?id=HV-001").text
    assert "do not use" in user.get("/labels?id=HV-030").text
    assert "✓ Calibrated" in user.get("/labels?id=HV-031").text  # On its last day.


def test_a_download_is_what_the_command_writes(user, bay, run, tmp_path):
    run("report", bay, "--on", DAY, "-o", tmp_path / "report.html")
    report = user.client.get("/reports/audit.html")
    assert report.data == (tmp_path / "report.html").read_bytes()
    assert report.headers["Content-Disposition"].startswith("attachment")
    checked = run("check", bay, "--on", DAY, "--format", "json")
    assert user.client.get("/reports/audit.json").json == json.loads(checked.stdout)
    assert user.client.get("/reports/audit.xlsx?system=AC").data.startswith(b"PK")
    assert user.client.get("/reports/audit.html?system=none").status_code == 404


def test_what_others_change_appears_on_the_next_page(user, bay):
    assert "Out of service" not in user.get("/").text
    text = "events: [{system: AC, date: 2026-12-01, kind: withdrawn}]"
    (file := bay / "event.yaml").write_text(text, encoding="utf-8")
    assert "Out of service" in user.get("/").text
    stamp = file.stat()
    file.write_text(text.replace("2026", "2027"), encoding="utf-8")
    os.utime(file, ns=(stamp.st_atime_ns, stamp.st_mtime_ns))
    assert "Out of service" not in user.get("/").text


def test_a_broken_file_is_named_and_no_verdict_is_given(user, bay):
    user.get("/")
    (bay / "notes.yaml").write_text("systems:\n  - id: X\n    in_service: soon\n", encoding="utf-8")
    for url in ("/", "/labels", "/reports/audit.html"):
        page = user.get(url)
        assert (page.status, "notes.yaml, line 3" in page.text) == (422, True)
        assert not FOR_PROGRAMMERS.search(page.text)
    (bay / "notes.yaml").unlink()
    assert user.get("/").status == 200


def test_without_a_folder_one_is_started_opened_or_tried(visit, bay, tmp_path):
    user = visit(None, recent_list=tmp_path / "recent.txt")
    assert "Start a laboratory" in user.get("/equipment").text
    assert "no such folder" in user.post("/start/open", {"folder": str(tmp_path / "no")}).text
    assert "holds files already" in user.post("/start/new", {"name": "B", "place": str(bay)}).text
    started = user.post("/start/new", {"name": "Bay 3", "place": str(tmp_path / "new")})
    assert "Bay 3" in started.text
    assert "Three steps" in started.text
    for url, _ in started.links:
        assert url[0] != "/" or user.get(url).status == 200, url
    assert "IMPULSE" in user.post("/start/open", {"folder": f'"{bay}"'}).text
    assert "AC-500" in user.post("/start/demo").text
    assert user.workspace.folder.is_relative_to(user.workspace.scratch)
    assert f'value="{bay}"' in user.get("/start").html


def test_the_columns_of_a_register_are_matched_over_a_preview(visit, tmp_path):
    user = visit(tmp_path / "new")
    text = "Tag;What;Stamp;Every\nA-1;Divider;03/04/2026;1 y\n"
    page = user.post("/register", files=[("list.csv", text.encode())])
    assert page.fields["column-2"] == ""
    page = user.press(page, "save", {"column-2": "last calibration"})
    assert "two ways" in page.text
    assert not (tmp_path / "new").exists()
    assert "2027-03-04" in user.press(page, "", {"dates": "month"}).text
    assert "2027-04-03" in user.press(page, "save", {"dates": "day"}).text


def test_a_register_is_recognised_among_the_papers_and_a_scan_is_none(visit, tmp_path):
    user = visit(tmp_path / "new")
    assert "Take in 10 items" in user.post("/dropped", files=[("a.xlsx", register_xlsx())]).text
    assert "cannot be read as a list" in user.post("/register", files=[("a.csv", b"")]).text
