"""Words a message for its reader: a YAML key is shown only to someone who wrote YAML.

Messages name keys in backticks, or spell them with underscores. Every face passes them through
`for_reader`, and a face that must never show a key does so inside `without_keys`.
"""

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache, lru_cache

from compliance.records.laboratory import Sections
from compliance.records.problems import Problem, Source
from compliance.records.schema import Model
from compliance.records.shapes import shape_of

_NAMES: ContextVar[Mapping[str, str] | None] = ContextVar("names", default=None)
_WRITTEN_FOR_THE_USER = "recorded/"
_MARKED = re.compile(r"`([^`]+)`")
_KEY = re.compile(r"[a-z][a-z0-9_]*")
# One that is part of a file's name or of an id is no key.
_UNDERSCORED = re.compile(r"(?<![\w./\\-])[a-z][a-z0-9]*(?:_[a-z0-9]+)+(?![\w/\\-]|\.\w)")
_AN_ID = re.compile(r"(?<![\w./-])[\w-]+(?![\w/-]|\.\w| \d)")
_LEADING_KEY = re.compile(r"^([a-z][a-z0-9_]*): |^'([a-z][a-z0-9_]*)'(?= is required)")


@cache
def _vocabulary() -> frozenset[str]:
    """The keys of the records, and the keywords that they take."""
    words: set[str] = set()
    models: list[type[Model]] = [Sections]
    for model in models:
        for key in shape_of(model).values():
            words |= {key.name, *(key.scalar.choices if key.scalar else ())}
            models += [key.model] if key.model and key.model not in models else []
    return frozenset(words)


def _label(key: str) -> str:
    """As the heading of its column has it."""
    return f"“{key if len(key) == 1 else key.replace('_', ' ').capitalize()}”"


def _marked(match: re.Match[str]) -> str:
    key, _, value = match[1].partition(": ")
    if not _KEY.fullmatch(key):
        return f"“{match[1]}”"  # A command, or an option.
    return f"{_label(key)} set to “{value.replace('_', ' ')}”" if value else _label(key)


@lru_cache(maxsize=4096)
def in_words(text: str) -> str:
    """`text` with the words of the form or column in place of each key."""
    return _UNDERSCORED.sub(
        lambda match: match[0].replace("_", " ") if match[0] in _vocabulary() else match[0],
        _MARKED.sub(_marked, text),
    )


@contextmanager
def without_keys(names: Mapping[str, str] | None = None) -> Iterator[None]:
    """Within this block no reader is shown a key, and each id in `names` is written in full."""
    token = _NAMES.set((_NAMES.get() or {}) if names is None else names)
    try:
        yield
    finally:
        _NAMES.reset(token)


def _is_shown_keys(source: Source | None) -> bool:
    if _NAMES.get() is not None:
        return False
    if source is None:
        return True
    name = source.file.lower().removesuffix(".txt")
    return name.endswith((".yaml", ".yml")) and not name.startswith(_WRITTEN_FOR_THE_USER)


def for_reader(text: str, source: Source | None = None) -> str:
    """A message or remedy about the record at `source`, for whoever made that record."""
    if ("`" in text or "_" in text) and not _is_shown_keys(source):
        text = in_words(text)
    if names := _NAMES.get():
        return _AN_ID.sub(lambda match: names.get(match[0], match[0]), text)
    return text


def problem_for_reader(problem: Problem) -> Problem:
    """An error in the input, for whoever made that input."""
    source, cause = problem
    is_entered = source.sheet or source.file.startswith(_WRITTEN_FOR_THE_USER)
    if _NAMES.get() is None and not is_entered:
        return problem
    cause = _LEADING_KEY.sub(lambda m: f"{_label(m[1])}: " if m[1] else _label(m[2]), cause)
    # What the user typed is quoted, and stays as it is; what is suggested in its place does not.
    parts = re.split(r"((?<!mean )(?<!\w)'[^']*')", cause)
    worded = (part if index % 2 else in_words(part) for index, part in enumerate(parts))
    return Problem(source, "".join(worded))
