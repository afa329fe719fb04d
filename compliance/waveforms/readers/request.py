"""What is asked of a reader, and what it hands back."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from compliance.metrology.quantities import DecimalMark
from compliance.records.problems import InputError, Source, unusable
from compliance.records.syntax.text import MEGABYTE
from compliance.waveforms.trace import Trace

LARGEST_TRACE = 256 * MEGABYTE
FEWEST_SAMPLES = 8


@dataclass(frozen=True)
class ReadOptions:
    """What settles a file that does not speak for itself."""

    channel: str | None = None
    interval: float | None = None
    time_unit: float | None = None
    """The seconds that a 1 in the column of times stands for."""
    unit: float | None = None
    """The volts that a 1 among the values stands for."""
    decimal: DecimalMark | None = None
    segment: int | None = None
    sheet: str | None = None
    in_record: bool = False
    """Whether messages are to name the keys of a record rather than command-line options."""


@dataclass(frozen=True, eq=False)
class Recording:
    """One channel of a file. The notes say what had to be assumed or left out."""

    trace: Trace
    channel: str
    channels: tuple[str, ...]
    unit: str
    notes: tuple[str, ...]


@dataclass
class Request:
    """The reading of one file."""

    name: str
    options: ReadOptions
    sheet: str = ""
    notes: list[str] = field(default_factory=list)

    def error(self, cause: str, line: int = 0) -> InputError:
        cell = f"A{line}" if self.sheet and line else ""
        return unusable(Source(self.name, int(line), self.sheet, cell), cause)

    def option(self, key: str, example: str) -> str:
        """How the user writes the option `key`."""
        if self.options.in_record:
            return f"`{key}: {example}`"
        return f"--{key.replace('_', '-')} {example.replace(' ', '')}"

    def pick_channel(self, names: Sequence[str]) -> int:
        """The channel with the name asked for, or with that number; otherwise the first."""
        if (wanted := self.options.channel) is None:
            return 0
        folded = [_folded(name) for name in names]
        key = _folded(wanted)
        # A scope's channel 3 may be the file's second, so a number is first sought in the names.
        numbered = [re.fullmatch(r"(?:c|ch|chan|channel|kanal)?(\d+)\D*", name) for name in folded]
        for matches in (
            [name == key for name in folded],
            [match is not None and match[1] == key for match in numbered],
            [re.match(rf"{re.escape(key)}(?!\d)", name) is not None for name in folded],
        ):
            if key and matches.count(True) == 1:
                return matches.index(True)
        # A channel that bears no number is known by its place.
        place = "1" if key == "ch1" and len(names) == 1 else key
        if place.isdecimal() and 1 <= float(place) <= len(names) and not numbered[int(place) - 1]:
            return int(place) - 1
        raise self.error(f"There is no channel '{wanted}'. The file has: {', '.join(names)}.")

    def pick_segment(self, count: int, evidence: str = "", line: int = 0) -> int:
        """The index of the segment asked for. Segments are separate shots, and never joined."""
        wanted = self.options.segment
        if wanted is None and count > 1:
            raise self.error(
                f"{evidence}The file holds a sequence of {count} segments, which are separate "
                f"shots. Choose one, as with {self.option('segment', '1')}.",
                line,
            )
        if wanted is not None and not 1 <= wanted <= count:
            raise self.error(f"There is no segment {wanted}: the file holds {count}.")
        return (wanted or 1) - 1


def _folded(name: str) -> str:
    return re.sub(r"[\W_]", "", name.casefold())
