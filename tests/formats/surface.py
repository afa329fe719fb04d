"""Every name that a program or a stored file may rely on, by its owner.

`python -m tests.formats.surface` adds the new ones to public-names.txt, before a release.
"""

import inspect
import json
import textwrap
from pathlib import Path

import click
from click.testing import CliRunner

import compliance
from compliance.cli.file_kinds import KINDS, model_of
from compliance.cli.main import hvcheck
from compliance.planning.policies import shipped_policies
from compliance.records.shapes import shape_of
from compliance.standards.shipped import shipped_rulebook
from tests.places import EXAMPLES

PROMISED = Path(__file__).with_name("public-names.txt")
_ON = "--on 2026-12-18"
_STEP = "@traces-lab/traces/step-fast.csv @traces-lab/traces/step-slow.csv"
_EPOCH = "--t-min 0.84us --t-max 1.56us --t2-max 60us"
_ORDER = "--requirements @prequalification/requirements.yaml"
# Between them, the runs of a command fill its lists. @ stands for the folder of the examples.
_RUNS = [
    f"assess @prequalification/birch @prequalification/cedar @absent {_ORDER} {_ON}",
    "budget @cases/budget-b1.yaml --draws 10000",
    f"check @demo-lab {_ON} --since 2026-01-01",
    f"check @loss-and-comparison-lab {_ON}",
    "compare @cases/comparison-s46.yaml",
    f"explain @demo-lab AC-500 {_ON}",
    f"explain @demo-lab DC-400 {_ON}",
    f"history @demo-lab {_ON}",
    f"loss @loss-and-comparison-lab {_ON}",
    f"plan @demo-lab {_ON} --policy stability",
    f"plan @demo-lab {_ON} --year 2026 --review",
    f"todo @factory-bay {_ON}",
    "import @../tests/formats/1/register.csv @factory-bay --dry-run",
    "record @reference-lab @certificate-ref-ac.xml --dry-run --on 2027-12-18",
    "rules",
    "rules --coverage",
    "rules --tables",
    "selftest",
    f"trace @demo-lab {_ON}",
    f"trace @demo-lab {_ON} --affected-by REF-AC",
    f"waveform convolve {_STEP} {_EPOCH}",
    "waveform impulse @traces-lab/traces/check-pair.csv --reference-channel 2"
    " --reference-scale-factor 1",
    "waveform read @traces-lab/traces/step-fast.csv",
    f"waveform step {_STEP} {_EPOCH}",
]
# Their keys are data, not field names.
_MAPPINGS = {"drawn_from", "libraries", "missing", "sha256", "with"}


def _api():
    yield "compliance", set(compliance.__all__)
    for name in compliance.__all__:
        if inspect.isfunction(function := getattr(compliance, name)):
            yield f"compliance.{name}", set(inspect.signature(function).parameters)


def _options(group, path="hvcheck"):
    context = click.Context(group)
    for name in group.list_commands(context):
        command = group.get_command(context, name)
        if isinstance(command, click.Group):
            yield from _options(command, f"{path} {name}")
            continue
        options = (o for each in command.params for o in each.opts if o.startswith("-"))
        yield f"{path} {name}", set(options)
        for each in command.params:
            if isinstance(each.type, click.Choice):
                yield f"{path} {name} {each.opts[-1]}", set(each.type.choices)


def _keys(model, path):
    keys = shape_of(model)
    yield path, set(keys)
    for name, key in keys.items():
        if key.model:
            yield from _keys(key.model, f"{path}.{name}")
        elif key.scalar and key.scalar.choices:
            yield f"{path}.{name}", set(key.scalar.choices)


def _fields(value, path):
    if isinstance(value, list):
        for each in value:
            yield from _fields(each, path)
    elif isinstance(value, dict):
        yield path, set(value)
        for name in value.keys() - _MAPPINGS:
            yield from _fields(value[name], f"{path}.{name}")


def _json():
    for run in _RUNS:
        words = [str(EXAMPLES / w[1:]) if w[0] == "@" else w for w in run.split()]
        result = CliRunner().invoke(hvcheck, [*words, "--format", "json"], catch_exceptions=False)
        command = " ".join(words[: 1 + (words[0] == "waveform")])
        yield from _fields(json.loads(result.stdout), f"json {command}")


def _rules():
    yield "policies", set(shipped_policies())
    for standard, pack in shipped_rulebook().packs.items():
        yield pack.folder.name, set(pack.rules)
        yield "measures", set(standard.measures)
        for name, measure in standard.measures.items():
            if measure.parameters:
                yield from _keys(measure.parameters, f"measures.{name}")


def _gathered(pairs):
    names = {}
    for owner, own in pairs:
        names.setdefault(owner, set()).update(own)
    return names


def public_names():
    files = (pair for kind in KINDS for pair in _keys(model_of(kind), kind))
    return _gathered([*_api(), *_options(hvcheck), *_json(), *files, *_rules()])


def promised_names():
    lines = (line.partition(": ") for line in PROMISED.read_text(encoding="utf-8").splitlines())
    return _gathered((owner, names.split()) for owner, _, names in lines)


if __name__ == "__main__":
    promised = promised_names()
    with PROMISED.open("a", encoding="utf-8") as stream:
        for owner, names in sorted(public_names().items()):
            new = " ".join(sorted(names - promised.get(owner, set())))
            for line in textwrap.wrap(new, 100, break_on_hyphens=False):
                stream.write(f"{owner}: {line}\n")
