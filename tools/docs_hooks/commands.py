"""Generates the manual's command reference from the commands' own help."""

from collections.abc import Iterator

import click
from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.files import File, Files

from compliance.cli.main import hvcheck

_INTRODUCTION = """\
# Commands

Results go to standard output, or with `-o FILE` to a file in the format of its extension. Messages
and progress go to standard error.

| Exit status | Meaning |
|---|---|
| 0 | Nothing to act on |
| 1 | A `fail` or `missing` finding; for `plan`, something overdue |
| 2 | Unusable input, or nothing to check |
"""


def _sections(group: click.Group, parent: click.Context) -> Iterator[str]:
    for name in group.list_commands(parent):
        command = group.get_command(parent, name)
        assert command is not None
        context = click.Context(command, parent, name, terminal_width=100, max_content_width=100)
        if isinstance(command, click.Group):
            yield from _sections(command, context)
        else:
            title = context.command_path.removeprefix("hvcheck ")
            yield f"## {title}\n\n```text\n{command.get_help(context)}\n```\n"


def on_files(files: Files, config: MkDocsConfig) -> Files:
    sections = _sections(hvcheck, click.Context(hvcheck, info_name="hvcheck"))
    content = "\n".join([_INTRODUCTION, *sections])
    files.append(File.generated(config, "commands.md", content=content))
    return files
