"""`hvcheck app`."""

import signal
from datetime import date
from pathlib import Path

import click

from compliance.cli.options import DAY
from compliance.cli.output import say
from compliance.cli.plan_options import policy_option
from compliance.cli.rule_options import rule_options
from compliance.engine.rulebook import Rulebook
from compliance.planning.policies import load_policy


def _announce(address: str) -> None:
    click.echo(f"hvcheck is running at {address}")
    say("To end it, choose Quit on the page, or press Ctrl+C here.")


@click.command("app")
@click.argument("folder", required=False, type=click.Path(path_type=Path))
@click.option(
    "--port",
    type=click.IntRange(0, 65535),
    metavar="N",
    help="0 for any free one.  [default: 8660, if it is free]",
)
@click.option("--no-browser", is_flag=True, help="Only print the address.")
@click.option("--read-only", is_flag=True, help="For an assessor: nothing can be added or changed.")
@click.option("--demo", is_flag=True, help="Open a scratch copy of an invented laboratory.")
@click.option("--on", type=DAY, help="The day to take for today.  [default: today]")
@policy_option
@rule_options
def command(
    folder: Path | None,
    port: int | None,
    no_browser: bool,
    read_only: bool,
    demo: bool,
    on: date | None,
    policy: str,
    rulebook: Rulebook,
) -> None:
    """Open hvcheck in your browser, on your own files.

    FOLDER is the laboratory's. Without it, or if it is empty, the first page offers to open a
    laboratory, start one or try the demo. Only this computer can reach the pages.
    """
    if demo and folder:
        raise click.UsageError("Give FOLDER or --demo, not both.")
    from compliance.app.server import serve

    load_policy(policy)
    before = signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        serve(
            folder,
            port=port,
            browser=not no_browser,
            read_only=read_only,
            demo=demo,
            today=on,
            rulebook=rulebook,
            policy=policy,
            announce=_announce,
        )
    finally:
        signal.signal(signal.SIGTERM, before)
