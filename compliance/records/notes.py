"""What a user should know of how input was read, although it could be used."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import NamedTuple

from compliance.records.problems import InputError, Problem, Source


class Note(NamedTuple):
    source: Source
    text: str
    explains: frozenset[int] = frozenset()
    """The lines of the file on which an error is probably a mere consequence of this."""

    def __str__(self) -> str:
        return f"{self.source}: {self.text}"


def _log(note: Note) -> None:
    import logging

    logging.getLogger("compliance").warning("%s", note)


_listener: ContextVar[Callable[[Note], None]] = ContextVar("listener", default=_log)


def tell(note: Note) -> None:
    """Hand `note` to the listener. Without one, it is a warning of the logger `compliance`."""
    _listener.get()(note)


@contextmanager
def notes_to(listener: Callable[[Note], None]) -> Iterator[None]:
    """Within the block `listener` gets each note once, however often its file is read."""
    told: set[Note] = set()

    def once(note: Note) -> None:
        if note not in told:
            told.add(note)
            listener(note)

    token = _listener.set(once)
    try:
        yield
    finally:
        _listener.reset(token)


@contextmanager
def causes_first() -> Iterator[None]:
    """Within the block, a note that explains errors becomes the one error in their place."""
    notes: list[Note] = []
    try:
        with notes_to(notes.append):
            yield
    except InputError as error:
        problems = set(error.problems)
        for note in notes.copy():
            own = (problem for problem in problems if problem.source.file == note.source.file)
            if explained := {problem for problem in own if problem.source.line in note.explains}:
                problems = problems - explained | {Problem(note.source, note.text)}
                notes.remove(note)
        if problems == set(error.problems):
            raise
        raise InputError(problems) from None
    finally:
        for note in notes:
            tell(note)
