"""A laboratory's own equipment list becomes due dates, in whatever layout it comes."""

import json
from datetime import date, datetime

import openpyxl
import pytest
from click.testing import CliRunner

from compliance.cli.main import hvcheck
from compliance.records.loading import load_laboratory
from compliance.records.register.headings import key_of
from compliance.records.register.preview import preview_register

ON = ("--on", "2026-12-19")
LIST = """Asset no.,Description,Serial,Last cal.,Interval,Due,Cal lab
A-1,Divider,0417,2026-03-11,5 y,2031-03-11,Example Calibration
A-2,Voltmeter,-,2026-01-14,annually,2028-01-14,Example Calibration
"""


def run(*arguments):
    return CliRunner().invoke(hvcheck, list(map(str, arguments)), catch_exceptions=False)


def imported(tmp_path, text, *options):
    (tmp_path / "list.csv").write_text(text, encoding="utf-8")
    return run("import", tmp_path / "list.csv", tmp_path / "lab", *options)


def due_dates(tmp_path):
    plan = json.loads(run("plan", tmp_path / "lab", *ON, "--format", "json").stdout)
    return {each["subject"]: each["due"] for each in reversed(plan["activities"])}


@pytest.mark.parametrize(
    ("key", "headings"),
    {
        "id": "Inv.-Nr.|Prüfmittel-Nr.|N° d'inventaire|Equipment ID|Asset #|Tag|Identifiant",
        "description": "Gerätebezeichnung|Désignation|Equipment|Instrument name|Item",
        "manufacturer": "Hersteller|Fabricant|Make",
        "serial": "S/N|Serien-Nr.|N° de série|Serial number|Fabr.-Nr.",
        "last_calibration": "Letzte Kalibrierung|Date d'étalonnage|Cal. date|Calibrated on|"
        "Kalibrierdatum|Date of last calibration|Dernier étalonnage",
        "interval": "Kalibrierintervall (Monate)|Périodicité|Cal. frequency|Cycle",
        "due": "Nächste Kalibrierung|Fällig am|Prochain étalonnage|Cal due date|Échéance|Expiry",
        "issuer": "Calibrated by|Kalibrierlabor|Laboratoire d'étalonnage|Prestataire",
        "certificate": "Kalibrierschein-Nr.|N° de certificat|Cert. no.|Last certificate",
        None: "Purchase date|Year of manufacture|Remarks|Frequency range|Days until due",
    }.items(),
)
def test_the_usual_headings_are_recognised(key, headings):
    assert {h: key_of(h)[0] for h in headings.split("|")} == dict.fromkeys(headings.split("|"), key)


def test_two_commands_give_every_due_date_and_the_earlier_of_two(tmp_path):
    assert "The due date is 2028-01-14, but" in imported(tmp_path, LIST).stdout
    assert due_dates(tmp_path) == {"A-1": "2031-03-11", "A-2": "2027-01-14"}
    for suffix in ("html", "xlsx", "ics", "csv"):
        written = tmp_path / f"plan.{suffix}"
        result = run("plan", tmp_path / "lab", *ON, "-o", written, "--sheets", tmp_path / "sheets")
        assert result.exit_code == 0, result.output


def test_importing_again_adds_only_what_changed(tmp_path):
    imported(tmp_path, LIST)
    imported(tmp_path, LIST)
    assert len(load_laboratory(tmp_path / "lab").records.register_entries) == 2
    imported(tmp_path, LIST.replace("2026-01-14", "2027-01-14"))
    assert due_dates(tmp_path)["A-2"] == "2028-01-14"
    imported(tmp_path, LIST)
    assert due_dates(tmp_path)["A-2"] == "2027-01-14"
    assert len(load_laboratory(tmp_path / "lab").records.register_entries) == 4


def test_a_component_takes_its_nameplate_from_the_register_but_no_calibration(tmp_path):
    imported(tmp_path, LIST)
    (tmp_path / "lab" / "more.yaml").write_text(
        "components: [{id: A-1, kind: calibrator}]", encoding="utf-8"
    )
    lab = load_laboratory(tmp_path / "lab")
    assert lab.components["A-1"].serial == "0417"
    assert not lab.equipment_calibrations


def test_a_german_list_with_titles_totals_and_repeated_ids():
    text = """Prüfmittelliste;;;;;
;;;;;
Nr.;Bezeichnung;Inv.-Nr.;Seriennummer;Intervall [Monate];Letzte Kalibrierung;Fällig
Halle 1;;;;;
1;Teiler;P1;11;24;03.04.25;04/2027
2;Teiler;P1;11;24;03.04.23;
3;Kabel;P1;12;12;5. März 2026;
4;Brücke;;77;6;46023;
Summe;4;;;;
"""
    preview = preview_register(text.encode("cp1252"), "liste.csv")
    assert {entry.item: entry.next_due for entry in preview.entries} == {
        "P1": date(2027, 4, 3),
        "P1 (2)": date(2027, 3, 5),
        "SN 77": date(2026, 7, 1),
    }
    assert sorted(problem.source.line for problem in preview.left) == [4, 6, 9]


