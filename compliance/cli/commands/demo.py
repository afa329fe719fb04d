"""`hvcheck demo`."""

import sys
from datetime import date
from pathlib import Path

import click

from compliance.cli.laboratory import assessed
from compliance.cli.output import say
from compliance.engine.findings import Status
from compliance.planning.plan import make_plan
from compliance.records.problems import Source, unusable
from compliance.records.shipped import shipped
from compliance.records.storage import create_folder
from compliance.reports.documents.schedule import print_plan
from compliance.reports.documents.terminal import print_findings
from compliance.reports.documents.verdicts import print_assessment
from compliance.reports.terminal import Terminal

_DAY = date(2026, 12, 18)
_SHOWN_IN_DETAIL = "AC-500"


def _copy_examples(folder: Path) -> None:
    if not create_folder(folder, shipped("examples")):
        raise unusable(Source(str(folder)), "The examples cannot go here. It exists already.")
    say(f"Wrote {folder}. Try: hvcheck check {folder / 'demo-lab'} --on {_DAY}")


@click.command("demo")
@click.option(
    "--copy",
    "folder",
    type=click.Path(path_type=Path),
    metavar="DIR",
    help="Copy all the examples to this new folder instead.",
)
def command(folder: Path | None) -> None:
    """Check and plan an invented laboratory that has a few problems."""
    if folder is not None:
        _copy_examples(folder)
        return
    assessment = assessed(shipped("examples") / "demo-lab", _DAY)
    terminal = Terminal(sys.stdout)
    print_assessment(terminal, assessment, [f for f in assessment.findings if f.remedy])

    terminal.heading(f"The limits that {_SHOWN_IN_DETAIL} meets (example B.1 of the standard)")
    own = (f for f in assessment.findings if f.subject == _SHOWN_IN_DETAIL)
    print_findings(terminal, [f for f in own if f.status is Status.PASS and f.value is not None])

    terminal.print()
    print_plan(terminal, make_plan(assessment, months=6))

    terminal.heading("Next")
    terminal.print("  hvcheck demo --copy examples    these records and more, to try every command")
    terminal.print("  hvcheck init --help             a starter for your own records")
