"""Argument types and options that several commands share."""

from collections.abc import Callable, Iterable
from datetime import date
from enum import StrEnum
from pathlib import Path
from typing import Any

import click

from compliance.cli.output import protect
from compliance.metrology.quantities import Dimension, parse_quantity
from compliance.records.syntax.notation import Notation

Command = Callable[..., Any]


class _Parsed(click.ParamType):  # type: ignore[type-arg,unused-ignore]
    def __init__(self, name: str, parse: Callable[[str], Any]) -> None:
        self.name = name
        self.parse = parse

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        try:
            return self.parse(value) if isinstance(value, str) else value
        except ValueError as error:
            self.fail(str(error), param, ctx)


class Word(click.Choice):  # type: ignore[type-arg,unused-ignore]
    """One of `words`. The help spells it with hyphens, but the spelling of a record serves too."""

    def __init__(self, words: Iterable[StrEnum]) -> None:
        self._words = {word.replace("_", "-"): word for word in words}
        super().__init__(list(self._words), case_sensitive=False)

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        spelt = "-".join(str(value).replace("_", " ").split())
        return self._words[super().convert(spelt, param, ctx)]


def with_options(command: Command, *options: Callable[[Command], Command]) -> Command:
    """Add the options to a command, as if each stood above it as a decorator."""
    for option in reversed(options):
        command = option(command)
    return command


def quantity_type(dimension: Dimension) -> _Parsed:
    """An option value such as `0.84us`, passed on as a float in the dimension's own unit."""
    return _Parsed(dimension.name, lambda text: parse_quantity(text, dimension).value)


def _input(text: str) -> Path:
    protect([path := Path(text)])
    return path


def _day(text: str) -> date:
    try:
        return Notation().day(text)
    except ValueError as error:
        # The `settings` of a record file have no bearing on an option.
        raise ValueError(str(error).partition(", or set ")[0]) from None


DAY = _Parsed("DATE", _day)
INPUT = _Parsed("PATH", _input)

on_option = click.option(
    "--on", type=DAY, default=date.today, help="The day to judge.  [default: today]"
)


clause_option = click.option(
    "--clause", "clauses", multiple=True, help="Only this clause, such as 7.4 or 'Table 3'."
)
