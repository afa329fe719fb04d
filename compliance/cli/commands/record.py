"""`hvcheck record`."""

import sys
from datetime import date
from pathlib import Path
from typing import Any

import click

from compliance.assessment.additions import Judgement, judge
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
from compliance.cli.progress import progress_hidden
from compliance.cli.rule_options import rule_options
from compliance.engine.rulebook import Rulebook
from compliance.forms.binder import Binder, open_binder
from compliance.forms.entry import addition_of, binder_to_add_to, store
from compliance.forms.submission import Signature, Submission, handed_in, is_paper
from compliance.records.adding.addition import Addition
from compliance.records.adding.filing import destination
from compliance.records.adding.incoming import Incoming, certified
from compliance.records.dcc.certificate import DigitalCertificate, parse_certificate
from compliance.records.dcc.conversion import Choices, convert, signature_words
from compliance.records.dcc.elements import LARGEST_XML, is_xml
from compliance.records.key_words import for_keeper_of
from compliance.records.laboratory import InputFile, Laboratory
from compliance.records.loading import load_laboratory
from compliance.records.problems import Source, unusable
from compliance.records.syntax.text import read_bytes
from compliance.reports.recording import (
    judgement_json,
    print_certificate,
    print_judgement,
    print_objections,
)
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
    binder: Binder,
    choices: Choices,
    terminal: Terminal,
) -> tuple[Submission | Incoming, list[str]]:
    """The records in `file`, and remarks on how they were read."""
    if certificate is None:
        if choices != Choices():
            raise click.UsageError(f"The options for a DCC do not apply to {file.name}.")
        return handed_in(binder, file), []
    print_certificate(terminal, certificate)
    found = convert(certificate, binder.loaded, choices)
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


def _binder(path: Path, file: Path, dry_run: bool) -> Binder:
    """The records, locked until the command ends. Only the form of a paper can be the first."""
    if dry_run or not path.is_dir():
        binder = open_binder(path)
    else:
        binder = click.get_current_context().with_resource(binder_to_add_to(path))
    if not binder.trees and not is_paper(file):
        load_laboratory(path)  # It says that there are no records.
    if not (dry_run or path.exists()):
        return click.get_current_context().with_resource(binder_to_add_to(path))
    return binder


def _is_attended() -> bool:
    return (
        sys.stdin is not None and sys.stdin.isatty() and sys.stderr.isatty() and sys.stdout.isatty()
    )


def _confirm(judgement: Judgement) -> None:
    """A record cannot be taken back, so a person sees first what speaks against it."""
    if judgement.is_doubtful and _is_attended():
        with progress_hidden():
            print_objections(Terminal(sys.stderr), judgement)
            is_wanted = click.confirm("Record it as it is?", err=True)
        if not is_wanted:
            say("Nothing is recorded.")
            raise SystemExit(ACTION_NEEDED)


def _file(
    handed: Submission | Incoming, addition: Addition, binder: Binder, dry_run: bool
) -> str | None:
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
    if not store(handed, addition, binder):
        say(f"This has just been recorded in {name} by another run.")
        return None
    ids = ", ".join(entry.record.id for entry in addition.new[:3] if entry.record.id)
    say(
        f"Recorded in {binder.folder / name}"
        + (f" as {ids}" if ids and len(addition.new) <= 3 else "")
    )
    return name


@click.command("record")
@click.argument("path", type=INPUT)
@click.argument("file", type=INPUT)
@click.option("--dry-run", is_flag=True, help="Show the verdict, and record nothing.")
@click.option("--supersedes", metavar="ID", help="The record that this one corrects.")
@click.option("--id", "name", metavar="ID", help="An id for the record, in place of the usual.")
@click.option("--on", type=DAY, default=date.today, help="The day of recording.  [default: today]")
@click.option("--reason", metavar="TEXT", help="Why it corrects the other.")
@click.option("--by", metavar="NAME", help="Who enters the record.")
@click.option(
    "--attach",
    "attachments",
    multiple=True,
    type=click.Path(exists=True, dir_okay=False, path_type=Path),
    help="A scan of the paper, to be kept with the record; may be repeated.",
)
@click.option("-y", "--yes", is_flag=True, help="Do not ask before a result that fails is saved.")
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
    reason: str | None,
    by: str | None,
    attachments: tuple[Path, ...],
    yes: bool,
    rulebook: Rulebook,
    format_name: str | None,
    output: Path | None,
    **choices: Any,
) -> None:
    """Add a result to a laboratory's records, and show its verdict.

    PATH is the laboratory's folder. FILE is a form from `hvcheck form`, a worksheet from
    `hvcheck plan --sheets`, a Digital Calibration Certificate (DCC), or records as YAML or a
    workbook. A failing result is recorded too, with the exit status 1; a terminal asks first.
    """
    format_name = format_name or format_of(output, ["json"], has_text=True)
    certificate = _certificate(file)
    binder = _binder(path, file, dry_run)
    protect(each.path for each in binder.loaded.files)
    if not dry_run:
        _require_folder(path)
    terminal = Terminal(sys.stdout if format_name == "text" else sys.stderr)
    handed, remarks = _incoming(
        _named(file, binder.loaded), certificate, binder, Choices(**choices), terminal
    )
    keys = {key: text for key, text in (("id", name), ("supersedes", supersedes)) if text}
    addition = addition_of(handed, binder, Signature(on, by, attachments, reason), keys)
    click.get_current_context().with_resource(for_keeper_of(addition.after))
    judgement = judge(addition, on, rulebook)
    if judgement.assessment.on > on:
        say(f"A record is dated {judgement.assessment.on}, and counts only from that day.")
    if output:
        require_writable(output)
    if not (dry_run or yes):
        _confirm(judgement)
    added = _file(handed, addition, binder, dry_run)
    emit(
        format_name,
        output,
        lambda terminal: print_judgement(
            terminal, judgement, is_brief=isinstance(handed, Submission)
        ),
        json=lambda: judgement_json(judgement, added, remarks),
    )
    raise SystemExit(ACTION_NEEDED if judgement.needs_action else NOTHING_TO_ACT_ON)
