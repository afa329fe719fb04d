"""The rules: how they are written, loaded, overlaid and looked up."""
