"""The rules in force: one edition of each standard, and how their limits are decided."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from compliance.engine.loading import load_pack
from compliance.engine.packs import Pack
from compliance.engine.rules import Rule
from compliance.engine.standard import Standard
from compliance.metrology.decision_rules import DecisionRule
from compliance.records.fields import Text
from compliance.records.files import read_document
from compliance.records.problems import unusable
from compliance.records.schema import Document
from compliance.records.syntax.tree import keyword


class Editions(Document):
    editions: dict[Text, Text]
    """By the name of each standard, the folder of its pack."""


@dataclass(frozen=True)
class Rulebook:
    """All that judges, reports or validates takes its rules from here."""

    packs: Mapping[Standard, Pack]
    """In the order in which the standards judge."""
    decision_rule: DecisionRule = DecisionRule.SIMPLE
    overlays: tuple[Path, ...] = ()
    as_published: "Rulebook | None" = None
    """The same editions without the overlays, if there are any."""

    def __getitem__(self, standard: Standard) -> Pack:
        return self.packs[standard]

    @cached_property
    def rules(self) -> dict[str, Rule]:
        return {name: rule for pack in self.packs.values() for name, rule in pack.rules.items()}

    def clauses_on(self, topic: str) -> tuple[str, ...]:
        return tuple(c for pack in self.packs.values() for c in pack.manifest.topics.get(topic, ()))

    @property
    def loosened(self) -> list[Rule]:
        return [rule for rule in self.rules.values() if rule.loosened]


def load_rulebook(folder: Path, standards: Sequence[Standard]) -> Rulebook:
    """Load the packs that editions.yaml names. Any other pack in `folder` has no part."""
    file = read_document(Editions, folder / "editions.yaml", "editions.yaml")
    chosen = {keyword(name): pack for name, pack in file.editions.items()}
    packs = {}
    for standard in standards:
        if (name := chosen.get(keyword(standard.name))) is None:
            raise unusable(file.source, f"No edition of {standard.name} is chosen.")
        packs[standard] = load_pack(folder / name, standard)
    return Rulebook(packs)
