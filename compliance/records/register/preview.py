"""Reads a register to its entries, and says what was left out or is doubtful."""

import re
from collections import Counter
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import date
from pathlib import PurePath
from typing import Any

from compliance.metrology.intervals import Interval
from compliance.records.fields import is_placeholder
from compliance.records.problems import Problem, Source
from compliance.records.register import cells
from compliance.records.register.headings import RegisterKey as Key
from compliance.records.register.headings import plain_words
from compliance.records.register.tables import Choices, RegisterTable, tables_in
from compliance.records.sections.register import RegisterEntry
from compliance.records.syntax.notation import DateOrder
from compliance.records.syntax.spreadsheet import SheetRow
from compliance.wording import sentence

_TEXTS = (
    *(Key.DESCRIPTION, Key.MANUFACTURER, Key.MODEL, Key.SERIAL, Key.LOCATION),
    *(Key.ISSUER, Key.CERTIFICATE),
)
_DATES = (Key.LAST_CALIBRATION, Key.DUE)
_TOTAL = re.compile(
    r"(?:grand |sub ?|sous )?(?:total|sum|summe|gesamt\w*|insgesamt|anzahl|"
    r"count|number of|nombre)\b"
)
_SIGNATURE = re.compile(
    r"(?:(?:prepared|approved|checked|reviewed) by|signed|signature|erstellt|freigegeben|gepruft|"
    r"stand|etabli|approuve|page|seite|notes?|printed|last updated)\b(?! ?\w?\d+$)"
)
_AN_ID = re.compile(r"(?=.*\d)\S{1,24}")
_CONTINENTAL = re.compile(
    r"hersteller|bezeichnung|kalibr|letzte|fallig|fabricant|etalonn|dernier|calibracion|taratura"
)
_LONGEST_BARE_YEARS = 5

Line = dict[Key, str]


@dataclass
class RegisterPreview:
    """What an import would take from a register. Nothing has been written."""

    name: str
    tables: list[RegisterTable]
    """Each with its headings and the matching, also where it gave no entry."""
    entries: list[RegisterEntry] = field(default_factory=list)
    left: list[Problem] = field(default_factory=list)
    """The sheets and rows that were not taken, and why."""
    remarks: list[Problem] = field(default_factory=list)
    """What was taken, but deserves a look."""
    unlisted: dict[str, set[Key]] = field(default_factory=dict)
    """For each item, the keys for which its table has no column."""
    ambiguous_date: Problem | None = None
    """Set if the order of day and month must be given before the import."""


def _line(table: RegisterTable, row: SheetRow) -> Line:
    filled = {at: cell.text for at, cell in row.cells.items() if not cell.fault}
    found = {key: filled[at] for key, at in table.matching.items() if at in filled}
    texts = {
        key: " ".join("".join(c if c.isprintable() else " " for c in text).split())
        for key, text in found.items()
    }
    return {k: t for k, t in texts.items() if not cells.is_blank(t) and not is_placeholder(t)}


