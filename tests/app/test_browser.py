"""The application in headless Chromium."""

import json
import logging
import threading

import pytest
from waitress import create_server

from compliance.app.application import create_app
from compliance.app.workspace import Workspace
from compliance.records.loading import load_laboratory
from tests.app.register import register_xlsx
from tests.app.visitor import CHECK, DAY, FOR_PROGRAMMERS, check_of
from tests.forms.papers import PAPERS
from tests.places import FACTORY_BAY, TRACES_LAB
from tests.prequalification.answers import ALDER_CERTIFICATES, ALDER_REPORTS, ORDER, fill
from tests.programs import program, saved_by_libreoffice

TABLET = {"width": 768, "height": 1024}
LINKS = {
    "accreditation": "Accreditation of",
    "certificate": "certificate of a measuring system",
    "component-certificate": "certificate of a component",
    "test-report": "test report",
    "data-sheet": "Data sheet",
    "check": "Performance check",
    "loss-system": "Loss measuring system",
}
TYPES = {"IMPULSE": ["Lightning impulse", "Switching impulse"], "AC": ["Alternating voltage"]}
# Types into each field as the page's own pasting does, adding the rows that it needs.
TYPE_IN = """texts => {
    for (const [name, text] of Object.entries(texts)) fill(controlNamed(name), text);
    changed();
}"""


@pytest.fixture(scope="module")
def browser():
    path = program("chromium", "chromium-browser", "google-chrome")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path)


@pytest.fixture
def opened(browser, tmp_path):
    """Opens a folder. Whatever a test does, no script may fail or break the policy."""
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    workspace = Workspace(tmp_path / "scratch", fixed_day=DAY)
    server = create_server(create_app(workspace), host="127.0.0.1", port=0)
    threading.Thread(target=server.run, daemon=True).start()
    home, complaints = f"http://127.0.0.1:{server.effective_port}", []
    context = browser.new_context(base_url=home, permissions=["clipboard-read", "clipboard-write"])
    page = context.new_page()
    page.on("pageerror", complaints.append)
    page.on("console", lambda note: "Security Policy" in note.text and complaints.append(note.text))

    def open_folder(folder):
        workspace.open(folder)
        page.goto(f"/?token={workspace.token}")
        return page

    yield open_folder
    context.close()
    server.task_dispatcher.shutdown()
    assert complaints == []


def follow(page, selector):
    """Clicks, and reads the page that comes."""
    with page.expect_navigation():
        page.click(selector)
    text = page.inner_text("body")
    assert not FOR_PROGRAMMERS.findall(text), page.url
    return text


def begin_paper(page, kind, subject):
    if kind == "certificate" and subject not in TYPES:
        kind = "component-certificate"
    follow(page, f".kinds a:has-text('{LINKS[kind]}')")
    if page.locator(own := f".kinds a:has(b:text-is('{subject}'))").count():
        follow(page, own)
    elif page.locator("#subject").count():
        page.fill("#subject", subject)
        follow(page, "text=Continue")


def build_system(page, name, texts):
    follow(page, "a:text-is('Build a system')")
    page.get_by_label("Short name").fill(name)
    parts = [text for field, text in texts.items() if field.endswith(".id")]
    for words in (*parts, *TYPES[name]):
        page.get_by_label(words).check()
    follow(page, "text=Continue")
    picked = ("laboratory", ".id", ".kind", ".manufacturer", ".serial", ".voltage_type")
    return {field: text for field, text in texts.items() if not field.endswith(picked)}


