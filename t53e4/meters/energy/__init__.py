"""From the numbers of a log to monthly energy, with its coverage."""
