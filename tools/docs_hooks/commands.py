"""Generates the manual's command reference from the commands' own help."""

from collections.abc import Iterator

import click
from mkdocs.structure.pages import Page

from compliance.cli.main import hvcheck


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


def on_page_markdown(markdown: str, page: Page, **_: object) -> str:
    """Continue docs/commands.md, which is a file so that links to it also work in a clone."""
    if page.file.src_uri != "commands.md":
        return markdown
    sections = _sections(hvcheck, click.Context(hvcheck, info_name="hvcheck"))
    return "\n".join([markdown, *sections])
