"""A comparison between laboratories, for the terminal and as JSON."""

import math
from collections.abc import Sequence
from typing import Any

from compliance.engine.findings import Finding
from compliance.metrology.quantities import Dimension, percent, show, show_number, volts
from compliance.reports.documents.terminal import print_findings
from compliance.reports.findings import finding_json
from compliance.reports.json_text import json_text
from compliance.reports.terminal import Terminal, table
from compliance.standards.comparisons.analysis import Analysis, ComparisonPoint, ConsensusMethod
from compliance.standards.comparisons.certificates import StandardOnTheDay

_PPM = 1e-6
METHODS = {
    ConsensusMethod.WEIGHTED_MEAN: "Weighted mean with stepwise exclusion, as in EURAMET.EM-S46",
    ConsensusMethod.DERSIMONIAN_LAIRD: "Random-effects mean by DerSimonian and Laird",
}


def _decimals(uncertainty: float) -> int:
    """As many as show `uncertainty` to three figures."""
    return max(0, 2 - math.floor(math.log10(uncertainty)))


def _show_standards(terminal: Terminal, analysis: Analysis) -> None:
    record = analysis.record
    conditions = [volts(record.voltage)] if record.voltage else []
    if record.temperature is not None:
        conditions.append(show(record.temperature, Dimension.TEMPERATURE))
    terminal.heading(f"Certificates brought to {', '.join([*conditions, str(record.date)])}")
    rows = table(
        *("Participant", "Date", ">Certified", ">Temperature", ">Heating", ">Voltage"),
        *(">Corrected", ">U"),
    )
    for standard in analysis.standards:
        for number, each in enumerate(standard.certificates):
            rows.add_row(
                "" if number else standard.participant,
                str(each.record.date),
                show_number(each.record.scale_factor, 8),
                *(f"{c / _PPM:+z.2f}" for c in (each.temperature, each.self_heating, each.voltage)),
                show_number(each.scale_factor, 8),
                f"{each.uncertainty / _PPM:.1f}",
            )
        result = show_number(standard.scale_factor, 8), f"{standard.uncertainty / _PPM:.1f}"
        how = "interpolated" if standard.interpolated else "nearest"
        rows.add_row("", str(record.date), how, "", "", "", *result, style="bold")
    terminal.print(rows)
    terminal.print("Corrections and U are in µV/V.")
    if not all(standard.interpolated for standard in analysis.standards):
        terminal.print(
            "nearest: no certificate lies on each side of the date, so drift is unknown."
        )


def _show_point(terminal: Terminal, point: ComparisonPoint) -> None:
    consensus, decimals = point.consensus, _decimals(point.consensus.expanded_uncertainty)

    def figure(value: float, sign: str = "") -> str:
        return f"{value:{sign}z.{decimals}f}"

    title = "reference value" if point.has_reference else "mean of inconsistent results"
    terminal.heading(
        f"{point.name or 'Result'}: {title} {figure(consensus.value)} "
        f"± {figure(consensus.expanded_uncertainty)} {point.unit}"
    )
    terminal.print(
        ("All results together: " if consensus.reference else "")
        + f"χ² = {consensus.chi_squared:.2f} with ν = {consensus.dof}, probability "
        f"{percent(round(consensus.probability, 4), 2)}: "
        + ("consistent" if consensus.consistent else "not consistent")
        + (f" without {', '.join(consensus.excluded)}" if consensus.excluded else "")
        + (f"; τ = {figure(consensus.dark_uncertainty)}" if consensus.dark_uncertainty else "")
    )
    rows = table("Participant", ">Value", ">U", ">Deviation", ">U(deviation)", ">E_n", "")
    for each in consensus.equivalences:
        marks = ([] if each.agrees else ["|E_n| > 1"]) + ([] if each.included else ["excluded"])
        if each.result.name == consensus.reference:
            own = figure(each.result.value), figure(each.expanded_uncertainty)
            rows.add_row(each.result.name, *own, "", "", "", "reference")
            continue
        rows.add_row(
            each.result.name,
            figure(each.result.value),
            figure(each.expanded_uncertainty),
            figure(each.deviation, "+"),
            figure(each.expanded_deviation_uncertainty),
            f"{each.en:+z.2f}",
            ", ".join(marks),
            style=None if each.agrees else "yellow",
        )
    terminal.print(rows)
    for remark in point.remarks:
        terminal.print(remark)


def _reference(analyses: Sequence[Analysis]) -> str | None:
    """The reference laboratory, if all points have the same."""
    names = {point.consensus.reference for each in analyses for point in each.points}
    return names.pop() if len(names) == 1 else None


def show_comparisons(
    terminal: Terminal,
    analyses: Sequence[Analysis],
    method: ConsensusMethod,
    findings: Sequence[Finding],
) -> None:
    reference = _reference(analyses)
    words = f"The reference value is the result of {reference}" if reference else METHODS[method]
    terminal.print(f"{words}. Uncertainties are expanded, with k = 2.")
    for analysis in analyses:
        record = analysis.record
        if title := ": ".join(filter(None, [record.id, record.description])):
            terminal.heading(title)
        if not reference and (own := _reference([analysis])):
            terminal.print(f"Here the reference value is the result of {own}.")
        if analysis.standards:
            _show_standards(terminal, analysis)
        for point in analysis.points:
            _show_point(terminal, point)
    if findings:
        terminal.heading("The laboratory's own results, as `hvcheck check` judges them")
        print_findings(terminal, findings)


def _point_json(point: ComparisonPoint) -> dict[str, Any]:
    consensus = point.consensus
    return {
        "point": point.name,
        "unit": point.unit,
        "reference": consensus.reference,
        "reference_value": consensus.value,
        "reference_uncertainty": consensus.expanded_uncertainty,
        "chi_squared": consensus.chi_squared,
        "dof": consensus.dof,
        "probability": consensus.probability,
        "consistent": consensus.consistent,
        "tau": consensus.dark_uncertainty,
        "excluded": consensus.excluded,
        "notes": point.remarks,
        "participants": [
            {
                "name": each.result.name,
                "value": each.result.value,
                "uncertainty": each.expanded_uncertainty,
                "deviation": each.deviation,
                "deviation_uncertainty": each.expanded_deviation_uncertainty,
                "en": each.en,
            }
            for each in consensus.equivalences
        ],
    }


def _standard_json(standard: StandardOnTheDay) -> dict[str, Any]:
    return {
        "participant": standard.participant,
        "scale_factor": standard.scale_factor,
        "uncertainty_ppm": standard.uncertainty / _PPM,
        "interpolated": standard.interpolated,
        "certificates": [
            {"date": each.record.date, "corrected_scale_factor": each.scale_factor}
            for each in standard.certificates
        ],
    }


def comparisons_json(
    analyses: Sequence[Analysis], method: ConsensusMethod, findings: Sequence[Finding]
) -> str:
    references = [point.consensus.reference for each in analyses for point in each.points]
    return json_text(
        {
            "method": "reference_laboratory" if references and all(references) else method,
            "points": [
                {"comparison": analysis.record.id} | _point_json(point)
                for analysis in analyses
                for point in analysis.points
            ],
            "standards": [
                {"comparison": analysis.record.id} | _standard_json(standard)
                for analysis in analyses
                for standard in analysis.standards
            ],
            "findings": [finding_json(finding) for finding in findings],
        }
    )
