"""`hvcheck waveform`: the figures of a single recorded trace."""

from dataclasses import replace
from pathlib import Path

import click

from compliance.cli import trace_options as options
from compliance.cli.options import INPUT, Word
from compliance.cli.output import emit, output_options
from compliance.cli.trace_output import draw, finish, reading_notes
from compliance.metrology.quantities import Dimension
from compliance.records.sections.systems import SystemClass
from compliance.reports.waveform import json as as_json
from compliance.reports.waveform import plots
from compliance.reports.waveform import text as as_text
from compliance.standards.iec60060_2.standard import IEC_60060_2
from compliance.standards.iec60060_2.step_limits import JudgedFigure, judge_convolution, judge_step
from compliance.standards.shipped import shipped_rulebook
from compliance.waveforms.convolution import convolve
from compliance.waveforms.impulse import Impulse, evaluate_impulse
from compliance.waveforms.pairs import Pair, compare_impulses
from compliance.waveforms.readers.files import read_trace
from compliance.waveforms.readers.method import read_method
from compliance.waveforms.readers.request import ReadOptions, Recording
from compliance.waveforms.shape import Shape
from compliance.waveforms.step import unit_step
from compliance.waveforms.step_figures import StepTest, step_figures
from compliance.waveforms.trace import TraceError, Unshown, attempt

_file = click.argument("path", metavar="FILE", type=INPUT)
_files = click.argument("paths", metavar="FILE...", type=INPUT, nargs=-1, required=True)


@click.group("waveform")
def command() -> None:
    """Read and evaluate an oscilloscope's or a recorder's file.

    The exit status is 1 where a figure breaks its limit, or the record cannot show it.
    """


@command.command("read")
@_file
@options.reading_options
@options.plot_option
@output_options("text", "json")
def read(
    path: Path,
    reading: ReadOptions,
    plot: Path | None,
    format_name: str | None,
    output: Path | None,
) -> None:
    """Show how a file is read: its channels, samples and range."""
    recording = read_trace(path, options=reading)
    draw(plot, recording)
    emit(
        format_name,
        output,
        lambda terminal: as_text.show_recording(terminal, recording),
        json=lambda: as_json.recording_json(recording),
    )


@command.command("step")
@_files
@options.epoch_options
@click.option(
    "--class",
    "system_class",
    type=Word(SystemClass),
    default=SystemClass.APPROVED.value,
    show_default=True,
    help="The class of system whose limits apply.",
)
@options.smoothing_option
@options.reading_options
@options.plot_option
@output_options("text", "json")
def step(
    paths: tuple[Path, ...],
    test: StepTest,
    system_class: SystemClass,
    reading: ReadOptions,
    plot: Path | None,
    format_name: str | None,
    output: Path | None,
) -> None:
    """Evaluate a step response by Annex C of IEC 60060-2.

    Files with the same sampling interval are averaged, and a slower one continues a faster one.
    """
    if system_class is SystemClass.APPROVED:
        options.require_calibration_in_epoch(test)
    recordings = [read_trace(path, options=reading) for path in paths]
    figures = step_figures([recording.trace for recording in recordings], test)
    judged = list(judge_step(figures, system_class, shipped_rulebook()[IEC_60060_2]))
    response, notes = figures.step, reading_notes(paths, recordings)
    for option, time in (("--calibration-time", test.calibration_time), ("--t2-max", test.t2_max)):
        if time is None:
            notes.append(f"Without {option}, the limits that depend on it are not judged.")
    if isinstance(response, Unshown):
        draw(plot, recordings[0])
    else:
        draw(plot, recordings[0], lambda k: plots.step_plot(response, figures.settling_time, k))
    finish(
        format_name,
        output,
        lambda terminal: as_text.show_step(terminal, figures),
        lambda: as_json.step_json(figures, judged, notes),
        notes,
        vars(figures).values(),
        judged,
    )


