# The limits on U_M in clauses 6 to 9. A certificate that states U_M puts it exactly on a limit.
scenarios:
  - subject: AC-500
    rule: uncertainty
    changes:
      - set: performance_tests/AC-500/scale_factor
        to:
          method: certificate
          value: 1027.8
          k: 2
          uncertainty_of: measurement
          calibrated_range: [90 kV, 500 kV]
    scenarios:
      - name: For alternating voltage, a U_M of 3 % is on the limit and passes.
        changes:
          - {set: performance_tests/AC-500/scale_factor/uncertainty, to: 3 %}
        status: pass
        on_limit: true
      - name: For alternating voltage, a U_M of 3.001 % fails.
        changes:
          - {set: performance_tests/AC-500/scale_factor/uncertainty, to: 3.001 %}
        status: fail

  - subject: DC-400
    range: dc
    rule: uncertainty
    changes:
      - set: performance_tests/PT-2026-02/scale_factor
        to:
          method: certificate
          value: 2002
          k: 2
          uncertainty_of: measurement
          calibrated_range: [40 kV, 400 kV]
    scenarios:
      - name: For direct voltage, a U_M of 3 % is on the limit and passes.
        changes:
          - {set: performance_tests/PT-2026-02/scale_factor/uncertainty, to: 3 %}
        status: pass
        on_limit: true
      - name: For direct voltage, a U_M of 3.001 % fails.
        changes:
          - {set: performance_tests/PT-2026-02/scale_factor/uncertainty, to: 3.001 %}
        status: fail

  - subject: IMP-800
    changes:
      - set: performance_tests/*+IMP-800/scale_factor
        to:
          method: certificate
          value: 801
          uncertainty: 3 %
          k: 2
          uncertainty_of: measurement
          calibrated_range: [160 kV, 800 kV]
    scenarios:
      - range: li
        rule: uncertainty
        scenarios:
          - name: For lightning impulses, a U_M of 3 % is on the limit and passes.
            changes:
              - {set: performance_tests/IMP-800+li/scale_factor/uncertainty, to: 3 %}
            status: pass
            on_limit: true
          - name: For lightning impulses, a U_M of 3.001 % fails.
            changes:
              - {set: performance_tests/IMP-800+li/scale_factor/uncertainty, to: 3.001 %}
            status: fail
      - range: si
        rule: uncertainty
        scenarios:
          - name: For switching impulses, a U_M of 3 % is on the limit and passes.
            changes:
              - {set: performance_tests/IMP-800+si/scale_factor/uncertainty, to: 3 %}
            status: pass
            on_limit: true
          - name: For switching impulses, a U_M of 3.001 % fails.
            changes:
              - {set: performance_tests/IMP-800+si/scale_factor/uncertainty, to: 3.001 %}
            status: fail
      - range: fc
        rule: uncertainty-front-chopped
        scenarios:
          - name: For front-chopped impulses, a U_M of 5 % is on the limit and passes.
            changes:
              - {set: performance_tests/IMP-800+fc/scale_factor/uncertainty, to: 5 %}
            status: pass
            on_limit: true
          - name: For front-chopped impulses, a U_M of 5.001 % fails.
            changes:
              - {set: performance_tests/IMP-800+fc/scale_factor/uncertainty, to: 5.001 %}
            status: fail
          - name: The limit of 3 % does not bind them.
            rule: uncertainty
            silent: true

  - subject: DC-400
    range: ripple
    scenarios:
      - rule: uncertainty-ripple-scale-factor
        scenarios:
          - name: At the ripple frequency, a calibration within 3 % is on the limit and passes.
            changes:
              - {set: performance_tests/K-26-120/scale_factor/uncertainty, to: 3 %}
            status: pass
            on_limit: true
          - name: At the ripple frequency, a calibration within 3.001 % fails.
            changes:
              - {set: performance_tests/K-26-120/scale_factor/uncertainty, to: 3.001 %}
            status: fail
      - rule: uncertainty-ripple
        changes:
          - {set: performance_tests/K-26-120/scale_factor/uncertainty_of, to: measurement}
        scenarios:
          - name: For ripple, a U_M of 10 % is on the limit and passes.
            changes:
              - {set: performance_tests/K-26-120/scale_factor/uncertainty, to: 10 %}
            status: pass
            on_limit: true
          - name: For ripple, a U_M of 10.01 % fails.
            changes:
              - {set: performance_tests/K-26-120/scale_factor/uncertainty, to: 10.01 %}
            status: fail
          # 1 % of 240 kV is 2.4 kV, which is 20 % of a ripple of 12 kV.
          - name: On a direct voltage of 240 kV, a U_M of 20 % passes.
            changes:
              - {set: systems/DC-400/ranges/ripple/direct_voltage, to: 240 kV}
              - {set: performance_tests/K-26-120/scale_factor/uncertainty, to: 20 %}
            status: pass
          - name: On a direct voltage of 240 kV, a U_M of 20.01 % fails.
            changes:
              - {set: systems/DC-400/ranges/ripple/direct_voltage, to: 240 kV}
              - {set: performance_tests/K-26-120/scale_factor/uncertainty, to: 20.01 %}
            status: fail

  - subject: IMP-800
    range: si
    rule: uncertainty-time-parameters
    changes:
      - set: performance_tests/IMP-800+si/time_parameters/Tp
        to: {parameter: Tp, error: 0 µs, k: 2, calibrated_at: [200 µs, 300 µs]}
    scenarios:
      - name: For the time to peak, a U_M of 10 % is on the limit and passes.
        changes:
          - set: performance_tests/IMP-800+si/time_parameters/Tp
            with: {uncertainty: 10 %, uncertainty_of: measurement}
        status: pass
        on_limit: true
      - name: For the time to peak, a U_M of 10.01 % fails.
        changes:
          - set: performance_tests/IMP-800+si/time_parameters/Tp
            with: {uncertainty: 10.01 %, uncertainty_of: measurement}
        status: fail
      - name: Without the influences of use, a U_cal of 6.99 % passes.
        changes:
          - {set: performance_tests/IMP-800+si/time_parameters/Tp/uncertainty, to: 6.99 %}
        status: pass
      - name: Without the influences of use, a U_cal of 7 % is not enough.
        changes:
          - {set: performance_tests/IMP-800+si/time_parameters/Tp/uncertainty, to: 7 %}
        status: missing
      - name: With them, a U_cal of 8 % and a further 6 % make 10 %.
        changes:
          - set: performance_tests/IMP-800+si/time_parameters/Tp
            with: {uncertainty: 8 %, contributions: [{name: Drift, uncertainty: 6 %, k: 2}]}
        status: pass
        on_limit: true
        value: 10.00 %
      - name: An uncertainty in µs is relative to the shortest time of the epoch.
        changes:
          - {set: performance_tests/IMP-800+si/time_parameters/Tp/uncertainty, to: 10 µs}
        status: pass
        value: 5.00 %
      - name: An uncorrected error adds to it linearly.
        changes:
          - {set: performance_tests/IMP-800+si/time_parameters/Tp, with: {uncertainty: 10 µs, error: -10.1 µs}}
        status: fail
        value: 10.05 %
      - name: A corrected one does not.
        changes:
          - set: performance_tests/IMP-800+si/time_parameters/Tp
            with: {uncertainty: 10 µs, error: -10.1 µs, corrected: true}
        status: pass
        value: 5.00 %

  - subject: IMP-800
    range: fc
    rule: uncertainty-time-parameters
    scenarios:
      - name: A time to chopping of more than 10 % fails.
        changes:
          - set: performance_tests/IMP-800+fc/time_parameters/Tc
            to: {parameter: Tc, error: 0 µs, uncertainty: 10.01 %, k: 2, calibrated_at: [0.5 µs, 0.9 µs]}
        status: fail

  - subject: LI-1200
    rule: uncertainty-time-parameters
    scenarios:
      - name: The front time of B.3 has ±0.051 µs, which is 6.4 % of 0.8 µs.
        status: pass
        says: [T1, ±0.051]
        value: 6.4 %
      - name: Uncorrected, its error of -0.03 µs and the reference's of +0.01 µs add 0.02 µs.
        changes:
          - {set: performance_tests/LI-1200/time_parameters/T1/corrected, to: false}
        status: pass
        value: 8.9 %
      - name: A reference's error of -0.01 µs makes that 0.04 µs, and fails.
        changes:
          - {set: performance_tests/LI-1200/time_parameters/T1/corrected, to: false}
          - {set: performance_tests/system=REF-IMP+li/time_parameters/T1/error, to: -0.01 µs}
        status: fail
        value: 11.4 %
      - name: T2 is relative to the shortest value that was calibrated.
        changes:
          - set: performance_tests/LI-1200/time_parameters/T2
            to: {parameter: T2, error: 0 µs, uncertainty: 2 µs, k: 2, calibrated_at: [40 µs, 60 µs]}
        status: pass
        says: T2
        value: 5.00 %
      - name: A comparison with no scatter on record never passes.
        changes:
          - {remove: performance_tests/LI-1200/time_parameters/T1/points/#1/std_dev}
        status: missing

  - subject: LI-1200
    rule: time-sensitivities-valid
    scenarios:
      - name: A non-linearity of 2 % is on the limit and passes.
        changes:
          - {set: performance_tests/LI-1200/non_linearity, to: 2 %}
        status: pass
        on_limit: true
      - name: A non-linearity of 2.01 % is an advisory.
        changes:
          - {set: performance_tests/LI-1200/non_linearity, to: 2.01 %}
        status: advisory
      - name: A recorder noise of 2.01 % is an advisory.
        changes:
          - {set: performance_tests/LI-1200/recorder_noise, to: 2.01 %}
        status: advisory

  - subject: AC-500
    rule: readings-per-level
    scenarios:
      - name: A level with n = 10 is on the limit and passes.
        changes:
          - {set: performance_tests/AC-500/scale_factor/levels/315 kV/n, to: 10}
        status: pass
        on_limit: true
      - name: A level with n = 9 is an advisory.
        changes:
          - {set: performance_tests/AC-500/scale_factor/levels/315 kV/n, to: 9}
        status: advisory

  - subject: AC-500
    rule: temperature-correction-recommended
    scenarios:
      - name: A temperature effect of 1 % is on the limit and passes.
        changes:
          - {set: initial_tests/DIV-AC+ambient_temperature/change, to: 1 %}
        status: pass
        on_limit: true
      - name: A temperature effect of 1.01 % is an advisory.
        changes:
          - {set: initial_tests/DIV-AC+ambient_temperature/change, to: 1.01 %}
        status: advisory
      - name: A temperature effect of -1.01 % is an advisory.
        changes:
          - {set: initial_tests/DIV-AC+ambient_temperature/change, to: -1.01 %}
        status: advisory

  - subject: AC-500
    rule: coverage-factor-assumptions
    scenarios:
      - name: The budget of B.1 supports k = 2.
        status: pass
      # u_A is 1.1 % with one degree of freedom, so 2u is 2.5 % and k is far above 2.
      - name: With two readings, k = 2 gives no pass that the proper k would not.
        changes:
          - {set: performance_tests/AC-500/scale_factor/levels/315 kV, with: {std_dev: 16, n: 2}}
        status: advisory
        says: degrees of freedom
        expect:
          - {rule: uncertainty, status: fail}
      # The certificate's 0.3 % is 30 % of a rectangular term with a half-width of 1.732 %.
      - changes:
          - set: performance_tests/AC-500/scale_factor
            to:
              method: certificate
              value: 1027.8
              uncertainty: 0.6 %
              k: 2
              uncertainty_of: measurement
              calibrated_range: [90 kV, 500 kV]
          - {set: initial_tests/DIV-AC+linearity/change, to: 0.1 %}
        scenarios:
          - name: Beside a certificate of 0.6 %, a single term of 1.73 % passes.
            changes:
              - {add: performance_tests/AC-500/contributions, with: {name: Resolution, half_width: 1.73 %}}
            status: pass
          - name: Beside a certificate of 0.6 %, a single term of 1.74 % is an advisory.
            changes:
              - {add: performance_tests/AC-500/contributions, with: {name: Resolution, half_width: 1.74 %}}
            status: advisory

  - name: The largest of the temperature effects is the one that calls for a correction.
    subject: AC-500
    changes: [{copy: initial_tests/DIV-AC+ambient_temperature, with: {subject: DVM-AC, change: 1.5 %}}]
    rule: temperature-correction-recommended
    status: advisory
    value: 1.5 %
  - name: An uncorrected error of 8 µs in T2 is stated, and named as the largest part of its U_M.
    subject: LI-1200
    changes:
      - {set: performance_tests/LI-1200/time_parameters/T2/points/#1/measured, to: 66 µs}
      - {set: performance_tests/LI-1200/time_parameters/T2/points/#2/measured, to: 68 µs}
    rule: uncertainty-time-parameters
    status: fail
    says: [uncorrected error of 8 µs, Its largest part is the error that counts as uncorrected]
