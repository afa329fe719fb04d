"""Writes the drafts of letters."""

from itertools import count
from pathlib import Path

from compliance.cli.output import say
from compliance.records.storage import create
from compliance.records.syntax.text import read_bytes
from compliance.reports.letters import Letter


def write_letter(letter: Letter, folder: Path) -> None:
    """A draft that differs may have been edited, so the new one takes another name."""
    first, content = folder / letter.file_name, letter.text.encode()
    for number in count(1):
        path = first if number == 1 else first.with_stem(f"{first.stem}-{number}")
        if create(path, content):
            say(f"Wrote {path}")
            return
        if path.is_file() and read_bytes(path, str(path)) == content:
            say(f"{path} is there already.")
            return
