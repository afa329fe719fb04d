"""What the pictures that matplotlib draws have in common."""

from __future__ import annotations

import io
import re
import warnings
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from typing import TYPE_CHECKING, Any, NamedTuple

if TYPE_CHECKING:
    from matplotlib.figure import Figure

INK, ACCENT, FAINT, BAND = "#1f4e79", "#b3261e", "#9aa5b1", "#dbe7f3"
# A fixed salt gives the same bytes each time; a name with a dollar sign must not become a formula.
_STYLE: dict[Any, Any] = {"svg.hashsalt": "hvcheck", "text.parse_math": False, "font.size": 9}
_NO_STAMP: dict[str, dict[str, Any]] = {
    "png": {"Software": None},
    "svg": {"Date": None, "Creator": None},
    "pdf": {"CreationDate": None, "Creator": None, "Producer": None},
}
KINDS = tuple(_NO_STAMP)
_FONT = "DejaVu Sans"


class Fonts(NamedTuple):
    families: list[str]
    missing: set[str]
    """The characters that none of them has."""


def fonts_for(text: str) -> Fonts:
    """matplotlib's own font, and then the installed ones that `text` needs."""
    if (fonts := _listed_fonts_for(text)).missing:
        _list_new_fonts()
        return _listed_fonts_for(text)
    return fonts


@cache
def _list_new_fonts() -> None:
    """matplotlib lists the fonts when it first runs, and misses those installed since."""
    from matplotlib.font_manager import findSystemFonts, fontManager

    for path in sorted(set(findSystemFonts()) - {font.fname for font in fontManager.ttflist}):
        with suppress(OSError, RuntimeError, ValueError):
            fontManager.addfont(path)


def _listed_fonts_for(text: str) -> Fonts:
    from matplotlib.font_manager import fontManager, get_font

    families, missing = [_FONT], {c for c in text if not (c.isascii() or c.isspace())}
    # The Last Resort font has a placeholder for every character.
    names = {
        font.name for font in fontManager.ttflist if not re.match(r"\W?Last ?Resort", font.name)
    }
    for name in sorted(names, key=lambda name: (name != _FONT, "Sans" not in name, name)):
        if not missing:
            break
        entries = (font for font in fontManager.ttflist if font.name == name)
        entry = min(
            entries, key=lambda font: (font.style != "normal", font.weight != 400, font.fname)
        )
        try:
            font = get_font(entry.fname)
        except (OSError, RuntimeError):
            continue  # It was removed since matplotlib listed it, or cannot be read.
        if font.scalable and (found := {c for c in missing if font.get_char_index(ord(c))}):
            families += [name] * (name != _FONT)
            missing -= found
    return Fonts(families, missing)


def picture(kind: str, inches: tuple[float, float], draw: Callable[[Figure], None]) -> bytes:
    from matplotlib import rc_context
    from matplotlib.figure import Figure
    from matplotlib.text import Text

    with rc_context(_STYLE), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        warnings.filterwarnings("ignore", "Matplotlib currently does not support")
        draw(figure := Figure(figsize=inches, layout="constrained"))
        texts = figure.findobj(Text)
        families = fonts_for("".join(text.get_text() for text in texts)).families
        for text in texts if len(families) > 1 else ():
            text.set_fontfamily(families)
        figure.savefig(image := io.BytesIO(), format=kind, dpi=120, metadata=_NO_STAMP[kind])
    return image.getvalue()
