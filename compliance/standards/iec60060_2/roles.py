"""What a measure of IEC 60060-2 is given, and what its rules mean to others."""

from enum import StrEnum, auto


class Scope(StrEnum):
    """What a measure is given."""

    SYSTEM = "system"
    RANGE = "range"
    TEST = "test"
    """A range together with its valid performance test."""
    CHECK = "check"
    """One performance check of a range."""


class MeasureRole(StrEnum):
    TEST_DEADLINE = auto()
    """It sets the last day for the next performance test."""
    CHECK_DEADLINE = auto()
    OWN_INTERVAL = auto()
    """That day follows from the laboratory's own interval, which a planning policy may replace."""
    LONGEST_TEST_INTERVAL = auto()
    LONGEST_REFERENCE_INTERVAL = auto()
    UNCERTAINTY_LIMIT = auto()
    """It limits U_M, which grows once the laboratory's own interval has passed (5.6)."""
    COMPARISON_LIMIT = auto()
    """It limits the difference in voltage that a check by comparison finds."""
    TIME_COMPARISON_LIMIT = auto()
    INTERFERENCE_LIMIT = auto()
    """It limits the interference that a check finds."""
    COMPLETENESS = auto()
    """It asks for a part of a check, which another day may still bring."""
    COMPONENT_LIMIT = auto()
    """It limits the change of a component from one check to the next."""
    CHECK_OF_COMPONENTS = auto()
    """It judges only a check of the components."""
    FULL_RANGE = auto()
    """It judges only a comparison over the full range."""
    LIMITED_RANGE = auto()
    USES_U_M = auto()
    """It rests on the budget of U_M, so an explanation shows that budget."""
    USES_U_CAL = auto()
    USES_TIME_U_M = auto()
    USES_TIME_U_CAL = auto()
    ON_THE_DAY_JUDGED = auto()
    """It speaks of the choice of the day, so it is no change when it ends."""
    RESPONSE_SPAN = auto()
    """Its `multiples` of the fundamental frequency are those over which the response counts."""
