"""Reads files, and decodes text as editors and spreadsheets save it."""

import codecs
import re
from pathlib import Path

from compliance.records.problems import Source, inaccessible, unusable

MEGABYTE = 1024 * 1024
LARGEST_TEXT = 16 * MEGABYTE

_UTF8_SIGN = re.compile("µ|μ|°|±".encode())
_MARKS = [
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]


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


def encoding_of(data: bytes) -> str:
    """The encoding that `data` marks or shows: UTF-8, -16 or -32, and otherwise cp1252."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    head = data[:256]
    if head.count(0) * 3 > len(head):
        return "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    if not data.isascii():
        try:
            data.decode("utf-8")
        except UnicodeDecodeError:
            # A file that has µ, ° or ± in UTF-8 is not cp1252: it has a faulty byte.
            return "utf-8" if _UTF8_SIGN.search(data) else "cp1252"
    return "utf-8"


def decode(data: bytes, name: str) -> str:
    """`data` as text whose lines end in a line feed."""
    if data.startswith(b"%PDF-"):
        raise unusable(Source(name), "This is a PDF, from which nothing is read.")
    try:
        text = data.decode(encoding_of(data))
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        cause = "The line is not text in the file's encoding. Retype it, and save as UTF-8."
        raise unusable(Source(name, line), cause) from None
    if "\0" in text:
        line = text.count("\n", 0, text.index("\0")) + 1
        raise unusable(Source(name, line), "This is binary data, not text.")
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a")


def read_text(path: Path, name: str, largest: int = LARGEST_TEXT) -> str:
    return decode(read_bytes(path, name, largest), name)
