"""A MkDocs hook that writes the reference of record keys from the models."""

from collections.abc import Iterator

from mkdocs.structure.pages import Page

from compliance.cli.file_kinds import KINDS, model_of
from compliance.records.shapes import Form, Key
from compliance.records.workbook.layout import SheetLayout, tables_of

_INTRODUCTION = """\
Each table below is a list in YAML and a sheet of a [workbook](workbooks.md).
A dot stands for nesting: `conditions.temperature` is
`conditions: {temperature: 21 °C}` in YAML and the column *Conditions: temperature* in a workbook.
A **bold** key is required wherever the key above it is given.
"""


def _value(key: Key) -> str:
    choices = key.scalar.choices if key.scalar else ()
    value = ", ".join(f"`{choice}`" for choice in choices) or key.hint
    if key.form is Form.SPAN:
        return f"`[lowest, highest]`, each {value}"
    if key.form is Form.VALUES:
        return f"one or more: {value}"
    return f"{value}; by default `{key.default}`" if key.default else value


def _section(table: SheetLayout, kind: str) -> Iterator[str]:
    name = f"`{'.'.join(table.path)}`" if table.path else "At the top of a file"
    if kind != "records":
        name += f" ({kind})"
    yield f"{'##' if table.is_section else '###'} {name}\n"
    yield f"{table.key.description} Sheet: *{table.name}*.\n".lstrip()
    yield "| Key | Value | Meaning |\n|---|---|---|"
    for column in table.columns:
        if not column.end:
            key = f"`{'.'.join(column.path)}`"
            meaning = column.key.description.replace("|", "\\|")
            key = f"**{key}**" if column.key.required else key
            yield f"| {key} | {_value(column.key)} | {meaning} |"
    yield ""


def key_tables() -> str:
    tables = ((table, kind) for kind in KINDS for table in tables_of(model_of(kind)))
    lines = (line for table, kind in tables for line in _section(table, kind))
    return "\n".join([_INTRODUCTION, *lines])


def on_page_markdown(markdown: str, page: Page, **_: object) -> str:
    """Continue docs/record-keys.md, which is a file so that links to it also work in a clone."""
    if page.file.src_uri != "record-keys.md":
        return markdown
    return f"{markdown}\n{key_tables()}"
