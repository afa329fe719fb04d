"""The local application: the same product in a browser, for one person at their own computer."""
