"""The standards that come with hvcheck, and their rules."""

from functools import cache

from compliance.engine.overlays import overlay_model
from compliance.engine.rulebook import Rulebook, load_rulebook
from compliance.records.shipped import shipped
from compliance.standards.comparisons.standard import COMPARISONS
from compliance.standards.en60076_19.standard import EN_60076_19
from compliance.standards.iec60060_2.standard import IEC_60060_2

STANDARDS = (IEC_60060_2, COMPARISONS, EN_60076_19)
OwnRules = overlay_model(STANDARDS)
"""The model of a file of a laboratory's own rules."""


@cache
def shipped_rulebook() -> Rulebook:
    return load_rulebook(shipped("rules"), STANDARDS)
