# An invented supplier. It is not qualified: its impulse range is too small, and its loss
# uncertainty too large. One certificate claims less than its issuer is accredited for.
format: 1

lab:
  id: CEDAR
  name: Cedar Electric
  accreditation:
    number: T-1003
    body: Example accreditation body
    from: 2019-04-01
    until: 2028-09-30
    scope:
      - {voltage_type: ac, up_to: 350 kV, best_uncertainty: 0.8 %}
      - {voltage_type: lightning, up_to: 600 kV, best_uncertainty: 1 %}

organisations:
  - {id: NMI, name: Example national metrology institute, role: nmi}
  - id: CAL
    name: Example calibration laboratory
    role: calibration_lab
    accreditation:
      number: K-0001
      body: Example accreditation body
      from: 2015-01-01
      until: 2029-06-30
      scope:
        - {voltage_type: ac, up_to: 600 kV, best_uncertainty: 0.5 %}
        - {voltage_type: lightning, up_to: 1200 kV, best_uncertainty: 0.8 %}
        - {equipment: power_meter}

components:
  - {id: DIV-AC, kind: converting_device, model: Capacitive divider, serial: "3101"}
  - {id: DVM, kind: instrument, model: Peak voltmeter, serial: "3102"}
  - {id: DIV-LI, kind: converting_device, model: Damped capacitive divider, serial: "3201"}
  - {id: REC, kind: instrument, model: 12-bit recorder, serial: "3202", complies_with: [IEC 61083-1, IEC 61083-2]}
  - {id: CT, kind: current_transformer, model: Three 600/5 A transformers, serial: "3301", test_interval: 5 years}
  - {id: VT, kind: voltage_transformer, model: Three 30 kV/100 V transformers, serial: "3302", test_interval: 5 years}
  - {id: ANALYSER, kind: power_meter, model: Three-phase power analyser, serial: "3303"}

systems:
  - id: AC-350
    class: approved
    description: Alternating voltage measuring system of the test bay
    in_service: 2024-04-08
    components: [DIV-AC, DVM]
    rated_voltage: 350 kV
    operating_time: 1 h
    environment: {temperature: [10 °C, 35 °C]}
    min_clearance: 3 m
    ranges:
      - {id: ac, voltage_type: ac, from: 40 kV, to: 350 kV, frequency: 50 Hz}
  - id: LI-600
    class: approved
    description: Lightning impulse measuring system of the test bay
    in_service: 2024-04-08
    components: [DIV-LI, REC]
    rated_voltage: 600 kV
    application_rate: 2 /min
    environment: {temperature: [10 °C, 35 °C]}
    min_clearance: 4 m
    ranges:
      - {id: li, voltage_type: lightning, from: 120 kV, to: 600 kV, epoch: [0.8 µs, 1.6 µs], t2_max: 60 µs}

