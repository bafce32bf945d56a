"""Checks that all methods share: the energy flows against physics, and against the size of the plant.

Every bound here is our own, and set wide. It raises a message and changes no figure. docs/checks.md lists them.
"""
