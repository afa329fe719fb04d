# Findings that are computed from the synthetic traces of the example.
lab: traces-lab
subject: LI-600
scenarios:
  - name: A system conforms on its traces alone, with no reference system.
    verdict: conforms
    expect:
      - rule: [step-at-calibration-time, step-in-epoch, step-in-tail, interference, traces-read]
        status: pass
        basis: computed
      - rule: [convolved-constancy, time-parameters-lightning, check-traces-read]
        status: pass
        basis: computed
      - {rule: [check-by-comparison, check-time-parameters], status: pass, basis: computed}
      - {rule: check-fingerprint, status: pass, says: the laboratory's own tolerance}

  - name: Without its slow record, the step shows neither the tail nor T2.
    changes: [{set: performance_tests/LI-600/step_response/file, to: traces/step-fast.csv}]
    verdict: incomplete
    expect:
      - {rule: [step-in-tail, time-parameters-lightning, convolved-constancy], status: missing, says: too short}
      - {rule: step-in-epoch, status: pass}

  - name: The slow record alone is too coarse, whatever figure is stated beside it.
    changes:
      - set: performance_tests/LI-600/step_response
        with: {file: traces/step-slow.csv, deviation_in_epoch: 0.2 %}
    rule: step-in-epoch
    status: missing
    says: too coarse

  - name: Good stated figures do not hide a bad trace.
    changes:
      - set: performance_tests/LI-600/step_response
        with: {file: traces/step-creeping.csv, calibration_time: 0.84 µs, deviation_in_epoch: 0.2 %, scale_factor_change: 0.1 %}
      - {set: systems/LI-600/ranges/li/epoch, to: [0.84 µs, 2.5 µs]}
    rule: [step-at-calibration-time, step-in-epoch, convolved-constancy]
    status: fail

  - name: A good trace does not hide a bad stated figure.
    changes: [{set: performance_tests/LI-600/step_response/deviation_in_tail, to: 5.1 %}]
    rule: step-in-tail
    status: fail

  - name: Convolution alone leaves out the recorder's time base.
    changes: [{remove: performance_tests/LI-600/time_parameters/T1/contributions}]
    verdict: incomplete

  - name: Without a trace there is nothing to convolve.
    changes:
      - set: performance_tests/LI-600/step_response
        to: {calibration_time: 1.2 µs, deviation_in_epoch: 0.2 %}
    rule: time-parameters-lightning
    status: missing

  - rule: convolved-constancy
    scenarios:
      - name: A convolved change of exactly 1 % passes.
        changes: [{set: performance_tests/LI-600/step_response, to: {scale_factor_change: -1 %}}]
        status: pass
        on_limit: true
      - name: One of 1.01 % fails.
        changes: [{set: performance_tests/LI-600/step_response, to: {scale_factor_change: 1.01 %}}]
        status: fail

  - changes:
      - set: systems/LI-600/ranges/li
        to: {id: li, voltage_type: front_chopped, from: 120 kV, to: 600 kV, epoch: [0.5 µs, 0.9 µs]}
      - {set: performance_tests/LI-600/step_response/calibration_time, to: 0.5 µs}
      - {remove: performance_checks/*}
    scenarios:
      - name: Front-chopped impulses may change by 3 %, unless convolution is to prove Tc.
        changes:
          - {set: performance_tests/LI-600/step_response/scale_factor_change, to: 3 %}
          - {remove: performance_tests/LI-600/time_parameters}
        expect:
          - {rule: convolved-constancy-front-chopped, status: pass, value: 3.00 %, on_limit: true}
          - {rule: convolution-as-proof-front-chopped, silent: true}
      - name: A front-chopped change of 3.01 % fails.
        changes: [{set: performance_tests/LI-600/step_response/scale_factor_change, to: 3.01 %}]
        rule: convolved-constancy-front-chopped
        status: fail
      - rule: convolution-as-proof-front-chopped
        changes:
          - {set: performance_tests/LI-600/time_parameters, to: [{parameter: Tc, convolution: true}]}
        scenarios:
          - name: As proof of Tc, the convolved scale factor may change by exactly 1 %.
            changes: [{set: performance_tests/LI-600/step_response, to: {scale_factor_change: 1 %}}]
            status: pass
            on_limit: true
          - name: Over a narrow epoch, the trace proves Tc.
            changes: [{set: systems/LI-600/ranges/li/epoch, to: [0.5 µs, 0.7 µs]}]
            rule: [convolution-as-proof-front-chopped, time-parameters-front-chopped]
            status: pass
          - name: A creeping divider cannot prove Tc by convolution.
            changes: [{set: performance_tests/LI-600/step_response/file, to: traces/step-creeping.csv}]
            status: fail

  - rule: interference
    scenarios:
      - name: The same interference fails against a smaller output, though a lower ratio is stated.
        changes: [{set: performance_tests/LI-600/interference, with: {test_output: 1.5 V, ratio: 0.1 %}}]
        status: fail
      - name: A trace gives no ratio without the output at the test voltage.
        changes: [{remove: performance_tests/LI-600/interference/test_output}]
        status: missing
        says: test_output

  - rule: check-fingerprint
    scenarios:
      - name: A changed response voids the scale factor, though the check declares a pass.
        changes:
          - set: performance_checks/LI-600/fingerprint
            to: {file: traces/step-creeping.csv, result: pass, tolerance: 90 %}
        status: fail
        verdict: does_not_conform
      - name: Without a tolerance of the laboratory's own, a fingerprint does not pass.
        changes: [{remove: performance_tests/LI-600/reference_record/tolerance}]
        status: missing
        says: sets no limit
      - name: The reference record is no fingerprint of itself.
        changes: [{set: performance_checks/LI-600/fingerprint/file, to: traces/step-fast.csv}]
        status: missing
      - name: A check may name both files.
        changes:
          - {set: performance_tests/LI-600/reference_record, to: {document: PT-2026-01}}
          - {remove: performance_tests/LI-600/step_response}
          - set: performance_checks/LI-600/fingerprint
            with: {reference_file: traces/step-fast.csv, tolerance: 2 %}
        status: pass
        basis: computed

  - name: A check whose file holds no impulse does not count.
    changes:
      - {set: performance_checks/LI-600/comparison/impulse, with: {file: traces/interference.csv, reference_file: traces/step-fast.csv, reference_channel: CH1}}
    rule: check-traces-read
    status: missing
    expect: [{rule: check-scale-factor, status: advisory}]

  - name: One channel is no comparison of two systems.
    changes:
      - {remove: performance_tests/LI-600/time_parameters}
      - set: performance_tests/LI-600/impulses
        to: [{serves: epoch, file: traces/check-pair.csv, reference_channel: CH1, reference_scale_factor: 100000}]
    rule: traces-read
    status: missing
    says: same samples

  - rule: check-pair-scale-factors
    scenarios:
      - {name: The check's traces are scaled with the assigned scale factors., status: pass}
      - name: Another scale factor than the assigned one could hide a drift.
        changes: [{set: performance_checks/LI-600/comparison/impulse/scale_factor, to: 203000}]
        status: missing
        says: 200000 was assigned to LI-600
        verdict: incomplete
      - name: So could another scale factor for the other system.
        changes: [{set: performance_checks/LI-600/comparison/impulse/reference_scale_factor, to: 101000}]
        status: missing
        says: 100000 was assigned to REF

  - rule: pair-scale-factors
    scenarios:
      - name: The reference's traces are scaled with its assigned scale factor, as rounded.
        changes:
          - {remove: performance_tests/LI-600/time_parameters}
          - {set: performance_tests/LI-600/reference, to: REF}
          - set: performance_tests/LI-600/impulses
            to: [{serves: epoch, file: traces/check-pair.csv, reference_channel: CH2, reference_scale_factor: 100100}]
        status: pass
      - name: Ten times the reference's scale factor would claim ten times the voltage.
        changes:
          - {remove: performance_tests/LI-600/time_parameters}
          - {set: performance_tests/LI-600/reference, to: REF}
          - set: performance_tests/LI-600/impulses
            to: [{serves: epoch, file: traces/check-pair.csv, reference_channel: CH2, reference_scale_factor: 1000000}]
        status: missing
        says: 100000 was assigned to REF

  - rule: component-step-in-epoch
    scenarios:
      - name: A component's traced step is within 2 %, and its 2 T1 lies inside the epoch.
        changes:
          - set: performance_tests/LI-600/scale_factor/components/DIV/step_response
            to: {file: traces/step-fast.csv, calibration_time: 1.2 µs}
        status: pass
        basis: computed
        expect: [{rule: component-step-at-calibration, silent: true}]
      - name: A creeping component is an advisory, since Annex C only recommends.
        changes:
          - {set: performance_tests/LI-600/scale_factor/components/DIV/step_response, to: {file: traces/step-creeping.csv}}
        status: advisory
        says: limit ±2 %
      - name: A component exactly on both limits of C.4 passes.
        changes:
          - set: performance_tests/LI-600/scale_factor/components/DIV/step_response
            to: {calibrated_with: dc, deviation_in_epoch: 2 %, deviation_at_calibration_time: -1 %}
        rule: [component-step-in-epoch, component-step-at-calibration]
        status: pass
        on_limit: true

  - rule: component-step-at-calibration
    changes:
      - set: performance_tests/LI-600/scale_factor/components/DIV/step_response
        to: {file: [traces/step-fast.csv, traces/step-slow.csv], calibrated_with: ac}
    scenarios:
      - name: A quarter period at 25 kHz is 10 µs, where the step has hardly drooped.
        changes: [{set: performance_tests/LI-600/scale_factor/components/DIV/step_response/calibration_frequency, to: 25 kHz}]
        status: pass
        says: t_f = 10 µs
      - name: By then a creeping divider has risen by more than 1 %.
        changes:
          - set: performance_tests/LI-600/scale_factor/components/DIV/step_response
            with: {file: traces/step-creeping.csv, calibration_frequency: 25 kHz}
        status: advisory
        says: limit ±1 %
      - name: A record of 125 µs cannot show the 100 ms that stand for direct voltage.
        changes: [{set: performance_tests/LI-600/scale_factor/components/DIV/step_response/calibrated_with, to: dc}]
        status: advisory
        says: too short

  - name: A reference system's trace is held to Table 6.
    subject: REF
    changes:
      - set: performance_tests/system=REF/step_response
        to: {file: [traces/step-fast.csv, traces/step-slow.csv], smoothing: 20 ns, calibration_time: 1.2 µs}
    rule:
      - reference-step-at-calibration-time
      - reference-response-time-lightning
      - reference-partial-response-time-lightning
      - reference-settling-time-lightning
    status: pass
    basis: computed

  - name: A reference whose response creeps on has not settled.
    subject: REF
    changes:
      - {set: performance_tests/system=REF/step_response, to: {file: traces/step-creeping.csv, calibration_time: 1.2 µs}}
      - {set: performance_tests/system=REF/time_parameters/T1/calibrated_at, to: [1.2 µs]}
      - {set: systems/REF/ranges/li, with: {epoch: [0.5 µs, 0.7 µs], t2_max: 8 µs}}  # It rises by 5 % after this epoch.
    rule: reference-settling-time-lightning
    status: fail
    says: has not settled
  - name: A component's step response needs a figure, and the time of its calibration.
    subject: LI-1200
    lab: reference-lab
    changes: [{set: performance_tests/LI-1200/scale_factor/components/DIV-LI/step_response, to: {calibrated_with: lightning}}]
    rule: [component-step-in-epoch, component-step-at-calibration]
    status: advisory
  - name: A stated ratio beside an interference trace that cannot be read is no interference test.
    changes: [{set: performance_checks/LI-600/interference/file, to: traces/interference.csv}]
    rule: check-interference-made
    status: advisory
  - rule: check-pair-scale-factors
    scenarios:
      - name: A pair of impulses is held to the nearest scale factor among the other system's ranges.
        changes:
          - {copy: systems/REF/ranges/id=li, with: {id: low, to: 100 kV}}
          - {set: performance_tests/system=REF/range, to: li}
          - {copy: performance_tests/system=REF, with: {range: low}}
          - {set: performance_tests/low/scale_factor, with: {value: 20000, calibrated_range: [50 kV, 100 kV]}}
        status: pass
      - name: One that names no other system is still held to its own scale factor.
        changes:
          - {remove: performance_checks/LI-600/comparison/against}
          - {set: performance_checks/LI-600/comparison/impulse/scale_factor, to: 201000}
        status: missing
