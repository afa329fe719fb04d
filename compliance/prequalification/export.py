"""Exports a supplier's dossier: chosen systems, their chains and attachments, and nothing else."""

import io
import tempfile
import zipfile
from collections.abc import Collection, Iterator
from dataclasses import replace
from datetime import date
from pathlib import Path, PurePosixPath
from typing import Any, NamedTuple

from compliance.assessment.assessment import assess
from compliance.engine.findings import UNMET
from compliance.engine.rulebook import Rulebook
from compliance.records.adding.content import digest_of
from compliance.records.conversion import Restater
from compliance.records.fields import FILE, Reading, Scalar
from compliance.records.laboratory import SECTIONS, InputFile, Laboratory, Sections
from compliance.records.loading import Trees, load_laboratory, load_with_trees
from compliance.records.problems import InputError, Problem, Source, suggestion, unusable
from compliance.records.references import mentions
from compliance.records.schema import FORMAT, Settings, keys_of
from compliance.records.sections.record import Record
from compliance.records.storage import create
from compliance.records.supersession import named
from compliance.records.syntax.tree import Items, Mapping
from compliance.records.syntax.yaml_writing import yaml_text
from compliance.records.validating import reading_of, settings_of

# The key by which a record of each section belongs to a system or a component. Customers'
# measurements, waivers and bookings belong to no dossier.
_OWNERS = {
    "organisations": "id",
    "components": "id",
    "systems": "id",
    "loss_systems": "id",
    "initial_tests": "subject",
    "performance_tests": "system",
    "performance_checks": "system",
    "events": "system",
    "comparisons": "system",
    "equipment_calibrations": "component",
    "register_entries": "item",
}
_EARLIEST = 1980, 1, 1, 0, 0, 0


class Export(NamedTuple):
    files: dict[str, bytes | Path]
    """By their names within the dossier."""
    others: tuple[str, ...]
    """The systems that were not chosen, but that the chosen ones rely on or share a fault with."""

    def write(self, folder: Path) -> None:
        for name, content in self.files.items():
            create(folder / name, content)

    def zipped(self) -> bytes:
        with zipfile.ZipFile(buffer := io.BytesIO(), "w") as archive:
            for name, content in sorted(self.files.items()):
                data = content if isinstance(content, bytes) else content.read_bytes()
                archive.writestr(zipfile.ZipInfo(name, _EARLIEST), data, zipfile.ZIP_DEFLATED)
        return buffer.getvalue()


def _records_for(lab: Laboratory, names: Collection[str]) -> list[Record]:
    """Those of `names`, of all that they mention, and every version of each."""
    of_name: dict[str | None, list[Record]] = {}
    leads_to: dict[int, list[Record]] = {}
    for section, key in _OWNERS.items():
        records: tuple[Record, ...] = getattr(lab.records, section)
        superseded = named(records, (record.supersedes for record in records))
        for record in records:
            of_name.setdefault(getattr(record, key), []).append(record)
            for old in superseded.get(record.supersedes or "", ()):
                leads_to.setdefault(id(record), []).append(old)
                leads_to.setdefault(id(old), []).append(record)
    for mention in mentions(lab):
        if mention.name and (user := lab.record_at(mention.model.source)):
            leads_to.setdefault(id(user), []).extend(of_name.get(mention.name, ()))
    waiting = [record for name in names for record in of_name.get(name, ())]
    found: dict[int, Record] = {}
    while waiting:
        if id(record := waiting.pop()) not in found:
            found[id(record)] = record
            waiting += leads_to.get(id(record), ())
    has_losses = any(id(each) in found for each in lab.records.loss_systems)
    return [*found.values(), *(lab.records.loss_standards if has_losses else ())]


class _Mover(Restater):
    """Names each attachment from the dossier, in which it has a place under `attachments`."""

    def text(self, text: str, scalar: Scalar) -> str:
        if scalar is not FILE:
            return super().text(text, scalar)
        path = scalar.value_of(text, self.old).path
        self.new.named.add(path)
        return "../" * len(self.new.folder.parts) + _place_of(path)


