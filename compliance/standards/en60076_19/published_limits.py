"""The accuracy classes and loss tolerances that come with the pack."""

from functools import cache
from pathlib import Path

from compliance.engine.packs import Pack
from compliance.records.files import read_document
from compliance.records.schema import Document
from compliance.records.sections.loss_standards import (
    ClassLimits,
    LeastCurrent,
    LossStandards,
    Plausibility,
    Tolerances,
    merged,
)


class PublishedClass(ClassLimits):
    """An accuracy class that ships with hvcheck, and not one that a laboratory defines."""


class PublishedTolerances(Tolerances):
    """The tolerances that ship with hvcheck, and not those that a laboratory defines."""


class PublishedLeastCurrent(LeastCurrent):
    """The least test current that ships with hvcheck."""


class PublishedPlausibility(Plausibility):
    """The limits of plausibility that ship with hvcheck."""


class _Published(LossStandards):
    current_transformers: tuple[PublishedClass, ...] = ()
    voltage_transformers: tuple[PublishedClass, ...] = ()
    tolerances: PublishedTolerances | None = None
    least_current: PublishedLeastCurrent | None = None
    plausibility: PublishedPlausibility | None = None


class _DataFile(Document):
    loss_standards: tuple[_Published, ...]


@cache
def _read(path: Path) -> tuple[LossStandards, ...]:
    return read_document(_DataFile, path).loss_standards


def published_limits(pack: Pack) -> LossStandards:
    return merged([entry for path in pack.data for entry in _read(path)])
