"""Keeps a record's text inert, and spells out what a console cannot print."""

import codecs
import re
import unicodedata

_CONTROL = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")
_IN_ASCII = (
    {"µ": "u", "±": "+/-", "°": "deg", "≤": "<=", "≥": ">=", "×": "x", "·": "*", "√": "sqrt"}
    | {"Ω": "ohm", "∞": "inf", "→": "->", "←": "<-", "…": "...", "²": "^2", "′": "'", "≈": "~"}
    | {"α": "alpha", "β": "beta", "χ": "chi", "φ": "phi", "ν": "nu", "σ": "sigma", "τ": "tau"}
    | {"Δ": "delta", "−": "-", "–": "-", "—": "-", "─": "-", "│": "|", "█": "#", "’": "'"}
    | {"“": '"', "”": '"'}
)


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    spelt = (
        _IN_ASCII.get(sign)
        or unicodedata.normalize("NFKD", sign).encode("ascii", "ignore").decode()
        or "?"
        for sign in error.object[error.start : error.end]
    )
    return "".join(spelt), error.end


SPELL_OUT = "hvcheck-spell-out"
"""The `errors` mode of a stream that writes `us` where its encoding has no `µs`."""


codecs.register_error(SPELL_OUT, _spell_out)


def printable(text: str) -> str:
    """`text` without the characters that would move the cursor or reorder the line."""
    return _CONTROL.sub("?", text)


def legible(text: str) -> str:
    """`text` without what XML forbids, and without what would reorder a line."""
    return re.sub("[\ud800-\udfff\ufffe\uffff]", "?", printable(text))
