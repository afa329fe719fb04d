# The limits on convolved scale factors and on components' steps, at both signs, by stated figures.
scenarios:
  - subject: LI-1200
    rule: convolved-constancy
    scenarios:
      - name: A convolved change of +1 % is on the limit and passes.
        changes:
          - {set: performance_tests/LI-1200/step_response/scale_factor_change, to: +1 %}
        status: pass
        on_limit: true
      - name: A convolved change of -1.01 % fails.
        changes:
          - {set: performance_tests/LI-1200/step_response/scale_factor_change, to: -1.01 %}
        status: fail

  - subject: IMP-800
    range: fc
    changes:
      - {remove: performance_tests/IMP-800+fc/epoch_scale_factors}
      - {set: performance_tests/IMP-800+fc/step_response, to: {calibration_time: 0.7 µs}}
    scenarios:
      - rule: convolved-constancy-front-chopped
        scenarios:
          - name: For front-chopped impulses, a convolved change of -3 % is on the limit and passes.
            changes:
              - {set: performance_tests/IMP-800+fc/step_response/scale_factor_change, to: -3 %}
            status: pass
            on_limit: true
          - name: For front-chopped impulses, a convolved change of -3.01 % fails.
            changes:
              - {set: performance_tests/IMP-800+fc/step_response/scale_factor_change, to: -3.01 %}
            status: fail
      - rule: convolution-as-proof-front-chopped
        changes:
          - {set: performance_tests/IMP-800+fc/time_parameters, to: [{parameter: Tc, convolution: true}]}
        scenarios:
          - name: As proof of Tc, a convolved change of +1.01 % fails.
            changes:
              - {set: performance_tests/IMP-800+fc/step_response/scale_factor_change, to: +1.01 %}
            status: fail
          - name: As proof of Tc, a convolved change of -1 % is on the limit and passes.
            changes:
              - {set: performance_tests/IMP-800+fc/step_response/scale_factor_change, to: -1 %}
            status: pass
            on_limit: true
          - name: As proof of Tc, a convolved change of -1.01 % fails.
            changes:
              - {set: performance_tests/IMP-800+fc/step_response/scale_factor_change, to: -1.01 %}
            status: fail

  - subject: LI-1200
    changes:
      - {set: performance_tests/LI-1200/scale_factor/components/DIV-LI/step_response, to: {calibrated_with: dc}}
    scenarios:
      - rule: component-step-in-epoch
        scenarios:
          - name: In the epoch, a component's deviation of +2.01 % is an advisory.
            changes:
              - set: performance_tests/LI-1200/scale_factor/components/DIV-LI/step_response/deviation_in_epoch
                to: +2.01 %
            status: advisory
          - name: In the epoch, a component's deviation of -2 % is on the limit and passes.
            changes:
              - set: performance_tests/LI-1200/scale_factor/components/DIV-LI/step_response/deviation_in_epoch
                to: -2 %
            status: pass
            on_limit: true
          - name: In the epoch, a component's deviation of -2.01 % is an advisory.
            changes:
              - set: performance_tests/LI-1200/scale_factor/components/DIV-LI/step_response/deviation_in_epoch
                to: -2.01 %
            status: advisory
      - rule: component-step-at-calibration
        scenarios:
          - name: At the time of its calibration, a deviation of +1 % is on the limit and passes.
            changes:
              - set: performance_tests/LI-1200/scale_factor/components/DIV-LI/step_response/deviation_at_calibration_time
                to: +1 %
            status: pass
            on_limit: true
          - name: At the time of its calibration, a deviation of +1.01 % is an advisory.
            changes:
              - set: performance_tests/LI-1200/scale_factor/components/DIV-LI/step_response/deviation_at_calibration_time
                to: +1.01 %
            status: advisory
          - name: At the time of its calibration, a deviation of -1.01 % is an advisory.
            changes:
              - set: performance_tests/LI-1200/scale_factor/components/DIV-LI/step_response/deviation_at_calibration_time
                to: -1.01 %
            status: advisory
