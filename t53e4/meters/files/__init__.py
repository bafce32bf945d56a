"""Log files as tables of numbers: their text, headings, rows and damage."""
