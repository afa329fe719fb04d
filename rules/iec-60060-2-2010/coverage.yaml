# Each "shall" of clauses 4 to 10, and each recommendation with a number, in our own words.
# `checked` is computed (from the records' figures and dates), declared (by a document that they
# cite), verify_on_site or out_of_scope. Where a record may hold either a figure or a trace, the
# finding says which it was.
coverage:
  # 4 Qualification and use
  - clause: "4.1"
    requirement: >-
      An approved system has passed the type and routine tests of its table, and has failed no
      other.
    checked: declared
    rules: [no-failed-initial-test]
  - clause: "4.1"
    requirement: Performance tests and checks follow throughout a system's service life.
    checked: computed
    rules: [performance-test-recorded, check-interval, past-lapse]
  - clause: "4.1"
    requirement: >-
      Performance tests and checks prove the uncertainty, and their data are in the record.
    checked: computed
    rules: [uncertainty, scale-factor-determined, check-scale-factor]
  - clause: "4.1"
    requirement: The approval reaches only as far as the ratings and waveforms on record.
    checked: computed
    rules: [range-within-rating, record-frequency, record-epoch, record-chopped-epoch]
  - clause: "4.1"
    requirement: The system is used only in the arrangements and conditions on record.
    checked: verify_on_site
    rules: [site-arrangement]
  - clause: "4.1"
    requirement: >-
      Every calibration is traceable. It comes from a national metrology institute, from a
      laboratory accredited for the quantity, or from the user's own reference system.
    checked: computed
    rules: [traceable, uncertainty-within-scope, check-calibrator-traceable]
  - clause: "4.1"
    requirement: The user's own calibrations are made by competent staff and suitable procedures.
    checked: verify_on_site
    rules: [site-own-calibration]
  - clause: "4.1"
    requirement: Checks that add up to more than U_M may be leave no approved system.
    checked: computed
    rules: [check-movement]
  - clause: "4.1"
    requirement: A system that its calibration finds not to conform has not passed that test.
    checked: computed
    rules: [certificate-conforms]
  - clause: "4.1"
    requirement: A fault that a calibration finds and puts right is looked into.
    force: should
    checked: computed
    rules: [sound-as-found]
  - clause: "4.2"
    requirement: Performance tests recur, never more than five years apart.
    checked: computed
    rules: [performance-test-interval]
  - clause: "4.2"
    requirement: A performance test is made every year.
    force: should
    checked: computed
    rules: [performance-test-own-interval]
  - clause: "4.2"
    requirement: The interval between performance tests follows from the past stability.
    checked: verify_on_site
    rules: [site-record]
  - clause: "4.2"
    requirement: >-
      A major repair, or an arrangement beyond the recorded limits, calls for a performance test.
    checked: computed
    rules:
      - performance-test-after-change
      - performance-test-after-component-change
      - certificates-after-change
  - clause: "4.2"
    requirement: After a failed check, the cause is sought before the performance test.
    checked: computed
    rules: [performance-test-after-failed-check]

  - clause: "4.2"
    requirement: >-
      A scale factor that a check finds invalid may have been so since the check before. The
      standard does not say what follows for work done with it; we point that work out.
    force: should
    checked: computed
    rules: [reference-in-doubt]

  - clause: "4.3"
    requirement: No more than a year passes after the last performance test or check.
    checked: computed
    rules: [check-interval, check-own-interval]
  - clause: "4.3"
    requirement: The interval between checks follows from the recorded stability.
    checked: verify_on_site
    rules: [site-record]
  - clause: "4.3"
    requirement: >-
      A new or repaired system is checked at short intervals. No figure is given, so the rule
      advises.
    checked: computed
    rules: [check-short-intervals]
  - clause: "4.4.1"
    requirement: Each result is kept with the conditions under which it was obtained.
    checked: declared
    rules: [record-conditions, record-past-conditions]
  - clause: "4.4.1"
    requirement: >-
      The record holds all tests and checks that were made, also those under earlier editions
      (4.4.2).
    checked: verify_on_site
    rules: [site-record]
  - clause: "4.4.1"
    requirement: The record identifies each component beyond doubt.
    checked: declared
    rules: [record-components-identified, record-components-complete]
  - clause: "4.4.1"
    requirement: The record lets the performance be followed over time.
    checked: computed
    rules: [record-corrections, failed-check-not-superseded]
  - clause: "4.4.1"
    requirement: >-
      The record holds a general description, and the results of type tests, routine tests,
      performance tests and checks.
    checked: declared
    rules: [record-description, no-failed-initial-test, performance-test-recorded, check-interval]
  - clause: "4.4.1"
    requirement: An electronic record is allowed by the quality system and by local law.
    checked: out_of_scope
    reason: Neither is part of the records.

  - clause: "4.4.1"
    requirement: Recorded impulses that stand for a result of a test or check do show that result.
    checked: computed
    rules: [traces-read, check-traces-read]
  - clause: "4.4.1"
    requirement: The record of performance describes a whole system, and its entries can all be true.
    checked: computed
    rules: [system-whole, components-plausible, within-ratings, failures-dated, attachments-unchanged]
  - clause: "4.4.1"
    requirement: A record that does not count because of its date is pointed out.
    force: should
    checked: computed
    rules: [records-out-of-time]

  - clause: "4.4.2"
    requirement: >-
      Equipment from before 1994 may lack type and routine tests if its scale factor is shown to be
      stable.
    checked: computed
    rules: [old-equipment-stable]
  - clause: "4.4.2"
    requirement: >-
      Each converting device is covered by itself; instruments and transmission systems may be
      covered by kind.
    checked: computed
    rules: [check-after-exchange, performance-test-after-change]
  - clause: "4.5"
    requirement: >-
      The system is connected to the test object with no voltage difference that matters.
    checked: verify_on_site
    rules: [site-connection]
  - clause: "4.5"
    requirement: The uncertainty holds over all operating and environmental conditions on record.
    checked: computed
    rules: [uncertainty, calibration-conditions]
  - clause: "4.5"
    requirement: The figures of the budget hold for all the conditions on record.
    checked: verify_on_site
    rules: [site-budget]
  - clause: "4.5"
    requirement: A system for direct or alternating voltage has an assigned operating time.
    checked: declared
    rules: [record-operating-time]
  - clause: "4.5"
    requirement: The assigned operating time is an hour or more.
    force: should
    checked: declared
    rules: [operating-time-recommended]
  - clause: "4.5"
    requirement: A system for impulses has a highest rate of application.
    checked: declared
    rules: [record-application-rate]
  - clause: "4.5"
    requirement: The highest rate of application is one or two impulses a minute, or more.
    force: should
    checked: declared
    rules: [application-rate-recommended]
  - clause: "4.5"
    requirement: The environmental conditions are stated.
    checked: declared
    rules: [record-environment]
  - clause: "4.6"
    requirement: >-
      Uncertainty is evaluated by the GUM, and given as an expanded uncertainty for about 95 %.
    checked: computed
    rules: [uncertainty, coverage-factor-assumptions]
  - clause: "4.6"
    requirement: The uncertainty of each single measurement in a voltage test is evaluated.
    checked: out_of_scope
    reason: >-
      A record of performance holds no test on an object. U_M covers the system's normal use, and
      `hvcheck budget` serves for a single measurement.

  # 5 Tests and their requirements
  - clause: "5.1"
    requirement: Each range has one assigned scale factor, found by calibration within that range.
    checked: computed
    rules: [scale-factor-determined, calibration-span]
  - clause: "5.1"
    requirement: >-
      For impulses, the performance test also shows the dynamic behaviour and the interference.
    checked: computed
    rules: [impulse-dynamic-behaviour, interference]
  - clause: "5.1"
    requirement: >-
      If the system is calibrated elsewhere, interference is still tested at the user's site.
    checked: verify_on_site
    rules: [site-interference-test]
  - clause: "5.1"
    requirement: For a device that feels its surroundings, the valid clearances are on record.
    checked: declared
    rules: [record-clearance]
  - clause: "5.1"
    requirement: >-
      A comparison may end at 20 % of the range if a linearity test of 5.3 leads on to the top.
    checked: computed
    rules: [limited-comparison-share, linearity-extension]
  - clause: "5.1"
    requirement: All equipment used to find a scale factor is traceably calibrated.
    checked: computed
    rules: [traceable]
  - clause: "5.1"
    requirement: The conditions that bear on a calibration are on record.
    checked: declared
    rules: [record-conditions]

  - clause: "5.2.1"
    requirement: Recorded impulses of the reference system count with its assigned scale factor.
    checked: computed
    rules: [pair-scale-factors]

  - clause: "5.2.1.1"
    requirement: >-
      Where the calibration differs from the use in type of voltage, frequency or waveform, the
      budget allows for it.
    checked: computed
    rules: [calibration-frequency, calibration-within-epoch, traceable]
  - clause: "5.2.1.1"
    requirement: >-
      The comparison is made with a reference system that is traceable to a national metrology
      institute.
    checked: computed
    rules: [traceable]
  - clause: "5.2.1.1"
    requirement: Both systems are in parallel, free of earth loops, and read at the same instant.
    checked: verify_on_site
    rules: [site-own-calibration]
  - clause: "5.2.1.1"
    requirement: Ten readings at a level are usually enough.
    force: should
    checked: computed
    rules: [readings-per-level]
  - clause: "5.2.1.1"
    requirement: Each range is calibrated, by one of the three methods.
    checked: computed
    rules: [performance-test-recorded, scale-factor-determined]
  - clause: "5.2.1.1"
    requirement: >-
      Each transmission system is calibrated, and so are all settings of a secondary attenuator.
    checked: verify_on_site
    rules: [site-arrangement]
  - clause: "5.2.1.1"
    requirement: Each setting of a system has its own scale factor.
    checked: computed
    rules: [settings-named]
  - clause: "5.2.1.2"
    requirement: >-
      A full comparison has both ends of the range and three or more levels between them.
    checked: computed
    rules: [calibration-span, comparison-levels]
  - clause: "5.2.1.2"
    requirement: >-
      The levels between the ends are about evenly spaced. No figure is given, so only levels that
      all crowd at the ends fail.
    checked: computed
    rules: [comparison-spacing, comparison-middle]
  - clause: "5.2.1.2"
    requirement: >-
      The scale factor is the mean over the levels. Scatter, non-linearity and rounding enter the
      budget.
    checked: computed
    rules: [scale-factor-determined, uncertainty]
  - clause: "5.2.1.3"
    requirement: A limited comparison goes up to the top of the reference system.
    checked: computed
    rules: [limited-comparison-top]
  - clause: "5.2.1.3"
    requirement: A limited comparison reaches 20 % of the top of the range.
    checked: computed
    rules: [limited-comparison-share]
  - clause: "5.2.1.3"
    requirement: >-
      A linearity test completes a limited comparison, shares its highest level, and counts in U_M.
    checked: computed
    rules: [linearity-extension, uncertainty]
  - clause: "5.2.1.3"
    requirement: The levels hold both ends of the range, with a ≥ 2, b ≥ 2 and a + b ≥ 6.
    checked: computed
    rules:
      - calibration-span
      - limited-comparison-levels
      - linearity-levels
      - limited-comparison-all-levels
  - clause: "5.2.2"
    requirement: The scale factor is the product of those of all components but plain cables.
    checked: computed
    rules: [scale-factor-determined]
  - clause: "5.2.2"
    requirement: >-
      The scale factor of the converting device and of the transmission system is measured by one of
      four methods.
    checked: verify_on_site
    rules: [site-components]
  - clause: "5.2.2"
    requirement: >-
      Each component has its own uncertainty, with its influences and the means of its calibration.
    checked: computed
    rules: [uncertainty, traceable]
  - clause: "5.2.2"
    requirement: The time parameters get their uncertainty by 5.11.
    checked: computed
    rules: [uncertainty-time-parameters]
  - clause: "5.2.2"
    requirement: The assigned scale factor is the product of the components', whichever record gives those.
    checked: computed
    rules: [scale-factors-agree]
  - clause: "5.3.1"
    requirement: Ratios are taken from a calibrated level up to the top of the range.
    checked: computed
    rules: [linearity-extension, linearity-levels]
  - clause: "5.3.1"
    requirement: The device of a linearity test is linear over the whole span.
    checked: verify_on_site
    rules: [site-linear-device]
  - clause: "5.3.1"
    requirement: If one method fails to show linearity, another is tried.
    checked: out_of_scope
    reason: >-
      The standard sets no limit for this failure. The recorded deviation counts in U_M, whatever
      its size.
  - clause: "5.3.2"
    requirement: >-
      The method is one of those listed, and suits the type of voltage. Direct voltage takes a rod
      gap, and no sphere gap.
    checked: declared
    rules: [linearity-method, linearity-method-direct]
  - clause: "5.3.2.1"
    requirement: Another system that serves as the linear device is an approved one.
    checked: computed
    rules: [linearity-method, linearity-method-direct]
  - clause: "5.3.2.2"
    requirement: A comparison with the generator's input uses the levels of 5.3.1.
    checked: computed
    rules: [linearity-extension]
  - clause: "5.3.2.3"
    requirement: A field probe responds well enough to the type of voltage.
    checked: verify_on_site
    rules: [site-linear-device]
  - clause: "5.3.2.4"
    requirement: An air gap is used by IEC 60052, in a steady atmosphere or with corrections.
    checked: verify_on_site
    rules: [site-linearity-air-gap]
  - clause: "5.3.2.5"
    requirement: >-
      A divider of equal sections has a type test, five voltages on each section, and a check for
      corona.
    checked: verify_on_site
    rules: [site-linearity-sections]
  - clause: "5.4.1"
    requirement: >-
      The response is found under conditions like those of use, above all the clearances.
    checked: verify_on_site
    rules: [site-test-reports]
  - clause: "5.4.2"
    requirement: >-
      The frequency response spans the frequencies of use, and its deviation counts in U_M.
    checked: computed
    rules: [ac-response-span, ripple-response-span, uncertainty]
  - clause: "5.4.3"
    requirement: >-
      For impulses, the scale factors and time parameters at the ends of the nominal epoch count in
      the budgets.
    checked: computed
    rules: [impulse-dynamic-behaviour, uncertainty, uncertainty-time-parameters]
  - clause: "5.5"
    requirement: >-
      Self-heating is tested at the top of the range for the time of use, with the scale factor
      measured at the start and the end. A recorded voltage below the top fails the row of the
      table.
    checked: verify_on_site
    rules: [site-test-reports]
  - clause: "5.6"
    requirement: >-
      Drift is evaluated, from the manufacturer's data or from the performance tests, over the time
      of use.
    checked: computed
    rules: [uncertainty]
  - clause: "5.7"
    requirement: The test or calculation of the temperature effect is on record in detail.
    checked: verify_on_site
    rules: [site-test-reports]
  - clause: "5.7"
    requirement: A temperature effect of more than 1 % is corrected for.
    force: should
    checked: declared
    rules: [temperature-correction-recommended]
  - clause: "5.8"
    requirement: A proximity effect counts in U_M. Where it was tested, U_M needs its figure.
    checked: computed
    rules: [uncertainty]
  - clause: "5.9"
    requirement: The effect of the evaluating software counts in U_M. Where it was tested, U_M needs its figure.
    checked: computed
    rules: [uncertainty]
  - clause: "5.10.1"
    requirement: The assumptions of the simplified procedure are verified.
    force: should
    checked: computed
    rules: [coverage-factor-assumptions, readings-per-level]
  - clause: "5.10.2"
    requirement: >-
      U_cal combines the reference, the scatter and the non-linearity, or else the components'
      certificates.
    checked: computed
    rules: [uncertainty, uncertainty-above-reference]
  - clause: "5.10.2"
    requirement: Other influences that matter during the calibration are counted.
    checked: verify_on_site
    rules: [site-budget]
  - clause: "5.10.2"
    requirement: >-
      Where the assumptions fail, Annex A is used. With few degrees of freedom, k comes from
      Student's t.
    checked: computed
    rules: [uncertainty, coverage-factor-assumptions]
  - clause: "5.10.3"
    requirement: >-
      U_M adds the influences of use to the calibration, by Annex A where the assumptions fail.
    checked: computed
    rules: [uncertainty, coverage-factor-assumptions, influence-left-out]
  - clause: "5.10.3"
    requirement: Other influences that matter in use are counted, such as the display's resolution.
    checked: verify_on_site
    rules: [site-budget]
  - clause: "5.11.1"
    requirement: The time parameters are measured within their limit over their whole range.
    checked: computed
    rules: [uncertainty-time-parameters]
  - clause: "5.11.2"
    requirement: >-
      A time parameter is compared at two or more values, with both ends of the nominal epoch.
    checked: computed
    rules: [time-parameters-lightning, time-parameters-front-chopped, time-parameters-switching]
  - clause: "5.11.2"
    requirement: Both systems evaluate the same impulses.
    checked: verify_on_site
    rules: [site-own-calibration]
  - clause: "5.11.2"
    requirement: Further contributions to the calibration are counted where they matter.
    checked: verify_on_site
    rules: [site-budget]
  - clause: "5.11.2"
    requirement: The error of a time parameter that is corrected is one that the system can have.
    checked: computed
    rules: [time-correction-plausible]
  - clause: "5.11.3"
    requirement: U_M of a time parameter adds the influences of use to its calibration.
    checked: computed
    rules: [uncertainty-time-parameters, time-sensitivities-valid]
  - clause: "5.11.3"
    requirement: U_M may be taken as U_cal while that is below 70 % of the limit.
    force: should
    checked: computed
    rules: [uncertainty-time-parameters, reference-uncertainty-time-parameters]
  - clause: "5.11.3"
    requirement: >-
      Further influences are counted where they matter, such as resolution and oscillations on the
      front.
    checked: verify_on_site
    rules: [site-budget]
  - clause: "5.12"
    requirement: >-
      The interference test is made with the cable in place and shorted at its input, during a
      representative discharge.
    checked: verify_on_site
    rules: [site-interference-test]
  - clause: "5.12"
    requirement: >-
      The ratio of the interference to the output is below 1 %, unless it is shown to do no harm.
    checked: computed
    rules: [interference, check-interference, check-interference-made]
  - clause: "5.13"
    requirement: The dry withstand test is made at 110 % of the rated operating voltage.
    force: should
    checked: declared
    rules: [withstand-level-recommended]
  - clause: "5.13"
    requirement: >-
      The converting device passes a dry withstand test with the voltage of its range, at each
      polarity of use.
    checked: declared
    rules:
      - dc-dry-withstand-type
      - ac-dry-withstand-type
      - lightning-dry-withstand-type
      - switching-dry-withstand-type
  - clause: "5.13"
    requirement: Wet and pollution tests, where they are specified, are type tests.
    checked: declared
    rules:
      - dc-wet-withstand-type
      - ac-wet-withstand-type
      - lightning-wet-withstand-type
      - switching-wet-withstand-type

  # 6 Direct voltage and ripple
  - clause: "6.1.1"
    requirement: U_M is 3 % or less.
    checked: computed
    rules: [uncertainty]
  - clause: "6.1.1"
    requirement: The limit on U_M holds with as much ripple as IEC 60060-1 allows.
    checked: verify_on_site
    rules: [site-dc-ripple]
  - clause: "6.1.2"
    requirement: U_M is evaluated for 95 %, with the contributions of Table 1.
    checked: computed
    rules: [uncertainty]
  - clause: "6.1.2"
    requirement: Other contributions to U_M are counted where they matter.
    checked: verify_on_site
    rules: [site-budget]
  - clause: "6.1.3"
    requirement: Leakage over the converting device has no effect that matters.
    checked: verify_on_site
    rules: [site-dc-leakage]
  - clause: "6.1.3"
    requirement: A measuring current of up to 0.5 mA may be needed against leakage.
    force: should
    checked: out_of_scope
    reason: The figure is an example and no limit. The leakage itself is verified on site.
  - clause: "6.1.4"
    requirement: The time constant is 0.25 s or less.
    checked: declared
    rules: [dc-time-constant]
  - clause: "6.1.4"
    requirement: >-
      For the voltage drop in pollution tests, the time constant is less than a third of the rise
      time.
    checked: computed
    rules: [dc-transient-time-constant]
  - clause: "6.2"
    requirement: The design has the type tests of Table 1.
    checked: declared
    rules:
      - dc-dynamic-behaviour-type
      - dc-long-term-stability-type
      - dc-ambient-temperature-type
      - dc-proximity-type
      - dc-software-type
      - dc-dry-withstand-type
      - dc-wet-withstand-type
      - dc-converting-device-type
      - dc-transmission-system-type
      - dc-instrument-type
  - clause: "6.2"
    requirement: Each unit has the routine tests of Table 1.
    checked: declared
    rules:
      - dc-linearity-routine
      - dc-short-term-stability-routine
      - dc-dry-withstand-routine
      - dc-converting-device-routine
      - dc-transmission-system-routine
      - dc-instrument-routine
  - clause: "6.2"
    requirement: The performance test covers drift and proximity where Table 1 asks for them.
    checked: computed
    rules: [dc-long-term-stability-performance, dc-proximity-performance]
  - clause: "6.3.2"
    requirement: >-
      A check against another approved system or a rod gap agrees within 3 %, or a performance test
      follows.
    checked: computed
    rules:
      - check-scale-factor
      - check-by-comparison
      - check-comparison-fit-direct
      - performance-test-after-failed-check
  - clause: "6.3.2"
    requirement: The rod gap is used by IEC 60052.
    checked: verify_on_site
    rules: [site-check-air-gap]
  - clause: "6.3.3"
    requirement: >-
      A check of the components uses a calibrator of 1 % or better. Each has changed by 1 % at most,
      or a performance test follows.
    checked: computed
    rules:
      - check-of-components
      - check-calibrator-uncertainty
      - check-cumulative-change
      - performance-test-after-failed-check
  - clause: "6.4.1"
    requirement: >-
      The ripple is measured within 10 % of itself or 1 % of the direct voltage, whichever is more.
    checked: computed
    rules: [uncertainty-ripple]
  - clause: "6.4.1"
    requirement: >-
      The response falls by 15 % only above 5 times and below 0.5 times the ripple frequency.
    checked: computed
    rules: [ripple-upper-limit-frequency, ripple-lower-limit-frequency]
  - clause: "6.4.2"
    requirement: The uncertainty follows Annex A, with the influences of 5.3 to 5.9.
    checked: computed
    rules: [uncertainty-ripple]
  - clause: "6.4.3"
    requirement: The design has the type tests of Table 2.
    checked: declared
    rules: [ripple-long-term-stability-type, ripple-ambient-temperature-type]
  - clause: "6.4.3"
    requirement: Each unit has the routine tests of Table 2.
    checked: declared
    rules: [ripple-dynamic-behaviour-routine]
  - clause: "6.4.4"
    requirement: The scale factor is found at the ripple frequency, within 3 %.
    checked: computed
    rules: [uncertainty-ripple-scale-factor, calibration-frequency]
  - clause: "6.4.5"
    requirement: From 0.5 to 7 times the ripple frequency, the response stays within 3 dB.
    checked: computed
    rules: [ripple-response-span, ripple-response]
  - clause: "6.4.6"
    requirement: A ripple system is checked as one for alternating voltage.
    checked: computed
    rules: [check-scale-factor, check-by-comparison, check-of-components]

  # 7 Alternating voltage
  - clause: "7.1.1"
    requirement: U_M is 3 % or less.
    checked: computed
    rules: [uncertainty]
  - clause: "7.1.2"
    requirement: U_M is evaluated for 95 %, with the contributions of Table 3.
    checked: computed
    rules: [uncertainty]
  - clause: "7.1.2"
    requirement: Other contributions to U_M are counted where they matter.
    checked: verify_on_site
    rules: [site-budget]
  - clause: "7.1.3"
    requirement: >-
      The response lies within Figure 6 or 7. It is computed only if the laboratory enters the
      figure's corner points.
    checked: declared
    rules: [ac-response-mask]
  - clause: "7.1.3"
    requirement: >-
      The response is proven from the lowest fundamental frequency to seven times the highest.
    checked: computed
    rules: [ac-response-span]
  - clause: "7.1.3"
    requirement: Over a band of fundamental frequencies, the scale factor is constant within 1 %.
    checked: computed
    rules: [ac-band-flatness]
  - clause: "7.1.3"
    requirement: >-
      The measurement may be waived if the source's peak-to-r.m.s. ratio is √2 within 1 %.
    force: should
    checked: declared
    rules: [ac-response-waived]
  - clause: "7.1.3"
    requirement: A product committee may ask more of the dynamic behaviour.
    checked: out_of_scope
    reason: Those requirements are in other standards. Add them with `--rules`.
  - clause: "7.2"
    requirement: The design has the type tests of Table 3.
    checked: declared
    rules:
      - ac-dynamic-behaviour-type
      - ac-long-term-stability-type
      - ac-ambient-temperature-type
      - ac-proximity-type
      - ac-software-type
      - ac-dry-withstand-type
      - ac-wet-withstand-type
      - ac-converting-device-type
      - ac-transmission-system-type
      - ac-instrument-type
  - clause: "7.2"
    requirement: Each unit has the routine tests of Table 3.
    checked: declared
    rules:
      - ac-linearity-routine
      - ac-short-term-stability-routine
      - ac-dry-withstand-routine
      - ac-converting-device-routine
      - ac-transmission-system-routine
      - ac-instrument-routine
  - clause: "7.2"
    requirement: The performance test covers drift and proximity where Table 3 asks for them.
    checked: computed
    rules: [ac-long-term-stability-performance, ac-proximity-performance]
  - clause: "7.3"
    requirement: The response is measured from 1 to 7 times the test frequency, and meets 7.1.3.
    checked: computed
    rules: [ac-response-span, ac-response-mask]
  - clause: "7.4.2"
    requirement: >-
      A check against another approved system or a sphere gap agrees within 3 %, or a performance
      test follows.
    checked: computed
    rules:
      - check-scale-factor
      - check-by-comparison
      - check-comparison-fit
      - performance-test-after-failed-check
  - clause: "7.4.2"
    requirement: The sphere gap is used by IEC 60052.
    checked: verify_on_site
    rules: [site-check-air-gap]
  - clause: "7.4.3"
    requirement: >-
      A check of the components uses a calibrator of 1 % or better. Each has changed by 1 % at most,
      or a performance test follows.
    checked: computed
    rules:
      - check-of-components
      - check-calibrator-uncertainty
      - check-cumulative-change
      - performance-test-after-failed-check

  # 8 Lightning impulse voltage
  - clause: "8.1.1"
    requirement: U_M is 3 % or less for full and tail-chopped impulses.
    checked: computed
    rules: [uncertainty]
  - clause: "8.1.1"
    requirement: >-
      U_M is 5 % or less for impulses that are chopped on the front, between 0.5 µs and 2 µs.
    checked: computed
    rules: [uncertainty-front-chopped, chopped-epoch-on-front]
  - clause: "8.1.1"
    requirement: U_M is 10 % or less for the time parameters.
    checked: computed
    rules: [uncertainty-time-parameters]
  - clause: "8.1.1"
    requirement: Oscillations on the impulse can be measured.
    checked: verify_on_site
    rules: [site-lightning-oscillations]
  - clause: "8.1.1"
    requirement: The time to chopping of tail-chopped impulses is measured within the limit as well.
    checked: computed
    rules: [time-to-chopping]
  - clause: "8.1.2"
    requirement: U_M is evaluated for 95 %, with the contributions of Table 4.
    checked: computed
    rules: [uncertainty, uncertainty-front-chopped, uncertainty-time-parameters]
  - clause: "8.1.2"
    requirement: Other contributions to U_M are counted where they matter.
    checked: verify_on_site
    rules: [site-budget]
  - clause: "8.1.3"
    requirement: The instrument meets IEC 61083-1 and IEC 61083-2.
    checked: declared
    rules: [impulse-instrument-standards]
  - clause: "8.1.4"
    requirement: >-
      Over the nominal epoch the scale factor is constant within 1 %, or 3 % for front-chopped
      impulses.
    checked: computed
    rules: [epoch-constancy, epoch-constancy-front-chopped]
  - clause: "8.1.4"
    requirement: >-
      To show oscillations, the partial response time is some tens of nanoseconds at most.
    force: should
    checked: out_of_scope
    reason: The standard has this limit under consideration and fixes no figure.

  - clause: "8.1.4"
    requirement: For front-chopped impulses, a convolved scale factor is constant within 3 %.
    checked: computed
    rules: [convolved-constancy-front-chopped]

  - clause: "8.1.5"
    requirement: >-
      The converting device hangs on the test object by a lead of its own, and not between it and
      the generator.
    checked: verify_on_site
    rules: [site-lightning-connection]
  - clause: "8.2"
    requirement: The design has the type tests of Table 4.
    checked: declared
    rules:
      - lightning-dynamic-behaviour-type
      - lightning-long-term-stability-type
      - lightning-ambient-temperature-type
      - lightning-proximity-type
      - lightning-software-type
      - lightning-dry-withstand-type
      - lightning-wet-withstand-type
      - lightning-converting-device-type
      - lightning-transmission-system-type
      - lightning-instrument-type
  - clause: "8.2"
    requirement: Each unit has the routine tests of Table 4.
    checked: declared
    rules:
      - lightning-linearity-routine
      - lightning-short-term-stability-routine
      - lightning-dry-withstand-routine
      - lightning-converting-device-routine
      - lightning-transmission-system-routine
      - lightning-instrument-routine
  - clause: "8.2"
    requirement: The performance test covers drift and proximity where Table 4 asks for them.
    checked: computed
    rules: [lightning-long-term-stability-performance, lightning-proximity-performance]
  - clause: "8.3.1"
    requirement: >-
      The scale factor and the dynamic behaviour are found by comparison, with two waveforms at the
      ends of the nominal epoch.
    checked: computed
    rules: [impulse-dynamic-behaviour, time-parameters-lightning, time-parameters-front-chopped]
  - clause: "8.3.1"
    requirement: >-
      The calibration impulses have about the longest time to half-value that is approved.
    force: should
    checked: computed
    rules: [calibration-tail]
  - clause: "8.3.2"
    requirement: >-
      Alternatively, one waveform within the nominal epoch is used, together with a step response.
    checked: computed
    rules: [impulse-dynamic-behaviour]
  - clause: "8.3.2"
    requirement: >-
      At the time of the calibration impulse, the step response is within 1 % of its reference
      level.
    checked: computed
    rules: [step-at-calibration-time]
  - clause: "8.3.2"
    requirement: >-
      The step response is within 2 % in the reference level epoch, and within 5 % from there to
      twice T2max.
    checked: computed
    rules: [step-in-epoch, step-in-tail]
  - clause: "8.4.1"
    requirement: The uncertainty of the time parameters is evaluated by 5.11.
    checked: computed
    rules: [uncertainty-time-parameters]
  - clause: "8.4.2"
    requirement: By convolution, the scale factor changes by 1 % at most over the epoch.
    checked: computed
    rules: [convolved-constancy]

  - clause: "8.4.2"
    requirement: Where convolution proves Tc, its limit of 1 % holds for front-chopped impulses too.
    checked: computed
    rules: [convolution-as-proof-front-chopped]

  - clause: "8.5.1"
    requirement: >-
      A check by comparison agrees within 3 % in the peak, or a performance test follows.
    checked: computed
    rules:
      - check-scale-factor
      - check-by-comparison
      - check-comparison-fit
      - performance-test-after-failed-check
  - clause: "8.5.1"
    requirement: Each time parameter agrees within 10 %, or a performance test follows.
    checked: computed
    rules: [check-time-parameters, check-dynamic-lightning, check-dynamic-front-chopped]
  - clause: "8.5.1"
    requirement: A sphere gap is used by IEC 60052.
    checked: verify_on_site
    rules: [site-check-air-gap]

  - clause: "8.5.1"
    requirement: Recorded lightning impulses of a check count with the assigned scale factors.
    checked: computed
    rules: [check-pair-scale-factors]

  - clause: "8.5.2"
    requirement: >-
      A check of the components uses a calibrator of 1 % or better. Each has changed by 1 % at most,
      or a performance test follows.
    checked: computed
    rules:
      - check-of-components
      - check-calibrator-uncertainty
      - check-cumulative-change
      - performance-test-after-failed-check
  - clause: "8.5.3"
    requirement: >-
      A step response that serves as a fingerprint is kept in the record, and later checks are
      compared with it.
    checked: declared
    rules: [check-dynamic-lightning, check-dynamic-front-chopped, check-fingerprint]

  # 9 Switching impulse voltage
  - clause: "9.1.1"
    requirement: U_M is 3 % or less for the peak, and 10 % or less for the time parameters.
    checked: computed
    rules: [uncertainty, uncertainty-time-parameters]
  - clause: "9.1.2"
    requirement: U_M is evaluated for 95 %, with the contributions of Table 5.
    checked: computed
    rules: [uncertainty, uncertainty-time-parameters]
  - clause: "9.1.2"
    requirement: Other contributions to U_M are counted where they matter.
    checked: verify_on_site
    rules: [site-budget]
  - clause: "9.1.3"
    requirement: The instrument meets IEC 61083-1 and IEC 61083-2.
    checked: declared
    rules: [impulse-instrument-standards]
  - clause: "9.1.4"
    requirement: Over the waveforms on record, the scale factor is constant within 1 %.
    checked: computed
    rules: [epoch-constancy]
  - clause: "9.1.5"
    requirement: The system is connected straight to the test object.
    checked: verify_on_site
    rules: [site-switching-connection]
  - clause: "9.2"
    requirement: The design has the type tests of Table 5.
    checked: declared
    rules:
      - switching-dynamic-behaviour-type
      - switching-long-term-stability-type
      - switching-ambient-temperature-type
      - switching-proximity-type
      - switching-software-type
      - switching-dry-withstand-type
      - switching-wet-withstand-type
      - switching-converting-device-type
      - switching-transmission-system-type
      - switching-instrument-type
  - clause: "9.2"
    requirement: Each unit has the routine tests of Table 5.
    checked: declared
    rules:
      - switching-linearity-routine
      - switching-short-term-stability-routine
      - switching-dry-withstand-routine
      - switching-converting-device-routine
      - switching-transmission-system-routine
      - switching-instrument-routine
  - clause: "9.2"
    requirement: The performance test covers drift and proximity where Table 5 asks for them.
    checked: computed
    rules: [switching-long-term-stability-performance, switching-proximity-performance]
  - clause: "9.3.1"
    requirement: >-
      The scale factor and the dynamic behaviour are found by comparison, with two waveforms at the
      ends of the nominal epoch.
    checked: computed
    rules: [impulse-dynamic-behaviour, time-parameters-switching]
  - clause: "9.3.1"
    requirement: >-
      The calibration impulses have about the longest time to half-value that is approved.
    force: should
    checked: computed
    rules: [calibration-tail]
  - clause: "9.3.1"
    requirement: The tail may be stated as the time above 90 % or the time to zero instead.
    checked: out_of_scope
    reason: The records state the tail as T2 only.
  - clause: "9.3.2"
    requirement: >-
      Alternatively, one waveform is used with a step response, which at that waveform's time is
      within 1 % of its reference level.
    checked: computed
    rules: [impulse-dynamic-behaviour, step-at-calibration-time]
  - clause: "9.3.2"
    requirement: From the shortest time to peak to T2max, the step response changes by 5 % at most.
    checked: computed
    rules: [step-in-tail]
  - clause: "9.4"
    requirement: The uncertainty of the time parameters is evaluated.
    checked: computed
    rules: [uncertainty-time-parameters]
  - clause: "9.5.1"
    requirement: >-
      A check by comparison agrees within 3 % in the peak, or a performance test follows.
    checked: computed
    rules:
      - check-scale-factor
      - check-by-comparison
      - check-comparison-fit
      - performance-test-after-failed-check
  - clause: "9.5.1"
    requirement: Each time parameter agrees within 10 %, or a performance test follows.
    checked: computed
    rules: [check-time-parameters, check-dynamic-switching]
  - clause: "9.5.1"
    requirement: A sphere gap is used by IEC 60052.
    checked: verify_on_site
    rules: [site-check-air-gap]

  - clause: "9.5.1"
    requirement: Recorded switching impulses of a check count with the assigned scale factors.
    checked: computed
    rules: [check-pair-scale-factors]

  - clause: "9.5.2"
    requirement: >-
      A check of the components uses a calibrator of 1 % or better. Each has changed by 1 % at most,
      or a performance test follows.
    checked: computed
    rules:
      - check-of-components
      - check-calibrator-uncertainty
      - check-cumulative-change
      - performance-test-after-failed-check
  - clause: "9.5.3"
    requirement: >-
      A step response that serves as a fingerprint is kept in the record, and later checks are
      compared with it.
    checked: declared
    rules: [check-dynamic-switching, check-fingerprint]

  # 10 Reference systems
  - clause: "10.1.1"
    requirement: For direct voltage, U_M is 1 % or less.
    checked: computed
    rules: [reference-uncertainty]
  - clause: "10.1.1"
    requirement: A ripple factor of up to 3 % does not affect the uncertainty.
    checked: verify_on_site
    rules: [site-reference-ripple]
  - clause: "10.1.2"
    requirement: For alternating voltage, U_M is 1 % or less.
    checked: computed
    rules: [reference-uncertainty]
  - clause: "10.1.3"
    requirement: >-
      For impulses, U_M is 1 % or less in the peak, 3 % if they are front-chopped, and 5 % in the
      time parameters.
    checked: computed
    rules:
      - reference-uncertainty
      - reference-uncertainty-front-chopped
      - reference-uncertainty-time-parameters
  - clause: "10.2.1"
    requirement: A calibration by 10.2.2 or 10.2.3 shows that the limits of 10.1 are met.
    checked: computed
    rules: [reference-calibrated, reference-compared, reference-dynamic-behaviour]
  - clause: "10.2.2"
    requirement: >-
      A reference system is compared at the voltage of use with a better system that is traceable to
      a national metrology institute.
    checked: computed
    rules:
      - reference-compared
      - traceable
      - calibration-span
      - uncertainty-above-reference
      - other-reference-uncertainty
  - clause: "10.2.2"
    requirement: For impulses, two or more front times cover the nominal epoch.
    checked: computed
    rules:
      - reference-dynamic-behaviour
      - time-parameters-lightning
      - time-parameters-front-chopped
      - time-parameters-switching
  - clause: "10.2.2"
    requirement: >-
      The better system has 0.5 % or less in voltage, and 3 % or less in the time parameters. This
      is judged where it is one of the laboratory's own.
    force: should
    checked: computed
    rules: [reference-higher-uncertainty, reference-higher-time-uncertainty]
  - clause: "10.2.3"
    requirement: >-
      Alternatively, the scale factor is found with one waveform, and the step response meets Table
      6.
    checked: computed
    rules:
      - reference-dynamic-behaviour
      - reference-response-time-lightning
      - reference-response-time-front-chopped
      - reference-settling-time-lightning
      - reference-settling-time-front-chopped
      - reference-settling-time-switching
      - reference-partial-response-time-lightning
      - reference-partial-response-time-front-chopped
  - clause: "10.2.3"
    requirement: >-
      At the time of the calibration impulse, the step response is within 0.5 % of its reference
      level.
    checked: computed
    rules: [reference-step-at-calibration-time]
  - clause: "10.3"
    requirement: >-
      A national regulation sets the interval between calibrations. Without one it is five years at
      most.
    checked: computed
    rules: [reference-interval]
  - clause: "10.3"
    requirement: The interval is the one that the regulation gives.
    checked: out_of_scope
    reason: The record cites the regulation, whose text hvcheck does not have.
  - clause: "10.3"
    requirement: >-
      Regular checks show that the reference system is stable, also where it is in daily use (10.4).
    force: should
    checked: computed
    rules: [reference-check-interval]
  - clause: "10.4"
    requirement: An equivalent instrument may take the place of the one that was calibrated.
    checked: computed
    rules: [check-after-exchange]

  # Annexes

  - clause: "C.4"
    requirement: In the reference level epoch, a component's unit step response is within 2 % of unity.
    force: should
    checked: computed
    rules: [component-step-in-epoch]

  - clause: "C.4"
    requirement: At the time t_f of its calibration, if that lies outside the epoch, it is within 1 %.
    force: should
    checked: computed
    rules: [component-step-at-calibration]

  - clause: "C.4"
    requirement: The applied step rises in less than a fifth of the partial response time.
    force: should
    checked: out_of_scope
    reason: A trace of the output does not show the step that was applied.
