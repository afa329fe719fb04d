# What a sound laboratory does every day, and is not failed for.
scenarios:
  - subject: AC-500
    scenarios:
      - name: 499.6 kV is the top of a range of 500 kV.
        changes: [{set: performance_tests/AC-500/scale_factor/levels/500 kV/voltage, to: 499.6 kV}]
        rule: calibration-span
        status: pass
        says: our tolerance of 1 %
        verdict: conforms
      - name: So is 495 kV, which is on our tolerance.
        changes: [{set: performance_tests/AC-500/scale_factor/levels/500 kV/voltage, to: 495 kV}]
        verdict: conforms
      - name: 494.9 kV is not.
        changes: [{set: performance_tests/AC-500/scale_factor/levels/500 kV/voltage, to: 494.9 kV}]
        rule: linearity-extension
        status: missing
      - name: 90.9 kV is the bottom of a range from 90 kV.
        changes: [{set: performance_tests/AC-500/scale_factor/levels/90 kV/voltage, to: 90.9 kV}]
        verdict: conforms
      - name: 91 kV is not.
        changes: [{set: performance_tests/AC-500/scale_factor/levels/90 kV/voltage, to: 91 kV}]
        verdict: does_not_conform
      - name: A divider for continuous duty has no limit on its operating time.
        changes: [{set: systems/AC-500/operating_time, to: continuous}]
        rule: operating-time-recommended
        status: pass
      - name: 50.02 Hz is 50 Hz.
        changes: [{set: performance_tests/AC-500/frequency_response/points/50 Hz/frequency, to: 50.02 Hz}]
        verdict: conforms
      - name: A renewed accreditation does not discredit an older certificate.
        changes:
          - set: organisations/CAL/accreditation
            with: {from: 2025-01-01, earlier: [{from: 2015-01-01, until: 2024-12-31}]}
        verdict: conforms
  - name: A national metrology institute's own reference ends the chain.
    subject: REF-AC
    changes:
      - {set: lab/role, to: nmi}
      - {set: performance_tests/system=REF-AC/performed_by, to: LAB}
    verdict: conforms
  - name: A check at negative polarity has signed readings.
    subject: DC-400
    changes:
      - add: performance_checks
        with:
          system: DC-400
          range: dc
          date: 2026-12-10
          conditions: {temperature: 21 °C}
          comparison: {against: REF-DC, reading: -150.3 kV, other_reading: -150 kV}
    range: dc
    rule: check-by-comparison
    status: pass
    value: 0.2 %
    verdict: conforms

  - subject: IMP-800
    scenarios:
      - name: A front of 0.85 µs is the short end of an epoch from 0.84 µs.
        changes:
          - {set: performance_tests/IMP-800+li/epoch_scale_factors/#1/time, to: 0.85 µs}
          - {set: performance_tests/IMP-800+li/time_parameters/T1/points/#1/reference, to: 0.85 µs}
        verdict: conforms
      - name: Beside a comparison at both ends of the epoch, a poor step response is an advisory.
        range: li
        changes:
          - {set: performance_tests/IMP-800+li/step_response, to: {calibration_time: 1.2 µs, deviation_in_epoch: 3 %}}
        rule: step-in-epoch
        status: advisory
        verdict: conforms
      - name: One check may use a bridge for the divider and the recorder's internal calibrator.
        changes:
          - set: performance_checks/IMP-800+2026-10-19/components/values/REC-IMP
            with: {calibrator: internal, calibrator_uncertainty: 0.5 %}
        rule: check-calibrator-traceable
        status: pass
        verdict: conforms
      - range: li
        rule: time-to-chopping
        changes: [{set: systems/IMP-800/ranges/li/chopping, to: [3 µs, 6 µs]}]
        scenarios:
          - name: A range for tail-chopped impulses needs Tc.
            status: missing
          - changes:
              - add: performance_tests/IMP-800+li/time_parameters
                with:
                  parameter: Tc
                  points:
                    - {reference: 3 µs, measured: 3.02 µs, std_dev: 0.01 µs, n: 10}
                    - {reference: 6 µs, measured: 6.02 µs, std_dev: 0.01 µs, n: 10}
            scenarios:
              - name: Tc at both ends of its span passes.
                status: pass
              - name: Tc that leaves out the long end fails.
                changes: [{set: systems/IMP-800/ranges/li/chopping, to: [3 µs, 6.4 µs]}]
                status: fail
  - name: A reference that was calibrated at both ends need not meet Table 6.
    subject: REF-IMP
    changes:
      - {set: performance_tests/system=REF-IMP+li/step_response, to: {calibration_time: 1.2 µs, response_time: 18 ns}}
    rule: reference-response-time-lightning
    status: advisory
    verdict: conforms

  - subject: LI-1200
    scenarios:
      - changes:
          - {remove: performance_tests/LI-1200/interference}
          - add: performance_tests
            with: {id: SITE, system: LI-1200, date: 2026-06-25, performed_by: LAB, document: PT-9, interference: {ratio: 0.4 %}}
        scenarios:
          - name: The interference test may follow three days later, in a record of its own.
            verdict: conforms
            expect: [{rule: performance-test-own-interval, status: pass, due: 2027-06-22}]
          - name: Thirty days are on our tolerance.
            changes: [{set: performance_tests/SITE/date, to: 2026-07-22}]
            verdict: conforms
          - name: After thirty-one it is a test by itself, and an incomplete one.
            changes: [{set: performance_tests/SITE/date, to: 2026-07-23}]
            verdict: incomplete
      - name: Checks with switching impulses do not count for a lightning range.
        on: 2027-07-01
        changes:
          - set: performance_checks/*+LI-1200/comparison/time_parameters
            to:
              - {parameter: T1, reading: 251 µs, other_reading: 250 µs}
              - {parameter: T2, reading: 2510 µs, other_reading: 2500 µs}
        rule: check-interval
        status: fail
      - changes:
          - {remove: performance_tests/LI-1200/reference}
          - {remove: performance_tests/LI-1200/step_response}
          - set: performance_tests/LI-1200
            with:
              performed_by: CAL
              scale_factor: {method: certificate, value: 2115, uncertainty: 0.9 %, k: 2, calibrated_range: [200 kV, 1.2 MV]}
              time_parameters:
                - {parameter: T1, errors: [2 %, 1 %], uncertainty: 4 %, k: 2, calibrated_at: [0.8 µs, 1.6 µs]}
                - {parameter: T2, error: 0 µs, uncertainty: 2 %, k: 2}
        rule: impulse-dynamic-behaviour
        scenarios:
          - name: An accredited certificate that holds the dynamic behaviour proves the epoch.
            changes: [{set: performance_tests/LI-1200/scale_factor/includes, to: dynamic_behaviour}]
            status: pass
            verdict: conforms
            expect: [{rule: uncertainty-time-parameters, status: pass, value: 6.0 %}]
          - name: The laboratory's own certificate does not.
            changes:
              - {set: performance_tests/LI-1200/scale_factor/includes, to: dynamic_behaviour}
              - {set: performance_tests/LI-1200, with: {performed_by: LAB, reference: REF-IMP}}
            status: missing
          - name: One that does not say so leaves it open.
            status: missing
