"""The degrees of equivalence of a comparison, with one panel for each point."""

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING, Literal

from compliance.metrology.statement import state
from compliance.reports.characters import printable
from compliance.reports.pictures import ACCENT, BAND, INK, fonts_for, picture
from compliance.standards.comparisons.analysis import ComparisonPoint

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

MOST_PANELS = 60
_COLUMNS = 3


def _draw(axes: "Axes", point: ComparisonPoint) -> None:
    consensus = point.consensus
    band = consensus.expanded_uncertainty
    axes.axhspan(-band, band, color=BAND)
    axes.axhline(0, color=INK, linewidth=0.8)
    for place, each in enumerate(consensus.equivalences):
        colour = INK if each.agrees else ACCENT
        axes.errorbar(
            place,
            each.deviation,
            each.expanded_deviation_uncertainty,
            marker="o" if each.agrees else "D",
            color=colour,
            markerfacecolor=colour if each.included else "white",
            capsize=3,
        )
    labels = [
        f"{printable(e.result.name)[:24]}\n"
        + ("reference" if e.result.name == consensus.reference else f"{e.en:+z.2f}")
        for e in consensus.equivalences
    ]
    crowded = sum(len(each.result.name) + 3 for each in consensus.equivalences) > 44
    if crowded:
        labels = [label.replace("\n", "  ") for label in labels]
    axes.set_xticks(range(len(labels)), labels, rotation=90 if crowded else 0)
    axes.set_xlim(-0.6, len(labels) - 0.4)
    axes.set_ylabel(f"Deviation ({point.unit})" if point.unit else "Deviation")
    title = state(consensus.value, band) if point.has_reference else "no valid reference value"
    axes.set_title(f"{printable(point.name)[:40]}: {title}".removeprefix(": "), loc="left")
    axes.spines[["top", "right"]].set_visible(False)


def undrawn_names(points: Sequence[ComparisonPoint]) -> list[str]:
    """The names with a character that no installed font has."""
    names = [point.name for point in points]
    names += [each.result.name for point in points for each in point.consensus.equivalences]
    missing = fonts_for(printable("".join(names))).missing
    return [name for name in dict.fromkeys(names) if missing.intersection(name)]


def comparison_plot(points: Sequence[ComparisonPoint], kind: Literal["svg", "png"]) -> bytes:
    columns = min(len(points), _COLUMNS)
    rows = math.ceil(len(points) / columns)

    def draw(figure: "Figure") -> None:
        for number, point in enumerate(points, start=1):
            _draw(figure.add_subplot(rows, columns, number), point)
        figure.supxlabel(
            "Bars: U of the deviation. Band: U of the reference value (both k = 2).\n"
            "Beside each name: its Eₙ. Diamond: |Eₙ| > 1. Hollow: excluded from the mean.",
            fontsize=9,
        )

    return picture(kind, (max(4 * columns, 6), 3 * rows + 0.6), draw)
