"""What the commands that judge a laboratory have in common."""

from collections.abc import Collection, Iterable
from datetime import date
from pathlib import Path

import click

from compliance.assessment.assessment import Assessment, assess
from compliance.cli.output import ACTION_NEEDED, NOTHING_TO_ACT_ON, UNUSABLE_INPUT, protect, say
from compliance.engine.findings import Verdict
from compliance.engine.rulebook import Rulebook
from compliance.forms.worksheet import is_worksheet
from compliance.records.key_words import for_keeper_of, for_reader
from compliance.records.laboratory import Laboratory
from compliance.records.loading import encoding_of_records, load_laboratory
from compliance.records.problems import Source, suggestion, unusable
from compliance.records.syntax.spreadsheet import parse_workbook
from compliance.records.syntax.text import read_bytes

system_option = click.option(
    "--system", "systems", multiple=True, metavar="ID", help="Only this system; may be repeated."
)


def _is_worksheet(path: Path) -> bool:
    if path.suffix.lower() != ".xlsx":
        return False
    return is_worksheet(parse_workbook(read_bytes(path, path.name), path.name, first_rows=True))


def load(path: Path) -> Laboratory:
    lab = load_laboratory(path)
    click.get_current_context().with_resource(encoding_of_records(lab))
    click.get_current_context().with_resource(for_keeper_of(lab))
    protect(file.path for file in lab.files)
    worksheets = [name for name in lab.ignored if _is_worksheet(path / name)]
    for name in lab.ignored:
        if name not in worksheets:
            say(f"{name}: ignored, as it holds no records.")
    if worksheets:
        say("A worksheet in this folder counts only once `hvcheck record` has added it.")
    return lab


def assessed(
    path: Path, on: date, rulebook: Rulebook | None = None, *, register_suffices: bool = False
) -> Assessment:
    assessment = assess(load(path), on, rulebook)
    if not (assessment.subjects or (register_suffices and assessment.lab.register)):
        cause = f"no `systems`, `loss_systems` or `loss_measurements` are recorded by {on}"
        if assessment.lab.register and not assessment.lab.systems:
            cause = "a register describes no measuring system. Next: hvcheck form system"
            raise unusable(Source(str(path)), f"There is nothing to check yet: {cause} {path}")
        raise unusable(Source(str(path)), f"There is nothing to check: {for_reader(cause)}.")
    return assessment


def require_known(names: Iterable[str], known: Collection[str], kind: str = "system") -> None:
    for name in names:
        if name not in known:
            raise click.UsageError(f"There is no {kind} '{name}'.{suggestion(name, known)}")


def exit_status(assessment: Assessment) -> int:
    if assessment.verdict is Verdict.OUT_OF_SERVICE:
        say(f"There is nothing to check: nothing is in service on {assessment.on}.")
        return UNUSABLE_INPUT
    return ACTION_NEEDED if assessment.needs_action else NOTHING_TO_ACT_ON
