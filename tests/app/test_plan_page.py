"""The plan in the application: work is booked, sent away and entered from its timeline."""

from datetime import date
from urllib.parse import urlencode

import pytest
from icalendar import Calendar

from compliance.records.loading import load_laboratory
from tests.app.visitor import FOR_PROGRAMMERS, files_in
from tests.forms.papers import rows
from tests.planning.records import sound_lab

CHECK = "/plan/activity?" + urlencode({"id": "SYS/ac/performance_check/2"})


@pytest.fixture
def folder(tmp_path):
    (folder := tmp_path / "lab").mkdir()
    lab = sound_lab()
    lab.calibrator("METER", "2026-06-15", "1 year")
    (folder / "lab.yaml").write_text(lab.text, encoding="utf-8")
    return folder


@pytest.fixture
def user(visit, folder):
    return visit(folder)


def press(user, url, action, **texts):
    page = user.get(url) if isinstance(url, str) else url
    return user.press(page, action, texts)


def test_work_is_booked_moved_and_given_up(user):
    assert user.get("/plan").link("Performance check of SYS on 2027-08-31, Planned")
    assert "SYS on 2027-08-02, Booked" in press(user, CHECK, "book", day="2027-08-02").text
    late = press(user, CHECK, "book", day="2027-10-01").text
    assert "It is booked after its deadline of 2027-09-14." in late
    assert "SYS on 2027-08-31, Planned" in press(user, CHECK, "give-up").text
    assert "SYS on 2027-08-02, Booked" in press(user, CHECK, "book", day="2027-08-02").text


@pytest.mark.parametrize("day", ["", "soon", "2026-12-01", "9999-01-01"])
def test_a_day_that_cannot_be_meant_is_refused_at_its_field(user, folder, day):
    before, page = files_in(folder), press(user, CHECK, "book", day=day)
    assert (page.status, bool(page.error_at("day")), files_in(folder)) == (422, True, before)


def test_a_booking_over_one_that_a_colleague_has_made_is_refused(user):
    stale = user.get(CHECK)
    press(user, CHECK, "book", day="2027-08-02")
    page = press(user, stale, "book", day="2027-08-09")
    assert (page.status, "Booked for 2027-08-02" in page.text) == (409, True)


def test_equipment_is_sent_is_put_off_and_returns(user):
    url = user.get("/plan").link("Calibration of METER")
    assert "METER on 2027-02-01, Away" in press(user, url, "sent", back_by="2027-02-01").text
    for day in ("2027-03-01", "2027-01-15"):
        assert f"METER on {day}, Away" in press(user, url, "expected", back_by=day).text
    page = press(user, url, "returned", back="2026-12-19")
    assert "Nothing is away" in page.text
    assert "component-certificate" in user.get(url).link("Enter the certificate")


def test_a_retired_item_leaves_the_plan(user):
    page = press(user, "/plan/away?subject=METER", "retire", retired="2026-12-19")
    assert "Calibration of METER" not in page.text


def test_work_comes_before_a_block_until_that_is_lifted(user):
    page = press(user, "/plan/block", "block", first="2027-08-16", last="2027-09-30", reason="<b>")
    assert "This moves the performance check of SYS to 2027-08-13." in page.text
    assert "· <b>" in page.text
    form = user.get("/plan/block").forms[-2]
    assert "SYS on 2027-08-31" in user.post(form[0], {**form[1], "_do": "free"}).text


def test_an_activity_is_opened_as_its_form(user, folder):
    url = user.get(CHECK).link("Enter the result")
    texts = {"date": "2026-12-19", "conditions.temperature": "21", "comparison.reading": "301"}
    assert user.press(user.get(url), "preview", texts).error_at("comparison.other_reading")
    slip = user.press(user.get(url), "preview", texts | {"comparison.other_reading": "330"})
    assert "Look at the figures again" in slip.text
    assert "Saved." in user.enter(url, texts | {"comparison.other_reading": "300"}).text
    comparison = load_laboratory(folder).performance_checks["SYS"][-1].comparison
    assert (comparison.against, comparison.other_reading) == ("REF", 300e3)
    assert user.get(url).status == 404


def test_a_performance_test_is_entered_with_a_level_more_than_was_planned(visit, folder):
    user = visit(folder, fixed_day=date(2028, 9, 1))
    page = user.get(user.get("/plan").link("Performance test of SYS"))
    texts = {"date": "2028-09-01", "conditions.temperature": "21"}
    texts |= rows("scale_factor.levels", "scale_factor std_dev n", *[("1000", "0.5", "10")] * 7)
    texts |= {"scale_factor.levels.5.voltage": "150", "scale_factor.levels.6.voltage": "250"}
    form = user.get(page.link("Enter the result"))
    for name in form.fields:
        texts |= {name: "-"} if name.startswith("frequency_response") else {}
    assert "Saved." in user.enter(form.url, texts).text
    test = load_laboratory(folder).performance_tests["SYS"][-1]
    levels = sorted(level.voltage / 1e3 for level in test.scale_factor.levels)
    assert (test.reference, levels) == ("REF", [100, 150, 200, 250, 300, 400, 500])


def test_no_page_of_the_plan_shows_a_key(reader):
    plan = reader.get("/plan")
    urls = {url for url, _ in plan.links if url.startswith("/plan/") and "/plan." not in url}
    pages = [plan, *map(reader.get, sorted(urls))]
    forms = {url for page in pages for url, _ in page.links if url.startswith("/plan/form")}
    assert forms
    for page in (*pages, *map(reader.get, sorted(forms))):
        assert (page.status, FOR_PROGRAMMERS.findall(page.text)) == (200, []), page.url


def test_nothing_is_arranged_when_reading_only_or_on_another_day(user, visit, folder):
    before, fields = files_in(folder), {**user.get(CHECK).fields, "_do": "book"}
    assessor = visit(folder, read_only=True)
    assert "Book a day" not in assessor.get(CHECK).text + user.get(f"{CHECK}&on=2027-03-01").text
    assert assessor.post(CHECK, fields).status == 403
    assert user.post(f"{CHECK}&on=2027-03-01", fields).status == 409
    assert files_in(folder) == before


def test_a_later_calendar_updates_the_earlier_one(user):
    def check_in(content):
        events = Calendar.from_ical(content).walk("VEVENT")
        return next(each for each in events if each["summary"].startswith("SYS"))

    first = user.client.get("/plan/plan.ics").data
    press(user, CHECK, "book", day="2027-08-02")
    assert (
        check_in(user.client.get("/plan/plan.ics").data)["sequence"] > check_in(first)["sequence"]
    )
    press(user, "/plan/away?subject=SYS", "retire", retired="2027-01-04")
    update = user.post("/plan/calendar", calendar=[("plan.ics", first)])
    assert check_in(update.html)["status"] == "CANCELLED"
    assert user.post("/plan/calendar", calendar=[("plan.ics", b"no")]).status == 422


def test_a_year_is_reviewed(user):
    page = user.get("/plan/review/2026")
    assert "Review of 2026" in page.text
    assert user.client.get(page.link("Excel")).data.startswith(b"PK")
    assert user.get("/plan/review/2027").status == 404
