"""The findings on one subject, and the frame that they give its record."""

from collections.abc import Container

from compliance.engine.findings import UNMET, Finding
from compliance.engine.standard import Subject
from compliance.reports.documents.cells import VERDICT, item, subject_anchor
from compliance.reports.documents.model import Block, Findings, Section, anchor_of
from compliance.reports.findings import entries, tally
from compliance.wording import sentence


class Listing:
    """The findings on one subject, each under an anchor that others can link to."""

    def __init__(self, subject: Subject, waived: Container[Finding]) -> None:
        self._anchors: dict[tuple[object, ...], str] = {}
        listed = []
        for place_in_list, entry in enumerate(entries(subject.findings, waived), 1):
            anchor = anchor_of(f"finding{place_in_list}", subject.id)
            self._anchors.setdefault(self._key(entry.finding), anchor)
            listed.append(item(entry, waived, anchor))
        summary = sentence(tally(subject.findings))
        section = Section("All findings", [Findings("Findings", listed)], summary=summary)
        self.sections = [section] if listed else []
        pressing = entries((f for f in subject.findings if f.status in UNMET), waived)
        self.opening = [Findings("", [item(e, waived) for e in pressing])] if pressing else []
        """What is to be acted on, to stand at the top of the record."""

    @staticmethod
    def _key(finding: Finding) -> tuple[object, ...]:
        return finding.status, finding.message, finding.source

    def anchor(self, finding: Finding) -> str:
        return self._anchors[self._key(finding)]


def record_section(result: Subject, summary: str, blocks: list[Block], listing: Listing) -> Section:
    anchor, verdict = subject_anchor(result.id), VERDICT[result.verdict]
    blocks = [*listing.opening, *blocks, *listing.sections]
    return Section(result.id, blocks, anchor, summary, verdict, folded=True, subject=result.id)
