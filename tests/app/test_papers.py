"""Adding a paper and correcting a record."""

import threading
from urllib.parse import quote

import pytest

from compliance.app import saving
from compliance.app.wording import on_a_page
from compliance.records.adding.locking import records_locked
from compliance.records.loading import load_laboratory
from compliance.records.supersession import name_of
from tests.app.visitor import CHECK, FOR_PROGRAMMERS, PDF, check_of, files_in
from tests.forms.papers import fill
from tests.places import EXAMPLES, FACTORY_BAY, TRACES_LAB

WHY = {"reason": "A slip of typing", "by": "Test engineer"}
FOUND = "record.components.values.0.scale_factor"


def last_check(folder):
    return load_laboratory(folder).corrected().performance_checks["AC"][-1]


def correction_url(user):
    return user.get(user.get("/records").link("Performance check")).link("Correct")


def test_errors_stand_at_their_fields_and_nothing_typed_is_lost(user, bay):
    before = files_in(bay)
    texts = check_of("many", "2027-01-01") | {"note": "Line 1\nLine 2", "values.7.found": "1"}
    page = user.press(user.get(CHECK), "save", texts, files=[("sheet.pdf", PDF)])
    assert "many" in page.error_at("values.0.found")
    assert page.error_at("values.7.component") == "Fill this in."
    assert {name: page.fields[name] for name in texts} == texts
    assert "sheet.pdf" in user.get(CHECK).text
    future = user.press(user.get(CHECK), "preview", check_of("6010", "2027-01-01"))
    assert future.error_at("date").endswith("the work was done.")
    assert files_in(bay) == before


def test_only_what_was_previewed_is_saved(user, bay):
    before = files_in(bay)
    unseen = user.press(user.get(CHECK), "save", check_of("6010"))
    changed = user.press(unseen, "save", {"values.0.found": "6910"})
    assert "Not saved yet" in changed.text
    assert "+15 %" in changed.text
    assert files_in(bay) == before
    saved = user.press(changed, "save")
    assert "Saved. AC: Performance check of 2026-12-10" in saved.text
    assert "Does not conform" in saved.text
    assert "on record already" in user.press(changed, "save").text
    assert len(files_in(bay)) == len(before) + 1


def test_a_second_check_of_one_day_is_further_work(user, bay):
    user.enter(CHECK, check_of("6010"))
    refused = user.press(user.get(CHECK), "preview", check_of("6011"))
    assert "further work" in refused.text
    assert not FOR_PROGRAMMERS.search(refused.text)
    user.enter(CHECK, check_of("6011") | {"_further": "on"})
    assert len(load_laboratory(bay).performance_checks["AC"]) == 3


def test_a_correction_says_who_when_and_why_and_the_log_has_both_values(user, bay):
    user.press(
        user.press(user.get(CHECK), "preview", check_of("6910"), files=[("s.pdf", PDF)]), "save"
    )
    before, url = files_in(bay), correction_url(user)
    assert "iframe" in user.get(url).tags
    assert user.press(user.get(url), "preview", {FOUND: "6010"}).error_at("reason")
    log = user.enter(url, {FOUND: "6010", **WHY})
    assert "2026-12-19, by Test engineer Why: A slip of typing" in log.text
    assert "(HV-010) › Scale factor 6910 6010" in log.text
    assert before.items() < files_in(bay).items()
    assert [file.path.read_bytes() for file in last_check(bay).attachments] == [PDF]


def test_a_save_over_a_colleagues_correction_is_refused_with_the_difference(user, visit, bay):
    url = correction_url(user)
    mine = user.press(user.get(url), "preview", {FOUND: "6009", **WHY})
    visit(bay).enter(url, {"record.conditions.temperature": "23 °C", **WHY})
    before = files_in(bay)
    refused = user.press(mine, "save")
    assert refused.status == 409
    assert "Temperature 20 °C 23 °C" in refused.text
    assert files_in(bay) == before
    user.press(user.press(refused, "preview"), "save")
    check = last_check(bay)
    assert (check.conditions.temperature, check.components.values[0].scale_factor) == (23, 6009)


