"""Makes a scenario's changes to the trees of an example laboratory.

A path is steps with `/` between them, and starts with a section, in whichever file that stands.
In a mapping a step is a key. In a list it picks exactly one entry:

    performance_checks/AC-500+2026-12-07/comparison    by values that the entry has, joined by +
    levels/voltage=90 kV                               by a value under one key
    levels/#1, levels/#-1                              by position
    initial_tests/*, initial_tests/*+DIV-AC            with *, all that match: one or more
"""

from collections.abc import Iterator
from typing import TypeVar, cast

from compliance.records.problems import unusable
from compliance.records.syntax.tree import Items, Mapping, Node, keyword, scalars
from compliance.validation.scenarios.files import ScenarioChange

N = TypeVar("N", bound=Node)
Slot = tuple[Mapping, str] | tuple[Items, int]


def copied(node: N) -> N:
    """A copy that shares its children."""
    copy: Node = node
    if isinstance(node, Mapping):
        copy = Mapping(node.source)
        copy.update(node)
        copy.places = dict(node.places)
    elif isinstance(node, Items):
        copy = Items(node.source)
        copy.extend(node)
        copy.places = list(node.places)
    return cast(N, copy)


def _has(entry: Node, word: str) -> bool:
    if word == "*" or not isinstance(entry, Mapping):
        return word in ("*", entry)
    key, is_keyed, value = word.partition("=")
    return value in scalars(entry.get(keyword(key))) if is_keyed else word in entry.values()


def _pick(lists: list[Items], step: str, change: ScenarioChange) -> list[Slot]:
    slots = [(items, index) for items in lists for index in range(len(items))]
    if step.startswith("#") and step[1:].removeprefix("-").isdecimal():
        position = int(step[1:])
        return [slots[position - (position > 0)]] if 0 < abs(position) <= len(slots) else []
    words = [word.strip() for word in step.split("+")]
    found: list[Slot] = [(i, n) for i, n in slots if all(_has(i[n], word) for word in words)]
    if len(found) > 1 and "*" not in words:
        cause = f"'{step}' matches {len(found)} entries. Say more, or write *+{step} for all."
        raise unusable(change.source, cause)
    return found


def _at(slot: Slot) -> Node:
    holder, key = slot
    return holder.get(str(key)) if isinstance(holder, Mapping) else holder[int(key)]


def _own(slot: Slot) -> Node:
    """The node at `slot`, copied first: what a path does not pass through stays shared."""
    (holder, key), node = slot, copied(_at(slot))
    if isinstance(holder, Items):
        holder[int(key)] = node
    elif node is not None:
        holder[str(key)] = node
    return node


def _slots(trees: list[Mapping], change: ScenarioChange) -> list[Slot]:
    """Where the path leads. Only `set` with `to`, and `add`, may end at a key that is absent."""
    section, *steps = change.path.split("/")
    slots: list[Slot] = [(tree, section) for tree in trees if section in tree]
    for depth, step in enumerate(steps):
        nodes = [_own(slot) for slot in slots]
        lists = [node for node in nodes if isinstance(node, Items)]
        groups = [lists] if depth == 0 else [[items] for items in lists]
        slots = [slot for group in groups for slot in _pick(group, step, change)]
        slots += [(node, keyword(step)) for node in nodes if isinstance(node, Mapping)]
    if not (change.to or change.add):
        slots = [slot for slot in slots if _at(slot) is not None]
    if not slots:
        raise unusable(change.source, f"'{change.path}' matches nothing.")
    return slots


def _put(slot: Slot, node: Node, change: ScenarioChange) -> None:
    holder, key = slot
    if isinstance(holder, Mapping):
        holder.put(str(key), node, change.source)
    else:
        holder[int(key)] = node


def _merge(node: Node, change: ScenarioChange) -> None:
    if not (isinstance(node, Mapping) and isinstance(change.keys, Mapping)):
        raise unusable(change.source, f"'{change.path}' and `with` must both be keys with values.")
    for key, child in change.keys.items():
        _put((node, key), child, change)


def _change(slot: Slot, change: ScenarioChange) -> None:
    (holder, key), node = slot, _own(slot)
    if change.remove and isinstance(holder, Mapping):
        del holder[str(key)]
    elif change.remove and isinstance(holder, Items):
        del holder[int(key)], holder.places[int(key)]
    elif change.set and change.to:
        _put(slot, change.to, change)
    elif change.set:
        _merge(node, change)
    elif change.add and node is None:
        _put(slot, Items(change.source), change)
        _change(slot, change)
    elif change.add and isinstance(node, Items):
        node.add(change.keys, change.source)
    elif change.repeat and isinstance(holder, Items) and isinstance(node, Mapping):
        holder.add(twin := copied(node), change.source)
        twin.source = change.source
        _merge(twin, change)
    else:
        raise unusable(change.source, f"'{change.path}' is neither a list nor an entry of one.")


def apply_change(trees: list[Mapping], change: ScenarioChange) -> None:
    """Changes the tops of `trees`, and copies below them. A new record goes into the last tree."""
    is_record = change.add and "/" not in change.path
    slots: list[Slot] = [(trees[-1], change.path)] if is_record else _slots(trees, change)
    for slot in reversed(slots):
        _change(slot, change)


# The sections whose records each belong to one system or component, and the key that names it.
_OWNERS = {
    "systems": "id",
    "components": "id",
    "initial_tests": "subject",
    "performance_tests": "system",
    "performance_checks": "system",
    "events": "system",
    "equipment_calibrations": "component",
}


def _owned(trees: list[Mapping]) -> Iterator[tuple[str | None, Node]]:
    for tree in trees:
        for section, node in tree.items():
            for entry in node if isinstance(node, Items) else [node]:
                owner = entry.get(_OWNERS.get(section, "")) if isinstance(entry, Mapping) else None
                yield owner if isinstance(owner, str) else None, entry


def keep_related(trees: list[Mapping], subjects: set[str]) -> None:
    """Drops the systems and components that neither `subjects` nor any other record relies on."""
    records: dict[str | None, list[Node]] = {}
    for owner, entry in _owned(trees):
        records.setdefault(owner, []).append(entry)
    wanted: list[str | None] = [None, *subjects]
    while wanted:
        for entry in records.pop(wanted.pop(), ()):
            wanted += records.keys() & scalars(entry)
    # A record whose owner is misspelt stays, to be refused.
    known = {e.get("id") for _, e in _owned(trees) if isinstance(e, Mapping) and "id" in e}
    unrelated = {id(entry) for owner in records.keys() & known for entry in records[owner]}
    for tree in trees:
        for section in _OWNERS:
            if isinstance(items := _own((tree, section)), Items):
                for index in reversed(range(len(items))):
                    if id(items[index]) in unrelated:
                        del items[index], items.places[index]
