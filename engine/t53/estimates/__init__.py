"""Fills in the flows and sizes that have no meter. These rules are ours, not the manual's: see docs/estimates.md."""
