# The edition in force for each standard, as the folder of its pack.
editions:
  iec-60060-2: iec-60060-2-2010
  en-60076-19: en-60076-19-2015
  comparisons: euramet-em-s46
