"""A power analyser's table of repeated readings of one test point."""

from collections.abc import Sequence
from typing import NamedTuple

from compliance.records.fields import Attachment, Text, Voltage
from compliance.records.problems import Source, unusable
from compliance.records.schema import Model, Settings
from compliance.records.sections.loss_readings import Current, SignedPower
from compliance.records.syntax.delimited import layouts
from compliance.records.syntax.headings import folded, read_heading
from compliance.records.syntax.text import read_bytes
from compliance.records.tables import LARGEST_TABLE, MOST_TITLE_ROWS, read_table

_NAMES = {
    "voltage": ["voltage", "u", "v", "urms", "vrms", "utrms", "rms voltage"],
    "current": ["current", "i", "irms", "arms", "itrms", "rms current"],
    "power": ["power", "p", "active power", "watt", "watts"],
    "mean_voltage": ["mean voltage", "umn", "umean", "vmean", "vmn"],
}
_TOTALS = ("sum", "total", "σ", "sigma")
_PLAIN = {
    f"{name} {ending}": key
    for key, names in _NAMES.items()
    for name in names
    for ending in ("", *_TOTALS)
} | dict.fromkeys(["element", "channel", "wattmeter", "ph"], "phase")
_PHASE_NAMES = [
    {folded(name) for name in names.split()}
    for names in ("L1 L2 L3", "A B C", "U V W", "R S T", "R Y B", "1U 1V 1W", "2U 2V 2W")
] + [{folded(f"{word} {n}") for n in "123"} for word in ("phase", "element", "ch", "H", "X")]
_SIDE_BY_SIDE = {
    folded(heading): f"{key}_{number}"
    for key, names in _NAMES.items()
    for name in [*names, *(["uavg", "vavg"] if key == "mean_voltage" else [])]
    for number, letter in enumerate("abc", start=1)
    for index in (*(f"{word}{number}" for word in ("", "l", "e", "ch", "phase")), letter)
    for heading in (f"{name} {index}", f"{index} {name}")
    # VA heads an apparent power, and a letter in front would make many a word a heading.
    if index != letter or (heading.startswith(f"{name} ") and name != "v")
}


class WattmeterRow(Model):
    voltage: Voltage
    current: Current
    power: SignedPower
    mean_voltage: Voltage | None = None
    phase: Text | None = None


class _WideRow(Model):
    voltage_1: Voltage
    current_1: Current
    power_1: SignedPower
    mean_voltage_1: Voltage | None = None
    voltage_2: Voltage | None = None
    current_2: Current | None = None
    power_2: SignedPower | None = None
    mean_voltage_2: Voltage | None = None
    voltage_3: Voltage | None = None
    current_3: Current | None = None
    power_3: SignedPower | None = None
    mean_voltage_3: Voltage | None = None


class AnalyserTable(NamedTuple):
    repeats: tuple[tuple[WattmeterRow, ...], ...]
    """Each repeat has one entry for each wattmeter."""
    names_phases: bool
    """Otherwise its one entry is a total, or the reading of a single-phase test."""


def _is_wide(file: Attachment) -> bool:
    data = read_bytes(file.path, file.name, LARGEST_TABLE)
    return any(
        read_heading(cell.text, _SIDE_BY_SIDE).key == "power_1"
        for rows, _ in layouts(data, file.name)
        for row in rows[:MOST_TITLE_ROWS]
        for cell in row.cells.values()
    )


def _refuse_unread_phases(file: Attachment) -> None:
    """Three phases that were taken for three repeats would give a third of the loss."""
    for rows, _ in layouts(read_bytes(file.path, file.name, LARGEST_TABLE), file.name):
        columns: dict[int, set[str]] = {}
        for row in rows:
            for column, cell in row.cells.items():
                columns.setdefault(column, set()).add(folded(cell.text))
        if any(names <= cells for cells in columns.values() for names in _PHASE_NAMES):
            cause = "A column names the phases. Head it `phase`, so that their powers are added."
            raise unusable(Source(file.name), cause)


def _wattmeters(row: _WideRow) -> tuple[WattmeterRow, ...]:
    found = []
    for number in (1, 2, 3):
        values = {key: getattr(row, f"{key}_{number}") for key in _NAMES}
        absent = [key for key in ("voltage", "current", "power") if values[key] is None]
        if not absent:
            found.append(WattmeterRow.model_construct(source=row.source, **values))
        elif len(absent) < 3:
            raise unusable(row.source, f"The row has no {absent[0]} for phase {number}.")
    return tuple(found)


def _by_phase(rows: Sequence[WattmeterRow], name: str) -> list[tuple[WattmeterRow, ...]]:
    phases: dict[str, list[WattmeterRow]] = {}
    for row in rows:
        if not row.phase:
            raise unusable(row.source, "The row names no phase, though others do.")
        if folded(row.phase) not in _TOTALS:
            phases.setdefault(folded(row.phase), []).append(row)
    if not 1 <= len(phases) <= 3 or len({len(each) for each in phases.values()}) > 1:
        cause = "The table needs one to three phases, with the same number of rows for each."
        raise unusable(Source(name), cause)
    return list(zip(*phases.values(), strict=True))


def read_analyser_table(file: Attachment, settings: Settings | None = None) -> AnalyserTable:
    """The repeats of a table with the phases side by side, in rows of their own, or summed."""
    path, name = file.path, file.name
    if names_phases := _is_wide(file):
        wide = read_table(
            _WideRow, path, name, settings, synonyms=_SIDE_BY_SIDE, other_columns=True
        )
        repeats = [_wattmeters(row) for row in wide]
    else:
        rows = read_table(WattmeterRow, path, name, settings, synonyms=_PLAIN, other_columns=True)
        names_phases = any(row.phase for row in rows)
        if not names_phases:
            _refuse_unread_phases(file)
        repeats = _by_phase(rows, name) if names_phases else [(row,) for row in rows]
    filled = [[each.mean_voltage is not None for each in repeat] for repeat in repeats]
    for repeat, cells in zip(repeats, filled, strict=True):
        if cells != filled[0]:
            raise unusable(repeat[0].source, "The row does not fill the same columns as the first.")
    return AnalyserTable(tuple(repeats), names_phases)
