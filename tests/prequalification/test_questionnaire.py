"""The order's form and its questionnaire, filled in as in a spreadsheet program."""

import io
from datetime import date

import pytest
from openpyxl import load_workbook

import compliance
from compliance.forms.model import Field
from compliance.prequalification.order_form import order_file, read_order, texts_of
from compliance.prequalification.questionnaire.questions import question_sheets
from compliance.records.meaning import meaning_of
from compliance.records.problems import InputError
from compliance.records.sections.record import VoltageType
from compliance.reports.questionnaire_sheets import order_xlsx, questionnaire_xlsx
from tests.places import SUPPLIERS, TODAY
from tests.prequalification.answers import ALDER, ALDER_CERTIFICATES, FACTORY_BAY, ORDER, fill, rows
from tests.prequalification.needs import NOT_QUALIFIED, ON_CONDITIONS, QUALIFIED, said

REQUIREMENTS = SUPPLIERS / "requirements.yaml"
EVERY_TYPE = ORDER | {
    **rows("dc", "levels", ("200",)),
    **rows("ripple", "levels frequency", ("5", "50 to 100")),
    **rows("front_chopped", "levels epoch", ("650", "0.5 to 2")),
    **rows("switching", "levels epoch t2_max", ("850", "200 to 300", "4000")),
}


@pytest.fixture(scope="module")
def blank():
    return questionnaire_xlsx(read_order(REQUIREMENTS))


@pytest.fixture
def answer(blank, tmp_path):
    def assessed(texts, order=REQUIREMENTS, on=TODAY):
        assessed.cells = fill(io.BytesIO(blank), texts, tmp_path / "answer.xlsx")
        return compliance.assess(tmp_path / "answer.xlsx", order, on)

    return assessed


@pytest.fixture
def stated(tmp_path):
    def path_of(texts):
        (path := tmp_path / "order.yaml").write_text(order_file(texts), encoding="utf-8")
        return path

    return path_of


def words_in(sheet):
    return " ".join(str(cell) for row in sheet.values for cell in row[:6] if cell)


def test_it_has_six_sheets_and_asks_only_what_the_order_raises(blank):
    book = load_workbook(io.BytesIO(blank))
    assert book.sheetnames[:3] == ["Order", "Your certificates", "Last check"]
    assert len(book.sheetnames) <= 6
    assert "145 kV power transformers" in words_in(book["Order"])
    assert "Documents to send" in words_in(book["Order"])
    words = " ".join(map(words_in, book)).casefold()
    assert not [kind for kind in ("switching", "direct voltage", "chopp", "_") if kind in words]


def test_each_question_has_an_example(stated):
    sheets = question_sheets(read_order(stated(EVERY_TYPE)))
    lines = [line for sheet in sheets for part in sheet.parts for line in part.lines]
    assert [f.label for f in lines if isinstance(f, Field) and "Example: " not in f.hint] == []


def test_it_gives_the_figures_of_the_same_records_in_a_file(answer):
    def figures(supplier):
        return [m.offered for need in supplier.needs for m in need.offers[0].margins]

    supplier = answer(ALDER)
    assert (supplier.supplier, supplier.outcome) == ("Alder Transformers", QUALIFIED)
    original = compliance.assess(SUPPLIERS / "alder", REQUIREMENTS, TODAY)
    assert figures(supplier) == pytest.approx(figures(original))


def test_a_factorys_binder_answers_it_with_at_most_120_values(answer, stated):
    assert sum(len(text.split(";")) for text in FACTORY_BAY.values()) <= 120
    order = stated(ORDER | {"accreditation_required": "no"})
    supplier = answer(FACTORY_BAY, order, date(2026, 12, 19))
    assert [need.lacks_only_evidence for need in supplier.needs] == [True, True, False]
    assert supplier.lacks_only_evidence


def test_a_supplier_that_says_it_is_not_accredited_lacks_no_mere_evidence(answer):
    assert not answer(FACTORY_BAY).lacks_only_evidence


@pytest.mark.parametrize("emptied", ["lightning_certificate.date", "ac_check.divider.uncertainty"])
def test_an_empty_cell_makes_nothing_overdue(answer, stated, emptied):
    order = stated(ORDER | {"accreditation_required": "no"})
    assert answer(FACTORY_BAY | {emptied: ""}, order).lacks_only_evidence


@pytest.mark.parametrize(
    "emptied",
    [
        ["ac_certificate.date"],
        ["ac_system.ranges.0.span", "ac_certificate.ac.calibrated_range"],
        ["losses.circuit"],
        ["losses_power_meter.date"],
        ["lightning_certificate.lightning.times.0.calibrated_at"],
        ["losses_voltage_transformer.voltage_transformer.ratio"],
        ["laboratory_1.losses"],
    ],
)
def test_an_empty_cell_is_asked_for_by_its_place(answer, emptied):
    supplier = answer(ALDER | dict.fromkeys(emptied, ""))
    assert supplier.lacks_only_evidence
    assert (
        said(supplier, "shortfall", "is empty").source.sheet
        == answer.cells[emptied[0]].split("!")[0]
    )


