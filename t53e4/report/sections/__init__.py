"""The sections of a report. Each gives its blocks for one plant, or none where the method lacks the figures."""
