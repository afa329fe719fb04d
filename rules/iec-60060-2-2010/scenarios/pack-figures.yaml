# The figures of pack.yaml that no other scenario holds in place.
scenarios:
  - subject: REF-AC
    scenarios:
      - name: A certificate has 50 degrees of freedom, which is just enough for k = 2.
        uncertainty: 0.800 %
      # 0.3121² / (0.4⁴/50 + 0.39⁴/16) = 49.75, for which t is 2.0515.
      - name: With 49.75 degrees of freedom, k is Student's t.
        changes:
          - set: performance_tests/system=REF-AC/scale_factor/contributions
            to: [{name: Repeatability, standard_uncertainty: 0.39 %, dof: 16}]
        uncertainty: 1.146 %
      - name: A national regulation with no interval of its own leaves a reference at five years.
        on: 2029-09-17
        changes:
          - {set: systems/REF-AC, with: {test_interval: null, national_regulation: Decree 1}}
        rule: reference-interval
        status: fail
        due: 2029-09-16

  - subject: DC-400
    rule: check-calibrator-traceable
    changes:
      - {remove: components/CALIB-1/test_interval}
      - {remove: performance_checks/*+DC-400+2026-05-05}
      - {remove: performance_checks/*+DC-400+2026-11-10}
    scenarios:
      - name: With no interval of its own, a calibrator serves through the last day of a year.
        on: 2026-01-08
        changes: [{copy: performance_checks/DC-400+2025-05-12, with: {date: 2026-01-08}}]
        status: pass
      - name: It does not serve on the day after.
        on: 2026-01-09
        changes: [{copy: performance_checks/DC-400+2025-05-12, with: {date: 2026-01-09}}]
        status: advisory

  # Our tolerances. Those that are not here are in ordinary-practice, plausibility and settings.
  - subject: AC-500
    rule: ac-response-span
    scenarios:
      - name: 346.5 Hz is on our tolerance for 350 Hz.
        changes: [{set: performance_tests/AC-500/frequency_response/points/350 Hz/frequency, to: 346.5 Hz}]
        status: pass
      - name: 346.4 Hz is not.
        changes: [{set: performance_tests/AC-500/frequency_response/points/350 Hz/frequency, to: 346.4 Hz}]
        status: fail
  - subject: IMP-800
    range: si
    rule: impulse-dynamic-behaviour
    scenarios:
      - name: 210 µs is on our tolerance for 200 µs.
        changes: [{set: performance_tests/IMP-800+si/epoch_scale_factors/#1/time, to: 210 µs}]
        status: pass
        says: calibrated at 210 µs to 300 µs
      - name: 210.1 µs is not.
        changes: [{set: performance_tests/IMP-800+si/epoch_scale_factors/#1/time, to: 210.1 µs}]
        status: fail
  - subject: AC-500
    rule: uncertainty
    changes: [{set: initial_tests/DIV-AC+long_term_stability/change, to: 3 %}]
    scenarios:
      - name: Tests that are six months apart replace the manufacturer's drift.
        changes: [{copy: performance_tests/AC-500, with: {date: 2026-09-10}}]
        status: pass
      - name: A day less does not.
        changes: [{copy: performance_tests/AC-500, with: {date: 2026-09-09}}]
        status: fail
  - subject: LI-1200
    rule: uncertainty-time-parameters
    changes:
      - set: performance_tests/LI-1200/time_parameters/T1
        to: {parameter: T1, error: 0 µs, uncertainty: 7.2 %, k: 2, calibrated_at: [0.8 µs, 1.6 µs]}
    scenarios:
      # 2·√(3.6² + 0.27²) and 2·√(3.6² + 0.085²)
      - name: A contribution that makes 7.22 % of 7.20 % answers the 70 % rule.
        changes: [{set: performance_tests/LI-1200/time_parameters/T1/contributions, to: [{name: Use, standard_uncertainty: 0.27 %}]}]
        status: pass
      - name: One that makes 7.202 % of it does not.
        changes: [{set: performance_tests/LI-1200/time_parameters/T1/contributions, to: [{name: Use, standard_uncertainty: 0.085 %}]}]
        status: missing

  - name: An instrument's linearity, drift and temperature effect are optional, so a bare pass leaves no gap.
    subject: LI-1200
    changes:
      - {copy: initial_tests/DIV-LI+linearity, with: {subject: REC-LI}}
      - {remove: initial_tests/REC-LI+long_term_stability}
      - {copy: initial_tests/DIV-LI+dynamic_behaviour, with: {subject: REC-LI, test: long_term_stability}}
      - {copy: initial_tests/DIV-LI+dynamic_behaviour, with: {subject: REC-LI, test: ambient_temperature}}
    rule: uncertainty
    status: pass
