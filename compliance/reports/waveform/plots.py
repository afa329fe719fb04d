"""Pictures of traces and of what was read from them."""

import math
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

import numpy as np

from compliance.reports.characters import printable
from compliance.reports.pictures import ACCENT, BAND, FAINT, INK, picture
from compliance.reports.waveform.text import TITLES
from compliance.waveforms.convolution import Convolution
from compliance.waveforms.impulse import Impulse
from compliance.waveforms.readers.request import Recording
from compliance.waveforms.shape import Shape
from compliance.waveforms.step import UnitStep
from compliance.waveforms.trace import Array, Trace, Unshown

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_COLUMNS_OF_PIXELS = 1500

_Panel = Callable[["Axes"], None]


def _picture(kind: str, title: str, *panels: _Panel) -> bytes:

    def draw(figure: "Figure") -> None:
        for number, panel in enumerate(panels, start=1):
            panel(axes := figure.add_subplot(1, len(panels), number))
            axes.spines[["top", "right"]].set_visible(False)
            if axes.get_legend_handles_labels()[0]:
                axes.legend(frameon=False)
        figure.suptitle(printable(title), x=0.01, ha="left", fontweight="bold")

    return picture(kind, (max(4.2 * len(panels), 8), 3.8), draw)


def _time_axis(axes: "Axes", start: float, end: float) -> None:
    from matplotlib.ticker import EngFormatter

    axes.set_xlim(start, end)
    axes.xaxis.set_major_formatter(EngFormatter("s"))
    if axes.get_xscale() == "linear":
        axes.locator_params(axis="x", nbins=6)


def _line(axes: "Axes", times: Array, values: Array, **style: Any) -> None:
    """Draws what lies in view. Of a long trace it keeps the extremes, so that no spike is lost."""
    first, after = np.searchsorted(times, axes.get_xlim())
    rows = np.arange(max(first - 1, 0), min(after + 1, len(times)))
    if len(rows) > 4 * _COLUMNS_OF_PIXELS:
        space = np.geomspace if axes.get_xscale() == "log" else np.linspace
        bounds = np.searchsorted(times[rows], space(*axes.get_xlim(), _COLUMNS_OF_PIXELS))
        blocks = [block for block in np.split(rows, bounds) if block.size]
        rows = np.unique([b[[values[b].argmin(), values[b].argmax()]] for b in blocks])
    style.setdefault("color", INK)
    axes.plot(times[rows], values[rows], linewidth=1.0, **style)


def recording_plot(recording: Recording, kind: str) -> bytes:
    def whole(axes: "Axes") -> None:
        trace = recording.trace
        _time_axis(axes, trace.times[0], trace.times[-1])
        _line(axes, trace.times, trace.values)
        axes.set_ylabel(recording.unit)

    return _picture(kind, f"Channel: {recording.channel[:60]}", whole)


def step_plot(step: UnitStep, settling_time: float | Unshown, kind: str) -> bytes:
    start, end = step.reference_epoch

    def edge(axes: "Axes") -> None:
        _time_axis(axes, 0, max(start, 6 * step.half_way_time))
        axes.axhline(1, color=FAINT, linewidth=0.8)
        _line(axes, step.times, step.values)
        axes.set_title("Unit step response g(t)", loc="left")

    def integral(axes: "Axes") -> None:
        _time_axis(axes, 0, end)
        _line(axes, step.times, step.integral * 1e9)
        if isinstance(settling_time, float) and math.isfinite(settling_time):
            axes.axvline(settling_time, color=ACCENT, linewidth=0.8, label="Settling time")
        axes.set_title("Step response integral T(t) in ns", loc="left")

    def deviation(axes: "Axes") -> None:
        axes.set_xscale("log")
        _time_axis(axes, start / 2, float(step.times[-1]))
        axes.axvspan(start, end, color=BAND, label="Reference level epoch")
        axes.axhline(0, color=FAINT, linewidth=0.8)
        _line(axes, step.times, 100 * (step.smoothed - 1))
        axes.set_title("Deviation from the reference level in %", loc="left")

    return _picture(kind, "Step response", edge, integral, deviation)


def impulse_plot(impulse: Impulse, kind: str) -> bytes:
    recorded, curve, base = impulse.recorded, impulse.test_curve, impulse.base_curve
    sign = math.copysign(1, impulse.test_voltage)
    front = float(curve.times[np.argmax(curve.values)]) - impulse.origin
    length = float(curve.times[-1]) - impulse.origin

    def up_to(span: float) -> _Panel:
        def panel(axes: "Axes") -> None:
            def draw(trace: Trace, **style: Any) -> None:
                _line(axes, trace.times - impulse.origin, sign * trace.values, **style)

            _time_axis(axes, -0.1 * span, span)
            draw(recorded, color=FAINT, label="Recorded, less the offset")
            if base is not None and impulse.shape is not Shape.SWITCHING:
                draw(
                    Trace(curve.times, base.at(curve.times)),
                    color=ACCENT,
                    ls="--",
                    label="Base curve",
                )
            draw(curve, label="Test voltage curve")
            axes.set_xlabel("Time from the origin")
            axes.set_ylabel("V")

        return panel

    panels = [up_to(2.5 * front), *([up_to(1.2 * length)] if length > 2 * front else [])]
    return _picture(kind, TITLES[impulse.shape], *panels)


def convolution_plot(result: Convolution, kind: str) -> bytes:
    shortest, parameter = result.renderings[0], result.shape.epoch_parameter

    def impulses(axes: "Axes") -> None:
        _time_axis(axes, 0, min(4 * shortest.time, float(shortest.input.times[-1])))
        _line(axes, shortest.input.times, shortest.input.values, color=FAINT, label="Input")
        _line(axes, shortest.output.times, shortest.output.values, label="Output")
        axes.set_title(f"The impulse with the shortest {parameter}", loc="left")

    def errors(axes: "Axes") -> None:
        times = [rendering.time for rendering in result.renderings]
        _time_axis(axes, 0.95 * times[0], 1.05 * times[-1])
        axes.axhline(0, color=FAINT, linewidth=0.8)
        peaks = [100 * rendering.peak_error for rendering in result.renderings]
        axes.plot(times, peaks, "o-", color=INK, label="Peak")
        for name, marker in zip(result.time_parameters, "s^", strict=False):
            values = [rendering.relative_time_errors[name] for rendering in result.renderings]
            shares = [math.nan if isinstance(v, Unshown) else 100 * v for v in values]
            axes.plot(times, shares, f"{marker}--", color=ACCENT, linewidth=0.8, label=name)
        axes.set_xlabel(parameter)
        axes.set_title("Errors in %", loc="left")

    return _picture(kind, "Convolution", impulses, errors)
