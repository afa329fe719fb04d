"""The models of a laboratory's records, section by section."""
