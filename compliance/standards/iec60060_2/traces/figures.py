"""The figures that a record's traces give.

The modules that work on samples load numpy, so they are imported only where a record names a file.
"""

from typing import TYPE_CHECKING, Protocol

from compliance.records.problems import Source
from compliance.records.sections.performance_tests import PerformanceTest
from compliance.records.sections.systems import Range
from compliance.records.sections.traces import Traced
from compliance.standards.iec60060_2.traces.trace_figure import TraceFigure
from compliance.wording import listed

if TYPE_CHECKING:
    from compliance.waveforms.convolution import Convolution
    from compliance.waveforms.trace import Array


NOT_BORNE_OUT = "The trace does not bear this out."


class Tested(Protocol):
    """A range with its performance test."""

    @property
    def range(self) -> Range: ...

    @property
    def test(self) -> PerformanceTest: ...


def named(record: Traced) -> str:
    """The record's files, as a message names them."""
    names = [file.name for file in record.file]
    return listed(names if len(names) < 4 else [names[0], f"{len(names) - 1} more files"])


def cannot_show(record: Traced, what: str, reason: str) -> str:
    subject = "The trace" if len(record.file) == 1 else "The traces"
    return f"{subject} {named(record)} cannot show {what}: {reason}."


def sources(record: Traced) -> tuple[Source, ...]:
    return tuple(Source(file.name) for file in record.file)


def step_figure(case: Tested, name: str) -> TraceFigure | None:
    """A figure of the system's step response, or None if the test names no trace of it."""
    if (record := case.test.step_response) is None or not record.file:
        return None
    from compliance.standards.iec60060_2.traces import steps

    return steps.system_figure(record, case.range, name)


def convolution_of(case: Tested) -> "Convolution | str | None":
    """Annex D on the system's step response; or why it cannot be done; or None with no trace."""
    if (record := case.test.step_response) is None or not record.file:
        return None
    from compliance.standards.iec60060_2.traces import steps

    return steps.convolution(record, case.range)


def convolved_time_error(case: Tested, parameter: str) -> TraceFigure:
    """The size of the largest error of a time parameter over the nominal epoch, in seconds."""
    if (result := convolution_of(case)) is None:
        return TraceFigure(None, "the test names no `file` of its step response")
    if isinstance(result, str):
        return TraceFigure(None, result)
    sizes = []
    for rendering in result.renderings:
        if (error := rendering.time_errors.get(parameter)) is None:
            return TraceFigure(None, f"the impulses of this range have no {parameter}")
        if not isinstance(error, float):
            return TraceFigure(None, error.reason)
        sizes.append(abs(error))
    return TraceFigure(max(sizes))


def step_curve(case: Tested) -> "tuple[Array, Array] | None":
    """The times from the origin, and the unit step response as judged: smoothed if stated."""
    if (record := case.test.step_response) is None or not record.file:
        return None
    from compliance.standards.iec60060_2.traces import steps

    return steps.curve(record, case.range)
