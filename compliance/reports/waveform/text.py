"""The figures of a trace in the terminal."""

import math
from collections.abc import Callable, Iterable, Sequence

from rich.text import Text

from compliance.engine.findings import Status
from compliance.metrology.quantities import percent, seconds, show_number, volts
from compliance.reports.findings import LABELS, STYLES
from compliance.reports.terminal import Terminal, table
from compliance.standards.iec60060_2.step_limits import JudgedFigure
from compliance.waveforms.convolution import Convolution
from compliance.waveforms.epochs import Span
from compliance.waveforms.impulse import Impulse
from compliance.waveforms.pairs import Pair
from compliance.waveforms.readers.request import Recording
from compliance.waveforms.shape import Shape
from compliance.waveforms.step_figures import StepFigures
from compliance.waveforms.trace import Figure, Unshown
from compliance.wording import sentence

_Row = tuple[str, Figure | None, Callable[[float], str], str]

_TIME_NAMES = {
    "T1": "Front time T1",
    "T2": "Time to half-value T2",
    "Tc": "Time to chopping Tc",
    "Tp": "Time to peak Tp",
}
TITLES = {
    Shape.LIGHTNING: "Full lightning impulse",
    Shape.TAIL_CHOPPED: "Tail-chopped lightning impulse",
    Shape.FRONT_CHOPPED: "Front-chopped lightning impulse",
    Shape.SWITCHING: "Switching impulse",
}


def _share(value: float) -> str:
    return f"{value:z.2%}".replace("%", " %")


def _signed(value: float) -> str:
    return f"{value:+z.2%}".replace("%", " %")


def _span(span: Span) -> str:
    return f"{seconds(span[0])} to {seconds(span[1])}"


def _settling(value: float) -> str:
    return "does not settle" if math.isinf(value) else seconds(value)


def _show_missing(terminal: Terminal, figures: Iterable[object]) -> None:
    for reason in dict.fromkeys(f.reason for f in figures if isinstance(f, Unshown)):
        terminal.print(f"MISSING  {sentence(reason)}", STYLES[Status.MISSING])


def _show_rows(terminal: Terminal, rows: Sequence[_Row]) -> None:
    grid = table("Figure", ">Value", "")
    for name, value, show, remark in rows:
        if value is not None:
            grid.add_row(name, "missing" if isinstance(value, Unshown) else show(value), remark)
    terminal.print(grid)
    _show_missing(terminal, (row[1] for row in rows))


def show_limits(terminal: Terminal, judged: Sequence[JudgedFigure]) -> None:
    if not judged:
        return
    terminal.print()
    grid = table("Result", f"Clause of {judged[0].rule.standard}", "Requirement")
    for _, rule, status in judged:
        grid.add_row(
            Text(LABELS[status], STYLES[status]), ", ".join(rule.clauses), rule.requirement
        )
    terminal.print(grid)


def show_notes(terminal: Terminal, notes: Sequence[str]) -> None:
    for note in notes:
        terminal.print(f"Note: {note}", "dim")


def show_recording(terminal: Terminal, recording: Recording) -> None:
    trace = recording.trace
    lowest, highest = (
        volts(value) if recording.unit == "V" else f"{show_number(value, 5)} {recording.unit}"
        for value in (float(trace.values.min()), float(trace.values.max()))
    )
    others = [name for name in recording.channels if name != recording.channel]
    terminal.print(f"Channel  {recording.channel}" + f" (also: {', '.join(others)})" * bool(others))
    terminal.print(f"Samples  {len(trace.times)}, every {seconds(trace.interval)}")
    terminal.print(f"Times    {_span((trace.times[0], trace.times[-1]))}")
    terminal.print(f"Values   {lowest} to {highest}")
    show_notes(terminal, recording.notes)


