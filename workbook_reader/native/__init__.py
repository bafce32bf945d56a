"""Reads the workbooks that t53e4 itself wrote."""
