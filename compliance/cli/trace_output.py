"""How the `waveform` commands hand over a result: notes, picture, text and exit status."""

from collections.abc import Callable, Iterable, Sequence
from pathlib import Path

import click

from compliance.cli.output import ACTION_NEEDED, emit, write_file
from compliance.reports.terminal import Terminal
from compliance.reports.waveform import plots
from compliance.reports.waveform import text as as_text
from compliance.standards.iec60060_2.step_limits import JudgedFigure
from compliance.waveforms.readers.request import Recording
from compliance.waveforms.trace import Unshown


def reading_notes(paths: Sequence[Path], recordings: Sequence[Recording]) -> list[str]:
    notes = []
    for path, recording in zip(paths, recordings, strict=True):
        own = list(recording.notes)
        if len(recording.channels) > 1:
            own.append(f"Channel read: {recording.channel} (of {', '.join(recording.channels)}).")
        notes += [f"{path.name}: {note}" if len(set(paths)) > 1 else note for note in own]
    return list(dict.fromkeys(notes))


def draw(
    plot: Path | None, recording: Recording, picture: Callable[[str], bytes] | None = None
) -> None:
    """Where there is no result to draw, the record itself shows why."""
    if plot is not None:
        kind = plot.suffix[1:].lower()
        write_file(plot, picture(kind) if picture else plots.recording_plot(recording, kind))


def finish(
    format_name: str | None,
    output: Path | None,
    show: Callable[[Terminal], None],
    json: Callable[[], str],
    notes: Sequence[str],
    figures: Iterable[object],
    judged: Sequence[JudgedFigure] = (),
) -> None:
    def text(terminal: Terminal) -> None:
        show(terminal)
        as_text.show_limits(terminal, judged)
        as_text.show_notes(terminal, notes)

    emit(format_name, output, text, json=json)
    is_missing = any(isinstance(figure, Unshown) for figure in figures)
    if is_missing or any(each.status.needs_action for each in judged):
        click.get_current_context().exit(ACTION_NEEDED)
