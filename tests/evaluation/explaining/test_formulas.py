from compliance.evaluation.explaining.formulas import FORMULAS
from compliance.evaluation.rulebook.registry import measures


def test_each_formula_belongs_to_a_measure():
    assert FORMULAS.keys() <= measures().keys()