@pytest.mark.parametrize(
    "emptied",
    [
        "lightning_system.lightning.epoch",
        "laboratory_1.ac.up_to",
        "laboratory_1.subject",
        "supplier.lightning.up_to",
        "losses_current_transformer.test_interval",
    ],
)
def test_an_empty_cell_is_never_read_as_too_little(answer, emptied):
    assert answer(ALDER | {emptied: ""}).lacks_only_evidence


@pytest.mark.parametrize(
    ("texts", "lacks"),
    [
        ({"laboratory_1.from": ""}, True),
        ({"laboratory_1.first": ""}, True),
        ({"lightning_earlier.date": ""}, True),
        ({"lightning_earlier.lightning.value": ""}, True),
        ({"lightning_earlier.lightning.uncertainty": ""}, True),
        # The issuer was not accredited then; the certificates differ; there is none.
        ({"laboratory_1.first": "2022-01-01"}, False),
        ({"laboratory_1.first": "", "lightning_earlier.lightning.value": "2370"}, False),
        ({name: "" for name in FACTORY_BAY if name.startswith("lightning_earlier")}, False),
    ],
)
def test_a_stand_in_for_an_unproven_drift_is_no_miss(answer, stated, texts, lacks):
    order = stated(ORDER | {"accreditation_required": "no"})
    need = answer(FACTORY_BAY | texts, order, date(2026, 12, 19)).needs[1]
    assert (need.outcome, need.lacks_only_evidence) == (NOT_QUALIFIED, lacks)
    assert need.offers[0].uncertainty.is_missed is not lacks
    assert not lacks or said(need, "shortfall", "drift is not shown").is_lack


@pytest.mark.parametrize(
    ("first", "outcome", "lacks"),
    [
        ("", NOT_QUALIFIED, True),
        ("2015-01-01", ON_CONDITIONS, False),
        ("2026-11-01", NOT_QUALIFIED, False),
    ],
)
def test_a_certificate_from_before_a_renewal_is_only_unproven(answer, first, outcome, lacks):
    supplier = answer(ALDER | {"laboratory_1.from": "2026-11-01", "laboratory_1.first": first})
    assert (supplier.outcome, supplier.lacks_only_evidence) == (outcome, lacks)


def test_a_check_that_is_left_empty_is_not_overdue_but_a_failed_one_fails(answer):
    old = ALDER | {"ac_certificate.date": "2025-09-14"}
    assert answer(old).lacks_only_evidence
    check = {
        "ac_check.date": "2026-11-02",
        "ac_check.comparison.against": "sphere gap",
        "ac_check.comparison.reading": "320",
        "ac_check.comparison.other_reading": "300",
        "ac_check.document": "C-1",
    }
    supplier = answer(old | check)
    assert (supplier.outcome, supplier.lacks_only_evidence) == (NOT_QUALIFIED, False)


def test_a_range_that_is_too_small_is_a_miss(answer):
    texts = {"ac_system.ranges.0.span": "40 to 250"}
    assert not answer(ALDER_CERTIFICATES | texts).lacks_only_evidence


def test_every_unusable_text_is_told_with_its_cell(answer):
    wrong = {"ac_certificate.ac.uncertainty": "small", "lightning_divider_type.date": "spring"}
    with pytest.raises(InputError) as error:
        answer(ALDER | wrong)
    places = {str(problem.source) for problem in error.value.problems}
    assert places == {f"answer.xlsx:{answer.cells[name]}" for name in wrong}


def test_it_is_found_in_a_folder_with_its_scans(answer, tmp_path):
    answer(ALDER)
    (tmp_path / "certificate.pdf").write_bytes(b"%PDF-1.4")
    assert compliance.assess(tmp_path, REQUIREMENTS, TODAY).outcome == QUALIFIED


def test_every_type_of_voltage_can_be_answered(stated, tmp_path):
    order = stated(EVERY_TYPE)
    texts = {"laboratory_1.subject": "Institute", "laboratory_1.role": "nmi", "laboratory_1.k": "2"}
    for kind in VoltageType:
        texts |= {f"{kind}_certificate.date": "2026-09-14", f"{kind}_certificate.{kind}.value": "9"}
        texts[f"{kind}_certificate.{kind}.calibrated_range"] = "1 to 1000"
        texts[f"{kind}_system.components.1.serial"] = "the same recorder"
    fill(io.BytesIO(questionnaire_xlsx(read_order(order))), texts, tmp_path / "answer.xlsx")
    supplier = compliance.assess(tmp_path / "answer.xlsx", order, TODAY)
    assert [need.lacks_only_evidence for need in supplier.needs] == [True] * 6 + [False]
    assert len(supplier.assessment.lab.components) == 7


def test_the_order_is_the_same_on_a_page_on_a_worksheet_and_when_changed(stated, tmp_path):
    order = read_order(stated(EVERY_TYPE))
    lightning = next(need for need in order.voltages if need.id == "lightning")
    assert (lightning.levels, lightning.uncertainty) == ((325e3, 650e3), 0.02)
    assert (order.losses[0].voltage, order.losses[0].current) == (18e3, 250)
    fill(io.BytesIO(order_xlsx()), EVERY_TYPE, tmp_path / "order.xlsx")
    assert meaning_of(read_order(tmp_path / "order.xlsx")) == meaning_of(order)
    assert meaning_of(read_order(stated(texts_of(order)))) == meaning_of(order)
