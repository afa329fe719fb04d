"""A loss measurement in the application, from its readings to its statement."""

import pytest

from tests.app.visitor import FOR_PROGRAMMERS, files_in
from tests.forms.papers import ANALYSER_TABLE, LOAD_LOSS, LOSS_READINGS

FORM = "/papers/loss-measurement"
TABLE = ("run.csv", ANALYSER_TABLE.encode())


@pytest.mark.parametrize(("texts", "files"), [(LOSS_READINGS, []), ({}, [TABLE])])
def test_the_statement_is_previewed_and_then_offered(user, bay, texts, files):
    before = files_in(bay)
    preview = user.press(user.get(FORM), "preview", LOAD_LOSS | texts, files=files)
    assert "Load loss at 75 °C" in preview.text
    assert (FOR_PROGRAMMERS.findall(preview.text), files_in(bay)) == ([], before)
    page = user.press(preview, "save")
    assert "L-25-0917" in page.text
    assert "Load loss at 75 °C" in user.client.get(page.link("Web page")).text
    assert user.client.get(page.link("Excel")).data.startswith(b"PK")


@pytest.mark.parametrize(
    ("texts", "files", "words"),
    [
        (LOSS_READINGS, [TABLE], "given twice"),
        ({}, [TABLE, ("other.csv", b"U")], "one file of readings"),
        ({}, [("run.csv", b"a,b\n1,2\n")], "run.csv"),
    ],
)
def test_readings_that_cannot_be_used_are_named(user, texts, files, words):
    page = user.press(user.get(FORM), "preview", LOAD_LOSS | texts, files=files)
    faults = page.html.partition('class="faults"')[2].partition("</ul>")[0]
    assert (page.status, words in faults, "uploads" in faults) == (422, True, False)


def test_without_a_loss_system_the_form_leads_to_one(visit, tmp_path):
    assert "loss-system" in visit(tmp_path / "new").get(FORM).link("Enter it from")


def test_only_a_measurement_has_a_statement(user):
    assert user.get("/losses/statement?id=HV-020").status == 404
