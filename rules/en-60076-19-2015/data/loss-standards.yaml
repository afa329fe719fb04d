# Figures that EN 60076-19 takes from IEC 61869-2, IEC 61869-3 and IEC 60076-1. They are
# second-hand: none was read in those standards. To replace a class or another entry, or to add a
# class, put a `loss_standards` section of the same shape in your own records.
#
# Public texts that confirm the spans:
# - Current transformers, 25 % to 100 % of the rated burden: IEC 61869-2, 5.6.201.3, as quoted at
#   https://upat607.myueeshop.com/info-detail/additional-requirements-for-current-transformers-93
#   The table at https://dowei-electric.com/technical/113.html has that span and every limit below.
# - Voltage transformers, the same burdens:
#   https://industrialmonitordirect.com/blogs/knowledgebase/specifying-iec-vts-for-very-low-burden-applications
# - Voltage transformers, 80 % to 120 % of the rated voltage, by IEC 60044-2, which IEC 61869-3
#   replaced: https://tnlab.org/iec-60044-2-inductive-voltage-transformers-specification-and-testing/
format: 1
loss_standards:
  - tolerances: {component: 15 %, total: 10 %}
    least_current: {share: 50 %}  # IEC 60076-1, 11.4

    # These are ours, and no standard's.
    plausibility:
      # What one element of a power analyser takes, with room for a built-in shunt.
      direct_voltage: 1000 V
      direct_current: 100 A
      highest_level: 120 %  # where the accuracy classes end
      near_rated_voltage: 1 %
      # One winding of two has about half of the measured loss, and one phase less than a third.
      least_i2r_share: 60 %

    # Limits are interpolated linearly between levels. A class says nothing outside its levels.
    current_transformers:
      - class: "0.1"
        burden: [25 %, 100 %]
        limits:
          - {level: 5 %, ratio_error: 0.4 %, phase_displacement: 15 min}
          - {level: 20 %, ratio_error: 0.2 %, phase_displacement: 8 min}
          - {level: 100 %, ratio_error: 0.1 %, phase_displacement: 5 min}
          - {level: 120 %, ratio_error: 0.1 %, phase_displacement: 5 min}
      - class: "0.2"
        burden: [25 %, 100 %]
        limits:
          - {level: 5 %, ratio_error: 0.75 %, phase_displacement: 30 min}
          - {level: 20 %, ratio_error: 0.35 %, phase_displacement: 15 min}
          - {level: 100 %, ratio_error: 0.2 %, phase_displacement: 10 min}
          - {level: 120 %, ratio_error: 0.2 %, phase_displacement: 10 min}
      - class: "0.5"
        burden: [25 %, 100 %]
        limits:
          - {level: 5 %, ratio_error: 1.5 %, phase_displacement: 90 min}
          - {level: 20 %, ratio_error: 0.75 %, phase_displacement: 45 min}
          - {level: 100 %, ratio_error: 0.5 %, phase_displacement: 30 min}
          - {level: 120 %, ratio_error: 0.5 %, phase_displacement: 30 min}
      - class: "1"
        burden: [25 %, 100 %]
        limits:
          - {level: 5 %, ratio_error: 3 %, phase_displacement: 180 min}
          - {level: 20 %, ratio_error: 1.5 %, phase_displacement: 90 min}
          - {level: 100 %, ratio_error: 1 %, phase_displacement: 60 min}
          - {level: 120 %, ratio_error: 1 %, phase_displacement: 60 min}

    voltage_transformers:
      - class: "0.1"
        burden: [25 %, 100 %]
        limits:
          - {level: 80 %, ratio_error: 0.1 %, phase_displacement: 5 min}
          - {level: 120 %, ratio_error: 0.1 %, phase_displacement: 5 min}
      - class: "0.2"
        burden: [25 %, 100 %]
        limits:
          - {level: 80 %, ratio_error: 0.2 %, phase_displacement: 10 min}
          - {level: 120 %, ratio_error: 0.2 %, phase_displacement: 10 min}
      - class: "0.5"
        burden: [25 %, 100 %]
        limits:
          - {level: 80 %, ratio_error: 0.5 %, phase_displacement: 20 min}
          - {level: 120 %, ratio_error: 0.5 %, phase_displacement: 20 min}
      - class: "1"
        burden: [25 %, 100 %]
        limits:
          - {level: 80 %, ratio_error: 1 %, phase_displacement: 40 min}
          - {level: 120 %, ratio_error: 1 %, phase_displacement: 40 min}
