"""A link of a traceability chain, and what must be known of a system to rely on it."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import date
from enum import StrEnum
from typing import NamedTuple

from compliance.caching import cached_property
from compliance.records.problems import Source
from compliance.records.sections.performance_tests import PerformanceTest
from compliance.records.sections.record import Polarity
from compliance.records.sections.systems import Range
from compliance.wording import listed


class Reliance(StrEnum):
    """How the user of a link relied on its provider."""

    CERTIFICATE = "certificate"
    """An organisation calibrated it. The chain ends here."""
    REFERENCE = "reference"
    """It was calibrated against a reference system."""
    CALIBRATOR = "calibrator"
    """It was calibrated, checked or measured with a piece of equipment."""
    COMPARISON = "comparison"
    """It was checked, or its linearity was tested, against another system."""


@dataclass(eq=False)
class Link:
    """One use of a provider, judged on the day of that use."""

    user: str
    provider: str
    """Empty if the record names none."""
    reliance: Reliance
    day: date
    source: Source
    range: str | None = None
    component: str | None = None
    """The part of the user that this link calibrates, if not the whole."""
    document: str | None = None
    uncertainty: float | None = None
    """Expanded and relative: the certificate's, or that of the provider on that day."""
    basis: str = ""
    """Why the chain may end here."""
    fault: str = ""
    unproven: bool = False
    """The fault is that evidence is absent, not that it shows a break."""
    gap: Source | None = None
    """Where that evidence belongs, if not in the link's own record."""
    used: tuple["InForce", ...] = ()
    """The calibrations of a providing system that were relied on."""
    above: tuple["Link", ...] = ()

    @property
    def is_break(self) -> bool:
        return bool(self.fault) and not self.unproven

    @cached_property
    def broken(self) -> "Link | None":
        """The faulty link that is nearest to the top of the chain; a proven break comes first."""
        faulty = [link.broken for link in self.above if link.broken] + [self] * bool(self.fault)
        return min(faulty, key=lambda link: link.unproven) if faulty else None

    @cached_property
    def providers(self) -> frozenset[str]:
        """All that this link relies on, up to the top."""
        return frozenset([self.provider]).union(*(link.providers for link in self.above))

    def ends(self) -> Iterator["Link"]:
        """The links at the top of the chain, each once."""
        return (link for link in upwards([self]) if not link.above)

    @property
    def complaint(self) -> str:
        """Its fault, as a sentence."""
        return f"The link {self} is {'not proven' if self.unproven else 'broken'}: {self.fault}."

    @property
    def end_words(self) -> str:
        """Where its chain ends, and why it may."""
        ends = (f"{e.provider} ({e.basis})" if e.basis else e.provider for e in self.ends())
        return listed(dict.fromkeys(ends))

    def __str__(self) -> str:
        user = f"{self.component} of {self.user}" if self.component else self.user
        return f"{user} → {self.provider or '?'} on {self.day}"


def upwards(links: Iterable[Link]) -> Iterator[Link]:
    """`links` and all that are above them, each once and the nearest first."""
    pending = list(dict.fromkeys(links))
    seen = set(pending)
    for link in pending:
        yield link
        pending += [higher for higher in link.above if higher not in seen]
        seen.update(link.above)


class InForce(NamedTuple):
    """The calibration that holds for one range and polarity."""

    range: Range
    polarity: Polarity
    test: PerformanceTest
    uncertainty: float | None
    links: tuple[Link, ...]


class Standing(NamedTuple):
    """Whether a system could be relied on at some moment."""

    fault: str
    """Empty if it conformed; otherwise words that follow the system's name."""
    in_force: tuple[InForce, ...] = ()
    unproven: bool = False
    """Its records were only incomplete."""
