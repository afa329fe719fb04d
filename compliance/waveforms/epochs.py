"""The spans of time over which a step response is judged (IEC 60060-2)."""

Span = tuple[float, float]


def reference_epoch(nominal_epoch: Span) -> Span:
    """C.2.10"""
    return 0.5 * nominal_epoch[0], 2 * nominal_epoch[1]


def tail_span(nominal_epoch: Span, t2_max: float, *, switching: bool) -> Span:
    """The span of the 5 % test of 8.3.2, or of 9.3.2."""
    if switching:
        return nominal_epoch[0], t2_max
    return reference_epoch(nominal_epoch)[1], 2 * t2_max
