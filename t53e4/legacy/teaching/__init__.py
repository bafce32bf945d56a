"""Helps a user to teach us a layout: a drafted map, and the layout without its data."""
