"""One module for each page. Each has a `blueprint`, and is found by itself."""
