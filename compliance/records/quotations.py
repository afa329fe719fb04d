"""The lines of a record file that a source points to."""

from collections.abc import Iterable
from itertools import islice, takewhile

from compliance.records.files import YAML_SUFFIXES
from compliance.records.laboratory import InputFile
from compliance.records.problems import Source
from compliance.records.syntax.text import read_text

_MOST_LINES = 12
_MOST_LETTERS = 300


def _indent(line: str) -> int:
    return len(line) - len(line.lstrip())


class Quotations:
    def __init__(self, files: Iterable[InputFile]) -> None:
        self._paths = {name: path for name, path in files if path.suffix.lower() in YAML_SUFFIXES}
        self._lines: dict[str, list[str]] = {}

    def at(self, source: Source) -> list[str]:
        """The entry that starts there, cut short if it is long. Only YAML is quoted."""
        if source.file not in self._paths or not source.line:
            return []
        if source.file not in self._lines:
            self._lines[source.file] = read_text(self._paths[source.file], source.file).split("\n")
        first, *rest = self._lines[source.file][source.line - 1 :][: _MOST_LINES + 1] or [""]
        depth = _indent(first)
        # The keys of a mapping stand level with its first; the items of a list are entries apart.
        is_mapping = not first.lstrip().startswith("-") and not first.rstrip().endswith("}")
        following = takewhile(
            lambda line: _indent(line) > depth - is_mapping and line.strip(), rest
        )
        lines = [first, *islice(following, _MOST_LINES)]
        if len(lines) > _MOST_LINES:
            lines[-1] = " " * depth + "…"
        cut = (line[depth:].rstrip() for line in lines)
        return [line if len(line) <= _MOST_LETTERS else f"{line[:_MOST_LETTERS]}…" for line in cut]
