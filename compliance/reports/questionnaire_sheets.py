"""Draws the order's form, and the questionnaire for an order, as workbooks."""

from collections.abc import Iterator
from datetime import date

from compliance.forms.worksheet import PAPER
from compliance.metrology.quantities import percent
from compliance.prequalification.order_form import ORDER
from compliance.prequalification.questionnaire.blocks import QUESTIONNAIRE
from compliance.prequalification.questionnaire.questions import (
    question_sheets,
    supplier_part,
    voltage_types,
)
from compliance.records.requirements import Need, Requirements, VoltageNeed
from compliance.reports.documents.qualification_words import need_words
from compliance.reports.form_sheet import FormSheet, form_xlsx
from compliance.wording import listed, sentence

_MUTED = "#52606D"
_HOW = (
    "Copy what your papers say, and leave empty what they do not say: we will ask for what is "
    "lacking. Yellow cells are those that we need most. A number has the unit of its label unless "
    "you write another."
)


def order_xlsx() -> bytes:
    advice = (
        "Fill in the order, and a row for each test. A number has the unit of its label unless you "
        "write another. Rows may be inserted into a table. "
        "Then run: hvcheck init questionnaire.xlsx --for THIS-FILE"
    )
    return form_xlsx(ORDER, advice)


def need_in_full(need: Need) -> str:
    """The test with its limits, as a supplier is told it."""
    words = [need_words(need)]
    if need.uncertainty:
        words.append(f"uncertainty at most {percent(need.uncertainty)}")
    if isinstance(need, VoltageNeed) and need.time_uncertainty:
        words.append(f"that of the times at most {percent(need.time_uncertainty)}")
    return " ".join(sentence(each) for each in (need.description, "; ".join(words)) if each)


def _documents(order: Requirements) -> Iterator[str]:
    if kinds := listed(kind.words for kind in voltage_types(order)):
        yield f"The last calibration certificate of your system for {kinds}, and the one before."
        yield "The sheet of each system's last check, and the certificates of its calibrators."
    if order.losses:
        yield "The certificates of your instrument transformers and power analyser."
    yield "The accreditation certificate and scope of each laboratory that issued these."
    if order.accreditation_required:
        yield "Your own accreditation certificate, with its scope."
    if kinds:
        yield "The manufacturers' test reports and data sheets of the dividers and instruments."


def questionnaire_xlsx(order: Requirements) -> bytes:
    """The workbook to send to a supplier, which `hvcheck assess` takes back."""
    mark, window = f"{PAPER}{QUESTIONNAIRE}", order.window
    page = FormSheet("Questionnaire on your measuring systems", mark, date(2000, 1, 1), "Order")
    page.heading("The order")
    if order.order:
        page.prose(order.order, "What is to be tested", bold=True)
    page.prose(f"From {window.first_day} to {window.last_day}", "Days of the tests")
    page.prose("Required" if order.accreditation_required else "Not required", "Your accreditation")
    for need in order.needs:
        page.prose(need_in_full(need), need.id)
    page.heading("Documents to send with this workbook")
    for number, words in enumerate(_documents(order), 1):
        page.prose(f"{number}. {words}")
    page.heading("How to answer")
    page.prose(f"Begin with the certificates and the last check: they decide most cases. {_HOW}")
    page.prose(
        "If you keep your records in hvcheck, export a dossier of these systems instead.",
        font_color=_MUTED,
    )
    page.lay_out([supplier_part(order)])
    for sheet in question_sheets(order):
        page.begin(sheet.title, mark, sheet.name)
        page.prose(_HOW, font_color=_MUTED)
        page.lay_out(sheet.parts)
    return page.closed()
