"""Words a message for its reader: a YAML key is shown only to someone who wrote YAML.

Messages name keys in backticks, or spell them with underscores. Every face passes them through
`for_reader`, and a face that must never show a key does so inside `without_keys`. An option of the
command line stands in backticks within brackets, so that another face can leave it out.
"""

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache, lru_cache

from compliance.records.laboratory import Laboratory, Sections
from compliance.records.problems import Problem, Source
from compliance.records.schema import Model
from compliance.records.shapes import shape_of

_NAMES: ContextVar[Mapping[str, str] | None] = ContextVar("names", default=None)
_KEEPER: ContextVar[tuple[Mapping[str, str], bool]] = ContextVar("keeper", default=({}, True))
_WRITTEN_FOR_THE_USER = "recorded/"
_OPTION = re.compile(r" \(`--[^`]+`\)")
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
    verb = "to" if match.string[: match.start()].lower().endswith("set ") else "set to"
    return f"{_label(key)} {verb} “{value.replace('_', ' ')}”" if value else _label(key)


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


def _is_own_yaml(file: str) -> bool:
    name = file.lower().removesuffix(".txt")
    return name.endswith((".yaml", ".yml")) and not name.startswith(_WRITTEN_FOR_THE_USER)


@contextmanager
def for_keeper_of(lab: Laboratory) -> Iterator[None]:
    """Within this block the reader is shown no key and no id that they did not write themselves."""
    sources = {each.id: each.source for each in lab.records.organisations}
    names = {
        key: name
        for key, name in lab.full_names.items()
        if sources.get(key, lab.lab.source).file.startswith(_WRITTEN_FOR_THE_USER)
    }
    token = _KEEPER.set((names, any(_is_own_yaml(file.name) for file in lab.files)))
    try:
        yield
    finally:
        _KEEPER.reset(token)


def _is_shown_keys(source: Source | None) -> bool:
    if _NAMES.get() is not None:
        return False
    return _KEEPER.get()[1] if source is None else _is_own_yaml(source.file)


def _in_full(text: str, names: Mapping[str, str]) -> str:
    """A name that stands in full already stays, although it may hold an id."""
    if not any(short in text for short in names):
        return text
    whole = (re.escape(name) for name in sorted(names.values(), key=len, reverse=True))
    pattern = rf"(?<![\w-])(?:{'|'.join(whole)})(?![\w-])|({_AN_ID.pattern})"
    return re.sub(pattern, lambda match: names.get(match[1], match[0]), text)


def without_options(text: str) -> str:
    """A message for a face that has no command line."""
    return _OPTION.sub("", text)


def for_reader(text: str, source: Source | None = None) -> str:
    """A message or remedy about the record at `source`, for whoever made that record."""
    if ("`" in text or "_" in text) and not _is_shown_keys(source):
        text = in_words(text)
    return _in_full(text, _NAMES.get() or _KEEPER.get()[0])


def problem_for_reader(problem: Problem) -> Problem:
    """An error in the input, for whoever made that input."""
    source, cause = problem
    is_entered = source.sheet or source.file.startswith(_WRITTEN_FOR_THE_USER)
    if _NAMES.get() is None and not is_entered:
        return problem
    if _NAMES.get() is not None:
        cause = without_options(cause)
    cause = _LEADING_KEY.sub(lambda m: f"{_label(m[1])}: " if m[1] else _label(m[2]), cause)
    # What the user typed is quoted, and stays as it is; what is suggested in its place does not.
    parts = re.split(r"((?<!mean )(?<!\w)'[^']*')", cause)
    worded = (part if index % 2 else in_words(part) for index, part in enumerate(parts))
    return Problem(source, "".join(worded))
