# What U_M counts (5.10.3). Each figure is worked from the formulas of 5.2 to 5.10.
scenarios:
  # In %², AC-500 has u² = 0.2976: reference 0.16, scatter 0.0007, non-linearity 0.0638, the
  # reference's temperature 0.0032, response 0.0133, self-heating 0.0133, drift 0.03, temperature 0.0133.
  - subject: AC-500
    rule: uncertainty
    scenarios:
      - name: A performance test's figure replaces the type test's (0.2133 for 0.0133).
        changes:
          - {add: performance_tests/AC-500/influences, with: {influence: ambient_temperature, change: 0.8 %}}
        uncertainty: 1.411 %
      - name: A comparison over the full range replaces the linearity test.
        changes:
          - {set: initial_tests/DIV-AC+linearity/change, to: 5 %}
        uncertainty: 1.091 %
      - name: An instrument's influence is optional, and adds (0.12).
        changes:
          - add: initial_tests
            with:
              subject: DVM-AC
              test: ambient_temperature
              stage: type
              date: 2025-10-20
              change: 0.6 %
              document: T-1
        uncertainty: 1.29 %
      - name: A proximity effect adds (0.12).
        changes:
          - {add: performance_tests/AC-500/influences, with: {influence: proximity, change: 0.6 %}}
        uncertainty: 1.29 %
      - name: So does the software (0.12).
        changes:
          - set: initial_tests/DVM-AC+software
            with: {not_applicable: null, date: 2025-10-20, change: 0.6 %, document: T-1}
        uncertainty: 1.29 %
      - name: Drift is taken over the laboratory's interval (0.27 for 0.03).
        changes:
          - {set: systems/AC-500/test_interval, to: 3 years}
        uncertainty: 1.47 %
      - name: It is taken over the time since the test once that is longer.
        on: 2029-03-10
        uncertainty: 1.47 %
      - changes:
          - copy: performance_tests/AC-500
            with: {date: 2025-03-10, scale_factor: {method: certificate, value: 1017.65}}
        scenarios:
          - name: Two tests that differ by 1 % in a year replace the manufacturer's drift (0.3336 for 0.03).
            uncertainty: 1.55 %
          - name: A major repair between them cuts the history.
            changes:
              - {add: events, with: {system: AC-500, date: 2026-03-01, kind: major_repair}}
            uncertainty: 1.091 %
      - name: The reference counts with its U_M divided by k (0.09 for 0.16).
        changes:
          - {set: performance_tests/system=REF-AC/scale_factor/uncertainty, to: 0.6 %}
        uncertainty: 0.954 %
      - name: It counts as it was on the day of use.
        changes:
          - {copy: performance_tests/system=REF-AC, with: {date: 2026-06-01}}
          - {set: performance_tests/system=REF-AC+2026-06-01/scale_factor/uncertainty, to: 0.4 %}
        uncertainty: 1.091 %
        expect:
          - {subject: REF-AC, uncertainty: 0.400 %}
      - changes:
          - {set: initial_tests/DIV-AC+ambient_temperature, with: {change: null, result: pass}}
        scenarios:
          - name: A budget with no figure for the temperature never passes.
            status: missing
            says: ambient temperature
            verdict: incomplete
          - name: It may still fail.
            changes:
              - {set: initial_tests/DIV-AC+short_term_stability/change, to: 3 %}
            status: fail
      - name: A budget with no figure for the drift never passes.
        changes:
          - {set: initial_tests/DIV-AC+long_term_stability, with: {change: null, result: pass}}
        status: missing
        says: long-term stability
      - name: Nor does one with none for self-heating.
        changes:
          - {set: initial_tests/DIV-AC+short_term_stability, with: {change: null, result: pass}}
        status: missing
        says: short-term stability
      - name: Nor does one with none for the dynamic behaviour.
        changes:
          - {remove: performance_tests/AC-500/frequency_response}
        status: missing
        says: dynamic behaviour
      - name: Nor does one with no scatter.
        changes:
          - {remove: performance_tests/AC-500/scale_factor/levels/90 kV/std_dev}
        status: missing
        says: scatter

  - subject: LI-1200
    rule: uncertainty
    scenarios:
      - name: What a certificate includes is not counted again.
        changes:
          - {set: initial_tests/DIV-LI+short_term_stability/change, to: 1 %}
        uncertainty: 1.58 %
      # 2·√(0.789² + 2²/3)
      - name: What it does not include is counted.
        changes:
          - {set: initial_tests/DIV-LI+short_term_stability/change, to: 2 %}
          - set: performance_tests/LI-1200/scale_factor/components/DIV-LI/includes
            to: [linearity, dynamic_behaviour]
        uncertainty: 2.80 %
      - name: A certificate with no k leaves the budget open.
        changes:
          - {remove: performance_tests/LI-1200/scale_factor/components/REC-LI/k}
        status: missing

  - subject: IMP-800
    changes:
      - {set: initial_tests/DIV-IMP+short_term_stability, with: {change: null, result: pass}}
    scenarios:
      - name: Self-heating is required only where the table has that row.
        range: si
        rule: uncertainty
        status: missing
        expect:
          - {range: li, rule: uncertainty, status: pass}
          - {range: fc, rule: uncertainty-front-chopped, status: pass}

  - subject: IMP-800
    rule: [uncertainty, uncertainty-front-chopped]
    scenarios:
      - name: Each impulse range needs a figure for its dynamic behaviour.
        changes:
          - {remove: performance_tests/*+IMP-800/epoch_scale_factors}
        status: missing
        expect:
          - {range: li, rule: uncertainty, status: missing}
          - {range: si, rule: uncertainty, status: missing}
      - name: Each needs the drift of the transmission system too.
        changes:
          - {set: initial_tests/LINK-IMP+long_term_stability, with: {change: null, result: pass}}
        status: missing
        says: LINK-IMP
        expect:
          - {range: li, rule: uncertainty, status: missing}
          - {range: si, rule: uncertainty, status: missing}
      - name: Each needs the temperature effect.
        changes:
          - {set: initial_tests/DIV-IMP+ambient_temperature, with: {change: null, result: pass}}
        status: missing
        expect:
          - {range: li, rule: uncertainty, status: missing}
          - {range: si, rule: uncertainty, status: missing}

  - subject: DC-400
    rule: [uncertainty, uncertainty-ripple]
    scenarios:
      - name: Direct voltage and ripple need the temperature effect.
        changes:
          - {set: initial_tests/DIV-DC+ambient_temperature, with: {change: null, result: pass}}
        status: missing
      - name: With a history they need no drift from the manufacturer.
        changes:
          - {set: initial_tests/DIV-DC+long_term_stability, with: {change: null, result: pass}}
        status: pass
      - name: Without one they do.
        on: 2023-01-01
        changes:
          - {set: initial_tests/DIV-DC+long_term_stability, with: {change: null, result: pass}}
        status: missing
      - name: Direct voltage needs self-heating, and ripple does not.
        rule: uncertainty
        changes:
          - {set: initial_tests/DIV-DC+short_term_stability, with: {change: null, result: pass}}
        status: missing
        expect:
          - {rule: uncertainty-ripple, status: pass}

  - subject: REF-AC
    rule: reference-uncertainty
    scenarios:
      - name: A reference's certificate of U_cal alone leaves its budget open.
        changes:
          - {remove: performance_tests/system=REF-AC/scale_factor/uncertainty_of}
        status: missing
        verdict: incomplete
      - name: One that includes the required influences closes it.
        changes:
          - set: performance_tests/system=REF-AC/scale_factor
            with:
              uncertainty_of: calibration
              includes: [dynamic_behaviour, short_term_stability, long_term_stability, ambient_temperature]
        status: pass
        uncertainty: 0.800 %

  # The same scale factor was found a year before, so the history shows no drift.
  - subject: AC-500
    rule: uncertainty
    changes:
      - {set: initial_tests/DIV-AC+long_term_stability/change, to: 3 %}
      - {copy: performance_tests/AC-500, with: {date: 2025-03-10}}
    scenarios:
      - name: Two traceable tests replace the manufacturer's drift.
        status: pass
      - name: An earlier test that is not traceable does not lower it.
        changes: [{remove: performance_tests/AC-500+2025-03-10/reference}]
        status: fail
      - name: Nor does it supply a figure that is lacking.
        changes:
          - {remove: performance_tests/AC-500+2025-03-10/reference}
          - {set: initial_tests/DIV-AC+long_term_stability, with: {change: null, result: pass}}
        status: missing

  - subject: LI-1200
    rule: uncertainty
    scenarios:
      - name: A second test on the same certificates says nothing of the drift.
        changes:
          - {set: initial_tests/DIV-LI+long_term_stability/change, to: 2.5 %}
          - {copy: performance_tests/LI-1200, with: {date: 2026-12-16}}
        status: fail
      - name: Nor does it take the recorder's drift out of the budget.
        changes:
          - {set: initial_tests/DIV-LI+long_term_stability/change, to: 0 %}
          - {set: initial_tests/REC-LI+long_term_stability/change, to: 2.5 %}
          - {copy: performance_tests/LI-1200, with: {date: 2026-12-16}}
        status: fail
