# Changes that the scripts do not catch: they alter no verdict or stated figure, or another test holds them.
# `changes` are as the scripts print them; `patterns` are regular expressions for the same.
formulas:
  - reason: The lists are equally long by construction; `strict` guards against later mistakes.
    patterns:
      - '.*: strict=True -> strict=(False|None)'
      - '.*: zip\((.*), strict=True\) -> zip\(\1\)'

  - reason: Equality is decided by `same` in the same expression, or by the line before.
    changes:
      - 'limits.at_most: value <= limit -> value < limit'
      - 'limits.at_least: value >= limit -> value > limit'
      - 'limits.less_than: value < limit -> value <= limit'
      - 'limits.greater_than: value > limit -> value >= limit'
      - 'interpolation.interpolate: start < at < end -> start <= at < end'
      - 'interpolation.interpolate: start < at < end -> start < at <= end'

  - reason: It differs only if a computed number hits one value to its last bit.
    changes:
      - 'budget.propagate: abs(contribution) < _LARGEST -> abs(contribution) <= _LARGEST'
      - 'budget.most_worth_reducing: gain > 0 -> gain >= 0'
      - 'correlations.correlated_groups: _smallest_eigenvalue(matrix) < -_ROUNDING -> _smallest_eigenvalue(matrix) <= -_ROUNDING'
      - 'losses.contributions.class_index_uncertainty: term >= 1 -> term > 1'
      - 'losses.power.phase_correction: abs(displacement * math.tan(at)) >= 1 -> abs(displacement * math.tan(at)) > 1'
      - 'losses.temperature.sensitivity_is_a_bound: loss - i2r_loss <= 2 * ratio ** 2 * i2r_loss -> loss - i2r_loss < 2 * ratio ** 2 * i2r_loss'
      - 'monte_carlo._deviations: eigenvalues > 1e-10 -> eigenvalues >= 1e-10'
      - 'time_sensitivities._root: function(low) > 0 -> function(low) >= 0'
      - 'time_sensitivities._root: function(middle) > 0 -> function(middle) >= 0'
      - 'time_sensitivities.slopes: excess(low) > 0 > excess(high) -> excess(low) >= 0 > excess(high)'
      - 'time_sensitivities.slopes: excess(low) > 0 > excess(high) -> excess(low) > 0 >= excess(high)'

  - reason: A margin against rounding or overflow, orders of magnitude from any measurement.
    changes:
      - 'budget._LARGEST: 1e+150 -> 1.1e+150'
      - 'correlations._ROUNDING: 1e-10 -> 1.1e-10'
      - 'correlations.correlation_of_means: -1.0 -> -2.0'
      - 'correlations.correlation_of_means: min(statistics.correlation(first, second), 1.0) -> min(statistics.correlation(first, second), 2.0)'
      - 'limits._SAME: 1e-10 -> 1.1e-10'
      - 'monte_carlo.simulate: 16 * math.ulp(budget.value) -> 17 * math.ulp(budget.value)'
      - 'statement._WIDE: 700 -> 701'
      - 'time_sensitivities._STEEPEST, _BLUNTEST: 1e-06 -> 1.1e-06'
      - 'time_sensitivities._root: range(48) -> range(49)'

  - reason: At infinite degrees of freedom t is 1.96, which the next step raises to 2 anyway.
    changes: ['annex_h.student_factor: math.isinf(dof) -> math.isinf(dof) and False']
  - reason: Any member may hold the term of its group.
    changes: ['budget.propagate: members[0] -> members[1]']
  - reason: Exclusion stops at two results, so only a call with none excluded can have too few.
    changes: ['comparison._consensus: len(results) - len(excluded) -> len(results) + len(excluded)']
  - reason: The sign enters only through squares and through products of two such terms.
    changes:
      - 'curvature._slopes: item.value + step * (index == at) -> item.value - step * (index == at)'
      - 'time_sensitivities._ratios: -slope.t50 -> +slope.t50'
  - reason: Only the exponent of that number is used.
    changes: ['statement.round_uncertainty: Decimal(1) -> Decimal(2)']
  - reason: Rounding down by exactly 5 % needs a multiple of 20/19, which no rounded-down decimal is.
    changes:
      - 'statement.round_uncertainty: exact - rounded > _MOST_ROUNDED_OFF * exact -> exact - rounded >= _MOST_ROUNDED_OFF * exact'

  - reason: It moves the length or depth at which an absurd model is refused.
    patterns:
      - 'equation_parser\.(LONGEST|DEEPEST): .*'
      - 'equation_parser\..*: depth \+ 1 -> depth \+ 2'
    changes:
      - 'equation_parser._Parser.factor: depth > DEEPEST -> depth >= DEEPEST'
      - 'equation_parser.parse_equation: len(text) > LONGEST -> len(text) >= LONGEST'
      - 'equation_parser._Parser.expression: self.sum(0) -> self.sum(1)'
  - reason: It differs only for a number with two decimal marks, which is refused either way.
    changes:
      - 'quantities.plain_digits: digits.rfind -> digits.find'
      - 'quantities.plain_digits: digits.rpartition -> digits.partition'
  - reason: Two different marks are never at the same place.
    changes:
      - "quantities.plain_digits: digits.rfind(',') > digits.rfind('.') -> digits.rfind(',') >= digits.rfind('.')"
  - reason: It runs on import, before mutmut switches a change on. In the source it would be a TypeError.
    changes:
      - 'quantities._prefixed: p + symbol -> p - symbol'
      - "quantities._prefixed: f'1e{_PREFIXES[p]}' -> None"

  - reason: Other draws, or more of them, give the same result within the scatter that is stated.
    patterns: ['monte_carlo\.(DRAWS|FEWEST_DRAWS|SEED|_BATCH|_MOST_NUMBERS): .*']
  - reason: It changes only how many draws are kept for sorting, which is more than the tails need.
    changes:
      - 'monte_carlo.simulate: int(1.5 * tail * len(deviations)) + 100 -> int(1.5 * tail * len(deviations)) + 101'
      - 'monte_carlo.simulate: 1.5 * tail -> 1.5 / tail'
      - 'monte_carlo.simulate: 1.5 * tail -> 2.5 * tail'
      - 'monte_carlo.simulate: len(deviations) - 1 -> len(deviations) + 1'
      - 'monte_carlo.simulate: len(deviations) - 1 -> len(deviations) - 2'
      - 'monte_carlo.simulate: -1 - rank -> -1 + rank'
      - 'monte_carlo.simulate: -1 -> +1'
      - 'monte_carlo.simulate: -1 -> -2'
      - 'monte_carlo.simulate: bounds[0] -> bounds[1]'
  - reason: It changes only where an intermediate result is stored, or whether NumPy warns.
    changes:
      - "monte_carlo._deviations: all='ignore' -> all=None"
      - 'monte_carlo._deviations: out=row -> out=None'
      - 'monte_carlo._deviations: rows[-1] -> None'
      - 'monte_carlo._deviations: getattr(np, operation.ufunc)(*operands, out=row) -> getattr(np, operation.ufunc)(*operands)'
      - 'monte_carlo._deviations: np.subtract(slots[equation.result], budget.value, out=rows[-1]) -> np.subtract(slots[equation.result], budget.value)'
  - reason: The row is then multiplied by zero.
    changes: ['monte_carlo._draw: row.fill(0) -> row.fill(1)']
  - reason: Adding no days changes no date.
    changes: ['intervals.Interval.after: self.days -> self.days or True']

