"""Finds the claims of a dossier, and tells which of them a need rests on."""

from collections.abc import Callable, Container, Iterable, Iterator, Sequence
from itertools import groupby
from operator import attrgetter

from compliance.assessment.assessment import Assessment, assess
from compliance.prequalification.claims import evidence, excuses, figures
from compliance.prequalification.claims.claim import Claim, Credit, without
from compliance.prequalification.results import Remark, Severity
from compliance.records.problems import InputError

_KINDS = (
    figures.coverage_factors,
    figures.influences_held,
    figures.later_figures,
    figures.figures_of_tests,
    figures.narrow_climates,
    figures.corrected_times,
    figures.loss_circuits,
    evidence.institutes,
    evidence.earlier_periods,
    evidence.intervals,
    evidence.descriptions,
    evidence.data_sheets,
    evidence.internal_calibrators,
    excuses.corrections,
    excuses.equivalents,
    excuses.interference,
    excuses.adjustments,
    excuses.previous_values,
    excuses.other_voltages,
    excuses.set_ratios,
    excuses.other_settings,
)
_UNJUDGED = "The records cannot be judged."

Group = tuple[Claim, ...]
"""The claims of one kind on one subject, which stand or fall together."""
Objector = Callable[[Assessment], Iterable[Remark]]
"""What speaks against an offer, by some version of the records."""


class Claims:
    """A dossier is judged again without its claims, first without all and then without each."""

    def __init__(self, assessment: Assessment) -> None:
        self._assessment = assessment
        self._without: dict[Group, Assessment | None] = {}
        by_subject = attrgetter("subject", "credit.value")
        self._groups: list[Group] = [
            tuple(group)
            for kind in _KINDS
            for _, group in groupby(
                sorted(kind(assessment.lab, assessment.performance), key=by_subject), by_subject
            )
        ]

    def _judged_without(self, claims: Group) -> Assessment | None:
        if claims not in self._without:
            own, lab = self._assessment, without(self._assessment.lab, claims)
            try:
                self._without[claims] = assess(lab, own.on, own.rulebook) if lab else None
            except InputError:
                self._without[claims] = None
        return self._without[claims]

    def weighed(self, ids: Container[str], objector: Objector) -> Iterator[Remark]:
        """The claims that an offer rests on, and a question on each other one about its `ids`."""
        if not self._groups:
            return
        known = {remark.gist for remark in objector(self._assessment)}

        def failure(groups: Sequence[Group], *, gaps_count: bool = True) -> str:
            claims = tuple(claim for group in groups for claim in group)
            if (assessment := self._judged_without(claims) if claims else self._assessment) is None:
                return _UNJUDGED
            new = [r for r in objector(assessment) if r.bears_on_outcome and r.gist not in known]
            new.sort(key=lambda remark: (remark.severity is not Severity.SHORTFALL, remark.is_lack))
            return next((r.text for r in new if gaps_count or not r.is_lack), "")

        related = [group for group in self._groups if group[0].subject in ids]
        decisive: dict[Group, str] = {}
        if failure(self._groups):
            for group in self._groups:
                why = failure([group], gaps_count=group[0].credit is not Credit.CERTIFIED)
                if why and (why != _UNJUDGED or group in related):
                    decisive[group] = f"Without that: {why}"
            own = [group for group in related if group[0].credit is not Credit.CERTIFIED]
            for groups, gaps_count in ((own, True), (related, False)):
                if not decisive and (why := failure(groups, gaps_count=gaps_count)):
                    decisive = dict.fromkeys(groups, f"Without such claims: {why}")
        for group in self._groups:
            for claim in group:
                severity, text = Severity.QUESTION, claim.text
                if group in decisive:
                    severity, text = claim.severity, f"{text} {decisive[group]}"
                elif group not in related or claim.credit is not Credit.UNUSUAL:
                    continue
                yield Remark(severity, claim.subject, text, claim.action, claim.model.source)
