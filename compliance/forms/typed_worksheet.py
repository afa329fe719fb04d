"""The worksheet of an activity when it is filled in on a page. It is read as its workbook is."""

import re
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

from compliance.forms.model import NEW_ENTRY, Field, FieldTable, FieldUse, Form, spare
from compliance.forms.submission import FieldError, FormError
from compliance.forms.worksheet import FilledCell, records_in
from compliance.records.adding.incoming import Incoming
from compliance.records.key_words import problem_for_reader
from compliance.records.laboratory import InputFile
from compliance.records.problems import InputError, Problem, Source
from compliance.records.syntax.tree import Exact

_SHEET = "form"


def _text(value: str | float | None) -> str:
    if isinstance(value, float):
        return Exact(f"{value:.10g}")
    return "" if value is None else str(value)


def _rows(table: FieldTable, texts: Mapping[str, str]) -> Iterator[tuple[int, Sequence[Field]]]:
    """Those that were planned, and those that were added."""
    yield from enumerate(table.rows)
    start = re.escape(table.blank[0].name.partition(NEW_ENTRY)[0])
    numbers = {
        int(match[1]) for name in texts if (match := re.match(rf"{start}(\d{{1,4}})\.", name))
    }
    yield from ((n, spare(table.blank)) for n in sorted(numbers) if n >= len(table.rows))


def _fields(form: Form, texts: Mapping[str, str]) -> Iterator[tuple[str, Field]]:
    for line in form.lines:
        if isinstance(line, Field):
            yield line.name, line
        elif isinstance(line, FieldTable):
            for number, row in _rows(line, texts):
                yield from ((field.in_row(number), field) for field in row)


def prefilled(form: Form) -> dict[str, str]:
    """What the plan has filled in, with figures rounded as a spreadsheet shows them."""
    return {name: _text(field.value) for name, field in _fields(form, {})}


class TypedWorksheet:
    """A worksheet of one record. The files that it names lie in `folder`."""

    def __init__(self, form: Form, section: str, texts: Mapping[str, str], folder: Path) -> None:
        self._form, self._section, self._texts = form, section, texts
        self._file = InputFile(form.title, folder / "the planned work")

    def _cells(self) -> Iterator[FilledCell]:
        for line, (name, field) in enumerate(_fields(self._form, self._texts), 1):
            typed, given = self._texts.get(name, "").strip(), _text(field.value)
            source = Source(self._file.name, line, _SHEET, name)
            if field.slot.use is not FieldUse.LABEL:
                # The point in a figure of ours is a decimal point, whatever the laboratory writes.
                text = given if typed == given else typed
                yield FilledCell(field.slot, ("0", *name.split(".")), text, source)

    def incoming(self) -> Incoming:
        """Its record, or an InputError."""
        tree = records_in(list(self._cells()), self._section, Source(self._file.name, 0, _SHEET))
        return Incoming(self._file, (tree,), is_form=True)

    def _at_field(self, problem: Problem) -> FieldError:
        source, cause = problem
        if source.file != self._file.name:
            return FieldError(
                None, f"{Path(source.file).name}: {problem_for_reader(problem).cause}"
            )
        for key in source.cell.split("."):
            cause = cause.removeprefix(f"{key}: ")
        cause = problem_for_reader(Problem(source, cause)).cause
        return FieldError(source.cell or None, cause[:1].upper() + cause[1:])

    def at_fields(self, error: InputError) -> FormError:
        return FormError([(problem, self._at_field(problem)) for problem in error.problems])
