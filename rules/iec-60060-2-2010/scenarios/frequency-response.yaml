# The dynamic behaviour for direct voltage (6.1.4), ripple (6.4) and alternating voltage (7.1.3).
scenarios:
  - subject: DC-400
    range: dc
    scenarios:
      - rule: dc-time-constant
        scenarios:
          - name: A time constant of 0.25 s is on the limit and passes.
            changes:
              - {set: systems/DC-400/ranges/dc/time_constant, to: 0.25 s}
            status: pass
            on_limit: true
          - name: A time constant of 251 ms fails.
            changes:
              - {set: systems/DC-400/ranges/dc/time_constant, to: 251 ms}
            status: fail
          - name: A range with no time constant is incomplete.
            changes:
              - {remove: systems/DC-400/ranges/dc/time_constant}
            status: missing
      - rule: dc-transient-time-constant
        scenarios:
          - name: With a time constant of 0.1 s, a transient that rises in 0.3 s is on the limit, which is excluded.
            changes:
              - {set: systems/DC-400/ranges/dc/transient_rise_time, to: 0.3 s}
            status: fail
            on_limit: true
          - name: With a time constant of 0.1 s, a transient that rises in 0.301 s passes.
            changes:
              - {set: systems/DC-400/ranges/dc/transient_rise_time, to: 0.301 s}
            status: pass

  - subject: DC-400
    range: ripple
    scenarios:
      - rule: ripple-response-span
        scenarios:
          - name: A response from 50 Hz to 700 Hz spans a ripple of 100 Hz.
            status: pass
          - name: One from 51 Hz does not.
            changes:
              - {set: performance_tests/K-26-120/frequency_response/points/50 Hz/frequency, to: 51 Hz}
            status: fail
          - name: One up to 692 Hz does not.
            changes:
              - {set: performance_tests/K-26-120/frequency_response/points/700 Hz/frequency, to: 692 Hz}
            status: fail
          - name: A test with no response is incomplete.
            changes:
              - {remove: performance_tests/K-26-120/frequency_response}
            status: missing
      # 3 dB below 1 is 0.707945784384.
      - rule: ripple-response
        scenarios:
          - name: At 700 Hz, a deviation of -29.2054215616 % is on the limit and passes.
            changes:
              - set: performance_tests/K-26-120/frequency_response/points/700 Hz/deviation
                to: -29.2054215616 %
            status: pass
            on_limit: true
          - name: At 700 Hz, a deviation of -29.3 % fails.
            changes:
              - {set: performance_tests/K-26-120/frequency_response/points/700 Hz/deviation, to: -29.3 %}
            status: fail
          - name: At 700 Hz, a deviation of +41 % fails.
            changes:
              - {set: performance_tests/K-26-120/frequency_response/points/700 Hz/deviation, to: +41 %}
            status: fail
          - name: A deviation at half the ripple frequency counts.
            changes:
              - {set: performance_tests/K-26-120/frequency_response/points/50 Hz/deviation, to: -30 %}
            status: fail
          - name: Deviations outside the span do not.
            changes:
              - add: performance_tests/K-26-120/frequency_response/points
                with: {frequency: 701 Hz, deviation: -50 %}
              - add: performance_tests/K-26-120/frequency_response/points
                with: {frequency: 49 Hz, deviation: -50 %}
            status: pass
      - rule: ripple-upper-limit-frequency
        scenarios:
          - name: An upper limit frequency of 500 Hz is on the limit, which is excluded.
            changes:
              - {set: performance_tests/K-26-120/frequency_response/limit_frequencies, to: [10 Hz, 500 Hz]}
            status: fail
            on_limit: true
          - name: An upper limit frequency of 501 Hz passes.
            changes:
              - {set: performance_tests/K-26-120/frequency_response/limit_frequencies, to: [10 Hz, 501 Hz]}
            status: pass
          - name: Whatever limit is stated, a deviation at 300 Hz of -15 % fails.
            changes:
              - {set: performance_tests/K-26-120/frequency_response/points/300 Hz/deviation, to: -15 %}
            status: fail
          - name: Whatever limit is stated, a deviation at 300 Hz of -14.9 % passes.
            changes:
              - {set: performance_tests/K-26-120/frequency_response/points/300 Hz/deviation, to: -14.9 %}
            status: pass
      - rule: ripple-lower-limit-frequency
        scenarios:
          - name: A lower limit frequency of 50 Hz is on the limit, which is excluded.
            changes:
              - {set: performance_tests/K-26-120/frequency_response/limit_frequencies, to: [50 Hz, 2 kHz]}
            status: fail
            on_limit: true
          - name: A lower limit frequency of 49.9 Hz passes.
            changes:
              - {set: performance_tests/K-26-120/frequency_response/limit_frequencies, to: [49.9 Hz, 2 kHz]}
            status: pass
          - name: Whatever limit is stated, a deviation at 50 Hz of -15 % fails.
            changes:
              - {set: performance_tests/K-26-120/frequency_response/points/50 Hz/deviation, to: -15 %}
            status: fail
          - name: Whatever limit is stated, a deviation at 50 Hz of -14.9 % passes.
            changes:
              - {set: performance_tests/K-26-120/frequency_response/points/50 Hz/deviation, to: -14.9 %}
            status: pass
          - name: Points that end at 50 Hz do not show a limit below it.
            changes:
              - {remove: performance_tests/K-26-120/frequency_response/limit_frequencies}
            status: missing

  - subject: AC-500
    scenarios:
      - rule: ac-response-span
        scenarios:
          - name: A response from 50 Hz to 350 Hz spans a system for 50 Hz.
            status: pass
            expect:
              - {rule: ac-band-flatness, silent: true}
          - name: One from 51 Hz does not.
            changes:
              - {set: performance_tests/AC-500/frequency_response/points/50 Hz/frequency, to: 51 Hz}
            status: fail
          - name: A test with no response is incomplete.
            changes:
              - {remove: performance_tests/AC-500/frequency_response}
            status: missing
      - rule: ac-response-mask
        scenarios:
          - name: Without corner points the result is declared, with the largest deviation.
            status: pass
            basis: declared
            says: +0.4 %
          - name: A response that is declared to lie outside fails.
            changes:
              - {set: performance_tests/AC-500/frequency_response/within_mask, to: false}
            status: fail
          - name: One with neither a declaration nor corner points is incomplete.
            changes:
              - {remove: performance_tests/AC-500/frequency_response/within_mask}
            status: missing
          # These corner points are invented. They are not those of Figure 6.
          - changes:
              - set: performance_tests/AC-500/frequency_response/mask
                to:
                  - {frequency: 50 Hz, deviation: [-0.4 %, 0.4 %]}
                  - {frequency: 350 Hz, deviation: [-0.4 %, 0.4 %]}
            scenarios:
              - name: With corner points the result is computed, and the line itself is inside.
                status: pass
                basis: computed
              - name: A point above the line fails, whatever is declared.
                changes:
                  - {set: performance_tests/AC-500/frequency_response/points/350 Hz/deviation, to: 0.41 %}
                status: fail
              - name: So does a point below the lower line.
                changes:
                  - {set: performance_tests/AC-500/frequency_response/points/50 Hz/deviation, to: -0.41 %}
                status: fail
              - name: A point beyond seven times the frequency is for information only.
                changes:
                  - add: performance_tests/AC-500/frequency_response/points
                    with: {frequency: 351 Hz, deviation: 2 %}
                status: pass
      - rule: ac-band-flatness
        changes:
          - {set: systems/AC-500/ranges/ac/frequency, to: [50 Hz, 60 Hz]}
          - {add: performance_tests/AC-500/frequency_response/points, with: {frequency: 60 Hz, deviation: 0 %}}
        scenarios:
          - name: From 50 Hz to 60 Hz, a change of +1 % is on the limit and passes.
            changes:
              - {set: performance_tests/AC-500/frequency_response/points/60 Hz/deviation, to: +1 %}
            status: pass
            on_limit: true
          - name: From 50 Hz to 60 Hz, a change of +1.01 % fails.
            changes:
              - {set: performance_tests/AC-500/frequency_response/points/60 Hz/deviation, to: +1.01 %}
            status: fail
          - name: From 50 Hz to 60 Hz, a change of -1 % is on the limit and passes.
            changes:
              - {set: performance_tests/AC-500/frequency_response/points/60 Hz/deviation, to: -1 %}
            status: pass
            on_limit: true
          - name: From 50 Hz to 60 Hz, a change of -1.01 % fails.
            changes:
              - {set: performance_tests/AC-500/frequency_response/points/60 Hz/deviation, to: -1.01 %}
            status: fail
          - name: The span runs to seven times the highest frequency of the band.
            rule: ac-response-span
            status: fail
            says: 420 Hz
      - rule: ac-response-waived
        scenarios:
          - name: A peak-to-r.m.s. ratio that differs from √2 by +1 % is on the limit and passes.
            changes:
              - {set: performance_tests/AC-500/frequency_response, to: {peak_to_rms_deviation: +1 %}}
            status: pass
            on_limit: true
          - name: A peak-to-r.m.s. ratio that differs from √2 by +1.01 % fails.
            changes:
              - {set: performance_tests/AC-500/frequency_response, to: {peak_to_rms_deviation: +1.01 %}}
            status: fail
          - name: A peak-to-r.m.s. ratio that differs from √2 by -1 % is on the limit and passes.
            changes:
              - {set: performance_tests/AC-500/frequency_response, to: {peak_to_rms_deviation: -1 %}}
            status: pass
            on_limit: true
          - name: A peak-to-r.m.s. ratio that differs from √2 by -1.01 % fails.
            changes:
              - {set: performance_tests/AC-500/frequency_response, to: {peak_to_rms_deviation: -1.01 %}}
            status: fail
          - name: A sinusoidal source waives the response.
            rule: ac-response-span
            changes:
              - {set: performance_tests/AC-500/frequency_response, to: {peak_to_rms_deviation: 0.5 %}}
            silent: true
            verdict: conforms
          - name: A distorted one does not.
            rule: ac-response-span
            changes:
              - {set: performance_tests/AC-500/frequency_response, to: {peak_to_rms_deviation: 1.01 %}}
            status: missing

  - subject: DC-400
    range: ripple
    scenarios:
      - name: A point within 1 % of seven times the frequency is the last that counts.
        changes:
          - {set: performance_tests/K-26-120/frequency_response/points/700 Hz/frequency, to: 693 Hz}
          - {add: performance_tests/K-26-120/frequency_response/points, with: {frequency: 1 kHz, deviation: -50 %}}
        rule: [ripple-response, ripple-response-span]
        status: pass
      - changes: [{set: performance_tests/K-26-120/frequency_response/points/50 Hz/frequency, to: 40 Hz}]
        scenarios:
          - name: Where no point reaches the lower end, the nearest below it counts.
            changes: [{set: performance_tests/K-26-120/frequency_response/points/40 Hz/deviation, to: -30 %}]
            rule: [ripple-response, uncertainty-ripple]
            status: fail
          - name: Points from 40 Hz to 700 Hz show both limit frequencies of a ripple of 100 Hz.
            changes: [{remove: performance_tests/K-26-120/frequency_response/limit_frequencies}]
            expect:
              - {rule: ripple-lower-limit-frequency, status: pass, value: "0.40"}
              - {rule: ripple-upper-limit-frequency, status: pass, value: "7.0"}

  # These masks are invented too.
  - subject: AC-500
    rule: ac-response-mask
    scenarios:
      # 150 Hz is half way from 50 Hz to 450 Hz on a logarithmic axis.
      - name: Between two corners the limit lines are straight over a logarithmic axis.
        changes:
          - set: performance_tests/AC-500/frequency_response/mask
            to:
              - {frequency: 20 Hz, deviation: [-5 %, 5 %]}
              - {frequency: 50 Hz, deviation: [-0.2 %, 0.2 %]}
              - {frequency: 450 Hz, deviation: [-0.6 %, 0.6 %]}
          - {set: performance_tests/AC-500/frequency_response/points/150 Hz/deviation, to: 0.41 %}
        status: fail
        says: At 150 Hz the response deviates by +0.41 % (mask -0.4 % to +0.4 %)
      - name: At a step in the mask the narrower limits hold.
        changes:
          - set: performance_tests/AC-500/frequency_response/mask
            to:
              - {frequency: 50 Hz, deviation: [-0.2 %, 0.2 %]}
              - {frequency: 250 Hz, deviation: [-0.2 %, 0.2 %]}
              - {frequency: 250 Hz, deviation: [-1 %, 1 %]}
              - {frequency: 350 Hz, deviation: [-1 %, 1 %]}
        status: fail
        says: (mask -0.2 % to +0.2 %)
      - name: A point beyond the last corner is held to nothing, and leaves the result open.
        changes:
          - set: performance_tests/AC-500/frequency_response/mask
            to: [{frequency: 50 Hz, deviation: [-1 %, 1 %]}, {frequency: 250 Hz, deviation: [-1 %, 1 %]}]
        status: missing
      - changes:
          - {remove: performance_tests/AC-500/reference}
          - set: performance_tests/AC-500
            with:
              performed_by: CAL
              scale_factor: {method: certificate, value: 1027, uncertainty: 0.9 %, k: 2, calibrated_range: [90 kV, 500 kV]}
              frequency_response: {span: [50 Hz, 420 Hz]}
          - {set: systems/AC-500/ranges/ac/frequency, to: [50 Hz, 60 Hz]}
        rule: [ac-response-mask, ac-band-flatness]
        scenarios:
          - name: An accredited certificate may give the span over which the response is within the mask.
            changes: [{set: performance_tests/AC-500/frequency_response/within_mask, to: true}]
            status: pass
            basis: declared
          - name: Its span alone shows nothing.
            status: missing
