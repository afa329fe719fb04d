"""Waivers. One changes the exit status and nothing else."""

from collections.abc import Collection, Iterable, Sequence
from datetime import date
from typing import NamedTuple

from compliance.engine.findings import Finding
from compliance.records.problems import InputError, Problem, suggestion
from compliance.records.sections.waivers import Waiver


class AppliedWaiver(NamedTuple):
    record: Waiver
    expired: bool
    findings: tuple[Finding, ...]
    """Those that need action and that it names, whether or not it has expired."""


def apply_waivers(
    waivers: Sequence[Waiver], findings: Iterable[Finding], on: date
) -> tuple[AppliedWaiver, ...]:
    open_findings = [finding for finding in findings if finding.status.needs_action]
    return tuple(
        AppliedWaiver(
            waiver,
            waiver.expires < on,
            tuple(
                finding
                for finding in open_findings
                if (finding.subject, finding.rule) == (waiver.subject, waiver.rule)
                and waiver.range in (None, finding.range)
            ),
        )
        for waiver in sorted(waivers, key=lambda w: (w.subject, w.rule, w.expires, w.reason))
        if (waiver.date or on) <= on
    )


def require_known_names(
    waivers: Iterable[Waiver], subjects: Collection[str], rules: Collection[str]
) -> None:
    problems = [
        Problem(waiver.source, f"{key}: there is no {key} '{name}'.{suggestion(name, known)}")
        for waiver in waivers
        for key, name, known in (
            ("subject", waiver.subject, subjects),
            ("rule", waiver.rule, rules),
        )
        if name not in known
    ]
    if problems:
        raise InputError(problems)