def test_the_journey_from_an_empty_folder_to_the_pdf(opened, run, tmp_path):
    pytest.importorskip("typst")
    page = opened(folder := tmp_path / "our bay")
    page.get_by_label("Name of the laboratory").fill("Test bay 2 (invented)")
    follow(page, "button:text-is('Start')")
    (register := tmp_path / "register.xlsx").write_bytes(register_xlsx())
    with page.expect_navigation():
        page.set_input_files("[type=file]", register)
    follow(page, "text=Take in 10 items")  # The one click between the drop and the due dates.
    assert "HV-030" in (first := page.inner_text("tbody tr"))
    assert "2027-01-14" in first
    page.get_by_role("button", name="Item").click()
    page.get_by_label("Search the equipment").fill("divider kV")
    assert page.locator("tbody th:visible").all_inner_texts() == ["HV-001", "HV-010"]

    follow(page, "nav >> text=Add a paper")
    for kind, subject, texts in PAPERS:
        if kind == "system":
            texts = build_system(page, subject, texts)
        else:
            begin_paper(page, kind, subject)
        page.evaluate(TYPE_IN, texts)
        assert "to put right" not in follow(page, "text=Preview the verdict"), subject
        assert "Saved" in follow(page, "[value=save]")

    assert "System does not conform" in follow(page, "nav >> text=Equipment")
    follow(page, "nav >> text=Today")
    shown = {
        line.split("\n")[0]: line.split("\n")[-1].lower().replace(" ", "_")
        for line in page.locator(".subjects .line").all_inner_texts()
    }
    assert shown == {"IMPULSE": "does_not_conform", "AC": "incomplete", "HV-020": "conforms"}
    for records in (folder, FACTORY_BAY):
        checked = json.loads(run("check", records, "--on", DAY, "--format", "json").stdout)
        assert {s["id"]: s["verdict"] for s in (*checked["systems"], *checked["losses"])} == shown
    follow(page, "nav >> text=Reports")
    with page.expect_download(timeout=120_000) as download:
        page.click("text=PDF")
    assert download.value.suggested_filename == "Audit-report-2026-12-19.pdf"
    assert download.value.path().read_bytes().startswith(b"%PDF")


def test_the_round_trip_of_a_questionnaire(opened, bay, tmp_path):
    def drop_in(workbook):
        with page.expect_navigation(timeout=120_000):
            page.set_input_files("[name=answers]", workbook)
        return page.inner_text("main")

    page = opened(bay)
    follow(page, "nav >> text=Suppliers")
    follow(page, "a:has-text('State an order')")
    page.evaluate(TYPE_IN, ORDER)
    follow(page, "text=Save the order")
    with page.expect_download() as download:
        page.click("text=Questionnaire to send")
    download.value.save_as(blank := tmp_path / "questionnaire.xlsx")

    fill(blank, ALDER_CERTIFICATES, tmp_path / "first.xlsx")
    first = saved_by_libreoffice(tmp_path / "first.xlsx", tmp_path)
    assert "1 with evidence lacking" in drop_in(first)
    assert "Ask the manufacturer of LI-divider" in follow(page, "a:text-is('Letter')")
    follow(page, "text=Back to the order")

    fill(first, ALDER_REPORTS, tmp_path / "second.xlsx")
    text = drop_in(saved_by_libreoffice(tmp_path / "second.xlsx", tmp_path))
    assert "1 qualified" in text
    assert "0 still open and 0 new" in text


def tab_to(page, selector):
    for _ in range(120):
        page.keyboard.press("Tab")
        if page.locator(selector).first.evaluate("each => each === document.activeElement"):
            return
    pytest.fail(f"The Tab key does not reach {selector}.")


def enter_on(page, selector):
    tab_to(page, selector)
    with page.expect_navigation():
        page.keyboard.press("Enter")


