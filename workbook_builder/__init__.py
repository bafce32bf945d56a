"""Writes a method and a project as a macro-free workbook of live formulas."""
