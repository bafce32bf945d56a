"""Fills a copy of an old workbook with a plant."""
