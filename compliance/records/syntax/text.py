"""Reads files, and decodes text as editors and spreadsheets save it."""

from pathlib import Path

from compliance.records.problems import Source, inaccessible, unusable
from compliance.records.syntax.encodings import encoding_of, text_of

MEGABYTE = 1024 * 1024
LARGEST_TEXT = 16 * MEGABYTE


def read_bytes(path: Path, name: str, largest: int = LARGEST_TEXT) -> bytes:
    """The content of a regular file; `name` is how errors call it."""
    try:
        if not path.is_file():
            cause = "This is a folder, not a file." if path.is_dir() else "This is not a file."
            raise unusable(Source(name), cause if path.exists() else "No such file.")
        if path.stat().st_size > largest:
            raise unusable(Source(name), f"The file is larger than {largest // MEGABYTE} MB.")
        return path.read_bytes()
    except OSError as error:
        raise inaccessible(name, "read", error) from None


def decode(data: bytes, name: str) -> str:
    """`data` as text whose lines end in a line feed."""
    if data.startswith(b"%PDF-"):
        raise unusable(Source(name), "This is a PDF, from which nothing is read.")
    # Binary data is not worth a guess at its encoding.
    is_binary = b"\0" in data and encoding_of(data).startswith("utf-8")
    text = data.decode("latin-1") if is_binary else text_of(data, name)
    if "\0" in text:
        line = text.count("\n", 0, text.index("\0")) + 1
        raise unusable(Source(name, line), "This is binary data, not text.")
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a")


def read_text(path: Path, name: str, largest: int = LARGEST_TEXT) -> str:
    return decode(read_bytes(path, name, largest), name)
