"""Turns the content of a report into pages and pictures."""
