# An invented transformer factory, with the papers that such a test bay usually has and no more.
# It is judged on 2026-12-19, and does not conform. Each entry is as the paper gives it.
format: 1

lab:
  id: BAY-2
  name: Test bay 2 of an example transformer factory (invented)

organisations:
  - id: ECS
    name: Example Calibration Services
    role: calibration_lab
    accreditation:
      number: K-0002
      from: 2022-06-01
      until: 2027-05-31
      earlier: [{from: 2012-06-01, until: 2022-05-31}]  # "first accredited on 2012-06-01"
      scope:
        - {voltage_type: ac, up_to: 800 kV, best_uncertainty: 0.3 %}
        - {voltage_type: lightning, up_to: 2500 kV, best_uncertainty: 0.8 %}
        - {voltage_type: switching, up_to: 2500 kV, best_uncertainty: 0.8 %}
        - {equipment: current_transformer}
        - {equipment: voltage_transformer}
        - {equipment: power_meter}
        - {equipment: calibrator}  # low-voltage electrical quantities

components:
  - {id: HV-030, kind: calibrator, manufacturer: Example Instruments, model: Ratio bridge, serial: "0417", location: Store, test_interval: 1 year}
  - {id: HV-031, kind: calibrator, manufacturer: Example Instruments, model: Impulse calibrator, serial: "0923", location: Store, test_interval: 1 year}
  - {id: HV-032, kind: calibrator, manufacturer: Example Instruments, model: Multimeter, serial: "55120", location: Store, test_interval: 1 year}
  - {id: HV-040, kind: thermometer, manufacturer: Example Instruments, model: Thermo-hygrometer, serial: "7731", location: Bay 2, test_interval: 2 years}

equipment_calibrations:
  - {component: HV-030, date: 2026-01-14, performed_by: ECS, document: B-26-0114, uncertainty: 0.05 %, k: 2}
  - {component: HV-031, date: 2026-01-15, performed_by: ECS, document: C-26-0115, uncertainty: 0.4 %, k: 2}
  - {component: HV-032, date: 2026-01-16, performed_by: ECS, document: M-26-0116, uncertainty: 0.06 %, k: 2}
