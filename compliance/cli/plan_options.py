"""The option that chooses the policy of a plan."""

import click

from compliance.planning.policies import DEFAULT_POLICY

policy_option = click.option(
    "--policy",
    default=DEFAULT_POLICY,
    metavar="NAME|FILE",
    help="The plan's policy: own (the default), annual, longest, stability, or a file.",
)
