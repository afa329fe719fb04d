"""The to-do list: findings turned into a few errands."""
