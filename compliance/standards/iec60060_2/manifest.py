"""The figures of IEC 60060-2 that belong to no one rule, as pack.yaml holds them."""

from pydantic import Field

from compliance.engine.pack_files import Manifest
from compliance.records.fields import Count, Flag, Fraction, Period, Positive, Several, Text
from compliance.records.schema import Model
from compliance.records.sections.record import Influence, VoltageType


class DefaultIntervals(Model):
    approved: Period
    reference: Period
    equipment: Period


class TermEntry(Model):
    """How a budget names one of its terms."""

    symbol: Text
    clause: Text


class InfluenceEntry(TermEntry):
    influence: Influence
    required_for: Several[VoltageType] = ()
    required_once_tested: Flag = Field(False, description="A test of it shows that it applies.")


class BudgetEntry(Model):
    coverage_factor: Positive
    coverage_factor_holds_from_dof: Count
    certificate_dof: Count
    terms: dict[str, TermEntry]
    influences: tuple[InfluenceEntry, ...]


class OwnTolerances(Model):
    """The tolerances of hvcheck's own, where the standard gives no figure."""

    voltage: Fraction
    frequency: Fraction
    time: Fraction
    parts_within: Period
    direct_reading: Fraction
    least_set_ratio: Count
    other_setting: Fraction
    above_rating: Fraction
    shortest_history: Period
    stated_digits: Count
    narrowest_climate: Positive


class SystemsManifest(Manifest):
    """A pack that extends another may leave these out."""

    default_intervals: DefaultIntervals | None = None
    tolerances: OwnTolerances | None = None
    budget: BudgetEntry | None = None
