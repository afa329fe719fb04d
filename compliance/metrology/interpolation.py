"""Linear interpolation in a certificate's table. Nothing is extrapolated."""

from collections.abc import Iterable
from itertools import pairwise
from typing import NamedTuple

from compliance.metrology.limits import covers, same


class Interpolated(NamedTuple):
    value: float
    """Outside the table, the value at its nearer end."""
    nearest: float
    """The table's own value at the point that is nearest."""
    covered: bool

    @property
    def correction(self) -> float:
        return self.value - self.nearest


def interpolate(table: Iterable[tuple[float, float]], at: float) -> Interpolated:
    """The value `at` a place, from one or more pairs of place and value."""
    points = sorted(table)
    place, nearest = min(points, key=lambda point: abs(point[0] - at))
    if not same(place, at):
        for (start, first), (end, second) in pairwise(points):
            if start < at < end:
                value = first + (second - first) * (at - start) / (end - start)
                return Interpolated(value, nearest, covered=True)
    return Interpolated(nearest, nearest, covers((points[0][0], points[-1][0]), (at, at)))


def interpolate_rows(
    table: Iterable[tuple[float, float, float]], row: float, at: float
) -> Interpolated:
    """Interpolate in triples of row, place and value: along each row, then across the rows."""
    rows: dict[float, list[tuple[float, float]]] = {}
    for key, place, value in table:
        rows.setdefault(key, []).append((place, value))
    along = {key: interpolate(points, at) for key, points in rows.items()}
    across = interpolate(((key, found.value) for key, found in along.items()), row)
    nearest = interpolate(((key, found.nearest) for key, found in along.items()), row).nearest
    # Zero only if each row that has a share in the value covers the place.
    gaps = interpolate(((key, float(not found.covered)) for key, found in along.items()), row)
    return Interpolated(across.value, nearest, across.covered and gaps.value == 0)
