"""IEC 60060-2: measuring systems for high voltage."""
