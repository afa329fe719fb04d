"""What a paper asks for, defined once: drawn as a worksheet and as a page."""
