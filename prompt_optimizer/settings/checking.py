"""Settings of the prompt gate."""
