# The dynamic behaviour of approved impulse systems (8.1.4, 8.3, 9.1.4, 9.3), and interference (5.12).
scenarios:
  - subject: IMP-800
    scenarios:
      - name: Impulses at both ends of the nominal epoch prove each range.
        rule:
          - impulse-dynamic-behaviour
          - time-parameters-lightning
          - time-parameters-front-chopped
          - time-parameters-switching
          - calibration-tail
          - interference
        status: pass
      - name: Impulses that leave out the short end do not.
        range: li
        rule: [impulse-dynamic-behaviour, time-parameters-lightning]
        changes:
          - {set: systems/IMP-800/ranges/li/epoch, to: [0.79 µs, 1.56 µs]}
        status: fail
      - name: Nor do front-chopped ones that leave out the long end.
        range: fc
        rule: [impulse-dynamic-behaviour, time-parameters-front-chopped]
        changes:
          - {set: systems/IMP-800/ranges/fc/epoch, to: [0.5 µs, 0.95 µs]}
        status: fail
      - name: Nor do switching impulses that leave it out.
        range: si
        rule: [impulse-dynamic-behaviour, time-parameters-switching]
        changes:
          - {set: systems/IMP-800/ranges/si/epoch, to: [200 µs, 316 µs]}
        status: fail
      - name: A test with neither such impulses nor a step response is incomplete.
        rule: impulse-dynamic-behaviour
        changes:
          - {remove: performance_tests/IMP-800+li/epoch_scale_factors}
        status: missing
      - name: A test with no time parameters is incomplete.
        rule: time-parameters-lightning
        changes:
          - {remove: performance_tests/*+IMP-800/time_parameters}
        status: missing
        says: T1
        expect:
          - {rule: time-parameters-front-chopped, status: missing, says: Tc}
          - {rule: time-parameters-switching, status: missing, says: Tp}
      - name: T2 must be calibrated too.
        rule: [time-parameters-lightning, time-parameters-switching]
        changes:
          - {remove: performance_tests/IMP-800+li/time_parameters/T2}
          - {remove: performance_tests/IMP-800+si/time_parameters/T2}
        status: missing
        says: T2
      - name: A tail that is shorter than the approved one is an advisory.
        range: li
        rule: calibration-tail
        changes:
          - {set: systems/IMP-800/ranges/li/t2_max, to: 63.2 µs}
          - {set: systems/IMP-800/ranges/si/t2_max, to: 4211 µs}
        status: advisory
        expect:
          - {range: si, rule: calibration-tail, status: advisory}
      - range: si
        rule: epoch-constancy
        changes:
          - {set: performance_tests/IMP-800+si/epoch_scale_factors/300 µs/scale_factor, to: 800}
        scenarios:
          - name: For switching impulses with F = 800, a scale factor of 808 is on the limit and passes.
            changes:
              - {set: performance_tests/IMP-800+si/epoch_scale_factors/200 µs/scale_factor, to: 808}
            status: pass
            on_limit: true
          - name: For switching impulses with F = 800, a scale factor of 808.1 fails.
            changes:
              - {set: performance_tests/IMP-800+si/epoch_scale_factors/200 µs/scale_factor, to: 808.1}
            status: fail
          - name: For switching impulses with F = 800, a scale factor of 792 is on the limit and passes.
            changes:
              - {set: performance_tests/IMP-800+si/epoch_scale_factors/200 µs/scale_factor, to: 792}
            status: pass
            on_limit: true
          - name: For switching impulses with F = 800, a scale factor of 791.9 fails.
            changes:
              - {set: performance_tests/IMP-800+si/epoch_scale_factors/200 µs/scale_factor, to: 791.9}
            status: fail
      - range: li
        rule: epoch-constancy
        changes:
          - {set: performance_tests/IMP-800+li/epoch_scale_factors/1.56 µs/scale_factor, to: 801}
        scenarios:
          - name: For lightning impulses with F = 801, a scale factor of 809.01 is on the limit and passes.
            changes:
              - {set: performance_tests/IMP-800+li/epoch_scale_factors/0.84 µs/scale_factor, to: 809.01}
            status: pass
            on_limit: true
          - name: For lightning impulses with F = 801, a scale factor of 809.1 fails.
            changes:
              - {set: performance_tests/IMP-800+li/epoch_scale_factors/0.84 µs/scale_factor, to: 809.1}
            status: fail
      - range: fc
        rule: epoch-constancy-front-chopped
        changes:
          - {set: performance_tests/IMP-800+fc/epoch_scale_factors/0.9 µs/scale_factor, to: 807}
        scenarios:
          - name: For front-chopped impulses with F = 807, a scale factor of 831.21 is on the limit and passes.
            changes:
              - {set: performance_tests/IMP-800+fc/epoch_scale_factors/0.5 µs/scale_factor, to: 831.21}
            status: pass
            on_limit: true
          - name: For front-chopped impulses with F = 807, a scale factor of 831.3 fails.
            changes:
              - {set: performance_tests/IMP-800+fc/epoch_scale_factors/0.5 µs/scale_factor, to: 831.3}
            status: fail
          - name: For front-chopped impulses with F = 807, a scale factor of 782.79 is on the limit and passes.
            changes:
              - {set: performance_tests/IMP-800+fc/epoch_scale_factors/0.5 µs/scale_factor, to: 782.79}
            status: pass
            on_limit: true
          - name: For front-chopped impulses with F = 807, a scale factor of 782.7 fails.
            changes:
              - {set: performance_tests/IMP-800+fc/epoch_scale_factors/0.5 µs/scale_factor, to: 782.7}
            status: fail
          - name: The limit of 1 % does not bind them.
            rule: epoch-constancy
            silent: true
      - range: si
        changes:
          - {remove: performance_tests/IMP-800+si/epoch_scale_factors}
          - set: performance_tests/IMP-800+si/step_response
            to: {calibration_time: 250 µs, deviation_at_calibration_time: 0.2 %, deviation_in_tail: 1 %}
        scenarios:
          - name: A step response proves a switching range, which has no limit of 2 %.
            rule: impulse-dynamic-behaviour
            status: pass
            verdict: conforms
            expect:
              - {rule: step-in-epoch, silent: true}
          - name: Its limits of 1 % and 5 % hold.
            rule: [step-at-calibration-time, step-in-tail]
            changes:
              - set: performance_tests/IMP-800+si/step_response
                with: {deviation_at_calibration_time: 1.01 %, deviation_in_tail: 5.01 %}
            status: fail
      - name: The limits of 8.3.2 hold for a front-chopped range.
        range: fc
        rule: [step-at-calibration-time, step-in-epoch, step-in-tail]
        changes:
          - {remove: performance_tests/IMP-800+fc/epoch_scale_factors}
          - set: performance_tests/IMP-800+fc/step_response
            to:
              calibration_time: 0.7 µs
              deviation_at_calibration_time: 1.01 %
              deviation_in_epoch: 2.01 %
              deviation_in_tail: 5.01 %
        status: fail
      - name: Interference binds each range.
        range: fc
        rule: interference
        changes:
          - {set: performance_tests/*+IMP-800/interference/ratio, to: 1.5 %}
        status: fail
        expect:
          - {range: si, rule: interference, status: fail}

  - subject: LI-1200
    scenarios:
      - name: A step response that deviates by 1.9 % proves the epoch, as the 1 % of 8.1.4 is for scale factors.
        rule: impulse-dynamic-behaviour
        changes:
          - {set: performance_tests/LI-1200/step_response/deviation_in_epoch, to: 1.9 %}
        status: pass
        verdict: conforms
      - name: The calibration impulse must lie within the nominal epoch.
        rule: impulse-dynamic-behaviour
        changes:
          - {set: performance_tests/LI-1200/step_response/calibration_time, to: 1.69 µs}
        status: fail
      - name: A step response that lacks a figure is incomplete.
        rule: step-in-tail
        changes:
          - {remove: performance_tests/LI-1200/step_response/deviation_in_tail}
        status: missing
      - rule: step-at-calibration-time
        scenarios:
          - name: At the calibration time, a deviation of +1 % is on the limit and passes.
            changes:
              - {set: performance_tests/LI-1200/step_response/deviation_at_calibration_time, to: +1 %}
            status: pass
            on_limit: true
          - name: At the calibration time, a deviation of +1.01 % fails.
            changes:
              - {set: performance_tests/LI-1200/step_response/deviation_at_calibration_time, to: +1.01 %}
            status: fail
          - name: At the calibration time, a deviation of -1 % is on the limit and passes.
            changes:
              - {set: performance_tests/LI-1200/step_response/deviation_at_calibration_time, to: -1 %}
            status: pass
            on_limit: true
          - name: At the calibration time, a deviation of -1.01 % fails.
            changes:
              - {set: performance_tests/LI-1200/step_response/deviation_at_calibration_time, to: -1.01 %}
            status: fail
      - rule: step-in-epoch
        scenarios:
          - name: In the epoch, a deviation of +2 % is on the limit and passes.
            changes:
              - {set: performance_tests/LI-1200/step_response/deviation_in_epoch, to: +2 %}
            status: pass
            on_limit: true
          - name: In the epoch, a deviation of +2.01 % fails.
            changes:
              - {set: performance_tests/LI-1200/step_response/deviation_in_epoch, to: +2.01 %}
            status: fail
          - name: In the epoch, a deviation of -2 % is on the limit and passes.
            changes:
              - {set: performance_tests/LI-1200/step_response/deviation_in_epoch, to: -2 %}
            status: pass
            on_limit: true
          - name: In the epoch, a deviation of -2.01 % fails.
            changes:
              - {set: performance_tests/LI-1200/step_response/deviation_in_epoch, to: -2.01 %}
            status: fail
      - rule: step-in-tail
        scenarios:
          - name: In the tail, a deviation of +5 % is on the limit and passes.
            changes:
              - {set: performance_tests/LI-1200/step_response/deviation_in_tail, to: +5 %}
            status: pass
            on_limit: true
          - name: In the tail, a deviation of +5.01 % fails.
            changes:
              - {set: performance_tests/LI-1200/step_response/deviation_in_tail, to: +5.01 %}
            status: fail
          - name: In the tail, a deviation of -5 % is on the limit and passes.
            changes:
              - {set: performance_tests/LI-1200/step_response/deviation_in_tail, to: -5 %}
            status: pass
            on_limit: true
          - name: In the tail, a deviation of -5.01 % fails.
            changes:
              - {set: performance_tests/LI-1200/step_response/deviation_in_tail, to: -5.01 %}
            status: fail
      - rule: interference
        scenarios:
          - name: Against an output of 550 V, an interference of 5.5 V is on the limit, which is excluded.
            changes:
              - {set: performance_tests/LI-1200/interference/amplitude, to: 5.5 V}
            status: fail
            on_limit: true
          - name: Against an output of 550 V, an interference of 5.49 V passes.
            changes:
              - {set: performance_tests/LI-1200/interference/amplitude, to: 5.49 V}
            status: pass
          - name: Against an output of 550 V, an interference of -5.5 V is on the limit, which is excluded.
            changes:
              - {set: performance_tests/LI-1200/interference/amplitude, to: -5.5 V}
            status: fail
            on_limit: true
          - name: With a justification it is an advisory.
            changes:
              - set: performance_tests/LI-1200/interference
                with: {amplitude: 11 V, justification: It has died away before the peak}
            status: advisory
            value: 2.0 %
            verdict: conforms
          - name: A test with no interference test is incomplete.
            changes:
              - {remove: performance_tests/LI-1200/interference}
            status: missing

  # REF-IMP is approved for a T1 of 0.8 µs to 1.6 µs, and a T2 up to 60 µs.
  - subject: IMP-800
    range: li
    rule: calibration-within-epoch
    scenarios:
      - name: Impulses 5 % beyond the reference's epoch and time to half-value are on the limit.
        changes:
          - {set: performance_tests/IMP-800+li/time_parameters/T1/points/#1/reference, to: 0.76 µs}
          - {set: performance_tests/IMP-800+li/time_parameters/T2/points/#2/reference, to: 63 µs}
        silent: true
      - name: A shorter front is outside what the reference is approved for.
        changes:
          - {set: performance_tests/IMP-800+li/time_parameters/T1/points/#1/reference, to: 0.75 µs}
        status: fail
        says: [REF-IMP, 0.75 µs]
      - name: So is a longer tail.
        changes:
          - {set: performance_tests/IMP-800+li/time_parameters/T2/points/#2/reference, to: 63.1 µs}
        status: fail
        says: up to 60 µs
      - name: So is a scale factor that was found at a longer front.
        changes:
          - set: performance_tests/IMP-800+li/epoch_scale_factors
            to: [{time: 0.8 µs, scale_factor: 800}, {time: 1.69 µs, scale_factor: 800}]
        status: fail
        says: 1.69 µs

  - subject: IMP-800
    range: li
    scenarios:
      - name: One waveform does not prove an epoch, however narrow.
        changes:
          - {set: systems/IMP-800/ranges/li/epoch, to: [1.18 µs, 1.22 µs]}
          - {set: performance_tests/IMP-800+li/epoch_scale_factors, to: [{time: 1.2 µs, scale_factor: 801}]}
        rule: impulse-dynamic-behaviour
        status: fail
      - name: The limits on a step response bind as soon as one time parameter rests on its convolution.
        changes:
          - {set: performance_tests/IMP-800+li/step_response, to: {calibration_time: 1.2 µs, deviation_in_epoch: 3 %}}
          - {set: performance_tests/IMP-800+li/time_parameters/T2, to: {parameter: T2, convolution: true}}
        rule: step-in-epoch
        status: fail
  - subject: LI-1200
    rule: time-parameters-lightning
    scenarios:
      - name: A step response and a front time that do not say where they were calibrated prove nothing.
        changes:
          - {remove: performance_tests/LI-1200/step_response/calibration_time}
          - {set: performance_tests/LI-1200/time_parameters/T1, to: {parameter: T1, error: 0 µs, uncertainty: 0.04 µs, k: 2}}
        status: missing
        expect: [{rule: impulse-dynamic-behaviour, status: missing}]
      - name: An approved system's step response does not stand for a second front time.
        changes: [{remove: performance_tests/LI-1200/time_parameters/T1/points/#3}]
        status: fail
  - name: Table 6 binds a reference whose front time was calibrated at one value only.
    subject: REF-IMP
    changes:
      - {set: performance_tests/system=REF-IMP+li/time_parameters/T1/calibrated_at, to: [1.2 µs]}
      - set: performance_tests/system=REF-IMP+li
        with:
          epoch_scale_factors: [{time: 0.8 µs, scale_factor: 1002.4}, {time: 1.6 µs, scale_factor: 1002.4}]
          step_response: {calibration_time: 1.2 µs, response_time: 18 ns}
    rule: reference-response-time-lightning
    status: fail
