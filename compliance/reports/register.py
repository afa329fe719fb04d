"""What an import took from a register, and what it left."""

from collections.abc import Iterator

from compliance.records.register.importing import RegisterImport
from compliance.records.register.preview import RegisterPreview
from compliance.reports.documents.cells import NOTHING, day
from compliance.reports.documents.model import Block, Cell, Facts, Paragraph, Section, Table, Text
from compliance.reports.json_text import json_text, source_json
from compliance.wording import count_of, listed


def _states(result: RegisterImport) -> dict[str, str]:
    states = {entry.item: "new" for entry in result.new}
    states |= {entry.item: "changed" for entry, _ in result.changed}
    return states | {entry.item: "unchanged" for entry in result.unchanged}


def _items(result: RegisterImport) -> Iterator[Table]:
    changed = [(e, f"changed: {listed(keys).replace('_', ' ')}") for e, keys in result.changed]
    rows: list[list[Cell]] = [
        [
            Text(entry.item, "strong"),
            entry.description or entry.model or NOTHING,
            day(entry.last_calibration),
            str(entry.interval or NOTHING),
            "out of use" if entry.retired else day(entry.next_due),
            state,
        ]
        for entry, state in [*((entry, "new") for entry in result.new), *changed]
    ]
    if rows:
        columns = {"Id": 2, "Description": 5, "Calibrated": 2, "Interval": 2, "Due": 2, "State": 2}
        yield Table("Register", columns, rows)


def register_blocks(preview: RegisterPreview, result: RegisterImport) -> Iterator[Block]:
    for table in preview.tables:
        if table.is_register:
            pairs = [(key.words, table.headings[at]) for key, at in table.matching.items()]
            pairs += [("not used", ", ".join(table.unused))] if table.unused else []
            yield Section(f"Columns of {table.sheet or preview.name}", [Facts(pairs)])
    counts = f"{len(result.new)} new, {len(result.changed)} changed"
    summary = (
        f"{count_of(len(preview.entries), 'item')}: {counts}, {len(result.unchanged)} unchanged."
    )
    yield Section("Taken", list(_items(result)), summary=summary)
    if preview.left:
        yield Section("Left out", [Paragraph(str(each)) for each in preview.left])
    remarks = [str(each) for each in preview.remarks]
    if gone := listed(entry.item for entry in result.no_longer_listed):
        remarks.append(f"No longer listed, but still on record and in the plan: {gone}.")
    if remarks:
        yield Section("To look at", [*map(Paragraph, remarks)])


def register_json(preview: RegisterPreview, result: RegisterImport) -> str:
    states = _states(result)
    taken = {e.item: e for e in (*result.new, *result.unchanged, *(e for e, _ in result.changed))}
    keys = ("description", "manufacturer", "model", "serial", "location", "last_calibration")
    return json_text(
        {
            "sheets": [
                {
                    "name": table.sheet or None,
                    "columns": {
                        key.value: table.headings[at] for key, at in table.matching.items()
                    },
                    "unused": table.unused,
                }
                for table in preview.tables
                if table.is_register
            ],
            "items": [
                {
                    "id": entry.item,
                    **{key: getattr(entry, key) for key in (*keys, "issuer", "certificate")},
                    "interval": entry.interval and str(entry.interval),
                    "due": entry.next_due,
                    "retired": entry.retired,
                    "state": states[entry.item],
                }
                for entry in (taken[each.item] for each in preview.entries)
            ],
            **{
                name: [{"message": p.cause, "source": source_json(p.source)} for p in problems]
                for name, problems in (("left", preview.left), ("remarks", preview.remarks))
            },
            "no_longer_listed": [entry.item for entry in result.no_longer_listed],
            "file": result.file and str(result.file),
        }
    )
