"""A figure that is taken from traces."""

from typing import NamedTuple


class TraceFigure(NamedTuple):
    """A figure from traces, or why they cannot show it."""

    value: float | None
    reason: str = ""
