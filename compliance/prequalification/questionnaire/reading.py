"""Reads a questionnaire as it comes back."""

from collections.abc import Sequence

from compliance.forms.worksheet import MARK, PAPER, read_paper
from compliance.prequalification.dossier import EmptyCells
from compliance.prequalification.questionnaire.blocks import QUESTIONNAIRE
from compliance.prequalification.questionnaire.issuers import NamedIssuers
from compliance.prequalification.questionnaire.loss_instruments import LOSS_ID, enter_losses
from compliance.prequalification.questionnaire.papers import Papers
from compliance.prequalification.questionnaire.voltage_systems import SYSTEM_IDS, VoltageSystem
from compliance.records.files import MOST_RECORD_ELEMENTS, WORKBOOK_SUFFIXES
from compliance.records.key_words import problem_for_reader
from compliance.records.laboratory import InputFile, Laboratory
from compliance.records.problems import InputError, Problem, Source
from compliance.records.requirements import Requirements
from compliance.records.sections.record import VoltageType
from compliance.records.syntax.spreadsheet import Sheet, parse_workbook
from compliance.records.syntax.text import read_bytes

_MARK = f"{MARK} {PAPER}{QUESTIONNAIRE}"


def _is_marked(sheet: Sheet) -> bool:
    return any(cell.text == _MARK for row in sheet.rows for cell in row.cells.values())


def _sheets(file: InputFile, *, first_rows: bool = False) -> Sequence[Sheet]:
    data, most = read_bytes(file.path, file.name), MOST_RECORD_ELEMENTS
    return parse_workbook(data, file.name, most_elements=most, first_rows=first_rows)


def is_questionnaire(file: InputFile) -> bool:
    """A workbook that cannot be opened is left to the loader of records, which says why."""
    if not (file.path.suffix.lower() in WORKBOOK_SUFFIXES and file.path.is_file()):
        return False
    try:
        return any(map(_is_marked, _sheets(file, first_rows=True)))
    except InputError:
        return False


def _papers(file: InputFile, notes: list[str]) -> Papers:
    texts: dict[str, str] = {}
    places: dict[str, Source] = {}
    problems: list[Problem] = []
    for sheet in _sheets(file):
        if not _is_marked(sheet):
            notes += [f"The sheet '{sheet.name}' is the supplier's own, and was not read."] * bool(
                sheet.rows
            )
            continue
        try:
            paper = read_paper([sheet], file.name)
        except InputError as error:
            problems += error.problems
            continue
        assert paper is not None
        if again := paper.places.keys() & places.keys():
            cause = f"This sheet repeats '{places[min(again)].sheet}'. A questionnaire has room for"
            cause += " one system for each type of voltage: send a second one for another."
            problems.append(Problem(Source(file.name, 0, sheet.name), cause))
        texts |= paper.texts
        places |= paper.places
    if problems:
        raise InputError(problems)
    return Papers(file, texts, places)


def read_questionnaire(file: InputFile, order: Requirements) -> tuple[Laboratory, EmptyCells]:
    """The records that the answers make, and what is to be asked for."""
    notes: list[str] = []
    left_open, earlier_left_out = set(), set()
    try:
        issuers = NamedIssuers(papers := _papers(file, notes))
        for kind in VoltageType:
            needs = (need for need in order.voltages if need.voltage_type is kind)
            system = VoltageSystem(papers, issuers, kind)
            if system.is_begun and not system.enter([v for need in needs for v in need.levels]):
                left_open.add(system.id)
            if system.is_earlier_left_out:
                earlier_left_out.add(system.id)
            notes += system.notes
        if not enter_losses(papers, issuers):
            left_open.add(LOSS_ID)
        lab = papers.finished().loaded
    except InputError as error:
        raise InputError(map(problem_for_reader, error.problems)) from None
    names: dict[VoltageType | None, str] = dict([*SYSTEM_IDS.items(), (None, LOSS_ID)])
    asked = {kind: tuple(papers.asked.get(name, ())) for kind, name in names.items()}
    return lab, EmptyCells(
        asked, frozenset(left_open), tuple(notes), issuers.is_unaccredited, earlier_left_out
    )
