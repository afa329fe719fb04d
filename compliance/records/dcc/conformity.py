"""What a certificate's statements of conformity come to. A doubt is never a pass."""

from compliance.records.dcc.certificate import DigitalCertificate
from compliance.records.dcc.matching import named
from compliance.records.dcc.stages import AdjustmentStage
from compliance.records.dcc.wording import one_line
from compliance.records.problems import unusable
from compliance.records.sections.record import Result

_FAILED = {"fail", "conditionalfail", "nopass"}
_UNDECIDED = {"conditionalpass", "nofail"}


def result_at(
    certificate: DigitalCertificate, stage: AdjustmentStage, remarks: list[str]
) -> Result | None:
    """The result as found or as left; None if the issuer states none that is plain."""
    statements = [each for each in certificate.conformity if each.stage is stage]
    if stage is AdjustmentStage.AS_LEFT:
        doubts = [
            each
            for each in certificate.conformity
            if each.stage is AdjustmentStage.IN_DOUBT and each.word.lower() != "pass"
        ]
        if doubts:
            remarks.append(
                f"It is not plain that the '{one_line(doubts[0].word)}' on line "
                f"{doubts[0].source.line} was put right, so it counts for the item as left."
            )
        statements += doubts
    words = {each.word.lower() for each in statements}
    if words & _FAILED:
        return Result.FAIL
    for each in statements:
        if each.word.lower() not in {"pass", *_UNDECIDED}:
            cause = f"The conformity '{one_line(each.word)}' is not understood. Use a worksheet."
            raise unusable(each.source, cause)
    if undecided := [each.word for each in statements if each.word.lower() in _UNDECIDED]:
        when = "as left" if stage is AdjustmentStage.AS_LEFT else "as found"
        remarks.append(
            f"The issuer states {named(undecided)} for the item {when}. That is no pass, so no "
            "result is recorded: read the certificate."
        )
    return Result.PASS if words == {"pass"} else None