def show_step(terminal: Terminal, figures: StepFigures) -> None:
    test, step = figures.test, figures.step
    epoch = f"{test.shape.epoch_parameter} from {_span(test.nominal_epoch)}"
    terminal.print(f"Step response for {epoch}", "bold")
    if isinstance(step, Unshown):
        _show_missing(terminal, [step])
        return
    is_switching = test.shape is Shape.SWITCHING
    tail = figures.deviation_in_tail
    has_tail = test.t2_max is not None and not isinstance(tail, Unshown)
    smoothed = f"moving average over {seconds(test.smoothing)}" if test.smoothing else "unsmoothed"
    _show_rows(
        terminal,
        [
            ("Zero level", step.zero_level, volts, f"noise {percent(step.noise, 2)} of the step"),
            ("Reference level", step.reference_level, volts, ""),
            ("Origin O1", step.origin, seconds, "on the record's time axis"),
            ("Response time T_N", figures.response_time, seconds, ""),
            ("Partial response time T_α", figures.partial_response_time, seconds, ""),
            ("Settling time", figures.settling_time, _settling, ""),
            ("Overshoot", figures.overshoot, _share, smoothed),
            (
                "Deviation at the calibration time",
                figures.deviation_at_calibration_time,
                _signed,
                f"at {seconds(test.calibration_time or 0)}",
            ),
            (
                "Deviation in the epoch",
                figures.deviation_in_epoch,
                _share,
                _span(step.reference_epoch),
            ),
            (
                "Change in the tail" if is_switching else "Deviation in the tail",
                tail,
                _share,
                _span(step.tail(test.t2_max or 0, switching=is_switching)) if has_tail else "",
            ),
        ],
    )


def _show_pair(terminal: Terminal, pair: Pair | Unshown) -> None:
    terminal.heading("Against the reference system")
    if isinstance(pair, Unshown):
        _show_missing(terminal, [pair])
        return
    rows: list[_Row] = [
        ("Test voltage", pair.voltage, volts, "by the reference system"),
        ("Scale factor", pair.scale_factor, lambda value: show_number(value, 5), ""),
    ]
    for name, relative in pair.relative_time_errors.items():
        error = pair.time_errors[name]
        remark = "" if isinstance(error, Unshown) else seconds(error, 3)
        rows.append((f"Error of {name}", relative, _signed, remark))
    _show_rows(terminal, rows)


def show_impulse(
    terminal: Terminal, impulse: Impulse | Unshown, pair: Pair | Unshown | None
) -> None:
    if isinstance(impulse, Unshown):
        _show_missing(terminal, [impulse])
        return
    terminal.print(TITLES[impulse.shape], "bold")
    times = impulse.time_parameters
    _show_rows(
        terminal,
        [
            ("Test voltage Ut", impulse.test_voltage, volts, "at the recorder"),
            ("Extreme value Ue", impulse.extreme_value, volts, ""),
            *((_TIME_NAMES[name], value, seconds, "") for name, value in times.items()),
            ("Overshoot", impulse.overshoot, _share, ""),
            ("Offset", impulse.offset, volts, "removed"),
        ],
    )
    if pair is not None:
        _show_pair(terminal, pair)


def show_convolution(terminal: Terminal, result: Convolution | Unshown) -> None:
    if isinstance(result, Unshown):
        _show_missing(terminal, [result])
        return
    terminal.print(f"{TITLES[result.shape]}s through the step response", "bold")
    names = result.time_parameters
    grid = table(f">{result.shape.epoch_parameter}", *(f">Error of {n}" for n in ["peak", *names]))
    for rendering in result.renderings:
        errors = [rendering.peak_error, *rendering.relative_time_errors.values()]
        cells = ("missing" if isinstance(error, Unshown) else _signed(error) for error in errors)
        grid.add_row(seconds(rendering.time), *cells)
    terminal.print(grid)
    terminal.print()
    start = "the reference level"
    if result.calibration:
        start = f"the calibration at {seconds(result.calibration.time)}"
    _show_rows(
        terminal,
        [
            ("Change of scale factor", result.scale_factor_change, _signed, f"from {start}"),
            ("Standard uncertainty of the peak", result.scale_factor_uncertainty, _share, ""),
            *(
                (f"Standard uncertainty of {name}", result.time_uncertainty(name), _share, "")
                for name in names
            ),
        ],
    )
