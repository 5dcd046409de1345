"""Versions, labels and traces: one interface, on SQLite or on Langfuse."""
