"""The options that settle what a Digital Calibration Certificate leaves open."""

import click

from compliance.cli.options import Command, Word, quantity_type, with_options
from compliance.metrology.quantities import Dimension
from compliance.records.sections.record import Polarity, VoltageType
from compliance.records.sections.time_parameters import Parameter
from compliance.records.sections.uncertainties import UncertaintyOf

_OPTIONS = (
    click.option("--for", "subject", metavar="ID", help="DCC: the system or component."),
    click.option("--issuer", metavar="ID", help="DCC: the organisation that issued it."),
    click.option("--range", "range_id", metavar="ID", help="DCC: the range of the system."),
    click.option(
        "--result",
        "results",
        type=int,
        multiple=True,
        metavar="N",
        help="DCC: the result that is the scale factor, by its number; may be repeated.",
    ),
    click.option(
        "--span",
        type=quantity_type(Dimension.VOLTAGE),
        nargs=2,
        metavar="FROM TO",
        help="DCC: the voltages that it covers, such as 10kV 600kV.",
    ),
    click.option("--polarity", type=Word(Polarity), help="DCC: the polarity that it covers."),
    click.option(
        "--uncertainty-of",
        type=Word(UncertaintyOf),
        help="DCC: measurement, if its uncertainty holds the influences of use.",
    ),
    click.option(
        "--time-error",
        "time_errors",
        type=(Word(Parameter), int),
        multiple=True,
        metavar="T1|T2|Tc|Tp N",
        help="DCC: the result that is the error of a time parameter; may be repeated.",
    ),
    click.option(
        "--voltage-type",
        type=Word(VoltageType),
        help="DCC: the one type of voltage for which equipment was calibrated.",
    ),
)


def certificate_options(command: Command) -> Command:
    """Add the options for a digital certificate, named as the fields of `Choices`."""
    return with_options(command, *_OPTIONS)
