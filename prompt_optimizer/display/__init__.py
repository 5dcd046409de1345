"""Showing users' text safely: escaping, colour and diffs."""
