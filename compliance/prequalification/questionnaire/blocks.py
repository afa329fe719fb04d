"""A block of the questionnaire: the questions that are taken from the form of one paper."""

from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import NamedTuple

from compliance.forms.binder import empty_binder
from compliance.forms.catalogue import form_of
from compliance.forms.model import Field, FieldTable, FieldUse, Form, text

QUESTIONNAIRE = "questionnaire"
"""The kind of paper that each of its sheets says it is."""
SUPPLIER, LOSSES = "supplier", "losses"
LABORATORIES = "laboratory_1", "laboratory_2"
DIVIDER, INSTRUMENT = PARTS = "divider", "instrument"
BUILT_IN = "built in"
REPORTS = tuple((part, stage) for part in PARTS for stage in ("routine", "type"))


@cache
def _form(paper: str) -> Form:
    return form_of(empty_binder(Path()), paper)


class Block(NamedTuple):
    name: str
    """It starts the name of each of its fields."""
    paper: str

    def own(self, field: Field, example: str = "", *, needed: bool = False) -> Field:
        """`field` as one of this block, empty and with its example."""
        slot = field.slot._replace(
            path=f"0.{self.name}.{field.name}", use=FieldUse.RESULT, optional=not needed, unless=()
        )
        hint = f"{field.hint} Example: {example}".strip() if example else field.hint
        return field._replace(slot=slot, value=None, hint=hint, is_second_choice=False)

    def ask(
        self,
        name: str,
        example: str = "",
        *,
        needed: bool = False,
        label: str | None = None,
        hint: str | None = None,
    ) -> Field:
        """The paper's own question. A number in `name` stands for one row of a table."""
        pattern = ".".join("+" if step.isdecimal() else step for step in name.split("."))
        field = _form(self.paper).fields[pattern]
        field = field._replace(
            slot=field.slot._replace(path=f"0.{name}"),
            label=label or field.label,
            hint=field.hint if hint is None else hint,
        )
        return self.own(field, example, needed=needed)

    def has(self, name: str) -> bool:
        return name in _form(self.paper).fields

    def rows(self, count: int, *names: str) -> FieldTable:
        return FieldTable([[self.ask(name) for name in names]] * count)


def _words(words: str) -> Field:
    return text("", "words")._replace(value=words or None).used_as(FieldUse.LABEL)


def matrix(
    headings: Sequence[str], rows: Sequence[tuple[str, Sequence[Field | None]]]
) -> FieldTable:
    """A table whose rows have names. None leaves a cell out."""
    cells = [[_words(name), *(field or _words("") for field in row)] for name, row in rows]
    cells[0] = [
        field._replace(label=heading, slot=field.slot._replace(unit=""))
        for field, heading in zip(cells[0], ("", *headings), strict=True)
    ]
    return FieldTable(cells)
