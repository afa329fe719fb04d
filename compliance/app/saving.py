"""Previews what was handed in, and saves it as `hvcheck record` does."""

from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from flask import request

from compliance.app import current
from compliance.app.record_values import heading_of
from compliance.app.uploads import Tray
from compliance.assessment.additions import Judgement, RecordOutcome, judge
from compliance.engine.findings import UNMET, Status
from compliance.forms.entry import addition_of, store
from compliance.forms.submission import Signature, Submission
from compliance.records.adding.addition import Addition
from compliance.records.adding.content import digest_of
from compliance.records.adding.incoming import Incoming
from compliance.records.adding.locking import records_locked
from compliance.records.meaning import meaning_of
from compliance.records.problems import Source, unusable
from compliance.records.storage import file_digest
from compliance.reports.documents.cells import VERDICT, items, mark, muted, subject
from compliance.reports.documents.model import Cell, Item, Mark, Table, Text
from compliance.wording import listed

_PATIENCE = 20  # seconds
_MOST_NAMED = 3
_OUTCOMES = {
    RecordOutcome.FAILS: mark(Status.FAIL, "Fails"),
    RecordOutcome.INCOMPLETE: mark(Status.MISSING, "Incomplete"),
    RecordOutcome.DOES_NOT_COUNT: mark(Status.ADVISORY, "Does not count"),
    RecordOutcome.PASSES: mark(Status.PASS, "Passes"),
    RecordOutcome.NOT_JUDGED: mark(Status.NOT_APPLICABLE, "Noted"),
}


class Outcome(NamedTuple):
    mark: Mark
    heading: str
    remark: str


class Previewed(NamedTuple):
    handed: Submission | Incoming
    addition: Addition
    judgement: Judgement
    seal: str
    """Stands for the records and their verdict. Only what the user has seen is saved."""

    @property
    def outcomes(self) -> list[Outcome]:
        return [
            Outcome(
                _OUTCOMES[each.outcome],
                heading_of(each.entry.record),
                "This is on record already." if each.entry.recorded else each.remark,
            )
            for each in self.judgement.records
        ]

    @property
    def findings(self) -> list[Item]:
        """What speaks against the records, and the figures with which they pass."""
        own = (finding for each in self.judgement.records for finding in each.findings)
        told = [f for f in own if f.status in UNMET or f.value is not None]
        every = dict.fromkeys([*self.judgement.objections, *told])
        figures_first = sorted(every, key=lambda finding: finding.value is None)
        return items(figures_first, self.judgement.assessment.waived)

    @property
    def verdicts(self) -> list[Table]:
        rows: list[list[Cell]] = [
            [
                subject(name),
                Text(mark=VERDICT[before]) if before else muted("Not on record"),
                Text(mark=VERDICT[after]),
            ]
            for name, before, after in self.judgement.changes
        ]
        columns = {"Verdict on": 1.0, "Before": 1.0, "With this": 1.0}
        return [Table("Verdicts", columns, rows)] if rows else []


def is_saving() -> bool:
    return request.form.get("_do") == "save"


def take_turn() -> None:
    """Keeps others from adding records until the request ends, and reads what they have added."""
    folder = current.binder().folder
    folder.mkdir(parents=True, exist_ok=True)
    current.held().enter_context(records_locked(folder, _PATIENCE))
    current.snapshot(anew=True)


def _require_own_files(addition: Addition, tray: Tray) -> None:
    """Saving copies each file that a record names, and a stranger's record could name any."""
    known = {file.path for file in addition.before.files} | {addition.incoming.file.path}
    homes = tray.folder.resolve(), current.binder().folder.resolve()
    for path in (file.path for file in addition.after.files if file.path not in known):
        if not any(map(path.resolve().is_relative_to, homes)):
            cause = f"It names the file {path.name}, which was not handed in. Drop that in too."
            raise unusable(Source(addition.incoming.file.name), cause)


def previewed(
    content: object,
    hand_in: Callable[[], Submission | Incoming],
    tray: Tray,
    scans: list[Path],
    keys: dict[str, str],
) -> Previewed:
    """The verdict on what `hand_in` gives, or an InputError. `content` is all that was typed."""
    today = current.workspace().today
    by = " ".join(request.form.get("_by", "").split()) or None
    files = [(path.name, file_digest(path)) for path in tray.files]
    asked = repr((content, tray.key, files, keys, today, by))
    last: dict[str, Previewed] = current.snapshot().kept("last preview", dict)
    if asked not in last:
        handed, signature = hand_in(), Signature(today, by, scans)
        addition = addition_of(handed, current.binder(), signature, keys)
        _require_own_files(addition, tray)
        judgement = judge(addition, today, current.workspace().rulebook, current.assessment(today))
        verdict = [each.outcome for each in judgement.records], judgement.changes
        last.clear()
        meaning = [meaning_of(entry.record, ("recorded_by",)) for entry in addition.entries]
        seal = digest_of(repr(meaning), verdict, judgement.is_doubtful)
        last[asked] = Previewed(handed, addition, judgement, seal)
    return last[asked]


def saved(preview: Previewed, draft: str = "") -> bool:
    """Saves it if that was asked for, and this is the preview that the user saw."""
    if not (is_saving() and request.form.get("_seal") == preview.seal):
        return False
    if store(preview.handed, preview.addition, current.binder()) is None:
        current.tell("This is on record already, so nothing was added.", draft=draft)
        return True
    headings = [heading_of(entry.record) for entry in preview.addition.new]
    if len(headings) > _MOST_NAMED:
        headings[1:] = [f"{len(headings) - 1} more records"]
    current.tell(f"Saved. {listed(headings)}.", *preview.verdicts, draft=draft)
    return True
