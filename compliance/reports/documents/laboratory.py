"""The two documents on a laboratory: its audit report and its test plan."""

from pathlib import Path

from compliance.assessment.assessment import Assessment
from compliance.assessment.todo.errands import errands_of
from compliance.engine.provenance import digests
from compliance.planning.activities import Plan
from compliance.planning.changes import PlanChanges
from compliance.planning.policies import Policy
from compliance.progress import counted
from compliance.records.key_words import without_keys
from compliance.records.laboratory import InputFile
from compliance.reports.documents import overview, schedule
from compliance.reports.documents.basis import DISCLAIMER, Basis, basis_of, exceptions
from compliance.reports.documents.cells import VERDICT
from compliance.reports.documents.listing import Listing
from compliance.reports.documents.loss_records import loss_record
from compliance.reports.documents.model import Document, Section
from compliance.reports.documents.records import system_record
from compliance.reports.documents.todo import todo_section
from compliance.reports.subjects import title_of
from compliance.wording import listed


def planned_basis(assessment: Assessment, policy: Policy) -> Basis:
    path = Path(policy.source.file)
    return basis_of(assessment, ("policy", digests([InputFile(path.name, path)])[0]))


def audit_report(
    assessment: Assessment, plan: Plan, policy: Policy, *, is_extract: bool = False
) -> Document:
    """The report is for an assessor, so it shows no YAML key and names organisations in full."""
    with without_keys(assessment.lab.full_names):
        return _audit_report(assessment, plan, policy, is_extract)


def _audit_report(assessment: Assessment, plan: Plan, policy: Policy, is_extract: bool) -> Document:
    # Late, so that `hvcheck plan` does not load NetworkX.
    from compliance.reports.documents.traceability import traceability

    listings = {each.id: Listing(each, assessment.waived) for each in assessment.subjects}
    systems = counted(assessment.systems, "Writing the records")
    records = [
        *(system_record(assessment, each, listings[each.id]) for each in systems),
        *(loss_record(assessment, each, listings[each.id]) for each in assessment.losses),
    ]
    names = listed(each.id for each in assessment.subjects) if is_extract else ""
    basis = planned_basis(assessment, policy)
    sections = [
        todo_section(errands) if (errands := errands_of(assessment)) else None,
        overview.action(assessment),
        overview.systems(assessment, listings),
        traceability(assessment),
        schedule.overview(plan, folded=True),
        overview.checklist(assessment),
        Section("Records of performance", records, "records", short_title="Records"),
        basis.section(*exceptions(assessment)),
    ]
    return Document(
        "Audit report (extract)" if is_extract else "Audit report",
        title_of(assessment),
        assessment.on,
        VERDICT[assessment.verdict],
        f"This extract covers only {names}. " * is_extract + overview.verdict_summary(assessment),
        basis.facts,
        DISCLAIMER,
        [section for section in sections if section],
        ("Prepared by", "For the laboratory", "Assessor"),
    )


def plan_document(
    plan: Plan, policy: Policy, subjects: tuple[str, ...] = (), since: PlanChanges | None = None
) -> Document:
    """`subjects` are those that the plan was narrowed to."""
    with without_keys(plan.assessment.lab.full_names):
        return _plan_document(plan, policy, subjects, since)


def _plan_document(
    plan: Plan, policy: Policy, subjects: tuple[str, ...], since: PlanChanges | None
) -> Document:
    assessment = plan.assessment
    basis = planned_basis(assessment, policy)
    procedures = list(schedule.procedures(plan))
    return Document(
        "Test plan (extract)" if subjects else "Test plan",
        title_of(assessment),
        plan.on,
        schedule.outcome(plan),
        f"This extract covers only {listed(subjects)}. " * bool(subjects)
        + schedule.plan_summary(plan),
        basis.facts,
        DISCLAIMER,
        [
            schedule.overview(plan, folded=False),
            *schedule.changes(since),
            *schedule.proposals(plan.proposals),
            *([Section("Procedures", procedures, "procedures")] if procedures else []),
            basis.section(*overview.caveats(assessment), *exceptions(assessment)),
        ],
        ("Prepared by", "Approved by"),
    )
