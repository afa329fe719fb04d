"""Reads the traces that records name, each once however often a laboratory is judged."""

from collections.abc import Callable
from functools import lru_cache, wraps
from typing import Any, Concatenate, ParamSpec, TypeVar

from compliance.records.fields import Attachment
from compliance.records.problems import InputError, Problem
from compliance.records.sections.traces import Traced
from compliance.waveforms.impulse_method import ImpulseMethod
from compliance.waveforms.readers.files import read_trace
from compliance.waveforms.readers.method import read_method
from compliance.waveforms.readers.request import ReadOptions, Recording
from compliance.waveforms.trace import Trace

P = ParamSpec("P")
R = TypeVar("R", bound=Traced)
T = TypeVar("T")

# Samples are bulky, so fewer files are kept than results.
_TRACES_KEPT, _RESULTS_KEPT = 48, 512


def _stamp(file: Attachment) -> tuple[int, int] | None:
    """What changes when a file does."""
    try:
        status = file.path.stat()
    except OSError:
        return None
    return status.st_mtime_ns, status.st_size


@lru_cache(maxsize=_TRACES_KEPT)
def _read(file: Attachment, options: ReadOptions, stamp: object) -> Recording:
    return read_trace(file.path, file.name, options)


def recording(record: Traced, file: Attachment, channel: str | None) -> Recording:
    options = ReadOptions(
        channel,
        record.interval,
        record.time_unit,
        record.unit,
        record.decimal.value if record.decimal else None,
        record.segment,
        record.sheet,
        in_record=True,
    )
    try:
        return _read(file, options, _stamp(file))
    except InputError as error:
        raise InputError(
            Problem(problem.source, f"{problem.cause} (It is named at {record.source}.)")
            for problem in error.problems
        ) from None


def traces_of(record: Traced) -> list[Trace]:
    return [recording(record, *channel).trace for channel in record.channels()]


def method_of(file: Attachment | None) -> ImpulseMethod:
    return read_method(file.path, file.name) if file else read_method()


def _attachments(value: object) -> list[Attachment]:
    if isinstance(value, Attachment):
        return [value]
    return [v for v in value if isinstance(v, Attachment)] if isinstance(value, tuple) else []


def remembered(function: Callable[Concatenate[R, P], T]) -> Callable[Concatenate[R, P], T]:
    """Keeps what `function` makes of a record for as long as the record's files stay the same."""

    @lru_cache(maxsize=_RESULTS_KEPT)
    def kept(stamps: object, *arguments: Any, **keywords: Any) -> T:
        return function(*arguments, **keywords)

    @wraps(function)
    def checked(record: R, /, *arguments: Any, **keywords: Any) -> T:
        records = [each for each in (record, *arguments) if isinstance(each, Traced)]
        files = [
            f for each in records for value in vars(each).values() for f in _attachments(value)
        ]
        return kept(tuple(map(_stamp, files)), record, *arguments, **keywords)

    return checked


@remembered
def reading_notes(record: Traced) -> tuple[str, ...]:
    """What the reader assumed or left out. Raises InputError for every file that is unreadable."""
    notes: list[str] = []
    problems: list[Problem] = []
    for file, channel in [*record.channels(), *record.reference_channels()]:
        try:
            found = recording(record, file, channel)
        except InputError as error:
            problems += error.problems
            continue
        notes += found.notes
        if channel is None and len(found.channels) > 1:
            notes.append(f"The first channel, {found.channel}, is read.")
    if method := vars(record).get("method"):
        method_of(method)
        notes.append(f"The laboratory's own constants of IEC 60060-1 apply, from {method.name}.")
    if problems:
        raise InputError(problems)
    return tuple(dict.fromkeys(notes))
