"""How a standard plugs into the engine: its subjects, its measures and the form of its packs."""

from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import dataclass, field
from datetime import date
from enum import StrEnum
from typing import NamedTuple

from compliance.engine.findings import Finding, Verdict, Work
from compliance.engine.measures import Measure
from compliance.engine.pack_files import Manifest
from compliance.engine.packs import Pack
from compliance.records.fields import Keyword
from compliance.records.laboratory import Laboratory
from compliance.traceability.chains import Chains
from compliance.traceability.links import Link


@dataclass(frozen=True)
class Subject:
    """Something that gets a verdict, such as a measuring system."""

    id: str
    verdict: Verdict
    findings: tuple[Finding, ...]

    @property
    def links(self) -> tuple[Link, ...]:
        """The lowest link of each traceability chain that it stands on."""
        return ()


class Occasion(NamedTuple):
    """What a standard is given to judge."""

    lab: Laboratory
    on: date
    chains: Chains


Subjects = tuple[Subject, ...]


@dataclass(frozen=True, eq=False)
class Standard:
    name: str
    """Its key in editions.yaml."""
    measures: Mapping[str, Measure]
    judge: Callable[[Occasion, Pack, Subjects], Iterable[Subject]]
    """Takes the subjects of the standards before it, and returns them together with its own."""
    manifest: type[Manifest] = Manifest
    """The model of its pack.yaml, if that holds figures of its own."""
    traits: Mapping[str, type[Keyword]] = field(default_factory=dict)
    """The keys of a rule's `applies_to`. The last one also chooses among `clauses_for`."""
    columns: Mapping[str, Work] = field(default_factory=dict)
    """The columns of its tables, each with the work that fills it."""
    scopes_with_effect: Collection[StrEnum] = ()
    """The scopes whose rules may have an `effect`."""
