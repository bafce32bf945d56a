"""Invented plants that obey physics, simulated hour by hour. The checks must find nothing in them."""
