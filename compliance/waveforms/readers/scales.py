"""What the numbers in a table's columns stand for, in seconds and in volts."""

import math
import re

import numpy as np

from compliance.metrology.quantities import seconds, show_number, volts
from compliance.waveforms.readers import settings as keys
from compliance.waveforms.readers.channel import ask_for_unit, time_factor
from compliance.waveforms.readers.columns import Columns
from compliance.waveforms.readers.labels import AxisUnit, declared_unit, other_quantity, stated_unit
from compliance.waveforms.readers.settings import is_word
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

    def stated_time_unit(self, column: int | None) -> AxisUnit | None:
        """What the heading or the settings say of the horizontal axis."""
        labels = [] if column is None else self.columns.labels[column]
        units = [e.first.strip("()[] ") for e in self.settings.find(keys.TIME_UNIT)]
        quantities = [entry.first for entry in self.settings.find(keys.TIME_QUANTITY)]
        found = [
            None if column is None else self.columns.unit(column),
            *map(declared_unit, filter(is_word, units)),
            *map(other_quantity, [*labels, *quantities]),
        ]
        # Some makes head the axis `Second` whatever it holds.
        stated = sorted(filter(None, found), key=lambda unit: not unit.is_other_quantity)
        if not stated and len(labels) > 1:
            return AxisUnit(labels[-1], None)  # It stands in a row of units.
        if not stated and "LabVIEW" in "".join(self.table.header[:1]) and "Time" in quantities:
            return AxisUnit("s", 1.0)
        return next(iter(stated), None)

    def time_unit(self, column: int | None) -> float | None:
        return time_factor(self.stated_time_unit(column), self.request)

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

    def stated_value_unit(self, channels: list[int], place: int) -> AxisUnit | None:
        """What the heading or the settings say of the channel at `place`."""
        column, every = channels[place], self.table.dialect.columns
        among = [every[channel] for channel in channels]
        stated = []
        for entry in self.settings.find(keys.VALUE_UNIT):
            text = entry.for_column(every[column], among, every)
            if len(listed := re.findall(r":(\S+)", text)) == len(channels):  # CH1:V CH2:A
                text = listed[place]
            text = text.rpartition(":")[2].strip("()[] ")
            is_declared = is_word(text) and not keys.BARE_UNIT.fullmatch(entry.key)
            unit = declared_unit(text) if is_declared else stated_unit(text)
            if unit and unit.symbol != "s":
                stated.append(unit)
        own = self.columns.unit(column)
        # `Volt` and `Value` head a column of any unit in some makes, so a prefix elsewhere counts.
        unit = own if own and own.factor != 1 else next(iter(stated), own)
        quantities = [
            entry.for_column(every[column], among, every)
            for entry in self.settings.find(keys.VALUE_QUANTITY)
        ]
        others = map(other_quantity, [*self.columns.labels[column], *quantities])
        return unit or next(filter(None, others), None)

    def refuse_doubtful_volts(
        self, unit: AxisUnit | None, column: int, values: Array, has_times: bool
    ) -> None:
        """Values are not taken for volts where the header gives a reason to doubt that."""
        request, ask = self.request, ask_for_unit(self.request)
        if request.options.unit:
            return
        division = self.settings.volts_per_division()
        has_scale = division or self.settings.find(keys.PER_COUNT)
        is_bare = not (has_times or self.columns.unit(column))
        if is_bare and has_scale and (values == np.round(values)).all():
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
