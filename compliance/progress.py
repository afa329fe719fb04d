"""Lets long work say how far it is, without knowing whether anybody watches."""

from collections.abc import Collection, Iterator
from typing import NamedTuple, TypeVar

T = TypeVar("T")


class ProgressStage(NamedTuple):
    label: str
    done: int
    total: int


# Outermost first.
_running: dict[object, ProgressStage] = {}


def counted(items: Collection[T], label: str) -> Iterator[T]:
    """`items`, while `current_stage` tells how many of them are done."""
    key = object()
    try:
        for done, item in enumerate(items):
            _running[key] = ProgressStage(label, done, len(items))
            yield item
    finally:
        _running.pop(key, None)


def current_stage() -> ProgressStage | None:
    return next(iter(_running.copy().values()), None)
