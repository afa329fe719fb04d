"""An assessment as JUnit XML: a suite for each subject, and a case for each finding."""

from collections import Counter
from collections.abc import Container, Sequence
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from compliance.assessment.assessment import Assessment
from compliance.engine.findings import Finding, Status, Verdict
from compliance.reports.characters import legible
from compliance.reports.documents.basis import DISCLAIMER, basis_of
from compliance.reports.findings import worded
from compliance.reports.subjects import title_of

DIALECT = "Jenkins xUnit junit-10.xsd"
"""It has no attributes for a case's file and line, so these stand in the case's text."""

_SKIPPED = {Status.MANUAL: "Verify on site", Status.NOT_APPLICABLE: "Not applicable"}


def _add_case(suite: Element, finding: Finding, name: str, waived: Container[Finding]) -> None:
    case = SubElement(suite, "testcase", classname=finding.subject, name=name)
    cited = f"{finding.standard}, {', '.join(finding.clauses)}"
    is_waived, finding = finding in waived, worded(finding)
    parts = (finding.message, finding.loosened, finding.remedy, f"{finding.source} ({cited})")
    details = "\n".join(filter(None, parts))
    if finding.status.needs_action and not is_waived:
        SubElement(case, "failure", type=finding.status, message=finding.message).text = details
    elif finding.status.needs_action:
        message = f"Waived {finding.status}: {finding.message}"
        SubElement(case, "skipped", message=message).text = details
    elif finding.status in _SKIPPED:
        message = f"{_SKIPPED[finding.status]}: {finding.message}"
        SubElement(case, "skipped", message=message).text = details
    else:
        SubElement(case, "system-out").text = f"{finding.status}: {details}"


def _add_properties(suite: Element, pairs: Sequence[tuple[str, str]]) -> None:
    properties = SubElement(suite, "properties")
    for name, value in pairs:
        SubElement(properties, "property", name=name, value=value)


def assessment_junit(assessment: Assessment, shown: Sequence[Finding]) -> str:
    """A failure that is left out of `shown` still fails its suite, so that no filter hides it."""
    root, basis = Element("testsuites", name=title_of(assessment)), basis_of(assessment)
    digests = [(f"SHA-256 of {kind} {name}", sha) for kind, (name, sha) in basis.digests]
    stated = [*basis.facts, ("Note", DISCLAIMER), ("Dialect", DIALECT), *digests]
    _add_properties(SubElement(root, "testsuite", name="Basis"), stated)
    chosen, waived = set(shown), assessment.waived
    for subject in assessment.subjects:
        suite = SubElement(root, "testsuite", name=subject.id)
        _add_properties(suite, [("Verdict", subject.verdict)])
        names: Counter[str] = Counter()
        hidden = 0
        for finding in subject.findings:
            name = f"{finding.range}: {finding.rule}" if finding.range else finding.rule
            names[name] += 1
            if finding in chosen:
                _add_case(suite, finding, name + f" ({names[name]})" * (names[name] > 1), waived)
            elif finding.status.needs_action and finding not in waived:
                hidden += 1
        if hidden or subject.verdict is Verdict.OUT_OF_SERVICE:
            case = SubElement(suite, "testcase", classname=subject.id, name="verdict")
            cause = f"; findings that need action and are not listed: {hidden}" * bool(hidden)
            SubElement(
                case, "failure" if hidden else "skipped", message=subject.verdict.words + cause
            )
    for element in (root, *root):
        for name, tag in (
            ("tests", "testcase"),
            ("failures", "failure"),
            ("errors", "error"),
            ("skipped", "skipped"),
        ):
            element.set(name, str(sum(1 for _ in element.iter(tag))))
    del root.attrib["skipped"]  # The dialect counts them for each suite only.
    indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{legible(tostring(root, "unicode"))}\n'
