"""The records of a workbook that give only a year where a day is needed."""

from collections.abc import Iterator
from typing import NamedTuple

from compliance.records.fields import BareYear
from compliance.records.laboratory import Laboratory, owner_of
from compliance.records.problems import Source
from compliance.records.schema import Model
from compliance.records.sections.record import Record


class LackingDay(NamedTuple):
    owner: str
    """The id of what its record is about."""
    year: int
    source: Source

    @property
    def words(self) -> str:
        of = f" of {self.owner}" if self.owner else ""
        return f"A record{of} gives only the year {self.year} where a day is needed."


def _values(value: object, holder: Model) -> Iterator[tuple[object, Model]]:
    if isinstance(value, Model):
        for key, inner in vars(value).items():
            yield from _values(inner, value) if key != "source" else ()
    elif isinstance(value, tuple):
        for inner in value:
            yield from _values(inner, holder)
    else:
        yield value, holder


def _owner(record: Record) -> str:
    return owner_of(record) or record.id or ""


def _lacking(owner: str, model: Model) -> Iterator[LackingDay]:
    for value, holder in _values(model, model):
        if isinstance(value, BareYear):
            yield LackingDay(owner, value.year, holder.source)


def lacking_days(lab: Laboratory) -> list[LackingDay]:
    """Each place in the records that gives a year for a day."""
    if not lab.has_bare_years:
        return []
    found = [each for record in lab for each in _lacking(_owner(record), record)]
    return list(dict.fromkeys([*_lacking(lab.lab.id, lab.lab), *found]))


def lacking_days_under(lab: Laboratory, record: Record) -> list[LackingDay]:
    """Those of a system or a loss, and of all that its records name, however indirectly."""
    if not (lacking := lacking_days(lab)):
        return []
    named: dict[str, set[str]] = {}
    for each in lab:
        texts = (value for value, _ in _values(each, each) if isinstance(value, str))
        named.setdefault(_owner(each), set()).update(texts)
    reached = [_owner(record)]
    for name in reached:
        reached += (named.get(name, set()) & {*named, lab.lab.id}).difference(reached)
    return [each for each in lacking if each.owner in reached]
