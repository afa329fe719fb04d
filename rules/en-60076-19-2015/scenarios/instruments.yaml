lab: loss-and-comparison-lab
on: 2026-12-18
subject: T-1001-load
scenarios:
  - rule: loss-three-wattmeters
    scenarios:
      - name: Three wattmeters are as recommended.
        status: pass
        verdict: conforms
      - name: An analyser whose circuit is not stated is to be looked at.
        changes:
          - {remove: loss_measurements/T-1001-load/circuit}
        status: manual
      - name: The sum of two wattmeters has no complete budget.
        changes:
          - {set: loss_measurements/T-1001-load/circuit, to: two_wattmeter}
        status: advisory
        verdict: incomplete

  - rule: loss-instruments-named
    scenarios:
      - name: Each kind of instrument is named.
        status: pass
      - name: A loss at reference temperature rests on a thermometer too.
        changes:
          - {remove: loss_measurements/T-1001-load/instruments/THERMOMETER}
        status: advisory
        says: no thermometer

  - rule: loss-traceable
    scenarios:
      - name: The last day of the analyser's interval is valid.
        changes:
          - {set: equipment_calibrations/ANALYSER/date, to: 2025-11-24}
        status: pass
        expect:
          - {subject: BENCH, status: fail, says: had run out on 2026-11-24}
      - name: The day after it is not.
        changes:
          - {set: equipment_calibrations/ANALYSER/date, to: 2025-11-23}
        status: fail
        verdict: does_not_conform
      - name: A calibration after the measurement does not serve it.
        changes:
          - {set: equipment_calibrations/ANALYSER/date, to: 2026-11-25}
        status: missing
      - name: A measurement without a date cannot be traced.
        changes:
          - {remove: loss_measurements/T-1001-load/date}
        status: missing
      - name: An accreditation for voltage does not cover current transformers.
        changes:
          - {set: organisations/CAL/accreditation/scope/current_transformer, to: {voltage_type: ac}}
        status: fail
        says: did not cover current transformers
      - name: A thermometer's certificate states its uncertainty too.
        changes:
          - {remove: equipment_calibrations/THERMOMETER/temperature_uncertainty}
        status: missing
      - name: An in-house calibration leads up through its calibrators.
        changes:
          - {set: equipment_calibrations/OHMMETER, with: {date: 2026-03-02, performed_by: LAB, reference: RATIO-100}}
        status: pass
        says: OHMMETER is traceable to NMI
      - name: A voltage divider does not calibrate a current transformer.
        changes:
          - {set: equipment_calibrations/CT-SET, with: {date: 2026-03-02, performed_by: LAB, reference: REF-100}}
        status: fail
        says: cannot calibrate CT-SET

  - rule: loss-uncertainty-above-certificate
    scenarios:
      - name: The budget has the certificate's own 0.02 %.
        status: pass
      - name: A budget cannot claim 0.02 % from a certificate with 0.03 %.
        changes:
          - {set: equipment_calibrations/CT-SET/uncertainty, to: 0.03 %}
        status: fail
        expect:
          - {subject: BENCH, status: fail}
      - name: An I²R loss is known no better than the resistance meter.
        changes:
          - {set: equipment_calibrations/OHMMETER/uncertainty, to: 0.5 %}
        status: fail
        says: resistance meter
      - name: A winding's temperature is known no better than the thermometer.
        changes:
          - {set: equipment_calibrations/THERMOMETER/temperature_uncertainty, to: 2.1 K}
        status: fail
        says: 1.05 K

  - rule: loss-capability
    subject: BENCH
    scenarios:
      - name: The bench meets 1 % at a power factor of 0.1.
        status: pass
      - name: It does not at 0.02.
        changes:
          - {set: loss_systems/BENCH/power_factor, to: "0.02"}
        status: fail
      - name: One flat percentage says nothing about low power factors.
        changes:
          - {remove: loss_systems/BENCH/power/phase_accuracy}
        status: missing
      - changes:
          - {remove: loss_systems/BENCH/required_uncertainty}
          - {remove: loss_systems/BENCH/current_transformer}
          - {set: loss_systems/BENCH/current, to: {value: 5 A, standard_uncertainty: 0.6 %}}
          - {set: loss_systems/BENCH/power, to: {standard_uncertainty: 1.8 W}}
        scenarios:
          - name: 1.8 W in 200 W and 0.6 % on the current are exactly the default of 3 %.
            status: pass
            says: default
            on_limit: true
          - name: At a slightly lower power factor they are more.
            changes:
              - {set: loss_systems/BENCH/power_factor, to: "0.099"}
            status: fail

  - rule: loss-system-reach
    subject: BENCH
    scenarios:
      - name: The bench reaches its current transformers' rating, and the voltage of a bare meter.
        status: pass
        says: 100 A and 1 kV
      - name: A meter alone serves only what it takes directly.
        changes:
          - {remove: loss_systems/BENCH/current_transformer}
        status: advisory
      - name: A meter may work at exactly the most that one takes directly.
        changes:
          - {set: loss_systems/BENCH/voltage/value, to: 1000 V}
        rule: loss-capability
        status: pass
      - name: Above that, the budget lacks a voltage transformer.
        changes:
          - {set: loss_systems/BENCH/voltage/value, to: 1001 V}
        rule: loss-capability
        status: missing
        says: voltage transformer

  - rule: loss-capability-class-index
    subject: BENCH
    changes:
      - {set: loss_systems/BENCH/current_transformer, to: {ratio: 100/5, class: "0.1"}}
    scenarios:
      - name: A bench that relies on its class serves down to a power factor of 0.2.
        changes:
          - {set: loss_systems/BENCH/power_factor, to: "0.2"}
        status: pass
        on_limit: true
      - name: It does not serve at 0.199.
        changes:
          - {set: loss_systems/BENCH/power_factor, to: "0.199"}
        status: advisory
