"""Argument types and options that several commands share."""

from collections.abc import Callable, Iterable
from datetime import date
from enum import StrEnum
from pathlib import Path
from typing import Any

import click

from compliance.cli.output import protect
from compliance.metrology.quantities import Dimension, parse_quantity
from compliance.records.syntax.encodings import encoding_named, known_encoding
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


DAY = _Parsed("DATE", Notation(has_settings=False).day)
INPUT = _Parsed("PATH", _input)


def _name_encoding(ctx: click.Context, _: click.Parameter, encoding: str | None) -> None:
    if encoding:
        ctx.find_root().with_resource(encoding_named(encoding, by_option=True))


_ENCODING = click.Option(
    ["--encoding"],
    type=_Parsed("NAME", known_encoding),
    callback=_name_encoding,
    expose_value=False,
    is_eager=True,
    help="Of text files that are not Unicode, such as cp1251 or gbk.",
)


def with_encoding_option(command: click.Command) -> click.Command:
    """Give `--encoding` to `command`, and to each command under it, if it reads files."""
    for inner in command.commands.values() if isinstance(command, click.Group) else ():
        with_encoding_option(inner)
    reads = command.name != "init" and any(param.type is INPUT for param in command.params)
    if reads and all(param.name != _ENCODING.name for param in command.params):
        command.params.append(_ENCODING)
    return command


on_option = click.option(
    "--on", type=DAY, default=date.today, help="The day to judge.  [default: today]"
)


clause_option = click.option(
    "--clause", "clauses", multiple=True, help="Only this clause, such as 7.4 or 'Table 3'."
)
