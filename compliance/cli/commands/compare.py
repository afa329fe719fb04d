"""`hvcheck compare`: the reference value and E_n of a comparison between laboratories."""

from datetime import date
from pathlib import Path
from typing import Literal

import click

from compliance.assessment.assessment import assess
from compliance.cli.laboratory import load
from compliance.cli.options import INPUT, Word, on_option
from compliance.cli.output import ACTION_NEEDED, emit, output_options, say
from compliance.cli.rule_options import rules_option
from compliance.engine.findings import Finding
from compliance.engine.rulebook import Rulebook
from compliance.records.discovery import is_laboratory
from compliance.records.problems import Source, unusable
from compliance.records.sections.comparisons import Comparison, read_results
from compliance.reports.comparison import comparisons_json, show_comparisons
from compliance.reports.comparison_plot import MOST_PANELS, comparison_plot, undrawn_names
from compliance.standards.comparisons.analysis import Analysis, ConsensusMethod, analyse
from compliance.standards.comparisons.standard import COMPARISONS


def _from_records(
    path: Path, method: ConsensusMethod, reference: str | None, on: date, rulebook: Rulebook
) -> tuple[list[Analysis], list[Finding]]:
    lab = load(path)
    records = lab.corrected(on).records
    if not records.comparisons:
        raise unusable(Source(str(path)), "There are no `comparisons` here.")
    rules = rulebook[COMPARISONS].rules
    findings = [finding for finding in assess(lab, on, rulebook).findings if finding.rule in rules]
    analyses = [analyse(each, method, records.settings, reference) for each in records.comparisons]
    return analyses, findings


def _plot(analyses: list[Analysis], path: Path, kind: Literal["svg", "png"]) -> bytes:
    points = [point for analysis in analyses for point in analysis.points]
    if not 0 < len(points) <= MOST_PANELS:
        cause = f"A plot shows 1 to {MOST_PANELS} points, and there are {len(points)}."
        raise unusable(Source(str(path)), cause)
    if names := undrawn_names(points):
        say(
            f"Note: no installed font has all the characters of {', '.join(names)}, so the plot "
            "shows boxes for them. Install a font for that script, or use Latin letters."
        )
    return comparison_plot(points, kind)


@click.command("compare")
@click.argument("path", metavar="FILE", type=INPUT)
@click.option(
    "--method",
    type=Word(ConsensusMethod),
    default="weighted-mean",
    show_default=True,
    help="How the reference value is found.",
)
@click.option(
    "--reference", metavar="NAME", help="Take this laboratory's result as the reference value."
)
@on_option
@rules_option
@output_options("text", "json", "svg", "png")
def command(
    path: Path,
    method: ConsensusMethod,
    reference: str | None,
    on: date,
    rulebook: Rulebook,
    format_name: str | None,
    output: Path | None,
) -> None:
    """Analyse a comparison between laboratories.

    FILE is a table (CSV or xlsx) with the columns point, participant, value, uncertainty and k,
    or a laboratory's records with a `comparisons` section. -o plot.svg draws the result.
    """
    if reference is not None and method is not ConsensusMethod.WEIGHTED_MEAN:
        raise click.UsageError("--reference and --method each set the reference value: give one.")
    if is_laboratory(path):
        analyses, findings = _from_records(path, method, reference, on, rulebook)
    else:
        results = read_results(path, str(path))
        analyses, findings = [analyse(Comparison(results=results), method, reference=reference)], []
    emit(
        format_name,
        output,
        lambda terminal: show_comparisons(terminal, analyses, method, findings),
        json=lambda: comparisons_json(analyses, method, findings),
        svg=lambda: _plot(analyses, path, "svg"),
        png=lambda: _plot(analyses, path, "png"),
    )
    if any(finding.status.needs_action for finding in findings):
        raise SystemExit(ACTION_NEEDED)
