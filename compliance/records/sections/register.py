"""The lines of a laboratory's own equipment list. They give due dates, and prove nothing."""

import re
from datetime import date

from pydantic import Field

from compliance.records.fields import Day, Flag, Id, Period, Text
from compliance.records.sections.record import Record
from compliance.records.sections.systems import Component, Kind

# The first that fits counts: a cable for a divider is a cable.
_KINDS = {
    Kind.CABLE: r"cable|câble|kabel",
    Kind.CALIBRATOR: r"[ck]alibrat[oe]u?r|bridge|brücke|\bpont\b|multim[eè]t",
    Kind.CURRENT_TRANSFORMER: r"current transformer|stromwandler|transformateur de courant",
    Kind.VOLTAGE_TRANSFORMER: r"voltage transformer|spannungswandler|transformateur de tension",
    Kind.POWER_METER: r"power (?:meter|analy)|wattm|leistungs(?:mess|analy)|de puissance",
    Kind.RESISTANCE_METER: r"resistance meter|ohmm[eè]t|widerstandsmess",
    Kind.THERMOMETER: r"thermo",
    Kind.CONVERTING_DEVICE: r"divider|teiler|diviseur",
    Kind.INSTRUMENT: r"voltm[eè]t|analy[sz]|recorder|digiti[sz]er|os[cz]illos|enregistreur",
}


class RegisterEntry(Record):
    item: Id = Field(description="The laboratory's id for it; a component may take the same.")
    imported_from: Text = Field(description="The name of the list.")
    description: Text | None = None
    manufacturer: Text | None = None
    model: Text | None = None
    serial: Text | None = None
    location: Text | None = None
    last_calibration: Day | None = None
    interval: Period | None = None
    due: Day | None = Field(None, description="As the list states it.")
    issuer: Text | None = Field(None, description="Who calibrated it last.")
    certificate: Text | None = Field(None, description="The number of that certificate.")
    retired: Flag = Field(False, description="It is out of use, so nothing falls due.")

    @property
    def interval_ends(self) -> date | None:
        if self.last_calibration is None or self.interval is None:
            return None
        return self.interval.after(self.last_calibration)

    @property
    def next_due(self) -> date | None:
        """The stated due date or the end of the interval, whichever comes first."""
        return min(filter(None, [self.due, self.interval_ends]), default=None)

    @property
    def disagreement(self) -> str:
        """How the stated due date differs from the end of the interval, if it does."""
        end, due = self.interval_ends, self.due
        # A list may count to the day before, or a year as 365 days.
        if end and due and not -2 <= (due - end).days <= 0:
            reckoning = f"{self.interval} after {self.last_calibration} is {end}"
            return f"The due date is {due}, but {reckoning}. The earlier day counts."
        if due and self.last_calibration and due <= self.last_calibration:
            return f"The due date {due} is not after the calibration of {self.last_calibration}."
        return ""

    @property
    def likely_kind(self) -> Kind | None:
        """What its description suggests. A form may offer it, but nothing relies on it."""
        words = f"{self.description} {self.model}".casefold()
        return next((kind for kind, name in _KINDS.items() if re.search(name, words)), None)

    def completing(self, component: Component) -> Component:
        """`component`, with what it leaves out of its nameplate and place taken from this line."""
        own = {key: getattr(self, key) for key in ("manufacturer", "model", "serial", "location")}
        lacking = {key: text for key, text in own.items() if not getattr(component, key)}
        return component.model_copy(update=lacking)
