"""The `hvcheck` command. Each subcommand is imported only when it is run."""

import gc
import pkgutil
import sys
from importlib import import_module
from typing import Any

import click

from compliance.cli import commands
from compliance.cli.output import UNUSABLE_INPUT, say
from compliance.cli.progress import progress_shown
from compliance.cli.streams import OutputLostError, guard_streams
from compliance.records.notes import notes_to
from compliance.records.problems import InputError


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return sorted(module.name for module in pkgutil.iter_modules(commands.__path__))

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in self.list_commands(ctx):
            return None
        command: click.Command = import_module(f"{commands.__name__}.{cmd_name}").command
        from compliance.cli.options import with_encoding_option

        return with_encoding_option(command)

    def invoke(self, ctx: click.Context) -> Any:
        try:
            with progress_shown(sys.stderr), notes_to(lambda note: say(str(note))):
                return super().invoke(ctx)
        except InputError as error:
            from compliance.records.key_words import problem_for_reader

            for problem in error.problems:
                say(str(problem_for_reader(problem)))
            if len(error.problems) > 1:
                say(f"{len(error.problems)} errors in the input.")
        except MemoryError:
            say("There is not enough memory for this. Close other programs, and try again.")
        except OSError as error:  # Such as a full disk under a temporary file.
            say(f"{error.filename or 'hvcheck'}: {error.strerror or error}.")
        raise click.exceptions.Exit(UNUSABLE_INPUT)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="hvcheck", prog_name="hvcheck")
def hvcheck() -> None:
    """Check a high-voltage laboratory's records against IEC 60060-2 and EN 60076-19.

    New here? Run `hvcheck demo`, then `hvcheck init`.

    Exit status: 0 nothing to act on, 1 something to act on, 2 unusable input or lost output.
    """


def main() -> None:
    # Nearly all that a run builds lives to its end, so looking for garbage early finds little.
    gc.set_threshold(2_000_000)
    guard_streams()
    try:
        try:
            hvcheck(prog_name="hvcheck")
        finally:
            sys.stdout.flush()
    except OutputLostError as error:
        say(str(error))
        raise SystemExit(UNUSABLE_INPUT) from None
    finally:
        gc.freeze()  # Taking a large assessment apart at exit would cost a second.
