"""What the numbers in a table's columns stand for, in seconds and in volts."""

import math
import re

import numpy as np

from compliance.metrology.quantities import seconds, show_number, volts
from compliance.waveforms.readers import settings as keys
from compliance.waveforms.readers.columns import Columns
from compliance.waveforms.readers.labels import Unit, stated_unit
from compliance.waveforms.readers.time_axis import Axis, time_axis
from compliance.waveforms.trace import Array, Trace

_DIVISIONS_OFF_ANY_SCREEN = 100


def _agree(first: float, second: float) -> bool:
    return math.isclose(first, second, rel_tol=0.02)


class Scales:
    def __init__(self, columns: Columns) -> None:
        self.columns = columns
        self.table, self.request, self.settings = columns.table, columns.request, columns.settings

    def prefixed_unit(self, unit: str) -> str | None:
        """Such a unit anywhere in the header, unless it belongs to a number before it."""
        header = "\n".join(line[:1000] for line in self.table.header)
        match = re.search(rf"(?:^|[^\W\d]\W)\W{{0,8}}({unit})\b(?!/)", header, re.MULTILINE)
        return match[1] if match else None

    def time_unit(self, column: int | None) -> float | None:
        if self.request.options.time_unit:
            return self.request.options.time_unit
        stated = [stated_unit(entry.first) for entry in self.settings.find(keys.TIME_UNIT)]
        unit = next(
            filter(None, [None if column is None else self.columns.unit(column), *stated]), None
        )
        if not unit and column is not None and len(self.columns.labels[column]) > 1:
            unit = Unit(self.columns.labels[column][-1], None)  # It stands in a row of units.
        if unit and unit.symbol != "s":
            raise self.request.error(
                f"The times are in '{unit.symbol}', which is not known as a unit of time. If they "
                f"are times, give their unit, as with {self.request.option('time_unit', 'us')}."
            )
        return unit.factor if unit else None

    def stated_interval(self) -> float | None:
        found = self.settings.intervals(self.time_unit(None) or 1.0)
        for interval, entry in found[1:]:
            if not _agree(interval, found[0][0]):
                raise self.request.error(
                    f"The file states two intervals, {seconds(found[0][0])} and "
                    f"{seconds(interval)}. Give the right one, as with "
                    f"{self.request.option('interval', '10 ns')}.",
                    entry.line,
                )
        return found[0][0] if found else None

    def counted_axis(self, counter: Axis | None, count: int, interval: float | None) -> Axis:
        """The axis of samples that have only their number, or nothing, beside them."""
        request = self.request
        if interval is None:
            hint = f", or {request.option('time_unit', 'ns')} if the first column is time"
            raise request.error(
                "The file has no column of times and states no sampling interval. Give it, as "
                f"with {request.option('interval', '10 ns')}{hint if counter else ''}."
            )
        if counter is None:
            segments = self.settings.count(keys.SEGMENTS) or 1
            size, index = count // segments, request.pick_segment(segments)
            counter = Axis(np.arange(size, dtype=float), slice(index * size, (index + 1) * size))
        starts = self.settings.times(keys.START, self.time_unit(None) or 1.0)
        # A start that is a date or a time of day would drown the interval in rounding.
        start = next((time for time, _ in starts if abs(time) < 1e9 * interval), 0.0)
        return counter._replace(times=start + counter.times * interval)

    def timed_axis(self, axis: Axis, column: int) -> Axis:
        """The axis in seconds, checked against the interval if one is stated as well."""
        request, unit = self.request, self.time_unit(column)
        step = float(axis.times[-1] - axis.times[0]) / (len(axis.times) - 1)
        if unit is None:
            stated = [interval for interval, _ in self.settings.intervals(1.0)]
            unit = next(
                (u for u in (1, 1e-3, 1e-6, 1e-9) for s in stated if _agree(step * u, s)), 0
            )
            if not unit and stated and axis.is_even and not 0.98 < step / stated[0] < 500:
                raise request.error(
                    f"The times step by {show_number(step)}, but the file states an interval of "
                    f"{seconds(stated[0])}. Give their unit, as with "
                    f"{request.option('time_unit', 's')}."
                )
            if not unit and (prefixed := self.prefixed_unit("[mµμunp]s")):
                raise request.error(
                    f"The header speaks of {prefixed}, but not plainly as the times' unit. Give "
                    f"their unit, as with {request.option('time_unit', prefixed)}."
                )
            if not unit:
                request.notes.append("The file gives no unit for the times; seconds are assumed.")
        return axis._replace(times=axis.times * unit) if unit and unit != 1 else axis

    def axis(self, column: int | None, rows: slice, values: Array, known: float | None) -> Axis:
        request, given = self.request, self.request.options.interval
        if column is None:
            return self.counted_axis(None, len(values), given or known or self.stated_interval())
        times, lines = self.table.numbers[rows, column], self.table.lines[rows]
        if self.columns.is_counter(column):
            counter = time_axis(times, values, lines, request)
            return self.counted_axis(counter, len(values), given or self.stated_interval())
        if given and (steps := np.diff(times)).min() == 0 and np.mean(steps == 0) > 0.6:
            request.notes.append("The times in the file are too coarsely rounded to be used.")
            return self.counted_axis(None, len(values), given)
        axis = self.timed_axis(time_axis(times, values, lines, request), column)
        interval = Trace(axis.times, axis.times).interval
        if given and not _agree(given, interval):
            raise request.error(
                f"The file's own times are {seconds(interval)} apart, not {seconds(given)}. Leave "
                "the interval out, or give their unit, as with "
                f"{request.option('time_unit', 'us')}."
            )
        return axis

    def value_unit(self, channels: list[int], place: int, values: Array, has_times: bool) -> Unit:
        request, column = self.request, channels[place]
        if request.options.unit:
            return Unit("V", request.options.unit)
        every = self.table.dialect.columns
        among = [every[channel] for channel in channels]
        texts = [
            entry.for_column(every[column], among, every).rpartition(":")[2].strip("()[] ")
            for entry in self.settings.find(keys.VALUE_UNIT)
        ]
        own = self.columns.unit(column)
        stated = [unit for unit in map(stated_unit, texts) if unit and unit.symbol != "s"]
        # `Volt` and `Value` head a column of any unit in some makes, so a prefix elsewhere counts.
        unit = own if own and own.factor != 1 else next(iter(stated), own)
        ask = f"Give the voltage that a 1 stands for, as with {request.option('unit', 'mV')}"
        if unit and (unit.factor is None or unit.symbol == "s"):
            raise request.error(f"The values are in '{unit.symbol}', which is no voltage. {ask}.")
        division = self.settings.volts_per_division()
        has_scale = division or self.settings.find(keys.PER_COUNT)
        if not own and has_scale and not has_times and (values == np.round(values)).all():
            raise request.error(
                "The values are whole numbers under a vertical scale, so they may be counts of "
                f"the converter. {ask} or {request.option('unit', '40 mV')}."
            )
        if not unit and division and np.ptp(values) > _DIVISIONS_OFF_ANY_SCREEN * division:
            raise request.error(
                f"The values span {show_number(float(np.ptp(values)))}, far more than a screen at "
                f"{volts(division)} a division, so they may not be volts. {ask}."
            )
        if not unit and (prefixed := self.prefixed_unit("[mkMµμu]V")):
            raise request.error(
                f"The header speaks of {prefixed}, but not plainly as the values' unit. {ask}."
            )
        if not unit:
            request.notes.append("The file gives no unit for the values; volts are assumed.")
        elif unit.symbol == "A":
            request.notes.append("This channel is in amperes.")
        return unit or Unit("V", 1.0)
