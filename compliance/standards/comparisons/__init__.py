"""From the records of a comparison between laboratories to its analysis."""
