"""The program version, and the version of the file formats that it writes."""

__version__ = "0.1.0"

FORMAT = 1
