"""Makes a rule from its entry in a file, and changes a rule as a later entry says."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

from compliance.engine.findings import Work
from compliance.engine.limits import Bound, Limit
from compliance.engine.measures import Measure
from compliance.engine.pack_files import Manifest, RuleEntry
from compliance.engine.rules import Applicability, Rule
from compliance.engine.standard import Standard
from compliance.metrology.intervals import parse_interval
from compliance.metrology.quantities import Dimension
from compliance.records.fields import Reading
from compliance.records.problems import suggestion, unusable
from compliance.records.schema import Model, keys_of
from compliance.records.syntax.notation import Notation
from compliance.records.syntax.tree import Mapping
from compliance.records.validating import validate


@contextmanager
def _errors_of(entry: RuleEntry) -> Iterator[None]:
    try:
        yield
    except ValueError as error:
        cause = f"{entry.id}: {error}"
        raise unusable(entry.source, cause if cause.endswith("?") else f"{cause}.") from None


def _read_limit(bound: Bound, text: str, measure: Measure) -> Limit:
    """`text` as a limit of what `measure` measures. Raises ValueError."""
    if measure.limit_in is None:
        raise ValueError(f"the measure {measure.name} takes no limit")
    if isinstance(measure.limit_in, Dimension):
        return Limit(bound, Notation().quantity(text, measure.limit_in).value, measure.limit_in)
    if bound is not Bound.AT_MOST:
        raise ValueError("an interval is limited with `at_most`")
    interval = parse_interval(text)
    return Limit(bound, interval.years, interval=interval)


def _limit(entry: RuleEntry, measure: Measure, earlier: Limit | None = None) -> Limit | None:
    given = [(bound, text) for bound in Bound if (text := getattr(entry, bound))]
    if len(given) > 1 or (measure.limit_in and not (given or earlier)):
        raise ValueError(f"give one limit, as one of {', '.join(Bound)}")
    limit = _read_limit(*given[0], measure) if given else earlier
    if limit and earlier:
        limit = limit._replace(exceptions=earlier.exceptions)
    if not entry.limit_for:
        return limit
    if limit is None or measure.limit_for is None:
        raise ValueError(f"the measure {measure.name} has one limit for all that it judges")
    exceptions = dict(limit.exceptions)
    for name, text in entry.limit_for.items():
        parameter = measure.limit_for.scalar().read(name, Reading())
        exceptions[parameter] = _read_limit(limit.bound, text, measure).value
    return limit._replace(exceptions=tuple(exceptions.items()))


def _parameters(entry: RuleEntry, measure: Measure) -> dict[str, object]:
    tree = entry.parameters or Mapping(entry.source)
    if not isinstance(tree, Mapping) or (tree and measure.parameters is None):
        raise ValueError(f"`with` does not fit the measure {measure.name}")
    if measure.parameters is None:
        return {}
    values = validate(measure.parameters, tree, Reading())
    return {name: getattr(values, name) for name in keys_of(measure.parameters).values()}


def applicability(written: Model | None) -> Applicability:
    names = keys_of(type(written)).values() if written else ()
    return Applicability(tuple(word for name in names for word in getattr(written, name)))


def _require_sound(rule: Rule, standard: Standard) -> Rule:
    if rule.effect and rule.measure.scope not in standard.scopes_with_effect:
        raise ValueError("only a rule on performance checks has an `effect`")
    traits = list(standard.traits.values())[-1:]
    words = [word for trait in traits for word in rule.applies_to.of(trait)]
    if not rule.clauses and not (words and set(words) <= rule.clauses_for.keys()):
        raise ValueError("a rule cites its `clauses`")
    return rule


def new_rule(
    entry: RuleEntry,
    standard: Standard,
    manifest: Manifest,
    table: Model | None = None,
    work: Work | None = None,
) -> Rule:
    """The rule that `entry` writes down. A table hands down its `applies_to`, a column its work."""
    with _errors_of(entry):
        if not (entry.measure and entry.requirement):
            raise ValueError("a new rule needs `requirement` and `measure`")
        if (measure := standard.measures.get(entry.measure)) is None:
            hint = suggestion(entry.measure, standard.measures).rstrip(".")
            raise ValueError(f"there is no measure '{entry.measure}'.{hint}".rstrip("."))
        applies_to = applicability(entry.applies_to).within(applicability(table))
        work = entry.work or work
        rule = Rule(
            id=entry.id,
            standard=manifest.standard,
            clauses=entry.clauses,
            clauses_for=entry.clauses_for,
            requirement=entry.requirement,
            measure=measure,
            remedy=entry.remedy or (manifest.remedies.get(work, "") if work else ""),
            source=entry.source,
            force=entry.force,
            limit=_limit(entry, measure),
            parameters=_parameters(entry, measure),
            applies_to=applies_to.within(Applicability(tuple(entry.clauses_for))),
            effect=entry.effect,
            work=work,
        )
        return _require_sound(rule, standard)


def changed_rule(rule: Rule, entry: RuleEntry, standard: Standard) -> Rule:
    """`rule` with the keys that `entry` gives."""
    with _errors_of(entry):
        if entry.measure not in ("", rule.measure.name):
            raise ValueError("the `measure` of a rule cannot change. Add a rule with a new id")
        plain = {"clauses", "clauses_for", "requirement", "force", "effect", "work", "remedy"}
        rule = replace(
            rule,
            **{key: getattr(entry, key) for key in plain & entry.model_fields_set},
            limit=_limit(entry, rule.measure, rule.limit),
            parameters=_parameters(entry, rule.measure) if entry.parameters else rule.parameters,
            applies_to=applicability(entry.applies_to).within(rule.applies_to),
            source=entry.source,
        )
        return _require_sound(rule, standard)
