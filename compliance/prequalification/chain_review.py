"""All that an offer relies on, up to the top of its chains, and what is doubtful there."""

from collections import deque
from collections.abc import Iterable, Iterator

from compliance.prequalification.dossier import Dossier
from compliance.prequalification.findings import is_conflict, shortfall_of
from compliance.prequalification.independence import likeness
from compliance.prequalification.results import Remark, Severity, Topic
from compliance.prequalification.uncertainty_floor import is_own_test
from compliance.records.problems import Source
from compliance.records.sections.organisations import Organisation, Role
from compliance.records.sections.scale_factors import Method
from compliance.records.sections.uncertainties import UncertaintyOf
from compliance.standards.iec60060_2.tested_case import TestCase
from compliance.traceability.links import Link, Reliance, upwards
from compliance.wording import listed


def _with_references(cases: Iterable[TestCase]) -> list[TestCase]:
    found: dict[TestCase, None] = {}
    waiting = deque(cases)
    while waiting:
        if (case := waiting.popleft()) not in found:
            found[case] = None
            waiting += case.reference_cases
    return list(found)


class ChainReview:
    """The links, calibrations and ids on which `subject` stands."""

    def __init__(
        self, dossier: Dossier, subject: str, links: Iterable[Link], case: TestCase | None = None
    ) -> None:
        self._dossier = dossier
        self._lab = lab = dossier.lab
        self._links = list(upwards(links))
        # The references that calibrated a component or a calibrator count as well.
        used = (
            other
            for link in self._links
            if link.used and link.reliance is Reliance.REFERENCE
            for other in dossier.assessment.cases_on(lab.systems[link.provider], link.day)
            if isinstance(other, TestCase) and any(other.test is each.test for each in link.used)
        )
        self._cases = _with_references([*([case] if case else []), *used])
        self.ids = {subject, *(link.provider for link in self._links)}
        for each in self._cases:
            self.ids.update(each.configuration.ids_with_predecessors)

    def remarks(self) -> Iterator[Remark]:
        tests = [case.test for case in self._cases]
        tests += [each.test for link in self._links for each in link.used]
        for source in [test.source for test in tests] + [link.source for link in self._links]:
            yield from self._dossier.floor.remarks.get(source, ())
        yield from (each for each in self._dossier.later_failures if each.subject in self.ids)
        yield from self._conflicts_above()
        for case in self._cases:
            yield from self._own_figures(case)
            yield from _said_to_hold(case)
        ends: dict[str, list[Link]] = {}
        for link in self._links:
            if link.reliance is Reliance.CERTIFICATE and link.basis:
                ends.setdefault(link.provider, []).append(link)
        for name, links in ends.items():
            yield from self._top(self._lab.issuers[name])
            yield from map(_certificate, links)

    def _conflicts_above(self) -> Iterator[Remark]:
        """A link may be unproven because the records of its provider contradict each other."""
        assessment = self._dossier.assessment
        unproven = {link.provider for link in self._links if link.fault}
        for result in assessment.systems:
            for finding in result.findings if result.id in unproven else ():
                if is_conflict(finding, assessment.rulebook):
                    remark = shortfall_of(finding, assessment.rulebook)
                    yield remark._replace(severity=Severity.CONTRADICTION)

    def _own_figures(self, case: TestCase) -> Iterator[Remark]:
        """A result that the supplier states without its readings cannot be recomputed."""
        test, name = case.test, case.system.id
        if not is_own_test(self._lab, test):
            return
        stated = ["the scale factor"] if case.calibration.method is Method.CERTIFICATE else []
        stated += [entry.parameter for entry in test.time_parameters if entry.is_certified]
        if stated:
            text = f"The supplier's own test of {test.date} states the uncertainty of"
            text += f" {listed(stated)} without readings, so it cannot be recomputed."
            action = f"Send the readings of the performance test of {name} on {test.date}."
            yield Remark(Severity.CONDITION, name, text, action, test.source)

    def _top(self, organisation: Organisation) -> Iterator[Remark]:
        name, accreditation = organisation.id, organisation.accreditation
        title = f"{name} ({organisation.name})" if organisation.name else name
        remark = Remark(
            Severity.CONFIRM, name, "", "", organisation.source, topic=Topic.TRACEABILITY
        )
        shared = likeness(self._lab, name)
        if organisation.role is Role.NMI:
            claim = f"{title} is said to be a national metrology institute"
            action = "Look it up among the institutes of the CIPM MRA, in the BIPM's KCDB."
            lacking = "" if organisation.name else "name"
            if shared:
                yield remark._replace(
                    severity=Severity.CONTRADICTION,
                    text=f"{claim}, but it has {shared}.",
                    action=f"Show that {name} is a national institute and no part of the supplier.",
                )
        else:
            assert accreditation is not None
            claim = f"{title} is said to hold accreditation {accreditation.number or ''}".rstrip()
            claim += f", and has {shared}" if shared else ""
            body = accreditation.body or "the accreditation body"
            action = f"Look up its period and scope in the register of {body}."
            lacking = "" if accreditation.number else "accreditation number"
        yield remark._replace(text=f"{claim}.", action=action)
        if lacking:
            yield remark._replace(
                severity=Severity.CONDITION,
                text=f"The chain ends at {name}, which cannot be confirmed without its {lacking}.",
                action=f"Give the {lacking} of {name}.",
            )


def _certificate(link: Link) -> Remark:
    name, what = link.provider, f"{link.component or link.user} on {link.day}"
    if not link.document:
        text = f"The calibration of {what} by {name} has no number, so it cannot be confirmed."
        return Remark(
            Severity.CONDITION, name, text, f"Send the certificate of {name}.", link.source
        )
    text = f"{name} is said to have issued certificate {link.document} for {what}."
    action = f"Ask {name} whether it did, and with which uncertainty."
    return Remark(Severity.CONFIRM, name, text, action, link.source)


def _said_to_hold(case: TestCase) -> Iterator[Remark]:
    """Only other organisations' certificates are still taken to hold influences of use."""
    if (record := case.calibration.record) is None:
        return
    held: dict[str, tuple[str, Source]] = {}
    for name, entry in [(case.system.id, record), *((e.component, e) for e in record.components)]:
        if entry.includes:
            held[name] = listed(influence.words for influence in entry.includes), entry.source
    if record.uncertainty_of is UncertaintyOf.MEASUREMENT:
        held[case.system.id] = "every influence of use", record.source
    for name, (what, source) in held.items():
        text = f"The uncertainty on the certificate of {name} is said to hold {what}."
        action = "Read in the certificate itself that it does, and for which conditions."
        yield Remark(Severity.CONFIRM, name, text, action, source, topic=Topic.INFLUENCES)
