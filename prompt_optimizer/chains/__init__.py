"""Chains of library prompts: steps, conditions, gates, runs and frameworks."""
