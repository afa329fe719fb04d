"""`hvcheck trace`."""

from datetime import date
from functools import partial
from pathlib import Path

import click

from compliance.assessment.assessment import Assessment
from compliance.assessment.explaining.chains import trace
from compliance.assessment.filters import of_systems
from compliance.assessment.past.impact import Impact, concerning
from compliance.cli.laboratory import assessed, exit_status, require_known, system_option
from compliance.cli.options import DAY, INPUT, on_option
from compliance.cli.output import ACTION_NEEDED, NOTHING_TO_ACT_ON, emit, output_options
from compliance.cli.rule_options import rule_options
from compliance.engine.findings import Verdict
from compliance.engine.rulebook import Rulebook
from compliance.reports.graph.files import graph_dot, graph_graphml
from compliance.reports.graph.svg import graph_svg
from compliance.reports.impact import impact_json, print_impact
from compliance.reports.trace import print_trace, trace_json

_GRAPHS = {"svg": graph_svg, "dot": graph_dot, "graphml": graph_graphml}


@click.command("trace")
@click.argument("path", type=INPUT)
@on_option
@system_option
@click.option(
    "--affected-by",
    "suspect",
    metavar="ID",
    help="List all that relied on this system, component or laboratory.",
)
@click.option("--since", type=DAY, help="With --affected-by: the day from which it is suspect.")
@rule_options
@output_options("text", "json", *_GRAPHS)
def command(
    path: Path,
    on: date,
    systems: tuple[str, ...],
    suspect: str | None,
    since: date | None,
    rulebook: Rulebook,
    format_name: str | None,
    output: Path | None,
) -> None:
    """Follow each system's calibrations back to their source.

    PATH is a record file, or a folder of them. The exit status is 1 if a link is broken or a
    range has no calibration in force. With --affected-by it is 0.
    """
    if since and suspect is None:
        raise click.UsageError("--since needs --affected-by.")
    if since and since > on:
        raise click.UsageError(f"--since {since} is later than the day to judge, {on}.")
    whole = assessed(path, on, rulebook)
    require_known(systems, [subject.id for subject in whole.subjects])
    if suspect is not None:
        _affected_by(whole, suspect, since, systems, format_name, output)
        return
    assessment = of_systems(whole, systems)
    traced = trace(assessment)
    doubts = Impact(whole).doubts()
    doubts = concerning(doubts, systems) if systems else doubts
    emit(
        format_name,
        output,
        lambda terminal: print_trace(terminal, assessment, traced, doubts),
        json=lambda: trace_json(assessment, traced, doubts),
        **{name: partial(write, assessment) for name, write in _GRAPHS.items()},
    )
    if assessment.verdict is Verdict.OUT_OF_SERVICE:
        raise SystemExit(exit_status(assessment))
    raise SystemExit(NOTHING_TO_ACT_ON if all(t.is_sound for t in traced) else ACTION_NEEDED)


def _affected_by(
    assessment: Assessment,
    suspect: str,
    since: date | None,
    systems: tuple[str, ...],
    format_name: str | None,
    output: Path | None,
) -> None:
    lab = assessment.lab
    known = [*lab.systems, *lab.components, *lab.organisations, *filter(None, [lab.lab.id])]
    if suspect not in known:  # The chains show some laboratories by their names.
        suspect = next((key for key, name in lab.full_names.items() if name == suspect), suspect)
    require_known([suspect], known, "system, component or laboratory")
    impact = Impact(assessment)
    affected = [each for each in impact.of(suspect, since) if not systems or each.id in systems]
    doubts = [each for each in impact.doubts() if each[0].subject == suspect]
    doubts = concerning(doubts, systems) if systems else doubts
    drawn = of_systems(assessment, [suspect, *(each.id for each in affected)])
    emit(
        format_name,
        output,
        lambda terminal: print_impact(terminal, assessment, suspect, since, affected, doubts),
        json=lambda: impact_json(assessment.on, suspect, since, affected, doubts),
        **{name: partial(write, drawn) for name, write in _GRAPHS.items()},
    )
