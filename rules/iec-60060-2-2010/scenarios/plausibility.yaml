# Records that cannot all be true, and declarations that the data rule out.
scenarios:
  - subject: AC-500
    scenarios:
      - rule: system-whole
        scenarios:
          - name: A divider, a cable and a voltmeter are a system.
            status: pass
          - name: A cable and a voltmeter are none.
            changes: [{set: systems/AC-500/components, to: [CAB-AC, DVM-AC]}]
            status: missing
            says: no converting device
          - changes: [{set: systems/AC-500/components, to: [DIV-AC, CAB-AC]}]
            scenarios:
              - name: Nor are a divider and a cable.
                status: missing
                says: no instrument
              - name: One component may say that it is both.
                changes: [{set: components/DIV-AC/also, to: instrument}]
                status: pass
      - rule: components-plausible
        scenarios:
          - name: A divider cannot have the model and serial number of its reference's.
            changes: [{set: components/DIV-AC, with: {model: 600 kV gas capacitor divider, serial: "0201"}}]
            status: missing
            verdict: incomplete
          - name: The same number on another model is no contradiction.
            changes: [{set: components/DIV-AC/serial, to: "0201"}]
            silent: true
          - name: A routine test that is older than its component is pointed out.
            changes: [{set: components/DIV-AC/manufactured, to: 2026}]
            status: advisory
      - rule: within-ratings
        scenarios:
          - name: A check at 110 % of the rated voltage is on our tolerance.
            changes:
              - {set: performance_checks/AC-500+2026-12-07/comparison, with: {reading: 550 kV, other_reading: 550 kV}}
              # One of two ranges may have a higher rating than the system.
              - {set: performance_tests/AC-500/range, to: ac}
              - {set: performance_checks/*+AC-500/range, to: ac}
              - {add: systems/AC-500/ranges, with: {id: dc, voltage_type: dc, polarity: both, from: 90 kV, to: 700 kV, rated_voltage: 700 kV}}
            silent: true
          - name: One at 551 kV cannot have been made on a system for 500 kV.
            changes: [{set: performance_checks/AC-500+2026-12-07/comparison, with: {reading: 551 kV, other_reading: 551 kV}}]
            status: missing
      - changes:
          - {copy: performance_checks/AC-500+2026-12-07, with: {id: LATE, date: 2062-10-01}}
        scenarios:
          - name: A good check or test with a date that is still to come is pointed out.
            changes: [{copy: performance_tests/AC-500, with: {date: 2062-03-10}}]
            rule: records-out-of-time
            status: advisory
            verdict: conforms
            expect: [{rule: failures-dated, silent: true}]
          - changes: [{set: performance_checks/LATE/comparison/reading, to: 390 kV}]
            rule: failures-dated
            scenarios:
              - name: A failed check does not vanish by a slip in its year.
                status: missing
                verdict: incomplete
              - name: Nor by a date before the system had any other record.
                changes: [{set: performance_checks/LATE/date, to: 2016-10-01}]
                status: missing
              - name: A failure after the day that is judged is no slip, if that day has come.
                on: 2026-09-30
                changes: [{set: performance_checks/LATE/date, to: 2026-10-01}]
                silent: true
                verdict: conforms
      - name: Records that all count give no remark on their dates.
        rule: records-out-of-time
        silent: true
      - rule: attachments-unchanged
        scenarios:
          - name: An attachment with no SHA-256 cannot be held against one.
            changes: [{set: performance_tests/AC-500/attachments, to: ac-500.yaml}]
            silent: true
          - name: A file with another SHA-256 is not the one that was attached.
            changes:
              - set: performance_tests/AC-500
                with: {attachments: ac-500.yaml, sha256: ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad}
            status: missing

  - rule: uncertainty
    scenarios:
      - subject: LI-1200
        changes:
          - {add: performance_tests/LI-1200/scale_factor/components/DIV-LI/includes, with: ambient_temperature}
          - {add: performance_tests/LI-1200/scale_factor/components/DIV-LI/includes, with: long_term_stability}
        scenarios:
          # 2·√(0.6² + 0.4² + (3² + 3² + 0.3² + 0.3² + 0.2²)/3)
          - name: A certificate of 1.2 % cannot hold two effects of 3 %.
            changes:
              - {set: initial_tests/DIV-LI+ambient_temperature/change, to: 3 %}
              - {set: initial_tests/DIV-LI+long_term_stability/change, to: 3 %}
            status: fail
            value: 5.14 %
            says: Its largest term is u_B4
          # 2·√(0.6² + 0.4² + (1² + 0.3² + 0.3² + 0.2²)/3)
          - name: Of two effects that fit alone but not together, the larger counts.
            changes:
              - {set: initial_tests/DIV-LI+ambient_temperature/change, to: 1 %}
              - {set: initial_tests/DIV-LI+long_term_stability/change, to: 0.9 %}
            uncertainty: 1.93 %
      - subject: AC-500
        changes: [{set: performance_tests/AC-500/influences, to: [{influence: ambient_temperature, change: 0 %}]}]
        scenarios:
          - name: A figure of zero does not replace a type test's 5 %.
            changes: [{set: initial_tests/DIV-AC+ambient_temperature/change, to: 5 %}]
            status: missing
            verdict: incomplete
          - name: Nor does it replace a small one without a reason.
            status: missing
          - name: With a justification it does.
            changes: [{set: performance_tests/AC-500/influences/#1/justification, to: Readings are corrected}]
            status: pass
          - name: A smaller figure needs no reason where the earlier one meets the limit too.
            changes: [{set: performance_tests/AC-500/influences/#1/change, to: 0.1 %}]
            status: pass
      - subject: LI-1200
        scenarios:
          - name: A software test that only says pass gives no figure.
            changes:
              - {remove: initial_tests/REC-LI+software/change}
              - {set: initial_tests/REC-LI+software/result, to: pass}
            status: missing
            verdict: incomplete
          - name: Nor does such a test of the proximity effect.
            changes:
              - {remove: initial_tests/DIV-LI+proximity/not_applicable}
              - {set: initial_tests/DIV-LI+proximity, with: {date: 2020-09-07, result: pass, document: T-1}}
            status: missing
          - changes:
              - {remove: initial_tests/DIV-LI+ambient_temperature}
              - add: initial_tests
                with: {subject: DIV-LI, test: ambient_temperature, stage: type, data_sheet: true, temperature_coefficient: 0.1 %/K, document: D-1}
            scenarios:
              # Calibrated at 22 °C and used from 10 °C: 2·√(0.6² + 0.4² + (1.2² + 3·0.3² + 0.2²)/3)
              - name: A temperature coefficient counts over the farthest that the system may be from its calibration.
                uncertainty: 2.10 %
              # The same with 20 K.
              - name: With no temperature of the calibration, it counts over the whole range.
                changes: [{remove: performance_tests/LI-1200/conditions}]
                uncertainty: 2.80 %
              - name: With no range of temperature it gives no figure.
                changes: [{remove: systems/LI-1200/environment}]
                status: missing

  - subject: LI-1200
    scenarios:
      - name: A contribution of 1 ps does not answer the 70 % rule.
        rule: uncertainty-time-parameters
        changes:
          - {set: performance_tests/LI-1200/time_parameters/T1/points/#1/measured, to: 0.71 µs}
          - {set: performance_tests/LI-1200/time_parameters/T1/contributions, to: [{name: Token, half_width: 0.000001 µs}]}
        status: missing
        verdict: incomplete
      - rule: time-correction-plausible
        scenarios:
          - name: A correction of 10 % is what a check allows.
            changes:
              - {set: performance_tests/LI-1200/time_parameters/T1/points/#1/measured, to: 0.88 µs}
              - {set: performance_tests/LI-1200/time_parameters/T1/points/#2/measured, to: 1.28 µs}
              - {set: performance_tests/LI-1200/time_parameters/T1/points/#3/measured, to: 1.68 µs}
            status: pass
          - name: A front of 0.8 µs that is read as 1.6 µs cannot be corrected away.
            changes:
              - {set: performance_tests/LI-1200/time_parameters/T1/points/#1/measured, to: 1.6 µs}
              - {set: performance_tests/LI-1200/time_parameters/T1/points/#2/measured, to: 2.0 µs}
              - {set: performance_tests/LI-1200/time_parameters/T1/points/#3/measured, to: 2.4 µs}
            status: missing
            verdict: does_not_conform

  - subject: REF-AC
    rule: reference-compared
    scenarios:
      - name: A certificate over the whole range is a comparison at the relevant voltage.
        status: pass
      - changes:
          - {set: performance_tests/system=REF-AC/performed_by, to: LAB}
          - set: performance_tests/system=REF-AC/scale_factor
            to:
              method: components
              components:
                - component: DIV-REF-AC
                  value: 1.025
                  uncertainty: 0.2 %
                  k: 2
                  calibrated_range: [10 V, 100 V]
                  certificate: &own {issued_by: LAB, date: 2024-09-16, document: C-1, reference: CALIB-1}
                - {component: DVM-REF-AC, value: 1, uncertainty: 0.1 %, k: 2, certificate: *own}
        scenarios:
          - name: A reference for 600 kV that was calibrated at 100 V fails.
            status: fail
            verdict: does_not_conform
          - name: Claiming the whole range for a low-voltage calibrator does not help.
            changes: [{set: performance_tests/system=REF-AC/scale_factor/components/#1/calibrated_range, to: [10 V, 600 kV]}]
            status: fail
          - name: A comparison at 20 % of the range is on the limit and passes.
            changes:
              - {set: equipment_calibrations/N-22-003/up_to, to: 120 kV}
              - {set: performance_tests/system=REF-AC/scale_factor/components/#1/calibrated_range, to: [10 V, 120 kV]}
            status: pass
            on_limit: true
          - name: One at 19.9 % fails.
            changes:
              - {set: equipment_calibrations/N-22-003/up_to, to: 120 kV}
              - {set: performance_tests/system=REF-AC/scale_factor/components/#1/calibrated_range, to: [10 V, 119.4 kV]}
            status: fail
          - name: A national metrology institute builds up its own reference.
            changes: [{set: lab/role, to: nmi}]
            status: not_applicable

  - name: An interference test whose output stands for 11.6 MV cannot be of a system for 1.2 MV.
    subject: LI-1200
    changes: [{set: performance_tests/LI-1200/interference/test_output, to: 5500 V}]
    rule: within-ratings
    status: missing
  - subject: AC-500
    scenarios:
      - name: A test with no scale factor contradicts nothing.
        changes: [{remove: performance_tests/AC-500/scale_factor}]
        rule: [within-ratings, certificates-after-change]
        silent: true
      - name: Records that are still to come are counted, with their first and last day.
        on: 2026-07-01
        rule: records-out-of-time
        status: advisory
        says: 2 records of 2026-09-08 to 2026-12-07
      - name: A check from before the first test is told once.
        changes: [{set: performance_checks/AC-500+2026-06-09/date, to: 2026-01-05}]
        rule: records-out-of-time
        status: advisory
        says: 1 record of 2026-01-05
      - name: Where there is no test, so is one from before the entry into service.
        changes: [{remove: performance_tests/AC-500}, {set: performance_checks/AC-500+2026-06-09/date, to: 2026-01-05}]
        rule: records-out-of-time
        status: advisory
      - name: An altered attachment of a system is nothing against its reference.
        changes:
          - set: performance_tests/AC-500
            with: {attachments: ac-500.yaml, sha256: ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad}
        rule: attachments-unchanged
        status: missing
        expect: [{subject: REF-AC, silent: true}]

  - name: A system cannot be rated lower than each of its ranges.
    subject: AC-500
    changes: [{set: systems/AC-500/rated_voltage, to: 400 kV}, {set: systems/AC-500/ranges/ac/rated_voltage, to: 500 kV}]
    rule: within-ratings
    status: missing
  - name: A test with a failed step response does not vanish by a date ten years early.
    subject: LI-1200
    changes:
      - {copy: performance_tests/LI-1200, with: {date: 2016-06-22}}
      - {set: performance_tests/2016-06-22/step_response/deviation_in_tail, to: 8 %}
    rule: failures-dated
    status: missing
  - rule: failures-dated
    scenarios:
      - name: A test that failed between the routine tests and the entry into service can have its day.
        subject: AC-500
        changes:
          - {copy: performance_tests/AC-500, with: {id: FIRST, date: 2026-02-02}}
          - {remove: performance_tests/FIRST/scale_factor/levels/#3}
        silent: true
        expect: [{verdict: conforms}]
      - name: So can a first test on the day of the entry into service, with no record before it.
        subject: REF-AC
        on: 2024-10-01
        changes:
          - {set: performance_tests/system=REF-AC/scale_factor/uncertainty, to: 1.5 %}
          - {remove: performance_checks/REF-AC+2025-09-10}
          - {remove: performance_checks/REF-AC+2026-09-07}
        silent: true
        expect: [{verdict: does_not_conform}]
      - name: The chain of a test of a day to come may lead back to a check that relies on its system.
        subject: REF-AC
        changes:
          - {copy: performance_tests/AC-500, with: {system: REF-AC, date: 2126-01-26, reference: AC-500}}
        silent: true
        expect: [{subject: AC-500, verdict: conforms}]
  - name: A slip in the year does not hide that a reference was calibrated with a calibrator alone.
    subject: REF-AC
    changes:
      - add: performance_tests
        with:
          system: REF-AC
          date: 2126-09-14
          performed_by: LAB
          document: PT-2026-09
          scale_factor:
            method: components
            components:
              - component: DIV-REF-AC
                value: 1.025
                uncertainty: 0.3 %
                k: 2
                calibrated_range: [10 kV, 600 kV]
                certificate: {reference: CALIB-1, date: 2026-09-14, document: C-1}
              - component: DVM-REF-AC
                value: 1
                uncertainty: 0.1 %
                k: 2
                certificate: {reference: CALIB-1, date: 2026-09-14, document: C-2}
    rule: failures-dated
    status: missing
