"""How a file that was handed in is shown beside its form: as a scan, or as a plotted trace."""

from functools import lru_cache
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

from flask import url_for

from compliance.app.downloads import scan_type
from compliance.app.uploads import Tray
from compliance.app.wording import cause_of
from compliance.metrology.quantities import seconds, show_number
from compliance.records.problems import InputError
from compliance.reports.documents.charts import Series, chart, linear_axis
from compliance.reports.documents.model import Figure

_COLUMNS = 300


class HandedFile(NamedTuple):
    name: str
    url: str
    scan_type: str
    plot: Figure | None
    remark: str


@lru_cache(maxsize=16)
def _plotted(path: Path, stamp: int) -> tuple[Figure | None, str]:
    """The lowest and the highest sample of each stretch are drawn, so that no peak is lost."""
    import numpy as np

    from compliance.waveforms.readers.files import read_trace

    try:
        recording = read_trace(path, path.name)
    except InputError as error:
        return (
            None,
            f"It is kept with the record, but is not plotted. {cause_of(error.problems[0])}",
        )
    times, values = recording.trace.times, recording.trace.values
    edges = np.linspace(0, len(values), min(_COLUMNS, len(values)) + 1).astype(int)
    kept = sorted(
        {
            start + int(extreme(values[start:end]))
            for start, end in pairwise(edges)
            for extreme in (np.argmin, np.argmax)
            if end > start
        }
    )
    points = [(float(times[at]), float(values[at])) for at in kept]
    drawn = chart(
        f"The trace {path.name}",
        linear_axis(float(times[0]), float(times[-1]), lambda t: seconds(t) if t else "0"),
        linear_axis(float(values.min()), float(values.max()), lambda v: show_number(v, 4)),
        [
            Series(
                f"{recording.channel} ({recording.unit or 'no unit'})", points, "#17457e", "", True
            )
        ],
    )
    caption = f"{len(values)} samples, {seconds(recording.trace.interval)} apart."
    return Figure(drawn, "Trace", caption), " ".join(recording.notes)


def handed_file(tray: Tray, path: Path) -> HandedFile:
    kind = scan_type(path)
    plot, remark = (None, "") if kind else _plotted(path, path.stat().st_mtime_ns)
    url = url_for("papers.upload", tray=tray.key, name=path.name)
    return HandedFile(path.name, url, kind, plot, remark)
