"""One module for each spreadsheet format, and what they share. `workbook_reader.opening` chooses among them."""
