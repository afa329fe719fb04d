"""The layout of the IEC 61083-2 generator: five header lines, the fifth being the interval.

Nothing marks it, so the fifth line may equally be the first sample of a plain list. Tektronix's
lists start with bare numbers too: the count of the samples, the interval and the trigger's place.
"""

import re
from dataclasses import replace

import numpy as np

from compliance.waveforms.readers.dialect import read_number
from compliance.waveforms.readers.request import Request
from compliance.waveforms.readers.table import SampleTable

_LINE = 5
_SHORTEST, _LONGEST = 1e-12, 1e-4
_NAMED = re.compile(r"61083|\bTDG\b|test data generator", re.IGNORECASE)
_LEADING_NUMBER = re.compile(r"\s*([-+.,\deE]*\d)\s*(?:s\b.*|[;#/].*)?")


def _interval_line(table: SampleTable, stated: float | None) -> tuple[int, float | None]:
    """The fifth line and its number; or a line near it that holds the very interval stated."""
    if len(table.header) == _LINE and (match := _LEADING_NUMBER.fullmatch(table.header[-1])):
        return _LINE, read_number(match[1].replace(",", "."), "point")
    first = dict(zip(table.lines[:_LINE].tolist(), table.numbers[:_LINE, 0].tolist(), strict=True))
    line = next((line for line, number in first.items() if number == stated), _LINE)
    return line, first.get(line)


def _without(table: SampleTable, rows: int) -> SampleTable:
    return replace(table, numbers=table.numbers[rows:], lines=table.lines[rows:])


def generator_interval(table: SampleTable, request: Request) -> tuple[float | None, SampleTable]:
    """The interval if `table` has this layout, and the table without the header's numbers."""
    stated = request.options.interval
    if table.numbers.shape[1] == 1 and not table.header:
        count, second = table.numbers[:2, 0]
        lead = len(table.numbers) - count
        if lead in (3, 4, 5) and _SHORTEST <= second <= _LONGEST:
            request.notes.append(
                f"Lines 1 to {lead:.0f} are read as a header, line 2 as the interval."
            )
            return float(second), _without(table, int(lead))
    line, interval = _interval_line(table, stated)
    if table.numbers.shape[1] > 1 or interval is None or not _SHORTEST <= interval <= _LONGEST:
        return None, table
    in_header = int(np.count_nonzero(table.lines[:_LINE] <= line))
    samples = table.numbers[in_header:, 0]
    header = " ".join(table.header)
    is_counted = len(samples) in table.numbers[:in_header, 0] or str(len(samples)) in header.split()
    # No sample is so small beside all the others, unless it is zero.
    sizes = np.abs(samples[samples != 0])
    stands_out = bool(table.header) and sizes.size > 0 and np.quantile(sizes, 0.01) > 100 * interval
    if not (
        in_header == 0 or _NAMED.search(header) or is_counted or stands_out or stated == interval
    ):
        return None, table
    request.notes.append(f"Line {line} is read as the interval, as in files of IEC 61083-2.")
    return interval, _without(table, in_header)