def test_several_sheets_with_headings_on_two_rows(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Read me first"])
    for name, item in (("Bay 1", 1001), ("Bay 2", 1002)):
        sheet = book.create_sheet(name)
        sheet.append(["Equipment of the bay"])
        sheet.append(["ID", "Serial", "Calibration", None, None])
        sheet.append([None, None, "Date", "Every", "Due"])
        sheet.append([item, 178802.0, datetime(2026, 2, 20), 2, datetime(2028, 2, 20)])
        for span in ("A1:E1", "A2:A3", "B2:B3", "C2:E2"):
            sheet.merge_cells(span)
    book.save(tmp_path / "list.xlsx")
    entries = preview_register((tmp_path / "list.xlsx").read_bytes(), "list.xlsx").entries
    assert [(e.item, e.serial, e.interval_ends) for e in entries] == [
        (item, "178802", date(2028, 2, 20)) for item in ("1001", "1002")
    ]


def test_what_cannot_be_guessed_is_asked_for(tmp_path):
    text = "Kod,Nazwa,Termin\nX1,Dzielnik,03/04/2027\n"
    assert "--column" in imported(tmp_path, text).stderr
    columns = ("--column", "id=Kod", "--column", "due=C")
    assert "--dates" in imported(tmp_path, text, *columns).stderr
    assert not (tmp_path / "lab").exists()
    assert imported(tmp_path, text, *columns, "--dates", "month-first").exit_code == 0
    assert due_dates(tmp_path) == {"X1": "2027-03-04"}


def read(text):
    return preview_register(text.encode(), "list.csv", today=date(2026, 12, 19))


@pytest.mark.parametrize(
    ("text", "due"),
    [
        (
            "ID,Name,Last check,Next check,Check interval,Last cal,Next cal,Cal interval\n"
            "E1,Divider,2026-06-01,2027-06-01,1 y,2023-01-01,2028-01-01,5 y",
            "2028-01-01",
        ),
        (
            "Nr.;Gerät;Letzte DGUV Prüfung;Nächste Prüfung;Nächste Kalibrierung\n"
            "E1;Teiler;01.06.2026;01.06.2030;01.01.2027",
            "2027-01-01",
        ),
        ("ID,Name,Next service,Due\nE1,Divider,2029-06-01,2027-01-01", "2027-01-01"),
        ("ID,Name,Previous cal,Last cal,Interval\nE1,D,2020-06-01,2025-06-01,5 y", "2030-06-01"),
        ("ID,Name,Last cal,Cal frequency (per year)\nE1,D,2026-01-01,2", "2026-07-01"),
        ("ID,Name,Last cal,Frequency (Hz)\nE1,D,2026-01-01,50", "None"),
        ("Codice;Nome;Ultima taratura;Periodicità (anni)\nE1;D;03/04/2026;6", "2032-04-03"),
        ("Código;Descripción;Próxima calibración\nE1;Divisor;03/04/2027", "2027-04-03"),
        ("Nummer;Naam;Laatste kalibratie;Interval (jaar)\n1;D;03-04-2026;8", "2034-04-03"),
        ("ID,Name,Last cal,Interval\nE1,D,4th March 2026,1 Year(s)", "2027-03-04"),
        ("ID,Name,Last cal,Interval\nE1,D,20260304,1 y", "2027-03-04"),
        ("ID,Name,Last cal,Interval,Due\nE1,D,,1 y,1900-12-31", "None"),
        ("Equipment,Last cal,Interval\nTotal harmonic analyser,46023,1 y", "2027-01-01"),
        ("Equipment,Last cal,Interval\nPage printer,2026-01-01,1 y", "2027-01-01"),
    ],
)
def test_the_due_date_is_that_of_the_calibration(text, due):
    assert [str(entry.next_due) for entry in read(text).entries] == [due]


def test_only_what_is_gone_for_good_leaves_the_plan():
    stays = "not retired|Out of service for calibration|to be scrapped|nicht ausgemustert"
    for statuses, is_retired in ((stays, False), ("Scrapped 2024|out of service|inactive", True)):
        for status in statuses.split("|"):
            assert read(f"ID,Name,Status\nE1,D,{status}").entries[0].retired is is_retired, status


def test_two_calibrations_of_one_item_both_fall_due():
    text = "ID,Name,Serial,Due\nA1,Divider LI,1,2031-01-01\nA1,Divider AC,1,2027-01-01"
    assert [entry.due.year for entry in read(text).entries] == [2031, 2027]


def test_a_second_list_on_a_sheet_has_its_own_columns():
    text = "ID,Name,Due\nA1,Divider,2027-01-01\n\nDue,Name,ID\n2028-01-01,Meter,B1"
    assert {entry.item: entry.due.year for entry in read(text).entries} == {"A1": 2027, "B1": 2028}


def test_a_calibration_that_is_still_to_come_is_pointed_out():
    (remark,) = read("ID,Name,Last cal,Interval\nE1,D,2062-01-01,1 y").remarks
    assert "2062-01-01, is still to come" in remark.cause


def test_a_list_without_a_column_erases_nothing_but_an_outdated_due_date(tmp_path):
    imported(tmp_path, LIST)
    imported(tmp_path, "Asset no.,Description,Location\nA-1,Divider,Bay 2")
    imported(tmp_path, "Asset no.,Description,Last cal.\nA-2,Voltmeter,2027-12-01")
    register = load_laboratory(tmp_path / "lab").corrected().register
    assert (register["A-1"].next_due, register["A-1"].location) == (date(2031, 3, 11), "Bay 2")
    assert register["A-2"].next_due == date(2028, 12, 1)