def test_a_save_over_a_file_that_was_edited_is_refused_too(user, bay):
    mine = user.press(user.get(correction_url(user)), "preview", {FOUND: "6009", **WHY})
    file = bay / "alternating-voltage.yaml"
    file.write_text(file.read_text("utf-8").replace("6008", "6007"), "utf-8")
    refused = user.press(mine, "save")
    assert (refused.status, "6008 6007 6009" in refused.text) == (409, True)


def test_a_save_waits_for_the_lock_of_the_command(user, bay, monkeypatch):
    monkeypatch.setattr(saving, "_PATIENCE", 0.05)
    preview, pages = user.press(user.get(CHECK), "preview", check_of("6010")), []
    with records_locked(bay):
        thread = threading.Thread(target=lambda: pages.append(user.press(preview, "save")))
        thread.start()
        thread.join()
    assert "Nothing is recorded" in pages[0].text
    assert "Saved" in user.press(preview, "save").text


def test_a_trace_is_plotted_and_saved_with_its_check(visit, lab):
    user, trace = visit(lab), (TRACES_LAB / "traces" / "step-fast.csv").read_bytes()
    chosen = user.post("/dropped", files=[("noise; 1.csv", trace)])
    assert "polyline" in chosen.tags
    form = user.get(user.get(chosen.link("Performance check")).link("AC-500"))
    texts = {"date": "2026-12-18", "document": "C-1", "interference.test_output": "1000"}
    preview = user.press(form, "preview", texts | {"interference.file": "noise_ 1.csv"})
    user.press(preview, "save")
    checks = load_laboratory(lab).performance_checks["AC-500"]
    [file] = next(each for each in checks if each.document == "C-1").interference.file
    assert (file.path.is_relative_to(lab), file.path.read_bytes()) == (True, trace)


def test_forms_from_excel_are_taken_one_after_the_other(user, bay, tmp_path):
    files = [("b.pdf", PDF)]
    for name, day in (("a.xlsx", "2026-12-01"), ("b.xlsx", "2026-12-10")):
        (path := tmp_path / name).write_bytes(
            user.client.get("/papers/check/form.xlsx?subject=AC").data
        )
        fill(path, check_of("6010", day))
        files.append((name, path.read_bytes()))
    first = user.post("/dropped", files=files)
    assert "1 more file" in first.text
    assert "Saved" in user.press(user.press(first, "save"), "save").text
    checks = load_laboratory(bay).performance_checks["AC"][-2:]
    assert [len(check.attachments) for check in checks] == [0, 1]


def test_a_digital_certificate_is_read_and_what_it_leaves_open_is_asked(visit, lab):
    user, data = visit(lab), (EXAMPLES / "certificate-ref-ac.xml").read_bytes()
    unknown = data.replace(b"Example calibration laboratory", b"Another name")
    page = user.post("/dropped", files=[("k.xml", unknown)])
    assert not FOR_PROGRAMMERS.search(page.text)
    assert user.press(page, "preview", {"span": "many"}).error_at("span")
    issuer = load_laboratory(lab).performance_tests["REF-AC"][-1].performed_by
    page = user.press(page, "preview", {"issuer": issuer, "uncertainty": "measurement"})
    assert "Saved" in user.press(page, "save").text
    assert load_laboratory(lab).performance_tests["REF-AC"][-1].document == "K-26-480"


@pytest.mark.parametrize("name", ["a.xlsx", "a.xml", "a.yaml", "a.csv", "a.isf", "a"])
def test_a_file_that_is_not_what_its_name_says_gives_a_page(user, name):
    assert name in user.post("/dropped", files=[(name, b"\x00\xff{[<")]).text


def test_advice_for_a_terminal_is_left_out():
    assert on_a_page("It is on record. To correct it, give --supersedes A.") == "It is on record."
    assert on_a_page("Reduce it; `hvcheck explain` shows how.") == "Reduce it."
    assert on_a_page("Unclear: give --for ID.", {"--for": "Item"}) == "Unclear: fill in “Item”."


def test_any_record_comes_back_from_its_form_as_it_was(visit):
    user = visit(FACTORY_BAY)
    kinds = {type(record): record for record in user.workspace.snapshot().binder.lab}
    for record in kinds.values():
        form = user.get(f"/papers/correction?subject={quote(name_of(record))}")
        assert "Nothing has been changed" in user.press(form, "preview", WHY).text, record.source
