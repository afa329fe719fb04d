"""Groups the findings that need action into errands: one for each party or sitting."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from compliance.assessment.assessment import Assessment
from compliance.assessment.todo.cures import Cure, Cures, ErrandKind, PaperKind, PaperToEnter
from compliance.engine.findings import Finding, Status
from compliance.records.laboratory import Laboratory
from compliance.wording import listed

_MOST_NAMED = 6
_PAPERS = {
    PaperKind.SYSTEM: "the description",
    PaperKind.CERTIFICATE: "the calibration certificate",
    PaperKind.TEST_REPORT: "the test report",
    PaperKind.DATA_SHEET: "the data sheet",
    PaperKind.CHECK: "the check sheet",
    PaperKind.EVENT: "the record of events",
    PaperKind.ACCREDITATION: "the accreditation",
    PaperKind.LOSS_SYSTEM: "the loss record",
}
_WORK = {
    PaperKind.SYSTEM: "put right what is found on",
    PaperKind.CERTIFICATE: "make or complete the calibration of",
    PaperKind.CHECK: "make a performance check of",
    PaperKind.EVENT: "find the cause of the change in",
    PaperKind.LOSS_SYSTEM: "review or repeat the loss measurement",
}


class Need(NamedTuple):
    """One paper, and the findings that it cures."""

    paper: PaperToEnter
    findings: tuple[Finding, ...]


@dataclass(frozen=True)
class Errand:
    kind: ErrandKind
    who: str
    """Whom to ask; the laboratory itself for what is to be entered or measured."""
    what: str
    needs: tuple[Need, ...]
    waived: bool = False
    """A waiver covers each of its findings."""

    @property
    def findings(self) -> tuple[Finding, ...]:
        return tuple(finding for need in self.needs for finding in need.findings)

    @property
    def papers(self) -> tuple[PaperToEnter, ...]:
        return tuple(need.paper for need in self.needs)

    @property
    def by_item(self) -> dict[str, list[Finding]]:
        """Its findings by the id that their papers are for."""
        found: dict[str, list[Finding]] = {}
        for paper, findings in self.needs:
            found.setdefault(paper.id, []).extend(findings)
        return found

    @property
    def status(self) -> Status:
        """That of its gravest finding."""
        fails = any(finding.status is Status.FAIL for finding in self.findings)
        return Status.FAIL if fails else Status.MISSING


def _few(names: Iterable[str]) -> str:
    every = list(dict.fromkeys(names))
    if len(every) > _MOST_NAMED + 1:
        return f"{', '.join(every[:_MOST_NAMED])} and {len(every) - _MOST_NAMED} more"
    return listed(every)


def _by_paper(papers: Iterable[PaperToEnter], lab: Laboratory) -> dict[PaperKind, str]:
    names: dict[PaperKind, list[str]] = {}
    for kind, name in papers:
        names.setdefault(kind, []).append(lab.full_names.get(name, name))
    return {kind: _few(each) for kind, each in names.items()}


def _what(kind: ErrandKind, who: str, needs: tuple[Need, ...], lab: Laboratory) -> str:
    papers = _by_paper((need.paper for need in needs), lab)
    names = _few(need.paper.id for need in needs)
    if kind is ErrandKind.ASK_MANUFACTURER:
        stages = {finding.facts.stage for need in needs for finding in need.findings}
        tests = listed(stage for stage in ("type", "routine") if stage in stages)
        wanted = f"the {tests} test results" if tests else "the declaration or data sheet"
        return f"Ask {who} for {wanted}" + f" of {names}" * (not who.endswith(names)) + "."
    if kind is ErrandKind.ASK_CALIBRATION_LAB:
        asked = []
        if PaperKind.ACCREDITATION in papers:
            asked.append("for proof of an accreditation that covers its certificates")
        if calibrated := papers.get(PaperKind.CERTIFICATE):
            asked.append(f"to complete or renew the calibration of {calibrated}")
        otherwise = " If it has none, go to an accredited laboratory."
        return f"Ask {who} {listed(asked)}." + otherwise * (PaperKind.ACCREDITATION in papers)
    if kind is ErrandKind.MEASURE:
        work = "; ".join(f"{_WORK.get(paper, 'test')} {ids}" for paper, ids in papers.items())
        return f"{work[0].upper()}{work[1:]}."
    if issuers := papers.get(PaperKind.ACCREDITATION):
        return f"Enter the accreditation of {issuers}, with its scope and any earlier periods."
    return (
        f"Enter or correct {listed(f'{_PAPERS[paper]} of {ids}' for paper, ids in papers.items())}."
    )


def _sitting(cure: Cure, finding: Finding) -> tuple[str, ...]:
    """What the findings of one errand have in common."""
    if cure.kind.is_request:
        return cure.kind, " ".join((cure.party or f"? {cure.paper.id}").casefold().split())
    if cure.kind is ErrandKind.ENTER:
        return cure.kind, cure.paper.kind
    return cure.kind, finding.subject


def errands_of(assessment: Assessment, findings: Iterable[Finding] | None = None) -> list[Errand]:
    """The errands that cure each `fail` and `missing`, or those among `findings`, exactly once.

    What fails comes first, then what takes longest, and what is waived last.
    """
    lab, cures = assessment.lab, Cures(assessment)
    groups: dict[tuple[str, ...], tuple[Cure, dict[PaperToEnter, list[Finding]]]] = {}
    for finding in assessment.findings if findings is None else findings:
        if finding.status.needs_action:
            cure = cures.of(finding)
            _, papers = groups.setdefault(_sitting(cure, finding), (cure, {}))
            papers.setdefault(cure.paper, []).append(finding)
    errands = []
    for cure, papers in groups.values():
        who = lab.lab.name or lab.lab.id or "The laboratory"
        if cure.kind.is_request:
            who = cure.party or f"the manufacturer of {cure.paper.id}"
        needs = tuple(Need(paper, tuple(each)) for paper, each in papers.items())
        waived = all(map(assessment.waived.issuperset, papers.values()))
        errands.append(Errand(cure.kind, who, _what(cure.kind, who, needs, lab), needs, waived))
    kinds = list(ErrandKind)
    return sorted(
        errands,
        key=lambda e: (
            e.waived,
            e.status is not Status.FAIL,
            kinds.index(e.kind),
            -len(e.findings),
        ),
    )


def first_errands(lab: Laboratory) -> list[Errand]:
    """What a laboratory that has only imported its register does next."""
    what = "Describe each measuring system: which items of the register it is made of."
    needs = (Need(PaperToEnter(PaperKind.SYSTEM, ""), ()),)
    return [Errand(ErrandKind.ENTER, lab.lab.name or lab.lab.id, what, needs)]
