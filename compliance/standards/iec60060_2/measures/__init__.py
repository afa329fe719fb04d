"""The measuring functions. They hold no limit and no clause number: the rules do."""
