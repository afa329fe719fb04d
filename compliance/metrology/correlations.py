"""Correlated inputs, which IEC 60060-2 (A.6) leaves to the GUM (5.2)."""

import statistics
from collections.abc import Mapping, Sequence
from typing import NamedTuple

Coefficients = Mapping[tuple[int, int], float]
"""Correlation coefficients by the positions of two inputs. Each pair appears once."""

# Rounding in the eigenvalues of a matrix that is just singular, as with r = 1.
_ROUNDING = 1e-10


class Group(NamedTuple):
    """Inputs that are correlated with each other, directly or through others."""

    members: tuple[int, ...]
    matrix: list[list[float]]


def correlation_of_means(first: Sequence[float], second: Sequence[float]) -> float:
    """r of the means of two series of simultaneous readings (GUM 5.2.3, equations 14 and 17)."""
    if len(set(first)) == 1 or len(set(second)) == 1:
        return 0.0
    return max(-1.0, min(statistics.correlation(first, second), 1.0))


def correlated_groups(coefficients: Coefficients) -> list[Group]:
    """The groups, or a ValueError if no quantities could have these coefficients."""
    linked: dict[int, set[int]] = {}
    for (first, second), coefficient in coefficients.items():
        if coefficient:
            joined = linked.get(first, {first}) | linked.get(second, {second})
            linked.update(dict.fromkeys(joined, joined))
    groups = []
    for members in sorted({tuple(sorted(joined)) for joined in linked.values()}):
        matrix = [
            [coefficients.get((i, j)) or coefficients.get((j, i), float(i == j)) for j in members]
            for i in members
        ]
        if _smallest_eigenvalue(matrix) < -_ROUNDING:
            raise ValueError(
                "these correlations contradict each other: their matrix is not positive "
                "semi-definite. A pair that is not listed counts as 0"
            )
        groups.append(Group(members, matrix))
    return groups


def _smallest_eigenvalue(matrix: list[list[float]]) -> float:
    if len(matrix) == 2:
        return 1 - abs(matrix[0][1])
    from numpy.linalg import eigvalsh

    return float(eigvalsh(matrix)[0])
