"""The figures that a record's traces give.

The modules that work on samples load numpy, so they are imported only where a record names a file.
"""

from typing import TYPE_CHECKING, NamedTuple

from compliance.records.problems import Source
from compliance.records.sections.traces import Traced
from compliance.wording import listed

if TYPE_CHECKING:
    from compliance.evaluation.cases import TestCase
    from compliance.waveforms.convolution import Convolution
    from compliance.waveforms.trace import Array


NOT_BORNE_OUT = "The trace does not bear this out."


class Shown(NamedTuple):
    """A figure from traces, or why they cannot show it."""

    value: float | None
    reason: str = ""


def named(record: Traced) -> str:
    """The record's files, as a message names them."""
    names = [file.name for file in record.file]
    return listed(names if len(names) < 4 else [names[0], f"{len(names) - 1} more files"])


def cannot_show(record: Traced, what: str, reason: str) -> str:
    subject = "The trace" if len(record.file) == 1 else "The traces"
    return f"{subject} {named(record)} cannot show {what}: {reason}."


def sources(record: Traced) -> tuple[Source, ...]:
    return tuple(Source(file.name) for file in record.file)


def step_figure(case: "TestCase", name: str) -> Shown | None:
    """A figure of the system's step response, or None if the test names no trace of it."""
    if (record := case.test.step_response) is None or not record.file:
        return None
    from compliance.evaluation.traces import steps

    return steps.system_figure(record, case.range, name)


def convolution_of(case: "TestCase") -> "Convolution | str | None":
    """Annex D on the system's step response; or why it cannot be done; or None with no trace."""
    if (record := case.test.step_response) is None or not record.file:
        return None
    from compliance.evaluation.traces import steps

    return steps.convolution(record, case.range)


def convolved_time_error(case: "TestCase", parameter: str) -> Shown:
    """The size of the largest error of a time parameter over the nominal epoch, in seconds."""
    if (result := convolution_of(case)) is None:
        return Shown(None, "the test names no `file` of its step response")
    if isinstance(result, str):
        return Shown(None, result)
    sizes = []
    for rendering in result.renderings:
        if (error := rendering.time_errors.get(parameter)) is None:
            return Shown(None, f"the impulses of this range have no {parameter}")
        if not isinstance(error, float):
            return Shown(None, error.reason)
        sizes.append(abs(error))
    return Shown(max(sizes))


def step_curve(case: "TestCase") -> "tuple[Array, Array] | None":
    """The times from the origin, and the unit step response as judged: smoothed if stated."""
    if (record := case.test.step_response) is None or not record.file:
        return None
    from compliance.evaluation.traces import steps

    return steps.curve(record, case.range)
