"""A laboratory's own list of equipment, read in its own layout."""
