"""The makers' binary formats, each read into a `Channel`."""
