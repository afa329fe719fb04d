"""Takes an example's inputs through the code that the commands use.

A recipe gets its inputs as text, and gives each figure by name, in the unit of the print.
"""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from compliance.assessment.assessment import assess
from compliance.budgets.results import Options, evaluate_budgets
from compliance.metrology import annex_h, time_sensitivities
from compliance.metrology.combination import coverage_factor
from compliance.metrology.scale_factors import largest_deviation, mean
from compliance.metrology.simultaneous import scale_factors
from compliance.metrology.type_a import uncertainty_of_mean
from compliance.records.budgets import BudgetFile
from compliance.records.files import read_document
from compliance.records.loading import load_laboratory
from compliance.records.shipped import shipped
from compliance.records.syntax.notation import Notation
from compliance.standards.comparisons.analysis import Analysis, analyse
from compliance.standards.en60076_19.measurement import evaluate_measurement
from compliance.standards.en60076_19.published_limits import published_limits
from compliance.standards.en60076_19.standard import EN_60076_19
from compliance.standards.shipped import shipped_rulebook
from compliance.validation import signals

Computed = Mapping[str, float | str]
_PPM = 1e6
_MINUTE = math.radians(1 / 60)


@contextmanager
def _case(file: str, replacing: Mapping[str, str] | None) -> Iterator[Path]:
    """A shipped example, or a copy in which each key of `replacing` is replaced by its value."""
    path = shipped("examples") / file
    if not replacing:
        yield path
        return
    text = path.read_text(encoding="utf-8")
    for old, new in replacing.items():
        if old not in text:
            raise ValueError(f"{file} does not hold '{old}'")
        text = text.replace(old, new)
    with TemporaryDirectory() as folder:
        (copy := Path(folder, path.name)).write_text(text, encoding="utf-8")
        yield copy


def coverage_factors(dof: Sequence[str]) -> Computed:
    return {f"k at {each} dof": coverage_factor(float(each.replace("∞", "inf"))) for each in dof}


def student_t(readings: Sequence[str], levels: Mapping[str, str]) -> Computed:
    """`levels` has the probability in per cent under each column's heading."""
    found = {}
    for n in readings:
        dof = float(n.replace("∞", "inf")) - 1
        found[f"factor of type A, n = {n}"] = annex_h.student_factor(dof)
        for heading, level in levels.items():
            found[f"t at {heading} %, n = {n}"] = coverage_factor(dof, float(level) / 100)
    return found


def simultaneous_readings(reference_kv: Sequence[str], reading_v: Sequence[str]) -> Computed:
    series = scale_factors([1000 * float(v) for v in reference_kv], [float(v) for v in reading_v])
    return {"mean": series.mean, "standard deviation": series.standard_deviation}


def voltage_levels(quotients: Sequence[str], largest_std_dev: str, n: str) -> Computed:
    values = [float(each) for each in quotients]
    return {
        "mean": mean(values),
        "largest deviation": largest_deviation(values) * mean(values),
        "u_A": uncertainty_of_mean(float(largest_std_dev), int(n)),
    }


def budget_file(file: str, budget: str, replacing: Mapping[str, str] | None = None) -> Computed:
    with _case(file, replacing) as path:
        results = evaluate_budgets(read_document(BudgetFile, path), Options())
    (result,) = (each for each in results if each.record.id == budget)
    return {
        **{f"contribution of {line.input.name}": line.contribution for line in result.budget.lines},
        "value": result.budget.value,
        "u": result.budget.standard_uncertainty,
        "degrees of freedom": result.budget.dof,
        "U": result.budget.expanded_uncertainty,
        "statement": result.statement,
        "relative statement": result.relative_statement or "",
    }


def measuring_system(file: str, system: str, on: str) -> Computed:
    assessment = assess(load_laboratory(shipped("examples") / file), Notation().day(on))
    (result,) = (each for each in assessment.systems if each.id == system)
    (range_,) = result.ranges
    found: dict[str, float | str] = {
        "verdict": result.verdict.words,
        "F": range_.scale_factor or math.nan,
        "U_M": range_.uncertainty_percent or math.nan,
    }
    for each in range_.time_parameters:
        found[f"U_M of {each.parameter}"] = each.uncertainty_us or math.nan
    return found


