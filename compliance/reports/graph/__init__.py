"""The traceability graph as a picture, and for other programs."""
