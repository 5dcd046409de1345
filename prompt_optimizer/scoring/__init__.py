"""Scoring a prompt by rules, and comparing two."""
