"""The page in headless Chromium."""

import pytest

from tests.files import changed
from tests.places import ON
from tests.programs import program

SCRIPT = "</script><script>document.title='run'</script><img src=x onerror=console.error(1)>"


@pytest.fixture(scope="module")
def browser():
    path = program("chromium", "chromium-browser", "google-chrome")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path)


@pytest.fixture(scope="module")
def report(run, tmp_path_factory):
    folder = tmp_path_factory.mktemp("page")
    old = "Alternating voltage measuring system of bay 1"
    lab = changed(folder, ("systems/ac-500.yaml", old, f'"{SCRIPT}"'))
    path = folder / "report.html"
    assert run("report", lab, *ON, "-o", path).exit_code == 1
    return path.as_uri()


@pytest.fixture
def page(browser, report):
    """Whatever a test does, the page may ask for nothing and complain of nothing."""
    page = browser.new_page(viewport={"width": 1280, "height": 720})
    requests, complaints = [], []
    page.on("request", lambda request: requests.append(request.url))
    page.on("console", lambda message: complaints.append(message.text))
    page.on("pageerror", complaints.append)
    page.goto(report)
    yield page
    page.close()
    assert (requests, complaints) == ([report], [])


def listed(page):
    return page.locator("#results .finding:visible").all_inner_texts()


def test_the_first_screen_shows_the_verdict_and_every_failure(page):
    assert "Does not conform" in page.inner_text("header")
    assert page.locator("#action .finding.fail").count() == 3
    for words in ("had ended on 2026-03-31", "voids the scale factor", "LINK-IMP changed"):
        box = page.get_by_text(words).first.bounding_box()
        assert box["y"] + box["height"] < 720


def test_findings_are_filtered_by_status_system_and_words(page):
    page.select_option("#status", "Fail")
    assert len(listed(page)) == 3
    assert page.locator("main").is_hidden()
    page.select_option("#subject", "IMP-800")
    assert len(listed(page)) == 2
    page.fill("#search", "link-imp 8.5.2")
    [only] = listed(page)
    assert "+1.4 %" in only
    page.fill("#search", "no such words")
    assert listed(page) == []
    assert page.inner_text("#count").startswith("0 of ")
    page.click("text=Back to the report")
    assert page.locator("main").is_visible()
    assert page.input_value("#search") == ""


def test_a_long_result_comes_in_batches_with_the_gravest_first(page):
    page.fill("#search", ".yaml")
    total = page.locator("main .finding[id]").count()
    assert "Fail" in listed(page)[0]
    assert len(listed(page)) < total
    page.click("#more")
    assert len(listed(page)) == total


def test_every_link_has_one_target_on_the_page(page):
    links = page.eval_on_selector_all("a", "all => all.map(a => a.getAttribute('href'))")
    targets = page.eval_on_selector_all("[id]", "all => all.map(e => '#' + e.id)")
    assert len(links) > 100
    assert set(links) <= set(targets)
    assert len(set(targets)) == len(targets)


def test_a_cell_of_the_matrix_leads_to_its_finding(page):
    page.click(".matrix a.missing")
    target = page.locator(".finding:target")
    assert "no wet withstand" in target.inner_text()
    assert 0 < target.bounding_box()["y"] < 720


def test_a_result_leads_to_its_place_in_the_record(page):
    page.fill("#search", "accreditation ended")
    page.click("#results .finding a")
    assert "Example calibration service" in page.inner_text("#record-DC-400 .finding:target")
    assert page.locator(".finding:target").is_visible()


def test_a_script_in_a_description_is_shown_and_not_run(page):
    assert page.inner_text("#record-AC-500 > summary .about") == SCRIPT
    assert page.title().startswith("Audit report")


def test_a_phone_does_not_scroll_sideways(page):
    page.set_viewport_size({"width": 360, "height": 740})
    page.eval_on_selector_all("details", "all => all.forEach(fold => fold.open = true)")
    assert page.evaluate("document.documentElement.scrollWidth") == 360


def test_print_holds_the_whole_report_even_while_it_is_filtered(page):
    page.select_option("#status", "Pass")
    page.emulate_media(media="print")
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    assert page.locator("#record-IMP-800 .finding.fail").last.is_visible()
    assert page.locator(".signatures").is_visible()
    assert page.locator("#results").is_hidden()