@command.command("impulse")
@_file
@click.option(
    "--voltage-type",
    "shape",
    type=Word(Shape),
    help="The kind of impulse.  [default: as the record shows]",
)
@click.option(
    "--full", type=INPUT, help="A full impulse, to lend a tail-chopped one its base curve."
)
@click.option("--reference", type=INPUT, help="The same impulse, by the reference system.")
@click.option("--reference-channel", help="The channel of the reference system.")
@click.option(
    "--reference-scale-factor",
    type=options.PositiveQuantity(Dimension.NUMBER),
    help="That of the reference system.",
)
@options.method_option
@options.reading_options
@options.plot_option
@output_options("text", "json")
def impulse(
    path: Path,
    shape: Shape | None,
    full: Path | None,
    reference: Path | None,
    reference_channel: str | None,
    reference_scale_factor: float | None,
    method: Path | None,
    reading: ReadOptions,
    plot: Path | None,
    format_name: str | None,
    output: Path | None,
) -> None:
    """Evaluate a lightning or switching impulse, alone or against a reference system."""
    if bool(reference or reference_channel) != bool(reference_scale_factor):
        raise click.UsageError(
            "A comparison needs --reference-scale-factor, and --reference or --reference-channel."
        )
    constants = read_method(method)
    paths: list[Path] = []
    recordings: list[Recording] = []

    def evaluated(role: str, file: Path, channel: str | None, lender: Path | None) -> Impulse:
        recordings.append(recording := read_trace(file, options=replace(reading, channel=channel)))
        paths.append(file)
        base = evaluated("full impulse", lender, channel, None) if lender else None
        try:
            own_kind = None if role == "full impulse" else shape
            return evaluate_impulse(recording.trace, constants, own_kind, base)
        except TraceError as error:
            raise TraceError(f"for the {role}, {error}" if role else str(error)) from None

    result = attempt(lambda: evaluated("", path, reading.channel, full))
    figures: list[object] = [result]
    pair: Pair | Unshown | None = None
    notes: list[str] = []
    if isinstance(result, Unshown):
        draw(plot, recordings[0])
    else:
        if reference_scale_factor:
            other = ("reference", reference or path, reference_channel, None)
            pair = attempt(
                lambda: compare_impulses(result, evaluated(*other), reference_scale_factor)
            )
            if paths[-1] == path and recordings[-1].channel == recordings[0].channel:
                raise click.UsageError("The reference is the same channel of the same file.")
        errors = pair.time_errors.values() if isinstance(pair, Pair) else [pair]
        figures += [*result.time_parameters.values(), *errors]
        notes += result.notes
        draw(plot, recordings[0], lambda picture: plots.impulse_plot(result, picture))
    notes += reading_notes(paths, recordings)
    finish(
        format_name,
        output,
        lambda terminal: as_text.show_impulse(terminal, result, pair),
        lambda: as_json.impulse_json(result, pair, notes),
        notes,
        figures,
    )


@command.command("convolve")
@_files
@options.epoch_options
@options.method_option
@options.reading_options
@options.plot_option
@output_options("text", "json")
def convolution(
    paths: tuple[Path, ...],
    test: StepTest,
    method: Path | None,
    reading: ReadOptions,
    plot: Path | None,
    format_name: str | None,
    output: Path | None,
) -> None:
    """Find the errors that a step response gives to impulses, by Annex D of IEC 60060-2."""
    if test.t2_max is None and test.shape is not Shape.FRONT_CHOPPED:
        raise click.UsageError("Missing option '--t2-max'.")
    options.require_calibration_in_epoch(test)
    constants = read_method(method)
    recordings = [read_trace(path, options=reading) for path in paths]
    traces, notes = [recording.trace for recording in recordings], reading_notes(paths, recordings)
    result = attempt(
        lambda: convolve(
            unit_step(traces, test.nominal_epoch),
            test.shape,
            test.t2_max,
            constants,
            test.calibration_time,
        )
    )
    figures: list[object] = [result]
    judged: list[JudgedFigure] = []
    if isinstance(result, Unshown):
        draw(plot, recordings[0])
    else:
        judged += judge_convolution(result, shipped_rulebook()[IEC_60060_2])
        figures += map(result.largest_time_error, result.time_parameters)
        draw(plot, recordings[0], lambda kind: plots.convolution_plot(result, kind))
    finish(
        format_name,
        output,
        lambda terminal: as_text.show_convolution(terminal, result),
        lambda: as_json.convolution_json(result, judged, notes),
        notes,
        figures,
        judged,
    )
