"""The measures of EN 60076-19. They hold no limit and no clause number: the rules do."""
