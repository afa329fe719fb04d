"""The coverage factor with which a certificate or a result states its uncertainty."""

from typing import Annotated

from pydantic import AfterValidator

from compliance.records.fields import Positive

# IEC 60060-2, Table A.1 ends at 13.97, for one degree of freedom.
_LARGEST = 14


def _plausible(k: float) -> float:
    """A probability written in its place, as in `k: 95`, would all but erase the uncertainty."""
    if not 1 <= k <= _LARGEST:
        raise ValueError(f"a coverage factor lies between 1 and {_LARGEST}; for 95 % it is about 2")
    return k


StatedK = Annotated[Positive, AfterValidator(_plausible)]
