"""Assess solar heating and cooling plants by the IEA SHC methods."""
