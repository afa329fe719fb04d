"""Which sheets and columns a model has.

Each list of entries is a sheet, and each key under it a column. A row of a nested list names its
parent by a label, never by position, so that rows can be sorted and inserted freely.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache, cached_property
from typing import NamedTuple

from compliance.records.schema import Document, Model, keys_of
from compliance.records.shapes import Form, Key, shape_of
from compliance.records.syntax.headings import folded

KeyPath = tuple[str, ...]

LABEL = "Label"
HELP_SHEET = "Help"
OWN = "#"
"""Starts the name of a sheet or column that is the user's own, and a row that is a draft."""
ENDS = ("lowest", "highest")
_LONGEST_NAME = 31
_PLAIN_NAMES = {
    "performance_tests.time_parameters": "Certified time parameters",
    "performance_tests.epoch_scale_factors": "Scale factors by waveform",
    "performance_tests.frequency_response.points": "Frequency response points",
    "performance_checks.components.values": "Checked components",
}


def words(key: str) -> str:
    return key.replace("_", " ")


def _capital(text: str) -> str:
    return text[:1].upper() + text[1:]


class Column(NamedTuple):
    path: KeyPath
    """From the row's own mapping down to the key."""
    key: Key
    required: bool
    end: int | None = None
    """Which end of a span it holds."""

    @property
    def heading(self) -> str:
        steps = self.path if self.end is None else (*self.path, ENDS[self.end])
        return _capital(": ".join(map(words, steps)))


@dataclass(eq=False)
class SheetLayout:
    path: KeyPath
    """From the top of the document."""
    key: Key
    parent: "SheetLayout | None"
    columns: list[Column] = field(default_factory=list)
    children: list["SheetLayout"] = field(default_factory=list)

    @property
    def is_single(self) -> bool:
        return self.key.form is Form.GROUP

    @property
    def is_section(self) -> bool:
        return len(self.path) <= 1

    @property
    def steps(self) -> KeyPath:
        """The keys that lead from a row of the parent to this list."""
        return self.path[len(self.parent.path) :] if self.parent else ()

    @property
    def link(self) -> str | None:
        """The heading of the column that names the parent row, if there can be several."""
        return "Belongs to" if self.parent and not self.parent.is_single else None

    @property
    def has_labels(self) -> bool:
        return bool(self.children) and not self.is_single

    @property
    def title(self) -> str:
        return _capital(": ".join(map(words, self.path))) or self.name

    @cached_property
    def name(self) -> str:
        """The sheet's name. It depends on its own path alone, so new keys never rename one."""
        if not self.path:
            shared = all(column.path[0] in keys_of(Document) for column in self.columns)
            return "Settings" if shared else "General"
        names = map(_capital, _names(self.path))
        return next(name for name in names if len(name) <= _LONGEST_NAME)

    @cached_property
    def plain_name(self) -> str:
        """A name without initials, where the sheet has one."""
        return _PLAIN_NAMES.get(".".join(self.path), self.name)

    @cached_property
    def by_heading(self) -> dict[str, Column]:
        return {folded(column.heading): column for column in self.columns}

    @cached_property
    def headings(self) -> dict[str, str]:
        """Every heading that the sheet may have, by its folded form."""
        own = [self.link, LABEL if self.has_labels else None]
        return {folded(h): h for h in [*own, *(c.heading for c in self.columns)] if h}


def _initials(key: str) -> str:
    return "".join(word[0] for word in key.split("_")).upper() if "_" in key else key


def _names(path: KeyPath) -> Iterator[str]:
    """Ever shorter names for the sheet of `path`."""
    if len(path) > 1:
        first, middle = _initials(path[0]).removesuffix("s"), path[1:-1]
        for kept in range(len(middle), -1, -1):
            yield words(" ".join([first, *middle[:kept], *map(_initials, middle[kept:]), path[-1]]))
        yield words(f"{first} {path[-1]}")[:_LONGEST_NAME]
    yield words(path[0])[:_LONGEST_NAME]


def _fill(
    table: SheetLayout, model: type[Model], under: KeyPath, required: bool, above: tuple[type, ...]
) -> None:
    above = (*above, model)
    for name, key in shape_of(model).items():
        path, needed = (*under, name), required and key.required
        if key.model in above:  # A model that holds itself has no fixed columns.
            table.columns.append(Column(path, key._replace(form=Form.FREE), needed))
        elif key.form is Form.SPAN:
            table.columns += [Column(path, key, needed, end) for end in (0, 1)]
        elif key.model is None or key.form is Form.FREE:
            table.columns.append(Column(path, key, needed))
        elif key.form is Form.ENTRIES or (not table.path and not under and name != "settings"):
            table.children.append(child := SheetLayout((*table.path, *path), key, table))
            _fill(child, key.model, (), True, above)
        else:
            _fill(table, key.model, path, needed, above)


def _with_descendants(table: SheetLayout) -> Iterator[SheetLayout]:
    yield table
    for child in table.children:
        yield from _with_descendants(child)


@cache
def tables_of(model: type[Model]) -> tuple[SheetLayout, ...]:
    """The top of the document, then its tables, each after its parent."""
    root = SheetLayout((), Key("", Form.GROUP, False, "", "", model=model), None)
    _fill(root, model, (), True, ())
    return tuple(_with_descendants(root))


@cache
def tables_by_name(model: type[Model]) -> dict[str, SheetLayout]:
    """By the folded name of the sheet, which may also be written out in full."""
    return {
        folded(name): table
        for table in tables_of(model)
        for name in (table.title, table.plain_name, table.name)
    }
