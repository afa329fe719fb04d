"""Times analytic budgets against GTC, and Monte Carlo against suncal, MetroloPy and NumPy.

Run `pip install suncal metrolopy`, then `python benchmarks/budgets.py`. Each figure is the least
processor time of nine runs. It exits with 1 if a target is missed.
"""

import sys
import time
import timeit
from functools import partial

import GTC
import metrolopy
import numpy as np
import suncal

from compliance.metrology.budget import Input, propagate
from compliance.metrology.distributions import Distribution
from compliance.metrology.equation_parser import parse_equation
from compliance.metrology.monte_carlo import DRAWS, simulate

# IEC 60060-2, B.2.
MODEL = "(F_div - d_div) * (F_rec - d_drift - d_short - d_software)"
INPUTS = [
    Input("F_div", 2015, 12.09, 50),
    Input("d_div", 0, 3.49, distribution=Distribution.RECTANGULAR),
    Input("F_rec", 1.05, 0.0042, 50),
    Input("d_drift", 0, 0.00121, distribution=Distribution.RECTANGULAR),
    Input("d_short", 0, 0.00182, distribution=Distribution.RECTANGULAR),
    Input("d_software", 0, 0.00182, distribution=Distribution.RECTANGULAR),
]


BOUNDED = [item._replace(distribution=Distribution.RECTANGULAR) for item in INPUTS]


def our_budget(items=INPUTS):
    parse_equation.cache_clear()  # As if every budget had a model of its own.
    inputs = [Input(*item) for item in items]
    return propagate(parse_equation(MODEL, tuple(item.name for item in inputs)), inputs)


def gtc_budget():
    terms = [GTC.ureal(item.value, item.standard_uncertainty, item.dof) for item in INPUTS]
    result = (terms[0] - terms[1]) * (terms[2] - terms[3] - terms[4] - terms[5])
    contributions = [GTC.reporting.u_component(result, term) for term in terms]
    return result.u * GTC.reporting.k_factor(result.df, 95.45), contributions


def numpy_draws(items):
    generator = np.random.default_rng(1)
    return [
        generator.standard_t(item.dof, DRAWS)
        if item.distribution is Distribution.NORMAL
        else generator.uniform(-1, 1, DRAWS)
        for item in items
    ]


def _half_width(item):
    return item.standard_uncertainty * 3**0.5


def suncal_draws():
    model = suncal.Model(f"F = {MODEL}")
    for item in INPUTS:
        variable = model.var(item.name).measure(item.value)
        if item.distribution is Distribution.NORMAL:
            variable.typeb(std=item.standard_uncertainty, degf=item.dof)
        else:
            variable.typeb(dist="uniform", a=_half_width(item))
    return lambda: model.monte_carlo(samples=DRAWS).expand("F", conf=0.9545)


def metrolopy_draws():
    terms = [
        metrolopy.gummy(item.value, item.standard_uncertainty, dof=item.dof)
        if item.distribution is Distribution.NORMAL
        else metrolopy.gummy(metrolopy.UniformDist(center=0, half_width=_half_width(item)))
        for item in INPUTS
    ]
    result = (terms[0] - terms[1]) * (terms[2] - terms[3] - terms[4] - terms[5])
    result.p = 0.9545

    def simulate():
        result.sim(n=DRAWS)
        return result.xsim, result.usim, result.cisim

    return simulate


def compare(work, ours, baseline, most, number=1):
    runs = [
        [timeit.timeit(f, number=number, timer=time.process_time) for f in (ours, baseline)]
        for _ in range(9)
    ]
    own, other = map(min, zip(*runs, strict=True))
    is_met = own <= most * other
    print(
        f"{work:56} {own * 1000:5.0f} ms {other * 1000:5.0f} ms {own / other:5.2f}"
        f"  at most {most:<3g} {'' if is_met else 'MISSED'}"
    )
    return is_met


if __name__ == "__main__":
    b2, bounded = (partial(simulate, our_budget(items)) for items in (INPUTS, BOUNDED))
    met = [
        compare("1000 analytic budgets, against GTC", our_budget, gtc_budget, 1, number=1000),
        compare("Monte Carlo of B.2, against suncal", b2, suncal_draws(), 1),
        compare("Monte Carlo of B.2, against MetroloPy", b2, metrolopy_draws(), 1),
        compare("Monte Carlo of B.2, against NumPy", b2, partial(numpy_draws, INPUTS), 1.3),
        compare("The same, all rectangular", bounded, partial(numpy_draws, BOUNDED), 1.3),
    ]
    sys.exit(0 if all(met) else 1)
