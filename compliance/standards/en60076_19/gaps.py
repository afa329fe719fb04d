"""Why a measured loss may not be the transformer's, however well its meters are known."""

from collections.abc import Iterator, Sequence

from compliance.metrology.limits import greater_than, less_than
from compliance.metrology.losses.temperature import i2r_loss
from compliance.metrology.quantities import Dimension, percent, show, volts
from compliance.records.sections.loss_standards import LossStandards
from compliance.records.sections.losses import Circuit, LossMeasurement, Winding
from compliance.records.sections.systems import Kind
from compliance.standards.en60076_19.channel import MeasuringChannel

# Ours. Windings that balance each other's ampere-turns have I²R losses of a like size.
_MOST_IN_ONE_WINDING = 0.95


def beyond_the_instruments(
    record: LossMeasurement, chain: MeasuringChannel, standards: LossStandards
) -> Iterator[str]:
    """Readings that the instruments on record cannot have made."""
    channel = chain.channel
    for kind, dimension, transformer, primary in (
        (
            Kind.CURRENT_TRANSFORMER,
            Dimension.CURRENT,
            channel.current_transformer,
            channel.current.value * chain.current_ratio,
        ),
        (
            Kind.VOLTAGE_TRANSFORMER,
            Dimension.VOLTAGE,
            channel.voltage_transformer,
            chain.element_voltage * chain.voltage_ratio,
        ),
    ):
        instruments = chain.certificates.of(kind)
        if transformer is None:
            if instruments and record.loss_system:
                yield f"`{kind}` for {instruments[0].id}, which is among the `instruments`"
            continue
        # On its own, a ratio such as 60/1 may be a mere quotient and no rating.
        rated = transformer.primary if record.loss_system or record.primary_values else None
        if rated and greater_than(primary, rated * standards.limits.highest_level):
            reached, rating = show(primary, dimension, 3), show(rated, dimension, 3)
            yield f"a {kind.words} for {reached}, as the one on record is rated {rating}"
        for name, _, certificate in instruments if dimension is Dimension.VOLTAGE else ():
            top = certificate.up_to if certificate else None
            if top and greater_than(primary, top * (1 + standards.limits.near_rated_voltage)):
                yield f"a calibration of {name} above {volts(top)}"


def _windings_left_out(record: LossMeasurement, windings: Sequence[Winding]) -> Iterator[str]:
    phases = 1 if record.circuit_used in (None, Circuit.SINGLE_PHASE) else 3
    by_current: dict[float, int] = {}
    losses: dict[float, float] = {}
    for each in windings:
        current = each.rated_current
        loss = i2r_loss(current, each.resistance.value, between_terminals=each.between_terminals)
        losses[current] = losses.get(current, 0) + loss * each.count
        count = each.count * (3 if each.between_terminals else 1)
        by_current[current] = by_current.get(current, 0) + count
    # Phases that are entered one by one share a rated current. So do both windings of a 1:1 unit.
    is_one_to_one = len(windings) > 1 and sum(by_current.values()) == 2 * phases
    if any(count % phases for count in by_current.values()):
        yield "the I²R loss of all three phases of each winding (`count: 3` or `between_terminals`)"
    if record.reactor:
        return
    share = max(losses.values()) / sum(losses.values())
    if len(by_current) == 1 and not is_one_to_one:
        yield "the I²R loss of the other winding, as `windings` has only one (or `reactor: true`)"
    elif len(by_current) > 1 and greater_than(share, _MOST_IN_ONE_WINDING):
        yield (
            f"the I²R loss of the other winding, as one has {percent(share)} of the whole "
            "(check each `resistance` and `rated_current`)"
        )


def i2r_left_out(record: LossMeasurement, share: float, standards: LossStandards) -> Iterator[str]:
    """Signs that an I²R loss, which is `share` of the measured loss, is not the whole of it."""
    if record.windings:
        yield from _windings_left_out(record, record.windings)
    elif less_than(share, standards.limits.least_i2r_share):
        if not record.reactor:
            yield (
                f"the I²R loss of every winding and phase, as `i2r_loss` is only {percent(share)} "
                "of the measured loss (give `windings` to show that it is right)"
            )
        elif record.circuit_used is not Circuit.SINGLE_PHASE and share <= 1 / 3:
            yield "the I²R loss of all three phases (give `windings` to show that it is right)"
