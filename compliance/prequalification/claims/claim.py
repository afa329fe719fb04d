"""One claim, and the records without it."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from enum import Enum, auto
from typing import Any

from compliance.prequalification.results import Severity
from compliance.records import references
from compliance.records.laboratory import SECTIONS, Laboratory, day_of
from compliance.records.schema import Model
from compliance.records.sections.performance_tests import PerformanceTest
from compliance.records.sections.record import Record


class Credit(Enum):
    """How far a claim is believed."""

    UNUSUAL = auto()
    """It is asked about, even if the need is met without it."""
    USUAL = auto()
    """Many a sound dossier has it, so it is mentioned only if the need rests on it."""
    CERTIFIED = auto()
    """Another's certificate is said to state it. It may fill a gap, but not outweigh a figure."""


@dataclass(frozen=True, eq=False)
class Claim:
    subject: str
    text: str
    action: str
    model: Model
    """Where it is made."""
    otherwise: Mapping[str, Any] = field(default_factory=dict)
    """The fields of `model` as they would be without it."""
    credit: Credit = Credit.UNUSUAL
    severity: Severity = Severity.CONDITION
    """If the need rests on it."""
    beside: Sequence[tuple[Model, Mapping[str, Any]]] = ()
    """Other models that would be otherwise too."""
    superseded: Record | None = None
    """The record that stands again without it."""


def _changed(value: Any, changes: Mapping[int, Mapping[str, Any]]) -> Any:
    """`value` with `changes`, which are by the identity of a model, at any depth."""
    if isinstance(value, Model):
        parts = {key: _changed(part, changes) for key, part in vars(value).items()}
        update = {key: part for key, part in parts.items() if part is not vars(value)[key]}
        update |= changes.get(id(value), {})
        return value.model_copy(update=update) if update else value
    if type(value) is tuple:
        entries = tuple(_changed(entry, changes) for entry in value)
        return value if all(a is b for a, b in zip(entries, value, strict=True)) else entries
    return value


def _occasion(record: Record) -> object:
    if isinstance(record, PerformanceTest):
        return record.system, record.range, record.polarity, record.date
    return None


def _restored(records: Sequence[Record], superseded: Iterable[Record]) -> tuple[Record, ...]:
    """Superseded evidence goes back beside its correction, since the poorer then governs."""
    found = list(records)
    for old in superseded:
        if occasion := _occasion(old):
            # A day has room for one test only, and the first version takes it.
            if old.supersedes:
                continue
            found = [record for record in found if _occasion(record) != occasion]
        found.append(old)
    bare = (r.model_copy(update={"supersedes": None}) if r.supersedes else r for r in found)
    return tuple(sorted(bare, key=day_of))


def without(lab: Laboratory, claims: Sequence[Claim]) -> Laboratory | None:
    """The records without `claims`. None if a superseded one names what does not exist."""
    changes: dict[int, dict[str, Any]] = {}
    for claim in claims:
        for model, otherwise in ((claim.model, claim.otherwise), *claim.beside):
            changes.setdefault(id(model), {}).update(otherwise)
    records = _changed(lab.records, changes)
    superseded = [claim.superseded for claim in claims if claim.superseded]
    sections = {
        name: _restored(getattr(records, name), own)
        for name, kind in SECTIONS.items()
        if (own := [old for old in superseded if isinstance(old, kind)])
    }
    lab = replace(
        lab,
        lab=_changed(lab.lab, changes),
        records=records.model_copy(update=sections),
        corrections=tuple(pair for pair in lab.corrections if pair[0] not in superseded),
    )
    if superseded and (
        any(references.unknown_ids(lab, lambda model, _: model.source, lambda _: False))
        or any(references.faulty_systems(lab, lambda model, _: model.source))
    ):
        return None
    return lab
