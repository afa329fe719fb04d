"""What a document rests on: the day, the rules, the version and the SHA-256 of each input."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from importlib.metadata import version

from compliance.assessment.assessment import Assessment
from compliance.engine.findings import Status
from compliance.engine.packs import Pack
from compliance.engine.provenance import (
    Digest,
    digests,
    joint_digest,
    overlay_digests,
    pack_digests,
)
from compliance.engine.rulebook import Rulebook
from compliance.records.laboratory import day_of
from compliance.reports.documents.cells import day, mark, place, subject, with_note
from compliance.reports.documents.model import Block, Cell, Facts, Paragraph, Section, Table, Text
from compliance.wording import listed

DISCLAIMER = (
    "This document supports an assessment and is no accreditation. It is drawn from the records "
    "as they were given, and cannot show whether they are true or complete."
)
_FILE_COLUMNS = {"Kind": 1.5, "File": 4, "SHA-256": 7.4}


@dataclass(frozen=True)
class Basis:
    on: date
    rulebook: Rulebook
    inputs: Sequence[tuple[str, Digest]]
    """Each with its kind."""
    waivers: str

    @property
    def facts(self) -> list[tuple[str, str]]:
        loosened = [rule.id for rule in self.rulebook.loosened]
        return [
            ("Day", str(self.on)),
            ("Editions", listed(pack.standard for pack in self._packs)),
            ("Decision rule", self.rulebook.decision_rule.statement),
            ("Loosened rules", ", ".join(loosened) or "none"),
            ("Waivers", self.waivers),
            ("Made with", f"hvcheck {version('hvcheck')}"),
        ]

    @property
    def _packs(self) -> list[Pack]:
        return list(self.rulebook.packs.values())

    @property
    def digests(self) -> list[tuple[str, Digest]]:
        whole = [Digest(p.folder.name, joint_digest(pack_digests(p))) for p in self._packs]
        return [
            *self.inputs,
            *(("own rules", each) for each in overlay_digests(self.rulebook)),
            *(("rule pack", each) for each in whole),
        ]

    def section(self, *blocks: Block) -> Section:
        rows: list[list[Cell]] = [
            [kind, name, Text(sha, "code")] for kind, (name, sha) in self.digests
        ]
        files: list[list[Cell]] = [
            ["rule file", f"{pack.folder.name}/{name}", Text(sha, "code")]
            for pack in self._packs
            for name, sha in pack_digests(pack)
        ]
        recipe = "A pack's SHA-256 is that of the lines which sha256sum prints for its files."
        return Section(
            "Basis",
            [
                Facts(self.facts),
                *blocks,
                Section(
                    "Inputs and rule packs",
                    [Table("Inputs", _FILE_COLUMNS, rows)],
                    folded=len(rows) > 30,
                ),
                Section(
                    "The files of the rule packs",
                    [Paragraph(recipe), Table("Inputs", _FILE_COLUMNS, files)],
                    folded=True,
                ),
            ],
            "basis",
        )


def basis_of(assessment: Assessment, *further: tuple[str, Digest]) -> Basis:
    expired = sum(waiver.expired for waiver in assessment.waivers)
    counts = ((len(assessment.waivers) - expired, "in force"), (expired, "expired"))
    waivers = ", ".join(f"{count} {state}" for count, state in counts if count) or "none"
    inputs = [*(("record", each) for each in digests(assessment.lab.files)), *further]
    return Basis(assessment.on, assessment.rulebook, inputs, waivers)


def exceptions(assessment: Assessment) -> Iterator[Section]:
    """Waivers, corrected records and files that were passed over."""
    rows: list[list[Cell]] = [
        [
            (subject(record.subject), Text(record.range or "")),
            record.rule,
            with_note(record.reason, "No finding needs it." * (not findings)),
            record.approver,
            (day(record.expires), Text(mark=mark(Status.FAIL, "Expired") if expired else None)),
            place(record.source),
        ]
        for record, expired, findings in assessment.waivers
    ]
    if rows:
        columns = {
            "Subject": 1.8,
            "Rule": 3,
            "Reason": 4,
            "Approved by": 2,
            "Until": 1.8,
            "Record": 2.4,
        }
        summary = "A waiver changes the exit status only, and no verdict."
        yield Section("Waivers", [Table("Waivers", columns, rows)], "waivers", summary)
    rows = [
        [old.id or "", place(old.source), place(new.source), new.note or ""]
        for old, new in assessment.lab.corrections
        if day_of(old) <= assessment.on
    ]
    if rows:
        columns = {"Id": 2, "Superseded record": 3, "Correction": 3, "Note": 5}
        yield Section("Corrected records", [Table("Corrections", columns, rows)])
    if ignored := assessment.lab.ignored:
        yield Section("Files that hold no records", [Paragraph(", ".join(ignored))])
