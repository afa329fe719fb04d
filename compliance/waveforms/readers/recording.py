"""Makes the recording of one channel from a table of numbers."""

from compliance.waveforms.readers import settings as keys
from compliance.waveforms.readers.channel import recording_of, require_time, value_unit
from compliance.waveforms.readers.columns import Columns
from compliance.waveforms.readers.generator_layout import generator_interval
from compliance.waveforms.readers.headings import column_labels
from compliance.waveforms.readers.labels import other_quantity
from compliance.waveforms.readers.request import FEWEST_SAMPLES, Recording, Request
from compliance.waveforms.readers.scales import Scales
from compliance.waveforms.readers.settings import read_settings
from compliance.waveforms.readers.table import SampleTable
from compliance.waveforms.trace import Trace


def recording_in(table: SampleTable, request: Request) -> Recording:
    settings = read_settings(table)
    known = None
    if not settings.intervals(1.0):
        known, table = generator_interval(table, request)
    labels = [[]] if known else column_labels(table)
    columns = Columns(table, request, settings, labels)
    axes, channels = columns.roles(bool(request.options.interval or settings.intervals(1.0)))
    if not channels:
        raise request.error("The file holds times, but no values.")
    names = columns.names(channels)
    place = request.pick_channel(names)
    column = channels[place]
    timed = max((axis for axis in axes if axis < column), default=axes[0] if axes else None)

    scales = Scales(columns)
    require_time(scales.stated_time_unit(timed), request)
    if timed is None and column == 0 and table.dialect.worded:
        # The axis of a spectrum stands alone where its values are no plain numbers.
        require_time(next(filter(None, map(other_quantity, labels[0])), None), request)
    unit = value_unit(scales.stated_value_unit(channels, place), request)

    rows = columns.sound_rows([column] if timed is None else [timed, column])
    values = table.numbers[rows, column]
    axis = scales.axis(timed, rows, values, known)
    values = values[axis.rows]
    if len(values) < FEWEST_SAMPLES:
        raise request.error(f"A trace needs at least {FEWEST_SAMPLES} samples.")
    scales.refuse_doubtful_volts(unit, column, values, timed is not None)
    declared = settings.count(keys.SAMPLES)
    if declared and declared > len(values) + 2:
        request.notes.append(f"The header states {declared} samples, but {len(values)} follow.")
    trace = Trace(axis.times, values, axis.envelope or columns.is_envelope())
    return recording_of(trace, names[place], names, unit, request)
