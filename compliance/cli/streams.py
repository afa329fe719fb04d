"""Standard output and error, where they lead to a pipe that may close or a disk that may fill."""

import errno
import io
import os
import sys
from typing import Any, TextIO

from compliance.reports.characters import SPELL_OUT


class OutputLostError(Exception):
    """It is no OSError, since click and rich would end on that with the status of a verdict."""


class _Redirection(io.FileIO):
    """After its first failure it discards the rest, so that nothing fails again at exit."""

    holds_result = False
    _has_failed = False

    def write(self, data: Any, /) -> int:
        if not self._has_failed:
            try:
                return super().write(data)
            except OSError as error:
                self._has_failed = True
                if self.holds_result:
                    # Windows reports a closed pipe as an invalid argument.
                    is_closed = error.errno in (errno.EPIPE, errno.EINVAL)
                    cause = "The pipe was closed" if is_closed else error.strerror
                    raise OutputLostError(f"The output is incomplete: {cause}.") from None
        return len(data)


def _guarded(stream: TextIO | None, *, holds_result: bool) -> TextIO:
    if stream is None:
        return open(os.devnull, "w", encoding="utf-8")  # noqa: PTH123
    if not isinstance(stream, io.TextIOWrapper):
        return stream
    stream.reconfigure(errors=SPELL_OUT)
    if stream.isatty() or stream not in (sys.__stdout__, sys.__stderr__):
        return stream
    raw = _Redirection(stream.fileno(), "w", closefd=False)
    raw.holds_result = holds_result
    return io.TextIOWrapper(
        io.BufferedWriter(raw), stream.encoding, SPELL_OUT, line_buffering=not holds_result
    )


def guard_streams() -> None:
    """From now on a lost result raises OutputLostError, and a lost message stops nothing."""
    sys.stdout = _guarded(sys.stdout, holds_result=True)
    sys.stderr = _guarded(sys.stderr, holds_result=False)
