# A measurement without instrument transformers, whose figures can be followed by hand:
# 100 W at a power factor of 0.2, with u = √(0.9² + (2 × 0.6)²) % = 1.5 % and so U = 3 %.
lab: loss-and-comparison-lab
on: 2026-12-18
subject: PLAIN
changes:
  - add: loss_measurements
    with:
      id: PLAIN
      kind: load
      rated_current: 5 A
      circuit: single_phase
      phases:
        - power: {value: 100 W, standard_uncertainty: 0.9 %}
          current: {value: 5 A, standard_uncertainty: 0.6 %}
          voltage: {value: 100 V}
scenarios:
  - rule: loss-uncertainty
    scenarios:
      - name: Exactly 3 % meets the default, which is marked as one.
        status: pass
        value: 3.000 %
        says: default
        on_limit: true
      - name: 3.01 % fails the default.
        changes:
          - {set: loss_measurements/PLAIN/phases/#1/power/standard_uncertainty, to: 0.91 %}
        status: fail
        verdict: does_not_conform
      - name: A stated requirement replaces the default.
        changes:
          - {set: loss_measurements/PLAIN/required_uncertainty, to: 2.9 %}
        status: fail
      - name: A budget without the power meter never passes.
        changes:
          - {remove: loss_measurements/PLAIN/phases/#1/power/standard_uncertainty}
        status: missing
        says: the power reading
      - name: A budget without the power meter can still fail.
        changes:
          - {remove: loss_measurements/PLAIN/phases/#1/power/standard_uncertainty}
          - {set: loss_measurements/PLAIN/required_uncertainty, to: 2 %}
        status: fail
      - name: The 1.5 % of Annex A meets its requirement.
        subject: annex-a
        lab: cases/loss-annex-a.yaml
        status: pass
        value: 1.5 %

  - rule: loss-uncertainty-in-tolerance
    scenarios:
      - name: 3 % is less than a tolerance of 3.01 %, and the default gives way to it.
        changes:
          - {set: loss_measurements/PLAIN/tolerance, to: 3.01 %}
        status: pass
        expect:
          - {rule: loss-uncertainty, silent: true}
      - name: 3 % is not less than a tolerance of 3 %.
        changes:
          - {set: loss_measurements/PLAIN/tolerance, to: 3 %}
        status: fail
        on_limit: true

  - rule: loss-reference-temperature
    scenarios:
      - name: A result at the test temperature alone is an advisory.
        status: advisory
      - name: A reference temperature that cannot be reached leaves the uncertainty open too.
        changes:
          - {set: loss_measurements/PLAIN/reference_temperature, to: 75 °C}
        status: missing
        says: conductor
        expect:
          - {rule: loss-uncertainty, status: missing}
      - name: With its I²R loss and temperatures a load loss is brought to 75 °C.
        subject: T-1001-load
        status: pass
      - name: The I²R loss of one phase against the loss of three passes nothing.
        subject: T-1001-load
        changes:
          - {set: loss_measurements/T-1001-load/three_phase/i2r_loss/value, to: 1.907 kW}
        status: missing
        says: too low
        expect:
          - {rule: [loss-guarantee, loss-uncertainty], status: missing}
      - name: An I²R loss in the wrong unit passes no guarantee.
        subject: T-1001-load
        changes:
          - {set: loss_measurements/T-1001-load/three_phase/i2r_loss/value, to: 5.72 W}
        status: missing
        expect:
          - {rule: loss-guarantee, status: missing, says: Table 4}

  - rule: loss-rated-voltage
    subject: T-1001-no-load
    scenarios:
      - name: At rated voltage the exponent does not matter.
        status: pass
      - changes:
          - {set: loss_measurements/T-1001-no-load/three_phase/voltage/value, to: 361 V}
          - {set: loss_measurements/T-1001-no-load/three_phase/mean_voltage/value, to: 360 V}
          - {set: loss_measurements/T-1001-no-load/three_phase/power/value, to: 520 W}
        scenarios:
          - name: 520 W at 90 % of rated voltage is 642 W if the assumed exponent holds.
            status: missing
            expect:
              - {rule: loss-guarantee, status: missing, says: exponent}
          - name: An exponent that is stated as exact is no better than an assumed one.
            changes:
              - {set: loss_measurements/T-1001-no-load/exponent, to: 2}
            status: missing
            expect:
              - {rule: [loss-guarantee, loss-uncertainty], status: missing}
          - name: With the core's own exponent of 3 it is 713 W, and breaks the guarantee.
            changes:
              - {set: loss_measurements/T-1001-no-load, with: {exponent: 3, exponent_uncertainty: "0.1"}}
            status: pass
            expect:
              - {rule: loss-guarantee, status: fail}
      - changes:
          - {set: loss_measurements/T-1001-no-load/three_phase/mean_voltage/value, to: 396 V}
          - {set: loss_measurements/T-1001-no-load/three_phase/voltage/value, to: 396 V}
        scenarios:
          - name: 1 % below rated voltage is not far, and 686 W keeps 693 W with an exponent of 3 too.
            status: pass
            expect:
              - {rule: loss-guarantee, status: pass}
          - name: It would not keep 690 W.
            changes:
              - {set: loss_measurements/T-1001-no-load/guaranteed_loss, to: 690 W}
            status: pass
            expect:
              - {rule: loss-guarantee, status: missing, says: exponent}
          - name: A little further is far.
            changes:
              - {set: loss_measurements/T-1001-no-load/three_phase/mean_voltage/value, to: 395.9 V}
            status: missing

  - rule: loss-test-current
    scenarios:
      - name: A test at rated current needs no referring.
        status: pass
      - name: Exactly half the rated current is enough.
        changes:
          - {set: loss_measurements/PLAIN/rated_current, to: 10 A}
        status: pass
        on_limit: true
      - name: With less, the loss meets no limit.
        changes:
          - {set: loss_measurements/PLAIN/rated_current, to: 10.01 A}
        status: missing
        says: second-hand
        expect:
          - {rule: loss-uncertainty, status: missing}
      - name: A laboratory's own least current is said to be its own.
        changes:
          - {set: loss_measurements/PLAIN/rated_current, to: 20 A}
          - {add: loss_standards, with: {least_current: {share: 25 %}}}
        status: pass
        says: laboratory's own

  - name: The test itself is to be looked at; burdens and temperatures only where they count.
    rule: site-loss-test
    status: manual
    expect:
      - {rule: [site-loss-burden, site-loss-temperature], silent: true}
  - name: They count with a current transformer and a reference temperature.
    subject: T-1001-load
    rule: [site-loss-burden, site-loss-temperature]
    status: manual

  - rule: loss-class-index
    changes:
      - {set: loss_measurements/PLAIN/phases/#1/current_transformer, to: {ratio: 5/5, class: "0.1"}}
    scenarios:
      - name: The class index procedure serves at a power factor of exactly 0.2.
        status: pass
        on_limit: true
      - name: At 0.199 it does not.
        changes:
          - {set: loss_measurements/PLAIN/phases/#1/power/value, to: 99.5 W}
        status: advisory
      - name: Two wattmeters that see 54° and 114° measure at a power factor of cos 84°.
        changes:
          - {set: loss_measurements/PLAIN/circuit, to: two_wattmeter}
          - set: loss_measurements/PLAIN/phases
            to:
              - power: {value: 293.89 W}
                current: {value: 5 A}
                voltage: {value: 100 V}
                current_transformer: {ratio: 5/5, class: "0.1"}
              - {power: {value: -203.37 W}, current: {value: 5 A}, voltage: {value: 100 V}}
        status: advisory
        value: "0.1045"
      - name: A class that the laboratory has redefined is said to be its own.
        rule: loss-uncertainty
        changes:
          - {set: loss_measurements/PLAIN/required_uncertainty, to: 4 %}
          - add: loss_standards
            with:
              current_transformers:
                - class: "0.1"
                  burden: [25 %, 100 %]
                  limits: [{level: 100 %, ratio_error: 0.01 %, phase_displacement: 0.1 min}]
        status: pass
        says: laboratory's own
      - name: The complete reference procedure has no such limit.
        subject: T-1001-load
        silent: true

  - rule: loss-declaration
    scenarios:
      - name: Without a declaration on record, the test report is to be looked at.
        status: manual
        says: (100.0 ± 3.0) W
      - name: A declaration may be in watts, and rounded down by 5 %.
        changes:
          - {set: loss_measurements/PLAIN/declared, to: {standard_uncertainty: 1.5 W, uncertainty: 2.85 W, k: 2}}
        status: pass
      - name: A declaration that is smaller than that is not borne out.
        changes:
          - {set: loss_measurements/PLAIN/declared, to: {standard_uncertainty: 1.5 %, uncertainty: 2.84 %, k: 2}}
        status: advisory
        says: too small
      - name: One figure cannot be both uncertainties.
        changes:
          - {set: loss_measurements/PLAIN/declared, to: {standard_uncertainty: 3 %, uncertainty: 3 %, k: 2}}
        status: advisory
        says: not 2 times
      - name: Both uncertainties and k = 2 are asked for.
        changes:
          - {set: loss_measurements/PLAIN/declared, to: {uncertainty: 4.5 %, k: 3}}
        status: advisory
        says: [No standard uncertainty, coverage factor]

  - rule: loss-guarantee
    scenarios:
      - name: A loss at the test temperature does not answer a guarantee.
        changes:
          - {set: loss_measurements/PLAIN/guaranteed_loss, to: 110 W}
        status: missing
      - changes:
          - set: loss_measurements/PLAIN
            with:
              conductor: copper
              reference_temperature: 75 °C
              winding_temperature: {value: 75 °C, standard_uncertainty: 1 K}
              guaranteed_loss: 100 W
          - {set: loss_measurements/PLAIN/phases/#1/i2r_loss, to: {value: 90 W, accuracy: 0.1 %}}
        scenarios:
          - name: A best estimate on the guarantee passes, with an even chance of exceeding it.
            status: pass
            says: is 50 %
            on_limit: true
          - name: A best estimate just above the guarantee fails, however uncertain it is.
            changes:
              - {set: loss_measurements/PLAIN/guaranteed_loss, to: 99.9 W}
            status: fail
          - name: 100 W keeps a guarantee of 80 W with a tolerance of 25 %.
            changes:
              - {set: loss_measurements/PLAIN, with: {guaranteed_loss: 80 W, tolerance: 25 %}}
            status: pass
          - name: What may be one phase of three does not pass the whole transformer's guarantee.
            changes:
              - {remove: loss_measurements/PLAIN/circuit}
            status: missing
            says: one phase of three
          - name: Nor do two entries, unless they are said to be a two-wattmeter circuit.
            changes:
              - {remove: loss_measurements/PLAIN/circuit}
              - {set: loss_measurements/PLAIN/guaranteed_loss, to: 250 W}
              - add: loss_measurements/PLAIN/phases
                with:
                  power: {value: 100 W, accuracy: 0.1 %}
                  current: {value: 5 A, accuracy: 0.1 %}
                  voltage: {value: 100 V}
                  i2r_loss: {value: 90 W, accuracy: 0.1 %}
            status: missing
            says: two phases of three
          - name: A loss that lacks its phase correction is no best estimate.
            changes:
              - {set: loss_measurements/PLAIN/phases/#1/current_transformer, to: {ratio: 5/5}}
            status: missing
            says: phase displacement

          - rule: loss-guarantee-total
            changes:
              - {set: loss_measurements/PLAIN, with: {guaranteed_loss: 88 W, tolerance: IEC 60076-1, transformer: T-2}}
            scenarios:
              - name: 13.6 % over on one loss needs the other loss too.
                status: missing
                verdict: incomplete
                expect:
                  - {rule: loss-guarantee, status: pass}
              - changes:
                  - add: loss_measurements
                    with:
                      id: OTHER
                      kind: no_load
                      transformer: T-2
                      rated_voltage: 100 V
                      guaranteed_loss: 62 W
                      circuit: single_phase
                      phases:
                        - power: {value: 65 W, accuracy: 0.1 %}
                          current: {value: 1 A}
                          voltage: {value: 100 V}
                          mean_voltage: {value: 100 V, accuracy: 0.1 %}
                scenarios:
                  - name: 165 W against 150 W is exactly 10 % over on the total.
                    status: pass
                    on_limit: true
                  - name: 165.1 W is more.
                    changes:
                      - {set: loss_measurements/OTHER/phases/#1/power/value, to: 65.1 W}
                    status: fail
                  - name: 16 % over on one loss fails though the total holds.
                    changes:
                      - {set: loss_measurements/PLAIN/guaranteed_loss, to: 86.2 W}
                      - {set: loss_measurements/OTHER/guaranteed_loss, to: 70 W}
                    status: pass
                    expect:
                      - {rule: loss-guarantee, status: fail}
                  - name: A laboratory's own tolerances are applied, and said to be its own.
                    changes:
                      - {add: loss_standards, with: {tolerances: {component: 15 %, total: 5 %}}}
                    status: fail
                    says: laboratory's own

  - rule: loss-distortion
    subject: T-1001-no-load
    scenarios:
      - name: 412 V r.m.s. against a mean of 400 V is exactly 3 %.
        changes:
          - {set: loss_measurements/T-1001-no-load/three_phase/voltage/value, to: 412 V}
        status: pass
        on_limit: true
      - name: 412.1 V is more.
        changes:
          - {set: loss_measurements/T-1001-no-load/three_phase/voltage/value, to: 412.1 V}
        status: advisory
      - name: Without the mean voltage, the budget is incomplete.
        changes:
          - {remove: loss_measurements/T-1001-no-load/three_phase/mean_voltage}
        status: advisory
        verdict: incomplete
