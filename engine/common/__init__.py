"""Equations and tables that more than one method uses."""
