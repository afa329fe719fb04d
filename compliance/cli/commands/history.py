"""`hvcheck history`."""

from datetime import date
from pathlib import Path

import click

from compliance.assessment.assessment import assess
from compliance.assessment.filters import of_systems
from compliance.assessment.past.history import history
from compliance.assessment.past.impact import Days, Impact, shadows
from compliance.cli.laboratory import load, require_known, system_option
from compliance.cli.options import DAY, INPUT, on_option
from compliance.cli.output import (
    ACTION_NEEDED,
    NOTHING_TO_ACT_ON,
    UNUSABLE_INPUT,
    emit,
    output_options,
    say,
)
from compliance.cli.rule_options import rule_options
from compliance.engine.findings import Verdict, gravest
from compliance.engine.rulebook import Rulebook
from compliance.records.problems import Source, unusable
from compliance.reports.history import history_json, print_history


@click.command("history")
@click.argument("path", type=INPUT)
@on_option
@system_option
@click.option("--day", type=DAY, help="Ask about this day alone.")
@click.option("--since", type=DAY, help="The first day to show.  [default: entry into service]")
@click.option("--until", type=DAY, help="The last day to show.  [default: --on]")
@rule_options
@output_options("text", "json")
def command(
    path: Path,
    on: date,
    systems: tuple[str, ...],
    day: date | None,
    since: date | None,
    until: date | None,
    rulebook: Rulebook,
    format_name: str | None,
    output: Path | None,
) -> None:
    """Give each system's periods of conformity, with the cause of each change.

    PATH is a record file, or a folder of them. The exit status is 1 if a system was not in order
    on any day that --day, --since or --until asks about, or else on the last day.
    """
    if day and (since or until):
        raise click.UsageError("Give --day, or --since and --until, not both.")
    since, until = day or since, day or until
    asked = Days(since or date.min, until or on)
    if max(asked) > on:
        raise click.UsageError(f"{max(asked)} is later than the day to judge, {on} (--on).")
    if asked.first > asked.last:
        raise click.UsageError("--since is later than --until.")
    whole = assess(load(path), on, rulebook)
    if not whole.systems:
        raise unusable(Source(str(path)), "There is no history: no `systems` are recorded.")
    require_known(systems, [system.id for system in whole.systems])
    assessment = of_systems(whole, systems)
    histories = history(assessment, since, until)
    in_doubt = shadows(Impact(whole).doubts(), asked)
    emit(
        format_name,
        output,
        lambda terminal: print_history(terminal, assessment, histories, in_doubt),
        json=lambda: history_json(on, histories, in_doubt),
    )
    first = 0 if since or until else -1
    verdict = gravest(period.verdict for each in histories for period in each.periods[first:])
    if all(p.verdict is Verdict.OUT_OF_SERVICE for each in histories for p in each.periods):
        say("There is nothing to judge: nothing was in service on those days.")
        raise SystemExit(UNUSABLE_INPUT)
    in_order = verdict in (Verdict.CONFORMS, Verdict.OUT_OF_SERVICE)
    raise SystemExit(NOTHING_TO_ACT_ON if in_order else ACTION_NEEDED)
