"""Numbers, units, months and encodings as people write them. Every reader uses these."""
