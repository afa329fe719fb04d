"""Which form takes the result of planned work."""

from dataclasses import replace
from typing import NamedTuple

from flask import url_for

from compliance.app import current, planned
from compliance.app.timeline import TimelineEntry
from compliance.engine.findings import Work
from compliance.planning.activities import Plan, WorkMethod
from compliance.planning.worksheets.activities import forms_of
from compliance.planning.worksheets.forms import Worksheet
from compliance.reports.documents.plan_words import range_of


class FormLink(NamedTuple):
    words: str
    url: str


class FormLinks(NamedTuple):
    pages: list[FormLink]
    workbooks: list[FormLink]


def worksheets_of(plan: Plan, visit: TimelineEntry) -> list[Worksheet]:
    return forms_of(replace(plan, activities=visit.activities))


def _paper(visit: TimelineEntry) -> FormLink | None:
    """Work by others ends with their paper, whose form follows that paper."""
    first, lab = visit.first, current.assessment().lab
    if first.kind is Work.DOCUMENTATION:
        return FormLink("See what is lacking", url_for("today.page"))
    if first.kind is Work.INITIAL_TEST:
        return FormLink("Enter the test report", url_for("papers.form", kind="test-report"))
    if first.procedure.way is not WorkMethod.CERTIFICATE:
        return None
    kind = "certificate" if first.subject in lab.systems else "component-certificate"
    subject = first.subject
    for system in lab.records.loss_systems:
        if system.id and first.subject in system.instruments:
            kind, subject = "loss-system", system.id
    return FormLink("Enter the certificate", url_for("papers.form", kind=kind, subject=subject))


def form_links(plan: Plan, visit: TimelineEntry) -> FormLinks:
    sheets, paper = worksheets_of(plan, visit), _paper(visit)

    def links(endpoint: str, words: str) -> list[FormLink]:
        return [
            FormLink(
                f"{words} for {range_of(each.activity)}" if sheets[1:] else words,
                planned.url(endpoint, id=visit.first.id, sheet=each.activity.id),
            )
            for each in sheets
        ]

    pages = [paper] if paper else links("worksheets.form", "Enter the result")
    return FormLinks(pages, links("worksheets.workbook", "Worksheet"))
