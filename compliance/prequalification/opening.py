"""Opens what a supplier has sent: records, a questionnaire, or a zip file that holds either."""

import shutil
import tempfile
import weakref
import zipfile
import zlib
from pathlib import Path

from compliance.prequalification.dossier import EmptyCells
from compliance.prequalification.questionnaire.reading import is_questionnaire, read_questionnaire
from compliance.records.discovery import holds_records, is_stray_spreadsheet, record_files
from compliance.records.laboratory import InputFile, Laboratory
from compliance.records.loading import load_laboratory, read_trees
from compliance.records.problems import InputError, Problem, Source, inaccessible, unusable
from compliance.records.requirements import Requirements
from compliance.records.syntax.text import MEGABYTE

_MOST_MEMBERS, _LARGEST_UNPACKED = 10_000, 1_000 * MEGABYTE


def _has_records(file: InputFile) -> bool:
    return not is_stray_spreadsheet(file) and any(map(holds_records, read_trees(file, [])))


def _questionnaire_at(path: Path) -> InputFile | None:
    if not path.is_dir():
        file = InputFile(path.name, path)
        is_within = path.resolve().is_relative_to(path.parent.resolve())
        return file if is_within and is_questionnaire(file) else None
    files = list(record_files(path, path.resolve(), []))
    if not (found := list(filter(is_questionnaire, files))):
        return None
    if others := [f.name for f in files if f is not found[0] and (f in found or _has_records(f))]:
        cause = f"It holds both {found[0].name} and {others[0]}. Name each answer by itself, the"
        raise unusable(Source(str(path)), f"{cause} earlier first.")
    return found[0]


def _unpack(path: Path, folder: Path) -> None:
    """zipfile keeps each member inside `folder` and to its stated size, and makes no links."""
    try:
        with zipfile.ZipFile(path) as archive:
            members = archive.infolist()
            if (
                len(members) > _MOST_MEMBERS
                or sum(m.file_size for m in members) > _LARGEST_UNPACKED
            ):
                cause = f"It unpacks to more than {_LARGEST_UNPACKED // MEGABYTE} MB or"
                raise unusable(Source(str(path)), f"{cause} {_MOST_MEMBERS} files.")
            archive.extractall(folder)
    except OSError as error:
        raise inaccessible(path, "read", error) from None
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError):
        cause = "This is not a zip file, or it is damaged or locked by a password."
        raise unusable(Source(str(path)), cause) from None


class Sent:
    """One supplier's answer. The files of a zip are kept for as long as this is."""

    def __init__(self, path: Path, order: Requirements) -> None:
        folder = path
        if path.suffix.lower() == ".zip" and not path.is_dir():
            folder = Path(tempfile.mkdtemp(prefix="hvcheck-"))
            weakref.finalize(self, shutil.rmtree, folder, ignore_errors=True)
            _unpack(path, folder)
        self.lab: Laboratory
        self.empty_cells: EmptyCells | None = None
        try:
            if file := _questionnaire_at(folder):
                self.lab, self.empty_cells = read_questionnaire(file, order)
            else:
                self.lab = load_laboratory(folder, confined=True)
        except InputError as error:
            raise InputError(
                Problem(Source(str(path)) if source.file == str(folder) else source, cause)
                for source, cause in error.problems
            ) from None
