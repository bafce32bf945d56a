"""Time stamps, time zones, the interval of each row, and the twelve months to report."""
