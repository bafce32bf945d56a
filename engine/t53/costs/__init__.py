"""The economic calculation (chapter 4 of the manual)."""