def test_a_slip_is_caught_in_the_preview_and_corrected_by_keyboard_alone(opened, bay):
    page = opened(bay)
    page.set_viewport_size(TABLET)
    enter_on(page, "nav >> text=Add a paper")
    enter_on(page, ".kinds a:has-text('Performance check')")
    enter_on(page, ".kinds a:has(b:text-is('AC'))")
    for name, text in check_of("6910").items():
        tab_to(page, f"[name='{name}']")
        page.keyboard.type(text)
    with page.expect_navigation():
        page.keyboard.press("Enter")
    assert "Look at the figures again" in (preview := page.inner_text("#outcome:focus"))
    assert "+15 %" in preview
    assert not (bay / "recorded").exists()

    enter_on(page, "text=Save it as it is")
    assert "Does not conform" in page.inner_text(".done")
    enter_on(page, "nav >> text=Records")
    enter_on(page, "tbody a")
    enter_on(page, "a:has-text('Correct')")
    found = "record.components.values.0.scale_factor"
    for name, text in {"reason": "A slip", "by": "Test engineer", found: "6010"}.items():
        tab_to(page, f"[name='{name}']")
        page.keyboard.type(text)
    with page.expect_navigation():
        page.keyboard.press("Enter")
    enter_on(page, "[value=save]")
    assert "Incomplete" in page.inner_text(".done")
    assert (page.inner_text("del"), page.inner_text("ins")) == ("6910", "6010")


def test_rows_are_pasted_from_excel_and_outlast_a_reload(opened, bay):
    page = opened(bay)
    page.goto("/papers/accreditation?subject=Second+laboratory")
    page.get_by_label("Accreditation number").fill("K-9")
    rows = ["Quantity\tUp to", *(f"Direct voltage\t{100 * n}\t0.5" for n in range(1, 6))]
    page.evaluate("text => navigator.clipboard.writeText(text)", "\r\n".join(rows) + "\r\n")
    page.focus("[name='scope.0.what']")
    page.keyboard.press("Control+V")
    page.reload()
    assert page.input_value("[name='scope.4.up_to']") == "500"
    assert "Valid from" in follow(page, "text=Preview the verdict")
    page.reload()
    page.get_by_label("Valid from").fill("2026-01-01")
    follow(page, "text=Preview the verdict")
    page.get_by_label("Accreditation body").fill("A body")
    assert page.locator("[value=save]").is_hidden()
    follow(page, "text=Preview the verdict")
    follow(page, "[value=save]")
    accreditation = load_laboratory(bay).organisations["Second-laboratory"].accreditation
    assert [line.up_to for line in accreditation.scope] == [1e5, 2e5, 3e5, 4e5, 5e5]
    assert accreditation.number == "K-9"
    assert page.evaluate("Object.keys(localStorage)") == []


def test_each_page_fits_a_tablet_and_has_no_serious_finding_of_axe(opened, bay, tmp_path):
    from axe_playwright_python.sync_playwright import Axe

    page, axe, faults = opened(bay), Axe(), []
    page.set_viewport_size(TABLET)

    def inspect():
        assert page.evaluate("document.documentElement.scrollWidth") <= TABLET["width"], page.url
        faults.extend(
            (page.url, each["id"], each["nodes"][0]["html"])
            for each in axe.run(page).response["violations"]
            if each["impact"] in ("serious", "critical")
        )

    for url in (
        *("/", "/start", "/systems", "/systems/new", "/system?id=AC", "/equipment", "/labels"),
        *("/derivation?id=AC&rule=uncertainty", "/records", "/record?at=lab.yaml:12", "/changes"),
        *("/plan/activity?id=HV-030/calibration/2", "/plan/block", "/papers/loss-measurement"),
        *("/papers", "/papers/check", "/plan", "/suppliers", "/reports", CHECK),
        "/suppliers/form",
    ):
        assert page.goto(url).ok
        inspect()
    page.goto(CHECK)
    with page.expect_navigation():
        page.set_input_files("[type=file]", TRACES_LAB / "traces" / "step-fast.csv")
    for texts in (check_of("many"), check_of("6910")):
        page.evaluate(TYPE_IN, texts)
        follow(page, "text=Preview the verdict")
        inspect()
    page.goto("/equipment")
    (register := tmp_path / "register.xlsx").write_bytes(register_xlsx())
    with page.expect_navigation():
        page.set_input_files("[type=file]", register)
    inspect()
    page.goto("/suppliers")
    follow(page, "text=See an invented example")
    inspect()
    assert faults == []