def load_loss(file: str, replacing: Mapping[str, str] | None = None) -> Computed:
    with _case(file, replacing) as path:
        (record,) = load_laboratory(path).records.loss_measurements
    result = evaluate_measurement(record, published_limits(shipped_rulebook()[EN_60076_19]))
    (phase,), measured = result.phases, result.measured
    found = {
        "φ": phase.degrees,
        "F_D": phase.phase_correction or math.nan,
        "P_2": measured.loss,
        "U(P_2)": measured.expanded_uncertainty / 1000,
        "relative U(P_2)": 100 * measured.relative_uncertainty,
        **{f"{row.quantity}, in u(P_2)": 100 * row.share for row in measured.contributions},
    }
    if reference := result.reference:
        found |= {
            "P_LL": reference.loss,
            "u(P_LL)": reference.standard_uncertainty,
            "relative U(P_LL)": 100 * reference.relative_uncertainty,
            **{f"{row.quantity}, in u(P_LL)": row.watts for row in reference.contributions},
        }
    return found


def loss_standards() -> Computed:
    """Each class as one line, in per cent and minutes."""
    standards = published_limits(shipped_rulebook()[EN_60076_19])
    found: dict[str, float | str] = {}
    kinds = {"CT": standards.current_transformers, "VT": standards.voltage_transformers}
    for kind, classes in kinds.items():
        for each in classes:
            name = f"{kind} class {each.name}"
            found[f"burden of {name}"] = " to ".join(f"{100 * end:g}" for end in each.burden)
            found[name] = ", ".join(
                f"{100 * at.ratio_error:g}/{at.phase_displacement / _MINUTE:g} "
                f"at {100 * at.level:g}"
                for at in each.limits
            )
    if tolerances := standards.tolerances:
        found |= {"each loss": 100 * tolerances.component, "their total": 100 * tolerances.total}
    return found


def sensitivities(shapes: Sequence[str], peak_v: str) -> Computed:
    found = {}
    for shape in shapes:
        t1, t2 = map(float, shape.split("/"))
        for instant, slope in time_sensitivities.slopes(t1, t2)._asdict().items():
            found[f"∂{instant}/∂v of {shape}"] = slope / float(peak_v)
        for case, ratios in {
            "case 1": time_sensitivities.to_non_linearity(t1, t2),
            "case 2": time_sensitivities.to_noise(t1, t2),
            "independent": time_sensitivities.to_noise(t1, t2, independent=True),
        }.items():
            found |= {f"{case}, T1 of {shape}": ratios.t1, f"{case}, T2 of {shape}": ratios.t2}
    return found


def _analysis(file: str) -> Analysis:
    (record,) = load_laboratory(shipped("examples") / file).records.comparisons
    return analyse(record)


def comparison(file: str) -> Computed:
    found: dict[str, float | str] = {}
    for point in _analysis(file).points:
        consensus = point.consensus
        figures: Computed = {
            "CRV": consensus.value,
            "U(CRV)": consensus.expanded_uncertainty,
            "Pr": 100 * consensus.probability,
            "excluded": ", ".join(consensus.excluded) or "none",
            **{f"|E_n| of {each.result.name}": abs(each.en) for each in consensus.equivalences},
        }
        found |= {f"{name} at {point.name}": value for name, value in figures.items()}
    return found


def certificates(file: str) -> Computed:
    found: dict[str, float] = {}
    for standard in _analysis(file).standards:
        before, after = standard.certificates
        figures = {
            "temperature correction": before.temperature * _PPM,
            "power correction": before.self_heating * _PPM,
            "voltage correction": before.voltage * _PPM,
            "F before": before.scale_factor,
            "F after": after.scale_factor,
            "F on the day": standard.scale_factor,
            "U on the day": standard.uncertainty * _PPM,
        }
        found |= {f"{name}, {standard.participant}": value for name, value in figures.items()}
    return found


_ALL: list[Callable[..., Computed]] = [
    coverage_factors,
    student_t,
    simultaneous_readings,
    voltage_levels,
    budget_file,
    measuring_system,
    load_loss,
    loss_standards,
    sensitivities,
    comparison,
    certificates,
    signals.first_order_step,
    signals.second_order_step,
    signals.lightning_impulse,
]
RECIPES = {recipe.__name__: recipe for recipe in _ALL}
