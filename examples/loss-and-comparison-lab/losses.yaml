# An invented bench for distribution transformers, and the routine test of a 1000 kVA unit.
components:
  - {id: CT-SET, kind: current_transformer, model: Three 100/5 A transformers, serial: "0501", test_interval: 5 years}
  - {id: ANALYSER, kind: power_meter, model: Three-phase power analyser, serial: "0502", test_interval: 1 year}
  - {id: OHMMETER, kind: resistance_meter, model: Winding resistance meter, serial: "0503", test_interval: 2 years}
  - {id: THERMOMETER, kind: thermometer, model: Pt100 thermometer, serial: "0504", test_interval: 2 years}

equipment_calibrations:
  - {component: CT-SET, date: 2024-06-03, performed_by: CAL, document: K-24-501, uncertainty: 0.02 %, phase_uncertainty: 0.7 min, k: 2}
  - {component: ANALYSER, date: 2026-04-20, performed_by: CAL, document: K-26-502, uncertainty: 0.02 %, phase_uncertainty: 0.01 crad, k: 2}
  - {component: OHMMETER, date: 2025-10-06, performed_by: CAL, document: K-25-503, uncertainty: 0.03 %, k: 2}
  - {component: THERMOMETER, date: 2025-10-06, performed_by: CAL, document: K-25-504, temperature_uncertainty: 0.1 K, k: 2}

loss_systems:
  - id: BENCH
    description: distribution transformer bay
    instruments: [CT-SET, ANALYSER]
    required_uncertainty: 1 %
    power_factor: 0.1
    power: {accuracy: 0.1 %, phase_accuracy: 0.02 crad}
    current: {value: 4.5 A, accuracy: 0.1 %}
    voltage: {value: 400 V}
    current_transformer:
      ratio: 100/5
      ratio_error: {value: 0.02 %, uncertainty: 0.02 %, k: 2}
      phase_displacement: {value: 1.5 min, uncertainty: 0.7 min, k: 2}

loss_measurements:
  - id: T-1001-load
    kind: load
    date: 2026-11-24
    transformer: T-1001
    instruments: [CT-SET, ANALYSER, OHMMETER, THERMOMETER]
    rated_current: 96.2 A
    conductor: aluminium
    reference_temperature: 75 °C
    winding_temperature: {value: 21 °C, standard_uncertainty: 1 K}
    guaranteed_loss: 7.6 kW
    declared: {standard_uncertainty: 0.5 %, uncertainty: 1 %, k: 2}
    circuit: three_wattmeter
    three_phase:
      power: {value: 318.4 W, accuracy: 0.1 %, phase_accuracy: 0.02 crad}
      current: {value: 4.81 A, accuracy: 0.1 %}
      voltage: {value: 360 V}
      i2r_loss: {value: 5.72 kW, standard_uncertainty: 0.2 %}
      current_transformer:
        ratio: 100/5
        ratio_error: {value: 0.02 %, uncertainty: 0.02 %, k: 2}
        phase_displacement: {value: 1.5 min, uncertainty: 0.7 min, k: 2}

  - id: T-1001-no-load
    kind: no_load
    date: 2026-11-24
    transformer: T-1001
    instruments: [ANALYSER]
    rated_voltage: 400 V
    guaranteed_loss: 693 W
    circuit: three_wattmeter
    three_phase:
      power: {value: 672 W, accuracy: 0.1 %, phase_accuracy: 0.02 crad}
      current: {value: 2.1 A}
      voltage: {value: 402 V}
      mean_voltage: {value: 400 V, accuracy: 0.1 %}
