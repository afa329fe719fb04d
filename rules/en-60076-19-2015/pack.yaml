format: 1
standard: EN 60076-19:2015
title: Power transformers, Part 19, Uncertainties in the measurement of the losses

files: [measurements.yaml, instruments.yaml, on-site.yaml]
data: [data/loss-standards.yaml]

# The clauses that a prequalification cites where no rule has a finding.
topics:
  loss_traceability: "9.2"
