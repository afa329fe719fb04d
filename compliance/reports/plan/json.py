"""A plan as JSON."""

from typing import Any

from compliance.planning.activities import Activity, Plan, Procedure, Proposal
from compliance.planning.changes import PlanChanges
from compliance.planning.review import Review, Timeliness
from compliance.reports.json_text import json_text, source_json


def _procedure(procedure: Procedure) -> dict[str, Any]:
    return {
        "method": procedure.way,
        "voltage_type": procedure.voltage_type,
        "reference": procedure.reference,
        "organisation": procedure.organisation,
        "air_gap": procedure.air_gap,
        "tests": procedure.tests,
        "components": procedure.components,
        "levels_v": procedure.levels,
        "linearity_levels_v": procedure.linearity_levels,
        "readings": procedure.readings,
        "waveforms": [
            {"parameter": parameter, "time_s": time, "t2_s": tail}
            for parameter, time, tail in procedure.waveforms
        ],
        "frequencies_hz": procedure.frequencies,
        "limits": [limit._asdict() for limit in procedure.limits],
        "steps": procedure.steps,
    }


def _activity(activity: Activity) -> dict[str, Any]:
    return {
        "id": activity.id,
        "subject": activity.subject,
        "range": activity.range,
        "polarity": activity.polarity,
        "kind": activity.kind,
        "due": activity.due,
        "deadline": activity.deadline,
        "scheduled": activity.scheduled,
        "overdue": activity.overdue,
        "waived": activity.waived,
        "clauses": activity.clauses,
        "after": activity.after,
        "leaves": activity.leaves,
        "starts": activity.starts,
        "order_by": activity.order_by,
        "arranged": activity.arranged,
        "conflicts": activity.conflicts,
        "obstacle": activity.obstacle or None,
        "first_possible": activity.day if activity.obstacle else None,
        "reason": activity.reason,
        "notes": activity.notes,
        "cures": [
            {
                "rule": finding.rule,
                "message": finding.message,
                "source": source_json(finding.source),
            }
            for finding in activity.findings
        ],
        "procedure": _procedure(activity.procedure),
    }


def _proposal(proposal: Proposal) -> dict[str, Any]:
    fields = proposal._asdict()
    fields["drift_per_year"] = fields.pop("drift")
    fields["drift_uncertainty_per_year"] = fields.pop("drift_uncertainty")
    return fields


def _changes(since: PlanChanges | None) -> dict[str, Any]:
    if since is None:
        return {}
    changes = [each._asdict() | {"days": each.days} for each in since.changes]
    return {"since": since.since, "changes": changes}


def review_json(review: Review) -> str:
    keys = ("subject", "range", "variant", "kind", "due", "deadline", "done", "by_test")
    keys_of_outcome = ("failed", "outcome", "days_late", "past_deadline")
    systems = [
        {
            "subject": each.subject,
            "days_in_service": each.days_in_service,
            "days_out_of_conformity": each.days_out,
            "periods": [
                {"from": first, "to": last, "verdict": verdict, "cause": cause}
                for first, last, verdict, cause in each.periods
            ],
        }
        for each in review.systems
    ]
    return json_text(
        {
            "on": review.assessment.on,
            "year": review.year,
            "to": review.last_day,
            "standard": review.assessment.standard,
            "policy": review.policy,
            "counts": {outcome.value: review.count(outcome) for outcome in Timeliness},
            "activities": [
                {key: getattr(each, key) for key in (*keys, *keys_of_outcome)}
                for each in review.work
            ],
            "systems": systems,
            "proposals": [_proposal(proposal) for proposal in review.proposals],
        }
    )


def plan_json(plan: Plan, since: PlanChanges | None = None) -> str:
    lapses = [
        {"subject": subject, "range": range_, "from": first_day, "to": last_day, "cause": cause}
        for subject, range_, first_day, last_day, cause in plan.lapses
    ]
    return json_text(
        {
            "on": plan.on,
            "from": plan.first_day,
            "to": plan.last_day,
            "standard": plan.assessment.standard,
            "policy": plan.policy,
            "activities": [_activity(activity) for activity in plan.activities],
            "lapses": lapses,
            "proposals": [_proposal(proposal) for proposal in plan.proposals],
            "notes": plan.notes,
            **_changes(since),
        }
    )
