"""A calibration's table of raw simultaneous readings (IEC 60060-2, 5.2.1.1 and Table B.1)."""

from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

from pydantic import Field

from compliance.metrology import simultaneous
from compliance.metrology.quantities import Dimension, parse_quantity, volts
from compliance.records.fields import Attachment, SignedVoltage, Text
from compliance.records.problems import InputError, Problem, Source, unusable
from compliance.records.schema import Model, Settings
from compliance.records.tables import read_table

_NAMES = {
    "reference": ["reference", "ref", "reference system", "standard", "input", "applied"],
    "reading": [
        *("reading", "system", "system under test", "under test", "test system", "test object"),
        *("device under test", "unit under test", "dut", "uut", "sut", "test", "output"),
        *("indicated", "indication", "instrument", "measured"),
    ],
    "level": ["level", "voltage level", "nominal", "nominal level", "set", "setpoint", "step"],
}
_SYMBOLS = {"reference": ["n", "ref"], "reading": ["x", "dut"], "level": ["g", "nom"]}
_SYNONYMS = {
    f"{name} {ending}": key
    for key, names in _NAMES.items()
    for name in names
    for ending in ["", "voltage", "value", "reading", *(f"{v} {_SYMBOLS[key][0]}" for v in "vu")]
} | {f"{v} {index}": key for key, indices in _SYMBOLS.items() for index in indices for v in "vu"}


class ReadingPair(Model):
    reference: SignedVoltage = Field(description="The input voltage, by the reference system.")
    reading: SignedVoltage = Field(description="What the instrument under test read.")
    level: Text | None = Field(None, description="The same for all rows of one voltage level.")


class MeasuredLevel(NamedTuple):
    """The readings at one level. Voltages are the reference system's, as magnitudes in volts."""

    voltage: float
    lowest: float
    highest: float
    scale_factor: float
    standard_deviation: float
    """Of single quotients, in the unit of the scale factor as in Table B.1."""
    n: int
    negative: bool
    source: Source


def read_readings(file: Attachment, settings: Settings | None = None) -> tuple[MeasuredLevel, ...]:
    """The levels of a table of readings, lowest first."""
    pairs = read_table(
        ReadingPair, file.path, file.name, settings, synonyms=_SYNONYMS, other_columns=True
    )
    for pair in pairs:
        if pair.reference * pairs[0].reference < 0 or pair.reading * pairs[0].reading < 0:
            cause = "The sign changes here. Give each polarity its own calibration and table."
            raise unusable(pair.source, cause)
    labelled = any(pair.level for pair in pairs)
    groups = _by_label(pairs) if labelled else _by_voltage(pairs)
    problems = []
    for group in groups:
        references = [abs(pair.reference) for pair in group]
        if len(group) < 2:
            cause = (
                f"This is the only reading at {volts(references[0])}; a level needs two or more."
            )
            problems.append(Problem(group[0].source, cause))
        elif not labelled and not simultaneous.is_one_level(references):
            cause = (
                f"The readings from {volts(min(references))} to {volts(max(references))} do not "
                "fall into separate levels. Add a column 'level'."
            )
            problems.append(Problem(group[0].source, cause))
    if problems:
        raise InputError(problems)
    return tuple(sorted(map(_level, groups), key=lambda level: level.voltage))


def _by_voltage(pairs: Sequence[ReadingPair]) -> list[list[ReadingPair]]:
    levels = simultaneous.group_into_levels([pair.reference for pair in pairs])
    return [[pairs[index] for index in sorted(level)] for level in levels]


def _by_label(pairs: Sequence[ReadingPair]) -> list[list[ReadingPair]]:
    """An empty cell continues the level above it, as under merged cells."""
    if not pairs[0].level:
        raise unusable(pairs[0].source, "The first reading has no level, though later ones do.")
    groups: dict[object, list[ReadingPair]] = {}
    label: object = None
    for pair in pairs:
        if pair.level:
            label = pair.level.casefold()
            with suppress(ValueError):  # 100 kV and 100.0kV are one level.
                label = parse_quantity(
                    pair.level, Dimension.VOLTAGE, Dimension.RATIO, Dimension.NUMBER
                )
        groups.setdefault(label, []).append(pair)
    return list(groups.values())


def _level(pairs: Sequence[ReadingPair]) -> MeasuredLevel:
    references = [abs(pair.reference) for pair in pairs]
    quotients = simultaneous.scale_factors(references, [pair.reading for pair in pairs])
    return MeasuredLevel(
        voltage=simultaneous.mean_voltage(references),
        lowest=min(references),
        highest=max(references),
        scale_factor=quotients.mean,
        standard_deviation=quotients.standard_deviation,
        n=quotients.n,
        negative=pairs[0].reference < 0,
        source=pairs[0].source,
    )
