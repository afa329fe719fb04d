import click
import pytest

from compliance.cli.main import hvcheck
from tests.places import ON, REFERENCE_LAB


def options(command):
    context = click.Context(command)
    yield from command.params
    for name in command.list_commands(context) if isinstance(command, click.Group) else ():
        yield from options(command.get_command(context, name))


def test_an_option_is_of_one_kind_in_every_command_and_its_words_have_hyphens():
    for option in options(hvcheck):
        words = getattr(option.type, "choices", ())
        assert not any("_" in word for word in words), option.opts
        assert words or "--method" not in option.opts
        assert "--type" not in option.opts


@pytest.mark.parametrize(
    ("arguments", "word"),
    [
        (("rules", "--voltage-type"), "front-chopped"),
        (("check", REFERENCE_LAB, *ON, "--status"), "not-applicable"),
        (("check", REFERENCE_LAB, *ON, "--decision-rule"), "guard-band"),
    ],
)
def test_a_word_may_be_spelt_as_in_a_record(run, arguments, word):
    usual, other = run(*arguments, word), run(*arguments, word.replace("-", "_").upper())
    assert usual.exit_code in (0, 1)
    assert other.stdout == usual.stdout != ""
