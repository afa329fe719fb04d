"""The figures that come from the oscilloscope files which records name."""
