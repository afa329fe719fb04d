"""What the pictures that matplotlib draws have in common."""

from __future__ import annotations

import io
import warnings
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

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


def picture(kind: str, inches: tuple[float, float], draw: Callable[[Figure], None]) -> bytes:
    from matplotlib import rc_context
    from matplotlib.figure import Figure

    with rc_context(_STYLE), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        draw(figure := Figure(figsize=inches, layout="constrained"))
        figure.savefig(image := io.BytesIO(), format=kind, dpi=120, metadata=_NO_STAMP[kind])
    return image.getvalue()
