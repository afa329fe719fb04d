"""The help that a workbook gives to whoever fills it in."""

from compliance.records.fields import FLAG, PLACEHOLDER
from compliance.records.shapes import Form
from compliance.records.workbook.layout import OWN, Column, SheetLayout

INSTRUCTIONS = (
    (
        "Rows",
        "Each row is one record. Columns with * are required. Leave empty what you do not have: "
        "the check says which evidence is missing. Most laboratories need only the first sheets.",
    ),
    (
        "Details",
        "Ranges, levels and points have sheets of their own. Under 'Belongs to', every row names "
        "the id or label of its system or test, so rows may be sorted and inserted freely. "
        "A good label is the system and the day, such as AC-500 2026-03-10.",
    ),
    (
        "Units",
        "A bare number has the unit of its heading. You can always write the unit in the cell, as "
        "in 1.2 MV or 20 ppm, and you must where the heading has none.",
    ),
    ("Several values", "Separate them with semicolons, as in: type; routine"),
    (
        "Placeholders",
        f"Replace or delete each yellow '{PLACEHOLDER}'. A grey row that starts with '{OWN} ' is a "
        f"draft: fill it in, then remove the '{OWN} ' to make it count.",
    ),
    (
        "Your own notes",
        f"A sheet or column whose name starts with {OWN} is not read. Sheets and columns that you "
        "do not need may be deleted or moved, but not renamed. A + above the column letters "
        "opens columns that are seldom needed.",
    ),
)


def about(table: SheetLayout) -> str:
    """The title of a sheet, with what its rows are."""
    own = table.key.model.__doc__ if table.key.model and table.path else ""
    summary = table.key.description or (own or "").split("\n")[0]
    return f"{table.title}. {summary}".replace("`", "").strip()


def label_help(parent: SheetLayout, has_labels: bool) -> str:
    return f"The {'label' if has_labels else 'id'} of its row on the sheet '{parent.name}'."


def help_for(column: Column, unit: str) -> str:
    key, scalar = column.key, column.key.scalar
    parts = [key.description]
    if scalar is None:
        parts.append("As in YAML, on one line.")
    elif scalar is FLAG:
        parts.append("Yes or no.")
    elif scalar.choices:
        parts.append("" if key.form is Form.VALUES else "Choose from the list.")
    elif scalar.has_unit and not unit:
        parts.append(f"With its unit: {key.hint.removeprefix('such as ')}.")
    elif not unit and key.hint not in ("text", "an id") and not key.description:
        parts.append(f"{key.hint[0].upper()}{key.hint[1:]}.")
    if key.form is Form.VALUES:
        parts.append("One or more, separated by ;")
    if key.default and scalar is not FLAG:
        parts.append(f"Empty: {key.default}.")
    return " ".join(filter(None, parts)).replace("`", "")
