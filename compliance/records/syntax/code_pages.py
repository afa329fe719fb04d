"""Which code page a file that is not Unicode may be in. It is suggested, and never taken."""

import re
from itertools import islice
from typing import NamedTuple

WESTERN = "cp1252"
# What Windows calls ANSI in each region. Of two that fit equally well, the first is named first.
_CODE_PAGES = (
    *(WESTERN, "cp1250", "cp1251", "gbk", "cp932", "cp949", "cp950"),
    *("cp1254", "cp1253", "cp1257", "cp1255", "cp1256", "cp874"),
)
_AS_LIKELY = 0.15
_MOST_LINES = 200
_LONGEST_LINE = 400
_UNIT = re.compile(r"°\s?C\b|℃|[\d (\[][µμ][sVA]\b|±\s?\d")
_WORDS = re.compile(r"\w*[^\0-\x7f](?:\w|[^\0-\x7f]| (?=\w*[^\0-\x7f]))*")
_NOT_WESTERN = re.compile(
    r"[À-ÿ]{3}|[^\0-\x7fÀ-ÿŒœŠšŽž\xa0°º±µ²³·§©®€‰–—‘’‚“”„«»…]|[a-zß-ÿ][À-ÖØ-Þ]"
)

# What no language writes: many accents in a row, a symbol in a word, or two alphabets in one.
_MISSPELT = re.compile(
    r"[À-ž]{4}|[£¤¥¦¨¬¯¶¸¹¼-¿ˆ-˝][^\W\d]|[^\W\d][£¤¥¦¨¬¯¶¸¼-¿ˆ-˝]|[a-zà-ÿа-яα-ω][À-ÞŸА-ЯΑ-Ω]"
    r"|[A-Za-z][Ά-λν-ӿ\u0590-\u0e7f]|[Ά-λν-ӿ\u0590-\u0e7f][a-z]|ς\w|[\uff61-\uff9f\ue000-\uf8ff]"
)


class Candidate(NamedTuple):
    encoding: str
    text: str
    units: int
    """How many units it shows. A few words tell a detector little, but °C and µs tell much."""
    chaos: float
    coherence: float

    @property
    def is_misspelt(self) -> bool:
        return bool(_MISSPELT.search(self.text))

    def rivals(self, best: "Candidate") -> bool:
        is_alike = (self.units, self.is_misspelt) == (best.units, best.is_misspelt)
        return is_alike and self.chaos <= best.chaos + _AS_LIKELY

    @property
    def sample(self) -> str:
        """Its first words that are not ASCII, by which a reader knows the right encoding."""
        return match[0][:30] if (match := _WORDS.search(self.text)) else ""


def foreign_lines(data: bytes) -> dict[int, bytes]:
    """The lines that are not ASCII, by their numbers."""
    return {at: line for at, line in enumerate(data.splitlines(), start=1) if not line.isascii()}


def looks_western(text: str) -> bool:
    return not _NOT_WESTERN.search(text)


def candidates(lines: dict[int, bytes]) -> list[Candidate]:
    """The different ways to read `lines`, the likeliest first."""
    from charset_normalizer import from_bytes

    short = (line for line in dict.fromkeys(lines.values()) if len(line) <= _LONGEST_LINE)
    data = b"\n".join(islice(short, _MOST_LINES)) or next(iter(lines.values()))[:65_536]
    fits = {
        encoding: (round(match.chaos, 2), round(match.coherence, 2))
        for match in from_bytes(
            data, cp_isolation=list(_CODE_PAGES), threshold=1, preemptive_behaviour=False
        )
        for encoding in match.could_be_from_charset
    }
    whole = b"\n".join(lines.values())
    found: dict[str, Candidate] = {}
    for encoding in _CODE_PAGES:
        try:
            whole.decode(encoding)
        except UnicodeDecodeError:
            continue
        text = data.decode(encoding, "ignore")
        units = len(_UNIT.findall(text))
        found.setdefault(text, Candidate(encoding, text, units, *fits.get(encoding, (2, 0))))
    return sorted(
        found.values(),
        key=lambda each: (-each.units, each.is_misspelt, each.chaos, -each.coherence),
    )
