"""The figures of a trace as JSON. One that the trace cannot show is null, with its reason."""

from collections.abc import Mapping, Sequence
from typing import Any

from compliance.reports.json_text import finite, json_text
from compliance.standards.iec60060_2.step_limits import JudgedFigure
from compliance.waveforms.convolution import Convolution, Rendering
from compliance.waveforms.impulse import Impulse
from compliance.waveforms.pairs import Pair
from compliance.waveforms.readers.request import Recording
from compliance.waveforms.step_figures import StepFigures
from compliance.waveforms.trace import Figure, Unshown

_IN_UNIT = {"ns": 1e9, "us": 1e6, "percent": 100.0}
_TIME_PARAMETERS = ("T1", "T2", "Tc", "Tp")


def _fields(figures: Mapping[str, Figure | None]) -> dict[str, Any]:
    """Each figure in the unit that its name ends in; `missing` has the reasons for nulls."""
    fields: dict[str, Any] = {}
    missing = {}
    for name, value in figures.items():
        if isinstance(value, Unshown):
            missing[name], value = value.reason, None
        scale = _IN_UNIT.get(name.rpartition("_")[2], 1.0)
        fields[name] = None if value is None else finite(value * scale)
    return fields | {"missing": missing}


def _times(figures: Mapping[str, Figure], suffix: str) -> dict[str, Figure | None]:
    return {f"{name.lower()}_{suffix}": figures.get(name) for name in _TIME_PARAMETERS}


def recording_json(recording: Recording) -> str:
    trace = recording.trace
    return json_text(
        {
            "samples": len(trace.times),
            "interval_s": trace.interval,
            "start_s": float(trace.times[0]),
            "min": float(trace.values.min()),
            "max": float(trace.values.max()),
            "unit": recording.unit,
            "channel": recording.channel,
            "channels": recording.channels,
            "notes": recording.notes,
        }
    )


def _limits(judged: Sequence[JudgedFigure]) -> list[dict[str, Any]]:
    return [
        {
            "figure": figure,
            "rule": rule.id,
            "standard": rule.standard,
            "clauses": rule.clauses,
            "limit": str(rule.limit),
            "status": status.value,
        }
        for figure, rule, status in judged
    ]


def step_json(figures: StepFigures, judged: Sequence[JudgedFigure], notes: Sequence[str]) -> str:
    step = figures.step
    fields = {
        "response_time_ns": figures.response_time,
        "partial_response_time_ns": figures.partial_response_time,
        "settling_time_ns": figures.settling_time,
        "overshoot_percent": figures.overshoot,
        "deviation_in_epoch_percent": figures.deviation_in_epoch,
        "deviation_in_tail_percent": figures.deviation_in_tail,
        "deviation_at_calibration_time_percent": figures.deviation_at_calibration_time,
        "zero_level": step if isinstance(step, Unshown) else step.zero_level,
        "reference_level": step if isinstance(step, Unshown) else step.reference_level,
        "origin_s": step if isinstance(step, Unshown) else step.origin,
        "smoothing_ns": figures.test.smoothing,
    }
    return json_text(_fields(fields) | {"limits": _limits(judged), "notes": notes})


def _pair(pair: Pair | Unshown) -> dict[str, Any]:
    if isinstance(pair, Unshown):
        return _fields({"voltage": pair, "scale_factor": pair})
    return _fields(
        {"voltage": pair.voltage, "scale_factor": pair.scale_factor}
        | _times(pair.time_errors, "error_us")
        | _times(pair.relative_time_errors, "error_percent")
    )


def impulse_json(
    impulse: Impulse | Unshown, pair: Pair | Unshown | None, notes: Sequence[str]
) -> str:
    if isinstance(impulse, Unshown):
        names = ["test_voltage", "extreme_value", *_times({}, "us"), "overshoot_percent"]
        fields = {"voltage_type": None} | _fields(dict.fromkeys(names, impulse))
    else:
        fields = {"voltage_type": impulse.shape.value} | _fields(
            {"test_voltage": impulse.test_voltage, "extreme_value": impulse.extreme_value}
            | _times(impulse.time_parameters, "us")
            | {"overshoot_percent": impulse.overshoot}
        )
    comparison = None if pair is None else _pair(pair)
    return json_text(fields | {"comparison": comparison, "notes": notes})


def _rendering(rendering: Rendering) -> dict[str, Any]:
    return _fields(
        {"time_us": rendering.time, "peak_error_percent": rendering.peak_error}
        | _times(rendering.relative_time_errors, "error_percent")
    )


def convolution_json(
    result: Convolution | Unshown, judged: Sequence[JudgedFigure], notes: Sequence[str]
) -> str:
    names = ("scale_factor_change_percent", "scale_factor_uncertainty_percent")
    if isinstance(result, Unshown):
        empty = {"impulses": [], "limits": [], "notes": notes}
        return json_text(_fields(dict.fromkeys(names, result)) | empty)
    uncertainties = {name: result.time_uncertainty(name) for name in result.time_parameters}
    fields = _fields(
        {names[0]: result.scale_factor_change, names[1]: result.scale_factor_uncertainty}
        | _times(uncertainties, "uncertainty_percent")
    )
    impulses = [_rendering(rendering) for rendering in result.renderings]
    return json_text(fields | {"impulses": impulses, "limits": _limits(judged), "notes": notes})