def _place_of(path: Path) -> str:
    """Its own name stays, as a correction may know a record by it."""
    return f"attachments/{digest_of(str(path.parent))}/{path.name}"


def _name_of(file: InputFile) -> PurePosixPath:
    name = PurePosixPath(file.name)
    return name if name.suffix in (".yaml", ".yml") else name.with_name(f"{name.name}.yaml")


def _files(lab: Laboratory, trees: Trees, records: list[Record]) -> dict[str, bytes | Path]:
    """Each file keeps its settings, by which its tables of readings are read too."""
    places, shared = {id(each.source) for each in (*records, lab.lab)}, lab.records.settings
    texts: dict[str, list[str]] = {}
    files: dict[str, bytes | Path] = {}
    for file, tree in trees:
        settings, name = settings_of(tree) or shared or Settings(), _name_of(file)
        old = reading_of(tree, file.path.parent, defaults=shared)
        mover = _Mover(old, Reading(settings.notation(), Path(name.parent)))
        kept = Mapping(tree.source)
        for key, node in tree.items():
            if key in SECTIONS and isinstance(node, Items):
                kept[key] = entries = Items(node.source)
                entries += (e for e in node if isinstance(e, Mapping) and id(e.source) in places)
            elif key == "lab" and isinstance(node, Mapping) and id(node.source) in places:
                kept[key] = node
        if keys := mover.mapping(kept, Sections):
            stated = {
                key: str(value) for key in keys_of(Settings) if (value := getattr(settings, key))
            }
            head: dict[str, Any] = {"format": str(FORMAT), "settings": stated}
            texts.setdefault(str(name), []).append(yaml_text(head | keys))
            files |= {_place_of(path): path for path in mover.new.named}
    return files | {name: "---\n".join(each).encode() for name, each in texts.items()}


def _unmet(lab: Laboratory, names: Collection[str], on: date, rulebook: Rulebook) -> set[object]:
    bare = lab.records.model_copy(update={"waivers": ()})
    findings = assess(replace(lab, records=bare), on, rulebook).findings
    own = (f for f in findings if f.subject in names and f.status in UNMET)
    return {(f.subject, f.range, f.rule, f.status) for f in own}


def _widening(lab: Laboratory, names: Collection[str]) -> Iterator[list[Record]]:
    """A fault follows the hardware, so a system with a part in common may have to come along."""
    yield (records := _records_for(lab, names))
    parts = {record.id for record in records if record.id in lab.components}
    sharing = {system.id for part in parts for system in lab.holders.get(part or "", ())}
    yield _records_for(lab, {*names, *sharing})


def export_dossier(path: Path, names: Collection[str], on: date, rulebook: Rulebook) -> Export:
    """The dossier of these systems. It is read back, and must show all that is wrong with them."""
    lab, trees = load_with_trees(path)
    current = lab.corrected()
    offered = [*current.systems, *(each.id for each in current.records.loss_systems if each.id)]
    for name in (name for name in names if name not in offered):
        raise unusable(
            Source(str(path)), f"There is no system '{name}'.{suggestion(name, offered)}"
        )
    expected = _unmet(lab, names, on, rulebook)
    cause = "No dossier was written, as it would not give the same findings as the whole records."
    refusal = [Problem(Source(str(path)), cause)]
    for records in _widening(lab, names):
        others = {record.id for record in records if record.id in current.systems} - {*names}
        export = Export(_files(lab, trees, records), tuple(sorted(map(str, others))))
        with tempfile.TemporaryDirectory(prefix="hvcheck-") as folder:
            export.write(Path(folder))
            try:
                found = _unmet(load_laboratory(Path(folder), confined=True), names, on, rulebook)
            except InputError as error:
                raise InputError([*refusal, *error.problems]) from None
        if found == expected:
            return export
    raise InputError(refusal)
