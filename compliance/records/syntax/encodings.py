"""Bytes to text: as Unicode if they are that, else in the encoding named, else with a note."""

import codecs
import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar

from compliance.records.notes import Note, tell
from compliance.records.problems import Source, unusable
from compliance.records.syntax.code_pages import (
    WESTERN,
    Candidate,
    candidates,
    foreign_lines,
    looks_western,
)

_MARKS = [
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]
# Windows writes these larger sets under the names of the smaller.
_AS_WINDOWS_WRITES = {"shift_jis": "cp932", "gb2312": "gbk", "euc_kr": "cp949", "big5": "cp950"}
_PLAIN = "id: +A-1 \\u0041 xn--a"
# The settings must be found before the file can be parsed.
_SETTINGS = re.compile(rb"(?im)^[\"']?settings[\"']? *:.*(?:\n(?:[ \t#}].*|\r?))*")
_STATED = re.compile(rb"(?im)^[^#\n]*?\bencoding[\"']? *: *[\"']?(\w[\w -]*)")
_STRAY = re.compile("[\udc80-\udcff]")
_NOT_ASCII = re.compile(r"[^\0-\x7f]+")
_SIGNS = b"\xa0\xb0\xb1\xb5"
"""A no-break space, °, ± and µ: the same in the European code pages."""

_by_option: ContextVar[str | None] = ContextVar("by_option", default=None)
_by_settings: ContextVar[str | None] = ContextVar("by_settings", default=None)


def known_encoding(name: str) -> str:
    """The usual name of a character set, or a ValueError."""
    with suppress(LookupError, ValueError):
        encoding = codecs.lookup(name.strip()).name
        if encoding not in ("idna", "punycode") and _PLAIN.encode().decode(encoding) == _PLAIN:
            return _AS_WINDOWS_WRITES.get(encoding, encoding)
    with suppress(LookupError, ValueError):
        if codecs.lookup(name.strip()).name.startswith(("utf-16", "utf-32")):
            return "utf-8"  # The bytes tell the kinds of Unicode apart.
    raise ValueError(f"'{name}' is not an encoding such as cp1252, cp1251, gbk or shift_jis")


@contextmanager
def encoding_named(encoding: str | None, *, by_option: bool = False) -> Iterator[None]:
    """Within the block, a file that is not Unicode and names no encoding is read in this one."""
    variable = _by_option if by_option else _by_settings
    token = variable.set(encoding or variable.get())
    try:
        yield
    finally:
        variable.reset(token)


