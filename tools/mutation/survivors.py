"""Sets the result of a run against the changes that are known to be harmless."""

import re
from collections import Counter
from collections.abc import Iterable
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

import yaml

LISTED = Path(__file__).with_name("survivors.yaml")


class Mutant(NamedTuple):
    group: str
    """The module or the pack."""
    name: str
    """What was changed, as survivors.yaml writes it."""
    caught: bool


def _print_counts(group: str, count: Counter[str]) -> None:
    fates = ", ".join(f"{count[fate]} {fate}" for fate in ("caught", "harmless", "survived"))
    print(f"{group}: {count.total()} changes, {fates}", flush=True)


def report(section: str, mutants: Iterable[Mutant]) -> int:
    """Print the counts and each unexplained survivor. The exit status is 1 if there is one."""
    entries = yaml.safe_load(LISTED.read_text(encoding="utf-8"))[section]
    listed = {name for entry in entries for name in entry.get("changes", ())}
    patterns = [pattern for entry in entries for pattern in entry.get("patterns", ())]
    total: Counter[str] = Counter()
    caught, uncaught = set(), set()
    for group, members in groupby(mutants, lambda mutant: mutant.group):
        count: Counter[str] = Counter()
        for _, name, is_caught in members:
            is_listed = name in listed or any(re.fullmatch(each, name) for each in patterns)
            fate = "caught" if is_caught else "harmless" if is_listed else "survived"
            count[fate] += 1
            (caught if is_caught else uncaught).add(name)
            if fate == "survived":
                print(f"SURVIVED  {name}", flush=True)
        _print_counts(group, count)
        total += count
    for name in sorted(listed & caught - uncaught):
        print(f"Now caught, so take it out of {LISTED.name}: {name}")
    _print_counts("In all", total)
    return 1 if total["survived"] or not total else 0
