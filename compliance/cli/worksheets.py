"""`hvcheck plan --sheets`: the worksheets of a plan, as files in a folder."""

from collections import Counter
from pathlib import Path

import click

from compliance.cli.output import say
from compliance.planning.activities import Plan
from compliance.wording import count_of

sheets_option = click.option(
    "--sheets",
    type=click.Path(file_okay=False, path_type=Path),
    metavar="DIR",
    help="Write a worksheet to fill in for each activity; none is ever overwritten.",
)


def write_worksheets(plan: Plan, folder: Path | None) -> None:
    if folder is None:
        return
    from compliance.planning.worksheets.activities import forms_of
    from compliance.records.adding.content import digest_of, file_stem
    from compliance.records.storage import create
    from compliance.reports.plan.worksheet import worksheet_xlsx

    forms = forms_of(plan)
    stems = Counter(file_stem(form.activity.id).casefold() for form in forms)
    written = 0
    for form in forms:
        # Named by the activity, whose id stays when its day moves, so that it has one sheet.
        stem = file_stem(form.activity.id)
        if stems[stem.casefold()] > 1:
            stem += f"-{digest_of(form.activity.id)}"
        path = folder / f"{stem}.xlsx"
        written += not path.exists() and create(path, worksheet_xlsx(form, plan))
    if not forms:
        say("No activity of this plan yields a record, so there is no worksheet.")
    if written:
        say(f"Wrote {count_of(written, 'worksheet')} to {folder}")
    if kept := len(forms) - written:
        say(f"Kept {kept} in {folder} that may be filled in. Delete a blank one to get it anew.")
