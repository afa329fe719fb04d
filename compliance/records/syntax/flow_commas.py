"""Decimal commas inside YAML's brackets, where a comma also separates entries."""

import re

from compliance.records.syntax.tree import Items

_WHOLE = re.compile(r"[-+±−]?\s?[0-9]+")
_BARE = re.compile(r"[0-9]+(?:[eE][-+]?[0-9]+)?")
_WITH_UNIT = re.compile(r"[0-9]+(?:[eE][-+]?[0-9]+)?\s*[^\d\s.,\-][^.,]{0,7}")
_DECIMAL_POINT = re.compile(r"[-+±−]?[0-9]+\.[0-9].*")


def join_decimals(items: Items, tight: set[int]) -> str | None:
    """Make `[1,5, 2,5]` two numbers. Returns the text in doubt, if it can be read two ways.

    `tight` lists the entries that follow a digit and a comma, without a space.
    """
    texts = [item if isinstance(item, str) else "" for item in items]
    after_whole = [at for at in tight if _WHOLE.fullmatch(texts[at - 1])]
    bare = {at for at in after_whole if _BARE.fullmatch(texts[at])}
    joins = {at for at in after_whole if _WITH_UNIT.fullmatch(texts[at])} - bare
    all_tight = len(tight) == len(texts) - 1
    is_compact = all_tight and (len(texts) % 2 or any(map(_DECIMAL_POINT.fullmatch, texts)))
    if bare and not (is_compact and not joins):
        if len(bare) == 1 or any(at + 1 in tight for at in bare):
            return f"{texts[min(bare) - 1]},{texts[min(bare)]}"
        joins |= bare
    kept = [at for at in range(len(items)) if at not in joins]
    items.places[:] = [items.places[at] for at in kept]
    items[:] = [f"{texts[at]},{texts[at + 1]}" if at + 1 in joins else items[at] for at in kept]
    return None
