"""The records with which a new laboratory starts."""

from collections.abc import Collection
from pathlib import Path

from compliance.records.fields import PLACEHOLDER
from compliance.records.laboratory import Sections
from compliance.records.sections.record import VoltageType
from compliance.records.syntax.text import read_text
from compliance.records.syntax.tree import Mapping
from compliance.records.syntax.yaml_tree import parse_yaml
from compliance.records.workbook.writing import workbook_bytes

# In the template this starts a line of a draft: evidence that does not count until it is filled in.
_DRAFT = "~"
LOSS = "loss"
_SHORT = {VoltageType.LIGHTNING: "LI", VoltageType.FRONT_CHOPPED: "FC", VoltageType.SWITCHING: "SI"}
_STEPS = (
    f"1. Replace each yellow '{PLACEHOLDER}' in the rows that are not grey, and save.",
    "2. Run hvcheck check on this file. The first verdict lists the evidence that is missing.",
    "3. Add that evidence: hvcheck form writes a form for each kind of paper. Or fill in the grey "
    "rows, which are drafts of it.",
    "This workbook has only the sheets and columns that your systems need. hvcheck init --blank "
    "writes all of them, from which you may copy more.",
)
_REQUEST = (
    "Enter each measuring system that you offer, with its components, ranges, type and routine "
    "tests, performance tests and checks, and the organisations and reference systems that "
    "calibrated it.",
    "Where a cell names a file, send that file in the same folder as this workbook.",
)


def systems_for(types: Collection[str]) -> dict[str, list[VoltageType]]:
    """The starter's systems, by the short name of their divider. All impulses share one."""
    systems: dict[str, list[VoltageType]] = {}
    chosen = [kind for kind in VoltageType if kind in types]
    impulses = [kind for kind in chosen if kind.is_impulse]
    for kind in chosen:
        name = "IMP" if kind.is_impulse and impulses[1:] else _SHORT.get(kind, kind.upper())
        systems.setdefault(name, []).append(kind)
    return systems


def _lines(types: Collection[str]) -> list[str]:
    from jinja2 import Environment, StrictUndefined

    path = Path(__file__).with_name("starter.yaml.jinja")
    environment = Environment(trim_blocks=True, undefined=StrictUndefined)
    template = environment.from_string(read_text(path, path.name))
    short = {kind: _SHORT.get(kind, kind.upper()) for kind in VoltageType}
    return template.render(
        systems=systems_for(types), short=short, loss=LOSS in types, fill=f"{PLACEHOLDER} e.g."
    ).split("\n")


def starter_yaml(types: Collection[str]) -> str:
    """The systems for `types`, which are types of voltage or LOSS. The drafts are comments."""
    lines = (f"#{line[1:]}" if line.startswith(_DRAFT) else line for line in _lines(types))
    return "\n".join(lines).rstrip() + "\n"


def starter_workbook(types: Collection[str]) -> bytes:
    lines = _lines(types)
    (tree,) = parse_yaml("\n".join(line.removeprefix(_DRAFT) for line in lines), "starter", [])

    def is_draft(entry: object) -> bool:
        return isinstance(entry, Mapping) and lines[entry.source.line - 1].startswith(_DRAFT)

    return workbook_bytes(Sections, tree, introduction=_STEPS, is_trimmed=True, is_draft=is_draft)


def questionnaire() -> bytes:
    """The blank workbook, which a buyer sends to a supplier."""
    title = "Questionnaire on high-voltage measuring systems"
    return workbook_bytes(Sections, {}, title=title, introduction=_REQUEST)
