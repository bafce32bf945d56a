"""The layouts of all releases, as data."""
