"""The settings that a file states above or beside its samples, whatever their layout."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from compliance.metrology.quantities import Dimension, parse_quantity
from compliance.waveforms.readers.dialect import read_number
from compliance.waveforms.readers.labels import plain_unit
from compliance.waveforms.readers.table import SampleTable

# Keys as the makers spell them, in lower case and without blanks, signs or units.
INTERVAL = re.compile(
    r"(sampl(e|ing)|time|x|horiz(ontal)?)(interval|period|inc|incr|increment|step|resolution)"
    r"|sampl(e|ing)time|increment|interval|tinc|dt|delta[xt]|hresolution|signalresolution"
    r"|abtast(intervall|zeit)|timeperpoint"
)
RATE = re.compile(r"sampl(e|ing)(rate|freq|frequency)|abtast(rate|frequenz)|fs")
START = re.compile(r"start|t0|x0|xorg|xorigin|xstart|hoffset|xzero")
TIME_UNIT = re.compile(r"(horizontal|horz|h|x|time)units?(label)?")
VALUE_UNIT = re.compile(r"(vertical|vert|v|y|physical)?units?(label|id)?|einheit")
# These may also name the unit under test.
BARE_UNIT = re.compile(r"units?(id)?|einheit")
TIME_QUANTITY = re.compile(r"(x|horizontal)(dimension|quantity)|domain")
VALUE_QUANTITY = re.compile(r"(y|vertical)(dimension|quantity)")
PER_DIVISION = re.compile(r"verticalscale|voltbase|vscale|volts?div|vdiv")
PER_COUNT = re.compile(r"ymult|yinc(rement)?|vresolution|voltageperadcvalue|verticalgain")
SAMPLES = re.compile(r"recordlength|memorylength|blocksize|points|segmentsize")
SEGMENTS = re.compile(r"segments|fastframecount|framecount")
NAMES = re.compile(r"tracename|source|channel(name)?|kanal")
MODE = re.compile(r"pointformat|ptfmt|(acq|acquire|acquisition)(mode|type)")

_PAIR = re.compile(r"([^=:]*[^\W\d][^=:]*)[=:](.*)")
_SPACED_PAIR = re.compile(r"(\W*[^\W\d]\D*?)\s+([-+]?[\d.].*)")
_QUANTITY = re.compile(r"\(?([-+−]?[\d.,]*\d\.?(?:[eE][-+]?\d+)?)\s*[(\[]?([^\s()\[\]]*).*")
_RATE_UNIT = re.compile(r"([kKMG]?)(?:Hz|Sa?/s|Sps|Samples/s)?", re.IGNORECASE)


class HeaderSetting(NamedTuple):
    key: str
    label: str
    values: dict[int, str]
    """By the column in which they stand."""
    line: int

    @property
    def first(self) -> str:
        return next(iter(self.values.values()))

    def for_column(self, column: int, among: Sequence[int], every: Sequence[int]) -> str:
        """The value for `column`, which is one of the channels `among` `every` column."""
        values = list(self.values.values())
        for columns in (among, every):
            if len(values) == len(columns):
                return values[columns.index(column)]
        return self.values.get(column, values[0] if len(values) == 1 else "")


def _key(label: str) -> str:
    bare = re.sub(r"[(\[].*?[)\]]|( in |/)\S+\s*$", "", label.replace("/div", "div"))
    return re.sub(r"[\W_]", "", bare.casefold())


def is_key(cell: str) -> bool:
    """Whether a cell names a setting that no column would be named after."""
    keys = (INTERVAL, RATE, TIME_UNIT, VALUE_UNIT, PER_DIVISION, SEGMENTS, MODE)
    return any(key.fullmatch(_key(cell)) for key in keys)


def is_word(cell: str) -> bool:
    return re.match(r"\W*[^\W\d]", cell) is not None


def _in_row(cells: list[str], below: list[str], line: int) -> list[HeaderSetting]:
    found = []
    filled = {c: cell for c, cell in enumerate(cells) if cell}
    for column, cell in filled.items():
        match = _PAIR.fullmatch(cell) or _SPACED_PAIR.fullmatch(cell)
        if match and match[2].strip() and is_word(cell):
            found.append(HeaderSetting(_key(match[1]), match[1], {column: match[2].strip()}, line))
        if not is_word(cell):
            continue
        key = _key(cell)
        # Where blocks stand side by side, the key comes again at the head of each.
        values = {c: text for c, text in filled.items() if c > column and text != cell}
        under = below[column] if column < len(below) else ""
        if column and under and not is_word(under) and all(map(is_word, values.values())):
            found.append(HeaderSetting(key, cell, {column: under}, line + 1))
        elif values and cell not in [cells[c] for c in filled if c < column]:
            found.append(HeaderSetting(key, cell, values, line))
    return found


@dataclass(frozen=True)
class RecorderSettings:
    entries: tuple[HeaderSetting, ...]
    comma: bool

    def find(self, key: re.Pattern[str]) -> list[HeaderSetting]:
        return [entry for entry in self.entries if key.fullmatch(entry.key)]

    def _number(self, entry: HeaderSetting) -> tuple[float, str] | None:
        """The first value of a setting, and its unit from wherever that stands."""
        values = list(entry.values.values())
        match = _QUANTITY.fullmatch(re.sub(r"^\w+ ?: ?", "", values[0]))
        if match is None:
            return None
        has_comma = "," in match[1] and (self.comma or not re.search(r"[1-9],\d{3}\b", match[1]))
        number = read_number(match[1], "comma" if has_comma else "point")
        in_key = re.search(r"[(\[](.*?)[)\]]|(?: in |/)(\S+)\s*$", entry.label)
        after = values[1] if len(values) > 1 and plain_unit(values[1]) else ""
        after = after or next((v for v in values[1:2] if _RATE_UNIT.fullmatch(v)), "")
        unit = match[2] or after or (in_key[1] or in_key[2] or "" if in_key else "")
        return None if number is None or abs(number) > 1e30 else (number, unit)

    def times(self, key: re.Pattern[str], default_unit: float) -> list[tuple[float, HeaderSetting]]:
        found = []
        for entry in self.find(key):
            if number := self._number(entry):
                unit = plain_unit(number[1]) if number[1] else None
                if unit and unit.symbol == "s" and unit.factor:
                    found.append((number[0] * unit.factor, entry))
                elif not number[1]:
                    found.append((number[0] * default_unit, entry))
        return found

    def intervals(self, default_unit: float) -> list[tuple[float, HeaderSetting]]:
        """The stated intervals, or failing those the ones that stated rates imply."""
        if found := [pair for pair in self.times(INTERVAL, default_unit) if pair[0] > 0]:
            return found
        for entry in self.find(RATE):
            number = self._number(entry)
            if number and number[0] > 0 and (unit := _RATE_UNIT.fullmatch(number[1])):
                factor = {"": 1.0, "k": 1e3, "K": 1e3, "M": 1e6, "G": 1e9}.get(unit[1])
                if factor:
                    found.append((1 / (number[0] * factor), entry))
        return found

    def count(self, key: re.Pattern[str]) -> int | None:
        numbers = filter(None, map(self._number, self.find(key)))
        return next(
            (int(n) for n, unit in numbers if n >= 1 and unit.lower() in ("", "points")), None
        )

    def volts_per_division(self) -> float | None:
        """The largest that is stated, since the settings may be those of several channels."""
        found = []
        for entry in self.find(PER_DIVISION):
            for column, text in entry.values.items():
                if number := self._number(entry._replace(values={column: text})):
                    # Hantek writes µV under several names of units.
                    unit = "µV" if entry.key == "voltbase" else number[1].split("/")[0] or "V"
                    try:
                        found.append(
                            number[0] * parse_quantity(f"1 {unit}", Dimension.VOLTAGE).value
                        )
                    except ValueError:
                        continue
        return max(found, default=None)


def read_settings(table: SampleTable) -> RecorderSettings:
    dialect = table.dialect
    rows = []
    for line in table.header:
        if dialect.separator:
            rows.append(dialect.split(line))
        else:  # Blanks part the samples, but a key may have blanks in it.
            marks = r"\t|;|,(?!\d)|(?<!\d)," if dialect.decimal == "comma" else r"[\t;,]"
            rows.append([cell.strip(' "') for cell in re.split(marks, line[:1000])])
    rows += table.beside
    entries = []
    for number, (cells, below) in enumerate(zip(rows, [*rows[1:], []], strict=True), start=1):
        entries += _in_row([cell[:200] for cell in cells[:200]], below, number)
    return RecorderSettings(tuple(entries), dialect.decimal == "comma")
