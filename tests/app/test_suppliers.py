"""The Suppliers page, from the order to the second answer."""

import io
import zipfile

import pytest

from tests.app.visitor import FOR_PROGRAMMERS, files_in
from tests.places import SUPPLIERS
from tests.prequalification.answers import ALDER, ALDER_CERTIFICATES, ORDER, fill


@pytest.fixture
def order(user):
    return user.press(user.get(user.get("/suppliers").link("State an order")), "save", ORDER)


def answered(user, order, texts):
    blank = user.client.get(order.link("Questionnaire to send")).data
    fill(io.BytesIO(blank), texts, book := io.BytesIO())
    return user.post(order.url, answers=[("answer.xlsx", book.getvalue())])


def test_the_round_trip_leaves_the_laboratory_as_it_was(user, order, visit, bay):
    records = user.get("/records").text
    assert "up to 18 kV and 250 A" in order.text
    first = answered(user, order, ALDER_CERTIFICATES)
    letter = user.get(first.link("Letter"))
    assert "Evidence lacking" in first.text
    assert "Ask the manufacturer of AC-divider" in letter.text
    second = answered(user, order, ALDER)
    assert "0 still open and 0 new" in second.text
    assert [FOR_PROGRAMMERS.findall(page.text) for page in (first, letter, second)] == [[]] * 3
    assert user.get("/records").text == records
    again = visit(bay)
    assert "1 qualified" in again.get(again.get("/suppliers").link("Three transformers")).text


def test_an_error_stands_at_its_field_and_nothing_is_saved(user, bay):
    before = files_in(bay)
    texts = ORDER | {"ac.0.levels": "275 kg", "lightning.0.t2_max": ""}
    page = user.press(user.get("/suppliers/form"), "save", texts)
    assert (page.status, page.fields["ac.0.levels"]) == (422, "275 kg")
    assert "kg" in page.error_at("ac.0.levels")
    assert page.error_at("lightning.0.t2_max") == "Fill this in."
    assert files_in(bay) == before


def test_a_changed_order_keeps_its_answers_and_its_earlier_version(user, order, bay):
    answered(user, order, ALDER)
    page = user.press(user.get(order.link("Change the order")), "save", {"ac.0.levels": "500"})
    assert "Its highest level is 400 kV, and the order needs 500 kV" in page.text
    assert len(list(bay.glob(".suppliers/*/order/*"))) == 2


def test_an_unreadable_answer_is_named_and_can_be_set_aside(user, order, bay):
    page = answered(user, order, ALDER | {"ac_certificate.ac.uncertainty": "a <b>small"})
    assert "sheet Your certificates, cell B" in page.text
    assert "<b>small" in page.text
    assert "cannot be read" not in user.post(order.url, {"_aside": "1"}).text
    assert len(list(bay.glob(".suppliers/*/set aside/*/answer.xlsx"))) == 1


def test_an_order_may_be_a_file(user):
    content = (SUPPLIERS / "requirements.yaml").read_bytes()
    assert "145 kV" in user.post("/suppliers", requirements=[("order.yaml", content)]).text
    page = user.post("/suppliers", requirements=[("order.yaml", b"order: x")])
    assert (page.status, "cannot be used" in page.text) == (422, True)


def test_a_reader_may_try_the_example_but_changes_no_order(order, visit, bay):
    before, reader = files_in(bay), visit(bay, read_only=True)
    assert "3 suppliers" in reader.post("/suppliers/example").text
    assert reader.post(order.url, answers=[("a.yaml", b"x")]).status == 403
    assert "gone when you quit" in reader.press(reader.get("/suppliers/form"), "save", ORDER).text
    assert files_in(bay) == before


def test_a_laboratory_exports_its_own_dossier(user):
    response = user.client.get("/suppliers/dossier.zip?system=HV-020")
    with zipfile.ZipFile(io.BytesIO(response.data)) as archive:
        text = b"".join(map(archive.read, archive.namelist())).decode()
    assert "L-25-0917" in text
    assert "K-2026-0311" not in text
