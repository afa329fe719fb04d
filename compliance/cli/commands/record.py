"""`hvcheck record`."""

import sys
from datetime import date
from pathlib import Path
from typing import Any

import click

from compliance.assessment.additions import judge
from compliance.cli.certificate_options import certificate_options
from compliance.cli.options import DAY, INPUT
from compliance.cli.output import (
    ACTION_NEEDED,
    NOTHING_TO_ACT_ON,
    emit,
    format_of,
    output_options,
    protect,
    require_writable,
    say,
)
from compliance.cli.rule_options import rule_options
from compliance.engine.rulebook import Rulebook
from compliance.records.adding.addition import Addition, prepare
from compliance.records.adding.filing import destination, file_addition
from compliance.records.adding.incoming import Incoming, certified, read_incoming
from compliance.records.adding.locking import laboratory_to_add_to
from compliance.records.dcc.certificate import DigitalCertificate, parse_certificate
from compliance.records.dcc.conversion import Choices, convert, signature_words
from compliance.records.dcc.elements import LARGEST_XML, is_xml
from compliance.records.laboratory import InputFile, Laboratory
from compliance.records.problems import Source, unusable
from compliance.records.syntax.text import read_bytes
from compliance.reports.recording import judgement_json, print_certificate, print_judgement
from compliance.reports.terminal import Terminal


def _named(file: Path, lab: Laboratory) -> InputFile:
    """Under a name that no file of the laboratory has, so that a message tells them apart."""
    taken = str(file) in {each.name for each in lab.files}
    return InputFile(f"./{file}" if taken else str(file), file)


def _certificate(file: Path) -> DigitalCertificate | None:
    data = read_bytes(file, str(file), LARGEST_XML)
    is_certificate = is_xml(data) or file.suffix.lower() == ".xml"
    return parse_certificate(data, str(file)) if is_certificate else None


def _incoming(
    file: InputFile,
    certificate: DigitalCertificate | None,
    lab: Laboratory,
    choices: Choices,
    terminal: Terminal,
) -> tuple[Incoming, list[str]]:
    """The records in `file`, and remarks on how they were read."""
    if certificate is None:
        if choices != Choices():
            raise click.UsageError(f"The options for a DCC do not apply to {file.name}.")
        return read_incoming(file), []
    print_certificate(terminal, certificate)
    found = convert(certificate, lab, choices)
    for remark in found.remarks:
        terminal.print(remark)
    terminal.print()
    incoming = certified(file, found.section, found.record, certificate.source)
    return incoming, [signature_words(certificate), *found.remarks]


def _require_folder(path: Path) -> None:
    if not path.is_dir():
        raise unusable(
            Source(str(path)),
            "Nothing is recorded: a record is added as a new file, which `hvcheck check "
            f"{path.name}` would not see. Keep {path.name} in a folder of its own, and give that "
            "folder to every command. --dry-run works as it is.",
        )


def _file(addition: Addition, folder: Path, dry_run: bool) -> str | None:
    """The name of the file that was added."""
    for entry in addition.entries:
        if entry.recorded is not None:
            place = entry.recorded.source
            say(f"The {entry.kind} of {entry.subject} is already recorded at {place}.")
    if not addition.new:
        return None
    name = destination(addition)
    if dry_run:
        say(f"Dry run: nothing is recorded. It would be added as {name}")
        return None
    if not file_addition(addition, folder):
        say(f"This has just been recorded in {name} by another run.")
        return None
    ids = ", ".join(entry.record.id for entry in addition.new[:3] if entry.record.id)
    say(f"Recorded in {folder / name}" + (f" as {ids}" if ids and len(addition.new) <= 3 else ""))
    return name


@click.command("record")
@click.argument("path", type=INPUT)
@click.argument("file", type=INPUT)
@click.option("--dry-run", is_flag=True, help="Show the verdict, and record nothing.")
@click.option("--supersedes", metavar="ID", help="The record that this one corrects.")
@click.option("--id", "name", metavar="ID", help="An id for the record, in place of the usual.")
@click.option("--on", type=DAY, default=date.today, help="The day of recording.  [default: today]")
@certificate_options
@rule_options
@output_options("text", "json")
def command(
    path: Path,
    file: Path,
    dry_run: bool,
    supersedes: str | None,
    name: str | None,
    on: date,
    rulebook: Rulebook,
    format_name: str | None,
    output: Path | None,
    **choices: Any,
) -> None:
    """Add a result to a laboratory's records, and show its verdict.

    PATH is the laboratory's folder. FILE is a worksheet from `hvcheck plan --sheets`, a Digital
    Calibration Certificate (DCC), or records as YAML or a workbook. A failing result is recorded
    too, with the exit status 1.
    """
    format_name = format_name or format_of(output, ["json"], has_text=True)
    certificate = _certificate(file)
    lab = click.get_current_context().with_resource(laboratory_to_add_to(path, dry_run=dry_run))
    protect(each.path for each in lab.files)
    if not dry_run:
        _require_folder(path)
    terminal = Terminal(sys.stdout if format_name == "text" else sys.stderr)
    incoming, remarks = _incoming(_named(file, lab), certificate, lab, Choices(**choices), terminal)
    keys = {key: text for key, text in (("id", name), ("supersedes", supersedes)) if text}
    folder = path if path.is_dir() else path.parent
    addition = prepare(incoming, lab, folder, on, keys)
    judgement = judge(addition, on, rulebook)
    if judgement.assessment.on > on:
        say(f"A record is dated {judgement.assessment.on}, and counts only from that day.")
    if output:
        require_writable(output)
    added = _file(addition, folder, dry_run)
    emit(
        format_name,
        output,
        lambda terminal: print_judgement(terminal, judgement),
        json=lambda: judgement_json(judgement, added, remarks),
    )
    raise SystemExit(ACTION_NEEDED if judgement.needs_action else NOTHING_TO_ACT_ON)
