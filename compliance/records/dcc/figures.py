"""The uncertainties of results, as the text of a record."""

from collections.abc import Sequence
from typing import NamedTuple

from compliance.records.dcc.results import CertifiedResult
from compliance.records.syntax.tree import Exact


class StatedUncertainty(NamedTuple):
    uncertainty: float | None
    k: float | None


def figure(value: float, unit: str = "") -> str:
    return Exact(f"{value:.10g} {unit}".rstrip())


def poorest(
    sizes: Sequence[StatedUncertainty], scale: float = 100, unit: str = "%"
) -> dict[str, str]:
    """The largest uncertainty, with the k that also gives the largest standard one."""
    stated = [size.uncertainty for size in sizes if size.uncertainty]
    if not stated or len(stated) < len(sizes):
        return {}
    fields = {"uncertainty": figure(max(stated) * scale, unit)}
    standard = [size.uncertainty / size.k for size in sizes if size.uncertainty and size.k]
    return fields | (
        {"k": figure(max(stated) / max(standard))} if len(standard) == len(sizes) else {}
    )


def own_shares(result: CertifiedResult) -> list[StatedUncertainty]:
    points = [point for point in result.points if point.number]
    return [StatedUncertainty(p.uncertainty and p.uncertainty / abs(p.number), p.k) for p in points]


def in_si(result: CertifiedResult) -> list[StatedUncertainty]:
    return [
        StatedUncertainty(p.uncertainty and p.uncertainty * p.unit.factor, p.k)
        for p in result.points
    ]
