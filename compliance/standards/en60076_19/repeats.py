"""Repeated readings of one test point: their means, and the uncertainty from their scatter."""

from collections.abc import Sequence
from statistics import fmean, median
from typing import NamedTuple

from compliance.metrology.quantities import percent
from compliance.metrology.type_a import series_of, uncertainty_of_mean
from compliance.records.analyser_tables import AnalyserTable, WattmeterRow
from compliance.records.problems import unusable
from compliance.records.sections.loss_readings import CurrentReading, PowerReading, VoltageReading
from compliance.records.sections.losses import LossKind, LossMeasurement, Phase

# Closer than the steps of a no-load curve, and wider than a generator drifts.
_ONE_POINT = 0.04


class Repeats(NamedTuple):
    n: int
    uncertainty: float
    """Standard, of the mean of the total power, as a share of it."""


def _level(repeat: Sequence[WattmeterRow], kind: LossKind) -> float:
    if kind is LossKind.LOAD:
        return fmean(row.current for row in repeat)
    return fmean(row.mean_voltage or row.voltage for row in repeat)


def _phase(rows: Sequence[WattmeterRow], power: float, kind: LossKind) -> Phase:
    means = [row.mean_voltage for row in rows if row.mean_voltage and kind is LossKind.NO_LOAD]
    return Phase.model_construct(
        source=rows[0].source,
        power=PowerReading.model_construct(value=power),
        current=CurrentReading.model_construct(value=fmean(row.current for row in rows)),
        voltage=VoltageReading.model_construct(value=fmean(row.voltage for row in rows)),
        mean_voltage=VoltageReading.model_construct(value=fmean(means)) if means else None,
    )


def averaged(table: AnalyserTable, record: LossMeasurement) -> tuple[tuple[Phase, ...], Repeats]:
    """The mean readings of each wattmeter, and the scatter of their total.

    Each power is first referred to the mean level, since a drift of the supply is no uncertainty
    of the loss.
    """
    levels = [_level(repeat, record.kind) for repeat in table.repeats]
    usual, mean = median(levels), fmean(levels)
    exponent = 2 if record.kind is LossKind.LOAD else record.exponent
    powers = []
    for repeat, level in zip(table.repeats, levels, strict=True):
        if abs(level / usual - 1) > _ONE_POINT:
            raise unusable(
                repeat[0].source,
                f"This row was read at {percent(level / usual)} of the table's median level. "
                "Keep only the repeats of one test point.",
            )
        powers.append([row.power * (mean / level) ** exponent for row in repeat])
    columns = zip(zip(*table.repeats, strict=True), zip(*powers, strict=True), strict=True)
    phases = tuple(_phase(rows, fmean(watts), record.kind) for rows, watts in columns)
    totals, scatter = [sum(each) for each in powers], 0.0
    if len(totals) > 1 and (series := series_of(totals)).mean:
        scatter = uncertainty_of_mean(series.standard_deviation, series.n) / abs(series.mean)
    return phases, Repeats(len(totals), scatter)
