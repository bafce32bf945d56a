"""Reads the macro workbooks of Task 53 (2016) and Task 48 (2015). No macro is ever run."""
