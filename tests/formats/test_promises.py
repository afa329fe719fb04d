"""What a release has promised keeps working. The files beside this one are only ever added to."""

import json
from pathlib import Path

import click
import pytest

import compliance
from compliance.cli.main import hvcheck
from compliance.evaluation.rulebook.loading import shipped_packs
from compliance.records.laboratory import Sections
from compliance.records.requirements import Requirements
from compliance.records.schema import keys_of, model_in

HERE = Path(__file__).parent


def command_names(group, path="hvcheck"):
    context = click.Context(group)
    for name in group.list_commands(context):
        command = group.get_command(context, name)
        if isinstance(command, click.Group):
            yield from command_names(command, f"{path} {name}")
            continue
        options = (o for each in command.params for o in each.opts if o.startswith("-"))
        yield f"{path} {name}", set(options)


def key_names(model, path):
    yield path, set(keys_of(model))
    for key, name in keys_of(model).items():
        if inner := model_in(model.model_fields[name].annotation):
            yield from key_names(inner, f"{path}.{key}")


def public_names():
    return {
        "compliance": set(compliance.__all__),
        **dict(command_names(hvcheck)),
        **dict(key_names(Sections, "records")),
        **dict(key_names(Requirements, "requirements")),
        **{name: set(pack.rules) for name, pack in shipped_packs().items()},
    }


def test_no_public_name_is_lost():
    names = public_names()
    for line in (HERE / "public-names.txt").read_text(encoding="utf-8").splitlines():
        owner, _, promised = line.partition(": ")
        assert set(promised.split()) <= names[owner], owner


@pytest.mark.parametrize("name", ["lab.yaml", "lab.xlsx"])
def test_records_of_format_1_give_the_figures_of_annex_b(run, name):
    result = run("check", HERE / "1" / name, "--on", "2026-12-18", "--format", "json")
    systems = {system["id"]: system for system in json.loads(result.stdout)["systems"]}
    assert [system["verdict"] for system in systems.values()] == ["conforms"] * 7
    for system, scale_factor, uncertainty in (("AC-500", 1027.8, 1.09), ("LI-1200", 2115.75, 1.58)):
        (found,) = systems[system]["ranges"]
        assert found["scale_factor"] == pytest.approx(scale_factor, abs=0.05)
        assert found["uncertainty_percent"] == pytest.approx(uncertainty, abs=0.005)
