"""Follows heat, cold and electricity from the sources to the uses (sections 3.1 to 3.3 of the manual)."""
