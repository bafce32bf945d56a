"""Reads spreadsheets of any common format, and finds the inputs in them by label."""