packs:
  - reason: The value is a size or an uncertainty, and is never negative.
    patterns:
      - '(reference-)?(higher-)?(time-)?uncertainty(-front-chopped|-time-parameters)?: at_most -> within'
      - 'uncertainty-ripple(-scale-factor)?: at_most -> within'
      - 'reference-(settling|partial-response)-time-.*: at_most -> within'
      - 'loss-(uncertainty|guarantee|guarantee-total|capability): at_most -> within'
    changes:
      - 'ac-band-flatness: at_most -> within'
      - 'check-calibrator-uncertainty: at_most -> within'
      - 'chopped-epoch-on-front: at_most -> within'
      - 'dc-time-constant: at_most -> within'
      - 'ripple-response: at_most -> within'
      - 'temperature-correction-recommended: at_most -> within'
      - 'time-sensitivities-valid: at_most -> within'

  - reason: No rule uses it. A test of the prequalification holds it at its limit.
    patterns: ['.*narrowest_climate.*']

  - reason: The rule never fails and never finds evidence missing, so its force is only a word.
    patterns: ['site-.*: shall -> should']
    changes: ['loss-system-reach: should -> shall']

  - reason: A rule that discounts a check gives an advisory under either force.
    patterns:
      - 'check-(scale-factor|comparison-fit|comparison-fit-direct|interference-made): shall -> should'
      - 'check-(calibrator|dynamic)-.*: shall -> should'

  - reason: Only a failure voids a scale factor, and the rule gives none.
    changes:
      - 'check-cumulative-change: effect -> voids'
      - 'check-pair-scale-factors: effect -> voids'
      - 'check-traces-read: effect -> voids'

measures:
  - reason: The pack has one such rule for a range, with one limit or one finding.
    patterns:
      - 'incident_index\.IncidentIndex\._changed_values: all\(.*'
      - 'measures\.frequency_response\._is_waived: all\(.*'
      - 'measures\.initial_tests\.is_excused_by_age: all\(.*'
    changes:
      - 'dynamics.required_span: min(lowest) -> max(lowest)'
      - 'dynamics.required_span: max(highest) -> min(highest)'

  - reason: That limit holds on both sides of zero.
    patterns: ['incident_index\.IncidentIndex\._changed_values: limit\.admits\(setting\.spread\) and .*']
  - reason: A comparison is of one range.
    patterns: ['agreement\.movement_elsewhere: any\(.*ranges_meant.*']
  - reason: It changes only the wording.
    patterns:
      - 'measures\.impulses\._step_figure: step\.smoothing and .*'
      - 'measures\.traces\._read: (len\(faults\) - |more > 0).*'

  - reason: Only the sign is used, and a movement beyond its limit is not zero.
    changes: ['measures.checks.check_movement: each.size * movement.size -> each.size / movement.size']

  - reason: It changes only the line that a finding cites.
    changes:
      - 'measures.chains.chain_sound: faulty.gap or link.source -> faulty.gap and link.source'
      - 'measures.checks._discounted: source or case.source -> source and case.source'
  - reason: It only adds the remark on our tolerance to a finding that does not need it.
    patterns: ['dynamics\.our_tolerance: covers\(span, nominal\) or .*']
  - reason: It chooses between two wordings of why a check does not count.
    patterns: ['measures\.checks\.dynamic_behaviour_checked: any\(\(check\.fingerprint and .*']
  - reason: It adds a pass beside the same rule's `missing`, which decides.
    patterns: ['measures\.record\.components_identified: all\(\(component\.serial .*']