def _why_left(table: RegisterTable, row: SheetRow, line: Line) -> str:
    headings = {plain_words(text) for text in table.headings.values()}
    if sum(plain_words(text) in headings for text in line.values()) > max(len(line) // 2, 1):
        return "it repeats the headings"
    first = next(iter(row.cells.values())).text
    has_id = bool(_AN_ID.fullmatch(line.get(Key.ID, ""))) and not _TOTAL.match(plain_words(first))
    is_dated = any(re.search(r"\d[-./ ]\w|\d{5}", line.get(key, "")) for key in _DATES)
    # A total harmonic analyser is an item, as its interval shows.
    has_interval = Key.INTERVAL in line and (is_dated or not cells.is_bare(line[Key.INTERVAL]))
    if _TOTAL.match(plain_words(first)) and not (is_dated or has_interval):
        return "it is a total"
    is_signed = first.endswith(":") or (_SIGNATURE.match(plain_words(first)) and not has_interval)
    if not has_id and (len(row.cells) == 1 or (is_signed and len(row.cells) < 5)):
        return "it is a title or a note"
    return "" if line.keys() & {Key.ID, Key.DESCRIPTION, Key.SERIAL} else "it names no item"


class _TableReader:
    def __init__(self, preview: RegisterPreview, table: RegisterTable, order: DateOrder | None):
        self.preview = preview
        self.lines: list[tuple[Source, Line]] = []
        for row in table.rows:
            if why := _why_left(table, row, line := _line(table, row)):
                text = next(iter(row.cells.values())).text[:40]
                preview.left.append(Problem(row.source, f"The row '{text}': {why}."))
            else:
                self.lines.append((row.source, line))
                for key, at in table.matching.items():
                    if (cell := row.cells.get(at)) and cell.fault and key is not Key.DUE:
                        self.remark(cell.source, f"{cell.fault} Its {key.words} is left out.")
        dates = [line[key] for _, line in self.lines for key in _DATES if key in line]
        self.order = order or cells.order_shown(dates)
        if not self.order and _CONTINENTAL.search(plain_words(" ".join(table.headings.values()))):
            self.order = "day_first"
        heading = table.headings.get(table.matching.get(Key.INTERVAL, -1), "")
        self.unit = cells.unit_named(heading) or self._likely_unit(table.source)

    def remark(self, source: Source, cause: str) -> None:
        self.preview.remarks.append(Problem(source, cause))

    def _likely_unit(self, source: Source) -> str | None:
        """The unit of intervals that are bare numbers: as the dates show it, or else their size."""
        bare = [line for _, line in self.lines if cells.is_bare(line.get(Key.INTERVAL, ""))]
        if not bare:
            return None
        votes: Counter[str] = Counter()
        for line in bare:
            for unit in ("months", "years", "weeks", "days"):
                with suppress(KeyError, ValueError):
                    last, due = (cells.read_day(line[key], self.order)[0] for key in _DATES)
                    end = cells.interval_in(line[Key.INTERVAL], unit).after(last)
                    votes[unit] += abs((due - end).days) <= 31
        if +votes:
            return votes.most_common(1)[0][0]
        longest = max(float(line[Key.INTERVAL].replace(",", ".")) for line in bare)
        unit = "years" if longest <= _LONGEST_BARE_YEARS else "months" if longest <= 120 else "days"
        cause = f"The intervals have no unit, and are taken as {unit}. If that is wrong, name the"
        self.remark(source, f"{cause} unit in their heading.")
        return unit

    def _day(self, source: Source, line: Line, key: Key, expected: date | None) -> date | None:
        if (text := line.get(key)) is None:
            return None
        if self.order is None and cells.is_ambiguous(text):
            cause = f"In '{text}' the day or the month may come first."
            self.preview.ambiguous_date = self.preview.ambiguous_date or Problem(source, cause)
            return None
        try:
            first, last = cells.read_day(text, self.order)
        except ValueError:
            self.remark(source, f"'{text}' under {key.words} is no date, and is left out.")
            return None
        if expected and first <= expected <= last:
            return expected
        if first != last:
            self.remark(source, f"'{text}' under {key.words} names no day; {first} is taken.")
        return first

    def _interval(self, source: Source, line: Line) -> Interval | None:
        try:
            return (
                cells.interval_in(line[Key.INTERVAL], self.unit) if Key.INTERVAL in line else None
            )
        except ValueError as error:
            self.remark(source, f"{sentence(str(error))} It is left out.")
            return None

    def entry(self, source: Source, line: Line) -> RegisterEntry:
        last = self._day(source, line, Key.LAST_CALIBRATION, None)
        interval = self._interval(source, line)
        due = self._day(source, line, Key.DUE, interval.after(last) if last and interval else None)
        if (item := line.get(Key.ID)) is None:
            item = f"SN {line[Key.SERIAL]}" if Key.SERIAL in line else line[Key.DESCRIPTION]
            self.remark(source, f"The row has no id, so it is called '{item}'.")
        texts: dict[str, Any] = {key.value: line.get(key) for key in _TEXTS}
        return RegisterEntry.model_construct(
            source=source,
            item=item,
            imported_from=PurePath(self.preview.name).name,
            last_calibration=last,
            interval=interval,
            due=due,
            retired=cells.is_retired(line.get(Key.STATUS, "")),
            **texts,
        )


def is_same_item(one: RegisterEntry, other: RegisterEntry) -> bool:
    """Whether two lines with one id may be about one piece of equipment."""
    if one.serial and other.serial:
        return one.serial.casefold().lstrip("0") == other.serial.casefold().lstrip("0")
    return _is_described_alike(one, other)


def _is_described_alike(one: RegisterEntry, other: RegisterEntry) -> bool:
    words = {plain_words(each.description) for each in (one, other) if each.description}
    return len(words) < 2


def _add(
    entries: dict[str, RegisterEntry], entry: RegisterEntry, has_id: bool, preview: RegisterPreview
) -> None:
    """A repeated line gives way to the later calibration; another item gets an id of its own."""
    name, number = entry.item, 1
    while other := entries.get(name):
        # One divider may be listed for each of its calibrations, and each of them falls due.
        is_repeated = is_same_item(entry, other) and _is_described_alike(entry, other)
        if (has_id or entry.serial) and is_repeated:
            older, entries[name] = sorted(
                (entry.model_copy(update={"item": name}), other),
                key=lambda each: (each.last_calibration or date.min, each.due or date.min),
            )
            cause = f"{name} is listed twice; the row at {entries[name].source} is taken."
            preview.left.append(Problem(older.source, cause))
            return
        name = f"{entry.item} ({(number := number + 1)})"
    if name != entry.item:
        cause = f"{entry.item} is also the id at {entries[entry.item].source}"
        preview.remarks.append(Problem(entry.source, f"{cause}, so this is called '{name}'."))
    entries[name] = entry.model_copy(update={"item": name})


def preview_register(
    data: bytes,
    name: str,
    columns: Choices | None = None,
    dates: DateOrder | None = None,
    today: date = date.max,
) -> RegisterPreview:
    """Read an xlsx or CSV register. `columns` settle what its headings leave open."""
    tables, hidden = tables_in(data, name, columns or {})
    preview = RegisterPreview(name, tables)
    preview.left += [Problem(Source(name, 0, sheet), "The sheet is hidden.") for sheet in hidden]
    entries: dict[str, RegisterEntry] = {}
    for table in tables:
        if not table.is_register:
            cause = "No row has the headings of an equipment list."
            preview.left.append(Problem(Source(name, 0, table.sheet), cause))
            continue
        reader = _TableReader(preview, table, dates)
        for source, line in reader.lines:
            entry = reader.entry(source, line)
            if cells.is_retired(table.sheet):
                entry = entry.model_copy(update={"retired": True})
            _add(entries, entry, Key.ID in line, preview)
    preview.entries = list(entries.values())
    lacking = {row.source: set(Key) - set(t.matching) for t in tables for row in t.rows}
    preview.unlisted = {entry.item: lacking[entry.source] for entry in preview.entries}
    for entry in preview.entries:
        doubt = entry.disagreement or "No due date follows from its row." * (not entry.next_due)
        if entry.last_calibration and entry.last_calibration > today:
            doubt = f"Its last calibration, {entry.last_calibration}, is still to come. {doubt}"
        if (doubt := doubt.strip()) and not entry.retired:
            preview.remarks.append(Problem(entry.source, f"{entry.item}: {doubt}"))
    preview.remarks.sort()
    return preview
