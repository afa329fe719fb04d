"""The forms that there are."""

from compliance.forms.binder import Binder
from compliance.forms.model import Form
from compliance.forms.papers.accreditation import ACCREDITATION
from compliance.forms.papers.certificates import CERTIFICATE, COMPONENT_CERTIFICATE
from compliance.forms.papers.check import CHECK
from compliance.forms.papers.common import SUBJECT, Paper
from compliance.forms.papers.correction import CORRECTION
from compliance.forms.papers.event import EVENT
from compliance.forms.papers.loss_measurement import LOSS_MEASUREMENT
from compliance.forms.papers.loss_system import LOSS_SYSTEM
from compliance.forms.papers.manufacturer import DATA_SHEET, TEST_REPORT
from compliance.forms.papers.system import SYSTEM

PAPERS: dict[str, Paper] = {
    paper.kind: paper
    for paper in (
        SYSTEM,
        ACCREDITATION,
        CERTIFICATE,
        COMPONENT_CERTIFICATE,
        TEST_REPORT,
        DATA_SHEET,
        CHECK,
        EVENT,
        LOSS_SYSTEM,
        LOSS_MEASUREMENT,
        CORRECTION,
    )
}
"""By kind, in the order in which a new laboratory needs them."""


def form_of(binder: Binder, kind: str, subject: str = "") -> Form:
    """The form of a paper about `subject`, with what the records say already."""
    lab = binder.lab
    is_equipment = subject in (*lab.components, *lab.register) and subject not in lab.systems
    is_on_component = kind == CERTIFICATE.kind and is_equipment
    paper = COMPONENT_CERTIFICATE if is_on_component else PAPERS[kind]
    return Form(paper.kind, paper.title, tuple(paper.parts(binder, subject)))


def subjects_of(binder: Binder, kind: str) -> dict[str, str]:
    """What is on record that a paper of this kind may be about, each with its words."""
    return form_of(binder, kind).fields[SUBJECT].options
