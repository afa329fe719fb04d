"""How a file is shown beside its form or its record: as a scan, or as a plotted trace."""

from functools import lru_cache
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

from flask import url_for

from compliance.app import current
from compliance.app.downloads import scan_type
from compliance.app.uploads import Tray
from compliance.app.wording import cause_of
from compliance.metrology.quantities import seconds, show_number
from compliance.records.fields import Attachment
from compliance.records.problems import InputError
from compliance.records.schema import parts_of
from compliance.records.sections.record import Record
from compliance.records.sections.traces import Traced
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
            f"It is not plotted. {cause_of(error.problems[0])}",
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
                recording.channel + f", drawn in {recording.unit}" * bool(recording.unit),
                points,
                "#17457e",
                "",
                True,
            )
        ],
    )
    caption = f"{len(values)} samples, {seconds(recording.trace.interval)} apart."
    return Figure(drawn, "Trace", caption), " ".join(recording.notes)


def _shown(path: Path, url: str, is_plotted: bool = True) -> HandedFile:
    kind = scan_type(path)
    plot, remark = (
        _plotted(path, path.stat().st_mtime_ns) if is_plotted and not kind else (None, "")
    )
    return HandedFile(path.name, url, kind, plot, remark)


def handed_file(tray: Tray, path: Path) -> HandedFile:
    return _shown(path, url_for("papers.upload", tray=tray.key, name=path.name))


def paths_on_record(record: Record) -> list[Path]:
    """A record may name any file, but only those in the laboratory's folder are handed out."""
    named = (part.path for part in parts_of(record) if isinstance(part, Attachment))
    folder = current.binder().folder.resolve()
    return [path for path in dict.fromkeys(named) if path.resolve().is_relative_to(folder)]


def files_on_record(record: Record) -> list[HandedFile]:
    traced = (part for part in parts_of(record) if isinstance(part, Traced))
    traces = [file.path for part in traced for file in part.file[:1]]
    return [
        _shown(path, url_for("records.file", number=n, at=str(record.source)), path in traces)
        for n, path in enumerate(paths_on_record(record))
    ]
