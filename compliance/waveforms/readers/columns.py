"""Decides which column of a table is time, which are channels, and which rows hold samples."""

import re
from dataclasses import dataclass

import numpy as np

from compliance.waveforms.readers import settings as keys
from compliance.waveforms.readers.channel import LARGEST_SAMPLE
from compliance.waveforms.readers.labels import (
    AxisUnit,
    is_unit,
    names_axis,
    names_index,
    names_time,
    stated_unit,
    unit_in,
)
from compliance.waveforms.readers.request import FEWEST_SAMPLES, Request
from compliance.waveforms.readers.settings import RecorderSettings
from compliance.waveforms.readers.table import SampleTable
from compliance.waveforms.readers.time_axis import is_index, is_monotonic, is_steady
from compliance.waveforms.trace import Array


@dataclass
class Columns:
    table: SampleTable
    request: Request
    settings: RecorderSettings
    labels: list[list[str]]

    def filled(self, column: int) -> Array:
        numbers = self.table.numbers[:, column]
        return numbers[np.abs(numbers) < LARGEST_SAMPLE] if self.has_holes(column) else numbers

    def has_holes(self, column: int) -> bool:
        numbers = self.table.numbers[:, column]
        return not (numbers.min() > -LARGEST_SAMPLE and numbers.max() < LARGEST_SAMPLE)

    def unit(self, column: int) -> AxisUnit | None:
        *upper, lowest = self.labels[column] or [""]
        units = [unit_in(lowest) or (stated_unit(lowest) if upper else None), *map(unit_in, upper)]
        return next(filter(None, units), None)

    def is_named_time(self, column: int) -> bool:
        return any(map(names_time, self.labels[column][-2:]))

    def is_named_axis(self, column: int) -> bool:
        return any(map(names_axis, self.labels[column]))

    def is_counter(self, column: int) -> bool:
        """Whether a column numbers the samples. Whole nanoseconds under a unit are times."""
        unit = self.unit(column)
        is_named = any(map(names_index, self.labels[column]))
        has_time_unit = self.request.options.time_unit or (unit and unit.symbol == "s")
        numbers = self.filled(column)
        return len(numbers) > 1 and is_index(numbers) and (is_named or not has_time_unit)

    def is_axis(self, column: int, has_interval: bool) -> bool:
        unit, numbers = self.unit(column), self.filled(column)
        if (self.is_named_time(column) or self.is_named_axis(column)) and len(numbers) > 1:
            return True
        if (unit and unit.symbol in "VA") or len(numbers) < 2:
            return False
        return is_steady(numbers) or (not has_interval and is_monotonic(numbers))

    def roles(self, has_interval: bool) -> tuple[list[int], list[int]]:
        """The columns that are times or count the samples, and those that are channels."""
        count = len(self.labels)
        axes = []
        if count > 1 and self.is_axis(0, has_interval):
            axes.append(0)
            if count > 2 and self.is_counter(0) and self.is_axis(1, True):
                axes.append(1)
        for column in range(len(axes), count if count > 1 else 0):
            numbers = self.filled(column)
            is_repeat = bool(axes) and np.array_equal(numbers[:50], self.filled(axes[-1])[:50])
            is_named = self.is_named_time(column) or any(map(names_index, self.labels[column]))
            is_named_axis = self.is_named_axis(column) and len(numbers) > 1
            if is_repeat or is_named_axis or (is_named and len(numbers) > 1 and is_steady(numbers)):
                axes.append(column)
        return axes, [column for column in range(count) if column not in axes]

    def names(self, channels: list[int]) -> list[str]:
        stated = self.settings.find(keys.NAMES)
        names = []
        for place, column in enumerate(channels):
            labels = [text for text in self.labels[column] if not is_unit(text)]
            if len(stated) == 1 and len(stated[0].values) == len(channels):
                labels = [text for text in labels if re.search(r"\d", text)]
                labels = labels or [list(stated[0].values.values())[place]]
            names.append(labels[-1] if labels else str(place + 1))
        return names if len(set(names)) == len(names) else [str(n + 1) for n in range(len(names))]

    def sound_rows(self, columns: list[int]) -> slice:
        """The rows between the empty cells with which a channel may start and end."""
        table, request = self.table, self.request
        if not any(map(self.has_holes, columns)):
            return slice(None)
        for column in columns:
            if column in table.faults:
                line, text = table.faults[column]
                is_over = re.search("∞|inf|over", text, re.IGNORECASE)
                cause = " The input was over range: record it again." if is_over else ""
                raise request.error(f"'{text[:40]}' is not a finite number.{cause}", line)
        numbers = table.numbers[:, columns]
        if (over := np.flatnonzero((np.abs(numbers) >= LARGEST_SAMPLE).any(axis=1))).size:
            raise request.error("This sample is marked as over range.", table.lines[over[0]])
        full = np.flatnonzero(~np.isnan(numbers).any(axis=1))
        if full.size < FEWEST_SAMPLES:
            raise request.error(f"A trace needs at least {FEWEST_SAMPLES} samples.")
        if (holes := np.flatnonzero(np.diff(full) > 1)).size:
            raise request.error("A sample is missing here.", table.lines[full[holes[0]] + 1])
        request.notes.append(f"{len(numbers) - full.size} rows without a sample are left out.")
        return slice(int(full[0]), int(full[-1]) + 1)

    def is_envelope(self) -> bool:
        modes = " ".join(entry.first for entry in self.settings.find(keys.MODE))
        return re.search(r"\benv|peak", modes, re.IGNORECASE) is not None
