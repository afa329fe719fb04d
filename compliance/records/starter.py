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
_STEPS = (
    f"1. Replace each yellow '{PLACEHOLDER}' on the sheets Lab, Components, Systems and System "
    "ranges, and save.",
    "2. Run hvcheck check on this file. The first verdict lists the evidence that is missing.",
    "3. Add that evidence. The grey rows of the other sheets are drafts of it.",
)
_REQUEST = (
    "Enter each measuring system that you offer, with its components, ranges, type and routine "
    "tests, performance tests and checks, and the organisations and reference systems that "
    "calibrated it.",
    "Where a cell names a file, send that file in the same folder as this workbook.",
)


def _lines(types: Collection[VoltageType]) -> list[str]:
    from jinja2 import Environment, StrictUndefined

    path = Path(__file__).with_name("starter.yaml.jinja")
    environment = Environment(trim_blocks=True, undefined=StrictUndefined)
    template = environment.from_string(read_text(path, path.name))
    chosen = [kind for kind in VoltageType if kind in types]
    return template.render(types=chosen, fill=f"{PLACEHOLDER} e.g.").split("\n")


def starter_yaml(types: Collection[VoltageType]) -> str:
    """A system for each voltage type. The drafts are comments."""
    lines = (f"#{line[1:]}" if line.startswith(_DRAFT) else line for line in _lines(types))
    return "\n".join(lines).rstrip() + "\n"


def starter_workbook(types: Collection[VoltageType]) -> bytes:
    lines = _lines(types)
    (tree,) = parse_yaml("\n".join(line.removeprefix(_DRAFT) for line in lines), "starter", [])

    def is_draft(entry: object) -> bool:
        return isinstance(entry, Mapping) and lines[entry.source.line - 1].startswith(_DRAFT)

    return workbook_bytes(Sections, tree, introduction=_STEPS, is_draft=is_draft)


def questionnaire() -> bytes:
    """The blank workbook, which a buyer sends to a supplier."""
    title = "Questionnaire on high-voltage measuring systems"
    return workbook_bytes(Sections, {}, title=title, introduction=_REQUEST)
