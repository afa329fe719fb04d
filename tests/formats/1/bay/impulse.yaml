components:
  - {id: HV-001, kind: converting_device, manufacturer: Example Dividers, model: D2400 damped capacitive divider, serial: "150231", manufactured: 2015, location: Bay 2}
  - {id: HV-002, kind: cable, manufacturer: Example Dividers, model: Measuring cable 30 m, location: Bay 2}
  - id: HV-003
    kind: instrument
    manufacturer: Example Instruments
    model: Two-channel impulse analyser
    serial: "178802"
    firmware: "3.2"
    location: Control room
    complies_with: [IEC 61083-1, IEC 61083-2]
    settings: [channel-1, channel-2]
    test_interval: 1 year
    note: Channel 2 records the current in most tests.

systems:
  - id: IMPULSE
    class: approved
    description: Impulse measuring system of bay 2
    in_service: 2015
    components: [HV-001, HV-002, HV-003]
    application_rate: 2 /min
    environment: {temperature: [5 °C, 40 °C]}
    min_clearance: 7 m
    test_interval: 5 years
    ranges:
      - id: li
        voltage_type: lightning
        rated_voltage: 2400 kV
        from: 100 kV
        to: 2400 kV
        epoch: [0.84 µs, 1.56 µs]
        t2_max: 60 µs
        chopping: [3 µs, 6 µs]
        settings: channel-1
      # No paper gives a nominal epoch for switching impulses: the certificate has one waveform.
      - {id: si, voltage_type: switching, rated_voltage: 1400 kV, from: 100 kV, to: 1400 kV, t2_max: 2500 µs, settings: channel-1}

initial_tests:
  - {subject: HV-001, test: scale_factor, stage: routine, date: 2015-06-12, value: 2412, document: RT-150231}
  - {subject: HV-001, test: dry_withstand, stage: routine, date: 2015-06-12, voltage_type: lightning, voltage: 2640 kV, result: pass, document: RT-150231}
  - {subject: HV-001, test: dry_withstand, stage: routine, date: 2015-06-12, voltage_type: switching, voltage: 1540 kV, result: pass, document: RT-150231}
  - subject: HV-001
    test: dynamic_behaviour
    stage: routine
    date: 2015-06-12
    document: RT-150231
    note: "Step response: T_N 38 ns, T_α 72 ns, t_s 180 ns, overshoot 12 %."
  - {subject: HV-001, test: ambient_temperature, stage: type, data_sheet: true, temperature_coefficient: 0.02 %/K, document: Data sheet}
  - {subject: HV-001, test: long_term_stability, stage: type, data_sheet: true, change: 0.5 %, document: Data sheet}
  - {subject: HV-001, test: wet_withstand, stage: type, not_applicable: The data sheet is for indoor use}

equipment_calibrations:
  - {component: HV-003, date: 2026-02-20, performed_by: ECS, document: A-26-0220, settings: [channel-1, channel-2], uncertainty: 0.5 %, time_uncertainty: 2 %, k: 2}

performance_tests:
  - system: IMPULSE
    range: li
    date: 2021-03-15
    performed_by: ECS
    document: K-2021-0315
    scale_factor: {method: certificate, value: 2415, uncertainty: 1.2 %, k: 2}
  - system: IMPULSE
    range: si
    date: 2021-03-15
    performed_by: ECS
    document: K-2021-0315
    scale_factor: {method: certificate, value: 2409, uncertainty: 1.1 %, k: 2}
  - system: IMPULSE
    range: li
    date: 2026-03-11
    performed_by: ECS
    document: K-2026-0311
    conditions: {temperature: 19 °C}
    note: On site, whole system. Compared at ±100, 200, 300, 400 and 500 kV, with 10 impulses each.
    scale_factor: {method: certificate, value: 2418, uncertainty: 1.2 %, k: 2, calibrated_range: [100 kV, 2000 kV]}
    tail_chopped: {value: 2418, uncertainty: 1.4 %, k: 2}
    linearity:
      method: generator_input
      levels:
        - {voltage: 500 kV, ratio: 0.921}
        - {voltage: 800 kV, ratio: 0.922}
        - {voltage: 1200 kV, ratio: 0.924}
        - {voltage: 1600 kV, ratio: 0.925}
        - {voltage: 2000 kV, ratio: 0.927}
    time_parameters:
      - {parameter: T1, calibrated_at: [0.84 µs, 1.56 µs], errors: [+2.1 %, +1.2 %], uncertainty: 4.0 %, k: 2}
      - {parameter: T2, calibrated_at: 60 µs, error: -0.6 %, uncertainty: 2.5 %, k: 2}
      - {parameter: Tc, calibrated_at: [3 µs, 6 µs], error: +0.8 %, uncertainty: 3.0 %, k: 2}
    interference: {ratio: 0.3 %}
  - system: IMPULSE
    range: si
    date: 2026-03-11
    performed_by: ECS
    document: K-2026-0311
    conditions: {temperature: 19 °C}
    scale_factor: {method: certificate, value: 2411, uncertainty: 1.1 %, k: 2, calibrated_range: [100 kV, 1400 kV]}
    time_parameters:
      - {parameter: Tp, calibrated_at: 250 µs, error: +1.5 %, uncertainty: 4.0 %, k: 2}
      - {parameter: T2, calibrated_at: 2500 µs, error: -0.4 %, uncertainty: 2.5 %, k: 2}
    interference: {ratio: 0.3 %}

performance_checks:
  - system: IMPULSE
    date: 2026-09-15
    conditions: {temperature: 22 °C}
    components:
      values:
        - {component: HV-001, scale_factor: 2414, previous: 2412, calibrator: HV-030}
        - {component: HV-003, deviation: +0.2 %, calibrator: HV-031}
