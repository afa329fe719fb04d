"""All the figures of a step response for one nominal epoch, each a value or a reason."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from compliance.waveforms.epochs import Span
from compliance.waveforms.shape import Shape
from compliance.waveforms.step import UnitStep, unit_step
from compliance.waveforms.trace import Figure, Trace, TraceError, Unshown, attempt, shown


@dataclass(frozen=True)
class StepTest:
    """What the system is to be approved for."""

    shape: Shape
    nominal_epoch: Span
    t2_max: float | None = None
    calibration_time: float | None = None
    smoothing: float = 0.0


@dataclass(frozen=True, eq=False)
class StepFigures:
    """The figures of a step response. One is None if the test lacks a time that it needs."""

    test: StepTest
    step: UnitStep | Unshown
    response_time: Figure
    partial_response_time: Figure
    settling_time: Figure
    overshoot: Figure
    deviation_in_epoch: Figure
    deviation_in_tail: Figure | None
    deviation_at_calibration_time: Figure | None


def step_figures(traces: Sequence[Trace], test: StepTest) -> StepFigures:
    step = attempt(lambda: unit_step(traces, test.nominal_epoch, test.smoothing))

    def of(measure: Callable[[UnitStep], float]) -> Figure:
        return attempt(lambda: measure(shown(step)))

    t2_max, calibration_time = test.t2_max, test.calibration_time
    tail = at_calibration = None
    if t2_max is not None:
        tail = of(lambda g: g.deviation_in_tail(t2_max, switching=test.shape is Shape.SWITCHING))
    if calibration_time is not None:
        at_calibration = of(lambda g: g.deviation_at(calibration_time))

    def settling_time(response: UnitStep) -> float:
        # A front-chopped impulse has no time to half-value, and is over within the epoch.
        if t2_max is None and test.shape is not Shape.FRONT_CHOPPED:
            raise TraceError("the longest time to half-value is not stated")
        return response.settling_time(max(t2_max or 0.0, response.reference_epoch[1]))

    return StepFigures(
        test,
        step,
        response_time=of(UnitStep.response_time),
        partial_response_time=of(UnitStep.partial_response_time),
        settling_time=of(settling_time),
        overshoot=of(UnitStep.overshoot),
        deviation_in_epoch=of(UnitStep.deviation_in_epoch),
        deviation_in_tail=tail,
        deviation_at_calibration_time=at_calibration,
    )