def encoding_of(data: bytes) -> str:
    """The kind of Unicode that `data` marks or shows, and otherwise UTF-8."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    head = data[:256]
    if head.count(0) * 3 > len(head):
        return "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    return "utf-8"


def _stated_in(data: bytes, name: str) -> str | None:
    for settings in _SETTINGS.finditer(data):
        if stated := _STATED.search(settings[0]):
            try:
                return known_encoding(stated[1].decode())
            except ValueError as error:
                line = data.count(b"\n", 0, settings.start() + stated.start()) + 1
                raise unusable(Source(name, line), f"encoding: {error}.") from None
    return None


def _is_utf8_with_strays(lines: dict[int, bytes], *, has_rival: bool) -> bool:
    """Two bytes of a Chinese code page are often UTF-8 by chance, but a whole word seldom is."""
    runs = _NOT_ASCII.findall(b"\n".join(lines.values()).decode("utf-8", "surrogateescape"))
    strays = sum(len(_STRAY.findall(run)) for run in runs)
    sound = sum(map(len, runs)) - strays
    if sound >= 4 * strays or has_rival:
        return sound >= 4 * strays
    whole = sum(not _STRAY.search(run) for run in runs)
    return 2 * whole >= len(runs) or (sound > 0 and strays == 1)


def _without_strays(data: bytes, name: str, lines: dict[int, bytes]) -> str:
    """A stray byte is most often a sign that was pasted in from a Western text."""

    def western(stray: re.Match[str]) -> str:
        return bytes([ord(stray[0]) - 0xDC00]).decode(WESTERN, "replace")

    found = [
        (at, stray)
        for at, line in lines.items()
        for stray in _STRAY.finditer(line.decode("utf-8", "surrogateescape"))
    ]
    line, first = found[0]
    text = f"The file is UTF-8, but a byte here is not, and was read as '{western(first)}' "
    text += f"({WESTERN}). If that is wrong, retype the character."
    if others := sorted({at for at, _ in found} - {line}):
        text += f" There are more on line {', '.join(map(str, others[:10]))}."
    tell(Note(Source(name, line), text))
    return _STRAY.sub(western, data.decode("utf-8-sig", "surrogateescape"))


def _advice(likely: list[Candidate], name: str, *, is_stated: bool = False) -> str:
    if not likely:
        return "Save it as UTF-8."
    best = [each for each in likely[:3] if each.rivals(likely[0])]
    readings = " or ".join(f"{each.encoding} ('{each.sample}')" for each in best)
    return f"It may be {readings}. {_how_to_name(likely[0].encoding, name, is_stated)}"


def _how_to_name(encoding: str, name: str, is_stated: bool = False) -> str:
    setting = f"`encoding: {encoding}` under `settings`"
    if is_stated:
        ways = setting
    elif _by_option.get():
        ways = f"`--encoding {encoding}`"
    elif name.lower().endswith((".yaml", ".yml", ".yaml.txt")):
        ways = f"{setting} or `--encoding {encoding}`"
    else:
        ways = f"`--encoding {encoding}` (for a file that records name, {setting})"
    return f"Name its encoding, as with {ways}, or save it as UTF-8."


def _as_western(data: bytes, name: str, lines: dict[int, bytes], is_trace: bool) -> str:
    likely = candidates(lines)
    source = Source(name, min(lines))
    taken = next((each for each in likely if each.encoding == WESTERN), None)
    if taken is None:
        cause = f"The file is neither Unicode nor {WESTERN}. {_advice(likely, name)}"
        if not is_trace:
            raise unusable(source, cause)
        tell(Note(source, cause))
        return data.decode(WESTERN, "replace")
    text = f"The file is not Unicode, and was read as {WESTERN} ('{taken.sample}'). "
    others = [each for each in likely if each is not taken]
    if not looks_western(taken.text) and taken is not likely[0]:
        tell(Note(source, text + _advice(others, name), frozenset(lines)))
    elif taken is not likely[0]:
        tell(Note(source, text + _advice([taken, *others], name)))
    else:
        tell(Note(source, text + _how_to_name(WESTERN, name)))
    return data.decode(WESTERN)


def text_of(data: bytes, name: str, *, is_trace: bool = False) -> str:
    """`data` as text. Whatever had to be assumed is told in a note.

    The header of a trace is seldom needed: its signs get no note, and no byte of it is an error.
    """
    unicode = encoding_of(data)
    try:
        return data.decode(unicode)
    except UnicodeDecodeError as error:
        if not unicode.startswith("utf-8"):
            line = data[: error.start].decode(unicode, "replace").count("\n") + 1
            cause = "The file is cut short or damaged here. Save it again, as UTF-8."
            raise unusable(Source(name, line), cause) from None
    lines = foreign_lines(data)
    stated = None if is_trace else _stated_in(data, name)
    named = stated or _by_option.get() or _by_settings.get()
    if "utf-8-sig" in (unicode, named) or _is_utf8_with_strays(lines, has_rival=bool(named)):
        return _without_strays(data, name, lines)
    if named == "utf-8" and _is_utf8_with_strays(lines, has_rival=False):
        return _without_strays(data, name, lines)
    if is_trace and not named and data.translate(None, _SIGNS).isascii():
        return data.decode(WESTERN)
    try:
        if not named:
            return _as_western(data, name, lines, is_trace)
        return data.decode(named, "replace" if is_trace else "strict")
    except UnicodeDecodeError as error:
        advice = _advice(candidates(lines), name, is_stated=bool(stated))
        source = Source(name, data.count(b"\n", 0, error.start) + 1)
        raise unusable(source, f"This is not text in the encoding {named}. {advice}") from None
