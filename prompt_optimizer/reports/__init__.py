"""Results as text for people and for CI systems."""
