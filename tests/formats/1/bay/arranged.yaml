equipment_movements:
  - {subject: HV-030, date: 2026-12-14, kind: away, back_by: 2027-01-11}
work_bookings:
  - {id: B-1, subject: IMPULSE, work: performance_check, day: 2027-02-16}
bay_blocks:
  - {from: 2027-05-03, until: 2027-05-21, systems: [AC], reason: A customer's order}
