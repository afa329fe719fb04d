"""Where a command's result goes, in which format, and with which exit status."""

import io
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, TypeVar

import click

from compliance.cli.progress import progress_hidden
from compliance.records.problems import InputError, Source, inaccessible, unusable
from compliance.records.storage import create, require_storable, store
from compliance.reports.characters import printable
from compliance.reports.terminal import Terminal

NOTHING_TO_ACT_ON, ACTION_NEEDED, UNUSABLE_INPUT = 0, 1, 2

F = TypeVar("F", bound=Callable[..., Any])

_PART = 65_536  # A large result is not copied whole to be encoded.
_PROTECTED = f"{__name__}.protected"
_EXTENSIONS = {".txt": "text", ".md": "markdown", ".xml": "junit", ".htm": "html", ".gv": "dot"}


def say(message: str) -> None:
    """Write a message, as opposed to a result, to standard error."""
    with progress_hidden():
        click.echo(printable(message), file=sys.stderr)


def output_options(*formats: str) -> Callable[[F], F]:
    """Adds `--format` and `-o`, which reach the command as `format_name` and `output`."""

    def decorate(function: F) -> F:
        function = click.option(
            "-o",
            "--output",
            type=click.Path(dir_okay=False, path_type=Path),
            help="Write to this file, in the format of its extension.",
        )(function)
        return click.option(
            "--format",
            "format_name",
            type=click.Choice(formats, case_sensitive=False),
            help="The format of the result.",
        )(function)

    return decorate


def protect(inputs: Iterable[Path]) -> None:
    """Keeps the running command from writing its result over any of these files."""
    click.get_current_context().meta.setdefault(_PROTECTED, []).extend(inputs)


def _may_hold_records(path: Path) -> bool:
    """No result is written as YAML or laid out as records, so such a file is someone's work."""
    from compliance.records.discovery import is_laboratory

    try:
        return path.is_file() and path.stat().st_size > 0 and is_laboratory(path)
    except InputError:
        return True  # It may be locked by a password.


@contextmanager
def _writing(path: Path) -> Iterator[None]:
    try:
        inputs = click.get_current_context().meta.get(_PROTECTED, ()) if path.exists() else ()
        if any(each.exists() and path.samefile(each) for each in inputs):
            raise unusable(Source(str(path)), "This is an input. Give the result another name.")
        if _may_hold_records(path):
            cause = "The file holds records, or cannot be read. Give the result another name."
            raise unusable(Source(str(path)), cause)
        yield
    except OSError as error:
        raise inaccessible(path, "written", error) from None


def require_writable(path: Path) -> None:
    """Stop early if the output cannot be written, before the command changes anything."""
    with _writing(path):
        require_storable(path)


def write_file(path: Path, content: str | bytes) -> None:
    with _writing(path):
        store(path, content.encode() if isinstance(content, str) else content, replace=True)
    say(f"Wrote {path}")


def create_file(path: Path, content: bytes) -> None:
    """Write a file that its user will fill in. An existing one is never overwritten."""
    if not create(path, content):
        cause = "The file exists already, and is never overwritten. Choose another name."
        raise unusable(Source(str(path)), cause)
    say(f"Wrote {path}")


def _encoded(content: str | bytes | Iterator[str]) -> Iterator[bytes]:
    for piece in [content] if isinstance(content, str | bytes) else content:
        for start in range(0, len(piece), _PART):
            part = piece[start : start + _PART]
            yield part.encode() if isinstance(part, str) else part


def emit(
    format_name: str | None,
    output: Path | None,
    text: Callable[[Terminal], None] | None = None,
    **writers: Callable[[], str | bytes | Iterator[str]],
) -> None:
    """Write a result as `text` draws it, or in the format of one of `writers`."""
    format_name = format_name or format_of(output, writers, has_text=text is not None)
    if format_name == "text" and text is not None:
        if output is None:
            with progress_hidden():
                text(Terminal(sys.stdout))
        else:
            text(Terminal(buffer := io.StringIO()))
            write_file(output, buffer.getvalue())
    elif output is not None:
        write_file(output, b"".join(_encoded(writers[format_name]())))
    elif isinstance(content := writers[format_name](), bytes) and sys.stdout.isatty():
        raise click.UsageError(f"{format_name} cannot be shown here: name a file with -o.")
    else:
        # Bytes, so that a redirected file is UTF-8 whatever the console's code page.
        with progress_hidden():
            for part in _encoded(content):
                click.echo(part, nl=False)


def format_of(output: Path | None, writers: Iterable[str], *, has_text: bool) -> str:
    formats = [*(["text"] if has_text else []), *writers]
    if output is None:
        return formats[0]
    extension = output.suffix.lower()
    if (name := _EXTENSIONS.get(extension, extension[1:])) not in formats:
        raise click.UsageError(
            f"'{output.name}' does not end in the extension of a format that this command "
            f"writes ({', '.join(formats)}). Rename it, or give --format."
            + " `hvcheck report` writes the verdicts as a document."
            * (name in ("html", "pdf"))
        )
    return name