initial_tests:
  - {subject: DIV-AC, test: scale_factor, stage: [type, routine], date: 2023-09-04, value: 2000, document: M-31}
  - {subject: DIV-AC, test: linearity, stage: routine, date: 2023-09-04, change: 0.2 %, document: M-31}
  - {subject: DIV-AC, test: short_term_stability, stage: routine, date: 2023-09-04, change: 0.2 %, document: M-31}
  - {subject: DIV-AC, test: dry_withstand, stage: [type, routine], date: 2023-09-04, voltage: 385 kV, result: pass, document: M-31}
  - {subject: DIV-AC, test: dynamic_behaviour, stage: type, date: 2020-05-18, result: pass, document: T-31}
  - {subject: DIV-AC, test: long_term_stability, stage: type, date: 2020-05-18, change: 0.3 %, document: T-31}
  - {subject: DIV-AC, test: ambient_temperature, stage: type, date: 2020-05-18, change: 0.3 %, document: T-31}
  - {subject: DIV-AC, test: proximity, stage: type, date: 2020-05-18, change: 0.2 %, document: T-31}
  - {subject: DIV-AC, test: wet_withstand, stage: type, not_applicable: Indoor use only}
  - {subject: DVM, test: scale_factor, stage: [type, routine], date: 2023-08-21, value: 1.0, document: M-32}
  - {subject: DVM, test: software, stage: type, date: 2022-02-14, change: 0.05 %, document: T-32}
  - {subject: DIV-LI, test: scale_factor, stage: [type, routine], date: 2023-10-09, value: 1500, document: M-33}
  - {subject: DIV-LI, test: time_parameters, stage: [type, routine], date: 2023-10-09, result: pass, document: M-33}
  - {subject: DIV-LI, test: linearity, stage: routine, date: 2023-10-09, change: 0.3 %, document: M-33}
  - {subject: DIV-LI, test: short_term_stability, stage: routine, date: 2023-10-09, change: 0.2 %, document: M-33}
  - {subject: DIV-LI, test: dry_withstand, stage: [type, routine], date: 2023-10-09, voltage: 660 kV, result: pass, document: M-33}
  - {subject: DIV-LI, test: dynamic_behaviour, stage: type, date: 2020-09-07, result: pass, document: T-33}
  - {subject: DIV-LI, test: long_term_stability, stage: type, date: 2020-09-07, change: 0.3 %, document: T-33}
  - {subject: DIV-LI, test: ambient_temperature, stage: type, date: 2020-09-07, change: 0.2 %, document: T-33}
  - {subject: DIV-LI, test: proximity, stage: type, date: 2020-09-07, change: 0.3 %, document: T-33}
  - {subject: DIV-LI, test: wet_withstand, stage: type, not_applicable: Indoor use only}
  - {subject: REC, test: scale_factor, stage: [type, routine], date: 2023-10-02, value: 1.0, document: M-34}
  - {subject: REC, test: time_parameters, stage: [type, routine], date: 2023-10-02, result: pass, document: M-34}
  - {subject: REC, test: software, stage: type, date: 2023-03-06, change: 0.2 %, document: T-34}

performance_tests:
  - system: AC-350
    date: 2026-05-11
    performed_by: CAL
    document: K-26-310
    scale_factor: {method: certificate, value: 2008.0, uncertainty: 0.1 %, k: 2, calibrated_range: [40 kV, 350 kV]}
    frequency_response:
      within_mask: true
      points: [{frequency: 50 Hz, deviation: 0 %}, {frequency: 350 Hz, deviation: 0.4 %}]
  - system: LI-600
    date: 2026-05-13
    performed_by: CAL
    document: K-26-320
    scale_factor: {method: certificate, value: 1511, uncertainty: 1.2 %, k: 2, calibrated_range: [120 kV, 600 kV]}
    epoch_scale_factors: [{time: 0.8 µs, scale_factor: 1506}, {time: 1.6 µs, scale_factor: 1515}]
    time_parameters:
      - {parameter: T1, error: 0.03 µs, uncertainty: 0.03 µs, k: 2, calibrated_at: [0.8 µs, 1.6 µs]}
      - {parameter: T2, error: 0.5 %, uncertainty: 2 %, k: 2, calibrated_at: 60 µs}
    interference: {ratio: 0.5 %}

equipment_calibrations:
  - {component: CT, date: 2024-06-03, performed_by: NMI, document: N-24-331, uncertainty: 0.01 %, phase_uncertainty: 3 min, k: 2}
  - {component: VT, date: 2024-06-05, performed_by: NMI, document: N-24-332, uncertainty: 0.01 %, phase_uncertainty: 3 min, k: 2}
  - {component: ANALYSER, date: 2026-08-17, performed_by: CAL, document: K-26-333, uncertainty: 0.02 %, phase_uncertainty: 0.02 crad, k: 2}

loss_systems:
  - id: LOSS-BENCH
    instruments: [CT, VT, ANALYSER]
    circuit: three_wattmeter
    power: {accuracy: 0.1 %, phase_accuracy: 0.05 crad}
    current: {value: 4 A, accuracy: 0.05 %}
    voltage: {value: 80 V}
    current_transformer:
      ratio: 600/5
      ratio_error: {value: 0.02 %, uncertainty: 0.01 %, k: 2}
      phase_displacement: {value: 1.2 min, uncertainty: 3 min, k: 2}
    voltage_transformer:
      ratio: 30000/100
      ratio_error: {value: -0.03 %, uncertainty: 0.01 %, k: 2}
      phase_displacement: {value: 0.8 min, uncertainty: 3 min, k: 2}

# A buyer gives no weight to this.
waivers:
  - {subject: AC-350, rule: uncertainty-within-scope, reason: Agreed with the issuer, approver: Quality manager, expires: 2027-12-31}
