"""Inspects workbooks, compares old ones with the engine, and writes inputs back into them."""
