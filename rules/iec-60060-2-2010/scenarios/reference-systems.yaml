# Reference measuring systems (clause 10 and Table 6).
scenarios:
  - subject: REF-AC
    scenarios:
      - name: A reference system answers to clause 10, and not to the tables.
        rule: reference-calibrated
        status: pass
        verdict: conforms
        expect:
          - rule:
              - ac-dry-withstand-type
              - ac-response-span
              - uncertainty
              - check-interval
              - performance-test-interval
            silent: true
      - name: One with no calibration is incomplete.
        rule: reference-calibrated
        changes:
          - {remove: performance_tests/system=REF-AC}
        status: missing
      - rule: reference-uncertainty
        scenarios:
          - name: For alternating voltage, a U_M of 1 % is on the limit and passes.
            changes:
              - {set: performance_tests/system=REF-AC/scale_factor/uncertainty, to: 1 %}
            status: pass
            on_limit: true
          - name: For alternating voltage, a U_M of 1.001 % fails.
            changes:
              - {set: performance_tests/system=REF-AC/scale_factor/uncertainty, to: 1.001 %}
            status: fail
      - rule: reference-interval
        scenarios:
          - name: Its own interval of three years holds through the last day.
            on: 2027-09-16
            status: pass
            on_limit: true
          - name: That interval is binding.
            on: 2027-09-17
            status: fail
            verdict: does_not_conform
          - name: With none stated it is five years.
            on: 2029-09-16
            changes:
              - {remove: systems/REF-AC/test_interval}
            status: pass
            on_limit: true
          - name: A day later it fails.
            on: 2029-09-17
            changes:
              - {remove: systems/REF-AC/test_interval}
            status: fail
          - name: Six years count as five.
            on: 2029-09-17
            changes:
              - {set: systems/REF-AC/test_interval, to: 6 years}
            status: fail
            due: 2029-09-16
          - name: Under a national regulation they count as six.
            on: 2030-09-16
            changes:
              - {set: systems/REF-AC, with: {test_interval: 6 years, national_regulation: Decree 1}}
            status: pass
            on_limit: true
      - rule: reference-check-interval
        scenarios:
          - name: A check holds for a year.
            on: 2027-09-07
            status: pass
            on_limit: true
          - name: A year without one is an advisory.
            on: 2027-09-08
            status: advisory
            verdict: conforms

  - subject: REF-DC
    rule: reference-uncertainty
    scenarios:
      - name: For direct voltage, a U_M of 1 % is on the limit and passes.
        changes:
          - {set: performance_tests/N-23-100/scale_factor/uncertainty, to: 1 %}
        status: pass
        on_limit: true
      - name: For direct voltage, a U_M of 1.001 % fails.
        changes:
          - {set: performance_tests/N-23-100/scale_factor/uncertainty, to: 1.001 %}
        status: fail

  - subject: REF-IMP
    scenarios:
      - range: li
        rule: reference-uncertainty
        scenarios:
          - name: For lightning impulses, a U_M of 1 % is on the limit and passes.
            changes:
              - {set: performance_tests/system=REF-IMP+li/scale_factor/uncertainty, to: 1 %}
            status: pass
            on_limit: true
          - name: For lightning impulses, a U_M of 1.001 % fails.
            changes:
              - {set: performance_tests/system=REF-IMP+li/scale_factor/uncertainty, to: 1.001 %}
            status: fail
      - range: si
        rule: reference-uncertainty
        scenarios:
          - name: For switching impulses, a U_M of 1 % is on the limit and passes.
            changes:
              - {set: performance_tests/system=REF-IMP+si/scale_factor/uncertainty, to: 1 %}
            status: pass
            on_limit: true
          - name: For switching impulses, a U_M of 1.001 % fails.
            changes:
              - {set: performance_tests/system=REF-IMP+si/scale_factor/uncertainty, to: 1.001 %}
            status: fail
      - range: fc
        rule: reference-uncertainty-front-chopped
        scenarios:
          - name: For front-chopped impulses, a U_M of 3 % is on the limit and passes.
            changes:
              - {set: performance_tests/system=REF-IMP+fc/scale_factor/uncertainty, to: 3 %}
            status: pass
            on_limit: true
          - name: For front-chopped impulses, a U_M of 3.001 % fails.
            changes:
              - {set: performance_tests/system=REF-IMP+fc/scale_factor/uncertainty, to: 3.001 %}
            status: fail
      - rule: reference-uncertainty-time-parameters
        scenarios:
          - name: For the time to chopping, a U_M of 5 % is on the limit and passes.
            changes:
              - {set: performance_tests/system=REF-IMP+fc/time_parameters/Tc/uncertainty, to: 5 %}
            status: pass
            on_limit: true
          - name: For the time to chopping, a U_M of 5.001 % fails.
            changes:
              - {set: performance_tests/system=REF-IMP+fc/time_parameters/Tc/uncertainty, to: 5.001 %}
            status: fail
          - name: For the other times, a U_M of 5.001 % fails.
            changes:
              - {set: performance_tests/system=REF-IMP+li/time_parameters/T2/uncertainty, to: 5.001 %}
            status: fail
          - name: For the time to peak, a U_M of 5.001 % fails.
            changes:
              - {set: performance_tests/system=REF-IMP+si/time_parameters/Tp/uncertainty, to: 5.001 %}
            status: fail
          - name: Without the influences of use, a U_cal of 3.49 % passes.
            changes:
              - set: performance_tests/system=REF-IMP+fc/time_parameters/Tc
                with: {uncertainty: 3.49 %, uncertainty_of: calibration}
            status: pass
          - name: Without the influences of use, a U_cal of 3.5 % is not enough.
            changes:
              - set: performance_tests/system=REF-IMP+fc/time_parameters/Tc
                with: {uncertainty: 3.5 %, uncertainty_of: calibration}
            status: missing
      - rule: reference-dynamic-behaviour
        scenarios:
          - name: A certificate for both ends of the epoch proves the dynamic behaviour.
            status: pass
          - name: One for a single front time does not.
            changes:
              - {set: performance_tests/system=REF-IMP+li/time_parameters/T1/calibrated_at, to: 1.2 µs}
            status: fail
          - name: One that names no time is incomplete.
            changes:
              - {remove: performance_tests/system=REF-IMP+si/time_parameters/Tp/calibrated_at}
            status: missing

  - subject: REF-IMP
    range: li
    changes:
      - {set: performance_tests/system=REF-IMP+li/time_parameters/T1/calibrated_at, to: 1.2 µs}
      - set: performance_tests/system=REF-IMP+li/step_response
        to:
          calibration_time: 1.2 µs
          deviation_at_calibration_time: 0.1 %
          response_time: 5 ns
          partial_response_time: 10 ns
          settling_time: 100 ns
    scenarios:
      - name: One front time and a step response prove the dynamic behaviour.
        rule: reference-dynamic-behaviour
        status: pass
        verdict: conforms
      - name: A step response that lacks a figure of Table 6 is incomplete.
        rule: reference-settling-time-lightning
        changes:
          - {remove: performance_tests/system=REF-IMP+li/step_response/settling_time}
        status: missing
      - rule: reference-step-at-calibration-time
        scenarios:
          - name: At the calibration time, a deviation of +0.5 % is on the limit and passes.
            changes:
              - set: performance_tests/system=REF-IMP+li/step_response/deviation_at_calibration_time
                to: +0.5 %
            status: pass
            on_limit: true
          - name: At the calibration time, a deviation of +0.501 % fails.
            changes:
              - set: performance_tests/system=REF-IMP+li/step_response/deviation_at_calibration_time
                to: +0.501 %
            status: fail
          - name: At the calibration time, a deviation of -0.5 % is on the limit and passes.
            changes:
              - set: performance_tests/system=REF-IMP+li/step_response/deviation_at_calibration_time
                to: -0.5 %
            status: pass
            on_limit: true
          - name: At the calibration time, a deviation of -0.501 % fails.
            changes:
              - set: performance_tests/system=REF-IMP+li/step_response/deviation_at_calibration_time
                to: -0.501 %
            status: fail
      - rule: reference-response-time-lightning
        scenarios:
          - name: For lightning impulses, a response time of 15 ns is on the limit and passes.
            changes:
              - {set: performance_tests/system=REF-IMP+li/step_response/response_time, to: 15 ns}
            status: pass
            on_limit: true
          - name: For lightning impulses, a response time of 15.1 ns fails.
            changes:
              - {set: performance_tests/system=REF-IMP+li/step_response/response_time, to: 15.1 ns}
            status: fail
          - name: For lightning impulses, a response time of -15 ns is on the limit and passes.
            changes:
              - {set: performance_tests/system=REF-IMP+li/step_response/response_time, to: -15 ns}
            status: pass
            on_limit: true
          - name: For lightning impulses, a response time of -15.1 ns fails.
            changes:
              - {set: performance_tests/system=REF-IMP+li/step_response/response_time, to: -15.1 ns}
            status: fail
      - rule: reference-settling-time-lightning
        scenarios:
          - name: For lightning impulses, a settling time of 200 ns is on the limit and passes.
            changes:
              - {set: performance_tests/system=REF-IMP+li/step_response/settling_time, to: 200 ns}
            status: pass
            on_limit: true
          - name: For lightning impulses, a settling time of 201 ns fails.
            changes:
              - {set: performance_tests/system=REF-IMP+li/step_response/settling_time, to: 201 ns}
            status: fail
      - rule: reference-partial-response-time-lightning
        scenarios:
          - name: For lightning impulses, a partial response time of 30 ns is on the limit and passes.
            changes:
              - {set: performance_tests/system=REF-IMP+li/step_response/partial_response_time, to: 30 ns}
            status: pass
            on_limit: true
          - name: For lightning impulses, a partial response time of 30.1 ns fails.
            changes:
              - {set: performance_tests/system=REF-IMP+li/step_response/partial_response_time, to: 30.1 ns}
            status: fail

  - subject: REF-IMP
    range: fc
    changes:
      - {set: performance_tests/system=REF-IMP+fc/time_parameters/Tc/calibrated_at, to: 0.7 µs}
      - set: performance_tests/system=REF-IMP+fc/step_response
        to:
          calibration_time: 0.7 µs
          deviation_at_calibration_time: 0.1 %
          response_time: 5 ns
          partial_response_time: 10 ns
          settling_time: 100 ns
    scenarios:
      - rule: reference-response-time-front-chopped
        scenarios:
          - name: For front-chopped impulses, a response time of 10 ns is on the limit and passes.
            changes:
              - {set: performance_tests/system=REF-IMP+fc/step_response/response_time, to: 10 ns}
            status: pass
            on_limit: true
          - name: For front-chopped impulses, a response time of 10.1 ns fails.
            changes:
              - {set: performance_tests/system=REF-IMP+fc/step_response/response_time, to: 10.1 ns}
            status: fail
          - name: For front-chopped impulses, a response time of -10 ns is on the limit and passes.
            changes:
              - {set: performance_tests/system=REF-IMP+fc/step_response/response_time, to: -10 ns}
            status: pass
            on_limit: true
          - name: For front-chopped impulses, a response time of -10.1 ns fails.
            changes:
              - {set: performance_tests/system=REF-IMP+fc/step_response/response_time, to: -10.1 ns}
            status: fail
      - rule: reference-settling-time-front-chopped
        scenarios:
          - name: For front-chopped impulses, a settling time of 150 ns is on the limit and passes.
            changes:
              - {set: performance_tests/system=REF-IMP+fc/step_response/settling_time, to: 150 ns}
            status: pass
            on_limit: true
          - name: For front-chopped impulses, a settling time of 151 ns fails.
            changes:
              - {set: performance_tests/system=REF-IMP+fc/step_response/settling_time, to: 151 ns}
            status: fail
      - rule: reference-partial-response-time-front-chopped
        scenarios:
          - name: For front-chopped impulses, a partial response time of 20 ns is on the limit and passes.
            changes:
              - {set: performance_tests/system=REF-IMP+fc/step_response/partial_response_time, to: 20 ns}
            status: pass
            on_limit: true
          - name: For front-chopped impulses, a partial response time of 20.1 ns fails.
            changes:
              - {set: performance_tests/system=REF-IMP+fc/step_response/partial_response_time, to: 20.1 ns}
            status: fail

  - subject: REF-IMP
    range: si
    rule: reference-settling-time-switching
    changes:
      - {set: performance_tests/system=REF-IMP+si/time_parameters/Tp/calibrated_at, to: 250 µs}
      - set: performance_tests/system=REF-IMP+si/step_response
        to: {calibration_time: 250 µs, deviation_at_calibration_time: 0.1 %}
    scenarios:
      - name: For switching impulses, a settling time of 10 µs is on the limit and passes.
        changes:
          - {set: performance_tests/system=REF-IMP+si/step_response/settling_time, to: 10 µs}
        status: pass
        on_limit: true
      - name: For switching impulses, a settling time of 10.1 µs fails.
        changes:
          - {set: performance_tests/system=REF-IMP+si/step_response/settling_time, to: 10.1 µs}
        status: fail

  - subject: REF-IMP
    range: si
    changes:
      - {copy: systems/REF-IMP, with: {id: TOP}}
      - {copy: performance_tests/*+system=REF-IMP, with: {system: TOP}}
      - {set: performance_tests/system=REF-IMP+si, with: {performed_by: LAB, reference: TOP}}
    scenarios:
      - rule: reference-higher-uncertainty
        scenarios:
          - name: Calibration against a system of 0.5 % is on the limit and passes.
            changes:
              - {set: performance_tests/system=TOP+si/scale_factor/uncertainty, to: 0.5 %}
            status: pass
            on_limit: true
          - name: Calibration against a system of 0.501 % is an advisory.
            changes:
              - {set: performance_tests/system=TOP+si/scale_factor/uncertainty, to: 0.501 %}
            status: advisory
      - rule: reference-higher-time-uncertainty
        scenarios:
          - name: Calibration against a system whose times have 3 % is on the limit and passes.
            changes:
              - {set: performance_tests/system=TOP+si/time_parameters/Tp/uncertainty, to: 3 %}
            status: pass
            on_limit: true
          - name: Calibration against a system whose times have 3.01 % is an advisory.
            changes:
              - {set: performance_tests/system=TOP+si/time_parameters/Tp/uncertainty, to: 3.01 %}
            status: advisory

  - name: A reference's front times at both ends prove its epoch, though its certificate states only U_cal.
    subject: REF-IMP
    range: li
    changes: [{remove: performance_tests/system=REF-IMP+li/scale_factor/uncertainty_of}]
    rule: reference-dynamic-behaviour
    status: pass
