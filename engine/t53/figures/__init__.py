"""Fuel, the reference system, and the key figures that compare the plant with it."""
