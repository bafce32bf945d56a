"""The program version, and the formats that it writes. A key that is added raises none of them."""

__version__ = "0.2.0"

PROJECT_FORMAT = 1
JSON_FORMAT = 1
WORKBOOK_FORMAT = 2  # from 2 on, a workbook carries the id of its layout
