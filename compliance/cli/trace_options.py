"""The options with which the `waveform` commands read a trace and state an epoch."""

import functools
from dataclasses import fields
from pathlib import Path
from typing import Any

import click

from compliance.cli.options import INPUT, Command, Word, quantity_type, with_options
from compliance.metrology.limits import covers
from compliance.metrology.quantities import Dimension
from compliance.reports.pictures import KINDS
from compliance.waveforms.readers.request import ReadOptions
from compliance.waveforms.shape import Shape
from compliance.waveforms.step_figures import StepTest


class PositiveQuantity(click.ParamType):  # type: ignore[type-arg,unused-ignore]
    """A quantity above zero. A unit alone, such as `mV`, stands for one of it."""

    def __init__(self, dimension: Dimension) -> None:
        self.name = dimension.name
        self.quantity = quantity_type(dimension)

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        text = f"1 {value}" if str(value).isalpha() and len(value) < 3 else value
        if (size := self.quantity.convert(text, param, ctx)) <= 0:
            self.fail(f"'{value}' must be greater than zero", param, ctx)
        return size


_TIME = PositiveQuantity(Dimension.TIME)


def reading_options(command: Command) -> Command:
    """Adds the options that settle an ambiguous file; they reach the command as `reading`."""

    @functools.wraps(command)
    def gathered(**arguments: Any) -> Any:
        names = [field.name for field in fields(ReadOptions) if field.name in arguments]
        reading = ReadOptions(**{name: arguments.pop(name) for name in names})
        return command(reading=reading, **arguments)

    return with_options(
        gathered,
        click.option("--channel", help="Its name or number.  [default: the first]"),
        click.option("--interval", type=_TIME, help="Between samples, if the file has no times."),
        click.option("--time-unit", type=_TIME, metavar="UNIT", help="Of the times, such as us."),
        click.option(
            "--unit",
            type=PositiveQuantity(Dimension.VOLTAGE),
            metavar="UNIT",
            help="Of the values, such as mV; or 40mV for each count.",
        ),
        click.option(
            "--decimal",
            type=click.Choice(["point", "comma"], case_sensitive=False),
            help="The decimal mark.",
        ),
        click.option("--segment", type=int, help="The shot of a sequence, counted from 1."),
        click.option("--sheet", help="The sheet of a workbook."),
    )


def epoch_options(command: Command) -> Command:
    """Adds what the system is to be approved for, which reaches the command as `test`."""

    @functools.wraps(command)
    def gathered(
        shape: Shape,
        t_min: float,
        t_max: float,
        t2_max: float | None,
        calibration_time: float | None,
        **arguments: Any,
    ) -> Any:
        if t_min > t_max:
            raise click.UsageError("The epoch is reversed: --t-min must not exceed --t-max.")
        if t2_max is not None and t2_max <= 2 * t_max:
            raise click.UsageError("--t2-max must be more than twice --t-max.")
        smoothing = arguments.pop("smoothing", None) or 0.0
        test = StepTest(shape, (t_min, t_max), t2_max, calibration_time, smoothing)
        return command(test=test, **arguments)

    return with_options(
        gathered,
        click.option(
            "--voltage-type",
            "shape",
            type=Word([Shape.LIGHTNING, Shape.FRONT_CHOPPED, Shape.SWITCHING]),
            default=Shape.LIGHTNING.words,
            show_default=True,
            help="The impulses to be measured.",
        ),
        click.option("--t-min", type=_TIME, required=True, help="The shortest T1, Tc or Tp."),
        click.option("--t-max", type=_TIME, required=True, help="The longest T1, Tc or Tp."),
        click.option("--t2-max", type=_TIME, help="The longest time to half-value."),
        click.option(
            "--calibration-time",
            type=_TIME,
            help="T1, Tc or Tp of the impulse that gave the scale factor.",
        ),
    )


def require_calibration_in_epoch(test: StepTest) -> None:
    """The alternative methods of 8.3.2, 8.4.2 and 9.3.2 hold only for such a calibration."""
    time = test.calibration_time
    if time is not None and not covers(test.nominal_epoch, (time, time)):
        raise click.UsageError("--calibration-time must lie between --t-min and --t-max.")


def _picture_name(_: click.Context, __: click.Parameter, path: Path | None) -> Path | None:
    if path is not None and path.suffix[1:].lower() not in KINDS:
        raise click.BadParameter(f"the name must end in .{', .'.join(KINDS)}")
    return path


plot_option = click.option(
    "--plot",
    type=click.Path(dir_okay=False, path_type=Path),
    callback=_picture_name,
    help="Draw the result in this .png, .svg or .pdf file.",
)
smoothing_option = click.option("--smoothing", type=_TIME, help="The width of a moving average.")
method_option = click.option(
    "--method-file",
    "method",
    type=INPUT,
    metavar="FILE",
    help="A YAML file with your own constants of IEC 60060-1.",
)
